/* The spans of a polygon on LANES lines at once. The rules are those of span.c. */
#ifndef GXS_HW_RENDER_VECTOR_SPANS_H
#define GXS_HW_RENDER_VECTOR_SPANS_H

#include "render/depth_test.h"
#include "render/shade.h"
#include "render/vector/edges.h"

enum {
    PART_UNFILLED = INT32_MIN, /* with the flags of a part, where no record has a bit */
    DEPTH_FRACTION_BITS = DEPTH_RECIPROCAL_BITS - SPAN_DEPTH_LOST_BITS,
    DEPTH_FRACTION_MASK = (1 << DEPTH_FRACTION_BITS) - 1,
};

enum { RAMP_S_T, RAMP_RED_BLUE, RAMP_GREEN_ALPHA, RAMP_COUNT };

/* Positions count pixels from the first of the span. */
typedef struct {
    lanes first, length;
    lanes drawn; /* the position from which nothing is drawn */
    lanes middle_start, end_start;
    lanes flags[PART_COUNT];        /* of the records that each part writes */
    lanes start_run, end_run;       /* coverage along an x-major run: as span_part's, with its step in the high half */
    lanes near_w, w_change, weight; /* the perspective divisor at a position is weight - position * w_change */
    lanes linear;
    ramp ramps[RAMP_COUNT];
    lanes depth, depth_step; /* W-buffering has the whole change for its step */
    lanes depth_fraction, depth_fraction_step;
} span_lanes;

/* ---- Coverage. What is the same all along a run goes into its flags; the rest is XORed into them later. */

INLINE lanes steady_coverage(const render_job *job, const gxs_polygon *polygon, const edge_lanes *e, lanes swapped) {
    lanes across = (e->travelled & (SLOPE_ONE - 1)) >> COARSE_SLOPE_BITS;
    lanes step = e->step >> COARSE_SLOPE_BITS;
    lanes coverage = least((across + (step >> 1)) >> COARSE_TO_COVERAGE_SHIFT, all(COVERAGE_FULL));
    if (differs(job->differences, DIFF_Y_MAJOR_COVERAGE)) {
        lanes leaving = choose(e->dx == e->dy, all(DIAGONAL_COVERAGE), all(COVERAGE_FULL));
        coverage = choose(across + step >= 1 << COARSE_SLOPE_BITS, leaving, coverage);
    }
    bool bare = polygon->top == polygon->bottom && differs(job->differences, DIFF_FLAT_COVERAGE);
    return choose(e->dx == 0, ~swapped & (bare ? 0 : COVERAGE_FULL),
                  coverage ^ (~(e->outward ^ swapped) & COVERAGE_FULL));
}

INLINE lanes run_coverage(const render_job *job, const edge_lanes *e) {
    lanes dx = greatest(e->dx, e->dy); /* the same where it matters, and keeps the other lanes in range */
    lanes coverage;
    if (differs(job->differences, DIFF_X_MAJOR_COVERAGE)) {
        lanes descent = divide(e->dy << DESCENT_BITS, dx) + 1;
        lanes height = ((2 * choose(e->negative, e->far, e->near) + 1) * descent - e->negative) >> FINE_COVERAGE_BITS;
        lanes strays = (height >> FINE_COVERAGE_BITS != e->line) & (e->far > e->near);
        coverage = (height ^ e->negative ^ strays) & FINE_COVERAGE_MAX;
    } else {
        lanes leftmost = choose(e->negative, dx - 1 - e->far, e->near);
        coverage =
            divide(FINE_COVERAGE_ONE * multiply_small(leftmost, e->dy) + (FINE_COVERAGE_ONE / 2 - 1) * e->dy, dx) &
            FINE_COVERAGE_MAX;
        coverage &= coverage != FINE_COVERAGE_MAX;
    }
    return e->x_major & (coverage | divide_small(e->dy << FINE_COVERAGE_BITS, dx) << 16);
}

