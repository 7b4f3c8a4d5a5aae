/* Polygons, one after another: their spans are found LANES lines at a time, and drawn TILE_ROWS at a time. */
#ifndef GXS_HW_RENDER_VECTOR_POLYGONS_H
#define GXS_HW_RENDER_VECTOR_POLYGONS_H

#include "render/vector/tiles.h"

enum { TOON_COLORS = 32 };

static void prepare_painter(const render_job *job, const gxs_polygon *polygon, painter *p) {
    uint32_t attributes = polygon->attributes;
    prepare_shader(job, polygon, &p->shader);
    depth_test test = depth_test_for(job, polygon);
    p->equal_test = test.tolerance != 0;
    p->tolerance = all(test.tolerance);
    p->facing_mask = all((int32_t)test.facing_mask);
    p->edge_losers = all((int32_t)test.edge_losers);
    p->w_buffered = polygon->w_buffered;
    p->may_be_translucent = polygon->translucent;
    p->translucent_depth = mask_if(gxs_has(attributes, GXS_ATTR_TRANSLUCENT_DEPTH));
    p->translucent_mark =
        all(RECORD_TRANSLUCENT | (int32_t)gxs_get(attributes, GXS_ATTR_ID) << RECORD_TRANSLUCENT_ID_SHIFT);
    p->kept_by_blend = all(~RECORD_TRANSLUCENT_ID & ((int32_t)attributes | ~RECORD_FOG));
}

static bool painted_alike(const gxs_polygon *a, const gxs_polygon *b) {
    return a->attributes == b->attributes && a->texture == b->texture && a->palette_base == b->palette_base &&
           a->w_buffered == b->w_buffered;
}

/* Draws the spans of one band of TILE_ROWS lines, from the line of `row` on, up to position `longest`. */
INLINE void draw_tile_row(const painter *p, loop_features with, const span_lanes *spans, int band, layer_row *row,
                          int longest) {
    const span_lanes tile = spread_spans(spans, band);
    perspective ahead = first_perspective(&tile);
    tile_progress at = first_tile(&tile);
    for (int position = 0; position < longest; position += TILE_WIDTH) {
        lanes factor = ahead.factor;
        if (position + TILE_WIDTH < longest) {
            ahead = next_perspective(&tile, ahead);
        }
        tile_place place;
        for (int i = 0; i < TILE_ROWS; i++) { /* a span that has ended goes on in the margin at most */
            int x = min32(spans->first[i * TILE_WIDTH + band] + position, GXS_SCREEN_WIDTH);
            place.rows[i] = (char *)&row[i] + (MARGIN + x) * sizeof(gxs_color);
        }
        draw_tile(p, with, &tile, &at, factor, &place);
        next_tile(&tile, &at);
    }
}

INLINE void charge_spans(line_load *load, int y, lanes on_line, lanes length) {
    lanes units = SPAN_UNITS + greatest(length - SPAN_FREE_PIXELS, all(0));
    store_lanes(&load->units[y], load_lanes(&load->units[y]) + in_line_order(on_line & units));
}

INLINE int longest_in_band(const span_lanes *spans, int band) {
    int longest = 0;
    for (int i = 0; i < TILE_ROWS; i++) {
        longest = max32(longest, spans->drawn[i * TILE_WIDTH + band]);
    }
    return longest;
}

INLINE void draw_spans(const painter *p, loop_features with, const span_lanes *spans, int count, layer_row *row) {
    for (int band = 0; band * TILE_ROWS < count; band++) {
        int longest = longest_in_band(spans, band);
        if (longest > TILE_WIDTH) {
            draw_tile_row(p, with, spans, band, row + band * TILE_ROWS, longest);
        } else if (longest > 0) { /* compiled apart, a lone tile keeps nothing for the next */
            draw_tile_row(p, with, spans, band, row + band * TILE_ROWS, TILE_WIDTH);
        }
    }
}

