#include "gxscope/base.h"

#include <stdio.h>
#include <string.h>

enum { ESCAPE_LENGTH = 4 };

/* The length of the printable UTF-8 character at `text`, or 0 if there is none. */
static size_t printable_length(const uint8_t *text, size_t available) {
    static const uint32_t least_code[] = {0, 0x20, 0xA0, 0x800, 0x10000}; /* no controls, no overlong forms */
    if (text[0] < 0x80) {
        return text[0] >= least_code[1] && text[0] != 0x7F;
    }
    size_t length = 2 + (size_t)(text[0] >= 0xE0) + (size_t)(text[0] >= 0xF0);
    if (text[0] < 0xC0 || text[0] > 0xF4 || length > available) {
        return 0;
    }
    uint32_t code = text[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (text[i] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    bool noncharacter = code == 0xFFFE || code == 0xFFFF; /* which XML forbids */
    return code >= least_code[length] && code <= 0x10FFFF && !surrogate && !noncharacter ? length : 0;
}

void gxs_escape(char *out, size_t out_size, const char *text, size_t length) {
    size_t written = 0;
    for (size_t at = 0; at < length;) {
        size_t printable = printable_length((const uint8_t *)text + at, length - at);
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
