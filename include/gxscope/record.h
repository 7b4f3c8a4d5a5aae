/* A stage's frame as a trace, for the debugger and for files. */
#ifndef GXSCOPE_RECORD_H
#define GXSCOPE_RECORD_H

#include "gxscope/stage.h"
#include "gxscope/trace.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Draws the frame as gxs_stage_draw does, and makes `*trace` all that was sent: unpacked, and with the source lines
 * of imported models in its origins. The caller destroys it even after a failure. A damaged model fails, but leaves a
 * whole frame of what came before the damage. */
bool gxs_stage_record(const gxs_stage *stage, gxs_fx32 time, gxs_hw *hw, gxs_trace **trace, gxs_notes *notes,
                      gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif
