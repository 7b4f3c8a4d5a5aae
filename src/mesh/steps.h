/* The steps between a floating-point mesh and display lists. Each stands alone; draft.c chains them. */
#ifndef GXS_MESH_STEPS_H
#define GXS_MESH_STEPS_H

#include "gxscope/base.h"

/* ---- distinct.c */

/* Gives items with the same bytes the same number, counting from 0 in order of first appearance. Returns how many
 * numbers there are, or SIZE_MAX if memory ran out. */
size_t gxs_number_distinct(const void *items, size_t count, size_t item_size, uint32_t *numbers);

/* ---- blend.c */

enum { GXS_BLEND_TERMS = 4, GXS_BLEND_WHOLE = 256 };

/* Skin weights as NODEMIX has them: falling shares that sum to GXS_BLEND_WHOLE, then terms of all zeros. */
typedef struct {
    uint16_t nodes[GXS_BLEND_TERMS], shares[GXS_BLEND_TERMS];
} gxs_blend;

/* The nearest blend whose shares are multiples of `step`, a power of two. Weights of one node are added up, and not
 * all may be zero. `change` gets the most by which a node's weight moved. */
gxs_blend gxs_blend_round(const int nodes[GXS_BLEND_TERMS], const double weights[GXS_BLEND_TERMS], int step,
                          double *change);

/* ---- batch.c */

typedef struct {
    uint32_t material;
    uint32_t matrices[3];
    uint32_t index; /* the caller's */
    uint32_t batch;
} gxs_batch_triangle;

/* Sorts the triangles into batches of one material and at most `matrix_limit` (3 or more) matrices, which are
 * numbered below `matrix_count`. Returns the number of batches, giving up at one more than `batch_limit`, or SIZE_MAX
 * if memory ran out. */
size_t gxs_batch_triangles(gxs_batch_triangle *triangles, size_t count, size_t matrix_count, size_t matrix_limit,
                           size_t batch_limit);

/* ---- strips.c */

#define GXS_STRIP_END UINT32_MAX

/* Joins triangles, three vertex numbers each, into strips that keep every triangle's winding. Writes each strip's
 * vertices and GXS_STRIP_END to `out`, which has room for four numbers a triangle. Returns how many it wrote, or
 * SIZE_MAX if memory ran out. */
size_t gxs_make_strips(const uint32_t *corners, size_t triangle_count, uint32_t *out);

#endif
