/* A frame's statements with the names of their origins, packed small enough to ride in a golden. */
#ifndef GXS_GOLDEN_COMMAND_LOG_H
#define GXS_GOLDEN_COMMAND_LOG_H

#include "base/arena.h"
#include "gxscope/trace.h"

enum { GXS_COMMAND_LOG_VERSION = 1, GXS_MAX_COMMAND_LOG_SIZE = 1 << 22 /* unpacked */ };

/* All zeros is none. */
typedef struct {
    gxs_trace *trace;
    gxs_buffer names; /* sorted, for the namer */
    gxs_arena arena;
} gxs_command_log;

/* `trace` is unpacked. Appends nothing if the log would be past the limit. */
bool gxs_command_log_write(const gxs_trace *trace, const gxs_namer *namer, gxs_buffer *out, gxs_error *error);

/* The caller frees the log even after a failure. */
bool gxs_command_log_read(const char *name, gxs_bytes packed, gxs_command_log *log, gxs_error *error);
void gxs_command_log_free(gxs_command_log *log);

gxs_namer gxs_command_log_namer(const gxs_command_log *log);

#endif
