/* A check's life cycle, and the order in which it applies the rules. */
#include "check/check.h"

#include <stdlib.h>

gxs_check *gxs_check_create(const gxs_check_options *options) {
    gxs_check *check = calloc(1, sizeof *check);
    if (!check) {
        return NULL;
    }
    check->options = options ? *options : (gxs_check_options){0};
    check->summary.limits = check->options.limits ? *check->options.limits : gxs_console_limits();
    check->hw = gxs_hw_create(&check->options.engine);
    if (!check->hw) {
        free(check);
        return NULL;
    }
    return check;
}

void gxs_check_destroy(gxs_check *check) {
    if (check) {
        gxs_hw_destroy(check->hw);
        gxs_arena_free(&check->texts);
        gxs_buffer_free(&check->records);
        gxs_buffer_free(&check->in_pass);
        free(check->buckets);
        free(check->overlap_memory);
        free(check);
    }
}

void gxs_check_silence(gxs_check *check, const gxs_rule *rule) {
    check->silenced[rule - gxs_rule_at(0)] = true;
}

gxs_check_summary gxs_check_summarize(const gxs_check *check) {
    return check->summary;
}

/* ---- Files */

static void check_file(gxs_check *check, const gxs_asset *asset) {
    gxs_subject subject = gxs_subject_of(asset, NULL);
    gxs_begin_pass(check, GXS_NO_INDEX, NULL);
    gxs_check_layout(check, &subject);
    gxs_check_names(check, asset);
    gxs_check_scales(check, &subject);
    if (asset->g3d->texture_set) {
        gxs_check_texels(check, &subject, asset->g3d->texture_set);
    }
}

static void check_model(gxs_check *check, const gxs_asset *asset, const gxs_g3d_model *model) {
    gxs_subject subject = gxs_subject_of(asset, model);
    gxs_begin_pass(check, GXS_NO_INDEX, NULL);
    gxs_check_model(check, &subject);
    gxs_check_rest_box(check, &subject);
}

bool gxs_check_files(gxs_check *check, const gxs_assets *assets, gxs_error *error) {
    bool unused = !gxs_check_can_draw(assets); /* so nothing says which palette goes with which texture */
    const gxs_asset *asset = NULL;
    for (size_t i = 0; (asset = gxs_assets_get(assets, i)); i++) {
        if (asset->kind != GXS_ASSET_G3D) {
            continue;
        }
        check_file(check, asset);
        if (unused && asset->g3d->texture_set) {
            gxs_subject subject = gxs_subject_of(asset, NULL);
            gxs_check_namesakes(check, &subject);
        }
        for (int m = 0; m < asset->g3d->model_count; m++) {
            check_model(check, asset, &asset->g3d->models[m]);
        }
    }
    const gxs_loss *loss = NULL;
    for (size_t i = 0; (loss = gxs_assets_loss(assets, i)); i++) {
        gxs_subject member = gxs_subject_named(loss->name);
        gxs_begin_pass(check, GXS_NO_INDEX, NULL);
        gxs_report_damage(check, &member, loss->cause);
    }
    return gxs_check_outcome(check, error);
}

static void check_holder(gxs_check *check, const gxs_stage *stage, const void *part) {
    const gxs_asset *asset = gxs_subject_holding(stage, part, "").asset;
    if (asset) {
        check_file(check, asset);
    }
}

static void check_staged_files(gxs_check *check, const gxs_stage *stage) {
    for (int i = 0; i < gxs_stage_instance_count(stage); i++) {
        const gxs_instance *instance = gxs_stage_instance(stage, i);
        if (instance->actor.model) {
            check_file(check, instance->asset);
        }
        for (int c = 0; c < instance->actor.clip_count; c++) {
            check_holder(check, stage, instance->actor.clips[c].file);
        }
    }
    for (int i = 0; i < gxs_stage_placement_count(stage); i++) {
        const gxs_placement *placement = gxs_stage_placement(stage, i);
        gxs_subject file = gxs_subject_holding(stage, placement->set, placement->name);
        if (file.asset) {
            check_file(check, file.asset);
        } else {
            gxs_begin_pass(check, GXS_NO_INDEX, NULL);
            gxs_check_texels(check, &file, placement->set);
        }
    }
}

/* ---- Stages */

static void check_showing(gxs_check *check, const gxs_stage *stage, const gxs_fx32 *only) {
    gxs_showing showing = {.check = check, .stage = stage};
    int count = gxs_stage_instance_count(stage);
    for (int i = 0; i < count; i++) {
        const gxs_instance *instance = gxs_stage_instance(stage, i);
        showing.subjects[i] = gxs_subject_of(instance->asset, instance->actor.model);
        showing.subjects[i].sprite = instance->sprite ? gxs_sprite_get_facts(instance->sprite) : NULL;
    }
    gxs_begin_pass(check, GXS_NO_INDEX, NULL);
    gxs_check_placements(&showing);
    gxs_check_frames(&showing, only);
    for (int i = 0; i < count; i++) {
        if (!showing.subjects[i].model) {
            continue;
        }
        gxs_begin_pass(check, GXS_NO_INDEX, NULL);
        gxs_check_bindings(&showing, i);
        gxs_check_clips(&showing, i);
        gxs_check_hidden_nodes(&showing, i);
        if (!only) {
            gxs_check_animated_box(&showing, i);
        }
    }
}

void gxs_check_showing(gxs_check *check, const gxs_stage *stage) {
    check_showing(check, stage, NULL);
}

static bool check_stage(gxs_check *check, const gxs_stage *stage, const gxs_fx32 *only, gxs_error *error) {
    for (int i = 0; i < gxs_stage_instance_count(stage); i++) {
        const gxs_instance *instance = gxs_stage_instance(stage, i);
        check->summary.objects++;
        check->summary.animations += (size_t)instance->actor.clip_count;
        if (instance->actor.model) {
            check_model(check, instance->asset, instance->actor.model);
        } else if (instance->sprite) {
            const gxs_sprite_facts *facts = gxs_sprite_get_facts(instance->sprite);
            check->summary.animations += facts->stream_count + (facts->motion != NULL);
        }
    }
    check_showing(check, stage, only);
    check_staged_files(check, stage); /* last, since a finding on the stage can name the node that it is about */
    return gxs_check_outcome(check, error);
}

bool gxs_check_stage(gxs_check *check, const gxs_stage *stage, gxs_error *error) {
    return check_stage(check, stage, NULL, error);
}

bool gxs_check_frame(gxs_check *check, const gxs_stage *stage, gxs_fx32 time, gxs_error *error) {
    return check_stage(check, stage, &time, error);
}
