/* Names out of binary files, which say nothing of their encoding. */
#include "base/utf8.h"
#include "gxscope/text.h"
#include "platform/platform.h"

#include <stdio.h>
#include <string.h>

enum { MAX_UTF8_LENGTH = 4 };

/* A character that is cut short counts only after a whole one past ASCII: alone, it is as likely Shift_JIS. */
static bool is_utf8(const char *name) {
    size_t size = strlen(name);
    size_t valid = gxs_utf8_valid_size((const uint8_t *)name, size);
    size_t ascii = 0;
    while (ascii < valid && (uint8_t)name[ascii] <= INT8_MAX) {
        ascii++;
    }
    if (valid == size || valid == ascii || size - valid >= MAX_UTF8_LENGTH) {
        return valid == size;
    }
    uint8_t completed[MAX_UTF8_LENGTH] = {0, 0xA0, 0xA0, 0xA0};
    memcpy(completed, name + valid, size - valid);
    return gxs_utf8_valid_length(completed, sizeof completed) > 0;
}

static bool decodes_whole(const char *name, size_t size, gxs_buffer *text) {
    gxs_buffer_clear(text);
    return gxs_cp932_to_utf8((gxs_bytes){(const uint8_t *)name, size}, text) && !text->failed &&
           !strstr(gxs_buffer_text(text), "\uFFFD");
}

void gxs_text_decode_name(char *out, size_t out_size, const char *name) {
    gxs_buffer text = {0};
    size_t size = strlen(name);
    size_t decoded = 0;
    if (!is_utf8(name)) {
        decoded = decodes_whole(name, size, &text) ? size : decodes_whole(name, size - 1, &text) ? size - 1 : 0;
    }
    snprintf(out, out_size, "%s%s", decoded ? gxs_buffer_text(&text) : "", name + decoded);
    gxs_buffer_free(&text);
}
