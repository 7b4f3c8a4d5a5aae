/* Four directional lights and a material give a normal its colour. The formulae were fitted to consoles. */
#ifndef GXS_HW_GEOMETRY_LIGHTING_H
#define GXS_HW_GEOMETRY_LIGHTING_H

#include "gxscope/hw.h"

typedef struct {
    gxs_lighting_state state;
    int32_t half_vector_scale[GXS_LIGHT_COUNT]; /* the reciprocal that normalises light + line of sight */
} lighting_unit;

void gxs_lighting_set_direction(lighting_unit *unit, uint32_t param, const gxs_matrix *vector_matrix);

/* The RGB15 colour of a packed normal under the lights of the bit mask `enabled`. */
uint16_t gxs_lighting_color(const lighting_unit *unit, uint32_t normal, uint32_t enabled,
                            const gxs_matrix *vector_matrix);

#endif
