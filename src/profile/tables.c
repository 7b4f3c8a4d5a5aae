#include "profile/tables.h"

#include "gxscope/fixed.h"
#include "profile/profile.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum { BAND = 16 }; /* lines to a row */

void gxs_write_verdict(gxs_buffer *out, const gxs_profile *profile) {
    gxs_buffer_printf(out, "frame %s of %d", gxs_fx_format(profile->time).text, profile->frame_count);
    if (profile->hang) {
        gxs_buffer_printf(out, "; the geometry engine hangs at %s", profile->hang);
    }
    if (profile->usage.timing.first_late_line >= 0) {
        gxs_buffer_printf(out, "; by estimate, the line buffer runs dry at line %d",
                          profile->usage.timing.first_late_line);
    }
}

/* ---- Filling a table */

typedef struct {
    gxs_table table;
    gxs_row row;
    int column;
} filler;

uint64_t gxs_thousandths(uint64_t part, uint64_t whole) {
    return whole ? (part * GXS_WHOLE_BAR + whole / 2) / whole : 0;
}

static void text(filler *f, const char *format, ...) GXS_PRINTF(2);

static void text(filler *f, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(f->row.cells[f->column++], GXS_MAX_CELL, format, arguments);
    va_end(arguments);
}

static void number(filler *f, uint64_t value) {
    text(f, "%" PRIu64, value);
}

static void percent(filler *f, uint64_t part, uint64_t whole) {
    uint64_t share = gxs_thousandths(part, whole);
    text(f, "%" PRIu64 ".%" PRIu64 "%%", share / 10, share % 10);
}

/* The row's bar shows `part` of `whole`. */
static void end_row(filler *f, uint64_t part, uint64_t whole) {
    f->row.bar = (int)gxs_thousandths(part < whole ? part : whole, whole);
    gxs_buffer_append(&f->table.rows, &f->row, sizeof f->row);
    f->row = (gxs_row){.bar = 0};
    f->column = 0;
}

static void figure(filler *f, const char *name, uint64_t value) {
    text(f, "%s", name);
    number(f, value);
    end_row(f, 0, 0);
}

/* ---- The tables */

static void fill_budgets(filler *f, const gxs_profile *p) {
    bool animated = p->frame_count > 1;
    f->table = (gxs_table){
        "Budgets", {"budget", "used", "limit", "share", animated ? "peak" : NULL, "at frame"}, .has_bars = true};
    for (int i = 0; i < GXS_BUDGET_COUNT; i++) {
        text(f, "%s%s", gxs_budget_info_of((gxs_budget)i)->name, i == GXS_BUDGET_LINE_LOAD ? " (estimate)" : "");
        number(f, p->usage.used.of[i]);
        number(f, p->limits.of[i]);
        percent(f, p->usage.used.of[i], p->limits.of[i]);
        number(f, p->timeline[p->peak_frames[i]].of[i]);
        number(f, (uint64_t)p->peak_frames[i]);
        end_row(f, p->usage.used.of[i], p->limits.of[i]);
    }
}

static void fill_commands(filler *f, const gxs_profile *p) {
    const gxs_costs *costs = &p->costs[GXS_PER_COMMAND];
    f->table = (gxs_table){"Cycles by command", {"command", "cycles", "of frame", "count", "stalled"}, true, true, {0}};
    for (const gxs_cost *cost = costs->rows; cost < costs->rows + costs->count; cost++) {
        text(f, "%s", cost->name);
        number(f, cost->cycles);
        percent(f, cost->cycles, p->limits.of[GXS_BUDGET_CYCLES]);
        number(f, cost->commands);
        number(f, cost->stall_cycles);
        end_row(f, cost->cycles, costs->rows[0].cycles);
    }
}

static void fill_parts(filler *f, const gxs_profile *p, gxs_breakdown by) {
    static const char *const titles[GXS_BREAKDOWN_COUNT] = {NULL, "Cycles by model", "Cycles by node",
                                                            "Cycles by material", "Cycles by shape"};
    const gxs_costs *costs = &p->costs[by];
    bool several = p->costs[GXS_PER_MODEL].count > 2; /* one row is the scene's */
    if (by == GXS_PER_MODEL ? !several : costs->count < 2) {
        return;
    }
    f->table = (gxs_table){titles[by],
                           {gxs_breakdown_name(by), "cycles", "of frame", "vertices", "sent", "kept", "pixels"},
                           true,
                           true,
                           {0}};
    for (const gxs_cost *cost = costs->rows; cost < costs->rows + costs->count; cost++) {
        if (cost->index == GXS_NO_INDEX) {
            text(f, "%s", cost->name);
        } else if (several && by != GXS_PER_MODEL) {
            text(f, "%d.%d %s", cost->instance, cost->index, cost->name);
        } else {
            text(f, "%d %s", cost->index, cost->name);
        }
        number(f, cost->cycles);
        percent(f, cost->cycles, p->limits.of[GXS_BUDGET_CYCLES]);
        number(f, cost->vertices);
        number(f, cost->polygons);
        number(f, cost->polygons_by_fate[GXS_POLYGON_KEPT] + cost->polygons_by_fate[GXS_POLYGON_CLIPPED]);
        number(f, cost->fragments);
        end_row(f, cost->cycles, costs->rows[0].cycles);
    }
}

