/* The debugger on the frame that is shown, and the pixel that was clicked. */
#ifndef VIEWER_INSPECTOR_H
#define VIEWER_INSPECTOR_H

#include "gxscope/debug.h"
#include "gxscope/stage.h"

/* One thing that happened to the pixel. */
typedef struct {
    gxs_color color;
    bool took_effect;
    int command; /* that completed the polygon, or 0 for a step that is no polygon's */
    char title[96];
    char detail[256];
} pixel_step;

typedef enum { PAGE_COMMAND, PAGE_STATE, PAGE_PIXEL, PAGE_FRAME } inspector_page;

/* All zeros is closed. */
typedef struct {
    gxs_trace *trace;
    gxs_debugger *debugger;
    gxs_namer namer;

    inspector_page page;
    gxs_buffer report; /* the text of that page */

    bool has_pixel;
    bool has_history; /* in the report and the steps; it is slow to get, and the same wherever the cursor is */
    int x, y;
    gxs_buffer steps;
} viewer_inspector;

/* Records the frame on `hw`. The cursor stays where it was, or else starts at the end. */
bool inspector_open(viewer_inspector *inspector, const gxs_stage *stage, gxs_fx32 time, gxs_hw *hw, gxs_error *error);

/* Keeps the page and the pixel. */
void inspector_close(viewer_inspector *inspector);

/* Turns to the pixel's page. */
void inspector_choose_pixel(viewer_inspector *inspector, int x, int y);

/* Brings the report and the steps up to date with the cursor, the page and the pixel. */
void inspector_report(viewer_inspector *inspector);

bool inspector_is_at_end(const viewer_inspector *inspector);

/* NULL past the last. */
const pixel_step *inspector_step(const viewer_inspector *inspector, size_t index);

#endif
