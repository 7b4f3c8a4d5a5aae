/* Ninja2 CellSprite files: texture lists, sprites, cell streams and sprite motions.
 *
 * The text forms (nat, spa, csa, nam) and the binary ones (njt, spj, csj, njm, nj) are read into one model.
 * sprite.h animates and draws it. Lengths are pixels, with y downward; a turn is 65536, clockwise. */
#ifndef GXSCOPE_NINJA_H
#define GXSCOPE_NINJA_H

#include "gxscope/base.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    GXS_NINJA_MAX_FILE_SIZE = 16 << 20,
    GXS_NINJA_MAX_WORDS = 1 << 20, /* of the arrays that a file refers to, counted at each reference */
    GXS_NINJA_MAX_OBJECTS = 256,   /* of each kind in a file, and of the streams that play together */
    GXS_NINJA_MAX_CELLS = 4096,    /* of a sprite */
    GXS_NINJA_MAX_TEXTURES = 1024, /* of a file */
    GXS_NINJA_MAX_NAME = 255,
    GXS_NINJA_TURN = 65536,
    GXS_NINJA_NONE = -1,
};

typedef struct {
    uint32_t line;   /* in a text file, from 1; 0 in a binary file */
    uint32_t offset; /* in a binary file */
} gxs_ninja_place;

/* ---- Texture lists */

typedef struct {
    const char *name; /* of its file, as a rule without the extension */
    int bank;         /* of its palette, or GXS_NINJA_NONE */
} gxs_ninja_texture;

typedef struct {
    const char *name;
    const gxs_ninja_texture *textures;
    size_t count;
} gxs_ninja_texlist;

/* ---- Sprites */

/* The low byte of a cell's attributes. */
enum gxs_ninja_flag {
    GXS_NINJA_REPEAT = 1 << 1,
    GXS_NINJA_HIDDEN = 1 << 2,
    GXS_NINJA_FLIP_V = 1 << 3,
    GXS_NINJA_FLIP_H = 1 << 4,
    GXS_NINJA_PUNCH_THROUGH = 1 << 5,
    GXS_NINJA_USE_ALPHA = 1 << 6,
    GXS_NINJA_VERTEX_COLORS = 1 << 7,
};

/* What the source or the destination is multiplied by in blending. */
typedef enum {
    GXS_NINJA_ZERO,
    GXS_NINJA_ONE,
    GXS_NINJA_OTHER_COLOR,
    GXS_NINJA_INVERSE_OTHER_COLOR,
    GXS_NINJA_SOURCE_ALPHA,
    GXS_NINJA_INVERSE_SOURCE_ALPHA,
    GXS_NINJA_DESTINATION_ALPHA,
    GXS_NINJA_INVERSE_DESTINATION_ALPHA,
} gxs_ninja_factor;

/* Where the attributes hold the two factors, of 3 bits each. */
enum { GXS_NINJA_SOURCE_SHIFT = 11, GXS_NINJA_DESTINATION_SHIFT = 8, GXS_NINJA_FACTOR_MASK = 7 };

typedef struct {
    int16_t texture; /* in the texture list; negative for none */
    uint16_t attributes;
    float offset[2]; /* of the centre, from the sprite's origin */
    float size[2];
    int16_t angle;
    int16_t priority;   /* the greater is in front */
    float center[2];    /* as a fraction of the size */
    uint32_t colors[4]; /* 0xAARRGGBB, clockwise from the top left */
    float uv[2][2];     /* of the top left and the bottom right corner */
    gxs_ninja_place place;
} gxs_ninja_cell;

/* The part of a sprite that a motion drives. */
typedef struct {
    float position[3]; /* x, y and priority */
    int32_t angle;
    float scale[2];
    float diffuse[4]; /* alpha, red, green and blue, from 0 to 1 */
} gxs_ninja_placement;

typedef struct {
    const char *name;
    const gxs_ninja_cell *cells;
    size_t cell_count;
    gxs_ninja_placement placement;
    float specular[4]; /* exponent, red, green and blue */
} gxs_ninja_sprite;

