/* What the readers and writers of the two file formats share. */
#ifndef GXS_TRACE_FORMATS_H
#define GXS_TRACE_FORMATS_H

#include "gxscope/trace.h"

#define GXS_TEXT_SIGNATURE "gxtrace"
#define GXS_TEXT_VBLANK_COMMENT "only prepares the next frame"
enum { GXS_TEXT_VERSION = 1 };

/* The word that opens a statement. NULL for a COMMAND, which opens with its own name. */
const char *gxs_statement_keyword(const gxs_statement *statement);

/* Fills in the kind, and the size or opcode, that `word` stands for in any case of letters. */
bool gxs_statement_from_keyword(const char *word, size_t length, gxs_statement *statement);

/* These append to `trace`. */
bool gxs_parse_trace_text(const char *name, gxs_bytes file, gxs_trace *trace, gxs_error *error);
bool gxs_parse_frame_dump(const char *name, gxs_bytes file, gxs_trace *trace, gxs_error *error);

#endif
