/* A trace in memory. */
#include "gxscope/trace.h"

#include "base/arena.h"

#include <stdlib.h>

struct gxs_trace {
    gxs_buffer statements;
    gxs_arena payloads;
    int frame_count;
    bool failed;
};

gxs_trace *gxs_trace_create(void) {
    return calloc(1, sizeof(gxs_trace));
}

void gxs_trace_destroy(gxs_trace *trace) {
    if (trace) {
        gxs_buffer_free(&trace->statements);
        gxs_arena_free(&trace->payloads);
        free(trace);
    }
}

static const void *keep_payload(gxs_trace *trace, const void *bytes, size_t size) {
    if (size == 0) {
        return NULL;
    }
    const void *copy = gxs_arena_copy(&trace->payloads, bytes, size);
    trace->failed |= !copy;
    return copy;
}

void gxs_trace_append(gxs_trace *trace, const gxs_statement *statement) {
    gxs_statement kept = *statement;
    kept.words = keep_payload(trace, statement->words, statement->word_count * sizeof(uint32_t));
    kept.bytes.data = keep_payload(trace, statement->bytes.data, statement->bytes.size);
    if (!trace->failed) {
        gxs_buffer_append(&trace->statements, &kept, sizeof kept);
        trace->failed = trace->statements.failed;
    }
    trace->frame_count += !trace->failed && kept.kind == GXS_STATEMENT_FRAME;
}

bool gxs_trace_failed(const gxs_trace *trace) {
    return trace->failed;
}

const gxs_statement *gxs_trace_statements(const gxs_trace *trace) {
    return (const void *)trace->statements.data;
}

size_t gxs_trace_length(const gxs_trace *trace) {
    return trace->statements.size / sizeof(gxs_statement);
}

int gxs_trace_frame_count(const gxs_trace *trace) {
    return trace->frame_count;
}
