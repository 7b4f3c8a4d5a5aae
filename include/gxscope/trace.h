/* A trace: what a program does to the 3D hardware, as a list of statements. A bus records one, and one can be read
 * from and written to the .gxt text format and the NTRFD frame dump (.ndsfd). docs/traces.md describes both. */
#ifndef GXSCOPE_TRACE_H
#define GXSCOPE_TRACE_H

#include "gxscope/bus.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Each kind is one call of the bus. */
typedef enum {
    GXS_STATEMENT_COMMAND, /* opcode, words */
    GXS_STATEMENT_LIST,    /* words */
    GXS_STATEMENT_WRITE,   /* address, size, value */
    GXS_STATEMENT_TEXTURE, /* address, bytes */
    GXS_STATEMENT_PALETTE, /* address, bytes */
    GXS_STATEMENT_READ,    /* address */
    GXS_STATEMENT_CYCLES,
    GXS_STATEMENT_FRAME,
    GXS_STATEMENT_VBLANK,
} gxs_statement_kind;

/* The fields that its kind does not use are zero. */
typedef struct {
    gxs_statement_kind kind;
    uint8_t opcode;
    uint8_t size;
    uint32_t address, value;
    const uint32_t *words;
    size_t word_count;
    gxs_bytes bytes;
    gxs_origin origin;
} gxs_statement;

/* ---- In memory */

/* An empty trace, or NULL if memory ran out. */
gxs_trace *gxs_trace_create(void);
void gxs_trace_destroy(gxs_trace *trace);

/* Copies the statement with its words and bytes. If memory runs out the trace has failed and takes no more, so one
 * check at the end of a recording is enough. */
void gxs_trace_append(gxs_trace *trace, const gxs_statement *statement);
bool gxs_trace_failed(const gxs_trace *trace);

/* The array lasts until the next append. */
const gxs_statement *gxs_trace_statements(const gxs_trace *trace);
size_t gxs_trace_length(const gxs_trace *trace);
int gxs_trace_frame_count(const gxs_trace *trace);

#ifdef __cplusplus
}
#endif
#endif
