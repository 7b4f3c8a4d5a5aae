/* What textures and palettes take of video memory. */
#ifndef GXS_PROFILE_MEMORY_H
#define GXS_PROFILE_MEMORY_H

#include "gxscope/budget.h"

typedef struct {
    uint32_t address, size; /* in bytes; the size is 0 if there is nothing */
} gxs_extent;

/* The memory that a TEXIMAGE_PARAM and a PLTT_BASE select. The colours are as many as the format can address, or for
 * 4x4 as many as the index data in the engine does. */
typedef struct {
    gxs_extent texels, indices, colors;
} gxs_footprint;

gxs_footprint gxs_footprint_of(const gxs_hw *hw, uint32_t texture, uint32_t palette_base);

/* Whether a polygon that was swapped in is the first with its texture and palette. */
bool gxs_is_first_with_texture(const gxs_hw *hw, int polygon);

/* Fills in the two amounts of memory, for the frame that was last swapped in. */
void gxs_measure_memory(const gxs_stage *stage, const gxs_hw *hw, gxs_amounts *used);

/* ---- Texture sets */

/* The bytes from a palette's start to that of the next, or to the end of the colours: no size is stored. */
size_t gxs_palette_size(const gxs_g3d_texture_set *set, int palette);

/* How many colours of its palette the visible texels of a texture reach, as far as its data is there. */
uint32_t gxs_colors_used(const gxs_g3d_texture_set *set, int texture);

#endif
