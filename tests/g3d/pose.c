#include "support/test.h"

#include "runtime/pose.h"
#include "runtime/track.h"

enum { ONE = GXS_FX_ONE, ONLY_TRANSLATION = GXS_G3D_JOINT_IDENTITY_R | GXS_G3D_JOINT_IDENTITY_S };

static gxs_g3d_node node = {.flags = GXS_G3D_NODE_NO_ROTATION | GXS_G3D_NODE_NO_SCALE, .translation = {7, 7, 7}};
static const gxs_g3d_model model = {.node_count = 1, .nodes = &node};

static gxs_g3d_animation animation_of(gxs_g3d_joint *joint, int frames, uint32_t flags) {
    return (gxs_g3d_animation){
        .kind = GXS_G3D_JOINT, .frame_count = frames, .flags = flags, .node_count = 1, .joints = joint};
}

static gxs_pose pose_of(const gxs_clip *clips, int count, gxs_fx32 time) {
    return gxs_node_pose(&(gxs_actor){.model = &model, .clips = clips, .clip_count = count}, 0, time);
}

static gxs_fx32 x_at(gxs_g3d_track track, int frames, uint32_t flags, gxs_fx32 time) {
    gxs_g3d_joint joint = {.flags = ONLY_TRANSLATION, .translation = {track, track, track}};
    gxs_g3d_animation animation = animation_of(&joint, frames, flags);
    return pose_of(&(gxs_clip){NULL, &animation, ONE}, 1, time).translation[0];
}

TEST(a_stepped_track_interpolates_and_then_has_a_tail) {
    gxs_g3d_track track = {
        .narrow = true, .step = 4, .last_interpolated = 4, .count = 4, .values = (int32_t[]){1, 41, 50, 70}};
    const gxs_fx32 expected[] = {1, 11, 21, 31, 41, 50, 70, 1};
    for (int frame = 0; frame < 8; frame++) {
        ck_assert_int_eq(x_at(track, 7, 0, frame * ONE), expected[frame]);
    }
    ck_assert_int_eq(x_at(track, 7, 0, -ONE), 70);
    track.narrow = false; /* a wide translation halves each sample first */
    ck_assert_int_eq(x_at(track, 7, 0, 2 * ONE), 20);
}

TEST(fractions_count_only_as_the_flags_say) {
    gxs_g3d_track track = {.step = 1, .count = 2, .values = (int32_t[]){0, 100}};
    ck_assert_int_eq(x_at(track, 2, 0, ONE / 4), 0);
    ck_assert_int_eq(x_at(track, 2, GXS_G3D_INTERPOLATE, ONE / 4), 25);
    ck_assert_int_eq(x_at(track, 2, GXS_G3D_INTERPOLATE, ONE + ONE / 4), 100);
    ck_assert_int_eq(x_at(track, 2, GXS_G3D_INTERPOLATE | GXS_G3D_INTERPOLATE_END_TO_START, ONE + ONE / 4), 75);
}

TEST(a_long_jump_between_frames_wraps_as_in_a_game) {
    gxs_g3d_track track = {.step = 1, .count = 2, .values = (int32_t[]){0, 300 * ONE}};
    ck_assert_int_eq(x_at(track, 2, GXS_G3D_INTERPOLATE, ONE / 2), (150 - 256) * ONE);
}

TEST(identity_is_not_the_models_pose_but_base_is) {
    gxs_g3d_joint joint = {.flags = ONLY_TRANSLATION | GXS_G3D_JOINT_BASE_T};
    gxs_g3d_animation animation = animation_of(&joint, 1, 0);
    gxs_clip clip = {NULL, &animation, ONE};
    ck_assert_int_eq(pose_of(&clip, 1, 0).translation[1], 7);
    joint.flags = ONLY_TRANSLATION | GXS_G3D_JOINT_IDENTITY_T;
    ck_assert(!pose_of(&clip, 1, 0).has_translation);
}

TEST(a_blend_weighs_each_part_and_stays_a_rotation) {
    gxs_g3d_track move = {.constant = true, .step = 1, .count = 1, .values = (int32_t[]){4 * ONE}};
    gxs_g3d_track turn = {.constant = true, .step = 1, .count = 1, .values = (int32_t[]){GXS_G3D_ROTATION_IS_PIVOT}};
    gxs_g3d_joint joints[] = {{.flags = GXS_G3D_JOINT_IDENTITY_S, .translation = {move, move, move}, .rotation = turn},
                              {.flags = GXS_G3D_JOINT_IDENTITY}};
    gxs_g3d_animation moved = animation_of(&joints[0], 1, 0);
    gxs_g3d_animation idle = animation_of(&joints[1], 1, 0);
    moved.pivots = &(gxs_g3d_pivot){8 | GXS_G3D_PIVOT_NEGATE_C, 0, ONE}; /* a quarter turn about Z */

    gxs_pose pose = pose_of((gxs_clip[]){{NULL, &moved, ONE}, {NULL, &idle, ONE}}, 2, 0);
    ck_assert_mem_eq(pose.rotation, ((gxs_fx32[]){2896, 2896, 0, -2896, 2896, 0, 0, 0, ONE}), sizeof pose.rotation);
    ck_assert(pose.has_rotation && pose.has_translation && !pose.scale.present);
    ck_assert_int_eq(pose_of((gxs_clip[]){{NULL, &moved, ONE}, {NULL, &idle, 3 * ONE}}, 2, 0).translation[0], ONE);
    ck_assert_int_eq(pose_of((gxs_clip[]){{NULL, &moved, 0}, {NULL, &idle, 0}}, 2, 0).translation[0], 7);
}

TEST(visibility_animations_are_ored) {
    gxs_g3d_animation first = {
        .kind = GXS_G3D_VISIBILITY, .frame_count = 3, .node_count = 1, .visibility = {(uint8_t[]){1}, 1}};
    gxs_g3d_animation second = first;
    second.visibility.data = (uint8_t[]){2};
    gxs_actor actor = {
        .model = &model, .clips = (gxs_clip[]){{NULL, &first, ONE}, {NULL, &second, ONE}}, .clip_count = 2};
    ck_assert(gxs_node_visible(&actor, 0, 0, false));
    ck_assert(gxs_node_visible(&actor, 0, ONE, false));
    ck_assert(!gxs_node_visible(&actor, 0, 2 * ONE, true));
    ck_assert(gxs_node_visible(&actor, 1, 2 * ONE, true));
}
