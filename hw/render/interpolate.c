/* Every result is rounded down, whichever end is the greater. */
#include "render/interpolate.h"

#include <stdlib.h>

typedef struct {
    int position, length;
    bool linear;
    int32_t factor; /* the perspective-correct position, of 1 << precision */
    int precision;
} progress;

static int32_t perspective_factor(const progress *at, uint32_t near_weight, uint32_t near_divisor,
                                  uint32_t far_divisor) {
    uint32_t divisor = (uint32_t)at->position * near_divisor + (uint32_t)(at->length - at->position) * far_divisor;
    return divisor ? (int32_t)(((uint32_t)at->position * near_weight << at->precision) / divisor) : 0;
}

static int32_t in_perspective(const progress *at, int32_t from, int32_t to) {
    return from + (int32_t)((int64_t)(to - from) * at->factor >> at->precision);
}

/* The three linear rules count from the lesser end. */
static int64_t steps_from_lesser(const progress *at, int32_t from, int32_t to) {
    return from < to ? at->position : at->length - at->position;
}

static int32_t lesser(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static int32_t linearly(const progress *at, int32_t from, int32_t to) {
    return lesser(from, to) + (int32_t)(abs(to - from) * steps_from_lesser(at, from, to) / at->length);
}

/* melonDS's Z: the difference loses its low bits, and the division is a truncated reciprocal. */
static int64_t coarse_share(const progress *at, int32_t from, int32_t to, int lost_bits) {
    return (abs(to - from) >> lost_bits) * steps_from_lesser(at, from, to) *
           ((1 << DEPTH_RECIPROCAL_BITS) / at->length);
}

static int32_t edge_z(const progress *at, int32_t from, int32_t to, depth_rule rule) {
    if (rule == DEPTH_Z_CONSOLE) {
        return linearly(at, from, to);
    }
    int lost_bits = 0;
    while (abs(to - from) >> lost_bits >= 1 << EDGE_DEPTH_BITS) {
        lost_bits++;
    }
    return lesser(from, to) + (int32_t)(coarse_share(at, from, to, lost_bits) >> DEPTH_RECIPROCAL_BITS << lost_bits);
}

static int32_t span_z(const progress *at, int32_t from, int32_t to, depth_rule rule) {
    if (rule == DEPTH_Z_CONSOLE) {
        return from + at->position * 2 * (((to - from) >> 1) / at->length);
    }
    int64_t share = coarse_share(at, from, to, SPAN_DEPTH_LOST_BITS);
    return lesser(from, to) + (int32_t)(share >> (DEPTH_RECIPROCAL_BITS - SPAN_DEPTH_LOST_BITS));
}

/* Leaves the depth as W-buffering has it. */
static interpolants interpolate(const progress *at, const interpolants *from, const interpolants *to) {
    interpolants result;
    for (int i = 0; i < VALUE_COUNT; i++) {
        bool linear = at->linear && i != VALUE_DEPTH;
        result.of[i] = linear ? linearly(at, from->of[i], to->of[i]) : in_perspective(at, from->of[i], to->of[i]);
    }
    return result;
}

interpolants gxs_along_edge(const interpolants *from, const interpolants *to, int position, int length,
                            depth_rule rule) {
    uint32_t w0 = (uint32_t)from->of[VALUE_W];
    uint32_t w1 = (uint32_t)to->of[VALUE_W];
    progress at = {position, length, w0 == w1 && !(w0 & EDGE_LINEAR_MASK), 0, EDGE_PRECISION};
    at.factor = perspective_factor(&at, w0 >> 1, (w0 >> 1) + (w0 & ~w1 & 1), w1 >> 1);
    interpolants result = interpolate(&at, from, to);
    if (rule != DEPTH_W_BUFFERED) {
        result.of[VALUE_DEPTH] = edge_z(&at, from->of[VALUE_DEPTH], to->of[VALUE_DEPTH], rule);
    }
    return result;
}

static progress span_progress(const interpolants *from, const interpolants *to, int position, int length) {
    uint32_t w0 = (uint32_t)from->of[VALUE_W];
    uint32_t w1 = (uint32_t)to->of[VALUE_W];
    progress at = {position, length, w0 == w1 && !(w0 & SPAN_LINEAR_MASK), 0, SPAN_PRECISION};
    at.factor = perspective_factor(&at, w0, w0, w1);
    return at;
}

int32_t gxs_depth_across_span(const interpolants *from, const interpolants *to, int position, int length,
                              depth_rule rule) {
    if (rule == DEPTH_W_BUFFERED) {
        progress at = span_progress(from, to, position, length);
        return in_perspective(&at, from->of[VALUE_DEPTH], to->of[VALUE_DEPTH]);
    }
    return span_z(&(progress){.position = position, .length = length}, from->of[VALUE_DEPTH], to->of[VALUE_DEPTH],
                  rule);
}

interpolants gxs_across_span(const interpolants *from, const interpolants *to, int position, int length) {
    progress at = span_progress(from, to, position, length);
    return interpolate(&at, from, to);
}
