/* View and projection matrices, rounded as a game's routines round them. Where those overflow, with distances of
 * thousands of units, these go on giving a true picture. */
#include "fixed/linear.h"
#include "gxscope/scene.h"

#include <stdlib.h>
#include <string.h>

enum { X, Y, Z };
enum { LONGEST_SIGHT = 4096 * GXS_FX_ONE }; /* beyond this, gxs_fx_normalize is too coarse */

static bool is_zero(const gxs_fx32 v[3]) {
    return !v[0] && !v[1] && !v[2];
}

/* A game's look-at gives a flat matrix when it looks along `up`. Here the top of the picture is then toward -Z,
 * or toward +Y if `up` is along Z. */
static void find_right(const gxs_fx32 up[3], const gxs_fx32 back[3], gxs_fx32 right[3]) {
    static const gxs_fx32 other_ups[][3] = {{0, 0, -GXS_FX_ONE}, {0, GXS_FX_ONE, 0}};
    gxs_fx_cross(up, back, right);
    for (size_t i = 0; i < GXS_COUNT(other_ups) && is_zero(right); i++) {
        gxs_fx_cross(other_ups[i], back, right);
    }
    gxs_fx_normalize(right, right);
}

static void apply_twist(gxs_fx32 twist, gxs_fx32 axes[3][3]) {
    uint16_t angle = gxs_fx_angle(gxs_fx_to_double(twist));
    const gxs_fx32 to_right[3] = {gxs_fx_cos(angle), gxs_fx_sin(angle), 0};
    const gxs_fx32 to_up[3] = {-to_right[Y], to_right[X], 0};
    for (int i = 0; i < 3; i++) {
        const gxs_fx32 old[3] = {axes[X][i], axes[Y][i], 0};
        axes[X][i] = gxs_fx_dot(old, to_right);
        axes[Y][i] = gxs_fx_dot(old, to_up);
    }
}

static void find_back(const gxs_camera *camera, gxs_fx32 back[3]) {
    int64_t divisor = 1;
    for (int i = 0; i < 3; i++) {
        divisor = llabs((int64_t)camera->eye[i] - camera->target[i]) > LONGEST_SIGHT ? 256 : divisor;
    }
    for (int i = 0; i < 3; i++) {
        back[i] = (gxs_fx32)(((int64_t)camera->eye[i] - camera->target[i]) / divisor);
    }
    gxs_fx_normalize(back, back);
}

void gxs_camera_view(const gxs_camera *camera, gxs_fx32 matrix[12]) {
    gxs_fx32 axes[3][3] = {{0}};
    find_back(camera, axes[Z]);
    find_right(camera->up, axes[Z], axes[X]);
    gxs_fx_cross(axes[Z], axes[X], axes[Y]);
    apply_twist(camera->twist, axes);
    for (int axis = 0; axis < 3; axis++) {
        for (int i = 0; i < 3; i++) {
            matrix[3 * i + axis] = axes[axis][i];
        }
        matrix[9 + axis] = gxs_fx_wrap(-(int64_t)gxs_fx_dot(camera->eye, axes[axis]));
    }
}

/* numerator / span * w, by way of a reciprocal with 32 fraction bits. */
static gxs_fx32 over(int64_t numerator, int64_t span, gxs_fx32 w) {
    int64_t reciprocal = span ? (INT64_C(1) << 44) / span : 0;
    int64_t scaled = (int64_t)((uint64_t)reciprocal * (uint64_t)w) / GXS_FX_ONE;
    return (gxs_fx32)(uint32_t)(((uint64_t)numerator * (uint64_t)scaled + (UINT64_C(1) << 31)) >> 32);
}

static void perspective(const gxs_camera *camera, gxs_fx32 m[4][4]) {
    int64_t n = camera->near_plane;
    int64_t f = camera->far_plane;
    gxs_fx32 w = camera->scale_w;
    uint16_t half_angle = gxs_fx_angle(gxs_fx_to_double(camera->fovy) / 2);
    gxs_fx32 cotangent = gxs_fx_div(gxs_fx_cos(half_angle), gxs_fx_sin(half_angle));
    m[1][1] = gxs_fx_wrap((int64_t)cotangent * w / GXS_FX_ONE);
    m[0][0] = gxs_fx_div(m[1][1], camera->aspect);
    m[2][2] = over(f + n, n - f, w);
    m[3][2] = over((n * f + GXS_FX_ONE / 4) >> 11, n - f, w); /* 2nf, rounded */
    m[2][3] = gxs_fx_wrap(-(int64_t)w);
}

static void orthographic(const gxs_camera *camera, gxs_fx32 m[4][4]) {
    const int64_t two = 2 * GXS_FX_ONE;
    int64_t n = camera->near_plane;
    int64_t f = camera->far_plane;
    gxs_fx32 w = camera->scale_w;
    m[0][0] = over(two, camera->ortho_width / 2 * 2, w); /* from -width/2 to width/2 */
    m[1][1] = over(two, camera->ortho_height / 2 * 2, w);
    m[2][2] = over(two, n - f, w);
    m[3][2] = over(f + n, n - f, w);
    m[3][3] = w;
}

void gxs_camera_projection(const gxs_camera *camera, gxs_fx32 matrix[16]) {
    gxs_fx32 m[4][4] = {{0}};
    (camera->orthographic ? orthographic : perspective)(camera, m);
    memcpy(matrix, m, sizeof m);
}

void gxs_camera_orbit(gxs_camera *camera, double degrees) {
    uint16_t angle = gxs_fx_angle(degrees);
    double sine = gxs_fx_to_double(gxs_fx_sin(angle));
    double cosine = gxs_fx_to_double(gxs_fx_cos(angle));
    double x = gxs_fx_to_double(camera->eye[X]) - gxs_fx_to_double(camera->target[X]);
    double z = gxs_fx_to_double(camera->eye[Z]) - gxs_fx_to_double(camera->target[Z]);
    camera->eye[X] = gxs_fx_from_double(gxs_fx_to_double(camera->target[X]) + x * cosine + z * sine);
    camera->eye[Z] = gxs_fx_from_double(gxs_fx_to_double(camera->target[Z]) + z * cosine - x * sine);
}
