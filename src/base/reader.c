#include "base/reader.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

gxs_reader gxs_reader_open(const char *name, gxs_bytes bytes, gxs_error *error) {
    return (gxs_reader){.name = name, .bytes = bytes, .error = error};
}

void gxs_reader_fail(gxs_reader *reader, size_t offset, const char *format, ...) {
    if (reader->failed) {
        return;
    }
    reader->failed = true;
    gxs_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.text, sizeof cause.text, format, arguments);
    va_end(arguments);
    gxs_error_set(reader->error, "%s: offset 0x%zx: %s", reader->name, offset, cause.text);
}

bool gxs_reader_seek(gxs_reader *reader, uint64_t offset, const char *what) {
    if (offset > reader->bytes.size) {
        return GXS_FAIL_AT(reader, reader->offset, "%s would be at 0x%" PRIx64 ", but the file ends at 0x%zx", what,
                           offset, reader->bytes.size);
    }
    reader->offset = (size_t)offset;
    return !reader->failed;
}

const uint8_t *gxs_read_bytes(gxs_reader *reader, uint64_t size, const char *what) {
    size_t left = reader->bytes.size - reader->offset;
    if (size > left) {
        gxs_reader_fail(reader, reader->offset, "the file is cut short: %s needs %" PRIu64 " bytes, and %zu are left",
                        what, size, left);
    }
    if (reader->failed) {
        return NULL;
    }
    const uint8_t *bytes = reader->bytes.data + reader->offset;
    reader->offset += (size_t)size;
    return bytes;
}

uint8_t gxs_read_u8(gxs_reader *reader, const char *what) {
    const uint8_t *bytes = gxs_read_bytes(reader, 1, what);
    return bytes ? bytes[0] : 0;
}

uint16_t gxs_read_u16(gxs_reader *reader, const char *what) {
    const uint8_t *bytes = gxs_read_bytes(reader, 2, what);
    return bytes ? gxs_load_u16(bytes) : 0;
}

uint32_t gxs_read_u32(gxs_reader *reader, const char *what) {
    const uint8_t *bytes = gxs_read_bytes(reader, 4, what);
    return bytes ? gxs_load_u32(bytes) : 0;
}

int16_t gxs_read_s16(gxs_reader *reader, const char *what) {
    return (int16_t)gxs_read_u16(reader, what);
}

int32_t gxs_read_s32(gxs_reader *reader, const char *what) {
    return (int32_t)gxs_read_u32(reader, what);
}

float gxs_read_f32(gxs_reader *reader, const char *what) {
    uint32_t bits = gxs_read_u32(reader, what);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}
