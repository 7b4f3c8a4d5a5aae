/* The models and animations that a stage leaves out. No file says which animation is for which model, so each plays
 * on the one that it fits best. */
#include "check/check.h"

#include <stdlib.h>
#include <string.h>

/* How well an animation fits a model, from the least important measure to the most. */
enum { MAX_DISTANCE = (1 << 20) - 1, LIKENESS_WEIGHT = 1 << 21, EXACT_WEIGHT = 1 << 27, LEAST_LIKENESS = 4 };

typedef struct {
    gxs_clip clip;
    const gxs_g3d_model *model;
} pairing;

typedef struct {
    gxs_check *check;
    const gxs_stage *given;
    const gxs_assets *assets;
    const gxs_check_extent *extent;
    gxs_buffer pairings;
} tour;

bool gxs_check_can_draw(const gxs_assets *assets) {
    for (size_t i = 0; i < gxs_assets_count(assets); i++) {
        if (gxs_thing_count(gxs_assets_get(assets, i)) > 0) {
            return true;
        }
    }
    return false;
}

static const gxs_g3d_file *g3d_at(const gxs_assets *assets, size_t index) {
    static const gxs_g3d_file empty;
    const gxs_asset *asset = gxs_assets_get(assets, index);
    return asset->kind == GXS_ASSET_G3D ? asset->g3d : &empty;
}

static bool is_staged(const gxs_stage *stage, const gxs_asset *asset, int index) {
    for (int i = 0; i < gxs_stage_instance_count(stage); i++) {
        const gxs_instance *instance = gxs_stage_instance(stage, i);
        const gxs_g3d_model *model = instance->actor.model;
        if (instance->asset == asset && (model ? model == &asset->g3d->models[index] : index == 0)) {
            return true;
        }
    }
    return false;
}

/* Alone of its kind, since a blend can hide the faults of its parts. */
static bool is_playing(const gxs_stage *stage, const gxs_g3d_animation *animation) {
    for (int i = 0; i < gxs_stage_instance_count(stage); i++) {
        const gxs_actor *actor = &gxs_stage_instance(stage, i)->actor;
        bool plays = false;
        int of_its_kind = 0;
        for (const gxs_clip *clip = actor->clips; clip < actor->clips + actor->clip_count; clip++) {
            plays |= clip->animation == animation;
            of_its_kind += clip->animation->kind == animation->kind;
        }
        if (plays && of_its_kind == 1) {
            return true;
        }
    }
    return false;
}

/* ---- Pairing */

static int likeness(const char *a, const char *b) {
    int length = 0;
    while (a[length] && a[length] == b[length]) {
        length++;
    }
    return length < LEAST_LIKENESS && (a[length] || b[length]) ? 0 : length + !b[length];
}

/* 0 if it does not fit. Among the many of an archive, only an exact fit counts. */
static int score(const gxs_g3d_animation *animation, const gxs_g3d_model *model, bool one_of_many, size_t distance) {
    int reach = gxs_animation_reach(animation, model);
    bool exact = animation->node_count ? animation->node_count == model->node_count : reach == animation->target_count;
    if (reach == 0 || (one_of_many && !exact)) {
        return 0;
    }
    return exact * EXACT_WEIGHT + likeness(animation->name.text, model->name.text) * LIKENESS_WEIGHT + 1 +
           (distance < MAX_DISTANCE ? MAX_DISTANCE - (int)distance : 0);
}

static const gxs_g3d_model *best_model(const tour *t, size_t home, const gxs_g3d_animation *animation) {
    bool one_of_many = gxs_assets_get(t->assets, home)->source->one_of_many;
    const gxs_g3d_model *best = NULL;
    int best_score = 0;
    for (size_t a = 0; a < gxs_assets_count(t->assets); a++) {
        const gxs_g3d_file *file = g3d_at(t->assets, a);
        for (int m = 0; m < file->model_count; m++) {
            int points = score(animation, &file->models[m], one_of_many, a < home ? home - a : a - home);
            if (points > best_score && (t->extent->models || is_staged(t->given, gxs_assets_get(t->assets, a), m))) {
                best = &file->models[m];
                best_score = points;
            }
        }
    }
    return best;
}

