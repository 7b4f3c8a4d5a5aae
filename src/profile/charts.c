#include "profile/charts.h"

#include "gxscope/markup.h"

#include <inttypes.h>

enum { WIDTH = 576, HEIGHT = 150, LEFT = 64, TOP = 20, BOTTOM = 24, RIGHT = 8 };
enum { SLOT_WIDTH = 1024, ROW_HEIGHT = 26, ROW_PITCH = 34, SLOT_COUNT = 4, REGION_COLORS = 6 };

/* ---- Series */

typedef struct {
    uint64_t (*value)(const gxs_profile *profile, int which, int index);
    int which;
    int count;
    const char *step; /* "frame" */
    const char *title;
    uint64_t limit;
} series;

static int height_of(uint64_t value, uint64_t top) {
    return TOP + HEIGHT - (int)(value * HEIGHT / top);
}

/* A column that stands for several values shows the greatest. */
static void write_area(gxs_buffer *out, const gxs_profile *profile, const series *s, uint64_t top) {
    int columns = s->count < WIDTH ? s->count : WIDTH;
    gxs_buffer_printf(out, "<path class=\"area\" d=\"M%d %d", LEFT, TOP + HEIGHT);
    for (int column = 0, index = 0; column < columns; column++) {
        uint64_t most = 0;
        for (; index < (int64_t)(column + 1) * s->count / columns; index++) {
            uint64_t value = s->value(profile, s->which, index);
            most = value > most ? value : most;
        }
        gxs_buffer_printf(out, "V%dH%d", height_of(most, top), LEFT + (column + 1) * WIDTH / columns);
    }
    gxs_buffer_printf(out, "V%dZ\"/>", TOP + HEIGHT);
}

static void write_level(gxs_buffer *out, const char *style, uint64_t value, uint64_t top) {
    int y = height_of(value, top);
    gxs_buffer_printf(
        out, "<path class=\"%s\" d=\"M%d %dh%d\"/><text x=\"%d\" y=\"%d\" text-anchor=\"end\">%" PRIu64 "</text>",
        style, LEFT, y, WIDTH, LEFT - 6, y + 4, value);
}

/* `marked` is an index, or GXS_NO_INDEX. The limit is drawn if the series comes near enough for both to be read. */
static void write_series(gxs_buffer *out, const gxs_profile *profile, const series *s, int marked) {
    uint64_t peak = 1;
    for (int i = 0; i < s->count; i++) {
        uint64_t value = s->value(profile, s->which, i);
        peak = value > peak ? value : peak;
    }
    bool shows_limit = 3 * peak >= s->limit;
    uint64_t top = s->limit > peak ? s->limit : peak;
    top = shows_limit ? top : 2 * peak; /* a chart that is filled to the top would look like a full budget */
    gxs_buffer_printf(out, "<svg viewBox=\"0 0 %d %d\" role=\"img\"><text class=\"title\" x=\"%d\" y=\"12\">%s</text>",
                      LEFT + WIDTH + RIGHT, TOP + HEIGHT + BOTTOM, LEFT, s->title);
    if (!shows_limit) {
        gxs_buffer_printf(
            out, "<text x=\"%d\" y=\"12\" text-anchor=\"end\">the limit of %" PRIu64 " is off the chart</text>",
            LEFT + WIDTH, s->limit);
    }
    write_area(out, profile, s, top);
    write_level(out, "grid", 0, top);
    if (shows_limit) {
        write_level(out, "limit", s->limit, top);
    }
    if (!shows_limit || 10 * (peak > s->limit ? peak - s->limit : s->limit - peak) > top) {
        write_level(out, "grid", peak, top);
    }
    if (marked != GXS_NO_INDEX) {
        int x = LEFT + (int)((2 * (int64_t)marked + 1) * WIDTH / (2 * (int64_t)s->count));
        gxs_buffer_printf(out, "<path class=\"mark\" d=\"M%d %dv%d\"/>", x, TOP, HEIGHT);
    }
    gxs_buffer_printf(
        out, "<text x=\"%d\" y=\"%d\">%s 0</text><text x=\"%d\" y=\"%d\" text-anchor=\"end\">%d</text></svg>\n", LEFT,
        TOP + HEIGHT + 16, s->step, LEFT + WIDTH, TOP + HEIGHT + 16, s->count - 1);
}

