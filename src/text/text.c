#include "gxscope/text.h"
#include "base/reader.h"
#include "base/utf8.h"
#include "platform/platform.h"
#include "text/peek.h"

#include <string.h>

enum {
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_BITS = 10,
    SNIFFED_SIZE = 256,
};

typedef enum { EIGHT_BIT, UTF16_LITTLE, UTF16_BIG } unit_format;

/* The code units of a text, after its byte-order mark. */
typedef struct {
    gxs_bytes bytes;
    unit_format format;
    size_t offset;
} unit_stream;

/* Without a mark, UTF-16 shows by the zero halves of its ASCII characters: 8-bit text has no zeros at all. */
static unit_format guess_format(gxs_bytes bytes) {
    size_t size = bytes.size < SNIFFED_SIZE ? bytes.size : SNIFFED_SIZE;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < size; i++) {
        zeros[i % 2] += bytes.data[i] == 0;
    }
    size_t enough = size / 8;
    if (zeros[1] > zeros[0] && zeros[1] > enough) {
        return UTF16_LITTLE;
    }
    return zeros[0] > zeros[1] && zeros[0] > enough ? UTF16_BIG : EIGHT_BIT;
}

static unit_stream open_units(gxs_bytes bytes) {
    static const struct {
        const char *mark;
        unit_format format;
    } marks[] = {{"\xEF\xBB\xBF", EIGHT_BIT}, {"\xFF\xFE", UTF16_LITTLE}, {"\xFE\xFF", UTF16_BIG}};
    for (size_t i = 0; i < GXS_COUNT(marks); i++) {
        size_t length = strlen(marks[i].mark);
        if (bytes.size >= length && memcmp(bytes.data, marks[i].mark, length) == 0) {
            return (unit_stream){bytes, marks[i].format, length};
        }
    }
    return (unit_stream){bytes, guess_format(bytes), 0};
}

static bool next_unit(unit_stream *stream, uint32_t *unit) {
    size_t width = stream->format == EIGHT_BIT ? 1 : 2;
    if (stream->bytes.size - stream->offset < width) {
        return false;
    }
    const uint8_t *at = stream->bytes.data + stream->offset;
    stream->offset += width;
    if (width == 1) {
        *unit = at[0];
    } else {
        *unit = stream->format == UTF16_LITTLE ? gxs_load_u16(at) : (uint32_t)(at[0] << 8 | at[1]);
    }
    return true;
}

static void append_utf8(gxs_buffer *text, uint32_t code) {
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    gxs_buffer_u8(text, leads[trailing] | code >> (6 * trailing));
    while (trailing-- > 0) {
        gxs_buffer_u8(text, 0x80 | (code >> (6 * trailing) & 0x3F));
    }
}

static bool is_surrogate(uint32_t unit, uint32_t half) {
    return unit >> SURROGATE_BITS == half >> SURROGATE_BITS;
}

static bool decode_utf16(unit_stream stream, gxs_buffer *text, gxs_reader *file) {
    while (stream.offset < stream.bytes.size) {
        size_t offset = stream.offset;
        uint32_t code = 0;
        uint32_t low = 0;
        if (!next_unit(&stream, &code)) {
            return GXS_FAIL_AT(file, offset, "the UTF-16 text ends in the middle of a character");
        }
        if (code == 0) {
            return GXS_FAIL_AT(file, offset, "a zero character: this is not text");
        }
        if (is_surrogate(code, HIGH_SURROGATE) && next_unit(&stream, &low) && is_surrogate(low, LOW_SURROGATE)) {
            code = 0x10000 + ((code - HIGH_SURROGATE) << SURROGATE_BITS) + (low - LOW_SURROGATE);
        } else if (is_surrogate(code, HIGH_SURROGATE) || is_surrogate(code, LOW_SURROGATE)) {
            return GXS_FAIL_AT(file, offset, "half of a UTF-16 surrogate pair");
        }
        append_utf8(text, code);
    }
    return true;
}

static bool decode_eight_bit(unit_stream stream, gxs_buffer *text, gxs_reader *file) {
    if (stream.offset == stream.bytes.size) {
        return true;
    }
    gxs_bytes body = {stream.bytes.data + stream.offset, stream.bytes.size - stream.offset};
    const uint8_t *zero = memchr(body.data, 0, body.size);
    if (zero) {
        return GXS_FAIL_AT(file, (size_t)(zero - stream.bytes.data), "a zero byte: this is not text");
    }
    if (gxs_utf8_valid_size(body.data, body.size) == body.size) {
        gxs_buffer_append(text, body.data, body.size);
        return true;
    }
    return gxs_cp932_to_utf8(body, text) || GXS_FAIL_AT(file, 0, "not UTF-8, and this system cannot convert Shift_JIS");
}

static void unify_line_ends(gxs_buffer *text, size_t start) {
    if (text->size == start) {
        return;
    }
    size_t kept = start;
    for (size_t at = start; at < text->size; at++) {
        uint8_t c = text->data[at];
        if (c != '\r' || text->data[at + 1] != '\n') { /* a zero byte follows the data */
            text->data[kept++] = c == '\r' ? '\n' : c;
        }
    }
    text->size = kept;
    text->data[kept] = 0;
}

bool gxs_text_decode(const char *name, gxs_bytes bytes, gxs_buffer *text, gxs_error *error) {
    if (bytes.size > GXS_MAX_TEXT_SIZE) {
        return GXS_FAIL(error, "%s: the text is larger than the limit of %d MiB", name, GXS_MAX_TEXT_SIZE >> 20);
    }
    gxs_reader file = gxs_reader_open(name, bytes, error);
    unit_stream stream = open_units(bytes);
    size_t start = text->size;
    if (!(stream.format == EIGHT_BIT ? decode_eight_bit(stream, text, &file) : decode_utf16(stream, text, &file))) {
        return false;
    }
    unify_line_ends(text, start);
    return !text->failed || GXS_FAIL(error, "%s: out of memory", name);
}

void gxs_text_peek(gxs_bytes bytes, char *out, size_t out_size) {
    unit_stream stream = open_units(bytes);
    size_t length = 0;
    uint32_t previous = 0;
    for (uint32_t unit = 0; length + 1 < out_size && next_unit(&stream, &unit) && unit != 0; previous = unit) {
        char c = (char)(unit < 0x80 ? unit : '?');
        bool skipped = length == 0 ? strchr(" \t\r\n", c) != NULL : c == '\n' && previous == '\r';
        if (!skipped) {
            out[length++] = (char)(c == '\r' ? '\n' : c);
        }
    }
    if (out_size > 0) {
        out[length] = '\0';
    }
}