INLINE void add_coverage(const render_job *job, const gxs_polygon *polygon, const edge_lanes *left,
                         const edge_lanes *right, lanes swapped, span_lanes *s) {
    lanes steady_left = ~left->x_major & steady_coverage(job, polygon, left, swapped);
    lanes steady_right = ~right->x_major & steady_coverage(job, polygon, right, swapped);
    lanes falling = choose(swapped, left->x_major, right->x_major) & COVERAGE_FULL;
    s->flags[PART_START] |= choose(swapped, steady_right, steady_left) << RECORD_COVERAGE_SHIFT;
    s->flags[PART_MIDDLE] |= RECORD_COVERAGE;
    s->flags[PART_END] |= (choose(swapped, steady_left, steady_right) | falling) << RECORD_COVERAGE_SHIFT;

    lanes run_left = run_coverage(job, left);
    lanes run_right = run_coverage(job, right);
    s->start_run = choose(swapped, run_right, run_left);
    s->end_run = choose(swapped, run_left, run_right);
    if (differs(job->differences, DIFF_X_MAJOR_COVERAGE)) {
        lanes hidden = s->end_start - (s->length - 1 - (~swapped & (right->far - right->near)));
        s->end_run += multiply_small(hidden, high_half(s->end_run));
    }
}

/* ---- Kinds of edge, and fill rules */

INLINE lanes spans_are_lines(const render_job *job, const edge_lanes *left, const edge_lanes *right, lanes swapped,
                             lanes length) {
    if (differs(job->differences, DIFF_LINE_FILL)) {
        return (left->from_place == right->from_place) & (left->to_place == right->to_place);
    }
    return ~swapped & (left->step == right->step) & (left->far - left->near + 1 == length);
}

INLINE void classify_parts(const render_job *job, const gxs_polygon *polygon, const edge_lanes *left,
                           const edge_lanes *right, lanes swapped, lanes y, span_lanes *s) {
    lanes start_x_major = choose(swapped, right->x_major, left->x_major);
    lanes start_negative = choose(swapped, right->negative, left->negative);
    lanes end_x_major = choose(swapped, left->x_major, right->x_major);
    lanes end_negative = choose(swapped, left->negative, right->negative);
    lanes last_line = y == polygon->bottom - 1;
    lanes inside = choose(y == polygon->top, all(EDGE_TOP), last_line & EDGE_BOTTOM);

    lanes back = mask_if(polygon->back_facing) ^ (swapped & mask_if(differs(job->differences, DIFF_FACING_TIES)));
    lanes common = (back & RECORD_BACK) | (int32_t)(polygon->attributes & (RECORD_OPAQUE_ID | RECORD_FOG));
    s->flags[PART_START] =
        common | choose(start_x_major, choose(start_negative, all(EDGE_TOP), all(EDGE_BOTTOM)), all(EDGE_LEFT));
    s->flags[PART_MIDDLE] = common | inside;
    s->flags[PART_END] =
        common | choose(end_x_major, choose(end_negative, all(EDGE_BOTTOM), all(EDGE_TOP)), all(EDGE_RIGHT));

    if (!gxs_has(polygon->attributes, GXS_ATTR_ALPHA)) {
        s->flags[PART_MIDDLE] |= (inside == 0) & PART_UNFILLED;
    }
    if (!fills_all_edges(job, polygon)) {
        lanes base = last_line & (low_half(left->to_place) != low_half(right->to_place));
        lanes start_filled =
            ~start_x_major | start_negative | base | spans_are_lines(job, left, right, swapped, s->length);
        lanes end_filled = choose(end_x_major, ~end_negative | base, right->dx == 0);
        s->flags[PART_START] |= ~start_filled & PART_UNFILLED;
        s->flags[PART_END] |= ~end_filled & PART_UNFILLED;
    }
}

/* ---- Values */

/* Both Z rules become a start, and a step for each pixel, each with a fraction. */
INLINE void find_depth_steps(depth_rule rule, span_lanes *s) {
    lanes change = s->depth_step;
    s->depth_fraction = s->depth_fraction_step = all(0);
    if (rule == DEPTH_Z_CONSOLE) {
        s->depth_step = 2 * divide_small(change >> 1, s->length);
    } else if (rule == DEPTH_Z_MELONDS) {
        lanes coarse = magnitude(change) >> SPAN_DEPTH_LOST_BITS;
        lanes reciprocal = divide_small(all(1 << DEPTH_RECIPROCAL_BITS), s->length);
        lanes whole = scale_depth(reciprocal, coarse, DEPTH_FRACTION_BITS);
        lanes fraction = multiply_small(reciprocal & DEPTH_FRACTION_MASK, coarse) & DEPTH_FRACTION_MASK;
        lanes falling = change >> 31; /* the rule counts from the lesser end */
        s->depth += falling & (change + whole * s->length);
        s->depth_fraction = falling & multiply_small(fraction, s->length);
        s->depth_step = (whole ^ falling) - falling;
        s->depth_fraction_step = (fraction ^ falling) - falling;
    }
}