/* ---- Cell streams */

typedef enum {
    GXS_NINJA_CHUNK_END = 0,
    GXS_NINJA_CHUNK_TIME = 1,
    GXS_NINJA_CHUNK_CELL = 2,
    GXS_NINJA_CHUNK_TEXTURE = 3,
    GXS_NINJA_CHUNK_ATTRIBUTES = 4,
    GXS_NINJA_CHUNK_ANGLE = 5,
    GXS_NINJA_CHUNK_PRIORITY = 6,
    GXS_NINJA_CHUNK_EVENT = 7,
    GXS_NINJA_CHUNK_BURST = 14,      /* copies words to an address among all the cells */
    GXS_NINJA_CHUNK_CELL_BURST = 15, /* copies words into one cell */
} gxs_ninja_chunk_type;

typedef struct {
    gxs_ninja_chunk_type type;
    gxs_ninja_place place;
    uint32_t head;        /* its first word */
    const uint32_t *data; /* the words after that */
    size_t data_count;
    int32_t time; /* of the time stamp that it is, or stands under */
    int cell;     /* the first that it writes, or GXS_NINJA_NONE */
    int event;    /* a user event's ID, or GXS_NINJA_NONE */
} gxs_ninja_chunk;

typedef struct {
    const char *name;
    const gxs_ninja_chunk *chunks; /* in order of time; the last is GXS_NINJA_CHUNK_END */
    size_t chunk_count;
    int32_t time_offset, time_max;
} gxs_ninja_stream;

/* ---- Sprite motions */

typedef enum {
    GXS_NINJA_TRACK_POSITION, /* x, y, priority */
    GXS_NINJA_TRACK_ANGLE,
    GXS_NINJA_TRACK_SCALE, /* x, y */
    GXS_NINJA_TRACK_COLOR, /* alpha, red, green and blue, from 0 to 255 */
    GXS_NINJA_TRACK_COUNT,
} gxs_ninja_track_kind;

typedef enum { GXS_NINJA_LINEAR, GXS_NINJA_SPLINE } gxs_ninja_interpolation;

typedef struct {
    uint32_t frame;
    double value[4];
    gxs_ninja_place place;
} gxs_ninja_key;

typedef struct {
    const gxs_ninja_key *keys; /* in rising order of frame */
    size_t count;              /* 0 if the motion leaves this to the sprite */
} gxs_ninja_track;

typedef struct {
    const char *name;
    uint32_t frame_count;
    gxs_ninja_interpolation interpolation;
    gxs_ninja_track tracks[GXS_NINJA_TRACK_COUNT];
} gxs_ninja_motion;

/* ---- Files */

/* Binary files name nothing, so there the objects are called texlist0, sprite0, stream0, motion0 and so on. */
typedef struct {
    const char *name;
    bool is_text;
    const gxs_ninja_texlist *texlists;
    const gxs_ninja_sprite *sprites;
    const gxs_ninja_stream *streams;
    const gxs_ninja_motion *motions;
    size_t texlist_count, sprite_count, stream_count, motion_count;
    size_t texture_count; /* of all its lists */
} gxs_ninja_file;

/* Whether the bytes claim to be such a file, text or binary. */
bool gxs_ninja_detect(gxs_bytes bytes);

/* The result does not refer to `bytes`. `name` is for messages. */
gxs_ninja_file *gxs_ninja_read(const char *name, gxs_bytes bytes, gxs_notes *notes, gxs_error *error);
void gxs_ninja_free(gxs_ninja_file *file);

/* Sets the members of `placement` that the motion has keys for. The motion loops. */
void gxs_ninja_apply_motion(const gxs_ninja_motion *motion, uint32_t frame, gxs_ninja_placement *placement);

/* ---- Listings */

/* The format's own short name: "CC_TS", "CBC_AD". */
const char *gxs_ninja_chunk_name(gxs_ninja_chunk_type type);

/* What a track is called. */
const char *gxs_ninja_track_name(gxs_ninja_track_kind kind);

#ifdef __cplusplus
}
#endif
#endif
