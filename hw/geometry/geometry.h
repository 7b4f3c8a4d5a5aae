/* The geometry engine behind its queue: what the commands act on, and what each unit offers the others. */
#ifndef GXS_HW_GEOMETRY_GEOMETRY_H
#define GXS_HW_GEOMETRY_GEOMETRY_H

#include "geometry/clip.h"
#include "geometry/lighting.h"
#include "geometry/matrix.h"
#include "geometry/timing.h"

/* One half of polygon and vertex RAM. Corners are kept with their polygons, so vertex RAM is only a count. */
typedef struct {
    int polygon_count, vertex_count;
    gxs_polygon polygons[GXS_POLYGON_RAM_SIZE];
} polygon_bank;

/* The primitive in progress. */
typedef struct {
    gxs_primitive type;
    uint32_t vertices_sent; /* since BEGIN_VTXS; it may wrap */
    int unfinished, needed; /* vertices: sent toward the next polygon, and what that takes */
    clip_vertex recent[4];  /* vertex n is at n % 4 */
    gxs_origin last_origin; /* of the latest vertex */
    bool can_share;         /* with the previous polygon of a strip */
    int previous;           /* which of the two below that is; the other is the one being formed */
    clip_polygon polygons[2];
} primitive_state;

typedef struct {
    uint32_t param;
    uint32_t left, top, width, height;
} viewport_state;

typedef struct {
    bool box_in_view;
    gxs_fx32 position[4];
    uint16_t vector[3];
    int64_t done; /* when the latest test ends */
} test_results;

typedef enum { GEOMETRY_RUNNING, GEOMETRY_AWAITING_SWAP, GEOMETRY_HUNG } geometry_activity;

typedef struct {
    difference_set differences;
    gxs_observer observer;
    polygon_bank *bank; /* the one being filled */

    geometry_activity activity;
    gxs_fault_event hang;
    pipeline time;
    gxs_origin origin; /* of the command being executed */

    matrix_unit matrices;
    bool stack_error;
    int64_t stack_done; /* when the latest MTX_PUSH or MTX_POP ends */
    lighting_unit lighting;

    int16_t position[3];
    uint16_t color;
    int16_t raw_texcoord[2], texcoord[2];
    uint32_t pending_attributes, attributes;
    uint32_t texture;
    uint16_t palette_base;
    primitive_state primitive;

    viewport_state viewport;
    uint16_t one_dot_depth;
    uint32_t swap_flags;
    int polygons_formed; /* since the last swap */
    bool ram_overflow;
    test_results tests;
} geometry;

typedef void command_handler(geometry *g, const uint32_t *params);

/* ---- execute.c */

typedef struct {
    command_handler *run;
    uint8_t issue;    /* issue_class */
    uint16_t work[4]; /* cycles, by matrix mode */
} command_behaviour;

/* By opcode. The undefined ones have no handler. */
extern const command_behaviour gxs_command_behaviours[256];

/* ---- vertex.c */

command_handler gxs_run_color, gxs_run_normal, gxs_run_texcoord;
command_handler gxs_run_vtx_16, gxs_run_vtx_10, gxs_run_vtx_xy, gxs_run_vtx_xz, gxs_run_vtx_yz, gxs_run_vtx_diff;

/* Sets the current vertex from two parameters, without submitting it. */
void gxs_set_position_16(geometry *g, const uint32_t *params);

/* ---- polygon.c */

/* Takes the polygon that the latest vertex completed through culling and clipping into RAM. */
void gxs_form_polygon(geometry *g);

/* ---- tests.c */

void gxs_test_box(geometry *g, const uint32_t *params);
void gxs_test_position(geometry *g, const uint32_t *params);
void gxs_test_vector(geometry *g, const uint32_t *params);

static inline bool is_strip(gxs_primitive type) {
    return type == GXS_TRIANGLE_STRIP || type == GXS_QUAD_STRIP;
}

static inline int corners_of(gxs_primitive type) {
    return type == GXS_QUADS || type == GXS_QUAD_STRIP ? 4 : 3;
}

static inline void begin_primitive(primitive_state *primitive, gxs_primitive type) {
    primitive->type = type;
    primitive->vertices_sent = 0;
    primitive->unfinished = 0;
    primitive->needed = corners_of(type);
    primitive->can_share = false;
}

#endif