static uint64_t use_in_frame(const gxs_profile *profile, int budget, int frame) {
    return profile->timeline[frame].of[budget];
}

void gxs_chart_timeline(gxs_buffer *out, const gxs_profile *profile, gxs_budget budget) {
    int count = profile->frame_count;
    series s = {
        use_in_frame, (int)budget, count, "frame", gxs_budget_info_of(budget)->unit, profile->limits.of[budget]};
    write_series(out, profile, &s, ((profile->time >> 12) % count + count) % count);
}

static uint64_t figure_of_line(const gxs_profile *profile, int in_hand, int line) {
    return in_hand ? profile->usage.timing.lines_in_hand[line] : profile->usage.timing.line_units[line];
}

void gxs_chart_lines(gxs_buffer *out, const gxs_profile *profile) {
    const series load = {figure_of_line, false, GXS_SCREEN_HEIGHT, "line", "pixel times", GXS_SUSTAINED_LINE_UNITS};
    const series buffer = {figure_of_line,      true, GXS_SCREEN_HEIGHT, "line", "finished lines in the buffer",
                           GXS_LINE_BUFFER_SIZE};
    write_series(out, profile, &load, GXS_NO_INDEX);
    write_series(out, profile, &buffer, profile->usage.timing.first_late_line);
}

/* ---- Memory */

static int width_of(uint32_t bytes) {
    return (int)((uint64_t)bytes * SLOT_WIDTH / GXS_TEXTURE_SLOT_SIZE);
}

static void write_region(gxs_buffer *out, const gxs_region *region, size_t number) {
    bool colors = region->kind == GXS_REGION_COLORS;
    uint32_t room = colors ? GXS_PALETTE_MEMORY_SIZE : GXS_TEXTURE_MEMORY_SIZE;
    uint32_t end =
        region->address < room && region->size < room - region->address ? region->address + region->size : room;
    for (uint32_t at = region->address; at < end;) { /* a piece for each slot that it lies in */
        uint32_t slot = at / GXS_TEXTURE_SLOT_SIZE;
        uint32_t next = (slot + 1) * GXS_TEXTURE_SLOT_SIZE < end ? (slot + 1) * GXS_TEXTURE_SLOT_SIZE : end;
        int width = width_of(next - at);
        gxs_buffer_printf(out, "<rect class=\"c%zu%s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"><title>",
                          number % REGION_COLORS, region->used ? "" : " idle",
                          LEFT + width_of(at % GXS_TEXTURE_SLOT_SIZE), (colors ? SLOT_COUNT : (int)slot) * ROW_PITCH,
                          width ? width : 1, ROW_HEIGHT);
        gxs_markup_text(out, region->name);
        gxs_buffer_printf(out, " (%s): %" PRIu32 " bytes at 0x%05" PRIx32 "</title></rect>",
                          gxs_region_kind_name(region->kind), region->size, region->address);
        at = next;
    }
}

void gxs_chart_memory(gxs_buffer *out, const gxs_profile *profile) {
    gxs_buffer_printf(out, "<svg viewBox=\"0 0 %d %d\" role=\"img\">", LEFT + SLOT_WIDTH, (SLOT_COUNT + 1) * ROW_PITCH);
    for (int row = 0; row <= SLOT_COUNT; row++) {
        gxs_buffer_printf(out, "<rect class=\"free\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/><text y=\"%d\">",
                          LEFT, row * ROW_PITCH, row < SLOT_COUNT ? SLOT_WIDTH : width_of(GXS_PALETTE_MEMORY_SIZE),
                          ROW_HEIGHT, row * ROW_PITCH + 17);
        if (row < SLOT_COUNT) {
            gxs_buffer_printf(out, "slot %d</text>", row);
        } else {
            gxs_buffer_printf(out, "palettes</text>");
        }
    }
    for (size_t i = 0; i < profile->region_count; i++) {
        write_region(out, &profile->regions[i], i);
    }
    gxs_buffer_printf(out, "</svg>\n");
}
