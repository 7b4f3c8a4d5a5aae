/* What the engine tells an observer: each command, vertex, polygon, fragment and pixel, and why it dropped one.
 * Events are valid only during the call. An observer may inspect the engine but not drive it. */
#ifndef GXSCOPE_OBSERVER_H
#define GXSCOPE_OBSERVER_H

#include "gxscope/gx.h"

#ifdef __cplusplus
extern "C" {
#endif

#define GXS_NO_OFFSET UINT32_MAX
enum { GXS_NO_INDEX = -1 };

/* Where a write came from. The engine only carries it along. */
typedef struct {
    uint32_t offset;     /* of the word in its file, or GXS_NO_OFFSET */
    uint32_t sbc_offset; /* of the SBC command that sent it, or GXS_NO_OFFSET */
    uint32_t line;       /* in a text file, from 1; otherwise 0 */
    int16_t model;       /* which of the things that share the frame; these four may be GXS_NO_INDEX */
    int16_t node, material, shape;
} gxs_origin;

/* The origin of a write that belongs to no file, such as the scene's set-up. */
static inline gxs_origin gxs_no_origin(void) {
    gxs_origin none = {GXS_NO_OFFSET, GXS_NO_OFFSET, 0, GXS_NO_INDEX, GXS_NO_INDEX, GXS_NO_INDEX, GXS_NO_INDEX};
    return none;
}

/* As the rendering engine has it: 6 bits of each colour, 5 of alpha. */
typedef struct {
    uint8_t r, g, b, a;
} gxs_color;

/* ---- Geometry */

typedef struct {
    uint8_t opcode;
    const uint32_t *params; /* gxs_command_param_count(opcode) of them */
    gxs_origin origin;      /* of its first parameter, or of its opcode's word if it has none */
    uint64_t start;         /* the clock when its first entry was taken */
    uint32_t cycles;        /* until the engine was ready for the next command */
    uint32_t stall_cycles;  /* the part of `cycles` that it waited for the pipelines */
} gxs_command_event;

typedef struct {
    int16_t model[3];    /* as the list gave it */
    gxs_fx32 clip[4];    /* x, y, z, w */
    uint16_t color;      /* RGB15 */
    int16_t texcoord[2]; /* after the texture matrix */
} gxs_vertex;

/* A corner of a stored polygon. */
typedef struct {
    int16_t x, y;      /* on the screen */
    int16_t s, t;      /* 12.4 texels */
    uint16_t color[3]; /* 9 bits */
    uint16_t w;        /* normalised with the polygon's other corners */
    int32_t depth;     /* 24 bits */
} gxs_corner;

typedef struct {
    uint32_t attributes, texture; /* POLYGON_ATTR and TEXIMAGE_PARAM */
    uint16_t palette_base;
    uint16_t index; /* in polygon RAM */
    uint8_t corner_count;
    uint8_t top, bottom; /* it is on the lines top <= y < bottom, or on `top` alone if they are equal */
    bool back_facing;
    bool w_buffered;
    bool translucent;  /* sorted with the translucent polygons */
    bool is_void;      /* takes up RAM, but is never drawn: a corner has w = 0 or lies below the screen */
    gxs_origin origin; /* of the vertex that completed it */
    gxs_corner corners[GXS_MAX_CORNERS];
} gxs_polygon;

typedef enum {
    GXS_POLYGON_KEPT,
    GXS_POLYGON_CLIPPED, /* kept, with corners that clipping made */
    GXS_POLYGON_CULLED,  /* this and all that follow are dropped */
    GXS_POLYGON_OUT_OF_VIEW,
    GXS_POLYGON_PAST_FAR_PLANE,
    GXS_POLYGON_ONE_DOT,
    GXS_POLYGON_POLYGON_RAM_FULL,
    GXS_POLYGON_VERTEX_RAM_FULL,
    GXS_POLYGON_FATE_COUNT,
} gxs_polygon_fate;

typedef struct {
    gxs_polygon_fate fate;
    int number; /* counts every polygon formed since the last swap, dropped ones too */
    int vertex_count;
    gxs_vertex vertices[4]; /* in corner order, before clipping */
    uint32_t attributes, texture, palette_base;
    bool back_facing;
    const gxs_polygon *stored; /* NULL if it was dropped */
    gxs_origin origin;
} gxs_polygon_event;

typedef enum {
    GXS_FAULT_STACK_OVERFLOW,     /* MTX_PUSH past the end, or MTX_STORE to slot 31 */
    GXS_FAULT_STACK_UNDERFLOW,    /* MTX_POP past either end, or MTX_RESTORE from slot 31 */
    GXS_FAULT_UNFINISHED_POLYGON, /* at SWAP_BUFFERS, BEGIN_VTXS or BOX_TEST; a console hangs */
} gxs_fault;

typedef struct {
    gxs_fault fault;
    uint8_t opcode;           /* the command that met it */
    gxs_origin origin;        /* of that command */
    gxs_origin vertex_origin; /* of the unfinished polygon's last vertex */
} gxs_fault_event;

/* ---- Rendering */

/* One layer of a pixel. Each has two: the top, and the one under it that anti-aliasing blends with. */
typedef struct {
    gxs_color color;
    int32_t depth;
    uint8_t opaque_id, translucent_id;
    uint8_t coverage; /* 0 to 31 */
    bool edge, back_facing, fog, translucent;
} gxs_pixel;

typedef enum {
    GXS_FRAGMENT_WRITTEN,
    GXS_FRAGMENT_BLENDED,
    GXS_FRAGMENT_MASKED, /* a shadow mask failed the depth test, and so set the stencil */
    GXS_FRAGMENT_NOT_MASKED,
    GXS_FRAGMENT_FAILED_STENCIL,
    GXS_FRAGMENT_FAILED_DEPTH,
    GXS_FRAGMENT_FAILED_ALPHA,
    GXS_FRAGMENT_SAME_ID, /* the pixel refuses a second translucent fragment, or a shadow, of its own ID */
    GXS_FRAGMENT_OUTCOME_COUNT,
} gxs_fragment_outcome;

typedef struct {
    int x, y;
    const gxs_polygon *polygon;
    gxs_fragment_outcome outcome;
    bool under; /* it lost to the top layer, so the outcome is that in the layer under it */
    bool textured;
    int32_t depth;
    int16_t s, t; /* 12.4 texels */
    gxs_color vertex_color, texel, color;
    gxs_pixel before, after; /* the top layer */
} gxs_fragment_event;

typedef enum {
    GXS_PIXEL_CLEARED, /* every pixel, before its fragments */
    GXS_PIXEL_EDGE_MARKED,
    GXS_PIXEL_FOGGED,
    GXS_PIXEL_ANTIALIASED,
    GXS_PIXEL_FINISHED, /* every pixel, last: `after.color` is the frame's */
} gxs_pixel_stage;

typedef struct {
    int x, y;
    gxs_pixel_stage stage;
    gxs_pixel before, after; /* the top layer */
    gxs_pixel under;
    int fog_density; /* 0 to 128, at GXS_PIXEL_FOGGED */
} gxs_pixel_event;

/* Any callback may be NULL. A command is reported last, after the vertex, polygon or fault that it caused. */
typedef struct {
    void *user;
    void (*command)(void *user, const gxs_command_event *event);
    void (*vertex)(void *user, const gxs_vertex *vertex, const gxs_origin *origin);
    void (*polygon)(void *user, const gxs_polygon_event *event);
    void (*fault)(void *user, const gxs_fault_event *event);
    void (*fragment)(void *user, const gxs_fragment_event *event);
    void (*pixel)(void *user, const gxs_pixel_event *event);
} gxs_observer;

#ifdef __cplusplus
}
#endif
#endif
