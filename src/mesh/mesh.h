/* From a skinned mesh in floating point, of whatever format, to the shapes of a G3D model. */
#ifndef GXS_MESH_MESH_H
#define GXS_MESH_MESH_H

#include "base/arena.h"
#include "gxscope/g3d_build.h"
#include "gxscope/quantize.h"
#include "mesh/steps.h"

enum {
    GXS_MESH_MAX_TRIANGLES = 1 << 19,
    GXS_MESH_MAX_ENVELOPES = 512, /* each is a matrix that a game has to mix in every frame */
    GXS_MESH_SHAPE_MATRICES = 24, /* leaves stack slots for the nodes that envelopes are mixed from */
    GXS_MESH_MAX_POSITION_SHIFT = 12,
};

typedef struct {
    double position[3], normal[3]; /* in the model's space, at rest; the normal has length 1 */
    double uv[2];                  /* in texture sizes, from the top left */
    int nodes[GXS_BLEND_TERMS];
    double weights[GXS_BLEND_TERMS];
} gxs_mesh_corner;

typedef struct {
    gxs_mesh_corner corners[3]; /* anticlockwise from the front */
    int material;
} gxs_mesh_triangle;

/* What the conversion cost. */
typedef struct {
    int position_shift;    /* the position scale is 2 to this power */
    double position_error; /* the farthest that rounding moved a vertex */
    size_t weight_sets;    /* distinct ones of several nodes, at the finest step */
    size_t envelopes;      /* how many are left of them */
    int weight_step;       /* in 256ths */
    double weight_error;   /* the most by which a weight moved */
    size_t clamped_uvs;    /* triangles whose texture coordinates span more than TEXCOORD holds */
    size_t polygons, vertices;
} gxs_mesh_report;

/* Gives `model`, which has its nodes (parents first) and materials, its shapes, matrices, displays and information,
 * out of `arena`. A material with a width and a height is textured; it must repeat if coordinates lie outside it. */
bool gxs_mesh_draft(const gxs_mesh_triangle *triangles, size_t count, gxs_model_draft *model, gxs_arena *arena,
                    gxs_mesh_report *report, gxs_error *error);

/* ---- textures.c */

/* Adds a texture, and its palette under the same name. One without texels is left out. */
bool gxs_mesh_add_texture(gxs_g3d_builder *builder, gxs_g3d_name name, const gxs_quantized *texture, gxs_error *error);

/* Gives a material that texture. */
void gxs_mesh_bind_texture(gxs_material_draft *draft, gxs_g3d_name name, const gxs_quantized *texture);

/* ---- lists.c */

/* A vertex as the hardware gets it. */
typedef struct {
    uint32_t matrix, normal, texcoord;
    int32_t position[3];
} gxs_fixed_corner;

/* Gives `shape` the commands that draw the triangles, in strips where it can. Returns how many vertices they send, or
 * SIZE_MAX if memory ran out. */
size_t gxs_mesh_list(const gxs_fixed_corner *corners, size_t triangle_count, bool textured, gxs_shape_draft *shape,
                     gxs_arena *arena);

#endif
