/* One animation, of any of the five kinds. */
#include "g3d/parser.h"

enum { MAX_JOINTS = 256, PIVOT_SIZE = 6, PACKED_ROTATION_SIZE = 10, TAG_SIZE = 4 };

/* The word that describes a track. The step is the same everywhere; the rest differs by kind. */
#define TRACK_STEP ((gxs_field)GXS_FIELD(30, 2))
#define TRACK_LAST_INTERPOLATED ((gxs_field)GXS_FIELD(16, 13))
enum { JOINT_NARROW = 0x20000000, MATERIAL_CONSTANT = 0x20000000, SRT_NARROW = 0x10000000 };

typedef enum { U8, U16, S16, S32 } sample_type;

typedef struct {
    gxs_g3d_parser *parser;
    gxs_reader *in;
    gxs_g3d_animation *animation;
} animation_reader;

/* ---- Tracks */

static int32_t read_value(gxs_reader *in, sample_type type) {
    const char *what = "an animation's samples";
    switch (type) {
    case U8:
        return gxs_read_u8(in, what);
    case U16:
        return gxs_read_u16(in, what);
    case S16:
        return gxs_read_s16(in, what);
    default:
        return gxs_read_s32(in, what);
    }
}

/* Reads `track->count` samples from where the reader is. */
static void read_samples(animation_reader *r, gxs_g3d_track *track, sample_type type, bool paired) {
    track->values = gxs_g3d_allocate(r->parser, &track->count, sizeof *track->values);
    if (paired) {
        track->partners = gxs_g3d_allocate(r->parser, &track->count, sizeof *track->partners);
    }
    for (int i = 0; i < track->count; i++) {
        track->values[i] = read_value(r->in, type);
        if (paired) {
            track->partners[i] = read_value(r->in, type);
        }
    }
}

static gxs_g3d_track describe_track(const gxs_g3d_animation *animation, uint32_t word, uint32_t last, bool constant) {
    static const int steps[] = {1, 2, 4, 2};
    gxs_g3d_track track = {
        .constant = constant, .step = steps[gxs_get(word, TRACK_STEP)], .last_interpolated = (int)last, .count = 1};
    int frames = animation->frame_count;
    if (constant || frames == 0) {
        return track;
    }
    if (track.step == 1) {
        track.count = frames;
    } else if (track.last_interpolated < frames) {
        track.count = track.last_interpolated / track.step + frames - track.last_interpolated;
    } else {
        track.count = (frames + track.step - 2) / track.step + 1;
    }
    return track;
}

/* Reads samples at an offset from the animation's start, and comes back. */
static void read_samples_at(animation_reader *r, uint32_t offset, gxs_g3d_track *track, sample_type type, bool paired) {
    size_t resume = r->in->offset;
    gxs_reader_seek(r->in, (uint64_t)r->animation->offset + offset, "an animation's samples");
    read_samples(r, track, type, paired);
    r->in->offset = resume;
}

/* ---- Joints */

typedef enum { TRANSLATION, ROTATION, SCALE } joint_part;

static gxs_g3d_track read_joint_track(animation_reader *r, joint_part part, bool constant) {
    if (constant) {
        gxs_g3d_track track = describe_track(r->animation, 0, 0, true);
        read_samples(r, &track, S32, part == SCALE);
        return track;
    }
    uint32_t word = gxs_read_u32(r->in, "a joint's track");
    uint32_t offset = gxs_read_u32(r->in, "a joint's track");
    gxs_g3d_track track = describe_track(r->animation, word, gxs_get(word, TRACK_LAST_INTERPOLATED), false);
    track.narrow = part != ROTATION && (word & JOINT_NARROW);
    sample_type number = track.narrow ? S16 : S32;
    read_samples_at(r, offset, &track, part == ROTATION ? U16 : number, part == SCALE);
    return track;
}

/* The tables of rotations have no stored size: each reaches as far as some track uses it. */
static void count_rotations(gxs_g3d_animation *animation, gxs_g3d_track *track) {
    for (int i = 0; i < track->count; i++) {
        track->values[i] &= UINT16_MAX;
        int index = track->values[i] & ~GXS_G3D_ROTATION_IS_PIVOT;
        int *count = index == track->values[i] ? &animation->packed_rotation_count : &animation->pivot_count;
        if (index >= *count) {
            *count = index + 1;
        }
    }
}

