#include "ninja/macros.h"

/* clang-format off */
#define WHOLE(kind, word) {OPERAND_##kind, word, 0, WORD_BITS}
#define LOW(kind, word) {OPERAND_##kind, word, 0, HALF_BITS}
#define HIGH(kind, word) {OPERAND_##kind, word, HALF_BITS, HALF_BITS}
#define BITS(kind, word, shift, width) {OPERAND_##kind, word, shift, width}
#define TWO(kind, word) WHOLE(kind, word), WHOLE(kind, (word) + 1)
#define FOUR(kind, word) TWO(kind, word), TWO(kind, (word) + 2)
#define BYTE(word, shift) BITS(UNSIGNED, word, shift, 8)
#define ARGB(word) BYTE(word, 24), BYTE(word, 16), BYTE(word, 8), BYTE(word, 0)
#define MIDDLE BITS(UNSIGNED, 0, HALF_BITS, 12)

#define ITEM(data, spelling, size, ...) .context = DATA_##data, .name = (spelling), .words = (size), .operands = {__VA_ARGS__}
#define MEMBER(data, spelling, ...) ITEM(data, spelling, 0, __VA_ARGS__)
#define BLOCK(spelling, size, ...) ITEM(CHUNKS, spelling, size, __VA_ARGS__), .role = ROLE_BLOCK
#define CHUNK(spelling, type, ...) ITEM(CHUNKS, spelling, 1, __VA_ARGS__), .role = ROLE_CHUNK_HEAD, \
                                   .head = (uint32_t)GXS_NINJA_CHUNK_##type << CHUNK_TYPE_SHIFT

