/* Putting untrusted text and pictures into HTML and XML. */
#ifndef GXSCOPE_MARKUP_H
#define GXSCOPE_MARKUP_H

#include "gxscope/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Appends text that is safe between tags and in a quoted attribute. Line ends become character references, and what
 * gxs_escape rewrites or XML forbids becomes \xNN. */
void gxs_markup_text(gxs_buffer *out, const char *text);

/* Appends "data:TYPE;base64,...". */
void gxs_markup_data_uri(gxs_buffer *out, const char *media_type, gxs_bytes bytes);

#ifdef __cplusplus
}
#endif
#endif
