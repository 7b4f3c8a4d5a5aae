/* One chain of a polygon's edges, on LANES lines at once. The rules are those of span.c and interpolate.c. */
#ifndef GXS_HW_RENDER_VECTOR_EDGES_H
#define GXS_HW_RENDER_VECTOR_EDGES_H

#include "render/span.h"
#include "render/vector/ramps.h"

/* A gxs_corner in each lane, as the words that it is stored in. */
enum { WORD_X_Y, WORD_S_T, WORD_RED_GREEN, WORD_BLUE_W, WORD_DEPTH, CORNER_WORDS };

_Static_assert(sizeof(gxs_corner) == CORNER_WORDS * sizeof(int32_t), "a corner is moved as whole words");

typedef struct {
    lanes words[CORNER_WORDS];
} corner_lanes;

/* As `edge` in span.c, with masks for its flags. */
typedef struct {
    lanes from_place, to_place; /* WORD_X_Y */
    lanes dx, dy, line;         /* `line` counts from the upper end */
    lanes negative, x_major, outward;
    lanes step, travelled, near, far, x;
    corner_lanes values; /* but for WORD_X_Y */
} edge_lanes;

INLINE corner_lanes corner_in_all(const gxs_polygon *polygon, int index) {
    corner_lanes corner;
    for (int i = 0; i < CORNER_WORDS; i++) {
        int32_t word;
        memcpy(&word, (const char *)&polygon->corners[index] + i * sizeof word, sizeof word);
        corner.words[i] = all(word);
    }
    return corner;
}

/* Each lane goes down the chain until it reaches the edge that its line is on. */
INLINE void find_corners(const gxs_polygon *polygon, int top, lanes y, bool right, corner_lanes *from,
                         corner_lanes *to) {
    if (polygon->top == polygon->bottom) {
        *from = *to = corner_in_all(polygon, flat_end_corner(polygon, right));
        return;
    }
    int index = next_corner(polygon, top, right);
    *from = corner_in_all(polygon, top);
    *to = corner_in_all(polygon, index);
    for (int edges_left = polygon->corner_count - 2; edges_left > 0; edges_left--) {
        lanes passed = high_half(to->words[WORD_X_Y]) <= y;
        index = next_corner(polygon, index, right);
        corner_lanes next = corner_in_all(polygon, index);
        for (int i = 0; i < CORNER_WORDS; i++) {
            from->words[i] = choose(passed, to->words[i], from->words[i]);
            to->words[i] = choose(passed, next.words[i], to->words[i]);
        }
    }
}

INLINE lanes melonds_edge_z(lanes from, lanes to, lanes position, lanes length) {
    enum { FLOAT_MANTISSA_BITS = 23, FLOAT_EXPONENT_BIAS = 127 };
    lanes distance = magnitude(to - from);
    lanes highest_bit = ((lanes)to_float(distance) >> FLOAT_MANTISSA_BITS) - FLOAT_EXPONENT_BIAS;
    lanes lost_bits = greatest(highest_bit - (EDGE_DEPTH_BITS - 1), all(0));
    lanes steps = choose(from < to, position, length - position);
    lanes share = (distance >> lost_bits) * steps * divide_small(all(1 << DEPTH_RECIPROCAL_BITS), length);
    return least(from, to) + (shift_right_unsigned(share, DEPTH_RECIPROCAL_BITS) << lost_bits);
}

INLINE lanes edge_depth(depth_rule rule, lanes from, lanes to, lanes position, lanes length, lanes factor) {
    if (rule == DEPTH_Z_MELONDS) {
        return melonds_edge_z(from, to, position, length);
    }
    if (rule == DEPTH_W_BUFFERED) {
        return from + scale_depth(to - from, factor, EDGE_PRECISION);
    }
    lanes whole_step = divide(to - from, length);
    lanes remainder = to - from - whole_step * length;
    return from + whole_step * position + divide_small(multiply_small(remainder, position), length);
}

INLINE void interpolate_edge(edge_lanes *e, const corner_lanes *from, const corner_lanes *to, depth_rule rule) {
    lanes position = e->line - (e->outward & (e->dx >= e->dy));
    lanes w0 = high_half(from->words[WORD_BLUE_W]);
    lanes w1 = high_half(to->words[WORD_BLUE_W]);
    lanes near_weight = multiply_small(position, w0 >> 1);
    lanes weights = near_weight + (position & -(w0 & ~w1 & 1)) + multiply_small(e->dy - position, w1 >> 1);
    lanes factor = fraction_of(near_weight, greatest(weights, all(1)), EDGE_PRECISION);
    lanes linear = (w0 == w1) & ((w0 & EDGE_LINEAR_MASK) == 0);
    lanes progress = choose(linear, position, factor);
    for (int i = WORD_S_T; i < WORD_DEPTH; i++) {
        int32_t bias = i == WORD_BLUE_W ? INT32_MIN : 0; /* makes W signed */
        ramp r = perspective_ramp(from->words[i] ^ bias, to->words[i] ^ bias, EDGE_PRECISION);
        if (any(linear)) {
            r = with_linear(r, linear, to->words[i] ^ bias, e->dy);
        }
        e->values.words[i] = (lanes)ramp_at(&r, join_halves(progress, progress)) ^ bias;
    }
    e->values.words[WORD_DEPTH] =
        edge_depth(rule, from->words[WORD_DEPTH], to->words[WORD_DEPTH], position, e->dy, factor);
}

INLINE void find_runs(const render_job *job, edge_lanes *e) {
    int32_t kept_bits = differs(job->differences, DIFF_RUN_GAPS) ? -(1 << COARSE_SLOPE_BITS) : -1;
    lanes start = e->travelled + (e->x_major & (SLOPE_ONE / 2));
    e->near = start >> SLOPE_BITS;
    e->far = choose(e->x_major, (((start & kept_bits) + e->step) >> SLOPE_BITS) - 1, e->near);
    lanes offset = least(choose(e->outward, e->far, e->near), greatest(e->dx - 1, all(0)));
    e->x = low_half(e->from_place) + (offset ^ e->negative);
}

/* Every line of `y` must be one of the polygon's. `top` is its top_corner. */
INLINE void trace_edges(const render_job *job, const gxs_polygon *polygon, int top, lanes y, bool right,
                        edge_lanes *e) {
    corner_lanes from;
    corner_lanes to;
    find_corners(polygon, top, y, right, &from, &to);
    e->from_place = from.words[WORD_X_Y];
    e->to_place = to.words[WORD_X_Y];
    lanes across = low_half(e->to_place) - low_half(e->from_place);
    e->dx = magnitude(across);
    e->dy = greatest(high_half(e->to_place) - high_half(e->from_place), all(1));
    e->line = y - high_half(e->from_place);
    e->negative = across >> 31;
    e->x_major = e->dx > e->dy;
    e->outward = right ? ~e->negative : e->negative;
    e->step = choose(e->dx == e->dy, all(SLOPE_ONE), e->dx * divide_small(all(SLOPE_ONE), e->dy));
    e->travelled = e->line * e->step;
    find_runs(job, e);
    interpolate_edge(e, &from, &to, depth_rule_of(job, polygon));
}

#endif
