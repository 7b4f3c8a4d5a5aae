/* A cell as words, and what a chunk writes to it. */
#ifndef GXS_NINJA_CELL_H
#define GXS_NINJA_CELL_H

#include "ninja/layout.h"

/* The set of `count` halfwords from the low half of word `first` on. */
#define HALVES(first, count) ((uint32_t)(((1ULL << (count)) - 1) << 2 * (first)))

#define HALVES_TEXTURE HALVES(CELL_TEXTURE_ATTRIBUTES, 1)
#define HALVES_ATTRIBUTES (HALVES_TEXTURE << 1)
#define HALVES_ANGLE HALVES(CELL_ANGLE_PRIORITY, 1)
#define HALVES_PRIORITY (HALVES_ANGLE << 1)

typedef struct {
    size_t cell;
    uint32_t halves; /* bit n: halfword n of the cell is written */
    uint32_t words[CELL_WORDS];
} gxs_ninja_write;

/* Leaves the cell's place alone. */
void gxs_ninja_unpack_cell(const uint32_t words[CELL_WORDS], gxs_ninja_cell *cell);
void gxs_ninja_pack_cell(const gxs_ninja_cell *cell, uint32_t words[CELL_WORDS]);

/* Whether none of its numbers is infinite or a NaN. */
bool gxs_ninja_cell_is_finite(const gxs_ninja_cell *cell);

void gxs_ninja_apply_write(const gxs_ninja_write *write, gxs_ninja_cell *cell);

#endif
