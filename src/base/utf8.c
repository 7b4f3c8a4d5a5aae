#include "base/utf8.h"

#include <stdbool.h>
#include <string.h>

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

size_t gxs_utf8_valid_size(const uint8_t *text, size_t size) {
    size_t at = 0;
    for (size_t length = 1; length > 0 && at < size; at += length) {
        length = gxs_utf8_valid_length(text + at, size - at);
    }
    return at;
}

size_t gxs_utf8_printable_length(const uint8_t *text, size_t available) {
    uint32_t code;
    size_t length = decode(text, available, &code);
    bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    bool noncharacter = code == 0xFFFE || code == 0xFFFF; /* which XML forbids */
    return control || noncharacter ? 0 : length;
}

static bool is_wide(uint32_t code) {
    static const uint32_t ranges[][2] = {{0x2E80, 0xA4CF}, {0xAC00, 0xD7A3}, {0xF900, 0xFAFF}, {0xFF01, 0xFF60}};
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        if (code >= ranges[i][0] && code <= ranges[i][1]) {
            return true;
        }
    }
    return false;
}

int gxs_utf8_columns(const char *text) {
    int columns = 0;
    for (size_t at = 0, size = strlen(text); at < size;) {
        uint32_t code;
        size_t length = decode((const uint8_t *)text + at, size - at, &code);
        columns += 1 + (length > 0 && is_wide(code));
        at += length > 0 ? length : 1;
    }
    return columns;
}
