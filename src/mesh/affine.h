/* Floating-point transforms of row vectors.
 *
 * Only + - * / and sqrt are used, which IEEE 754 rounds the same way everywhere. */
#ifndef GXS_MESH_AFFINE_H
#define GXS_MESH_AFFINE_H

#include <stdbool.h>

typedef struct {
    double m[4][3]; /* three axes, then the translation */
} gxs_affine;

typedef struct {
    double x, y, z, w;
} gxs_quaternion;

/* Scale, then rotation, then translation. */
typedef struct {
    double scale[3];
    gxs_quaternion rotation;
    double translation[3];
} gxs_pose;

gxs_affine gxs_affine_identity(void);

/* `first`, and then `second`. */
gxs_affine gxs_affine_multiply(const gxs_affine *first, const gxs_affine *second);

/* False if there is none. */
bool gxs_affine_invert(const gxs_affine *matrix, gxs_affine *inverse);

void gxs_affine_point(const gxs_affine *matrix, const double point[3], double out[3]);

/* The unit normal of a surface after the transform, or zero if it has none. */
void gxs_affine_normal(const gxs_affine *matrix, const double normal[3], double out[3]);

gxs_affine gxs_affine_from_pose(const gxs_pose *pose);

/* Shear is lost. A mirror becomes a negative scale in x. */
gxs_pose gxs_affine_to_pose(const gxs_affine *matrix);

/* The rotation a fraction `t` of the short way from `from` to `to`, at an even speed. Neither may be zero. */
gxs_quaternion gxs_slerp(gxs_quaternion from, gxs_quaternion to, double t);

#endif
