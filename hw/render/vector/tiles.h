/* A tile of fragments against the layers. The rules are those of fragment.c and depth_test.h, less shadows. */
#ifndef GXS_HW_RENDER_VECTOR_TILES_H
#define GXS_HW_RENDER_VECTOR_TILES_H

#include "render/vector/shading.h"
#include "render/vector/spans.h"

#include <stddef.h>

/* What is the same for all the tiles of a polygon. */
typedef struct {
    tile_shader shader;
    bool equal_test, w_buffered;
    bool may_be_translucent, blends;
    bool antialiased;
    bool coverage_by_position;                 /* rather than by the count of fragments written */
    lanes tolerance, facing_mask, edge_losers; /* of its depth_test */
    lanes alpha_test_limit;                    /* the greatest colour word that fails */
    lanes unfilled_skips;                      /* a mask: an unfilled edge takes no translucent fragment either */
    lanes translucent_depth;                   /* a mask */
    lanes translucent_mark, kept_by_blend;     /* flags of a record that is blended into */
} painter;

/* The features that the loop is compiled with and without. */
typedef struct {
    bool under_layer;
    bool translucency;
} loop_features;

typedef struct {
    lanes color, depth, flags;
} record_lanes;

/* Where each row of a tile is in the colours of the top layer. */
typedef struct {
    char *rows[TILE_ROWS];
} tile_place;

enum {
    DEPTH_PLANE = offsetof(layer_row, depth),
    FLAGS_PLANE = offsetof(layer_row, flags),
    TOP_LAYER = 0,
    UNDER_LAYER = offsetof(layers, rows[UNDER]),
};

INLINE record_lanes load_records(const tile_place *place, size_t layer) {
    return (record_lanes){load_tile(place->rows, layer), load_tile(place->rows, layer + DEPTH_PLANE),
                          load_tile(place->rows, layer + FLAGS_PLANE)};
}

INLINE void store_records(const tile_place *place, size_t layer, record_lanes records) {
    store_tile(place->rows, layer, records.color);
    store_tile(place->rows, layer + DEPTH_PLANE, records.depth);
    store_tile(place->rows, layer + FLAGS_PLANE, records.flags);
}

INLINE record_lanes choose_records(lanes mask, record_lanes if_set, record_lanes otherwise) {
    return (record_lanes){choose(mask, if_set.color, otherwise.color), choose(mask, if_set.depth, otherwise.depth),
                          choose(mask, if_set.flags, otherwise.flags)};
}

INLINE lanes pass_depth_test(const painter *p, record_lanes fragments, record_lanes against) {
    if (p->equal_test) {
        return magnitude(fragments.depth - against.depth) <= p->tolerance;
    }
    if (!any(fragments.depth == against.depth)) { /* the rest settles ties, which are rare */
        return fragments.depth < against.depth;
    }
    lanes front_over_back = (against.flags & ~(fragments.flags & RECORD_BACK) & p->facing_mask) == RECORD_BACK;
    lanes beaten_edge = (fragments.flags + fragments.flags) & against.flags & p->edge_losers;
    lanes wins_by_edge = beaten_edge > ((fragments.flags ^ against.flags) & RECORD_BACK); /* above every kind */
    return fragments.depth + (front_over_back | wins_by_edge) < against.depth;
}

INLINE record_lanes blend_records(const painter *p, lanes mask, record_lanes fragments, record_lanes behind) {
    mask &= (behind.flags & (RECORD_TRANSLUCENT | RECORD_TRANSLUCENT_ID)) != p->translucent_mark;
    lanes alpha = alpha_of(fragments.color);
    lanes color = fragments.color;
    if (p->blends) {
        color = choose(behind.color > RGB_BITS, mix(color, alpha + 1, behind.color, ALPHA_OPAQUE - alpha, 5), color);
    }
    record_lanes blended = {with_alpha_of(color, greatest(fragments.color, behind.color)),
                            choose(p->translucent_depth, fragments.depth, behind.depth),
                            (behind.flags & p->kept_by_blend) | p->translucent_mark};
    return choose_records(mask, blended, behind);
}

/* Each lane times its column, 0 to 3, without the slow multiply. */
INLINE lanes times_column(lanes value) {
    return (value & has_bits(lane_numbers(), 1)) + ((value + value) & has_bits(lane_numbers(), 2));
}

/* A tile's place along its spans, with what is summed on the way. Lanes past a span's end hold nonsense. */
typedef struct {
    lanes position;
    lanes depth, depth_fraction;
    lanes written; /* fragments so far in the start part, and in the high half those in the end part */
} tile_progress;

INLINE tile_progress first_tile(const span_lanes *s) {
    lanes column = lane_numbers() & (TILE_WIDTH - 1);
    return (tile_progress){column, s->depth + times_column(s->depth_step),
                           s->depth_fraction + times_column(s->depth_fraction_step), all(0)};
}

INLINE void next_tile(const span_lanes *s, tile_progress *at) {
    at->position += TILE_WIDTH;
    at->depth += TILE_WIDTH * s->depth_step;
    at->depth_fraction += TILE_WIDTH * s->depth_fraction_step;
}

