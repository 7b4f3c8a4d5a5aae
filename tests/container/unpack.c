#include "container/unpack.h"
#include "container/fixtures.h"

#include <stdlib.h>

#define YAZ0(size) "Yaz0\0\0" size "\0\0\0\0\0\0\0\0"

/* Written out by hand. Each unpacks to `size` bytes of `pattern`, repeated. */
static const struct {
    const char *name;
    gxs_bytes packed;
    const char *pattern;
    size_t size;
} streams[] = {
    {"LZ10", LITERAL("\x10\x14\0\0\x20xy\xF0\x01"), "xy", 20},
    {"LZ10", LITERAL("\x10\0\0\0\x06\0\0\0\x20xy\xF0\x01"), "xy", 6}, /* a long header, and a copy that is cut */
    {"LZ77", LITERAL("LZ77\x10\x05\0\0\x20xy\x00\x01"), "xy", 5},
    {"CMPR", LITERAL("CMPR\x10\x05\0\0\x20xy\x00\x01"), "xy", 5},
    {"LZ11", LITERAL("\x11\x06\0\0\x30xy\x20\x01\x20\x01"), "xy", 6},
    {"LZ11", LITERAL("\x11\x26\0\0\x20xy\x01\x20\x01y"), "xy", 2 + 0x12 + 17 + 1},
    {"LZ11", LITERAL("\x11\x48\x13\0\x20xy\x11\x23\x40\x01y"), "xy", 2 + 0x1234 + 273 + 1},
    {"Yaz0", LITERAL(YAZ0("\0\x06") "\xD0xy\x10\x01y"), "xy", 6},
    {"Yaz0", LITERAL(YAZ0("\x01\x14") "\xD0xy\x00\x01\xFFy"), "xy", 2 + 0xFF + 18 + 1},
    {"RLE", LITERAL("\x30\x07\0\0\x01xy\x80z\x01xy"), "xyzzz", 7},
    {"Huffman8", LITERAL("\x28\x04\0\0\x03\x80x\xC0yz\0\0\0\0\0\x58"), "xyz", 4},
    {"Huffman4", LITERAL("\x24\x02\0\0\x01\xC0\x07\x04\0\0\0\x60"), "Gt", 2},
};

static uint8_t *unpack(gxs_bytes packed, size_t *size, gxs_error *error) {
    gxs_reader reader = gxs_reader_open("file", packed, error);
    return gxs_unpack(gxs_packing_of(packed), &reader, size);
}

TEST_EACH(each_kind_of_item_unpacks, GXS_COUNT(streams)) {
    size_t size = 0;
    uint8_t *bytes = unpack(streams[_i].packed, &size, NULL);
    ck_assert_str_eq(gxs_packing_of(streams[_i].packed)->name, streams[_i].name);
    ck_assert(bytes && size == streams[_i].size);
    size_t same = 0;
    while (same < size && bytes[same] == (uint8_t)streams[_i].pattern[same % strlen(streams[_i].pattern)]) {
        same++;
    }
    ck_assert_uint_eq(same, size);
    free(bytes);
}

TEST_EACH(a_stream_that_is_cut_anywhere_fails_by_offset, GXS_COUNT(streams)) {
    gxs_bytes packed = streams[_i].packed;
    for (size_t size = strlen(gxs_packing_of(packed)->prefix); size < packed.size; size++) {
        gxs_error error;
        size_t reached = 0;
        ck_assert_ptr_null(unpack(cut_bytes(packed, size), &reached, &error));
        ASSERT_CONTAINS(error.text, "file: offset 0x");
    }
}

static const struct {
    gxs_bytes packed;
    const char *message;
} faults[] = {
    {LITERAL("\x10\x08\0\0\x40x\x00\x01"), "file: offset 0x6: a copy from 2 bytes back, when only 1 are unpacked"},
    {LITERAL("\x28\x01\0\0\x01\x3F\0\0\0\0\0\0"), "file: offset 0x5: a Huffman node leads out of its tree"},
    {LITERAL("\x11\0\0\0\0\0\0\x40"),
     "file: offset 0x0: an unpacked size of 1073741824 bytes is past the limit of 128 MiB"},
};

TEST_EACH(a_fault_is_named, GXS_COUNT(faults)) {
    gxs_error error;
    size_t reached = 0;
    ck_assert_ptr_null(unpack(faults[_i].packed, &reached, &error));
    ck_assert_str_eq(error.text, faults[_i].message);
}
