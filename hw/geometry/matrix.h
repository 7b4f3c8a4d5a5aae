/* The four current matrices and their stacks. */
#ifndef GXS_HW_GEOMETRY_MATRIX_H
#define GXS_HW_GEOMETRY_MATRIX_H

#include "bits.h"
#include "gxscope/hw.h"

typedef struct {
    gxs_matrix_state state;
    bool clip_stale; /* state.clip is formed again when it is next needed */
} matrix_unit;

void gxs_matrices_reset(matrix_unit *unit);

/* The identity, with its upper-left `rows` x `columns` taken from the parameters of a command. */
gxs_matrix gxs_matrix_from_params(const uint32_t *params, int rows, int columns);
gxs_matrix gxs_matrix_product(const gxs_matrix *a, const gxs_matrix *b);

/* These act on what the mode selects. MTX_SCALE alone leaves the vector matrix as it is. */
void gxs_matrices_load(matrix_unit *unit, const gxs_matrix *matrix);
void gxs_matrices_multiply(matrix_unit *unit, const gxs_matrix *matrix);
void gxs_matrices_scale(matrix_unit *unit, const uint32_t factors[3]);
void gxs_matrices_translate(matrix_unit *unit, const uint32_t offsets[3]);

/* These return false on a stack error, which does not keep the operation from happening. */
bool gxs_matrices_push(matrix_unit *unit);
bool gxs_matrices_pop(matrix_unit *unit, int count);
bool gxs_matrices_store(matrix_unit *unit, int slot);
bool gxs_matrices_restore(matrix_unit *unit, int slot);

static inline const gxs_matrix *clip_matrix(matrix_unit *unit) {
    if (unit->clip_stale) {
        unit->state.clip = gxs_matrix_product(&unit->state.position, &unit->state.projection);
        unit->clip_stale = false;
    }
    return &unit->state.clip;
}

/* Component `column` of (x, y, z, 0) x matrix, before any rounding. */
static inline int64_t column_sum(const gxs_matrix *matrix, int column, int64_t x, int64_t y, int64_t z) {
    return x * matrix->m[0][column] + y * matrix->m[1][column] + z * matrix->m[2][column];
}

static inline int64_t rotate_vec10(const gxs_matrix *matrix, int column, uint32_t packed) {
    return column_sum(matrix, column, gxs_get_signed(packed, GXS_VEC10_X), gxs_get_signed(packed, GXS_VEC10_Y),
                      gxs_get_signed(packed, GXS_VEC10_Z));
}

/* Component `column` of (point, 1) x matrix. */
static inline gxs_fx32 transform_point(const gxs_matrix *matrix, int column, const int16_t point[3]) {
    return wrap32((column_sum(matrix, column, point[0], point[1], point[2]) >> FX_SHIFT) + matrix->m[3][column]);
}

#endif
