/* Reading what is left of a damaged trace. */
#ifndef GXS_TRACE_READ_H
#define GXS_TRACE_READ_H

#include "gxscope/trace.h"

/* gxs_trace_read, appending to `trace`. After a failure it has the statements that came before the damage. */
bool gxs_trace_read_into(gxs_trace *trace, const char *name, gxs_bytes file, gxs_error *error);

#endif
