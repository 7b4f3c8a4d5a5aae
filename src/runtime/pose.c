#include "runtime/pose.h"

#include "fixed/linear.h"
#include "runtime/track.h"

#include <string.h>

enum { ROW_0 = 0, ROW_1 = 3, ROW_2 = 6, ONE = GXS_FX_ONE };

static const gxs_pose identity = {
    .rotation = {ONE, 0, 0, 0, ONE, 0, 0, 0, ONE},
    .scale = {.factors = {ONE, ONE, ONE}, .inverse = {ONE, ONE, ONE}},
};

static gxs_pose rest_pose(const gxs_g3d_node *node) {
    gxs_pose pose = {
        .has_translation = !(node->flags & GXS_G3D_NODE_NO_TRANSLATION),
        .has_rotation = !(node->flags & GXS_G3D_NODE_NO_ROTATION),
        .scale.present = !(node->flags & GXS_G3D_NODE_NO_SCALE),
    };
    memcpy(pose.translation, node->translation, sizeof pose.translation);
    memcpy(pose.rotation, node->rotation, sizeof pose.rotation);
    memcpy(pose.scale.factors, node->scale, sizeof pose.scale.factors);
    memcpy(pose.scale.inverse, node->inverse_scale, sizeof pose.scale.inverse);
    return pose;
}

/* ---- One animation */

/* Returns whether the sample has a third row. A packed one has not: its sixth cell is spread over the low bits. */
static bool expand_rotation(const gxs_g3d_animation *animation, int32_t sample, gxs_fx32 rotation[9]) {
    if (sample & GXS_G3D_ROTATION_IS_PIVOT) {
        gxs_g3d_expand_pivot(&animation->pivots[sample & ~GXS_G3D_ROTATION_IS_PIVOT], rotation);
        return true;
    }
    const int16_t *words = animation->packed_rotations[sample].words;
    rotation[5] = -(words[4] & 1);
    for (int i = 0; i < 5; i++) {
        rotation[i] = words[i] >> 3;
    }
    for (int i = 0; i < 4; i++) {
        rotation[5] = rotation[5] * 8 + (words[i] & 7);
    }
    return false;
}

/* Matrices are mixed cell by cell and their rows made unit again; nothing makes them orthogonal. */
static void sample_rotation(const gxs_g3d_animation *animation, const gxs_g3d_track *track, gxs_fx32 time,
                            gxs_fx32 out[9]) {
    gxs_track_place place = gxs_track_at_time(animation, track, time);
    bool has_row_2 = expand_rotation(animation, track->values[place.first], out);
    if (place.position) {
        gxs_fx32 second[9] = {0};
        has_row_2 &= expand_rotation(animation, track->values[place.second], second);
        for (int i = 0; i < 9; i++) {
            out[i] = gxs_fx_wrap(gxs_track_mix_undivided(&place, out[i], second[i]));
        }
        gxs_fx_normalize(out + ROW_0, out + ROW_0);
        gxs_fx_normalize(out + ROW_1, out + ROW_1);
    }
    if (!has_row_2) {
        gxs_fx_cross_down(out + ROW_0, out + ROW_1, out + ROW_2);
    } else if (!track->constant) {
        gxs_fx_normalize(out + ROW_2, out + ROW_2);
    }
}

static gxs_fx32 sample_translation(const gxs_g3d_animation *animation, const gxs_g3d_track *track, gxs_fx32 time) {
    gxs_track_place place = gxs_track_at_time(animation, track, time);
    if (!track->narrow && !place.fractional && place.span == 2 && place.position) { /* a game halves each first */
        return (track->values[place.first] >> 1) + (track->values[place.second] >> 1);
    }
    return gxs_track_value(&place, track->values);
}

static gxs_scale sample_scale(const gxs_g3d_animation *animation, const gxs_g3d_track tracks[3], gxs_fx32 time) {
    gxs_scale scale = {.present = true};
    for (int i = 0; i < 3; i++) {
        gxs_track_place place = gxs_track_at_time(animation, &tracks[i], time);
        scale.factors[i] = gxs_track_value(&place, tracks[i].values);
        scale.inverse[i] = gxs_track_value(&place, tracks[i].partners);
    }
    return scale;
}

