#include "image/png_chunks.h"
#include "base/reader.h"
#include "gxscope/image.h"

#include <libdeflate.h>
#include <string.h>

enum { TYPE_SIZE = 4, FRAMING_SIZE = 12, HEADER_BODY_SIZE = 13 };

typedef struct {
    size_t offset;
    const uint8_t *type; /* the body follows it, and the checksum that */
    gxs_bytes body;
} chunk;

static uint32_t load_number(const uint8_t *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static bool has_type(const chunk *candidate, const char *type) {
    return memcmp(candidate->type, type, TYPE_SIZE) == 0;
}

bool gxs_png_recognize(gxs_bytes bytes) {
    return bytes.size >= GXS_PNG_SIGNATURE_SIZE && memcmp(bytes.data, GXS_PNG_SIGNATURE, GXS_PNG_SIGNATURE_SIZE) == 0;
}

static gxs_reader open_chunks(const char *name, gxs_bytes png, gxs_error *error) {
    gxs_reader reader = gxs_reader_open(name, png, error);
    if (!gxs_png_recognize(png)) {
        gxs_reader_fail(&reader, 0, "not a PNG file");
    }
    gxs_reader_seek(&reader, GXS_PNG_SIGNATURE_SIZE, "the first chunk");
    return reader;
}

static bool read_chunk(gxs_reader *reader, chunk *next) {
    next->offset = reader->offset;
    const uint8_t *length = gxs_read_bytes(reader, 4, "a chunk's length");
    if (!length) {
        return false;
    }
    next->body.size = load_number(length);
    next->type = gxs_read_bytes(reader, (uint64_t)next->body.size + TYPE_SIZE + 4, "a chunk");
    next->body.data = next->type ? next->type + TYPE_SIZE : NULL;
    return next->type != NULL;
}

static bool read_size(gxs_reader *reader, const chunk *header, int *width, int *height) {
    if (!has_type(header, "IHDR") || header->body.size != HEADER_BODY_SIZE) {
        return GXS_FAIL_AT(reader, header->offset, "the first chunk is not an image header");
    }
    uint32_t across = load_number(header->body.data);
    uint32_t down = load_number(header->body.data + 4);
    if (across > GXS_MAX_IMAGE_SIDE || down > GXS_MAX_IMAGE_SIDE || across * down > GXS_MAX_IMAGE_PIXELS) {
        return GXS_FAIL_AT(reader, header->offset,
                           "an image of %lux%lu is past the limits: %d pixels a side, %d in all", (unsigned long)across,
                           (unsigned long)down, GXS_MAX_IMAGE_SIDE, GXS_MAX_IMAGE_PIXELS);
    }
    *width = (int)across;
    *height = (int)down;
    return true;
}

/* A reader may pass over a chunk only if its type begins with a small letter. */
static bool is_unknown_and_critical(const chunk *candidate) {
    enum { SMALL_LETTER = 0x20 };
    return !(candidate->type[0] & SMALL_LETTER) && !has_type(candidate, "IHDR") && !has_type(candidate, "PLTE") &&
           !has_type(candidate, "IDAT") && !has_type(candidate, "IEND");
}

bool gxs_png_verify(const char *name, gxs_bytes png, int *width, int *height, gxs_error *error) {
    gxs_reader reader = open_chunks(name, png, error);
    chunk next;
    while (read_chunk(&reader, &next)) {
        if (libdeflate_crc32(0, next.type, TYPE_SIZE + next.body.size) !=
            load_number(next.body.data + next.body.size)) {
            return GXS_FAIL_AT(&reader, next.offset, "a chunk's checksum is wrong");
        }
        if (next.offset == GXS_PNG_SIGNATURE_SIZE && !read_size(&reader, &next, width, height)) {
            return false;
        }
        if (is_unknown_and_critical(&next)) {
            return GXS_FAIL_AT(&reader, next.offset, "the picture depends on a chunk of the unknown type '%.4s'",
                               (const char *)next.type);
        }
        if (has_type(&next, "IEND")) {
            return true;
        }
    }
    return false;
}

bool gxs_png_find_chunk(gxs_bytes png, const char *type, gxs_bytes *body) {
    gxs_reader reader = open_chunks("", png, NULL);
    chunk next;
    while (read_chunk(&reader, &next)) {
        if (has_type(&next, type)) {
            *body = next.body;
            return true;
        }
    }
    return false;
}

/* Drops a string and the zero after it. */
static bool skip_string(gxs_bytes *rest) {
    const uint8_t *zero = memchr(rest->data, 0, rest->size);
    if (zero) {
        *rest = (gxs_bytes){zero + 1, rest->size - (size_t)(zero + 1 - rest->data)};
    }
    return zero != NULL;
}

/* Between its keyword and its text, iTXt has a compression flag and method, a language and a translated keyword. */
static bool skip_international_fields(gxs_bytes *rest) {
    if (rest->size < 2 || rest->data[0] != 0) {
        return false;
    }
    *rest = (gxs_bytes){rest->data + 2, rest->size - 2};
    bool has_language = skip_string(rest);
    return has_language && skip_string(rest);
}

bool gxs_png_find_text(gxs_bytes png, const char *keyword, gxs_bytes *text) {
    gxs_reader reader = open_chunks("", png, NULL);
    chunk next;
    while (read_chunk(&reader, &next)) {
        gxs_bytes rest = next.body;
        bool international = has_type(&next, "iTXt");
        if ((international || has_type(&next, "tEXt")) && skip_string(&rest) &&
            strcmp((const char *)next.body.data, keyword) == 0 &&
            (!international || skip_international_fields(&rest))) {
            *text = rest;
            return true;
        }
    }
    return false;
}

void gxs_png_append_number(gxs_buffer *out, uint32_t value, int size) {
    while (size-- > 0) {
        gxs_buffer_u8(out, value >> (8 * size));
    }
}

void gxs_png_append_chunk(gxs_buffer *out, const char *type, gxs_bytes body) {
    gxs_png_append_number(out, (uint32_t)body.size, 4);
    size_t start = out->size;
    gxs_buffer_append(out, type, TYPE_SIZE);
    gxs_buffer_append(out, body.data, body.size);
    if (!out->failed) {
        gxs_png_append_number(out, libdeflate_crc32(0, out->data + start, out->size - start), 4);
    }
}

void gxs_png_normalize(gxs_bytes png, gxs_buffer *out) {
    enum { COLOR_SIZE = 3, FULL_PALETTE_SIZE = 256 * COLOR_SIZE };
    gxs_buffer_append(out, GXS_PNG_SIGNATURE, GXS_PNG_SIGNATURE_SIZE);
    gxs_reader reader = open_chunks("", png, NULL);
    for (chunk next; read_chunk(&reader, &next) && !has_type(&next, "IEND");) {
        uint8_t palette[FULL_PALETTE_SIZE] = {0};
        if (has_type(&next, "PLTE") && next.body.size < sizeof palette && next.body.size % COLOR_SIZE == 0) {
            next.body = (gxs_bytes){memcpy(palette, next.body.data, next.body.size), sizeof palette};
        }
        if (!has_type(&next, "IDAT") || next.body.size > 0) {
            gxs_png_append_chunk(out, (const char *)next.type, next.body);
        }
    }
    gxs_png_append_chunk(out, "IEND", (gxs_bytes){0});
}

void gxs_png_add_chunk(gxs_buffer *png, const char *type, gxs_bytes body) {
    if (png->failed || png->size < GXS_PNG_SIGNATURE_SIZE + FRAMING_SIZE) {
        png->failed = true;
        return;
    }
    png->size -= FRAMING_SIZE;
    gxs_png_append_chunk(png, type, body);
    gxs_png_append_chunk(png, "IEND", (gxs_bytes){0});
}

static bool is_ascii(const char *text) {
    while (*text && (uint8_t)*text < 0x80) {
        text++;
    }
    return *text == '\0';
}

void gxs_png_add_text(gxs_buffer *png, const char *keyword, const char *text) {
    enum { EMPTY_INTERNATIONAL_FIELDS = 4 };
    bool plain = is_ascii(text); /* tEXt is Latin-1 */
    gxs_buffer body = {0};
    gxs_buffer_append(&body, keyword, strlen(keyword) + 1);
    gxs_buffer_extend(&body, plain ? 0 : EMPTY_INTERNATIONAL_FIELDS);
    gxs_buffer_append(&body, text, strlen(text));
    png->failed |= body.failed;
    gxs_png_add_chunk(png, plain ? "tEXt" : "iTXt", gxs_buffer_bytes(&body));
    gxs_buffer_free(&body);
}
