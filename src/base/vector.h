/* Vectors of three doubles. */
#ifndef GXS_BASE_VECTOR_H
#define GXS_BASE_VECTOR_H

#include <math.h>

static inline double gxs_vector_dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* `out` must be neither of the others. */
static inline void gxs_vector_cross(const double a[3], const double b[3], double out[3]) {
    for (int i = 0; i < 3; i++) {
        out[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
    }
}

static inline double gxs_vector_length(const double vector[3]) {
    return sqrt(gxs_vector_dot(vector, vector));
}

#endif
