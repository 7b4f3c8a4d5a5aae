#include "container/unpack.h"
#include "gxscope/container.h"

#include <stdlib.h>
#include <string.h>

struct gxs_unpacker {
    gxs_reader *in;
    uint8_t *out;
    size_t done, size;
};

static bool wants_more(const gxs_unpacker *unpacker) {
    return unpacker->done < unpacker->size && !unpacker->in->failed;
}

static unsigned next_byte(gxs_unpacker *unpacker) {
    gxs_reader *in = unpacker->in;
    if (in->offset < in->bytes.size) {
        return in->bytes.data[in->offset++];
    }
    gxs_reader_fail(in, in->offset, "the packed data ends after giving %zu of %zu bytes", unpacker->done,
                    unpacker->size);
    return 0;
}

/* An item may promise more than the output has room for. */
static size_t clipped(const gxs_unpacker *unpacker, size_t length) {
    size_t room = unpacker->size - unpacker->done;
    return length < room ? length : room;
}

static void copy_literal(gxs_unpacker *unpacker) {
    uint8_t literal = (uint8_t)next_byte(unpacker);
    unpacker->out[unpacker->done++] = literal;
}

/* ---- LZ */

typedef struct {
    size_t length, distance;
} lz_copy;

/* Twelve bits: the low half of `first`, and one more byte. */
static size_t read_distance(gxs_unpacker *unpacker, unsigned first) {
    return ((first & 0xF) << 8 | next_byte(unpacker)) + 1;
}

static lz_copy read_lz10_copy(gxs_unpacker *unpacker) {
    unsigned first = next_byte(unpacker);
    return (lz_copy){(first >> 4) + 3, read_distance(unpacker, first)};
}

static lz_copy read_lz11_copy(gxs_unpacker *unpacker) {
    unsigned digits = next_byte(unpacker);
    unsigned form = digits >> 4;
    size_t least = 1;
    if (form == 0) {
        digits = digits << 8 | next_byte(unpacker);
        least = 17;
    } else if (form == 1) {
        digits = (digits & 0xF) << 8 | next_byte(unpacker);
        digits = digits << 8 | next_byte(unpacker);
        least = 273;
    }
    return (lz_copy){(digits >> 4) + least, read_distance(unpacker, digits)};
}

static lz_copy read_yaz0_copy(gxs_unpacker *unpacker) {
    unsigned first = next_byte(unpacker);
    size_t distance = read_distance(unpacker, first);
    return (lz_copy){first >> 4 ? (first >> 4) + 2 : next_byte(unpacker) + 18, distance};
}

static void copy_earlier(gxs_unpacker *unpacker, lz_copy copy, size_t item_offset) {
    if (copy.distance > unpacker->done) {
        gxs_reader_fail(unpacker->in, item_offset, "a copy from %zu bytes back, when only %zu are unpacked",
                        copy.distance, unpacker->done);
        return;
    }
    uint8_t *to = unpacker->out + unpacker->done;
    const uint8_t *from = to - copy.distance;
    size_t length = clipped(unpacker, copy.length);
    for (size_t i = 0; i < length; i++) { /* a byte at a time, as a copy may overlap its own output */
        to[i] = from[i];
    }
    unpacker->done += length;
}

static void decode_lz(gxs_unpacker *unpacker, unsigned copy_flag, lz_copy (*read_copy)(gxs_unpacker *)) {
    while (wants_more(unpacker)) {
        unsigned flags = next_byte(unpacker);
        for (int bit = 7; bit >= 0 && wants_more(unpacker); bit--) {
            size_t item_offset = unpacker->in->offset;
            if ((flags >> bit & 1) == copy_flag) {
                copy_earlier(unpacker, read_copy(unpacker), item_offset);
            } else {
                copy_literal(unpacker);
            }
        }
    }
}

static void decode_lz10(gxs_unpacker *unpacker) {
    decode_lz(unpacker, 1, read_lz10_copy);
}

static void decode_lz11(gxs_unpacker *unpacker) {
    decode_lz(unpacker, 1, read_lz11_copy);
}

static void decode_yaz0(gxs_unpacker *unpacker) {
    decode_lz(unpacker, 0, read_yaz0_copy);
}

/* ---- Run length */

static void decode_runs(gxs_unpacker *unpacker) {
    enum { REPEATS = 0x80, SHORTEST_RUN = 3 };
    while (wants_more(unpacker)) {
        unsigned item = next_byte(unpacker);
        if (item & REPEATS) {
            size_t length = clipped(unpacker, item - REPEATS + SHORTEST_RUN);
            memset(unpacker->out + unpacker->done, (int)next_byte(unpacker), length);
            unpacker->done += length;
        } else {
            for (unsigned i = 0; i <= item && wants_more(unpacker); i++) {
                copy_literal(unpacker);
            }
        }
    }
}

/* ---- Huffman */

enum { HUFFMAN_ROOT = 1, HUFFMAN_CHILDREN = 0x3F, HUFFMAN_FIRST_IS_SYMBOL = 0x80 };

