/* The Dreamcast's 64 blend modes in terms of the DS's one, source x alpha + destination x (1 - alpha).
 *
 * The DS cannot change how it blends, so the colours are changed instead: each look of a texture is a texture. */
#ifndef GXS_SPRITE_BLEND_H
#define GXS_SPRITE_BLEND_H

#include "gxscope/image.h"
#include "gxscope/ninja.h"

typedef enum { ALPHA_IGNORED, ALPHA_PUNCHED, ALPHA_GRADED, ALPHA_USE_COUNT } gxs_alpha_use;

/* All that a cell's attributes say about how its texels reach the screen. */
typedef struct {
    gxs_ninja_factor source, destination;
    gxs_alpha_use alpha;
} gxs_look;

enum { FACTOR_COUNT = GXS_NINJA_FACTOR_MASK + 1, LOOK_COUNT = FACTOR_COUNT * FACTOR_COUNT * ALPHA_USE_COUNT };

gxs_look gxs_look_of(uint32_t attributes);

/* Looks are numbered from 0 to LOOK_COUNT - 1. */
int gxs_look_number(gxs_look look);
gxs_look gxs_look_numbered(int number);

/* Whether the DS gives the same picture, and whether the alpha of the colours has any effect. */
bool gxs_look_is_exact(gxs_look look);
bool gxs_look_fades(gxs_look look);

/* The colour that, blended as the DS does, comes nearest to `color` blended as the look asks. */
gxs_rgba gxs_look_apply(gxs_look look, gxs_rgba color);

#endif
