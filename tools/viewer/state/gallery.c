#include "state/gallery.h"

#include <stdio.h>
#include <stdlib.h>

/* ---- From files */

/* The palette that a material has the texture with, or else the likeliest. */
static gallery_texture describe(const gxs_stage *stage, const gxs_placement *placement, int index) {
    gallery_texture texture = {placement, index, .palette = gxs_texture_pair(placement->set, index, NULL, 0).palette};
    const gxs_instance *instance = NULL;
    for (int i = 0; (instance = gxs_stage_instance(stage, i)); i++) {
        const gxs_actor *actor = &instance->actor;
        texture.used |= instance->asset->kind == GXS_ASSET_LIST && placement->set->texture_count == 1;
        for (int material = 0; actor->model && material < actor->model->material_count; material++) {
            const gxs_binding *binding = &actor->bindings[material];
            if (binding->texture.placement == placement && binding->texture.index == index) {
                texture.used = true;
                texture.palette = binding->palette.placement == placement ? binding->palette.index : texture.palette;
            }
        }
    }
    return texture;
}

static void list_textures(gxs_buffer *list, const gxs_stage *stage, const gxs_placement *placement, bool used) {
    for (int index = 0; index < placement->set->texture_count; index++) {
        gallery_texture texture = describe(stage, placement, index);
        if (texture.used == used) {
            gxs_buffer_append(list, &texture, sizeof texture);
        }
    }
}

/* ---- From video memory, which is described as a set of textures that are named by their addresses */

struct gallery_capture {
    gxs_placement placement;
    gxs_g3d_texture_set set;
    gxs_g3d_texture textures[GXS_POLYGON_RAM_SIZE];
    gxs_g3d_palette palettes[GXS_POLYGON_RAM_SIZE];
};

static gxs_g3d_name name_of_address(uint32_t units) {
    char name[GXS_G3D_NAME_SIZE];
    snprintf(name, sizeof name, "0x%05x", (unsigned)(units * GXS_TEX_ADDRESS_UNIT));
    return gxs_g3d_make_name(name);
}

/* How many address units a step of PLTT_BASE is. */
static uint32_t palette_step(uint32_t parameters) {
    return gxs_get(parameters, GXS_TEX_FORMAT) == GXS_FORMAT_PALETTE4 ? 1 : 2;
}

static int capture_palette(gxs_g3d_texture_set *set, const gxs_polygon *polygon) {
    static const uint16_t sizes[] = {[GXS_FORMAT_A3I5] = 32,
                                     [GXS_FORMAT_PALETTE4] = 4,
                                     [GXS_FORMAT_PALETTE16] = 16,
                                     [GXS_FORMAT_PALETTE256] = 256,
                                     [GXS_FORMAT_4X4] = MAX_PALETTE_COLORS,
                                     [GXS_FORMAT_A5I3] = 8};
    uint16_t address = (uint16_t)(polygon->palette_base * palette_step(polygon->texture));
    size_t end =
        (size_t)address * GXS_TEX_ADDRESS_UNIT + sizeof(uint16_t) * sizes[gxs_get(polygon->texture, GXS_TEX_FORMAT)];
    set->colors.size = end > set->colors.size && end <= GXS_PALETTE_MEMORY_SIZE ? end : set->colors.size;
    gxs_g3d_name name = name_of_address(address);
    int index = GXS_G3D_FIND(set->palettes, set->palette_count, &name);
    if (index < 0) {
        index = set->palette_count++;
        set->palettes[index] = (gxs_g3d_palette){.name = name, .address = address};
    }
    return index;
}

static void capture_texture(gxs_buffer *list, struct gallery_capture *capture, const gxs_polygon *polygon) {
    gxs_g3d_texture_set *set = &capture->set;
    uint32_t format = gxs_get(polygon->texture, GXS_TEX_FORMAT);
    if (format == GXS_FORMAT_NONE) {
        return;
    }
    int palette = format == GXS_FORMAT_DIRECT ? GXS_NO_PALETTE : capture_palette(set, polygon);
    gxs_g3d_name name = name_of_address(gxs_get(polygon->texture, GXS_TEX_ADDRESS));
    if (GXS_G3D_FIND(set->textures, set->texture_count, &name) < 0) {
        gallery_texture texture = {&capture->placement, set->texture_count, palette, .used = true};
        set->textures[set->texture_count++] = (gxs_g3d_texture){.name = name, .parameters = polygon->texture};
        gxs_buffer_append(list, &texture, sizeof texture);
    }
}

