/* Chooses the few RGB15 colours that best stand for many. */
#ifndef GXS_MESH_PALETTE_H
#define GXS_MESH_PALETTE_H

#include "gxscope/base.h"

enum { GXS_RGB15_COUNT = 1 << 15, GXS_MAX_PALETTE_COLORS = 256 };

typedef struct {
    uint16_t colors[GXS_MAX_PALETTE_COLORS];
    int count;
    uint8_t nearest[GXS_RGB15_COUNT]; /* the entry for each colour that occurs */
} gxs_palette_fit;

/* `uses` says how often each colour occurs. If no more than `limit` do, they are all kept. False if memory ran out. */
bool gxs_fit_palette(const uint32_t uses[GXS_RGB15_COUNT], int limit, gxs_palette_fit *fit);

/* The sum of the squared differences of the three channels. */
int gxs_rgb15_distance(uint16_t a, uint16_t b);

#endif