typedef struct {
    gxs_bytes tree; /* from its size byte on */
    size_t tree_offset;
    uint32_t word;
    int bits_left;
} huffman_stream;

static unsigned next_symbol(gxs_unpacker *unpacker, huffman_stream *stream) {
    for (size_t at = HUFFMAN_ROOT;;) {
        if (stream->bits_left == 0) {
            stream->word = gxs_read_u32(unpacker->in, "the Huffman bits");
            stream->bits_left = 32;
        }
        unsigned bit = stream->word >> --stream->bits_left & 1;
        unsigned node = stream->tree.data[at];
        size_t child = (at & ~(size_t)1) + 2 * (node & HUFFMAN_CHILDREN) + 2 + bit;
        if (child >= stream->tree.size) {
            gxs_reader_fail(unpacker->in, stream->tree_offset + at, "a Huffman node leads out of its tree");
            return 0;
        }
        if (node & (HUFFMAN_FIRST_IS_SYMBOL >> bit)) {
            return stream->tree.data[child];
        }
        at = child;
    }
}

static void decode_huffman(gxs_unpacker *unpacker, int symbol_bits) {
    huffman_stream stream = {.tree_offset = unpacker->in->offset};
    stream.tree.size = 2 * ((size_t)next_byte(unpacker) + 1);
    if (!gxs_read_bytes(unpacker->in, stream.tree.size - 1, "the Huffman tree")) {
        return;
    }
    stream.tree.data = unpacker->in->bytes.data + stream.tree_offset;
    while (wants_more(unpacker)) {
        unsigned byte = 0;
        for (int shift = 0; shift < 8; shift += symbol_bits) {
            byte |= (next_symbol(unpacker, &stream) & ((1U << symbol_bits) - 1)) << shift;
        }
        unpacker->out[unpacker->done++] = (uint8_t)byte;
    }
}

static void decode_huffman4(gxs_unpacker *unpacker) {
    decode_huffman(unpacker, 4);
}

static void decode_huffman8(gxs_unpacker *unpacker) {
    decode_huffman(unpacker, 8);
}

/* ---- Headers */

static size_t read_bios_header(gxs_reader *reader) {
    size_t size = gxs_read_u32(reader, "the compression header") >> 8;
    return size ? size : gxs_read_u32(reader, "the unpacked size");
}

static size_t read_prefixed_header(gxs_reader *reader) {
    gxs_read_u32(reader, "the prefix");
    return read_bios_header(reader);
}

static size_t read_yaz0_header(gxs_reader *reader) {
    const uint8_t *header = gxs_read_bytes(reader, 16, "the Yaz0 header");
    return header ? (size_t)header[4] << 24 | (size_t)header[5] << 16 | (size_t)header[6] << 8 | header[7] : 0;
}

static const gxs_packing packings[] = {
    {"LZ77", "LZ77\x10", true, read_prefixed_header, decode_lz10},
    {"LZ77", "LZ77\x11", true, read_prefixed_header, decode_lz11},
    {"CMPR", "CMPR\x10", true, read_prefixed_header, decode_lz10},
    {"Yaz0", "Yaz0", true, read_yaz0_header, decode_yaz0},
    {"LZ10", "\x10", false, read_bios_header, decode_lz10},
    {"LZ11", "\x11", false, read_bios_header, decode_lz11},
    {"Huffman4", "\x24", false, read_bios_header, decode_huffman4},
    {"Huffman8", "\x28", false, read_bios_header, decode_huffman8},
    {"RLE", "\x30", false, read_bios_header, decode_runs},
};

const gxs_packing *gxs_packing_of(gxs_bytes bytes) {
    for (size_t i = 0; i < GXS_COUNT(packings); i++) {
        size_t length = strlen(packings[i].prefix);
        if (bytes.size >= length && memcmp(bytes.data, packings[i].prefix, length) == 0) {
            return &packings[i];
        }
    }
    return NULL;
}

uint8_t *gxs_unpack(const gxs_packing *packing, gxs_reader *reader, size_t *size) {
    *size = 0;
    gxs_unpacker unpacker = {.in = reader, .size = packing->read_header(reader)};
    if (unpacker.size > GXS_MAX_UNPACKED_SIZE) {
        gxs_reader_fail(reader, 0, "an unpacked size of %zu bytes is past the limit of %d MiB", unpacker.size,
                        GXS_MAX_UNPACKED_SIZE >> 20);
    }
    if (reader->failed) {
        return NULL;
    }
    unpacker.out = malloc(unpacker.size ? unpacker.size : 1);
    if (!unpacker.out) {
        gxs_reader_fail(reader, 0, "no memory for %zu unpacked bytes", unpacker.size);
        return NULL;
    }
    packing->decode(&unpacker);
    *size = unpacker.done;
    if (reader->failed) {
        free(unpacker.out);
        return NULL;
    }
    return unpacker.out;
}
