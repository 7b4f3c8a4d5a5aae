/* The vocabulary of the 3D hardware: register addresses, geometry commands and the fields of their words.
 *
 * Matrices and coordinates have 12 fraction bits, normals and light vectors 9, texture coordinates 4.
 * Vectors are rows. An RGB15 colour has red in bits 4:0, green in 9:5 and blue in 14:10. */
#ifndef GXSCOPE_GX_H
#define GXSCOPE_GX_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int32_t gxs_fx32; /* 20.12 fixed point */

enum {
    GXS_FX_ONE = 4096,
    GXS_SCREEN_WIDTH = 256,
    GXS_SCREEN_HEIGHT = 192,
    GXS_POLYGON_RAM_SIZE = 2048,
    GXS_VERTEX_RAM_SIZE = 6144,
    GXS_MAX_CORNERS = 10, /* of a polygon after clipping */
    GXS_MAX_PARAMS = 32,  /* of a command */
    GXS_STACK_SLOTS = 32, /* of which the last is usable only with a stack error */
    GXS_LIGHT_COUNT = 4,
    GXS_FIFO_SIZE = 256,
    GXS_PIPE_SIZE = 4,
    GXS_TEXTURE_SLOT_SIZE = 0x20000,
    GXS_TEXTURE_MEMORY_SIZE = 0x80000,
    GXS_PALETTE_MEMORY_SIZE = 0x18000,
    GXS_CLOCK_HZ = 33513982,
    GXS_LINE_CYCLES = 2130,
    GXS_FRAME_CYCLES = 263 * GXS_LINE_CYCLES,
};

enum gxs_register {
    GXS_REG_DISP3DCNT = 0x04000060,
    GXS_REG_POWCNT1 = 0x04000304,
    GXS_REG_RDLINES_COUNT = 0x04000320,
    GXS_REG_EDGE_COLOR = 0x04000330,
    GXS_REG_ALPHA_TEST_REF = 0x04000340,
    GXS_REG_CLEAR_COLOR = 0x04000350,
    GXS_REG_CLEAR_DEPTH = 0x04000354,
    GXS_REG_CLRIMAGE_OFFSET = 0x04000356,
    GXS_REG_FOG_COLOR = 0x04000358,
    GXS_REG_FOG_OFFSET = 0x0400035C,
    GXS_REG_FOG_TABLE = 0x04000360,
    GXS_REG_TOON_TABLE = 0x04000380,
    GXS_REG_GXFIFO = 0x04000400,     /* the port of a command is GXFIFO + 4 * opcode */
    GXS_REG_FIRST_PORT = 0x04000440, /* everything below is GXFIFO again */
    GXS_REG_PORTS_END = 0x040005CC,
    GXS_REG_GXSTAT = 0x04000600,
    GXS_REG_RAM_COUNT = 0x04000604,
    GXS_REG_DISP_1DOT_DEPTH = 0x04000610,
    GXS_REG_POS_RESULT = 0x04000620,
    GXS_REG_VEC_RESULT = 0x04000630,
    GXS_REG_CLIPMTX_RESULT = 0x04000640,
    GXS_REG_VECMTX_RESULT = 0x04000680,
};

