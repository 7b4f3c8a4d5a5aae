#include "render/timing.h"

#include "render/span.h"

#include <string.h>

enum {
    SCANLINE_UNITS = GXS_LINE_CYCLES / 2,
    FIRST_READ_DONE = 52440, /* from the start of rendering, in line 214 */
    FIRST_PAIR_DEADLINE = FIRST_READ_DONE + 2 * SCANLINE_UNITS - 1069,
    LEAST_PAIR_UNITS = 500, /* the last pass over the pair before */
    PAIR_GAP_UNITS = 12,
    FULL_ENOUGH = GXS_LINE_BUFFER_SIZE - 1, /* with this many lines in hand there is no room for a pair */
    MOST_RDLINES = GXS_LINE_BUFFER_SIZE - 2,
    COUNTER_LEAD = 40, /* RDLINES_COUNT sees an even line leave this much early, and an odd line one unit less */
};

void gxs_measure_lines(const render_job *job, line_load *load, uint16_t span_counts[GXS_SCREEN_HEIGHT]) {
    memset(load, 0, sizeof *load);
    memset(span_counts, 0, GXS_SCREEN_HEIGHT * sizeof *span_counts);
    for (int i = 0; i < job->count; i++) {
        const gxs_polygon *polygon = polygon_in_order(job, i);
        for (int y = polygon->top; y < end_line(polygon); y++) {
            load->units[y] += span_units(gxs_span_length(job, polygon, y));
            span_counts[y]++;
        }
        load->units[polygon->bottom] += charges_bottom_line(polygon) ? BOTTOM_LINE_UNITS : 0;
    }
}

typedef struct {
    int32_t time;
    int delivered; /* lines that have gone into the buffer */
    int read;      /* and out of it */
    int counted;   /* out of it, as RDLINES_COUNT sees it */
} line_buffer;

static int32_t read_done(int line) {
    return FIRST_READ_DONE + SCANLINE_UNITS * line;
}

/* The display takes the lines that are due. It goes on taking them while the buffer is too full for a pair. */
static void let_display_read(line_buffer *buffer, line_schedule *schedule, bool to_the_end) {
    while (buffer->read < GXS_SCREEN_HEIGHT &&
           (to_the_end || read_done(buffer->read) <= buffer->time || buffer->delivered - buffer->read >= FULL_ENOUGH)) {
        buffer->time = max32(buffer->time, read_done(buffer->read));
        schedule->lines_in_hand[buffer->read] = (uint8_t)max32(buffer->delivered - buffer->read - 1, 0);
        buffer->read++;
    }
}

static void count_departures(line_buffer *buffer, line_schedule *schedule) {
    while (read_done(buffer->counted) - COUNTER_LEAD + buffer->counted % 2 <= buffer->time) {
        buffer->counted++;
        schedule->rdlines_count = clamp32(buffer->delivered - buffer->counted, 0, schedule->rdlines_count);
    }
}

static void draw_pair(line_buffer *buffer, const line_load *load, int y, line_schedule *schedule) {
    int32_t deadline = y == 0 ? FIRST_PAIR_DEADLINE : read_done(y - 1) - SCANLINE_UNITS;
    int32_t units = max32(load->units[y], load->units[y + 1]);
    int32_t start = units > 0 ? PAIR_START_UNITS : 0;
    schedule->allowance[y] = schedule->allowance[y + 1] = max32(deadline - buffer->time - start, 0);

    buffer->time += max32(start + min32(units, schedule->allowance[y]), LEAST_PAIR_UNITS);
    buffer->time += clamp32(deadline - buffer->time, 0, PAIR_GAP_UNITS);
    if (y > 0 && buffer->time >= deadline && schedule->first_late_line < 0) {
        schedule->first_late_line = y;
    }
    buffer->delivered = max32(y - 1, 0); /* finishing lags by a pair and a line */
}

void gxs_schedule_lines(const line_load *load, line_schedule *schedule) {
    line_buffer buffer = {0};
    schedule->rdlines_count = MOST_RDLINES;
    schedule->first_late_line = -1;
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y += 2) {
        draw_pair(&buffer, load, y, schedule);
        let_display_read(&buffer, schedule, false);
        count_departures(&buffer, schedule);
    }
    buffer.delivered = GXS_SCREEN_HEIGHT;
    let_display_read(&buffer, schedule, true);
}
