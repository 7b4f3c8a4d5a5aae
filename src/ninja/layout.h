/* The format's structures as they lie in a Dreamcast's memory: the index of each member, in little-endian words. */
#ifndef GXS_NINJA_LAYOUT_H
#define GXS_NINJA_LAYOUT_H

#include "gxscope/ninja.h"

#include <string.h>

enum { WORD_SIZE = 4, WORD_BITS = 32, HALF_BITS = 16, LOW_HALF = 0xFFFF };

/* NJS_TEXLIST and NJS_TEXNAME */
enum { TEXLIST_TEXTURES, TEXLIST_COUNT, TEXLIST_WORDS };
enum { TEXNAME_NAME, TEXNAME_ATTRIBUTES, TEXNAME_ADDRESS, TEXNAME_WORDS };

/* NJS_CELL. Two words hold a pair of halves, the first-named in the low one. */
enum {
    CELL_TEXTURE_ATTRIBUTES = 0,
    CELL_OFFSET = 1,
    CELL_SIZE = 3,
    CELL_ANGLE_PRIORITY = 5,
    CELL_CENTER = 6,
    CELL_COLORS = 8,
    CELL_UV = 12,
    CELL_WORDS = 16,
};

/* NJS_CELL_SPRITE */
enum {
    SPRITE_CELLS = 0,
    SPRITE_CELL_COUNT = 1,
    SPRITE_POSITION = 2,
    SPRITE_ANGLE = 5,
    SPRITE_SCALE = 6,
    SPRITE_DIFFUSE = 8,
    SPRITE_SPECULAR = 12,
    SPRITE_WORDS = 16,
};

/* NJS_CELL_STREAM */
enum { STREAM_CHUNKS, STREAM_CURRENT, STREAM_TIME_OFFSET, STREAM_TIME_MAX, STREAM_WORDS };

/* NJS_MOTION, and the keys NJS_MKEY_F, _A1, _F2 and _UI32 */
enum { MOTION_TRACKS, MOTION_FRAME_COUNT, MOTION_TYPE_INTERPOLATION, MOTION_WORDS };
enum { POSITION_KEY_WORDS = 4, ANGLE_KEY_WORDS = 2, SCALE_KEY_WORDS = 3, COLOR_KEY_WORDS = 2 };
enum { MOTION_POSITION = 1 << 0, MOTION_ANGLE = 1 << 1, MOTION_SCALE = 1 << 2, MOTION_COLOR = 1 << 9 };
enum {
    INTERPOLATION_TRACK_COUNT = 0x0F,
    INTERPOLATION_METHOD = 0xC0,
    INTERPOLATION_LINEAR = 0x00,
    INTERPOLATION_SPLINE = 0x40,
    INTERPOLATION_USER = 0x80,
};

/* The head of a chunk has its type above this bit. */
enum { CHUNK_TYPE_SHIFT = 28 };

/* The blocks that a cell chunk may hold, as its head flags them. */
enum {
    BLOCK_TEXTURE = 0x80,
    BLOCK_MOTION = 0x40,
    BLOCK_PRIORITY = 0x20,
    BLOCK_CENTER = 0x10,
    BLOCK_COLORS = 0x08,
    BLOCK_UV = 0x04,
    ALL_BLOCKS = 0xFC,
};

enum {
    BLEND_FACTORS = GXS_NINJA_FACTOR_MASK << GXS_NINJA_SOURCE_SHIFT | GXS_NINJA_FACTOR_MASK
                                                                          << GXS_NINJA_DESTINATION_SHIFT,
};

static inline gxs_ninja_factor source_factor(uint32_t attributes) {
    return (gxs_ninja_factor)(attributes >> GXS_NINJA_SOURCE_SHIFT & GXS_NINJA_FACTOR_MASK);
}

static inline gxs_ninja_factor destination_factor(uint32_t attributes) {
    return (gxs_ninja_factor)(attributes >> GXS_NINJA_DESTINATION_SHIFT & GXS_NINJA_FACTOR_MASK);
}

static inline float word_to_float(uint32_t word) {
    float value;
    memcpy(&value, &word, sizeof value);
    return value;
}

static inline uint32_t float_to_word(float value) {
    uint32_t word;
    memcpy(&word, &value, sizeof word);
    return word;
}

/* Channel 0 to 3 of 0xAARRGGBB. */
static inline uint32_t argb_channel(uint32_t color, int channel) {
    return color >> (24 - 8 * channel) & 0xFF;
}

#endif