/* Every geometry command: name, opcode, parameter words. */
#define GXS_COMMANDS(X)                                                                                                \
    X(NOP, 0x00, 0)                                                                                                    \
    X(MTX_MODE, 0x10, 1)                                                                                               \
    X(MTX_PUSH, 0x11, 0)                                                                                               \
    X(MTX_POP, 0x12, 1)                                                                                                \
    X(MTX_STORE, 0x13, 1)                                                                                              \
    X(MTX_RESTORE, 0x14, 1)                                                                                            \
    X(MTX_IDENTITY, 0x15, 0)                                                                                           \
    X(MTX_LOAD_4x4, 0x16, 16)                                                                                          \
    X(MTX_LOAD_4x3, 0x17, 12)                                                                                          \
    X(MTX_MULT_4x4, 0x18, 16)                                                                                          \
    X(MTX_MULT_4x3, 0x19, 12)                                                                                          \
    X(MTX_MULT_3x3, 0x1A, 9)                                                                                           \
    X(MTX_SCALE, 0x1B, 3)                                                                                              \
    X(MTX_TRANS, 0x1C, 3)                                                                                              \
    X(COLOR, 0x20, 1)                                                                                                  \
    X(NORMAL, 0x21, 1)                                                                                                 \
    X(TEXCOORD, 0x22, 1)                                                                                               \
    X(VTX_16, 0x23, 2)                                                                                                 \
    X(VTX_10, 0x24, 1)                                                                                                 \
    X(VTX_XY, 0x25, 1)                                                                                                 \
    X(VTX_XZ, 0x26, 1)                                                                                                 \
    X(VTX_YZ, 0x27, 1)                                                                                                 \
    X(VTX_DIFF, 0x28, 1)                                                                                               \
    X(POLYGON_ATTR, 0x29, 1)                                                                                           \
    X(TEXIMAGE_PARAM, 0x2A, 1)                                                                                         \
    X(PLTT_BASE, 0x2B, 1)                                                                                              \
    X(DIF_AMB, 0x30, 1)                                                                                                \
    X(SPE_EMI, 0x31, 1)                                                                                                \
    X(LIGHT_VECTOR, 0x32, 1)                                                                                           \
    X(LIGHT_COLOR, 0x33, 1)                                                                                            \
    X(SHININESS, 0x34, 32)                                                                                             \
    X(BEGIN_VTXS, 0x40, 1)                                                                                             \
    X(END_VTXS, 0x41, 0)                                                                                               \
    X(SWAP_BUFFERS, 0x50, 1)                                                                                           \
    X(VIEWPORT, 0x60, 1)                                                                                               \
    X(BOX_TEST, 0x70, 3)                                                                                               \
    X(POS_TEST, 0x71, 2)                                                                                               \
    X(VEC_TEST, 0x72, 1)

enum gxs_opcode {
#define GXS_OPCODE_ENUMERATOR(name, opcode, params) GXS_CMD_##name = (opcode),
    GXS_COMMANDS(GXS_OPCODE_ENUMERATOR)
#undef GXS_OPCODE_ENUMERATOR
};

/* NULL for an opcode that the hardware does not define. Those have no parameter and no effect. */
const char *gxs_command_name(uint8_t opcode);
int gxs_command_param_count(uint8_t opcode);

typedef enum { GXS_MATRIX_PROJECTION, GXS_MATRIX_POSITION, GXS_MATRIX_VECTOR, GXS_MATRIX_TEXTURE } gxs_matrix_mode;
typedef enum { GXS_TRIANGLES, GXS_QUADS, GXS_TRIANGLE_STRIP, GXS_QUAD_STRIP } gxs_primitive;
typedef enum { GXS_MODE_MODULATE, GXS_MODE_DECAL, GXS_MODE_TOON, GXS_MODE_SHADOW } gxs_polygon_mode;
typedef enum { GXS_TEXGEN_NONE, GXS_TEXGEN_TEXCOORD, GXS_TEXGEN_NORMAL, GXS_TEXGEN_VERTEX } gxs_texgen;
typedef enum { GXS_IRQ_NEVER, GXS_IRQ_HALF_EMPTY, GXS_IRQ_EMPTY } gxs_irq_mode;

typedef enum {
    GXS_FORMAT_NONE,
    GXS_FORMAT_A3I5,
    GXS_FORMAT_PALETTE4,
    GXS_FORMAT_PALETTE16,
    GXS_FORMAT_PALETTE256,
    GXS_FORMAT_4X4,
    GXS_FORMAT_A5I3,
    GXS_FORMAT_DIRECT,
} gxs_texture_format;

/* A field of a word is named once, by its lowest bit and its width, and used through the functions below. */
#define GXS_FIELD(low, width) ((low) << 8 | (width))

