/* What a frame takes of the console's limited things, and limits to hold it to. */
#ifndef GXSCOPE_BUDGET_H
#define GXSCOPE_BUDGET_H

#include "gxscope/stage.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    GXS_BUDGET_POLYGONS,       /* after culling and clipping, with those that found no room */
    GXS_BUDGET_VERTICES,       /* likewise; what the lost polygons would have taken is an estimate */
    GXS_BUDGET_TEXTURE_MEMORY, /* bytes loaded, whether they fit or not; for a trace, those that its polygons read */
    GXS_BUDGET_PALETTE_MEMORY,
    GXS_BUDGET_CYCLES,    /* of the geometry engine, with GXS_SWAP_CYCLES */
    GXS_BUDGET_LINE_LOAD, /* estimated pixel times of the heaviest scanline */
    GXS_BUDGET_COUNT,
} gxs_budget;

enum { GXS_SWAP_CYCLES = 325 };

typedef struct {
    const char *name; /* stable: "polygons", "texture-memory" */
    const char *unit; /* what follows an amount: "bytes of texture memory" */
    uint32_t console_limit;

    /* A soft limit may be raised too: a game may take two frames for a picture, and the line buffer makes up for
     * a few heavy lines. */
    bool soft;
} gxs_budget_info;

const gxs_budget_info *gxs_budget_info_of(gxs_budget budget);

/* ---- Limits */

typedef struct {
    uint64_t of[GXS_BUDGET_COUNT];
} gxs_amounts;

gxs_amounts gxs_console_limits(void);

/* Sets the limit of that name to "1500", "96K" (times 1024) or "50%" (of the console's). Fails, changing nothing. */
bool gxs_limits_set(gxs_amounts *limits, const char *name, const char *text, gxs_error *error);

/* ---- Use */

typedef struct {
    gxs_amounts used;
    uint32_t polygons_sent;
    uint32_t polygons_by_fate[GXS_POLYGON_FATE_COUNT];
    gxs_render_timing timing; /* an estimate; `first_late_line` tells whether the line buffer runs dry */
    int heaviest_line;
} gxs_usage;

/* Draws a frame as gxs_stage_draw does, into `frame` unless that is NULL, and measures it. This is quick enough for
 * every frame of a viewer. It leaves the engine without an observer. A damaged model fails, but is measured. */
bool gxs_measure_frame(const gxs_stage *stage, gxs_fx32 time, gxs_hw *hw, gxs_frame *frame, gxs_usage *usage,
                       gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif
