/* Each batch is one pass over the triangles that are left, taking all that fit. Triangles keep their order within a
 * batch, and a mesh's own order keeps neighbours, which share matrices, together. */
#include "mesh/steps.h"

#include <stdlib.h>

#define NO_BATCH UINT32_MAX

static int compare(uint32_t a, uint32_t b) {
    return (a > b) - (a < b);
}

static int by_material_and_batch(const void *left, const void *right) {
    const gxs_batch_triangle *a = left;
    const gxs_batch_triangle *b = right;
    if (a->material != b->material) {
        return compare(a->material, b->material);
    }
    return a->batch != b->batch ? compare(a->batch, b->batch) : compare(a->index, b->index);
}

/* `holder` has, for each matrix, one more than the last batch that took it. */
static size_t new_matrices(const gxs_batch_triangle *triangle, const uint32_t *holder, uint32_t batch) {
    const uint32_t *m = triangle->matrices;
    return (holder[m[0]] != batch + 1) + (holder[m[1]] != batch + 1 && m[1] != m[0]) +
           (holder[m[2]] != batch + 1 && m[2] != m[0] && m[2] != m[1]);
}

static void fill_batch(gxs_batch_triangle *first, const gxs_batch_triangle *end, uint32_t *holder, uint32_t batch,
                       size_t room) {
    for (gxs_batch_triangle *triangle = first; triangle < end && triangle->material == first->material; triangle++) {
        size_t needed = new_matrices(triangle, holder, batch);
        if (triangle->batch == NO_BATCH && needed <= room) {
            room -= needed;
            triangle->batch = batch;
            for (int corner = 0; corner < 3; corner++) {
                holder[triangle->matrices[corner]] = batch + 1;
            }
        }
    }
}

size_t gxs_batch_triangles(gxs_batch_triangle *triangles, size_t count, size_t matrix_count, size_t matrix_limit,
                           size_t batch_limit) {
    uint32_t *holder = calloc(matrix_count + 1, sizeof *holder);
    if (!holder) {
        return SIZE_MAX;
    }
    for (size_t i = 0; i < count; i++) {
        triangles[i].batch = NO_BATCH;
    }
    qsort(triangles, count, sizeof *triangles, by_material_and_batch);
    uint32_t batches = 0;
    for (size_t i = 0; i < count && batches <= batch_limit; i++) {
        if (triangles[i].batch == NO_BATCH) {
            fill_batch(&triangles[i], triangles + count, holder, batches++, matrix_limit);
        }
    }
    qsort(triangles, count, sizeof *triangles, by_material_and_batch);
    free(holder);
    return batches;
}
