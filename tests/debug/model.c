#include "debug/model.h"

#include "gxscope/g3d_build.h"

gxs_buffer *kite_model(void) {
    const gxs_command_draft triangle[] = {
        {GXS_CMD_BEGIN_VTXS, {GXS_TRIANGLES}}, {GXS_CMD_NORMAL, {0x1FF00000}}, {GXS_CMD_VTX_16, {0xF800F800, 0}},
        {GXS_CMD_VTX_XY, {0xF8000800}},        {GXS_CMD_VTX_XY, {0x08000000}},
    };
    gxs_node_draft node = gxs_node_draft_default("root", -1);
    gxs_material_draft material = gxs_material_draft_default("cloth");
    material.material.attributes |= gxs_put(GXS_ATTR_LIGHTS, 7);
    const gxs_shape_draft shapes[] = {{gxs_g3d_make_name("sail"), 0, triangle, GXS_COUNT(triangle), 0},
                                      {gxs_g3d_make_name("tail"), 0, triangle, GXS_COUNT(triangle), 0}};
    gxs_model_draft model = {
        .name = gxs_g3d_make_name("kite"),
        .info = {.position_scale = GXS_FX_ONE, .inverse_position_scale = GXS_FX_ONE},
        .nodes = &node,
        .materials = &material,
        .shapes = shapes,
        .matrices = &(gxs_matrix_draft){&(gxs_term_draft){0, 1}, 1},
        .displays = (const gxs_display_draft[]){{.shape = 0}, {.shape = 1}},
        .node_count = 1,
        .material_count = 1,
        .shape_count = 2,
        .matrix_count = 1,
        .display_count = 2,
    };
    gxs_buffer *file = rig_buffer();
    gxs_error error;
    gxs_g3d_builder *builder = gxs_g3d_builder_create(GXS_G3D_MODELS, NULL, NULL);
    ck_assert_msg(gxs_g3d_add_model(builder, &model, &error) && gxs_g3d_builder_write(builder, file, &error), "%s",
                  error.text);
    gxs_g3d_builder_free(builder);
    return file;
}
