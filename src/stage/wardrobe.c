/* Which texture sets are loaded, and which instance may use which. */
#include "stage/stage.h"

#include <string.h>

/* A file that is named twice, to draw its model twice, takes video memory once. */
static bool is_loaded_as(const gxs_placement *placement, const char *name, const gxs_g3d_texture_set *set) {
    const gxs_g3d_texture_set *loaded = placement->set;
    return loaded == set ||
           (set->offset && loaded->offset == set->offset && strcmp(placement->name, name) == 0 &&
            gxs_bytes_equal(loaded->texels, set->texels) && gxs_bytes_equal(loaded->colors, set->colors));
}

bool gxs_give_textures(gxs_stage *stage, gxs_slot *slot, const char *name, const gxs_g3d_texture_set *set,
                       gxs_error *error) {
    gxs_placement *placement = stage->placements;
    while (placement < stage->placements + stage->placement_count && !is_loaded_as(placement, name, set)) {
        placement++;
    }
    if (placement == stage->placements + GXS_MAX_PLACEMENTS) {
        return GXS_FAIL(error, "%s: at most %d sets of textures can be loaded", name, GXS_MAX_PLACEMENTS);
    }
    if (placement == stage->placements + stage->placement_count) {
        *placement = (gxs_placement){name, set, GXS_UNPLACED, GXS_UNPLACED, GXS_UNPLACED, GXS_UNPLACED};
        stage->placement_count++;
    }
    gxs_actor *actor = &slot->instance.actor;
    for (int i = 0; i < actor->set_count; i++) {
        if (slot->sets[i] == placement) {
            return true;
        }
    }
    slot->sets[actor->set_count++] = placement;
    return true;
}

static bool give_named(gxs_stage *stage, gxs_slot *slot, bool own, gxs_error *error) {
    const gxs_asset *asset = NULL;
    for (size_t i = 0; (asset = gxs_assets_get(stage->assets, i)); i++) {
        const gxs_source *source = asset->source;
        if (asset->kind == GXS_ASSET_G3D && asset->g3d->kind == GXS_G3D_TEXTURES && !source->one_of_many &&
            own == (gxs_owner_of(stage, (int)source->operand) == slot->operand) &&
            !gxs_give_textures(stage, slot, source->name, asset->g3d->texture_set, error)) {
            return false;
        }
    }
    return true;
}

bool gxs_give_named_textures(gxs_stage *stage, gxs_slot *slot, gxs_error *error) {
    return give_named(stage, slot, true, error) && give_named(stage, slot, false, error);
}

bool gxs_dress_instances(gxs_stage *stage, gxs_notes *notes, gxs_error *error) {
    bool ok = true;
    for (int i = 0; ok && i < stage->slot_count; i++) {
        ok = !stage->slots[i].instance.actor.model || gxs_search_textures(stage, &stage->slots[i], notes, error);
    }
    gxs_place_textures(stage->placements, stage->placement_count, notes);
    for (int i = 0; i < stage->slot_count; i++) {
        if (stage->slots[i].kind->bind) {
            stage->slots[i].kind->bind(&stage->slots[i]);
        }
    }
    return ok;
}