/* The perspective factors of a tile. All else waits for them, so they are worked out a tile ahead. */
typedef struct {
    lanes near_weight, weights;
    lanes factor;
} perspective;

INLINE perspective perspective_of(lanes near_weight, lanes weights) {
    lanes whole = greatest(weights, all(1));
    return (perspective){near_weight, weights, fraction_of(least(near_weight, whole), whole, SPAN_PRECISION)};
}

INLINE perspective first_perspective(const span_lanes *s) {
    return perspective_of(times_column(s->near_w), s->weight - times_column(s->w_change));
}

INLINE perspective next_perspective(const span_lanes *s, perspective last) {
    return perspective_of(last.near_weight + TILE_WIDTH * s->near_w, last.weights - TILE_WIDTH * s->w_change);
}

INLINE lanes tile_depths(const painter *p, const span_lanes *s, const tile_progress *at, lanes factor) {
    if (p->w_buffered) {
        return s->depth + scale_depth(s->depth_step, factor, SPAN_PRECISION);
    }
    return at->depth + (at->depth_fraction >> DEPTH_FRACTION_BITS);
}

INLINE lanes tile_colors(const painter *p, const span_lanes *s, const tile_progress *at, lanes factor) {
    lanes single = choose(s->linear, at->position, factor);
    half_lanes progress = join_halves(single, single);
    split_colors vertex = {ramp_at(&s->ramps[RAMP_RED_BLUE], progress) >> VERTEX_COLOR_SHIFT,
                           ramp_at(&s->ramps[RAMP_GREEN_ALPHA], progress) >> VERTEX_COLOR_SHIFT};
    return shade_tile(&p->shader, vertex, ramp_at(&s->ramps[RAMP_S_T], progress));
}

/* The coverage along x-major runs, to be XORed into the flags. */
INLINE lanes tile_coverage(const painter *p, const span_lanes *s, tile_progress *at, lanes writes) {
    lanes in_start = at->position < s->middle_start;
    lanes before_end = at->position < s->end_start;
    lanes run = choose(before_end, in_start & s->start_run, s->end_run);
    lanes steps = at->position - (~before_end & s->end_start);
    if (!p->coverage_by_position) {
        lanes counts = writes & ((in_start & 1) | (~before_end & (1 << 16)));
        lanes before = shift_in_rows(counts);
        before += shift_in_rows(before + shift_in_rows(before)) + at->written;
        at->written = last_in_rows(before + counts);
        steps = choose(before_end, before, high_half(before));
    }
    lanes coverage = sum_of_products((half_lanes)run, join_halves(all(1), steps)) >> FINE_COVERAGE_SHIFT;
    return least(coverage, all(COVERAGE_FULL)) << RECORD_COVERAGE_SHIFT;
}

INLINE lanes tile_flags(const span_lanes *s, lanes position) {
    lanes inner = choose(position < s->middle_start, s->flags[PART_START], s->flags[PART_MIDDLE]);
    return choose(position < s->end_start, inner, s->flags[PART_END]);
}

INLINE void draw_tile(const painter *p, loop_features with, const span_lanes *s, tile_progress *at, lanes factor,
                      const tile_place *place) {
    record_lanes fragments = {.depth = tile_depths(p, s, at, factor), .flags = tile_flags(s, at->position)};
    lanes unfilled = fragments.flags >> 31;
    lanes live = (at->position < s->drawn) & ~(with.translucency ? unfilled & p->unfilled_skips : unfilled);
    record_lanes top = load_records(place, TOP_LAYER);
    record_lanes under = top;
    lanes to_top = live & pass_depth_test(p, fragments, top);
    lanes to_under = all(0);
    lanes top_edge = (top.flags & RECORD_EDGE) > 0;
    if (with.under_layer) {
        under = load_records(place, UNDER_LAYER);
        to_under = live & ~to_top & top_edge & pass_depth_test(p, fragments, under);
    }
    if (!any(to_top | to_under)) {
        return;
    }

    fragments.color = tile_colors(p, s, at, factor);
    lanes writes = fragments.color > p->alpha_test_limit;
    if (with.translucency) {
        lanes blends = writes & (fragments.color < ALPHA_OPAQUE << ALPHA_SHIFT);
        writes &= ~blends & ~unfilled;
        top = blend_records(p, to_top & blends, fragments, top);
        if (with.under_layer) {
            under = blend_records(p, (to_under | (to_top & top_edge)) & blends, fragments, under);
        }
    }
    if (with.under_layer) {
        if (p->antialiased) {
            fragments.flags ^= tile_coverage(p, s, at, writes & (to_top | to_under));
        }
        /* What is pushed down beneath a pixel that is no edge is never seen, so no lane need be spared. */
        under = choose_records(writes & to_top, top, choose_records(writes & to_under, fragments, under));
        store_records(place, UNDER_LAYER, under);
    }
    store_records(place, TOP_LAYER, choose_records(writes & to_top, fragments, top));
}

#endif
