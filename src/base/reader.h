/* The one bounds-checked reader of binary files.
 *
 * The first failure sticks: it records "NAME: offset 0xN: CAUSE", and every read after it gives zeros. A parser
 * may therefore read a whole structure and look at `failed` once. Offsets count from the start of the file. */
#ifndef GXS_BASE_READER_H
#define GXS_BASE_READER_H

#include "gxscope/base.h"

typedef struct {
    const char *name; /* of the file, for messages */
    gxs_bytes bytes;
    size_t offset;
    bool failed;
    gxs_error *error; /* may be NULL */
} gxs_reader;

gxs_reader gxs_reader_open(const char *name, gxs_bytes bytes, gxs_error *error);

/* Records a failure at `offset`, unless there is one already. */
void gxs_reader_fail(gxs_reader *reader, size_t offset, const char *format, ...) GXS_PRINTF(3);
#define GXS_FAIL_AT(reader, offset, ...) (gxs_reader_fail(reader, offset, __VA_ARGS__), false)

/* `what` names the thing that is read or sought, for the message: "the node dictionary". */
bool gxs_reader_seek(gxs_reader *reader, uint64_t offset, const char *what);
const uint8_t *gxs_read_bytes(gxs_reader *reader, uint64_t size, const char *what); /* NULL on failure */
uint8_t gxs_read_u8(gxs_reader *reader, const char *what);
uint16_t gxs_read_u16(gxs_reader *reader, const char *what);
uint32_t gxs_read_u32(gxs_reader *reader, const char *what);
int16_t gxs_read_s16(gxs_reader *reader, const char *what);
int32_t gxs_read_s32(gxs_reader *reader, const char *what);
float gxs_read_f32(gxs_reader *reader, const char *what);

/* Little-endian numbers out of bytes whose bounds were checked before. */
static inline uint16_t gxs_load_u16(const uint8_t *bytes) {
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static inline uint32_t gxs_load_u32(const uint8_t *bytes) {
    return gxs_load_u16(bytes) | (uint32_t)gxs_load_u16(bytes + 2) << 16;
}

#endif
