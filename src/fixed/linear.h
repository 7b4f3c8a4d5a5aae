/* Vectors and matrices in fixed point, rounded as a game's own routines do. Vectors are rows, and a matrix is an array
 * of its rows. */
#ifndef GXS_FIXED_LINEAR_H
#define GXS_FIXED_LINEAR_H

#include "gxscope/fixed.h"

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

#endif