static gxs_pose animated_pose(const gxs_g3d_animation *animation, const gxs_g3d_joint *joint, const gxs_pose *rest,
                              gxs_fx32 time) {
    if (joint->flags & GXS_G3D_JOINT_IDENTITY) {
        return identity;
    }
    gxs_pose pose = *rest;
    if (joint->flags & GXS_G3D_JOINT_IDENTITY_T) {
        pose.has_translation = false;
        memset(pose.translation, 0, sizeof pose.translation);
    } else if (!(joint->flags & GXS_G3D_JOINT_BASE_T)) {
        pose.has_translation = true;
        for (int i = 0; i < 3; i++) {
            pose.translation[i] = sample_translation(animation, &joint->translation[i], time);
        }
    }
    if (joint->flags & GXS_G3D_JOINT_IDENTITY_R) {
        pose.has_rotation = false;
        memcpy(pose.rotation, identity.rotation, sizeof pose.rotation);
    } else if (!(joint->flags & GXS_G3D_JOINT_BASE_R)) {
        pose.has_rotation = true;
        sample_rotation(animation, &joint->rotation, time, pose.rotation);
    }
    if (joint->flags & GXS_G3D_JOINT_IDENTITY_S) {
        pose.scale = identity.scale;
    } else if (!(joint->flags & GXS_G3D_JOINT_BASE_S)) {
        pose.scale = sample_scale(animation, joint->scale, time);
    }
    return pose;
}

/* ---- Several */

static bool covers(const gxs_clip *clip, gxs_g3d_kind kind, int node) {
    return clip->animation->kind == kind && node < clip->animation->node_count;
}

static void add_pose(gxs_pose *sum, const gxs_pose *pose, gxs_fx32 weight) {
    sum->has_translation |= pose->has_translation;
    sum->has_rotation |= pose->has_rotation;
    sum->scale.present |= pose->scale.present;
    gxs_fx_add_scaled(sum->translation, pose->translation, 3, weight);
    gxs_fx_add_scaled(sum->rotation, pose->rotation, ROW_2, weight);
    gxs_fx_add_scaled(sum->scale.factors, pose->scale.factors, 3, weight);
    gxs_fx_add_scaled(sum->scale.inverse, pose->scale.inverse, 3, weight);
}

static void make_orthonormal(gxs_fx32 rotation[9]) {
    gxs_fx_cross(rotation + ROW_0, rotation + ROW_1, rotation + ROW_2);
    gxs_fx_normalize(rotation + ROW_0, rotation + ROW_0);
    gxs_fx_normalize(rotation + ROW_2, rotation + ROW_2);
    gxs_fx_cross(rotation + ROW_2, rotation + ROW_0, rotation + ROW_1);
}

gxs_pose gxs_node_pose(const gxs_actor *actor, int node, gxs_fx32 time) {
    const gxs_pose rest = rest_pose(&actor->model->nodes[node]);
    int count = 0;
    int64_t total = 0;
    for (int i = 0; i < actor->clip_count; i++) {
        if (covers(&actor->clips[i], GXS_G3D_JOINT, node)) {
            count++;
            total += actor->clips[i].weight;
        }
    }
    if (total == 0) {
        return rest;
    }
    gxs_pose sum = {0};
    for (int i = 0; i < actor->clip_count; i++) {
        const gxs_clip *clip = &actor->clips[i];
        if (!covers(clip, GXS_G3D_JOINT, node) || clip->weight == 0) {
            continue;
        }
        const gxs_g3d_animation *animation = clip->animation;
        gxs_pose pose = animated_pose(animation, &animation->joints[node], &rest, gxs_loop_time(animation, time));
        if (count == 1) {
            return pose;
        }
        add_pose(&sum, &pose, gxs_fx_div(clip->weight, gxs_fx_wrap(total)));
    }
    make_orthonormal(sum.rotation);
    return sum;
}

bool gxs_node_visible(const gxs_actor *actor, int node, gxs_fx32 time, bool stored) {
    bool covered = false;
    bool visible = false;
    for (int i = 0; i < actor->clip_count; i++) {
        const gxs_g3d_animation *animation = actor->clips[i].animation;
        if (covers(&actor->clips[i], GXS_G3D_VISIBILITY, node) && animation->frame_count > 0) {
            size_t bit = (size_t)gxs_loop_frame(animation, time) * (size_t)animation->node_count + (size_t)node;
            covered = true;
            visible |= (animation->visibility.data[bit / 8] >> bit % 8) & 1;
        }
    }
    return covered ? visible : stored;
}
