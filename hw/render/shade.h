/* The colour of a fragment: vertex colour, toon table and texel. */
#ifndef GXS_HW_RENDER_SHADE_H
#define GXS_HW_RENDER_SHADE_H

#include "render/interpolate.h"
#include "render/renderer.h"

enum { VERTEX_COLOR_SHIFT = 3 }; /* from the 9 bits of interpolation to 6 */

typedef enum { TOON_OFF, TOON_SHADING, TOON_HIGHLIGHT } toon_use;

/* What is the same for all the fragments of a polygon. */
typedef struct {
    bool textured;
    bool decal;
    bool wireframe;
    toon_use toon;
    uint8_t alpha;
    const uint16_t *toon_table;
    texture_view texture;
} polygon_shader;

typedef struct {
    gxs_color vertex, texel, result;
} shading;

polygon_shader gxs_shader_for(const render_job *job, const gxs_polygon *polygon);
shading gxs_shade(const polygon_shader *shader, const interpolants *values);

#endif