typedef enum {
    /* POLYGON_ATTR */
    GXS_ATTR_LIGHTS = GXS_FIELD(0, 4),
    GXS_ATTR_MODE = GXS_FIELD(4, 2), /* gxs_polygon_mode */
    GXS_ATTR_DRAW_BACK = GXS_FIELD(6, 1),
    GXS_ATTR_DRAW_FRONT = GXS_FIELD(7, 1),
    GXS_ATTR_TRANSLUCENT_DEPTH = GXS_FIELD(11, 1), /* translucent pixels write depth */
    GXS_ATTR_FAR_CLIP = GXS_FIELD(12, 1),          /* clip at the far plane instead of rejecting */
    GXS_ATTR_ONE_DOT = GXS_FIELD(13, 1),           /* exempt from the 1-dot rule */
    GXS_ATTR_DEPTH_EQUAL = GXS_FIELD(14, 1),
    GXS_ATTR_FOG = GXS_FIELD(15, 1),
    GXS_ATTR_ALPHA = GXS_FIELD(16, 5), /* 0 is wireframe */
    GXS_ATTR_ID = GXS_FIELD(24, 6),

    /* TEXIMAGE_PARAM */
    GXS_TEX_ADDRESS = GXS_FIELD(0, 16), /* in units of 8 bytes */
    GXS_TEX_REPEAT_S = GXS_FIELD(16, 1),
    GXS_TEX_REPEAT_T = GXS_FIELD(17, 1),
    GXS_TEX_MIRROR_S = GXS_FIELD(18, 1),
    GXS_TEX_MIRROR_T = GXS_FIELD(19, 1),
    GXS_TEX_WIDTH = GXS_FIELD(20, 3), /* 8 << value texels */
    GXS_TEX_HEIGHT = GXS_FIELD(23, 3),
    GXS_TEX_FORMAT = GXS_FIELD(26, 3), /* gxs_texture_format */
    GXS_TEX_TRANSPARENT_0 = GXS_FIELD(29, 1),
    GXS_TEX_TEXGEN = GXS_FIELD(30, 2), /* gxs_texgen */

    /* PLTT_BASE: in units of 16 bytes, or of 8 for a 4-colour texture */
    GXS_PALETTE_BASE = GXS_FIELD(0, 13),

    /* RGB15 */
    GXS_RGB = GXS_FIELD(0, 15),
    GXS_RED = GXS_FIELD(0, 5),
    GXS_GREEN = GXS_FIELD(5, 5),
    GXS_BLUE = GXS_FIELD(10, 5),

    /* NORMAL, VTX_10, VTX_DIFF, LIGHT_VECTOR and VEC_TEST: signed */
    GXS_VEC10_X = GXS_FIELD(0, 10),
    GXS_VEC10_Y = GXS_FIELD(10, 10),
    GXS_VEC10_Z = GXS_FIELD(20, 10),

    /* The other vertex commands, TEXCOORD, BOX_TEST and RAM_COUNT */
    GXS_LOW_HALF = GXS_FIELD(0, 16),
    GXS_HIGH_HALF = GXS_FIELD(16, 16),

    /* DIF_AMB, SPE_EMI, LIGHT_VECTOR and LIGHT_COLOR */
    GXS_DIFFUSE = GXS_FIELD(0, 15),
    GXS_DIFFUSE_SETS_COLOR = GXS_FIELD(15, 1),
    GXS_AMBIENT = GXS_FIELD(16, 15),
    GXS_SPECULAR = GXS_FIELD(0, 15),
    GXS_SHININESS_TABLE = GXS_FIELD(15, 1),
    GXS_EMISSION = GXS_FIELD(16, 15),
    GXS_LIGHT_INDEX = GXS_FIELD(30, 2),

    /* MTX_MODE, MTX_POP (signed), MTX_STORE and MTX_RESTORE, BEGIN_VTXS */
    GXS_MATRIX_MODE = GXS_FIELD(0, 2),
    GXS_POP_COUNT = GXS_FIELD(0, 6),
    GXS_STACK_SLOT = GXS_FIELD(0, 5),
    GXS_PRIMITIVE = GXS_FIELD(0, 2),

    /* SWAP_BUFFERS */
    GXS_SWAP_MANUAL_SORT = GXS_FIELD(0, 1),
    GXS_SWAP_W_BUFFER = GXS_FIELD(1, 1),

    /* VIEWPORT, with Y upward */
    GXS_VIEWPORT_X1 = GXS_FIELD(0, 8),
    GXS_VIEWPORT_Y1 = GXS_FIELD(8, 8),
    GXS_VIEWPORT_X2 = GXS_FIELD(16, 8),
    GXS_VIEWPORT_Y2 = GXS_FIELD(24, 8),

    /* DISP3DCNT; writing 1 clears UNDERRUN and RAM_OVERFLOW */
    GXS_DISP_TEXTURES = GXS_FIELD(0, 1),
    GXS_DISP_HIGHLIGHT = GXS_FIELD(1, 1),
    GXS_DISP_ALPHA_TEST = GXS_FIELD(2, 1),
    GXS_DISP_BLENDING = GXS_FIELD(3, 1),
    GXS_DISP_ANTIALIASING = GXS_FIELD(4, 1),
    GXS_DISP_EDGE_MARKING = GXS_FIELD(5, 1),
    GXS_DISP_FOG_ALPHA_ONLY = GXS_FIELD(6, 1),
    GXS_DISP_FOG = GXS_FIELD(7, 1),
    GXS_DISP_FOG_SHIFT = GXS_FIELD(8, 4),
    GXS_DISP_UNDERRUN = GXS_FIELD(12, 1),
    GXS_DISP_RAM_OVERFLOW = GXS_FIELD(13, 1),
    GXS_DISP_REAR_BITMAP = GXS_FIELD(14, 1),

    /* CLEAR_COLOR and FOG_COLOR, after their GXS_RGB */
    GXS_CLEAR_FOG = GXS_FIELD(15, 1),
    GXS_COLOR_ALPHA = GXS_FIELD(16, 5),
    GXS_CLEAR_ID = GXS_FIELD(24, 6),

    /* CLEAR_DEPTH, FOG_OFFSET and DISP_1DOT_DEPTH */
    GXS_DEPTH15 = GXS_FIELD(0, 15),

    /* GXSTAT; writing 1 clears STACK_ERROR */
    GXS_STAT_TEST_BUSY = GXS_FIELD(0, 1),
    GXS_STAT_BOX_IN_VIEW = GXS_FIELD(1, 1),
    GXS_STAT_POSITION_LEVEL = GXS_FIELD(8, 5),
    GXS_STAT_PROJECTION_LEVEL = GXS_FIELD(13, 1),
    GXS_STAT_STACK_BUSY = GXS_FIELD(14, 1),
    GXS_STAT_STACK_ERROR = GXS_FIELD(15, 1),
    GXS_STAT_FIFO_LEVEL = GXS_FIELD(16, 9),
    GXS_STAT_FIFO_HALF_EMPTY = GXS_FIELD(25, 1),
    GXS_STAT_FIFO_EMPTY = GXS_FIELD(26, 1),
    GXS_STAT_BUSY = GXS_FIELD(27, 1),
    GXS_STAT_IRQ_MODE = GXS_FIELD(30, 2), /* gxs_irq_mode */

    /* POWCNT1 */
    GXS_POWER_RENDERING = GXS_FIELD(2, 1),
    GXS_POWER_GEOMETRY = GXS_FIELD(3, 1),
} gxs_field;

