/* Making text out of a file safe to show. */
#include "base/utf8.h"
#include "gxscope/base.h"

#include <stdio.h>
#include <string.h>

enum { ESCAPE_LENGTH = 4 };

void gxs_escape(char *out, size_t out_size, const char *text, size_t length) {
    size_t written = 0;
    for (size_t at = 0; at < length;) {
        bool is_plain = text[at] >= ' ' && text[at] <= '~';
        size_t printable = is_plain ? 1 : gxs_utf8_printable_length((const uint8_t *)text + at, length - at);
        if (written + (printable ? printable : ESCAPE_LENGTH) >= out_size) {
            break;
        }
        if (printable) {
            memcpy(out + written, text + at, printable);
            written += printable;
            at += printable;
        } else {
            snprintf(out + written, ESCAPE_LENGTH + 1, "\\x%02x", (uint8_t)text[at++]);
            written += ESCAPE_LENGTH;
        }
    }
    out[written] = 0;
}
