/* Interpolation of two 16-bit values in each lane, by the rules of interpolate.c.
 *
 * Both rules come to one form: start + (step * progress >> 16), with a step that has 16 bits of fraction. In
 * perspective, progress is the perspective factor; otherwise it is the position. */
#ifndef GXS_HW_RENDER_VECTOR_RAMPS_H
#define GXS_HW_RENDER_VECTOR_RAMPS_H

#include "render/vector/lanes.h"

/* A linear step is rounded up, by less than one part in 2^16 of a unit. Over this many positions the excess stays
 * below 1 / length, and so never changes a result. */
enum { LONGEST_RAMP = 256 };

typedef struct {
    half_lanes start, step, step_fraction;
} ramp;

INLINE half_lanes ramp_at(const ramp *r, half_lanes progress) {
    return r->start + r->step * progress + multiply_high(r->step_fraction, progress);
}

/* The ends are signed, so their difference has 17 bits: its low 16, and the comparison for its sign. */
INLINE ramp perspective_ramp(lanes from, lanes to, int precision) {
    half_lanes change = (half_lanes)to - (half_lanes)from;
    half_lanes falls = (half_lanes)((signed_half_lanes)to < (signed_half_lanes)from);
    return (ramp){(half_lanes)from, change >> precision | falls << (16 - precision), change << (16 - precision)};
}

/* The step of the high halves, with its fraction in the low 16 bits. */
static __attribute__((noinline)) lanes linear_step(unsigned_lanes from, unsigned_lanes to, lanes length) {
    lanes change = ((lanes)to >> 16) - ((lanes)from >> 16);
    lanes whole = divide(change, length);
    lanes fraction = divide((change - whole * length) * (1 << 16) + length - 1, length);
    return (lanes)((unsigned_lanes)whole << 16) + fraction;
}

/* The ramp with the linear rule in the lanes of `linear`. */
INLINE ramp with_linear(ramp r, lanes linear, lanes to, lanes length) {
    lanes low = linear_step((unsigned_lanes)r.start << 16, (unsigned_lanes)to << 16, length);
    lanes high = linear_step((unsigned_lanes)r.start, (unsigned_lanes)to, length);
    r.step = (half_lanes)choose(linear, (lanes)join_halves(high_half(low), high_half(high)), (lanes)r.step);
    r.step_fraction = (half_lanes)choose(linear, (lanes)join_halves(low_half(low), high), (lanes)r.step_fraction);
    return r;
}

/* `change` times a factor of 1 << precision, where the product may not fit in a lane. */
INLINE lanes scale_depth(lanes change, lanes factor, int precision) {
    return (change >> precision) * factor + (multiply_small(change & ((1 << precision) - 1), factor) >> precision);
}

#endif