static void read_joint(animation_reader *r, gxs_g3d_joint *joint) {
    joint->offset = (uint32_t)r->in->offset;
    uint32_t flags = joint->flags = gxs_read_u32(r->in, "a joint");
    if (flags & GXS_G3D_JOINT_IDENTITY) {
        return;
    }
    for (int i = 0; i < 3 && !(flags & (GXS_G3D_JOINT_IDENTITY_T | GXS_G3D_JOINT_BASE_T)); i++) {
        joint->translation[i] = read_joint_track(r, TRANSLATION, flags & (GXS_G3D_JOINT_CONSTANT_TX << i));
    }
    if (!(flags & (GXS_G3D_JOINT_IDENTITY_R | GXS_G3D_JOINT_BASE_R))) {
        joint->rotation = read_joint_track(r, ROTATION, flags & GXS_G3D_JOINT_CONSTANT_R);
        count_rotations(r->animation, &joint->rotation);
    }
    for (int i = 0; i < 3 && !(flags & (GXS_G3D_JOINT_IDENTITY_S | GXS_G3D_JOINT_BASE_S)); i++) {
        joint->scale[i] = read_joint_track(r, SCALE, flags & (GXS_G3D_JOINT_CONSTANT_SX << i));
    }
}

static void read_rotation_tables(animation_reader *r, uint64_t pivots_offset, uint64_t packed_offset) {
    const char *what = "a table of rotations";
    gxs_g3d_animation *a = r->animation;
    const uint8_t *bytes = gxs_g3d_read_span(r->in, pivots_offset, (uint64_t)a->pivot_count * PIVOT_SIZE, what).data;
    a->pivots = gxs_g3d_allocate(r->parser, &a->pivot_count, sizeof *a->pivots);
    for (int i = 0; i < a->pivot_count; i++, bytes += PIVOT_SIZE) {
        a->pivots[i] =
            (gxs_g3d_pivot){gxs_load_u16(bytes), (int16_t)gxs_load_u16(bytes + 2), (int16_t)gxs_load_u16(bytes + 4)};
    }
    uint64_t size = (uint64_t)a->packed_rotation_count * PACKED_ROTATION_SIZE;
    bytes = gxs_g3d_read_span(r->in, packed_offset, size, what).data;
    a->packed_rotations = gxs_g3d_allocate(r->parser, &a->packed_rotation_count, sizeof *a->packed_rotations);
    for (int i = 0; i < a->packed_rotation_count; i++) {
        for (int word = 0; word < 5; word++, bytes += 2) {
            a->packed_rotations[i].words[word] = (int16_t)gxs_load_u16(bytes);
        }
    }
}

static void read_joint_animation(animation_reader *r) {
    const char *what = "a joint animation";
    gxs_g3d_animation *a = r->animation;
    a->node_count = gxs_read_u16(r->in, what);
    if (a->node_count > MAX_JOINTS) {
        gxs_reader_fail(r->in, r->in->offset - 2, "%d nodes are more than a model can have", a->node_count);
    }
    a->flags = gxs_read_u32(r->in, what);
    uint64_t pivots = (uint64_t)a->offset + gxs_read_u32(r->in, what);
    uint64_t packed = (uint64_t)a->offset + gxs_read_u32(r->in, what);
    const uint8_t *offsets = gxs_read_bytes(r->in, 2 * (uint64_t)a->node_count, "the list of joints");
    a->joints = gxs_g3d_allocate(r->parser, &a->node_count, sizeof *a->joints);
    for (int i = 0; i < a->node_count; i++) {
        gxs_reader_seek(r->in, a->offset + gxs_load_u16(offsets + 2 * i), "a joint");
        read_joint(r, &a->joints[i]);
    }
    read_rotation_tables(r, pivots, packed);
}

static void read_visibility_animation(animation_reader *r) {
    const char *what = "a visibility animation";
    gxs_g3d_animation *a = r->animation;
    a->node_count = gxs_read_u16(r->in, what);
    gxs_read_u32(r->in, what); /* its size, and padding */
    uint64_t bits = (uint64_t)a->node_count * (uint64_t)a->frame_count;
    a->visibility = gxs_g3d_read_span(r->in, r->in->offset, (bits + 7) / 8, what);
}

/* ---- Materials */

static void read_color_target(animation_reader *r, gxs_g3d_target *target) {
    for (int i = 0; i < GXS_G3D_MATERIAL_TRACKS; i++) {
        uint32_t place = (uint32_t)r->in->offset - r->animation->offset; /* a constant is the word's low half */
        uint32_t word = gxs_read_u32(r->in, "a colour track");
        gxs_g3d_track *track = &target->tracks[i];
        *track = describe_track(r->animation, word, gxs_get(word, TRACK_LAST_INTERPOLATED), word & MATERIAL_CONSTANT);
        read_samples_at(r, track->constant ? place : gxs_get(word, GXS_LOW_HALF), track, i == GXS_G3D_ALPHA ? U8 : U16,
                        false);
    }
}