static void pair_animation(tour *t, size_t home, const gxs_g3d_animation *animation) {
    const gxs_asset *asset = gxs_assets_get(t->assets, home);
    pairing p = {{asset->g3d, animation, GXS_FX_ONE}, best_model(t, home, animation)};
    if (p.model) {
        gxs_buffer_append(&t->pairings, &p, sizeof p);
    } else if (!asset->source->one_of_many) {
        gxs_subject file = gxs_subject_of(asset, NULL);
        gxs_begin_pass(t->check, GXS_NO_INDEX, NULL);
        gxs_report(t->check, RULE_ANIMATION_FIT, gxs_site_at(&file, animation->offset),
                   "\"%s\" drives nothing in any of the models", animation->name.text);
    }
}

static void pair_animations(tour *t) {
    for (size_t a = 0; a < gxs_assets_count(t->assets); a++) {
        const gxs_g3d_file *file = g3d_at(t->assets, a);
        for (int i = 0; i < file->animation_count; i++) {
            if (!is_playing(t->given, &file->animations[i])) {
                pair_animation(t, a, &file->animations[i]);
            }
        }
    }
}

/* ---- Playing */

/* Only joints can carry a model out of the view that it has. */
static bool play(const tour *t, gxs_stage *stage, int instance, const gxs_clip *clip, gxs_error *error) {
    gxs_scene asked = *gxs_stage_asked_scene(stage);
    if (!gxs_stage_set_clips(stage, instance, clip, 1, NULL, error) ||
        (clip->animation->kind == GXS_G3D_JOINT && !gxs_stage_set_scene(stage, &asked, 0, error))) {
        return false;
    }
    t->check->summary.animations++;
    gxs_check_showing(t->check, stage);
    return true;
}

static bool play_all(const tour *t, gxs_stage *stage, int instance, gxs_error *error) {
    const gxs_actor *actor = &gxs_stage_instance(stage, instance)->actor;
    const gxs_scene asked = *gxs_stage_asked_scene(stage);
    gxs_clip own[GXS_MAX_CLIPS];
    int own_count = actor->clip_count;
    memcpy(own, actor->clips, (size_t)own_count * sizeof *own);
    const pairing *pairings = (const pairing *)t->pairings.data;
    bool played = false;
    for (size_t i = 0; i < t->pairings.size / sizeof *pairings; i++) {
        if (pairings[i].model == actor->model) {
            played = true;
            if (!play(t, stage, instance, &pairings[i].clip, error)) {
                return false;
            }
        }
    }
    return !played || (gxs_stage_set_clips(stage, instance, own, own_count, NULL, error) &&
                       gxs_stage_set_scene(stage, &asked, 0, error));
}

static bool visit(const tour *t, const gxs_asset *asset, int index, gxs_error *error) {
    gxs_stage_options options = t->extent->stages ? *t->extent->stages : (gxs_stage_options){0};
    options.only = asset;
    options.only_index = index;
    options.animations = &(gxs_pick){.operand = -1, .name = "none"};
    options.animation_count = 1;
    gxs_stage *stage = gxs_stage_create(t->assets, &options, NULL, error);
    if (!stage) {
        return false;
    }
    t->check->summary.objects++;
    gxs_check_showing(t->check, stage);
    bool ok = play_all(t, stage, 0, error);
    gxs_stage_destroy(stage);
    return ok;
}

static bool visit_all(const tour *t, gxs_error *error) {
    const gxs_check_options *options = &t->check->options;
    size_t count = gxs_assets_count(t->assets);
    for (size_t a = 0; a < count; a++) {
        const gxs_asset *asset = gxs_assets_get(t->assets, a);
        for (int i = 0; i < gxs_thing_count(asset); i++) {
            if (!is_staged(t->given, asset, i) && !visit(t, asset, i, error)) {
                return false;
            }
        }
        if (options->progress) {
            options->progress(options->user, asset->source->name, a + 1, count);
        }
    }
    return true;
}

bool gxs_check_others(gxs_check *check, gxs_stage *stage, const gxs_check_extent *extent, gxs_error *error) {
    tour t = {.check = check, .given = stage, .assets = gxs_stage_assets(stage), .extent = extent};
    if (extent->animations) {
        pair_animations(&t);
    }
    bool ok = !t.pairings.failed || GXS_FAIL_MEMORY(error);
    for (int i = 0; ok && i < gxs_stage_instance_count(stage); i++) {
        ok = play_all(&t, stage, i, error);
    }
    ok = ok && (!extent->models || visit_all(&t, error));
    gxs_buffer_free(&t.pairings);
    return ok && gxs_check_outcome(check, error);
}