/* Pairs the channels as shading wants them, with the polygon's alpha as one more that does not change. */
INLINE void pair_values(const gxs_polygon *polygon, const corner_lanes *values, lanes pairs[RAMP_COUNT]) {
    int32_t alpha = (int32_t)gxs_get(polygon->attributes, GXS_ATTR_ALPHA) << VERTEX_COLOR_SHIFT;
    pairs[RAMP_S_T] = values->words[WORD_S_T];
    pairs[RAMP_RED_BLUE] = (lanes)join_halves(low_half(values->words[WORD_RED_GREEN]), values->words[WORD_BLUE_W]);
    pairs[RAMP_GREEN_ALPHA] = high_half(values->words[WORD_RED_GREEN]) | alpha << 16;
}

INLINE void find_ramps(const gxs_polygon *polygon, const corner_lanes *left, const corner_lanes *right, lanes swapped,
                       span_lanes *s) {
    corner_lanes start = *left;
    corner_lanes end = *right;
    for (int i = WORD_S_T; i < CORNER_WORDS; i++) {
        lanes exchange = swapped & (start.words[i] ^ end.words[i]);
        start.words[i] ^= exchange;
        end.words[i] ^= exchange;
    }
    s->near_w = high_half(start.words[WORD_BLUE_W]);
    s->w_change = high_half(end.words[WORD_BLUE_W]) - s->near_w;
    s->weight = s->length * high_half(end.words[WORD_BLUE_W]);
    s->linear = (s->w_change | (s->near_w & SPAN_LINEAR_MASK)) == 0;
    s->depth = start.words[WORD_DEPTH];
    s->depth_step = end.words[WORD_DEPTH] - s->depth;

    lanes from[RAMP_COUNT];
    lanes to[RAMP_COUNT];
    pair_values(polygon, &start, from);
    pair_values(polygon, &end, to);
    for (int i = 0; i < RAMP_COUNT; i++) {
        s->ramps[i] = perspective_ramp(from[i], to[i], SPAN_PRECISION);
    }
    for (int i = 0; i < RAMP_COUNT && any(s->linear & (s->length > 1)); i++) {
        s->ramps[i] = with_linear(s->ramps[i], s->linear, to[i], s->length);
    }
}

/* `top` is the polygon's top_corner. Lanes past its last line repeat that line. */
INLINE void find_spans(const render_job *job, const gxs_polygon *polygon, int top, int first_line, span_lanes *s) {
    lanes y = least(first_line + line_numbers(), all(end_line(polygon) - 1));
    edge_lanes left;
    edge_lanes right;
    trace_edges(job, polygon, top, y, false, &left);
    trace_edges(job, polygon, top, y, true, &right);
    right.x += (right.dx == 0) & (right.x != 0) & ~((left.dx == 0) & (left.x == right.x));

    lanes swapped = left.x > right.x;
    s->first = least(left.x, right.x);
    s->length = greatest(left.x, right.x) - s->first + 1;
    s->middle_start = least((~swapped & (left.far - left.near)) + 1, s->length);
    s->end_start = greatest(s->length - 1 - (~swapped & (right.far - right.near)), s->middle_start);
    s->start_run = s->end_run = all(0);
    classify_parts(job, polygon, &left, &right, swapped, y, s);
    if (job_has(job, GXS_DISP_ANTIALIASING)) {
        add_coverage(job, polygon, &left, &right, swapped, s);
    }
    find_ramps(polygon, &left.values, &right.values, swapped, s);
    find_depth_steps(depth_rule_of(job, polygon), s);
}

/* From a lane for each span to a tile: the spans of a band of TILE_ROWS lines, each in a row of lanes. */
INLINE span_lanes spread_spans(const span_lanes *spans, int band) {
    span_lanes tile;
#pragma GCC unroll 32
    for (size_t at = 0; at < sizeof tile; at += sizeof(lanes)) {
        store_lanes((char *)&tile + at, spread(load_lanes((const char *)spans + at), band));
    }
    return tile;
}

#endif