static void read_srt_target(animation_reader *r, gxs_g3d_target *target) {
    for (int i = 0; i < GXS_G3D_MATERIAL_TRACKS; i++) {
        uint32_t word = gxs_read_u32(r->in, "a texture track");
        gxs_g3d_track *track = &target->tracks[i];
        *track = describe_track(r->animation, word, gxs_get(word, GXS_LOW_HALF), word & MATERIAL_CONSTANT);
        track->narrow = word & SRT_NARROW;
        bool rotation = i == GXS_G3D_ROTATION;
        if (track->constant) {
            read_samples(r, track, rotation ? S16 : S32, rotation);
        } else {
            uint32_t offset = gxs_read_u32(r->in, "a texture track");
            read_samples_at(r, offset, track, rotation || track->narrow ? S16 : S32, rotation);
        }
    }
}

static void read_pattern_target(animation_reader *r, gxs_g3d_target *target) {
    const char *what = "the keys of a texture pattern";
    target->key_count = gxs_read_u16(r->in, what);
    target->flags = gxs_read_u16(r->in, what);
    target->keys_per_frame = gxs_read_s16(r->in, what);
    gxs_reader_seek(r->in, r->animation->offset + gxs_read_u16(r->in, what), what);
    target->keys = gxs_g3d_allocate(r->parser, &target->key_count, sizeof *target->keys);
    for (int i = 0; i < target->key_count; i++) {
        target->keys[i].frame = gxs_read_u16(r->in, what);
        target->keys[i].texture = gxs_read_u8(r->in, what);
        target->keys[i].palette = gxs_read_u8(r->in, what);
    }
}

static void read_targets(animation_reader *r, uint32_t entry_size,
                         void (*read_target)(animation_reader *, gxs_g3d_target *)) {
    gxs_g3d_animation *a = r->animation;
    gxs_g3d_dictionary names =
        gxs_g3d_read_dictionary(r->parser, r->in->offset, entry_size, "an animation's material dictionary");
    a->target_tree = names.tree;
    a->target_count = names.count;
    a->targets = gxs_g3d_allocate(r->parser, &a->target_count, sizeof *a->targets);
    for (int i = 0; i < a->target_count; i++) {
        a->targets[i].offset = gxs_g3d_open_entry(r->parser, &names, i, &a->targets[i].name);
        read_target(r, &a->targets[i]);
    }
}

static gxs_g3d_name *read_names(animation_reader *r, uint32_t offset, int *count) {
    const char *what = "the names of a texture pattern";
    gxs_g3d_name *names = gxs_g3d_allocate(r->parser, count, sizeof *names);
    for (int i = 0; i < *count; i++) {
        gxs_reader_seek(r->in, r->animation->offset + offset + (uint32_t)i * GXS_G3D_NAME_SIZE, what);
        gxs_g3d_read_name(r->in, &names[i], what);
    }
    return names;
}

static void read_pattern_animation(animation_reader *r) {
    const char *what = "a texture pattern animation";
    gxs_g3d_animation *a = r->animation;
    a->texture_name_count = gxs_read_u8(r->in, what);
    a->palette_name_count = gxs_read_u8(r->in, what);
    uint32_t textures = gxs_read_u16(r->in, what);
    uint32_t palettes = gxs_read_u16(r->in, what);
    read_targets(r, 8, read_pattern_target);
    a->texture_names = read_names(r, textures, &a->texture_name_count);
    a->palette_names = read_names(r, palettes, &a->palette_name_count);
}

void gxs_g3d_read_animation(gxs_g3d_parser *parser, gxs_g3d_animation *animation) {
    const char *what = "an animation's header";
    animation_reader r = {parser, &parser->in, animation};
    gxs_read_bytes(r.in, TAG_SIZE, what);
    animation->frame_count = gxs_read_u16(r.in, what);
    switch (animation->kind) {
    case GXS_G3D_JOINT:
        read_joint_animation(&r);
        break;
    case GXS_G3D_VISIBILITY:
        read_visibility_animation(&r);
        break;
    case GXS_G3D_COLOR:
        animation->flags = gxs_read_u16(r.in, what);
        read_targets(&r, 4 * GXS_G3D_MATERIAL_TRACKS, read_color_target);
        break;
    case GXS_G3D_SRT:
        animation->flags = gxs_read_u8(r.in, what);
        animation->texmtx_mode = gxs_read_u8(r.in, what);
        read_targets(&r, 8 * GXS_G3D_MATERIAL_TRACKS, read_srt_target);
        break;
    default:
        read_pattern_animation(&r);
    }
}
