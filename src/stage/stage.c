/* A stage's life cycle, and the calls that look at it or change it. */
#include "stage/stage.h"

#include "gxscope/fixed.h"

#include <stdlib.h>
#include <string.h>

gxs_transform gxs_transform_identity(void) {
    return (gxs_transform){.scale = {GXS_FX_ONE, GXS_FX_ONE, GXS_FX_ONE}};
}

gxs_scene gxs_given_scene(const gxs_assets *assets) {
    for (size_t i = gxs_assets_count(assets); i-- > 0;) {
        const gxs_asset *asset = gxs_assets_get(assets, i);
        if (asset->kind == GXS_ASSET_SCENE) {
            return *asset->scene;
        }
    }
    return gxs_scene_default();
}

/* ---- Life cycle */

static bool keep_search_options(gxs_stage *stage, const gxs_stage_options *options, gxs_error *error) {
    const char *place = options->textures_from;
    stage->textures_from = place ? gxs_arena_copy(&stage->arena, place, strlen(place)) : NULL;
    stage->no_search = options->no_search;
    stage->search = options->search;
    return !place || stage->textures_from || GXS_FAIL_MEMORY(error);
}

static bool prepare_instances(gxs_stage *stage, const gxs_stage_options *options, gxs_notes *notes, gxs_error *error) {
    for (gxs_slot *slot = stage->slots; slot < stage->slots + stage->slot_count; slot++) {
        gxs_actor *actor = &slot->instance.actor;
        *actor = (gxs_actor){.sets = slot->sets, .clips = slot->clips, .hidden = &slot->hidden_parts};
        for (size_t i = 0; i < options->transform_count; i++) {
            if (gxs_owner_of(stage, options->transforms[i].operand) == slot->operand) {
                slot->instance.transform = options->transforms[i].transform;
            }
        }
        if (slot->kind->prepare && !slot->kind->prepare(stage, slot, options, notes, error)) {
            return false;
        }
    }
    return true;
}

gxs_stage *gxs_stage_create(const gxs_assets *assets, const gxs_stage_options *options, gxs_notes *notes,
                            gxs_error *error) {
    static const gxs_stage_options defaults;
    options = options ? options : &defaults;
    gxs_stage *stage = calloc(1, sizeof *stage);
    if (!stage) {
        gxs_error_set(error, "out of memory");
        return NULL;
    }
    stage->assets = assets;
    stage->scene = options->scene ? *options->scene : gxs_given_scene(assets);
    if (!keep_search_options(stage, options, error) || !gxs_cast_instances(stage, options, notes, error) ||
        !prepare_instances(stage, options, notes, error) || !gxs_cast_clips(stage, options, notes, error) ||
        !gxs_dress_instances(stage, notes, error) ||
        !gxs_stage_set_scene(stage, &stage->scene, options->framing, error)) {
        gxs_stage_destroy(stage);
        return NULL;
    }
    return stage;
}

void gxs_stage_destroy(gxs_stage *stage) {
    if (!stage) {
        return;
    }
    for (int i = 0; i < stage->slot_count; i++) {
        if (stage->slots[i].kind->release) {
            stage->slots[i].kind->release(&stage->slots[i]);
        }
    }
    for (int i = 0; i < stage->placement_count; i++) {
        gxs_g3d_free(stage->found_files[i]);
    }
    gxs_arena_free(&stage->arena);
    free(stage->slots);
    free(stage);
}

/* ---- Looking */

const gxs_assets *gxs_stage_assets(const gxs_stage *stage) {
    return stage->assets;
}

int gxs_stage_instance_count(const gxs_stage *stage) {
    return stage->slot_count;
}

const gxs_instance *gxs_stage_instance(const gxs_stage *stage, int index) {
    const gxs_slot *slot = gxs_slot_at(stage, index);
    return slot ? &slot->instance : NULL;
}

int gxs_stage_placement_count(const gxs_stage *stage) {
    return stage->placement_count;
}

const gxs_placement *gxs_stage_placement(const gxs_stage *stage, int index) {
    return index >= 0 && index < stage->placement_count ? &stage->placements[index] : NULL;
}

int gxs_stage_frame_count(const gxs_stage *stage) {
    int longest = 1;
    for (const gxs_slot *slot = stage->slots; slot < stage->slots + stage->slot_count; slot++) {
        int count = slot->kind->frame_count ? slot->kind->frame_count(slot) : 1;
        longest = count > longest ? count : longest;
    }
    return longest;
}

bool gxs_stage_uses_camera(const gxs_stage *stage) {
    for (int i = 0; i < stage->slot_count; i++) {
        if (stage->slots[i].kind->staging != GXS_WHOLE_FRAME) {
            return true;
        }
    }
    return false;
}

const gxs_scene *gxs_stage_scene(const gxs_stage *stage) {
    return &stage->scene;
}

const gxs_scene *gxs_stage_asked_scene(const gxs_stage *stage) {
    return &stage->asked_scene;
}

/* ---- Changing */

static bool check_camera(const gxs_camera *camera, gxs_error *error) {
    if (memcmp(camera->eye, camera->target, sizeof camera->eye) == 0) {
        return GXS_FAIL(error, "the camera's eye is on its target, so it looks in no direction");
    }
    return camera->near_plane < camera->far_plane ||
           GXS_FAIL(error, "the camera's near plane (%s) must be nearer than its far plane (%s)",
                    gxs_fx_format(camera->near_plane).text, gxs_fx_format(camera->far_plane).text);
}

bool gxs_stage_set_scene(gxs_stage *stage, const gxs_scene *scene, unsigned framing, gxs_error *error) {
    gxs_scene settled = *scene;
    if (stage->slots[0].kind->settle_scene) {
        stage->slots[0].kind->settle_scene(&stage->slots[0], &settled);
    } else if (!gxs_frame_camera(stage, &settled.camera, framing, error)) {
        return false;
    }
    if (!check_camera(&settled.camera, error)) {
        return false;
    }
    stage->asked_scene = *scene;
    stage->scene = settled;
    return true;
}

bool gxs_stage_set_clips(gxs_stage *stage, int instance, const gxs_clip *clips, int count, gxs_notes *notes,
                         gxs_error *error) {
    gxs_slot *slot = gxs_slot_at(stage, instance);
    if (!slot || !slot->instance.actor.model) {
        return GXS_FAIL(error, "instance %d is not a model", instance);
    }
    if (count < 0 || count > GXS_MAX_CLIPS) {
        return GXS_FAIL(error, "at most %d animations can play on a model", GXS_MAX_CLIPS);
    }
    for (int i = 0; i < count; i++) {
        slot->clips[i] = clips[i];
    }
    slot->instance.actor.clip_count = count;
    stage->has_bounds = false;
    return gxs_dress_instances(stage, notes, error);
}

void gxs_stage_hide(gxs_stage *stage, int instance, gxs_origin_part part, int index, bool hidden) {
    gxs_slot *slot = gxs_slot_at(stage, instance);
    if (!slot) {
        return;
    }
    bool *const flags[GXS_PART_COUNT] = {
        [GXS_PART_NODE] = slot->hidden_parts.nodes,
        [GXS_PART_MATERIAL] = slot->hidden_parts.materials,
        [GXS_PART_SHAPE] = slot->hidden_parts.shapes,
    };
    if (part == GXS_PART_MODEL) {
        slot->hidden = hidden;
    } else if (index >= 0 && index < GXS_G3D_MAX_ENTRIES) {
        flags[part][index] = hidden;
    }
    stage->has_bounds = false;
}
