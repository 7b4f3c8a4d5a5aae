/* A check's life cycle, and the order in which it applies the rules. */
#include "check/check.h"

#include "check/watch.h"
#include "gxscope/sbc.h"

#include <stdlib.h>
#include <string.h>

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
    return gxs_check_outcome(check, error);
}

static void check_staged_files(gxs_check *check, const gxs_stage *stage) {
    for (int i = 0; i < gxs_stage_instance_count(stage); i++) {
        const gxs_instance *instance = gxs_stage_instance(stage, i);
        if (instance->actor.model) {
            check_file(check, instance->asset);
            check_model(check, instance->asset, instance->actor.model);
        }
    }
    for (int i = 0; i < gxs_stage_placement_count(stage); i++) {
        const gxs_placement *placement = gxs_stage_placement(stage, i);
        gxs_subject subject = gxs_subject_named(placement->name);
        gxs_begin_pass(check, GXS_NO_INDEX, NULL);
        gxs_check_texels(check, &subject, placement->set);
    }
}

/* ---- Models on their own */

void gxs_draw_in_model_space(gxs_hw *hw, const gxs_actor *actor, int instance, int frame,
                             const gxs_observer *observer) {
    gxs_scene scene = gxs_scene_default();
    gxs_draw_context context = {
        .time = frame * GXS_FX_ONE,
        .camera = {GXS_FX_ONE, [4] = GXS_FX_ONE, [8] = GXS_FX_ONE},
        .attributes = scene.attributes,
        .model_index = instance,
    };
    gxs_hw_reset(hw, NULL);
    gxs_bus bus = gxs_bus_open(hw, NULL);
    gxs_hw_observe(hw, observer);
    gxs_bus_send(&bus, GXS_CMD_MTX_MODE, GXS_MATRIX_VECTOR);
    gxs_draw_model(actor, &context, &bus, NULL); /* damage has a rule of its own */
    gxs_bus_send(&bus, GXS_CMD_SWAP_BUFFERS, 0);
    gxs_hw_observe(hw, NULL);
}

static bool has_hidden_node(const gxs_g3d_model *model) {
    gxs_sbc_instruction in;
    for (uint32_t at = model->sbc_offset; gxs_sbc_decode(model, at, &in, NULL) && in.opcode != GXS_SBC_RET;
         at += in.size) {
        if (in.opcode == GXS_SBC_NODE && !(in.flags & GXS_SBC_VISIBLE)) {
            return true;
        }
    }
    return false;
}

/* A game may show any node, so the commands under hidden ones must be sound too. */
static void check_hidden_nodes(const gxs_showing *showing, int instance) {
    gxs_actor actor = gxs_stage_instance(showing->stage, instance)->actor;
    if (!actor.model || !has_hidden_node(actor.model)) {
        return;
    }
    uint8_t all[GXS_G3D_MAX_ENTRIES / 8 + 1];
    memset(all, UINT8_MAX, sizeof all);
    gxs_g3d_animation reveal = {.kind = GXS_G3D_VISIBILITY,
                                .frame_count = 1,
                                .node_count = actor.model->node_count,
                                .visibility = {all, sizeof all}};
    actor.clips = &(gxs_clip){.animation = &reveal};
    actor.clip_count = 1;
    gxs_watch watch = {.showing = showing};
    gxs_observer observer = gxs_watch_observer(&watch);
    gxs_begin_pass(showing->check, GXS_NO_INDEX, NULL);
    gxs_draw_in_model_space(showing->check->hw, &actor, instance, 0, &observer);
}

/* ---- Stages */

/* The name of the longest animation that plays, or NULL. */
static const char *leading_animation(const gxs_stage *stage) {
    const gxs_g3d_animation *longest = NULL;
    for (int i = 0; i < gxs_stage_instance_count(stage); i++) {
        const gxs_actor *actor = &gxs_stage_instance(stage, i)->actor;
        for (const gxs_clip *clip = actor->clips; clip < actor->clips + actor->clip_count; clip++) {
            longest = !longest || clip->animation->frame_count > longest->frame_count ? clip->animation : longest;
        }
    }
    return longest ? longest->name.text : NULL;
}

/* `text` is the stage's error, which begins with the name of a file. */
static void report_damage(const gxs_showing *showing, const char *text) {
    for (int i = 0; i < gxs_stage_instance_count(showing->stage); i++) {
        gxs_error prefix;
        gxs_error_set(&prefix, "%s: ", showing->subjects[i].file);
        if (strncmp(text, prefix.text, strlen(prefix.text)) == 0) {
            gxs_report_damage(showing->check, &showing->subjects[i], text + strlen(prefix.text));
            return;
        }
    }
    gxs_report_damage(showing->check, &showing->subjects[0], text);
}

/* Every frame, or the one at `*only`. */
static void check_frames(const gxs_showing *showing, const gxs_fx32 *only) {
    gxs_check *check = showing->check;
    gxs_watch watch = {.showing = showing};
    gxs_observer observer = gxs_watch_observer(&watch);
    gxs_meter meter = gxs_meter_open(showing->stage, check->hw, &check->summary.limits, &observer);
    const char *animation = leading_animation(showing->stage);
    int count = only ? 1 : meter.frame_count;
    gxs_overlap_search overlaps = {0};
    for (int i = 0; i < count; i++) {
        gxs_fx32 time = only ? *only : gxs_time_of_frame(i);
        gxs_begin_pass(check, meter.frame_count > 1 ? time / GXS_FX_ONE : GXS_NO_INDEX, animation);
        gxs_meter_seek(&meter, time);
        if (i == 0 || !meter.trace) {
            gxs_watch_restart(&watch, meter.trace && meter.next_frame > 0);
        }
        gxs_error damage;
        if (!gxs_meter_send(&meter, NULL, &damage)) {
            report_damage(showing, damage.text);
        }
        gxs_check_budgets(showing, &meter.reading);
        gxs_check_overlaps(showing, &overlaps);
        check->summary.frames++;
        if (check->options.progress && count > 1) {
            check->options.progress(check->options.user, showing->subjects[0].file, (uint64_t)i + 1, (uint64_t)count);
        }
    }
}

static void check_showing(gxs_check *check, const gxs_stage *stage, const gxs_fx32 *only) {
    gxs_showing showing = {.check = check, .stage = stage};
    int count = gxs_stage_instance_count(stage);
    for (int i = 0; i < count; i++) {
        const gxs_instance *instance = gxs_stage_instance(stage, i);
        showing.subjects[i] = gxs_subject_of(instance->asset, instance->actor.model);
    }
    gxs_begin_pass(check, GXS_NO_INDEX, NULL);
    gxs_check_placements(&showing);
    check_frames(&showing, only);
    for (int i = 0; i < count; i++) {
        if (!showing.subjects[i].model) {
            continue;
        }
        gxs_begin_pass(check, GXS_NO_INDEX, NULL);
        gxs_check_bindings(&showing, i);
        gxs_check_clips(&showing, i);
        check_hidden_nodes(&showing, i);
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
        check->summary.things++;
        check->summary.animations += (size_t)gxs_stage_instance(stage, i)->actor.clip_count;
    }
    check_staged_files(check, stage);
    check_showing(check, stage, only);
    return gxs_check_outcome(check, error);
}

bool gxs_check_stage(gxs_check *check, const gxs_stage *stage, gxs_error *error) {
    return check_stage(check, stage, NULL, error);
}

bool gxs_check_frame(gxs_check *check, const gxs_stage *stage, gxs_fx32 time, gxs_error *error) {
    return check_stage(check, stage, &time, error);
}
