/* Vertices: their colour and texture coordinates, their transform, and their assembly into primitives. */
#include "geometry/geometry.h"

enum {
    VTX_10_SCALE = 64,
    NORMAL_TEXGEN_SHIFT = 21,
    VERTEX_TEXGEN_SHIFT = 24,
};

static const gxs_field vec10_fields[3] = {GXS_VEC10_X, GXS_VEC10_Y, GXS_VEC10_Z};

static gxs_texgen texgen_mode(const geometry *g) {
    return (gxs_texgen)gxs_get(g->texture, GXS_TEX_TEXGEN);
}

void gxs_run_color(geometry *g, const uint32_t *params) {
    g->color = (uint16_t)gxs_get(params[0], GXS_RGB);
}

void gxs_run_texcoord(geometry *g, const uint32_t *params) {
    int16_t s = (int16_t)gxs_get(params[0], GXS_LOW_HALF);
    int16_t t = (int16_t)gxs_get(params[0], GXS_HIGH_HALF);
    g->texcoord[0] = g->raw_texcoord[0] = s;
    g->texcoord[1] = g->raw_texcoord[1] = t;
    if (texgen_mode(g) == GXS_TEXGEN_TEXCOORD) {
        const gxs_matrix *matrix = &g->matrices.state.texture;
        for (int axis = 0; axis < 2; axis++) {
            g->texcoord[axis] = (int16_t)((column_sum(matrix, axis, s, t, 1) + matrix->m[3][axis]) >> FX_SHIFT);
        }
    }
}

void gxs_run_normal(geometry *g, const uint32_t *params) {
    static const uint8_t cycles_by_lights[16] = {1, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    if (texgen_mode(g) == GXS_TEXGEN_NORMAL) {
        for (int axis = 0; axis < 2; axis++) {
            int64_t offset = rotate_vec10(&g->matrices.state.texture, axis, params[0]) >> NORMAL_TEXGEN_SHIFT;
            g->texcoord[axis] = (int16_t)(g->raw_texcoord[axis] + offset);
        }
    }
    uint32_t lights = gxs_get(g->attributes, GXS_ATTR_LIGHTS);
    g->color = gxs_lighting_color(&g->lighting, params[0], lights, &g->matrices.state.vector);
    g->time.ready += cycles_by_lights[lights];
    g->time.lighting_debt = LIGHTING_DEBT;
}

static void transform_vertex(geometry *g, clip_vertex *out) {
    const gxs_matrix *clip = clip_matrix(&g->matrices);
    const int16_t *position = g->position;
    gxs_vertex *vertex = &out->vertex;
    for (int axis = 0; axis < 4; axis++) {
        vertex->clip[axis] = transform_point(clip, axis, position);
    }
    for (int axis = 0; axis < 3; axis++) {
        vertex->model[axis] = position[axis];
    }
    vertex->color = g->color;
    for (int axis = 0; axis < 2; axis++) {
        vertex->texcoord[axis] = g->texcoord[axis];
        if (texgen_mode(g) == GXS_TEXGEN_VERTEX) {
            int64_t offset = column_sum(&g->matrices.state.texture, axis, position[0], position[1], position[2]);
            vertex->texcoord[axis] = (int16_t)(g->raw_texcoord[axis] + (offset >> VERTEX_TEXGEN_SHIFT));
        }
    }
    out->outside = planes_outside(vertex->clip);
}

static void submit_vertex(geometry *g) {
    static const uint8_t vertices_per_polygon[4] = {
        [GXS_TRIANGLES] = 3, [GXS_QUADS] = 4, [GXS_TRIANGLE_STRIP] = 1, [GXS_QUAD_STRIP] = 2};
    primitive_state *primitive = &g->primitive;
    clip_vertex *slot = &primitive->recent[primitive->vertices_sent++ % 4];
    transform_vertex(g, slot);
    if (g->observer.vertex) {
        g->observer.vertex(g->observer.user, &slot->vertex, &g->origin);
    }
    g->time.vertex_done = g->time.ready + VERTEX_LATENCY;
    if (++primitive->unfinished < primitive->needed) {
        primitive->last_origin = g->origin;
        return;
    }
    primitive->unfinished = 0;
    primitive->needed = vertices_per_polygon[primitive->type];
    gxs_form_polygon(g);
}

static void set_two_axes(geometry *g, uint32_t param, int first, int second) {
    g->position[first] = (int16_t)gxs_get(param, GXS_LOW_HALF);
    g->position[second] = (int16_t)gxs_get(param, GXS_HIGH_HALF);
}

void gxs_set_position_16(geometry *g, const uint32_t *params) {
    set_two_axes(g, params[0], AXIS_X, AXIS_Y);
    g->position[AXIS_Z] = (int16_t)gxs_get(params[1], GXS_LOW_HALF);
}

void gxs_run_vtx_16(geometry *g, const uint32_t *params) {
    gxs_set_position_16(g, params);
    submit_vertex(g);
}

void gxs_run_vtx_10(geometry *g, const uint32_t *params) {
    for (int axis = 0; axis < 3; axis++) {
        g->position[axis] = (int16_t)(gxs_get_signed(params[0], vec10_fields[axis]) * VTX_10_SCALE);
    }
    submit_vertex(g);
}

void gxs_run_vtx_xy(geometry *g, const uint32_t *params) {
    set_two_axes(g, params[0], AXIS_X, AXIS_Y);
    submit_vertex(g);
}

void gxs_run_vtx_xz(geometry *g, const uint32_t *params) {
    set_two_axes(g, params[0], AXIS_X, AXIS_Z);
    submit_vertex(g);
}

void gxs_run_vtx_yz(geometry *g, const uint32_t *params) {
    set_two_axes(g, params[0], AXIS_Y, AXIS_Z);
    submit_vertex(g);
}

void gxs_run_vtx_diff(geometry *g, const uint32_t *params) {
    for (int axis = 0; axis < 3; axis++) {
        g->position[axis] = (int16_t)(g->position[axis] + gxs_get_signed(params[0], vec10_fields[axis]));
    }
    submit_vertex(g);
}
