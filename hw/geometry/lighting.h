/* Four directional lights and a material give a normal its colour. The formulae were fitted to consoles. */
#ifndef GXS_HW_GEOMETRY_LIGHTING_H
#define GXS_HW_GEOMETRY_LIGHTING_H

#include "gxscope/hw.h"

typedef struct {
    int32_t direction[3], half_vector_scale;
    int32_t diffuse[3], specular[3];
} light_terms;

/* What stays the same from one normal to the next: the material's colours times those of the lights. */
typedef struct {
    bool valid;
    uint32_t enabled;    /* the lights that it was worked out for */
    int32_t constant[3]; /* emission, and each light's ambient */
    int count;
    light_terms lights[GXS_LIGHT_COUNT];
} lighting_terms;

typedef struct {
    gxs_lighting_state state;
    int32_t half_vector_scale[GXS_LIGHT_COUNT]; /* the reciprocal that normalises light + line of sight */
    lighting_terms terms;
} lighting_unit;

/* The state, about to be changed. */
static inline gxs_lighting_state *touch_lighting(lighting_unit *unit) {
    unit->terms.valid = false;
    return &unit->state;
}

void gxs_lighting_set_direction(lighting_unit *unit, uint32_t param, const gxs_matrix *vector_matrix);

/* The RGB15 colour of a packed normal under the lights of the bit mask `enabled`. */
uint16_t gxs_lighting_color(lighting_unit *unit, uint32_t normal, uint32_t enabled, const gxs_matrix *vector_matrix);

#endif
