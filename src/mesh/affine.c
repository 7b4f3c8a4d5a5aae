#include "mesh/affine.h"
#include "base/vector.h"

#include <math.h>
#include <string.h>

/* After this many halvings an arc is under 0.2 degrees, where a chord is as good. */
enum { SLERP_HALVINGS = 10 };

static bool normalize(double vector[3]) {
    double length = gxs_vector_length(vector);
    for (int i = 0; i < 3; i++) {
        vector[i] = length > 0 ? vector[i] / length : 0;
    }
    return length > 0;
}

gxs_affine gxs_affine_identity(void) {
    return (gxs_affine){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}}};
}

static void turn(const gxs_affine *matrix, const double vector[3], double out[3]) {
    double result[3];
    for (int c = 0; c < 3; c++) {
        result[c] = vector[0] * matrix->m[0][c] + vector[1] * matrix->m[1][c] + vector[2] * matrix->m[2][c];
    }
    memcpy(out, result, sizeof result);
}

void gxs_affine_point(const gxs_affine *matrix, const double point[3], double out[3]) {
    turn(matrix, point, out);
    for (int c = 0; c < 3; c++) {
        out[c] += matrix->m[3][c];
    }
}

gxs_affine gxs_affine_multiply(const gxs_affine *first, const gxs_affine *second) {
    gxs_affine product;
    for (int row = 0; row < 3; row++) {
        turn(second, first->m[row], product.m[row]);
    }
    gxs_affine_point(second, first->m[3], product.m[3]);
    return product;
}

static gxs_affine cofactors(const gxs_affine *matrix) {
    gxs_affine result = {0};
    for (int row = 0; row < 3; row++) {
        gxs_vector_cross(matrix->m[(row + 1) % 3], matrix->m[(row + 2) % 3], result.m[row]);
    }
    return result;
}

static double determinant_of(const gxs_affine *matrix) {
    double normal[3];
    gxs_vector_cross(matrix->m[1], matrix->m[2], normal);
    return gxs_vector_dot(matrix->m[0], normal);
}

bool gxs_affine_invert(const gxs_affine *matrix, gxs_affine *inverse) {
    double determinant = determinant_of(matrix);
    if (!isnormal(determinant)) {
        return false;
    }
    gxs_affine minors = cofactors(matrix);
    gxs_affine result = {0};
    for (int row = 0; row < 3; row++) {
        for (int c = 0; c < 3; c++) {
            result.m[row][c] = minors.m[c][row] / determinant;
        }
    }
    turn(&result, (double[3]){-matrix->m[3][0], -matrix->m[3][1], -matrix->m[3][2]}, result.m[3]);
    *inverse = result;
    return true;
}

void gxs_affine_normal(const gxs_affine *matrix, const double normal[3], double out[3]) {
    gxs_affine minors = cofactors(matrix);
    double side = determinant_of(matrix) < 0 ? -1 : 1;
    turn(&minors, (double[3]){side * normal[0], side * normal[1], side * normal[2]}, out);
    normalize(out);
}

/* ---- Rotations */

static gxs_quaternion unit(gxs_quaternion q) {
    double length = sqrt(q.x * q.x + q.y * q.y + q.z * q.z + q.w * q.w);
    return (gxs_quaternion){q.x / length, q.y / length, q.z / length, q.w / length};
}

static gxs_quaternion along_chord(gxs_quaternion a, gxs_quaternion b, double t) {
    return unit(
        (gxs_quaternion){a.x + t * (b.x - a.x), a.y + t * (b.y - a.y), a.z + t * (b.z - a.z), a.w + t * (b.w - a.w)});
}

/* The middle of a chord points at the middle of its arc, so halving the arc needs no trigonometry. */
gxs_quaternion gxs_slerp(gxs_quaternion from, gxs_quaternion to, double t) {
    from = unit(from);
    to = unit(to);
    if (from.x * to.x + from.y * to.y + from.z * to.z + from.w * to.w < 0) {
        to = (gxs_quaternion){-to.x, -to.y, -to.z, -to.w};
    }
    for (int i = 0; i < SLERP_HALVINGS && t > 0; i++) {
        bool second_half = t >= 0.5;
        *(second_half ? &from : &to) = along_chord(from, to, 0.5);
        t = 2 * t - second_half;
    }
    return along_chord(from, to, t);
}

gxs_affine gxs_affine_from_pose(const gxs_pose *pose) {
    gxs_quaternion q = unit(pose->rotation);
    gxs_affine matrix = {{
        {1 - 2 * (q.y * q.y + q.z * q.z), 2 * (q.x * q.y + q.z * q.w), 2 * (q.x * q.z - q.y * q.w)},
        {2 * (q.x * q.y - q.z * q.w), 1 - 2 * (q.x * q.x + q.z * q.z), 2 * (q.y * q.z + q.x * q.w)},
        {2 * (q.x * q.z + q.y * q.w), 2 * (q.y * q.z - q.x * q.w), 1 - 2 * (q.x * q.x + q.y * q.y)},
        {pose->translation[0], pose->translation[1], pose->translation[2]},
    }};
    for (int cell = 0; cell < 9; cell++) {
        matrix.m[cell / 3][cell % 3] *= pose->scale[cell / 3];
    }
    return matrix;
}

/* Each candidate is the quaternion times one of its own components; the largest of those is the most exact. */
static gxs_quaternion rotation_of(const gxs_affine *axes) {
    const double(*m)[3] = axes->m;
    const gxs_quaternion candidates[4] = {
        {1 + m[0][0] - m[1][1] - m[2][2], m[0][1] + m[1][0], m[0][2] + m[2][0], m[1][2] - m[2][1]},
        {m[0][1] + m[1][0], 1 - m[0][0] + m[1][1] - m[2][2], m[1][2] + m[2][1], m[2][0] - m[0][2]},
        {m[0][2] + m[2][0], m[1][2] + m[2][1], 1 - m[0][0] - m[1][1] + m[2][2], m[0][1] - m[1][0]},
        {m[1][2] - m[2][1], m[2][0] - m[0][2], m[0][1] - m[1][0], 1 + m[0][0] + m[1][1] + m[2][2]},
    };
    const double sizes[4] = {candidates[0].x, candidates[1].y, candidates[2].z, candidates[3].w};
    int best = 0;
    for (int i = 1; i < 4; i++) {
        best = sizes[i] > sizes[best] ? i : best;
    }
    return unit(candidates[best]);
}

gxs_pose gxs_affine_to_pose(const gxs_affine *matrix) {
    gxs_pose pose = {.rotation.w = 1};
    gxs_affine axes = *matrix;
    bool has_axes = true;
    for (int i = 0; i < 3; i++) {
        pose.translation[i] = matrix->m[3][i];
        pose.scale[i] = gxs_vector_length(matrix->m[i]);
        has_axes &= normalize(axes.m[i]);
    }
    if (determinant_of(matrix) < 0) {
        pose.scale[0] = -pose.scale[0];
        for (int c = 0; c < 3; c++) {
            axes.m[0][c] = -axes.m[0][c];
        }
    }
    if (has_axes) {
        pose.rotation = rotation_of(&axes);
    }
    return pose;
}
