/* Growing buffers, and views of bytes. */
#include "gxscope/base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

/* Makes room for `extra` bytes and the zero after them. */
static bool reserve(gxs_buffer *buffer, size_t extra) {
    if (buffer->failed || extra >= SIZE_MAX / 4 - buffer->size) {
        buffer->failed = true;
        return false;
    }
    size_t needed = buffer->size + extra + 1;
    if (buffer->data && needed <= buffer->capacity) {
        return true;
    }
    size_t grown = FIRST_CAPACITY + 2 * buffer->capacity;
    size_t capacity = needed > grown ? needed : grown;
    uint8_t *data = realloc(buffer->data, capacity);
    if (!data) {
        buffer->failed = true;
        return false;
    }
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

uint8_t *gxs_buffer_extend(gxs_buffer *buffer, size_t size) {
    if (!reserve(buffer, size)) {
        return NULL;
    }
    uint8_t *added = buffer->data + buffer->size;
    memset(added, 0, size + 1);
    buffer->size += size;
    return added;
}

void gxs_buffer_append(gxs_buffer *buffer, const void *bytes, size_t size) {
    if (size > 0 && reserve(buffer, size)) {
        memcpy(buffer->data + buffer->size, bytes, size);
        buffer->size += size;
        buffer->data[buffer->size] = 0;
    }
}

void gxs_buffer_printf(gxs_buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    uint8_t *text = length > 0 ? gxs_buffer_extend(buffer, (size_t)length) : NULL;
    if (text) {
        va_start(arguments, format);
        vsnprintf((char *)text, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
}

static void set_number(gxs_buffer *buffer, size_t offset, uint32_t value, size_t size) {
    if (offset <= buffer->size && size <= buffer->size - offset) {
        for (size_t i = 0; i < size; i++) {
            buffer->data[offset + i] = (uint8_t)(value >> (8 * i));
        }
    }
}

static void append_number(gxs_buffer *buffer, uint32_t value, size_t size) {
    if (gxs_buffer_extend(buffer, size)) {
        set_number(buffer, buffer->size - size, value, size);
    }
}

void gxs_buffer_u8(gxs_buffer *buffer, uint32_t value) {
    append_number(buffer, value, 1);
}

void gxs_buffer_u16(gxs_buffer *buffer, uint32_t value) {
    append_number(buffer, value, 2);
}

void gxs_buffer_u32(gxs_buffer *buffer, uint32_t value) {
    append_number(buffer, value, 4);
}

void gxs_buffer_set_u16(gxs_buffer *buffer, size_t offset, uint32_t value) {
    set_number(buffer, offset, value, 2);
}

void gxs_buffer_set_u32(gxs_buffer *buffer, size_t offset, uint32_t value) {
    set_number(buffer, offset, value, 4);
}

void gxs_buffer_align(gxs_buffer *buffer, size_t alignment) {
    gxs_buffer_extend(buffer, (alignment - buffer->size % alignment) % alignment);
}

const char *gxs_buffer_text(const gxs_buffer *buffer) {
    return buffer->data ? (const char *)buffer->data : "";
}

gxs_bytes gxs_buffer_bytes(const gxs_buffer *buffer) {
    return (gxs_bytes){(const uint8_t *)gxs_buffer_text(buffer), buffer->size};
}

void gxs_buffer_clear(gxs_buffer *buffer) {
    buffer->size = 0;
    buffer->failed = false;
    if (buffer->data) {
        buffer->data[0] = 0;
    }
}

void gxs_buffer_free(gxs_buffer *buffer) {
    free(buffer->data);
    *buffer = (gxs_buffer){0};
}

bool gxs_bytes_equal(gxs_bytes a, gxs_bytes b) {
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}
