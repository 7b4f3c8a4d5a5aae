/* Names out of files, in a form that people can read. */
#include "ui/ui.h"

#include "gxscope/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Appends `bytes` as UTF-8, if they are that or Shift_JIS. */
static bool append_decoded(gxs_buffer *out, gxs_bytes bytes) {
    gxs_buffer decoded = {0};
    bool ok = gxs_text_decode("", bytes, &decoded, NULL) && !strstr(gxs_buffer_text(&decoded), "\uFFFD");
    gxs_buffer_append(out, gxs_buffer_text(&decoded), ok ? decoded.size : 0);
    gxs_buffer_free(&decoded);
    return ok;
}

/* The byte past ASCII that `text` begins with as \xNN, or 0. */
static uint8_t escaped_byte(const char *text, const char *end) {
    bool is_escape = end - text >= 4 && text[0] == '\\' && text[1] == 'x' && isxdigit((unsigned char)text[3]);
    unsigned long byte = is_escape ? strtoul((const char[]){text[2], text[3], 0}, NULL, 16) : 0;
    return byte > INT8_MAX ? (uint8_t)byte : 0;
}

/* Appends a name that the library may have escaped for a terminal. */
static void append_name(gxs_buffer *out, const char *name, const char *end) {
    gxs_buffer raw = {0};
    bool is_ascii = true;
    for (const char *at = name; at < end; at++) {
        uint8_t byte = escaped_byte(at, end);
        is_ascii &= !byte && (uint8_t)*at <= INT8_MAX;
        gxs_buffer_u8(&raw, byte ? byte : (uint8_t)*at);
        at += byte ? 3 : 0;
    }
    if (is_ascii || !append_decoded(out, gxs_buffer_bytes(&raw))) {
        gxs_buffer_append(out, name, (size_t)(end - name));
    }
    gxs_buffer_free(&raw);
}

/* Names in a message are in quotes, and need not be in the encoding of the rest. */
void ui_make_legible(char out[UI_TEXT_SIZE], const char *text, size_t length) {
    gxs_escape(out, UI_TEXT_SIZE, text, length);
    if (!strstr(out, "\\x")) {
        return;
    }
    gxs_buffer legible = {0};
    for (const char *end = text + length; text < end;) {
        const char *quote = memchr(text, '"', (size_t)(end - text));
        append_name(&legible, text, quote ? quote : end);
        gxs_buffer_append(&legible, "\"", quote != NULL);
        text = quote ? quote + 1 : end;
    }
    gxs_escape(out, UI_TEXT_SIZE, gxs_buffer_text(&legible), legible.size);
    gxs_buffer_free(&legible);
}
