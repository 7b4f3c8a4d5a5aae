#include "gxscope/record.h"

#include <stdlib.h>

static gxs_trace *with_source_lines(const gxs_stage *stage, const gxs_trace *sent) {
    gxs_trace *flat = gxs_trace_unpack(sent);
    gxs_trace *located = flat ? gxs_trace_create() : NULL;
    for (size_t i = 0; located && i < gxs_trace_length(flat); i++) {
        gxs_statement statement = gxs_trace_statements(flat)[i];
        statement.origin.line = gxs_stage_locate(stage, &statement.origin).line;
        gxs_trace_append(located, &statement);
    }
    gxs_trace_destroy(flat);
    return located;
}

bool gxs_stage_record(const gxs_stage *stage, gxs_fx32 time, gxs_hw *hw, gxs_trace **trace, gxs_notes *notes,
                      gxs_error *error) {
    gxs_hw_reset(hw, NULL);
    gxs_bus bus = gxs_bus_open(hw, gxs_trace_create());
    gxs_frame *frame = malloc(sizeof *frame);
    bool has_room = bus.recording && frame;
    bool sent = has_room && gxs_stage_send(stage, time, &bus, frame, error);
    if (sent && notes) {
        gxs_stage_explain(stage, time, &bus, frame, notes);
    }
    *trace = has_room ? with_source_lines(stage, bus.recording) : NULL;
    gxs_trace_destroy(bus.recording);
    free(frame);
    return *trace && !gxs_trace_failed(*trace) ? sent : GXS_FAIL_MEMORY(error);
}