static __attribute__((noinline)) void draw_spans_as_needed(const painter *restrict p, bool under_layer,
                                                           const span_lanes *restrict spans, int count,
                                                           layer_row *row) {
    if (under_layer && p->may_be_translucent) {
        draw_spans(p, (loop_features){true, true}, spans, count, row);
    } else if (under_layer) {
        draw_spans(p, (loop_features){true, false}, spans, count, row);
    } else if (p->may_be_translucent) {
        draw_spans(p, (loop_features){false, true}, spans, count, row);
    } else {
        draw_spans(p, (loop_features){false, false}, spans, count, row);
    }
}

/* Only a viewport that reaches past the screen makes these. */
static void draw_overlong_spans(const render_job *job, const gxs_polygon *polygon, int first_line, int end) {
    stencil_state untouched = {0};
    render_job plain = *job;
    plain.stencil = &untouched;
    for (int y = first_line; y < end; y++) {
        line_span span = gxs_span_at(&plain, polygon, y);
        gxs_draw_span(&plain, polygon, &span, span.length);
    }
}

static void draw_polygon(const render_job *job, const gxs_polygon *polygon, const painter *p) {
    render_scratch *scratch = job->scratch;
    int top = top_corner(polygon);
    int end = end_line(polygon);
    for (int y = polygon->top; y < end; y += LANES) {
        span_lanes spans;
        find_spans(job, polygon, top, y, &spans);
        lanes on_line = y + line_numbers() < end;
        lanes end_unfilled = (spans.flags[PART_END] >> 31) & mask_if(!p->may_be_translucent);
        spans.drawn =
            on_line & least(choose(end_unfilled, spans.end_start, spans.length), GXS_SCREEN_WIDTH - spans.first);
        charge_spans(&scratch->load, y, on_line, spans.length);
        if (any(spans.length > LONGEST_RAMP)) {
            draw_overlong_spans(job, polygon, y, min32(end, y + LANES));
            continue;
        }
        draw_spans_as_needed(p, keeps_under_layer(job), &spans, min32(end - y, LANES),
                             row_at(&scratch->layers, TOP, y));
    }
    scratch->load.units[polygon->bottom] += charges_bottom_line(polygon) ? BOTTOM_LINE_UNITS : 0;
}

/* Sorting has the polygons read in an order that the processor cannot foresee. */
INLINE void prefetch_polygon(const gxs_polygon *polygon) {
    __builtin_prefetch(polygon);
    __builtin_prefetch(&polygon->corners[1]);
    __builtin_prefetch(&polygon->corners[3].depth);
}

static void draw_polygons(const render_job *job, int first, int end) {
    int32_t toon_colors[TOON_COLORS];
    for (int i = 0; i < TOON_COLORS; i++) {
        toon_colors[i] = pack_color(widen_rgb15(job->registers->toon_table[i], 0));
    }
    painter p = {
        .shader.toon_colors = toon_colors,
        .antialiased = job_has(job, GXS_DISP_ANTIALIASING),
        .coverage_by_position = differs(job->differences, DIFF_X_MAJOR_COVERAGE),
        .blends = job_has(job, GXS_DISP_BLENDING),
        .alpha_test_limit = all(job->registers->alpha_test_ref << ALPHA_SHIFT | RGB_BITS),
        .unfilled_skips =
            mask_if(!job_has(job, GXS_DISP_BLENDING) || !differs(job->differences, DIFF_FILL_BY_FRAGMENT)),
    };
    for (int i = first; i < end; i++) {
        const gxs_polygon *polygon = polygon_in_order(job, i);
        prefetch_polygon(polygon_in_order(job, min32(i + 1, end - 1)));
        if (i == first || !painted_alike(polygon, polygon_in_order(job, i - 1))) {
            prepare_painter(job, polygon, &p);
        }
        draw_polygon(job, polygon, &p);
    }
}

#endif
