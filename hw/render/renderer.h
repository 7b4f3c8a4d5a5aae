/* The rendering engine: sorted polygons, latched registers and texture memory in, a frame out.
 *
 * The plain path (span.c, fragment.c, finish.c) states the rules a pixel at a time, and is what an observer
 * watches. The vector path (vector/) draws the same pixels into the same buffer. */
#ifndef GXS_HW_RENDER_RENDERER_H
#define GXS_HW_RENDER_RENDERER_H

#include "bits.h"
#include "render/layers.h"
#include "render/texture.h"
#include "render/timing.h"

/* What the vertical blank hands to the renderer. */
typedef struct {
    gxs_render_registers registers;
    int count;
    uint16_t order[GXS_POLYGON_RAM_SIZE]; /* indices in polygon RAM, without the void polygons */
} render_input;

enum { STENCIL_TOP = 1, STENCIL_UNDER = 2 };

/* Even and odd lines each have a row. Nothing resets it between lines or frames. */
typedef struct {
    uint8_t cells[2][GXS_SCREEN_WIDTH];
    bool after_mask;    /* melonDS: the latest span, of any line, was a mask's */
    bool row_in_use[2]; /* console: a shadow has read the row since it was cleared */
} stencil_state;

/* Working memory that carries nothing from one frame to the next but decoded textures. */
typedef struct {
    _Alignas(16) layers layers;
    bool has_drawn;
    line_load load;
    texture_cache textures;
} render_scratch;

typedef struct render_job {
    gxs_hw_options options;
    difference_set differences;
    const gxs_observer *observer;
    const gxs_render_registers *registers;
    const gxs_polygon *polygons;
    const uint16_t *order;
    int count;
    const texture_memory *memory;
    stencil_state *stencil;
    render_scratch *scratch;
} render_job;

static inline bool job_has(const render_job *job, gxs_field control_bit) {
    return gxs_has(job->registers->control, control_bit);
}

static inline const gxs_polygon *polygon_in_order(const render_job *job, int position) {
    return &job->polygons[job->order[position]];
}

static inline bool unmarked_edges_give_way(const render_job *job) {
    return job_has(job, GXS_DISP_EDGE_MARKING) && !job_has(job, GXS_DISP_ANTIALIASING) &&
           differs(job->differences, DIFF_UNMARKED_OVERLAP);
}

/* The under layer is kept only in frames where it can reach the picture, and only matters beneath an edge. */
static inline bool keeps_under_layer(const render_job *job) {
    return job_has(job, GXS_DISP_ANTIALIASING) || unmarked_edges_give_way(job);
}

/* The line after a polygon's last. */
static inline int end_line(const gxs_polygon *polygon) {
    return min32(max32(polygon->bottom, polygon->top + 1), GXS_SCREEN_HEIGHT);
}

static inline bool is_shadow_mode(const gxs_polygon *polygon) {
    return gxs_get(polygon->attributes, GXS_ATTR_MODE) == GXS_MODE_SHADOW;
}

/* ---- sort.c */

void gxs_sort_polygons(const gxs_polygon *polygons, int count, bool manual_translucent, render_input *input);

/* ---- renderer.c. It leaves what each line cost in scratch->load. */

void gxs_render_frame(const render_job *job, gxs_frame *frame);

/* ---- rear_plane.c */

void gxs_fill_rear_plane(const render_job *job);

/* ---- finish.c */

void gxs_finish_frame(const render_job *job, gxs_frame *frame);

/* ---- vector/, built once for each instruction set */

typedef struct {
    /* Draws the polygons at positions `first` to before `end`, of which none is in shadow mode. */
    void (*draw_polygons)(const render_job *job, int first, int end);
    void (*finish_frame)(const render_job *job, gxs_frame *frame);
} vector_path;

extern const vector_path gxs_vector_path_portable, gxs_vector_path_avx2;

#endif
