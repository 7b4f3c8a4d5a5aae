#include "files/palette_hints.h"

static void note_model(json_t *palettes, const gxs_g3d_model *model) {
    for (int i = 0; i < model->material_count; i++) {
        const gxs_g3d_name *texture = gxs_texture_use_of(model->texture_uses, model->texture_use_count, i);
        const gxs_g3d_name *palette = gxs_texture_use_of(model->palette_uses, model->palette_use_count, i);
        if (!texture || !palette) {
            continue;
        }
        if (!json_object_get(palettes, texture->text)) {
            json_object_set_new_nocheck(palettes, texture->text, json_object());
        }
        json_object_set_new_nocheck(json_object_get(palettes, texture->text), palette->text, json_null());
    }
}

static gxs_walk_step note_member(void *palettes, const gxs_member *member, gxs_error *error) {
    gxs_g3d_kind kind;
    bool has_models = gxs_g3d_identify(member->bytes, &kind) && kind == GXS_G3D_MODELS;
    gxs_g3d_file *file = has_models ? gxs_g3d_read(member->name, member->bytes, error) : NULL;
    for (int i = 0; file && i < file->model_count; i++) {
        note_model(palettes, &file->models[i]);
    }
    gxs_g3d_free(file);
    return GXS_WALK_ON;
}

gxs_pairing cli_pair_texture(cli_palette_hints *hints, const gxs_g3d_file *file, int texture) {
    const gxs_g3d_texture_set *set = file->texture_set;
    gxs_pairing pairing = gxs_texture_pair(set, texture, &file, 1);
    if (pairing.basis != GXS_PAIRED_BY_LIKENESS) {
        return pairing;
    }
    if (!hints->palettes) {
        hints->palettes = json_object();
        gxs_member_walk(hints->place, note_member, hints->palettes, NULL);
        if (hints->place->container != GXS_CONTAINER_ROM) { /* which holds all that belongs to it */
            gxs_member_walk_nearby(hints->place, note_member, hints->palettes);
        }
    }
    const json_t *used = json_object_get(hints->palettes, set->textures[texture].name.text);
    for (int i = 0; i < set->palette_count; i++) {
        if (json_object_get(used, set->palettes[i].name.text)) {
            return (gxs_pairing){i, GXS_PAIRED_BY_USE};
        }
    }
    return pairing;
}
