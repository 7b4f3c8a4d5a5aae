/* Adding fields to a gxs_decoded, for what has no layout. */
#ifndef GXS_DECODE_FIELDS_H
#define GXS_DECODE_FIELDS_H

#include "gxscope/decode.h"

/* `format` prints the one uint32_t. */
gxs_decoded_field *gxs_add_number(gxs_decoded *decoded, const char *name, const char *format, uint32_t value);
gxs_decoded_field *gxs_add_color(gxs_decoded *decoded, const char *name, uint32_t color); /* RGB15 */

#endif
