/* A look at the start of a file that may be text. */
#ifndef GXS_TEXT_PEEK_H
#define GXS_TEXT_PEEK_H

#include "gxscope/base.h"

/* For recognising a format cheaply: the text from its first character that is not white space, as a C string cut to
 * fit. Line ends are LF, and what is not ASCII is '?'. It stops at a zero character. */
void gxs_text_peek(gxs_bytes bytes, char *out, size_t out_size);

#endif