static const gxs_ninja_macro macros[] = {
    {ITEM(TEXNAMES, "TEXN", TEXNAME_WORDS, WHOLE(STRING, TEXNAME_NAME))},
    {ITEM(TEXNAMES, "PTEXN", TEXNAME_WORDS, WHOLE(STRING, TEXNAME_NAME), BITS(UNSIGNED, TEXNAME_ATTRIBUTES, 0, 1),
          BITS(BANK, TEXNAME_ADDRESS, 0, 6))},

    {MEMBER(TEXLIST, "TextureList", WHOLE(POINTER, TEXLIST_TEXTURES))},
    {MEMBER(TEXLIST, "TextureNum", WHOLE(UNSIGNED, TEXLIST_COUNT))},

    {MEMBER(CELLS, "CellTexId", LOW(SIGNED, CELL_TEXTURE_ATTRIBUTES))},
    {MEMBER(CELLS, "CellAttr", HIGH(SIGNED, CELL_TEXTURE_ATTRIBUTES))},
    {MEMBER(CELLS, "CellOffset", TWO(FLOAT, CELL_OFFSET))},
    {MEMBER(CELLS, "CellSize", TWO(FLOAT, CELL_SIZE))},
    {MEMBER(CELLS, "CellZAng", LOW(DEGREES, CELL_ANGLE_PRIORITY))},
    {MEMBER(CELLS, "CellPriority", HIGH(SIGNED, CELL_ANGLE_PRIORITY))},
    {MEMBER(CELLS, "CellCenter", TWO(FLOAT, CELL_CENTER))},
    {MEMBER(CELLS, "CellVColor0", ARGB(CELL_COLORS))},
    {MEMBER(CELLS, "CellVColor1", ARGB(CELL_COLORS + 1))},
    {MEMBER(CELLS, "CellVColor2", ARGB(CELL_COLORS + 2))},
    {MEMBER(CELLS, "CellVColor3", ARGB(CELL_COLORS + 3))},
    {MEMBER(CELLS, "CellUV0", TWO(FLOAT, CELL_UV))},
    {MEMBER(CELLS, "CellUV2", TWO(FLOAT, CELL_UV + 2))},

    {MEMBER(SPRITE, "CellList", WHOLE(POINTER, SPRITE_CELLS))},
    {MEMBER(SPRITE, "CellNum", WHOLE(UNSIGNED, SPRITE_CELL_COUNT))},
    {MEMBER(SPRITE, "CSPosition", TWO(FLOAT, SPRITE_POSITION), WHOLE(FLOAT, SPRITE_POSITION + 2))},
    {MEMBER(SPRITE, "CSZAngle", WHOLE(DEGREES, SPRITE_ANGLE))},
    {MEMBER(SPRITE, "CSScale", TWO(FLOAT, SPRITE_SCALE))},
    {MEMBER(SPRITE, "CSDiffuse", FOUR(FLOAT, SPRITE_DIFFUSE))},
    {MEMBER(SPRITE, "CSSpecular", FOUR(FLOAT, SPRITE_SPECULAR))},

    {CHUNK("CCnk_TE", END, LOW(UNSIGNED, 0))},
    {CHUNK("CCnk_TS", TIME, LOW(UNSIGNED, 0), BITS(WRAPPING, 0, HALF_BITS, 12))},
    {CHUNK("CCnk_CE", CELL, LOW(UNSIGNED, 0), BITS(WRAPPING, 0, 24, 4), BYTE(0, HALF_BITS))},
    {CHUNK("CCnk_TD", TEXTURE, MIDDLE, LOW(SIGNED, 0))},
    {CHUNK("CCnk_AT", ATTRIBUTES, MIDDLE, LOW(SIGNED, 0))},
    {CHUNK("CCnk_CZ", ANGLE, MIDDLE, LOW(DEGREES, 0))},
    {CHUNK("CCnk_CP", PRIORITY, MIDDLE, LOW(SIGNED, 0))},
    {CHUNK("CCnk_UE", EVENT, MIDDLE, LOW(UNSIGNED, 0))},
    {CHUNK("CBCnk_AD", BURST, LOW(UNSIGNED, 0), MIDDLE)},
    {CHUNK("CBCnk_ED", CELL_BURST, LOW(UNSIGNED, 0), BYTE(0, HALF_BITS), BITS(UNSIGNED, 0, 24, 4))},
    {BLOCK("Bk_IA0", 1, LOW(SIGNED, 0), HIGH(SIGNED, 0))},
    {BLOCK("Bk_MO1", 5, FOUR(FLOAT, 0), LOW(DEGREES, 4))},
    {BLOCK("Bk_MO1PR2", 5, FOUR(FLOAT, 0), LOW(DEGREES, 4), HIGH(SIGNED, 4))},
    {BLOCK("Bk_PR2", 1, HIGH(SIGNED, 0))},
    {BLOCK("Bk_CE3", 2, TWO(FLOAT, 0))},
    {BLOCK("Bk_VC4_0", 1, ARGB(0))},
    {BLOCK("Bk_VC4_1", 1, ARGB(0))},
    {BLOCK("Bk_VC4_2", 1, ARGB(0))},
    {BLOCK("Bk_VC4_3", 1, ARGB(0))},
    {BLOCK("Bk_UV5", 4, FOUR(FLOAT, 0))},

    {MEMBER(STREAM, "CStreamData", WHOLE(POINTER, STREAM_CHUNKS))},
    {MEMBER(STREAM, "CSCurrent", WHOLE(POINTER, STREAM_CURRENT))},
    {MEMBER(STREAM, "CSTimeOffset", WHOLE(SIGNED, STREAM_TIME_OFFSET))},
    {MEMBER(STREAM, "CSTimeMax", WHOLE(SIGNED, STREAM_TIME_MAX))},

    {ITEM(POSITION_KEYS, "MKEYF", POSITION_KEY_WORDS, WHOLE(UNSIGNED, 0), TWO(FLOAT, 1), WHOLE(FLOAT, 3))},
    {ITEM(ANGLE_KEYS, "MKEYA1", ANGLE_KEY_WORDS, WHOLE(UNSIGNED, 0), WHOLE(DEGREES, 1))},
    {ITEM(SCALE_KEYS, "MKEYF2", SCALE_KEY_WORDS, WHOLE(UNSIGNED, 0), TWO(FLOAT, 1))},
    {ITEM(COLOR_KEYS, "MKEYUI32", COLOR_KEY_WORDS, WHOLE(UNSIGNED, 0), WHOLE(UNSIGNED, 1))},

    {MEMBER(MOTION, "MdataArray", WHOLE(POINTER, MOTION_TRACKS)), .misspelling = "MdadaArray"},
    {MEMBER(MOTION, "MFrameNum", WHOLE(UNSIGNED, MOTION_FRAME_COUNT))},
    {MEMBER(MOTION, "MotionBit", LOW(UNSIGNED, MOTION_TYPE_INTERPOLATION)), .misspelling = "MoitonBit"},
    {MEMBER(MOTION, "InterpolFct", HIGH(UNSIGNED, MOTION_TYPE_INTERPOLATION))},
};
/* clang-format on */

const gxs_ninja_macro *gxs_ninja_macros(gxs_ninja_data context, size_t *count) {
    size_t first = 0;
    while (first < GXS_COUNT(macros) && macros[first].context != context) {
        first++;
    }
    *count = 0;
    while (first + *count < GXS_COUNT(macros) && macros[first + *count].context == context) {
        ++*count;
    }
    return macros + first;
}
