/* Quantised pictures as the textures of a G3D model. */
#include "mesh/mesh.h"

bool gxs_mesh_add_texture(gxs_g3d_builder *builder, gxs_g3d_name name, const gxs_quantized *texture, gxs_error *error) {
    gxs_texture_draft texels = {.name = name,
                                .format = texture->format,
                                .width = texture->width,
                                .height = texture->height,
                                .transparent_0 = texture->transparent_0,
                                .texels = gxs_buffer_bytes(&texture->texels)};
    gxs_palette_draft palette = {name, gxs_buffer_bytes(&texture->palette), texture->format == GXS_FORMAT_PALETTE4};
    return (texels.texels.size == 0 || gxs_g3d_add_texture(builder, &texels, error)) &&
           (palette.colors.size == 0 || gxs_g3d_add_palette(builder, &palette, error));
}

void gxs_mesh_bind_texture(gxs_material_draft *draft, gxs_g3d_name name, const gxs_quantized *texture) {
    draft->texture_name = name;
    if (texture->palette.size > 0) {
        draft->palette_name = name;
    }
    draft->material.width = (uint16_t)texture->width;
    draft->material.height = (uint16_t)texture->height;
}