static void capture_textures(viewer_gallery *gallery, gxs_buffer *list, const gxs_stage *stage, gxs_fx32 time) {
    struct gallery_capture *capture = gallery->capture = calloc(1, sizeof *capture);
    gxs_hw *hw = gallery->scratch;
    if (!capture) {
        return;
    }
    gxs_stage_draw(stage, time, hw, NULL, NULL, NULL);
    capture->placement = (gxs_placement){.name = "in video memory", .set = &capture->set};
    capture->set = (gxs_g3d_texture_set){
        .textures = capture->textures, .palettes = capture->palettes, .colors = {gxs_hw_palette_memory(hw), 0}};
    for (int i = 0; i < gxs_hw_polygon_count(hw, GXS_BANK_SWAPPED); i++) {
        capture_texture(list, capture, gxs_hw_polygon(hw, GXS_BANK_SWAPPED, i));
    }
    gallery->placements[gallery->placement_count++] = &capture->placement;
}

static void decode_captured(const viewer_gallery *gallery, gallery_texture *texture) {
    const gxs_g3d_texture_set *set = &gallery->capture->set;
    uint32_t parameters = set->textures[texture->index].parameters;
    uint32_t address = texture->palette == GXS_NO_PALETTE ? 0 : set->palettes[texture->palette].address;
    int width = 0;
    int height = 0;
    gxs_texture_size(&set->textures[texture->index], &width, &height);
    gxs_color *texels = calloc((size_t)width * (size_t)height, sizeof *texels);
    if (texels) {
        gxs_hw_decode_texture(gallery->scratch, parameters, address / palette_step(parameters), texels);
        gxs_image_from_colors(&texture->image, texels, width, height, NULL);
    }
    free(texels);
}

/* ---- The gallery */

void gallery_build(viewer_gallery *gallery, const gxs_stage *stage, gxs_fx32 time) {
    gxs_buffer list = {0};
    gallery_free(gallery);
    gallery->scratch = gxs_hw_create(NULL);
    if (!gallery->scratch) {
        return;
    }
    const gxs_placement *placement = NULL;
    while ((placement = gxs_stage_placement(stage, gallery->placement_count))) {
        gallery->placements[gallery->placement_count++] = placement;
        list_textures(&list, stage, placement, true);
        list_textures(&list, stage, placement, false);
    }
    if (gallery->placement_count == 0) {
        capture_textures(gallery, &list, stage, time);
    }
    gallery->textures = (gallery_texture *)list.data;
    gallery->count = (int)(list.size / sizeof(gallery_texture));
}

void gallery_free(viewer_gallery *gallery) {
    for (int i = 0; i < gallery->count; i++) {
        gxs_image_free(&gallery->textures[i].image);
    }
    free(gallery->textures);
    free(gallery->capture);
    gxs_hw_destroy(gallery->scratch);
    *gallery = (viewer_gallery){0};
}

const gxs_image *gallery_image(viewer_gallery *gallery, gallery_texture *texture) {
    if (texture->decoded) {
        return &texture->image;
    }
    texture->decoded = true;
    gxs_image_free(&texture->image);
    if (gallery->capture) {
        decode_captured(gallery, texture);
    } else {
        gxs_texture_decode(gallery->scratch, texture->placement->set, texture->index, texture->palette, &texture->image,
                           NULL);
    }
    return &texture->image;
}

void gallery_set_palette(gallery_texture *texture, int palette) {
    texture->palette = palette;
    texture->decoded = false;
}

int gallery_palette(const gxs_g3d_texture_set *set, int palette, uint16_t colors[MAX_PALETTE_COLORS]) {
    size_t start = (size_t)set->palettes[palette].address * GXS_TEX_ADDRESS_UNIT;
    size_t end = set->colors.size;
    for (int other = 0; other < set->palette_count; other++) {
        size_t next = (size_t)set->palettes[other].address * GXS_TEX_ADDRESS_UNIT;
        end = next > start && next < end ? next : end;
    }
    int count = 0;
    for (size_t at = start; at + 2 <= end && count < MAX_PALETTE_COLORS; at += 2) {
        colors[count++] = (uint16_t)(set->colors.data[at] | set->colors.data[at + 1] << 8);
    }
    return count;
}
