/* An ESTIMATE of the rendering engine's time. There is no frame buffer: lines are drawn in pairs into a buffer
 * of 48, from which the display takes one each scanline. The model was fitted to console experiments by Jaklyy;
 * its constants are approximate. A unit is the time of one pixel, 2 cycles. */
#ifndef GXS_HW_RENDER_TIMING_H
#define GXS_HW_RENDER_TIMING_H

#include "gxscope/hw.h"

enum {
    SPAN_UNITS = 12,
    SPAN_FREE_PIXELS = 4,  /* each further one takes a unit, even if it is hidden, unfilled or off the screen */
    BOTTOM_LINE_UNITS = 4, /* for a polygon on the line after its last */
    PAIR_START_UNITS = 4,
    LAST_START_UNITS = 2, /* a span is not begun this close to the deadline */
    LOAD_OVERHANG = 16,   /* room for a vector that starts on the last line */
};

/* What each line asks for, apart from the start of its pair. */
typedef struct {
    int32_t units[GXS_SCREEN_HEIGHT + LOAD_OVERHANG];
} line_load;

typedef struct {
    int32_t allowance[GXS_SCREEN_HEIGHT]; /* the units that each line's polygons have until its deadline */
    uint8_t lines_in_hand[GXS_SCREEN_HEIGHT];
    int rdlines_count;
    int first_late_line; /* or -1 */
} line_schedule;

static inline int span_units(int length) {
    return SPAN_UNITS + (length > SPAN_FREE_PIXELS ? length - SPAN_FREE_PIXELS : 0);
}

static inline bool charges_bottom_line(const gxs_polygon *polygon) {
    return polygon->top != polygon->bottom;
}

struct render_job;

/* Finds the load, and how many spans each line has, without drawing. */
void gxs_measure_lines(const struct render_job *job, line_load *load, uint16_t span_counts[GXS_SCREEN_HEIGHT]);

void gxs_schedule_lines(const line_load *load, line_schedule *schedule);

#endif
