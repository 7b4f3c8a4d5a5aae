/* A tile of fragments against the layers. The rules are those of fragment.c and depth_test.h, less shadows. */
#ifndef GXS_HW_RENDER_VECTOR_TILES_H
#define GXS_HW_RENDER_VECTOR_TILES_H

#include "render/vector/shading.h"
#include "render/vector/spans.h"

#include <stddef.h>

/* What is the same for all the tiles of a polygon. */
typedef struct {
    tile_shader shader;
    depth_test test;
    bool w_buffered;
    bool may_be_translucent;
    bool translucent_fills; /* an unfilled edge still takes translucent fragments */
    bool antialiased;
    bool coverage_by_position; /* rather than by the count of fragments written */
    bool blends;
    bool translucent_depth;
    int32_t alpha_test_ref;
    int32_t translucent_mark, kept_by_blend; /* flags of a record that is blended into */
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

INLINE lanes pass_depth_test(const depth_test *test, record_lanes fragments, record_lanes against) {
    if (test->tolerance) {
        return magnitude(fragments.depth - against.depth) <= test->tolerance;
    }
    lanes front_over_back =
        (against.flags & ~(fragments.flags & RECORD_BACK) & (int32_t)test->facing_mask) == RECORD_BACK;
    lanes beaten_edge = (fragments.flags + fragments.flags) & against.flags & (int32_t)test->edge_losers;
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
                            p->translucent_depth ? fragments.depth : behind.depth,
                            (behind.flags & p->kept_by_blend) | p->translucent_mark};
    return choose_records(mask, blended, behind);
}

/* One tile's place along its spans. */
typedef struct {
    lanes position; /* held at the last pixel where the tile overhangs a span */
    lanes in_start, in_end;
    lanes factor;
} tile_progress;

INLINE lanes tile_depths(const painter *p, const span_lanes *s, const tile_progress *at) {
    if (p->w_buffered) {
        return s->from[VALUE_DEPTH] + scale_depth(s->change[VALUE_DEPTH], at->factor, SPAN_PRECISION);
    }
    return s->from[VALUE_DEPTH] + s->change[VALUE_DEPTH] * at->position +
           ((s->depth_fraction + s->depth_fraction_step * at->position) >> DEPTH_FRACTION_BITS);
}

INLINE lanes tile_colors(const painter *p, const span_lanes *s, const tile_progress *at) {
    lanes values[VALUE_COUNT];
    for (int i = VALUE_RED; i < VALUE_DEPTH; i++) {
        values[i] = s->from[i] + (s->change[i] * at->factor >> SPAN_PRECISION);
    }
    if (any(s->linear)) {
        for (int i = VALUE_RED; i < VALUE_DEPTH; i++) {
            values[i] = choose(s->linear, s->from[i] + divide(s->change[i] * at->position, s->length), values[i]);
        }
    }
    return shade_tile(&p->shader, values);
}

/* The coverage along x-major runs, to be XORed into the flags. `written` counts the fragments written so far in
 * the start part (low half) and in the end part (high half). */
INLINE lanes tile_coverage(const painter *p, const span_lanes *s, const tile_progress *at, lanes writes,
                           lanes *written) {
    lanes run = (at->in_start & s->coverage[PART_START]) | (at->in_end & s->coverage[PART_END]);
    lanes steps = at->position - (at->in_end & s->end_start);
    if (!p->coverage_by_position) {
        lanes counts = writes & ((at->in_start & 1) | (at->in_end & (1 << 16)));
        lanes before = shift_in_rows(counts);
        before += shift_in_rows(before + shift_in_rows(before)) + *written;
        *written = last_in_rows(before + counts);
        steps = choose(at->in_end, high_half(before), low_half(before));
    }
    lanes coverage = (low_half(run) + steps * high_half(run)) >> FINE_COVERAGE_SHIFT;
    return least(coverage, all(COVERAGE_FULL)) << RECORD_COVERAGE_SHIFT;
}

/* Draws the pixels at `position` along the spans. */
INLINE void draw_tile(const painter *p, loop_features with, const span_lanes *s, lanes position,
                      const tile_place *place, lanes *written) {
    tile_progress at = {least(position, s->length - 1), position < s->middle_start, position >= s->end_start, {0}};
    lanes near_weight = at.position * s->from[VALUE_W];
    lanes weights = near_weight + (s->length - at.position) * (s->from[VALUE_W] + s->change[VALUE_W]);
    at.factor = fraction_of(near_weight, greatest(weights, all(1)), SPAN_PRECISION);

    lanes flags =
        choose(at.in_start, s->flags[PART_START], choose(at.in_end, s->flags[PART_END], s->flags[PART_MIDDLE]));
    lanes unfilled = flags >> 31;
    lanes live = (position < s->drawn) & (with.translucency && p->translucent_fills ? all(-1) : ~unfilled);
    record_lanes fragments = {.depth = tile_depths(p, s, &at), .flags = flags};
    record_lanes top = load_records(place, TOP_LAYER);
    record_lanes under = top;
    lanes to_top = live & pass_depth_test(&p->test, fragments, top);
    lanes to_under = all(0);
    lanes top_edge = has_bits(top.flags, RECORD_EDGE);
    if (with.under_layer) {
        under = load_records(place, UNDER_LAYER);
        to_under = live & ~to_top & top_edge & pass_depth_test(&p->test, fragments, under);
    }
    if (!any(to_top | to_under)) {
        return;
    }

    fragments.color = tile_colors(p, s, &at);
    lanes visible = alpha_of(fragments.color) > p->alpha_test_ref;
    lanes writes = visible;
    if (with.translucency) {
        lanes translucent = alpha_of(fragments.color) < ALPHA_OPAQUE;
        writes &= ~translucent & ~unfilled;
        top = blend_records(p, to_top & visible & translucent, fragments, top);
        if (with.under_layer) {
            under = blend_records(p, (to_under | (to_top & top_edge)) & visible & translucent, fragments, under);
        }
    }
    if (with.under_layer) {
        if (p->antialiased) {
            fragments.flags ^= tile_coverage(p, s, &at, writes & (to_top | to_under), written);
        }
        /* What is pushed down beneath a pixel that is no edge is never seen, so no lane need be spared. */
        under = choose_records(writes & to_top, top, choose_records(writes & to_under, fragments, under));
        store_records(place, UNDER_LAYER, under);
    }
    store_records(place, TOP_LAYER, choose_records(writes & to_top, fragments, top));
}

#endif
