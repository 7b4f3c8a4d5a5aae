/* Debuggers that last for a test. */
#ifndef GXS_TESTS_DEBUG_SESSION_H
#define GXS_TESTS_DEBUG_SESSION_H

#include "trace/rig.h"

#include "gxscope/debug.h"

/* Shape N is named "shapeN". */
gxs_debugger *debug_trace(const gxs_trace *trace);
gxs_debugger *debug_text(const char *trace);

/* What the lines print, with "error: CAUSE" for each that fails. */
const char *run_lines(gxs_debugger *debugger, const char *lines);

#endif
