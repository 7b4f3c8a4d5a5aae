/* Sprite motions: reading their keys, and interpolating between them. */
#include "ninja/listing.h"
#include "ninja/objects.h"

#include <float.h>
#include <math.h>

static const struct {
    const char *name;
    uint32_t type_bits;
    gxs_ninja_data keys;
    size_t key_words;
    int width;
} track_kinds[GXS_NINJA_TRACK_COUNT] = {
    [GXS_NINJA_TRACK_POSITION] = {"position", MOTION_POSITION, DATA_POSITION_KEYS, POSITION_KEY_WORDS, 3},
    [GXS_NINJA_TRACK_ANGLE] = {"angle", MOTION_ANGLE, DATA_ANGLE_KEYS, ANGLE_KEY_WORDS, 1},
    [GXS_NINJA_TRACK_SCALE] = {"scale", MOTION_SCALE, DATA_SCALE_KEYS, SCALE_KEY_WORDS, 2},
    /* The format defines this as bit 9, and its examples set bit 8. */
    [GXS_NINJA_TRACK_COLOR] = {"color", MOTION_COLOR | MOTION_COLOR >> 1, DATA_COLOR_KEYS, COLOR_KEY_WORDS, 4},
};

const char *gxs_ninja_track_name(gxs_ninja_track_kind kind) {
    return track_kinds[kind].name;
}

int gxs_ninja_track_width(gxs_ninja_track_kind kind) {
    return track_kinds[kind].width;
}

/* ---- Reading */

static bool read_key(const gxs_ninja_memory *memory, size_t at, gxs_ninja_track_kind kind, gxs_ninja_key *key) {
    key->frame = gxs_ninja_word(memory, at);
    key->place = gxs_ninja_place_of(memory, at);
    uint32_t word = gxs_ninja_word(memory, at + 1);
    if (kind == GXS_NINJA_TRACK_ANGLE) {
        key->value[0] = (int32_t)word;
        return true;
    }
    float numbers[GXS_COUNT(key->value)] = {0};
    bool is_color = kind == GXS_NINJA_TRACK_COLOR;
    if (!is_color && !gxs_ninja_read_floats(memory, at + 1, track_kinds[kind].width, "the key", numbers)) {
        return false;
    }
    for (int i = 0; i < (int)GXS_COUNT(numbers); i++) {
        key->value[i] = is_color ? (double)argb_channel(word, i) : numbers[i];
    }
    return true;
}

static bool read_track(const gxs_ninja_memory *memory, size_t pointer, size_t count, gxs_ninja_track_kind kind,
                       gxs_ninja_track *track) {
    bool is_null = memory->tags[pointer].target == DATA_NONE && gxs_ninja_word(memory, pointer) == 0;
    track->count = is_null ? 0 : count;
    size_t at;
    if (!gxs_ninja_follow_array(memory, pointer, track_kinds[kind].keys, &track->count, track_kinds[kind].key_words,
                                &at)) {
        return false;
    }
    gxs_ninja_key *keys = gxs_ninja_allocate(memory, track->count, sizeof *keys);
    track->keys = keys;
    for (size_t i = 0; keys && i < track->count; i++, at += track_kinds[kind].key_words) {
        if (!read_key(memory, at, kind, &keys[i])) {
            return false;
        }
        if (i > 0 && keys[i].frame <= keys[i - 1].frame) {
            return FAIL_AT_WORD(memory, at, "the key of frame %lu comes after that of frame %lu",
                                (unsigned long)keys[i].frame, (unsigned long)keys[i - 1].frame);
        }
    }
    return keys != NULL;
}

/* How many tracks the type and the interpolation word, at `index`, agree on. */
static bool count_tracks(const gxs_ninja_memory *memory, size_t index, size_t *count) {
    uint32_t word = gxs_ninja_word(memory, index);
    unsigned unknown = word & LOW_HALF;
    for (int kind = 0; kind < GXS_NINJA_TRACK_COUNT; kind++) {
        *count += (unknown & track_kinds[kind].type_bits) != 0;
        unknown &= ~track_kinds[kind].type_bits;
    }
    if (unknown) {
        return FAIL_AT_WORD(memory, index, "the motion type has bits that no sprite motion has: 0x%04X", unknown);
    }
    size_t stated = word >> HALF_BITS & INTERPOLATION_TRACK_COUNT; /* 0 in the format's own examples */
    return stated == 0 || stated == *count ||
           FAIL_AT_WORD(memory, index, "the motion type names %zu tracks, but the interpolation word counts %zu",
                        *count, stated);
}

