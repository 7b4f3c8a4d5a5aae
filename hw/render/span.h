/* A span: what one polygon covers on one line. */
#ifndef GXS_HW_RENDER_SPAN_H
#define GXS_HW_RENDER_SPAN_H

#include "render/interpolate.h"
#include "render/renderer.h"

enum {
    SLOPE_BITS = 18, /* of fraction, in an edge's position */
    SLOPE_ONE = 1 << SLOPE_BITS,
    COARSE_SLOPE_BITS = 9, /* what is left of them for coverage, and for the end of a console's run */
    COARSE_TO_COVERAGE_SHIFT = COARSE_SLOPE_BITS - 5,
    DIAGONAL_COVERAGE = 15,
    FINE_COVERAGE_SHIFT = 5, /* along a run, coverage has this many more bits */
    FINE_COVERAGE_BITS = 10,
    FINE_COVERAGE_ONE = 1 << FINE_COVERAGE_BITS,
    FINE_COVERAGE_MAX = FINE_COVERAGE_ONE - 1,
    DESCENT_BITS = 2 * FINE_COVERAGE_BITS - 1,
};

/* The run of the edge that starts the span, the inside, and the run of the edge that ends it. */
enum { PART_START, PART_MIDDLE, PART_END, PART_COUNT };

typedef struct {
    int end;       /* the x after its last pixel; it may lie off the screen */
    bool filled;   /* by the fill rules, for an opaque fragment */
    uint32_t edge; /* one of the EDGE_ kinds, or 0 */
    int coverage;  /* of its first pixel, with FINE_COVERAGE_SHIFT bits of fraction */
    int coverage_step;
    bool coverage_falls; /* the value is taken from full coverage */
} span_part;

typedef struct {
    int y;
    int first, length;
    bool swapped; /* the right-hand chain of edges starts it */
    span_part parts[PART_COUNT];
    interpolants from, to;
} line_span;

/* The polygon must be on line `y`. */
line_span gxs_span_at(const render_job *job, const gxs_polygon *polygon, int y);
int gxs_span_length(const render_job *job, const gxs_polygon *polygon, int y);

/* The corner where both chains of edges begin; for a flat polygon, those of its two ends. */
static inline int top_corner(const gxs_polygon *polygon) {
    int top = 0;
    for (int i = polygon->corner_count - 1; i >= 0; i--) {
        top = polygon->corners[i].y == polygon->top ? i : top;
    }
    return top;
}

static inline int flat_end_corner(const gxs_polygon *polygon, bool right) {
    const int others[2] = {1, polygon->corner_count - 1};
    int best = 0;
    for (int i = 0; i < 2; i++) {
        int beyond = polygon->corners[others[i]].x - polygon->corners[best].x;
        best = (right ? beyond > 0 : beyond < 0) ? others[i] : best;
    }
    return best;
}

/* The left chain of a front face goes through the corners in rising order. */
static inline int next_corner(const gxs_polygon *polygon, int corner, bool right) {
    if (right == polygon->back_facing) {
        return corner + 1 == polygon->corner_count ? 0 : corner + 1;
    }
    return (corner ? corner : polygon->corner_count) - 1;
}

static inline depth_rule depth_rule_of(const render_job *job, const gxs_polygon *polygon) {
    if (polygon->w_buffered) {
        return DEPTH_W_BUFFERED;
    }
    return differs(job->differences, DIFF_DEPTH_STEPS) ? DEPTH_Z_CONSOLE : DEPTH_Z_MELONDS;
}

/* Whether the fill rules are set aside, so that both runs of every span are drawn. */
static inline bool fills_all_edges(const render_job *job, const gxs_polygon *polygon) {
    uint32_t alpha = gxs_get(polygon->attributes, GXS_ATTR_ALPHA);
    return job_has(job, GXS_DISP_ANTIALIASING) || job_has(job, GXS_DISP_EDGE_MARKING) || alpha == 0 ||
           (alpha < ALPHA_OPAQUE && job_has(job, GXS_DISP_BLENDING));
}

/* ---- fragment.c */

/* Draws the first `pixel_limit` pixels of a span, at most. */
void gxs_draw_span(const render_job *job, const gxs_polygon *polygon, const line_span *span, int pixel_limit);

#endif
