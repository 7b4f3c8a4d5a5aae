/* The one decoder of text files, so that every text format reads the same however an editor saved it. */
#ifndef GXSCOPE_TEXT_H
#define GXSCOPE_TEXT_H

#include "gxscope/base.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { GXS_MAX_TEXT_SIZE = 1 << 27 }; /* before it is decoded */

/* Appends `bytes` to `text` as valid UTF-8 with LF line ends, no byte-order mark and no zero bytes. The caller frees
 * `text` even after a failure. `name` is for messages.
 *
 * UTF-16 of either byte order is known by its mark, or without one by its first characters. Anything else is UTF-8
 * if it is valid as that, and otherwise Shift_JIS (CP932), where a byte that means nothing becomes U+FFFD. */
bool gxs_text_decode(const char *name, gxs_bytes bytes, gxs_buffer *text, gxs_error *error);

/* Copies a name out of a binary file, as UTF-8 if it is Shift_JIS and as it is otherwise. Its last character may be cut
 * short, and then stays as its first bytes. The result is at most three times as long, and still needs gxs_escape. */
void gxs_text_decode_name(char *out, size_t out_size, const char *name);

#ifdef __cplusplus
}
#endif
#endif