enum {
    GXS_TEX_ADDRESS_UNIT = 8, /* bytes to a step of GXS_TEX_ADDRESS, and of a palette's address in a G3D file */
    GXS_OPAQUE_ALPHA = 31,
    GXS_RGB15_WHITE = 0x7FFF,
};

/* The bits that a field occupies. */
static inline uint32_t gxs_mask(gxs_field field) {
    return ((1U << (field & 0xFF)) - 1U) << (field >> 8);
}

static inline uint32_t gxs_get(uint32_t word, gxs_field field) {
    return (word & gxs_mask(field)) >> (field >> 8);
}

static inline int32_t gxs_get_signed(uint32_t word, gxs_field field) {
    uint32_t sign = 1U << ((field & 0xFF) - 1);
    return (int32_t)(gxs_get(word, field) ^ sign) - (int32_t)sign;
}

static inline bool gxs_has(uint32_t word, gxs_field field) {
    return (word & gxs_mask(field)) != 0;
}

/* A word that holds the low bits of `value` in the field, and nothing else. */
static inline uint32_t gxs_put(gxs_field field, uint32_t value) {
    return (value << (field >> 8)) & gxs_mask(field);
}

/* `word` with the field replaced. */
static inline uint32_t gxs_with(uint32_t word, gxs_field field, uint32_t value) {
    return (word & ~gxs_mask(field)) | gxs_put(field, value);
}

#ifdef __cplusplus
}
#endif
#endif
