#include "gxscope/markup.h"

#include <stdlib.h>
#include <string.h>

static void append_safe_line(gxs_buffer *out, const char *line) {
    for (const char *c = line; *c; c++) {
        if (strncmp(c, "\xEF\xBF\xBE", 3) == 0 || strncmp(c, "\xEF\xBF\xBF", 3) == 0) { /* no characters, to XML */
            gxs_buffer_printf(out, "\\xef\\xbf\\x%02x", (uint8_t)c[2]);
            c += 2;
        } else if (strchr("<>&\"'", *c)) {
            gxs_buffer_printf(out, "&#%d;", *c);
        } else {
            gxs_buffer_u8(out, (uint8_t)*c);
        }
    }
}

void gxs_markup_text(gxs_buffer *out, const char *text) {
    size_t size = strlen(text) * (sizeof "\\xNN" - 1) + 1;
    char *line = malloc(size);
    out->failed |= !line;
    while (line && *text) {
        size_t length = strcspn(text, "\n");
        gxs_escape(line, size, text, length);
        append_safe_line(out, line);
        text += length;
        if (*text) {
            gxs_buffer_printf(out, "&#%d;", *text++);
        }
    }
    free(line);
}

void gxs_markup_data_uri(gxs_buffer *out, const char *media_type, gxs_bytes bytes) {
    static const uint8_t digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    gxs_buffer_printf(out, "data:%s;base64,", media_type);
    uint8_t *text = gxs_buffer_extend(out, (bytes.size + 2) / 3 * 4);
    for (size_t at = 0; text && at < bytes.size; at += 3) {
        size_t left = bytes.size - at;
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (i < left ? bytes.data[at + i] : 0);
        }
        for (size_t i = 0; i < 4; i++) {
            *text++ = i <= left ? digits[group >> (18 - 6 * i) & 63] : '=';
        }
    }
}
