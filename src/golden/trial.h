/* One case while it runs, and until it has been reported. */
#ifndef GXS_GOLDEN_TRIAL_H
#define GXS_GOLDEN_TRIAL_H

#include "base/arena.h"
#include "gxscope/suite.h"

/* What a thread keeps from case to case. */
typedef struct {
    gxs_hw *hw;
    gxs_frame *frame;
    gxs_buffer golden_file, scratch;
} gxs_workbench;

typedef struct {
    gxs_case_result result;
    gxs_arena arena; /* all that the result points to, but for its notes */

    /* The rest is only for while it runs. */
    const gxs_run_options *options;
    gxs_workbench *bench;
    gxs_hw_options engine;
    gxs_assets *assets;
    gxs_stage *stage;
    gxs_overrun peaks[GXS_BUDGET_COUNT];
    int pictured_shots;
} gxs_trial;

/* A viewpoint's scene. Framing takes longer than drawing, so it is done once and only if need be. */
typedef struct {
    gxs_scene asked, framed;
    bool is_framed;
    bool is_first; /* only the first warns of an empty frame, which is no surprise from behind or below */
} gxs_trial_view;

void gxs_trial_run(gxs_trial *trial, const gxs_case *subject, const gxs_run_options *options, gxs_workbench *bench);
void gxs_trial_free(gxs_trial *trial);

/* Settles the outcome of a shot that has its view, time and golden. */
bool gxs_take_shot(gxs_trial *trial, gxs_trial_view *view, gxs_shot *shot, gxs_error *error);

/* Draws a shot that differs once more, and makes it the result's worst. */
bool gxs_explain_shot(gxs_trial *trial, gxs_trial_view *view, gxs_shot *shot, gxs_error *error);

#endif
