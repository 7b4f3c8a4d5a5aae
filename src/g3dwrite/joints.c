/* One animation of a JNT0 block. */
#include "g3dwrite/writer.h"

#include <string.h>

enum { PIVOTS_OFFSET = 12, PACKED_OFFSET = 16, NARROW_SAMPLES = 0x20000000, TRACKS_PER_JOINT = 7 };

/* The samples follow the joints, in runs of one kind. */
typedef enum { ROTATIONS, NARROW_SCALES, NARROW_TRANSLATIONS, WIDE_SCALES, WIDE_TRANSLATIONS, RUN_COUNT } sample_run;

/* A track whose samples are still to be written. */
typedef struct {
    const gxs_g3d_track *track;
    sample_run run;
    size_t offset_field;
    uint32_t offset; /* once it is written */
} pending_track;

typedef struct {
    gxs_g3d_writer *writer;
    pending_track tracks[GXS_G3D_MAX_ENTRIES * TRACKS_PER_JOINT];
    int track_count;
} joint_writer;

static void put_track(joint_writer *joints, const gxs_g3d_track *track, bool constant, sample_run run) {
    gxs_g3d_writer *writer = joints->writer;
    if (constant) {
        gxs_g3d_track first = *track;
        first.count = 1;
        gxs_g3d_put_samples(writer, &first, 4);
        return;
    }
    bool narrow = run == NARROW_SCALES || run == NARROW_TRANSLATIONS;
    gxs_buffer_u32(writer->out, gxs_g3d_timing_bits(writer, track) | (narrow ? NARROW_SAMPLES : 0));
    joints->tracks[joints->track_count++] = (pending_track){track, run, writer->out->size, 0};
    gxs_buffer_u32(writer->out, 0);
}

static void put_joint(joint_writer *joints, const gxs_g3d_joint *joint) {
    uint32_t flags = joint->flags;
    gxs_buffer_u32(joints->writer->out, flags);
    if (flags & GXS_G3D_JOINT_IDENTITY) {
        return;
    }
    for (int axis = 0; axis < 3 && !(flags & (GXS_G3D_JOINT_IDENTITY_T | GXS_G3D_JOINT_BASE_T)); axis++) {
        const gxs_g3d_track *track = &joint->translation[axis];
        put_track(joints, track, flags & GXS_G3D_JOINT_CONSTANT_TX << axis,
                  track->narrow ? NARROW_TRANSLATIONS : WIDE_TRANSLATIONS);
    }
    if (!(flags & (GXS_G3D_JOINT_IDENTITY_R | GXS_G3D_JOINT_BASE_R))) {
        put_track(joints, &joint->rotation, flags & GXS_G3D_JOINT_CONSTANT_R, ROTATIONS);
    }
    for (int axis = 0; axis < 3 && !(flags & (GXS_G3D_JOINT_IDENTITY_S | GXS_G3D_JOINT_BASE_S)); axis++) {
        const gxs_g3d_track *track = &joint->scale[axis];
        put_track(joints, track, flags & GXS_G3D_JOINT_CONSTANT_SX << axis,
                  track->narrow ? NARROW_SCALES : WIDE_SCALES);
    }
}

static void put_rotation_tables(gxs_g3d_writer *writer, const gxs_g3d_animation *animation, size_t start) {
    gxs_buffer *out = writer->out;
    gxs_g3d_mark32(writer, start + PIVOTS_OFFSET, start);
    for (int i = 0; i < animation->pivot_count; i++) {
        gxs_buffer_u16(out, animation->pivots[i].form);
        gxs_buffer_u16(out, (uint16_t)animation->pivots[i].a);
        gxs_buffer_u16(out, (uint16_t)animation->pivots[i].b);
    }
    gxs_buffer_align(out, 4);
    gxs_g3d_mark32(writer, start + PACKED_OFFSET, start);
    for (int i = 0; i < animation->packed_rotation_count; i++) {
        for (size_t word = 0; word < GXS_COUNT(animation->packed_rotations[i].words); word++) {
            gxs_buffer_u16(out, (uint16_t)animation->packed_rotations[i].words[word]);
        }
    }
    gxs_buffer_align(out, 4);
}

static bool same_samples(const gxs_g3d_track *a, const gxs_g3d_track *b) {
    size_t size = (size_t)a->count * sizeof *a->values;
    return a->count == b->count && memcmp(a->values, b->values, size) == 0 &&
           (!a->partners || memcmp(a->partners, b->partners, size) == 0);
}

/* Tracks with the same samples share them. */
static void put_pending(joint_writer *joints, pending_track *pending, size_t start) {
    gxs_buffer *out = joints->writer->out;
    const pending_track *twin = joints->tracks;
    while (twin < pending && !(twin->run == pending->run && same_samples(twin->track, pending->track))) {
        twin++;
    }
    pending->offset = twin < pending ? twin->offset : (uint32_t)(out->size - start);
    gxs_buffer_set_u32(out, pending->offset_field, pending->offset);
    if (twin == pending) {
        gxs_g3d_put_samples(joints->writer, pending->track, pending->run < WIDE_SCALES ? 2 : 4);
    }
}

static void put_runs(joint_writer *joints, size_t start) {
    for (sample_run run = 0; run < RUN_COUNT; run++) {
        for (int i = 0; i < joints->track_count; i++) {
            if (joints->tracks[i].run == run) {
                put_pending(joints, &joints->tracks[i], start);
            }
        }
        gxs_buffer_align(joints->writer->out, 4);
    }
}

void gxs_g3d_put_joint_animation(gxs_g3d_writer *writer, const gxs_g3d_animation *animation, size_t start) {
    gxs_buffer *out = writer->out;
    size_t count = gxs_g3d_fit(writer, (size_t)animation->node_count, GXS_G3D_MAX_ENTRIES, "the number of nodes");
    if (writer->failed) {
        return;
    }
    gxs_buffer_u16(out, (uint32_t)count);
    gxs_buffer_u32(out, animation->flags);
    gxs_buffer_extend(out, 8); /* the offsets of the rotation tables */
    size_t offsets = out->size;
    gxs_buffer_extend(out, 2 * count);
    gxs_buffer_align(out, 4);

    joint_writer joints = {.writer = writer};
    for (size_t i = 0; i < count; i++) {
        gxs_g3d_mark16(writer, offsets + 2 * i, start, "the offset of a joint");
        put_joint(&joints, &animation->joints[i]);
    }
    put_rotation_tables(writer, animation, start);
    put_runs(&joints, start);
}