bool gxs_ninja_read_motion(const gxs_ninja_memory *memory, size_t top, gxs_ninja_motion *motion) {
    uint32_t word = gxs_ninja_word(memory, top + MOTION_TYPE_INTERPOLATION);
    uint32_t method = word >> HALF_BITS & INTERPOLATION_METHOD;
    motion->frame_count = gxs_ninja_word(memory, top + MOTION_FRAME_COUNT);
    motion->interpolation = method == INTERPOLATION_SPLINE ? GXS_NINJA_SPLINE : GXS_NINJA_LINEAR;
    if (method & INTERPOLATION_USER) {
        WARN_AT_WORD(memory, top + MOTION_TYPE_INTERPOLATION,
                     "the motion is interpolated by a function of the game's own; it is played as linear");
    }

    /* The motion data are a pointer for each track, and then a count of keys for each. */
    size_t count = 0;
    size_t pointer;
    if (!count_tracks(memory, top + MOTION_TYPE_INTERPOLATION, &count) ||
        !gxs_ninja_follow_array(memory, top + MOTION_TRACKS, DATA_TRACKS, &count, 2, &pointer)) {
        return false;
    }
    if (memory->loader->file.is_text && count > 0 && memory->tags[top + MOTION_TRACKS].end != pointer + 2 * count) {
        return FAIL_AT_WORD(memory, top + MOTION_TRACKS, "the motion type names %zu tracks, but its data have more",
                            count);
    }
    for (gxs_ninja_track_kind kind = 0; kind < GXS_NINJA_TRACK_COUNT; kind++) {
        if (word & track_kinds[kind].type_bits) {
            if (!read_track(memory, pointer, gxs_ninja_word(memory, pointer + count), kind, &motion->tracks[kind])) {
                return false;
            }
            pointer++;
        }
    }
    return true;
}

/* ---- Playing */

/* The last key at or before `frame`, or else the first. */
static size_t find_key(const gxs_ninja_track *track, uint32_t frame) {
    size_t low = 0;
    size_t high = track->count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (track->keys[middle].frame <= frame) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Catmull-Rom: the slope at a key is that of the line through its neighbours. */
static double slope_at(const gxs_ninja_track *track, size_t index, int component) {
    const gxs_ninja_key *before = &track->keys[index > 0 ? index - 1 : index];
    const gxs_ninja_key *after = &track->keys[index + 1 < track->count ? index + 1 : index];
    return (after->value[component] - before->value[component]) / (after->frame - before->frame);
}

static double sample(const gxs_ninja_motion *motion, gxs_ninja_track_kind kind, uint32_t frame, int component) {
    const gxs_ninja_track *track = &motion->tracks[kind];
    size_t index = find_key(track, frame);
    const gxs_ninja_key *from = &track->keys[index];
    if (frame <= from->frame || index + 1 == track->count) {
        return from->value[component];
    }
    double span = from[1].frame - from->frame;
    double rise = from[1].value[component] - from->value[component];
    double value = from->value[component] + rise * (frame - from->frame) / span;
    if (motion->interpolation == GXS_NINJA_SPLINE) {
        /* A Hermite curve, written as how far it bows away from the straight line. */
        double t = (frame - from->frame) / span;
        double leaving = slope_at(track, index, component) * span - rise;
        double arriving = slope_at(track, index + 1, component) * span - rise;
        value += t * (1 - t) * ((1 - t) * leaving - t * arriving);
    }
    return value;
}

static double clamp(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

static void sample_floats(const gxs_ninja_motion *motion, gxs_ninja_track_kind kind, uint32_t frame, float *out) {
    for (int i = 0; motion->tracks[kind].count > 0 && i < track_kinds[kind].width; i++) {
        out[i] = (float)clamp(sample(motion, kind, frame, i), -FLT_MAX, FLT_MAX);
    }
}

void gxs_ninja_apply_motion(const gxs_ninja_motion *motion, uint32_t frame, gxs_ninja_placement *placement) {
    frame = motion->frame_count > 0 ? frame % motion->frame_count : 0;
    sample_floats(motion, GXS_NINJA_TRACK_POSITION, frame, placement->position);
    sample_floats(motion, GXS_NINJA_TRACK_SCALE, frame, placement->scale);
    if (motion->tracks[GXS_NINJA_TRACK_ANGLE].count > 0) {
        double angle = round(sample(motion, GXS_NINJA_TRACK_ANGLE, frame, 0));
        placement->angle = (int32_t)clamp(angle, INT32_MIN, INT32_MAX);
    }
    for (int i = 0; motion->tracks[GXS_NINJA_TRACK_COLOR].count > 0 && i < (int)GXS_COUNT(placement->diffuse); i++) {
        placement->diffuse[i] = (float)clamp(sample(motion, GXS_NINJA_TRACK_COLOR, frame, i) / UINT8_MAX, 0, 1);
    }
}
