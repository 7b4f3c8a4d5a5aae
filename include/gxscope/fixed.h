/* Fixed-point arithmetic that rounds as a game's own routines do. 1.0 is GXS_FX_ONE, vectors are rows, and a
 * matrix is an array of its rows. A result that does not fit wraps to 32 bits. */
#ifndef GXSCOPE_FIXED_H
#define GXSCOPE_FIXED_H

#include "gxscope/gx.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The low 32 bits. */
static inline gxs_fx32 gxs_fx_wrap(int64_t value) {
    return (gxs_fx32)(uint32_t)value;
}

/* Rounds down. */
static inline gxs_fx32 gxs_fx_mul(gxs_fx32 a, gxs_fx32 b) {
    return gxs_fx_wrap((int64_t)a * b >> 12);
}

/* Rounds to nearest; 0 if `b` is. */
gxs_fx32 gxs_fx_div(gxs_fx32 a, gxs_fx32 b);

/* Rounds to nearest, halves away from zero, and saturates. */
gxs_fx32 gxs_fx_from_double(double value);

static inline double gxs_fx_to_double(gxs_fx32 value) {
    return (double)value / GXS_FX_ONE;
}

/* A short decimal that gxs_fx_from_double turns back into the same value, whatever the locale. */
typedef struct {
    char text[16];
} gxs_fx_text;

gxs_fx_text gxs_fx_format(gxs_fx32 value);

/* ---- Angles have 16 bits to the turn, of which a game's sine table uses the upper 12. */

uint16_t gxs_fx_angle(double degrees);
gxs_fx32 gxs_fx_sin(uint16_t angle);
gxs_fx32 gxs_fx_cos(uint16_t angle);

/* ---- Vectors. `out` may be one of the arguments. */

gxs_fx32 gxs_fx_length(const gxs_fx32 v[3]);
void gxs_fx_normalize(const gxs_fx32 v[3], gxs_fx32 out[3]);                       /* zero stays zero */
gxs_fx32 gxs_fx_dot(const gxs_fx32 a[3], const gxs_fx32 b[3]);                     /* rounds to nearest */
void gxs_fx_cross(const gxs_fx32 a[3], const gxs_fx32 b[3], gxs_fx32 out[3]);      /* rounds to nearest */
void gxs_fx_cross_down(const gxs_fx32 a[3], const gxs_fx32 b[3], gxs_fx32 out[3]); /* rounds down */

/* Adds `weight` times each of `count` values to `sums`, rounding each term down. */
void gxs_fx_add_scaled(gxs_fx32 *sums, const gxs_fx32 *values, int count, gxs_fx32 weight);

/* ---- Matrices */

/* A singular matrix gives zeros. `out` must not be `matrix`. */
void gxs_fx_invert_4x3(const gxs_fx32 matrix[12], gxs_fx32 out[12]);

/* The rotation about X, then Y, then Z. */
void gxs_fx_rotation(const uint16_t angles[3], gxs_fx32 out[9]);

#ifdef __cplusplus
}
#endif
#endif
