/* The last pass, LANES pixels at a time. The rules are those of finish.c. */
#ifndef GXS_HW_RENDER_VECTOR_FINISHING_H
#define GXS_HW_RENDER_VECTOR_FINISHING_H

#include "render/finish.h"
#include "render/vector/colors.h"

enum { EDGE_COLORS = 8 };

/* The registers, as the pass wants them. */
typedef struct {
    bool marks_edges, edges_give_way, fogs, antialiases;
    int32_t edge_colors[EDGE_COLORS];
    int32_t fog_steps[FOG_TABLE_SIZE + 1]; /* the density where a step begins, and in the high half its rise */
    int32_t fog_color, fog_start, fog_channels;
    int fog_shift;
} finisher;

static finisher finisher_for(const render_job *job) {
    const gxs_render_registers *registers = job->registers;
    finisher f = {
        .marks_edges = job_has(job, GXS_DISP_EDGE_MARKING),
        .edges_give_way = unmarked_edges_give_way(job),
        .fogs = job_has(job, GXS_DISP_FOG),
        .antialiases = job_has(job, GXS_DISP_ANTIALIASING),
        .fog_color = pack_color(fog_color(registers)),
        .fog_start = FOG_OFFSET_SCALE * registers->fog_offset,
        .fog_channels = job_has(job, GXS_DISP_FOG_ALPHA_ONLY) ? ~RGB_BITS : -1,
        .fog_shift = (int)gxs_get(registers->control, GXS_DISP_FOG_SHIFT),
    };
    for (int i = 0; i < EDGE_COLORS; i++) {
        f.edge_colors[i] = pack_color(widen_rgb15(registers->edge_colors[i], 0));
    }
    for (int i = 0; i <= FOG_TABLE_SIZE; i++) {
        int before = fog_table_at(registers, i - 1);
        f.fog_steps[i] = before + (fog_table_at(registers, i) - before) * (1 << 16);
    }
    return f;
}

INLINE lanes colors_at(const layer_row *row, int x) {
    return load_lanes(&row->color[MARGIN + x]);
}

INLINE lanes depths_at(const layer_row *row, int x) {
    return load_lanes(&row->depth[MARGIN + x]);
}

INLINE lanes flags_at(const layer_row *row, int x) {
    return load_lanes(&row->flags[MARGIN + x]);
}

INLINE lanes stand_out(const layer_row *row, int x, int dx, int dy) {
    return has_bits(flags_at(row + dy, x + dx) ^ flags_at(row, x), RECORD_OPAQUE_ID) &
           (depths_at(row + dy, x + dx) > depths_at(row, x));
}

INLINE lanes give_way(const layer_row *top, const layer_row *under, int x) {
    lanes goes_on = (flags_at(top + 1, x) & EDGE_TOP) | (flags_at(top, x + 1) & EDGE_LEFT);
    return has_bits(flags_at(top, x) >> 1 & flags_at(under, x) & ~goes_on, EDGE_LOSERS >> 1);
}

/* Fogs the colours of the lanes in `wanted` whose records, in `row`, ask for it. */
INLINE lanes fog_lanes(const finisher *f, const layer_row *row, int x, lanes colors, lanes wanted) {
    wanted &= has_bits(flags_at(row, x), RECORD_FOG);
    if (!any(wanted)) {
        return colors;
    }
    lanes beyond = greatest(depths_at(row, x) - f->fog_start, all(0)) >> FOG_DEPTH_SHIFT;
    lanes scaled = (lanes)((unsigned_lanes)beyond << f->fog_shift);
    lanes step = look_up(f->fog_steps, least(shift_right_unsigned(scaled, FOG_STEP_BITS), all(FOG_TABLE_SIZE)));
    lanes density = (step & 0xFFFF) + ((step >> 16) * (scaled & ((1 << FOG_STEP_BITS) - 1)) >> FOG_STEP_BITS);
    density = wanted & (density - (density == FOG_SOLID - 1));
    lanes mixed = mix(all(f->fog_color), density, colors, FOG_SOLID - density, FOG_DENSITY_BITS);
    return colors ^ ((colors ^ mixed) & f->fog_channels);
}

INLINE lanes antialias_lanes(lanes colors, lanes coverage, lanes under) {
    lanes mixed = mix(colors, coverage + 1, under, COVERAGE_FULL - coverage, 5);
    return choose(coverage == 0, under, choose(under > RGB_BITS, mixed, with_alpha_of(colors, mixed)));
}

INLINE lanes finish_lanes(const finisher *f, const layer_row *top, const layer_row *under, int x) {
    lanes colors = colors_at(top, x);
    lanes flags = flags_at(top, x);
    lanes edge = has_bits(flags, RECORD_EDGE);
    lanes coverage = choose(edge, flags >> RECORD_COVERAGE_SHIFT & COVERAGE_FULL, all(COVERAGE_FULL));
    if (f->marks_edges && any(edge)) {
        lanes marked = edge & (stand_out(top, x, -1, 0) | stand_out(top, x, 1, 0) | stand_out(top, x, 0, -1) |
                               stand_out(top, x, 0, 1));
        lanes ink =
            look_up(f->edge_colors, (flags & RECORD_OPAQUE_ID) / (IDS_PER_EDGE_COLOR << RECORD_OPAQUE_ID_SHIFT));
        lanes unmarked = f->edges_give_way ? choose(give_way(top, under, x), colors_at(under, x), colors) : colors;
        colors = choose(marked, with_alpha_of(ink, colors), unmarked);
        coverage = choose(marked, all(MARKED_COVERAGE), coverage);
    }
    if (f->fogs) {
        colors = fog_lanes(f, top, x, colors, all(-1));
    }
    lanes partial = coverage < COVERAGE_FULL;
    if (f->antialiases && any(partial)) {
        lanes behind = f->fogs ? fog_lanes(f, under, x, colors_at(under, x), partial) : colors_at(under, x);
        colors = antialias_lanes(colors, coverage, behind);
    }
    return colors;
}

static void finish_frame(const render_job *job, gxs_frame *frame) {
    const finisher f = finisher_for(job);
    bool untouched = !f.marks_edges && !f.fogs && !f.antialiases;
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        const layer_row *top = row_at(&job->scratch->layers, TOP, y);
        const layer_row *under = row_at(&job->scratch->layers, UNDER, y);
        for (int x = 0; x < GXS_SCREEN_WIDTH; x += LANES) {
            store_lanes(&frame->pixels[y][x], untouched ? colors_at(top, x) : finish_lanes(&f, top, under, x));
        }
    }
}

#endif
