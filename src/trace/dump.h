/* The layout of an NTRFD frame dump, version 0, as ndsframereplay plays it. Numbers are little-endian and unaligned. */
#ifndef GXS_TRACE_DUMP_H
#define GXS_TRACE_DUMP_H

#include "gxscope/trace.h"

#define GXS_DUMP_SIGNATURE "NTRFD"
#define GXS_DUMP_PNG_CHUNK "ndSf" /* holds a whole dump; other writers leave its checksum zero */

/* Offsets in the header. A field named after a register or command holds the value or parameter that would set it. */
enum {
    GXS_DUMP_VERSION = 5,
    GXS_DUMP_COMPRESSION = 7,
    GXS_DUMP_DISP3DCNT = 8,
    GXS_DUMP_EDGE_COLOR = 10,
    GXS_DUMP_ALPHA_TEST_REF = 26,
    GXS_DUMP_CLEAR_COLOR = 27,
    GXS_DUMP_CLEAR_DEPTH = 31,
    GXS_DUMP_CLRIMAGE_OFFSET = 33,
    GXS_DUMP_FOG_COLOR = 35,
    GXS_DUMP_FOG_OFFSET = 39,
    GXS_DUMP_FOG_TABLE = 41,
    GXS_DUMP_TOON_TABLE = 73,
    GXS_DUMP_DISP_1DOT_DEPTH = 137,
    GXS_DUMP_ACTIVE_ATTR = 139,
    GXS_DUMP_PENDING_ATTR = 143,
    GXS_DUMP_COLOR = 147,
    GXS_DUMP_VIEWPORT = 151,
    GXS_DUMP_PROJECTION_SLOT = 155,
    GXS_DUMP_POSITION_STACK = 219,
    GXS_DUMP_VECTOR_STACK = 2267,
    GXS_DUMP_TEXTURE_SLOT = 4315,
    GXS_DUMP_PROJECTION = 4379,
    GXS_DUMP_POSITION = 4443,
    GXS_DUMP_VECTOR = 4507,
    GXS_DUMP_TEXTURE = 4571,
    GXS_DUMP_MTX_MODE = 4635,
    GXS_DUMP_BEGIN_VTXS = 4639,
    GXS_DUMP_VERTEX = 4643,
    GXS_DUMP_TEXCOORD = 4649,
    GXS_DUMP_TEXIMAGE_PARAM = 4653,
    GXS_DUMP_PLTT_BASE = 4657,
    GXS_DUMP_DIF_AMB = 4661,
    GXS_DUMP_SPE_EMI = 4665,
    GXS_DUMP_SHININESS = 4669,
    GXS_DUMP_LIGHT_VECTOR = 4797,
    GXS_DUMP_LIGHT_COLOR = 4813,
    GXS_DUMP_SWAP_BUFFERS = 4829,
    GXS_DUMP_VRAMCNT = 4833,
    GXS_DUMP_HEADER_SIZE = 4840,
};

enum {
    GXS_DUMP_MATRIX_SIZE = 64,
    GXS_DUMP_STREAM_LIMIT = 500000, /* opcodes and parameters take fewer bytes than this */
    GXS_DUMP_ONE_DOT = 0x72,        /* in the stream, not VEC_TEST but a write to DISP_1DOT_DEPTH */
    GXS_DUMP_ONE_DOT_ALIAS = 0xFF,  /* the same, as melonDS's writer spells it */
};

/* Video memory: banks A to D hold textures, E to G palettes. */
enum {
    GXS_BANK_COUNT = 7,
    GXS_BANK_E = 4,
    GXS_VRAMCNT_MAPPED = 0x83, /* enabled, and given to the 3D engine */
    GXS_VRAMCNT_OFFSET_SHIFT = 3,
};

typedef struct {
    bool present, palette;
    uint32_t address, size;
} gxs_vram_bank;

static inline gxs_vram_bank gxs_vram_bank_of(int bank, uint8_t vramcnt) {
    uint32_t offset = vramcnt >> GXS_VRAMCNT_OFFSET_SHIFT & 3;
    bool present = (vramcnt & (bank < 2 ? 0x83 : 0x87)) == GXS_VRAMCNT_MAPPED; /* A and B have two bits of mode */
    if (bank < GXS_BANK_E) {
        return (gxs_vram_bank){present, false, GXS_TEXTURE_SLOT_SIZE * offset, GXS_TEXTURE_SLOT_SIZE};
    }
    if (bank == GXS_BANK_E) {
        return (gxs_vram_bank){present, true, 0, 0x10000};
    }
    return (gxs_vram_bank){present, true, 0x4000 * (offset & 1) + 0x10000 * (offset >> 1), 0x4000};
}

/* One frame of a trace, in the terms of the format. */
typedef struct {
    gxs_geometry_state start;       /* before its first command */
    gxs_render_registers registers; /* as latched for it */
    gxs_buffer opcodes, params;     /* the stream */
} gxs_dump_frame;

void gxs_dump_add_command(gxs_dump_frame *frame, uint8_t opcode, const uint32_t *params);

/* Begins the stream with commands for what of `start` the header cannot hold or the player does not restore. */
void gxs_dump_add_preamble(gxs_dump_frame *frame);

/* Plays `trace` on the reset engine `hw` up to its last frame, which it draws into `picture` and describes in `frame`.
 * The caller frees the stream, whatever the result. */
bool gxs_dump_capture(const gxs_trace *trace, gxs_hw *hw, gxs_dump_frame *frame, gxs_frame *picture, gxs_error *error);

#endif
