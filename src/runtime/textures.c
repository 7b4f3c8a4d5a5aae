#include "runtime/textures.h"

#include "gxscope/fixed.h"

static uint32_t block_address(const gxs_placement *placement, int texture) {
    bool compressed = gxs_get(placement->set->textures[texture].parameters, GXS_TEX_FORMAT) == GXS_FORMAT_4X4;
    return compressed ? placement->compressed_texels : placement->texels;
}

gxs_link gxs_link_texture(const gxs_placement *const *sets, int set_count, const gxs_g3d_name *name) {
    for (int i = 0; i < set_count; i++) {
        int index = GXS_G3D_FIND(sets[i]->set->textures, sets[i]->set->texture_count, name);
        if (index >= 0 && block_address(sets[i], index) != GXS_UNPLACED) {
            return (gxs_link){name, sets[i], index};
        }
    }
    return (gxs_link){name, NULL, -1};
}

gxs_link gxs_link_palette(const gxs_placement *const *sets, int set_count, const gxs_g3d_name *name) {
    for (int i = 0; i < set_count; i++) {
        int index = GXS_G3D_FIND(sets[i]->set->palettes, sets[i]->set->palette_count, name);
        if (index >= 0 && sets[i]->colors != GXS_UNPLACED) {
            return (gxs_link){name, sets[i], index};
        }
    }
    return (gxs_link){name, NULL, -1};
}

uint32_t gxs_linked_parameters(const gxs_link *texture) {
    const gxs_placement *placement = texture->placement;
    return placement->set->textures[texture->index].parameters + block_address(placement, texture->index) / 8;
}

/* A game goes by the palette's flag, though the hardware goes by the texture's format. */
uint32_t gxs_linked_palette_base(const gxs_link *palette) {
    const gxs_g3d_palette *entry = &palette->placement->set->palettes[palette->index];
    uint32_t block = palette->placement->colors;
    return entry->flags & GXS_G3D_PALETTE_4_COLORS ? entry->address + block / 8 : entry->address / 2U + block / 16;
}

static gxs_fx32 ratio(uint32_t actual, uint32_t expected) {
    return actual == expected ? GXS_FX_ONE : gxs_fx_div((gxs_fx32)actual * GXS_FX_ONE, (gxs_fx32)expected * GXS_FX_ONE);
}

static void bind_texture(const gxs_g3d_material *material, const gxs_link *link, gxs_binding *binding) {
    binding->texture = *link;
    if (link->placement) {
        uint32_t extra = link->placement->set->textures[link->index].extra;
        binding->parameters |= gxs_linked_parameters(link);
        binding->magnification[0] = ratio(gxs_get(extra, GXS_G3D_ORIGINAL_WIDTH), material->width);
        binding->magnification[1] = ratio(gxs_get(extra, GXS_G3D_ORIGINAL_HEIGHT), material->height);
    }
}

static void bind_palette(const gxs_g3d_material *material, const gxs_link *link, gxs_binding *binding) {
    binding->palette = *link;
    binding->palette_base = link->placement ? gxs_linked_palette_base(link) : material->palette_base;
}

static void bind_use(const gxs_g3d_model *model, const gxs_g3d_use *use, gxs_link link, gxs_binding *bindings,
                     void (*bind)(const gxs_g3d_material *, const gxs_link *, gxs_binding *)) {
    for (int i = 0; i < use->material_count; i++) {
        if (use->materials[i] < model->material_count) {
            bind(&model->materials[use->materials[i]], &link, &bindings[use->materials[i]]);
        }
    }
}

void gxs_bind_textures(const gxs_g3d_model *model, const gxs_placement *const *sets, int set_count,
                       gxs_binding *bindings) {
    for (int i = 0; i < model->material_count; i++) {
        const gxs_g3d_material *material = &model->materials[i];
        bindings[i] = (gxs_binding){
            .parameters = material->texture,
            .palette_base = material->palette_base,
            .magnification = {material->magnification[0], material->magnification[1]},
        };
    }
    for (int i = 0; i < model->texture_use_count; i++) {
        const gxs_g3d_use *use = &model->texture_uses[i];
        bind_use(model, use, gxs_link_texture(sets, set_count, &use->name), bindings, bind_texture);
    }
    for (int i = 0; i < model->palette_use_count; i++) {
        const gxs_g3d_use *use = &model->palette_uses[i];
        bind_use(model, use, gxs_link_palette(sets, set_count, &use->name), bindings, bind_palette);
    }
}