static void fill_polygons(filler *f, const gxs_profile *p) {
    const gxs_usage *usage = &p->usage;
    f->table = (gxs_table){"Polygons", {"fate", "polygons", "share"}, .has_bars = true};
    for (int fate = -1; fate < GXS_POLYGON_FATE_COUNT; fate++) {
        uint32_t count = fate < 0 ? usage->polygons_sent : usage->polygons_by_fate[fate];
        if (count || fate <= GXS_POLYGON_CULLED) {
            text(f, "%s", fate < 0 ? "sent" : gxs_polygon_fate_name((gxs_polygon_fate)fate));
            number(f, count);
            percent(f, count, usage->polygons_sent);
            end_row(f, count, usage->polygons_sent);
        }
    }
}

static void fill_engine(filler *f, const gxs_profile *p) {
    f->table = (gxs_table){"FIFO and matrix stack", {"figure", "value"}, .has_bars = false};
    figure(f, "words written", p->fifo.words);
    figure(f, "FIFO peak, of 256 entries", (uint64_t)p->fifo.peak_level);
    figure(f, "FIFO stalls", p->fifo.stalls);
    figure(f, "cycles that they halt the writer", p->fifo.stall_cycles);
    figure(f, "results read", p->fifo.reads);
    figure(f, "cycles waited for those", p->fifo.wait_cycles);
    figure(f, "cycles stalled in the pipelines", p->total.stall_cycles);
    figure(f, "stack peak by MTX_PUSH, of 31", (uint64_t)p->stack_peak);
    figure(f, "stack slots in use, of 31", (uint64_t)p->stack_slots);
}

static void fill_memory(filler *f, const gxs_profile *p) {
    f->table = (gxs_table){
        "Texture and palette memory", {"name", "holds", "address", "bytes", "format", "drawn"}, .is_long = true};
    for (const gxs_region *r = p->regions; r < p->regions + p->region_count; r++) {
        text(f, "%s", r->name[0] ? r->name : "-");
        text(f, "%s", gxs_region_kind_name(r->kind));
        if (r->address == GXS_UNPLACED) {
            text(f, "no room");
        } else {
            text(f, "0x%05" PRIx32, r->address);
        }
        number(f, r->size);
        if (r->kind == GXS_REGION_COLORS) {
            text(f, "%" PRIu32 " colours", r->size / 2);
        } else {
            text(f, "%dx%d %s", 8 << gxs_get(r->parameters, GXS_TEX_WIDTH), 8 << gxs_get(r->parameters, GXS_TEX_HEIGHT),
                 gxs_texture_format_name((gxs_texture_format)gxs_get(r->parameters, GXS_TEX_FORMAT)));
        }
        text(f, "%s", r->used ? "yes" : "no");
        end_row(f, 0, 0);
    }
}

static void fill_overdraw(filler *f, const gxs_profile *p) {
    uint64_t pixels[GXS_HEAT_LEVELS] = {0};
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            int fragments = p->pixels.pixels[y][x].fragments;
            pixels[fragments < GXS_HEAT_LEVELS ? fragments : GXS_HEAT_LEVELS - 1]++;
        }
    }
    f->table = (gxs_table){"Overdraw", {"polygons on a pixel", "pixels", "of those covered"}, .has_bars = true};
    for (int level = 1; level < GXS_HEAT_LEVELS && level <= (int)p->most_fragments; level++) {
        if (level == GXS_HEAT_LEVELS - 1 && (int)p->most_fragments > level) {
            text(f, "%d to %" PRIu32, level, p->most_fragments);
        } else {
            text(f, "%d", level);
        }
        number(f, pixels[level]);
        percent(f, pixels[level], p->covered_pixels);
        end_row(f, pixels[level], p->covered_pixels);
    }
}

static void fill_lines(filler *f, const gxs_profile *p) {
    const gxs_render_timing *timing = &p->usage.timing;
    f->table = (gxs_table){
        "Scanline load (an estimate)", {"lines", "heaviest", "polygons", "load", "share", "buffer"}, .has_bars = true};
    for (int first = 0; first < GXS_SCREEN_HEIGHT; first += BAND) {
        int worst = first;
        for (int y = first; y < first + BAND; y++) {
            worst = timing->line_units[y] > timing->line_units[worst] ? y : worst;
        }
        text(f, "%d-%d", first, first + BAND - 1);
        number(f, (uint64_t)worst);
        number(f, timing->line_spans[worst]);
        number(f, timing->line_units[worst]);
        percent(f, timing->line_units[worst], GXS_SUSTAINED_LINE_UNITS);
        number(f, timing->lines_in_hand[worst]);
        end_row(f, timing->line_units[worst], GXS_SUSTAINED_LINE_UNITS);
    }
}

gxs_table gxs_make_table(const gxs_profile *profile, gxs_table_id id) {
    static void (*const fills[GXS_TABLE_COUNT])(filler *, const gxs_profile *) = {
        [GXS_TABLE_BUDGETS] = fill_budgets, [GXS_TABLE_COSTS] = fill_commands, [GXS_TABLE_POLYGONS] = fill_polygons,
        [GXS_TABLE_ENGINE] = fill_engine,   [GXS_TABLE_MEMORY] = fill_memory,  [GXS_TABLE_OVERDRAW] = fill_overdraw,
        [GXS_TABLE_LINES] = fill_lines,
    };
    filler f = {.column = 0};
    if (fills[id]) {
        fills[id](&f, profile);
    } else {
        fill_parts(&f, profile, (gxs_breakdown)(id - GXS_TABLE_COSTS));
    }
    return f.table;
}
