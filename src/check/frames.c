/* Running a stage's frames, and single models, through the engine. */
#include "check/watch.h"

#include "gxscope/sbc.h"
#include "profile/signature.h"

#include <string.h>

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
void gxs_check_hidden_nodes(const gxs_showing *showing, int instance) {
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

/* ---- Frames */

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

typedef struct {
    const gxs_showing *showing;
    gxs_watch watch;
    gxs_meter meter;
    gxs_overlap_search overlaps;
    gxs_signature signature; /* of the frame that was last sent */
} run;

static void send_frame(run *r, gxs_fx32 time, bool first) {
    gxs_meter_seek(&r->meter, time);
    if (first || !r->meter.trace) {
        gxs_watch_restart(&r->watch, r->meter.next_statement > 0);
    }
    gxs_error damage;
    if (!gxs_meter_send(&r->meter, NULL, &damage)) {
        report_damage(r->showing, damage.text);
    }
    gxs_check_budgets(r->showing, &r->meter.reading);
    gxs_check_overlaps(r->showing, &r->overlaps);
    gxs_sign_frame(&r->signature, r->showing->stage, time, r->watch.texcoord_reach);
}

void gxs_check_frames(const gxs_showing *showing, const gxs_fx32 *only) {
    gxs_check *check = showing->check;
    run r = {.showing = showing, .watch.showing = showing};
    gxs_observer observer = gxs_watch_observer(&r.watch);
    r.meter = gxs_meter_open(showing->stage, check->hw, &check->summary.limits, &observer);
    const char *animation = leading_animation(showing->stage);
    int count = only ? 1 : r.meter.frame_count;
    for (int i = 0; i < count && !(check->options.is_cancelled && check->options.is_cancelled(check->options.user));
         i++) {
        gxs_fx32 time = only ? *only : gxs_time_of_frame(i);
        if (gxs_signature_matches(&r.signature, showing->stage, time)) {
            gxs_repeat_pass(check);
        } else {
            gxs_begin_pass(check, r.meter.frame_count > 1 ? time / GXS_FX_ONE : GXS_NO_INDEX, animation);
            send_frame(&r, time, i == 0);
        }
        check->summary.frames++;
        if (check->options.progress && count > 1) {
            check->options.progress(check->options.user, showing->subjects[0].file, (uint64_t)i + 1, (uint64_t)count);
        }
    }
    gxs_signature_free(&r.signature);
}
