#include "state/gallery.h"

#include <stdlib.h>

enum { PALETTE_ADDRESS_UNIT = 8 };

/* The palette that a material has the texture with, or else the likeliest. */
static gallery_texture describe(const gxs_stage *stage, const gxs_placement *placement, int index) {
    gallery_texture texture = {placement, index, .palette = gxs_texture_pair(placement->set, index, NULL, 0).palette};
    const gxs_instance *instance = NULL;
    for (int i = 0; (instance = gxs_stage_instance(stage, i)); i++) {
        const gxs_actor *actor = &instance->actor;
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

void gallery_build(viewer_gallery *gallery, const gxs_stage *stage) {
    gxs_buffer list = {0};
    for (int i = 0; i < gxs_stage_placement_count(stage); i++) {
        list_textures(&list, stage, gxs_stage_placement(stage, i), true);
        list_textures(&list, stage, gxs_stage_placement(stage, i), false);
    }
    gallery_free(gallery);
    gallery->textures = (gallery_texture *)list.data;
    gallery->count = (int)(list.size / sizeof(gallery_texture));
}

void gallery_free(viewer_gallery *gallery) {
    for (int i = 0; i < gallery->count; i++) {
        gxs_image_free(&gallery->textures[i].image);
    }
    free(gallery->textures);
    gxs_hw_destroy(gallery->scratch);
    *gallery = (viewer_gallery){0};
}

const gxs_image *gallery_image(viewer_gallery *gallery, gallery_texture *texture) {
    if (!gallery->scratch) {
        gallery->scratch = gxs_hw_create(NULL);
    }
    if (!texture->decoded && gallery->scratch) {
        texture->decoded = true;
        gxs_image_free(&texture->image);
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
    size_t start = (size_t)set->palettes[palette].address * PALETTE_ADDRESS_UNIT;
    size_t end = set->colors.size;
    for (int other = 0; other < set->palette_count; other++) {
        size_t next = (size_t)set->palettes[other].address * PALETTE_ADDRESS_UNIT;
        end = next > start && next < end ? next : end;
    }
    int count = 0;
    for (size_t at = start; at + 2 <= end && count < MAX_PALETTE_COLORS; at += 2) {
        colors[count++] = (uint16_t)(set->colors.data[at] | set->colors.data[at + 1] << 8);
    }
    return count;
}
