/* Reads a trace in whichever format it has. */
#include "trace/read.h"
#include "trace/formats.h"

bool gxs_trace_read_into(gxs_trace *trace, const char *name, gxs_bytes file, gxs_error *error) {
    bool parsed = gxs_is_frame_dump(file) ? gxs_parse_frame_dump(name, file, trace, error)
                                          : gxs_parse_trace_text(name, file, trace, error);
    return parsed && (!gxs_trace_failed(trace) || GXS_FAIL(error, "%s: out of memory", name));
}

gxs_trace *gxs_trace_read(const char *name, gxs_bytes file, gxs_error *error) {
    gxs_trace *trace = gxs_trace_create();
    if (trace ? gxs_trace_read_into(trace, name, file, error) : GXS_FAIL_MEMORY(error)) {
        return trace;
    }
    gxs_trace_destroy(trace);
    return NULL;
}
