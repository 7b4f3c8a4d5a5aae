/* The window: it passes events to a screen, and shows what that draws. */
#ifndef VIEWER_WINDOW_H
#define VIEWER_WINDOW_H

#include "state/viewer.h"

typedef struct {
    uint64_t paints;
    uint64_t open_time, busy_time; /* in nanoseconds: on the clock, and of the processor */
} window_stats;

/* Returns when the user closes the window, or at once if there can be none. The process should then end. */
bool window_run(viewer_state *viewer, window_stats *stats, gxs_error *error);

#endif
