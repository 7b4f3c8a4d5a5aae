/* Sums of products are taken unsigned, so that they wrap as a console's do and never overflow in C. */
#include "fixed/linear.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { HALF = GXS_FX_ONE / 2, QUARTER_TURN = 0x4000, SINE_TABLE_SIZE = 4096 };

static uint64_t product(gxs_fx32 a, gxs_fx32 b) {
    return (uint64_t)((int64_t)a * b);
}

static gxs_fx32 drop_fraction(uint64_t sum) {
    return (gxs_fx32)(uint32_t)(sum >> 12);
}

gxs_fx32 gxs_fx_div(gxs_fx32 a, gxs_fx32 b) {
    if (b == 0 || (a == INT32_MIN && b == -1)) {
        return 0;
    }
    return gxs_fx_wrap((a * (INT64_C(1) << 32) / b + (1 << 19)) >> 20);
}

gxs_fx32 gxs_fx_from_double(double value) {
    return (gxs_fx32)fmin(fmax(round(value * GXS_FX_ONE), INT32_MIN), INT32_MAX);
}

gxs_fx_text gxs_fx_format(gxs_fx32 value) {
    uint64_t magnitude = (uint64_t)(value < 0 ? -(int64_t)value : value);
    uint64_t unit = 1;
    uint64_t scaled = 0;
    int places = 0;
    for (;; places++, unit *= 10) { /* four places are always enough */
        scaled = (magnitude * unit + HALF) / GXS_FX_ONE;
        if ((2 * scaled * GXS_FX_ONE + unit) / (2 * unit) == magnitude) {
            break;
        }
    }
    gxs_fx_text out;
    snprintf(out.text, sizeof out.text, "%s%u%s%.*u", value < 0 ? "-" : "", (unsigned)(scaled / unit % 1000000),
             places ? "." : "", places % 5, (unsigned)(scaled % unit % 10000));
    return out;
}

uint16_t gxs_fx_angle(double degrees) {
    return (uint16_t)(int32_t)round(fmod(degrees, 360) * 65536 / 360);
}

gxs_fx32 gxs_fx_sin(uint16_t angle) {
    /* No entry of the table lies within 1e-4 of a half, so every C library rounds them alike. */
    const double turn = 6.283185307179586;
    return gxs_fx_from_double(sin(turn * (angle >> 4) / SINE_TABLE_SIZE));
}

gxs_fx32 gxs_fx_cos(uint16_t angle) {
    return gxs_fx_sin((uint16_t)(angle + QUARTER_TURN));
}

static uint64_t square_root(uint64_t value) {
    uint64_t root = 0;
    for (uint64_t bit = UINT64_C(1) << 31; bit; bit >>= 1) {
        if ((root | bit) * (root | bit) <= value) {
            root |= bit;
        }
    }
    return root;
}

static uint64_t sum_of_products(const gxs_fx32 a[3], const gxs_fx32 b[3]) {
    return product(a[0], b[0]) + product(a[1], b[1]) + product(a[2], b[2]);
}

gxs_fx32 gxs_fx_length(const gxs_fx32 v[3]) {
    return (gxs_fx32)(uint32_t)((square_root(4 * sum_of_products(v, v)) + 1) >> 1);
}

void gxs_fx_normalize(const gxs_fx32 v[3], gxs_fx32 out[3]) {
    uint64_t square = sum_of_products(v, v);
    uint64_t factor = square ? square_root(4 * square) * ((UINT64_C(1) << 56) / square) : 0;
    for (int i = 0; i < 3; i++) {
        out[i] = gxs_fx_wrap((int64_t)((uint64_t)v[i] * factor + (UINT64_C(1) << 44)) >> 45);
    }
}

gxs_fx32 gxs_fx_dot(const gxs_fx32 a[3], const gxs_fx32 b[3]) {
    return drop_fraction(sum_of_products(a, b) + HALF);
}

static void cross(const gxs_fx32 a[3], const gxs_fx32 b[3], uint64_t rounding, gxs_fx32 out[3]) {
    gxs_fx32 result[3];
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        int k = (i + 2) % 3;
        result[i] = drop_fraction(product(a[j], b[k]) - product(a[k], b[j]) + rounding);
    }
    memcpy(out, result, sizeof result);
}

void gxs_fx_cross(const gxs_fx32 a[3], const gxs_fx32 b[3], gxs_fx32 out[3]) {
    cross(a, b, HALF, out);
}

void gxs_fx_cross_down(const gxs_fx32 a[3], const gxs_fx32 b[3], gxs_fx32 out[3]) {
    cross(a, b, 0, out);
}

void gxs_fx_add_scaled(gxs_fx32 *sums, const gxs_fx32 *values, int count, gxs_fx32 weight) {
    for (int i = 0; i < count; i++) {
        sums[i] = gxs_fx_wrap((int64_t)sums[i] + gxs_fx_mul(weight, values[i]));
    }
}

/* The determinant of what is left without a row and a column. Only those of the first row are rounded. */
static gxs_fx32 minor_of(const gxs_fx32 m[12], int row, int column) {
    const gxs_fx32 *upper = &m[row == 0 ? 3 : 0];
    const gxs_fx32 *lower = &m[row == 2 ? 3 : 6];
    int left = column == 0 ? 1 : 0;
    int right = column == 2 ? 1 : 2;
    return drop_fraction(product(upper[left], lower[right]) - product(upper[right], lower[left]) + (row ? 0 : HALF));
}

void gxs_fx_invert_4x3(const gxs_fx32 matrix[12], gxs_fx32 out[12]) {
    uint64_t determinant = product(matrix[0], minor_of(matrix, 0, 0)) - product(matrix[1], minor_of(matrix, 0, 1)) +
                           product(matrix[2], minor_of(matrix, 0, 2));
    gxs_fx32 reciprocal = gxs_fx_div(GXS_FX_ONE, drop_fraction(determinant + HALF));
    for (int column = 0; column < 3; column++) {
        uint64_t moved = 0;
        for (int row = 0; row < 3; row++) {
            int64_t cell = gxs_fx_mul(reciprocal, minor_of(matrix, column, row));
            out[3 * row + column] = gxs_fx_wrap((row + column) % 2 ? -cell : cell);
            moved += product(matrix[9 + row], out[3 * row + column]);
        }
        out[9 + column] = gxs_fx_wrap(-(int64_t)drop_fraction(moved));
    }
}

void gxs_fx_rotation(const uint16_t angles[3], gxs_fx32 out[9]) {
    for (int cell = 0; cell < 9; cell++) {
        out[cell] = cell % 4 == 0 ? GXS_FX_ONE : 0;
    }
    for (int axis = 0; axis < 3; axis++) {
        gxs_fx32 sine = gxs_fx_sin(angles[axis]);
        gxs_fx32 cosine = gxs_fx_cos(angles[axis]);
        for (int row = 0; row < 3; row++) {
            gxs_fx32 *u = &out[3 * row + (axis + 1) % 3];
            gxs_fx32 *v = &out[3 * row + (axis + 2) % 3];
            gxs_fx32 turned = drop_fraction(product(*u, cosine) - product(*v, sine));
            *v = drop_fraction(product(*u, sine) + product(*v, cosine));
            *u = turned;
        }
    }
}
