#include "base/utf8.h"

#include <stdbool.h>

static size_t decode(const uint8_t *text, size_t available, uint32_t *code) {
    static const uint32_t least_code[] = {0, 0, 0x80, 0x800, 0x10000}; /* no overlong forms */
    *code = text[0];
    if (text[0] < 0x80) {
        return 1;
    }
    size_t length = 2 + (size_t)(text[0] >= 0xE0) + (size_t)(text[0] >= 0xF0);
    if (text[0] < 0xC0 || text[0] > 0xF4 || length > available) {
        return 0;
    }
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (text[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code >= least_code[length] && *code <= 0x10FFFF && !surrogate ? length : 0;
}

size_t gxs_utf8_valid_length(const uint8_t *text, size_t available) {
    uint32_t code;
    return decode(text, available, &code);
}

size_t gxs_utf8_printable_length(const uint8_t *text, size_t available) {
    uint32_t code;
    size_t length = decode(text, available, &code);
    bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    bool noncharacter = code == 0xFFFE || code == 0xFFFF; /* which XML forbids */
    return control || noncharacter ? 0 : length;
}
