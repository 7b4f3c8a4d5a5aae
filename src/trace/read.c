/* Reads a trace in whichever format it has. */
#include "trace/formats.h"

gxs_trace *gxs_trace_read(const char *name, gxs_bytes file, gxs_error *error) {
    gxs_trace *trace = gxs_trace_create();
    bool parsed = !trace || (gxs_is_frame_dump(file) ? gxs_parse_frame_dump(name, file, trace, error)
                                                     : gxs_parse_trace_text(name, file, trace, error));
    if (parsed && trace && !gxs_trace_failed(trace)) {
        return trace;
    }
    if (parsed) {
        gxs_error_set(error, "%s: out of memory", name);
    }
    gxs_trace_destroy(trace);
    return NULL;
}
