/* A model's bounding box, against where its vertices go. */
#include "check/check.h"

#include "gxscope/fixed.h"
#include "gxscope/sbc.h"
#include "profile/signature.h"

enum {
    BOX_FIELD = 24,       /* in the model's information */
    REST_MARGIN = 100,    /* a part of the box's longest side: 1% */
    ANIMATED_MARGIN = 4,  /* a quarter */
    ROUNDING_MARGIN = 64, /* VTX_10 has steps of this many units */
};

typedef struct {
    int64_t low[3], high[3];
    int64_t margin;
    bool turns[GXS_G3D_MAX_ENTRIES]; /* by node: it faces the camera, so it has no place of its own */

    int64_t worst; /* the farthest that a vertex is outside, beyond the margin */
    int axis;
    gxs_fx32 coordinate;
    gxs_origin origin;
} survey;

static void find_billboards(const gxs_g3d_model *model, survey *s) {
    gxs_sbc_instruction in;
    for (uint32_t at = model->sbc_offset; gxs_sbc_decode(model, at, &in, NULL) && in.opcode != GXS_SBC_RET;
         at += in.size) {
        if (in.opcode == GXS_SBC_BB || in.opcode == GXS_SBC_BBY) {
            s->turns[in.node] = true;
        } else if (in.opcode == GXS_SBC_NODEDESC && in.parent < model->node_count) {
            s->turns[in.node] |= s->turns[in.parent];
        }
    }
}

/* The box as BOX_TEST takes it: its far corner wraps to 16 bits. */
static survey open_survey(const gxs_g3d_model *model, int margin_part) {
    const gxs_g3d_model_info *info = &model->info;
    survey s = {.worst = 0};
    int64_t longest = 0;
    for (int i = 0; i < 3; i++) {
        int64_t near = (int64_t)info->box_corner[i] * info->box_scale / GXS_FX_ONE;
        int64_t far = (int64_t)(int16_t)(info->box_corner[i] + info->box_size[i]) * info->box_scale / GXS_FX_ONE;
        s.low[i] = near < far ? near : far;
        s.high[i] = near < far ? far : near;
        longest = s.high[i] - s.low[i] > longest ? s.high[i] - s.low[i] : longest;
    }
    s.margin = longest / margin_part + (int64_t)ROUNDING_MARGIN * info->position_scale / GXS_FX_ONE;
    find_billboards(model, &s);
    return s;
}

static void add_vertex(void *user, const gxs_vertex *vertex, const gxs_origin *origin) {
    survey *s = user;
    for (int i = 0; i < 3 && !(origin->node >= 0 && s->turns[origin->node]); i++) {
        int64_t value = vertex->clip[i];
        int64_t outside = (value < s->low[i] ? s->low[i] - value : value - s->high[i]) - s->margin;
        if (outside > s->worst) {
            s->worst = outside;
            s->axis = i;
            s->coordinate = vertex->clip[i];
            s->origin = *origin;
        }
    }
}

/* Returns whether the pose leaves the box. */
static bool check_pose(gxs_check *check, gxs_rule_id rule, const gxs_subject *subject, const gxs_actor *actor,
                       int frame, survey *s) {
    gxs_draw_in_model_space(check->hw, actor, 0, frame, &(gxs_observer){.user = s, .vertex = add_vertex});
    if (s->worst > 0) {
        gxs_site site = {.subject = subject, .origin = s->origin, .whole_subject = true};
        gxs_report(check, rule, site, "a vertex is at %c = %s, and the box at offset 0x%x goes from %s to %s",
                   'X' + s->axis, gxs_fx_format(s->coordinate).text, (unsigned)subject->model->info_offset + BOX_FIELD,
                   gxs_fx_format(gxs_fx_wrap(s->low[s->axis])).text, gxs_fx_format(gxs_fx_wrap(s->high[s->axis])).text);
    }
    return s->worst > 0;
}

void gxs_check_rest_box(gxs_check *check, const gxs_subject *model) {
    gxs_binding bindings[GXS_G3D_MAX_ENTRIES];
    gxs_bind_textures(model->model, NULL, 0, bindings);
    survey s = open_survey(model->model, REST_MARGIN);
    check_pose(check, RULE_BOUNDING_BOX, model, &(gxs_actor){.model = model->model, .bindings = bindings}, 0, &s);
}

void gxs_check_animated_box(const gxs_showing *showing, int instance) {
    gxs_check *check = showing->check;
    const gxs_subject *subject = &showing->subjects[instance];
    const gxs_actor *actor = &gxs_stage_instance(showing->stage, instance)->actor;
    const gxs_g3d_animation *longest = NULL;
    for (const gxs_clip *clip = actor->clips; clip < actor->clips + actor->clip_count; clip++) {
        if (clip->animation->kind == GXS_G3D_JOINT &&
            (!longest || clip->animation->frame_count > longest->frame_count)) {
            longest = clip->animation;
        }
    }
    gxs_site site = {.subject = subject, .whole_subject = true};
    if (!longest || check->silenced[RULE_ANIMATED_BOX] || gxs_is_reported(check, RULE_BOUNDING_BOX, site) ||
        gxs_is_reported(check, RULE_ANIMATED_BOX, site)) {
        return;
    }
    survey s = open_survey(actor->model, ANIMATED_MARGIN);
    gxs_signature signature = {.known = false};
    bool left = false;
    for (int frame = 0; frame < longest->frame_count && !left; frame++) {
        if (!gxs_signature_matches(&signature, showing->stage, gxs_time_of_frame(frame))) {
            gxs_sign_frame(&signature, showing->stage, gxs_time_of_frame(frame), 0);
            gxs_begin_pass(check, frame, longest->name.text);
            left = check_pose(check, RULE_ANIMATED_BOX, subject, actor, frame, &s);
        }
    }
    gxs_signature_free(&signature);
}
