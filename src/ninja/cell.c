#include "ninja/cell.h"

#include <math.h>

/* The members that take whole words, and so are copied as they are. */
#define WHOLE_WORDS(X)                                                                                                 \
    X(offset, CELL_OFFSET) X(size, CELL_SIZE) X(center, CELL_CENTER) X(colors, CELL_COLORS) X(uv, CELL_UV)

static int16_t signed_half(uint32_t half) {
    return (int16_t)((int32_t)((half & LOW_HALF) ^ 0x8000) - 0x8000);
}

void gxs_ninja_unpack_cell(const uint32_t words[CELL_WORDS], gxs_ninja_cell *cell) {
    cell->texture = signed_half(words[CELL_TEXTURE_ATTRIBUTES]);
    cell->attributes = (uint16_t)(words[CELL_TEXTURE_ATTRIBUTES] >> HALF_BITS);
    cell->angle = signed_half(words[CELL_ANGLE_PRIORITY]);
    cell->priority = signed_half(words[CELL_ANGLE_PRIORITY] >> HALF_BITS);
#define UNPACK(member, index) memcpy(cell->member, &words[index], sizeof cell->member);
    WHOLE_WORDS(UNPACK)
#undef UNPACK
}

void gxs_ninja_pack_cell(const gxs_ninja_cell *cell, uint32_t words[CELL_WORDS]) {
    words[CELL_TEXTURE_ATTRIBUTES] = (uint16_t)cell->texture | (uint32_t)cell->attributes << HALF_BITS;
    words[CELL_ANGLE_PRIORITY] = (uint16_t)cell->angle | (uint32_t)(uint16_t)cell->priority << HALF_BITS;
#define PACK(member, index) memcpy(&words[index], cell->member, sizeof cell->member);
    WHOLE_WORDS(PACK)
#undef PACK
}

static bool pair_is_finite(const float pair[2]) {
    return isfinite(pair[0]) && isfinite(pair[1]);
}

bool gxs_ninja_cell_is_finite(const gxs_ninja_cell *cell) {
    return pair_is_finite(cell->offset) && pair_is_finite(cell->size) && pair_is_finite(cell->center) &&
           pair_is_finite(cell->uv[0]) && pair_is_finite(cell->uv[1]);
}

void gxs_ninja_apply_write(const gxs_ninja_write *write, gxs_ninja_cell *cell) {
    static const uint32_t bits_of_halves[] = {0, 0x0000FFFF, 0xFFFF0000, 0xFFFFFFFF};
    uint32_t words[CELL_WORDS];
    gxs_ninja_pack_cell(cell, words);
    for (int i = 0; i < CELL_WORDS; i++) {
        uint32_t written = bits_of_halves[write->halves >> 2 * i & 3];
        words[i] = (words[i] & ~written) | (write->words[i] & written);
    }
    gxs_ninja_unpack_cell(words, cell);
}
