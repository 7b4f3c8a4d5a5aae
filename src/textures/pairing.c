/* Which palette goes with a texture. */
#include "gxscope/textures.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const gxs_g3d_name *gxs_texture_use_of(const gxs_g3d_use *uses, int use_count, int material) {
    for (int i = 0; i < use_count; i++) {
        if (uses[i].material_count > 0 && memchr(uses[i].materials, material, (size_t)uses[i].material_count)) {
            return &uses[i].name;
        }
    }
    return NULL;
}

static int find_palette(const gxs_g3d_texture_set *set, const gxs_g3d_name *name) {
    return name ? GXS_G3D_FIND(set->palettes, set->palette_count, name) : GXS_NO_PALETTE;
}

static int palette_in_model(const gxs_g3d_texture_set *set, const gxs_g3d_name *texture, const gxs_g3d_model *model) {
    int use = GXS_G3D_FIND(model->texture_uses, model->texture_use_count, texture);
    int palette = GXS_NO_PALETTE;
    for (int i = 0; use >= 0 && palette < 0 && i < model->texture_uses[use].material_count; i++) {
        int material = model->texture_uses[use].materials[i];
        palette = find_palette(set, gxs_texture_use_of(model->palette_uses, model->palette_use_count, material));
    }
    return palette;
}

static int palette_in_animation(const gxs_g3d_texture_set *set, const gxs_g3d_name *texture,
                                const gxs_g3d_animation *animation) {
    int wanted = GXS_G3D_FIND(animation->texture_names, animation->texture_name_count, texture);
    for (int t = 0; wanted >= 0 && t < animation->target_count; t++) {
        for (int k = 0; k < animation->targets[t].key_count; k++) {
            const gxs_g3d_pattern_key *key = &animation->targets[t].keys[k];
            if (key->texture == wanted && key->palette < animation->palette_name_count) {
                return find_palette(set, &animation->palette_names[key->palette]);
            }
        }
    }
    return GXS_NO_PALETTE;
}

static int palette_by_use(const gxs_g3d_texture_set *set, const gxs_g3d_name *texture, const gxs_g3d_file *user) {
    int palette = GXS_NO_PALETTE;
    for (int i = 0; palette < 0 && i < user->model_count; i++) {
        palette = palette_in_model(set, texture, &user->models[i]);
    }
    for (int i = 0; palette < 0 && i < user->animation_count; i++) {
        palette = palette_in_animation(set, texture, &user->animations[i]);
    }
    return palette;
}

static int palette_by_name(const gxs_g3d_texture_set *set, const gxs_g3d_name *texture) {
    char text[sizeof texture->bytes + sizeof "_pl"];
    snprintf(text, sizeof text, "%s_pl", texture->bytes);
    gxs_g3d_name suffixed = gxs_g3d_make_name(text);
    int palette = find_palette(set, &suffixed);
    palette = palette >= 0 ? palette : find_palette(set, texture);
    return palette < 0 && set->palette_count == 1 ? 0 : palette;
}

/* A shared start counts most; then the palette's being meant for this kind of texture; then its place in the list.
 * Of variants of one name the first is taken, so that all frames of a sprite get the same colours. */
static int likeness(const gxs_g3d_texture_set *set, int texture, int palette) {
    const char *one = set->textures[texture].name.text;
    const char *other = set->palettes[palette].name.text;
    int shared = 0;
    while (one[shared] && one[shared] == other[shared]) {
        shared++;
    }
    bool needs_four = gxs_get(set->textures[texture].parameters, GXS_TEX_FORMAT) == GXS_FORMAT_PALETTE4;
    bool has_four = set->palettes[palette].flags & GXS_G3D_PALETTE_4_COLORS;
    int distance = shared > 0 ? palette : abs(texture - palette);
    return (2 * shared + (needs_four == has_four)) * (GXS_G3D_MAX_ENTRIES + 1) - distance;
}

gxs_pairing gxs_texture_pair(const gxs_g3d_texture_set *set, int texture, const gxs_g3d_file *const *users,
                             size_t user_count) {
    const gxs_g3d_name *name = &set->textures[texture].name;
    uint32_t format = gxs_get(set->textures[texture].parameters, GXS_TEX_FORMAT);
    if (format == GXS_FORMAT_DIRECT || format == GXS_FORMAT_NONE) {
        return (gxs_pairing){GXS_NO_PALETTE, GXS_PAIRED_NEEDLESS};
    }
    if (set->palette_count == 0) {
        return (gxs_pairing){GXS_NO_PALETTE, GXS_PAIRED_NOT};
    }
    for (size_t i = 0; i < user_count; i++) {
        int used = palette_by_use(set, name, users[i]);
        if (used >= 0) {
            return (gxs_pairing){used, GXS_PAIRED_BY_USE};
        }
    }
    int named = palette_by_name(set, name);
    if (named >= 0) {
        return (gxs_pairing){named, GXS_PAIRED_BY_NAME};
    }
    int best = 0;
    for (int palette = 1; palette < set->palette_count; palette++) {
        best = likeness(set, texture, palette) > likeness(set, texture, best) ? palette : best;
    }
    return (gxs_pairing){best, GXS_PAIRED_BY_LIKENESS};
}
