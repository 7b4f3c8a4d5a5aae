/* Joint animations, and the two tables of rotations that their samples point into. */
#include "g3dbuild/builder.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_ROTATIONS = GXS_G3D_ROTATION_IS_PIVOT, BUCKET_COUNT = 2 * MAX_ROTATIONS };
enum { IDENTITY_PARTS = GXS_G3D_JOINT_IDENTITY_T | GXS_G3D_JOINT_IDENTITY_R | GXS_G3D_JOINT_IDENTITY_S };

/* Rotations of one form, each stored once. */
typedef struct {
    gxs_buffer items;
    uint16_t buckets[BUCKET_COUNT]; /* an index plus 1, by open addressing */
} rotation_table;

typedef struct {
    gxs_arena *arena;
    int frame_count;
    gxs_error *error;
    rotation_table pivots, packed;
} joint_job;

static bool find_or_add(rotation_table *table, const void *item, size_t size, int32_t *index, gxs_error *error) {
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const uint8_t *)item)[i]) * 16777619U;
    }
    size_t bucket = hash % BUCKET_COUNT;
    while (table->buckets[bucket] && memcmp(table->items.data + (table->buckets[bucket] - 1) * size, item, size) != 0) {
        bucket = (bucket + 1) % BUCKET_COUNT;
    }
    if (!table->buckets[bucket]) {
        if (table->items.size == MAX_ROTATIONS * size) {
            return GXS_FAIL(error, "the animation has more than %d different rotations", MAX_ROTATIONS);
        }
        gxs_buffer_append(&table->items, item, size);
        table->buckets[bucket] = (uint16_t)(table->items.size / size);
    }
    *index = table->buckets[bucket] - 1;
    return !table->items.failed || GXS_FAIL_MEMORY(error);
}

static bool encode_rotation(joint_job *job, const gxs_fx32 cells[9], int32_t *sample) {
    gxs_g3d_pivot pivot;
    if (gxs_find_pivot(cells, &pivot)) {
        bool ok = find_or_add(&job->pivots, &pivot, sizeof pivot, sample, job->error);
        *sample |= GXS_G3D_ROTATION_IS_PIVOT;
        return ok;
    }
    gxs_g3d_packed_rotation packed = gxs_pack_rotation(cells);
    return find_or_add(&job->packed, &packed, sizeof packed, sample, job->error);
}

static bool build_rotation(joint_job *job, const gxs_curve *curve, gxs_g3d_joint *joint) {
    static const double IDENTITY[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    gxs_g3d_track *track = &joint->rotation;
    bool ok = gxs_open_track(job->arena, curve, job->frame_count, false, track, job->error);
    joint->flags |= track->constant ? GXS_G3D_JOINT_CONSTANT_R : 0;
    for (int i = 0; ok && i < track->count; i++) {
        gxs_fx32 cells[9];
        ok = gxs_round_rotation(gxs_curve_sample(curve, i, 9, IDENTITY), cells, job->error);
        if (ok && track->constant && gxs_is_identity_rotation(cells)) {
            joint->flags |= GXS_G3D_JOINT_IDENTITY_R;
        } else {
            ok = ok && encode_rotation(job, cells, &track->values[i]);
        }
    }
    return ok;
}

/* The three tracks of a scale or of a translation. */
static bool build_axes(joint_job *job, const gxs_curve curves[3], bool scale, gxs_g3d_joint *joint) {
    gxs_g3d_track *tracks = scale ? joint->scale : joint->translation;
    uint32_t constant_x = scale ? GXS_G3D_JOINT_CONSTANT_SX : GXS_G3D_JOINT_CONSTANT_TX;
    bool neutral = true;
    for (int axis = 0; axis < 3; axis++) {
        if (!gxs_round_track(job->arena, &curves[axis], job->frame_count, scale, scale, &tracks[axis], job->error)) {
            return false;
        }
        joint->flags |= tracks[axis].constant ? constant_x << axis : 0;
        neutral = neutral && tracks[axis].constant && tracks[axis].values[0] == (scale ? GXS_FX_ONE : 0);
    }
    if (neutral) {
        joint->flags |= scale ? GXS_G3D_JOINT_IDENTITY_S : GXS_G3D_JOINT_IDENTITY_T;
    }
    return true;
}

static bool build_each_joint(joint_job *job, const gxs_animation_draft *draft, gxs_g3d_joint *joints) {
    for (int i = 0; i < draft->node_count; i++) {
        const gxs_joint_draft *joint = &draft->joints[i];
        joints[i].flags = (uint32_t)i << GXS_G3D_JOINT_NODE_SHIFT;
        if (!build_axes(job, joint->translation, false, &joints[i]) ||
            !build_rotation(job, &joint->rotation, &joints[i]) || !build_axes(job, joint->scale, true, &joints[i])) {
            gxs_error_prefix(job->error, "node %d", i);
            return false;
        }
        joints[i].flags |= (joints[i].flags & IDENTITY_PARTS) == IDENTITY_PARTS ? GXS_G3D_JOINT_IDENTITY : 0;
    }
    return true;
}

bool gxs_build_joints(gxs_arena *arena, const gxs_animation_draft *draft, gxs_g3d_animation *animation,
                      gxs_error *error) {
    animation->node_count = draft->node_count;
    animation->joints = gxs_arena_alloc(arena, (size_t)draft->node_count, sizeof *animation->joints);
    joint_job *job = animation->joints ? calloc(1, sizeof *job) : NULL;
    if (!job) {
        return GXS_FAIL_MEMORY(error);
    }
    job->arena = arena;
    job->frame_count = draft->frame_count;
    job->error = error;
    bool ok = build_each_joint(job, draft, animation->joints);
    animation->pivot_count = (int)(job->pivots.items.size / sizeof *animation->pivots);
    animation->pivots = gxs_arena_take(arena, &job->pivots.items);
    animation->packed_rotation_count = (int)(job->packed.items.size / sizeof *animation->packed_rotations);
    animation->packed_rotations = gxs_arena_take(arena, &job->packed.items);
    free(job);
    return ok && ((animation->pivots && animation->packed_rotations) || GXS_FAIL_MEMORY(error));
}
