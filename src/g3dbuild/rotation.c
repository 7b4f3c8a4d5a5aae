/* The stored forms of scales and rotations. */
#include "g3dbuild/builder.h"

#include "gxscope/fixed.h"

#include <math.h>
#include <stdlib.h>

static bool fits(double value, double min, double max) {
    double rounded = round(value * GXS_FX_ONE);
    return rounded >= min && rounded <= max;
}

bool gxs_round_fx32(double value, gxs_fx32 *result, const char *what, gxs_error *error) {
    if (!fits(value, INT32_MIN, INT32_MAX)) {
        return GXS_FAIL(error, "%s does not fit: it must be at least -524288 and below 524288", what);
    }
    *result = gxs_fx_from_double(value);
    return true;
}

gxs_fx32 gxs_inverse_scale(double scale) {
    return scale != 0 && fits(1 / scale, INT32_MIN, INT32_MAX) ? gxs_fx_from_double(1 / scale) : 0;
}

bool gxs_round_rotation(const double rotation[9], gxs_fx32 cells[9], gxs_error *error) {
    for (int i = 0; i < 9; i++) {
        if (!fits(rotation[i], INT16_MIN, INT16_MAX)) {
            return GXS_FAIL(error, "a cell of a rotation does not fit: it must be at least -8 and below 8");
        }
        cells[i] = gxs_fx_from_double(rotation[i]);
    }
    return true;
}

bool gxs_is_identity_rotation(const gxs_fx32 cells[9]) {
    for (int i = 0; i < 9; i++) {
        if (cells[i] != (i % 4 == 0 ? GXS_FX_ONE : 0)) {
            return false;
        }
    }
    return true;
}

/* Collects the cells outside the row and column of cell `index`, if that is 1 or -1 and alone in them. */
static bool find_minor(const gxs_fx32 cells[9], int index, gxs_fx32 minor[4]) {
    int count = 0;
    for (int i = 0; i < 9; i++) {
        if (i / 3 != index / 3 && i % 3 != index % 3) {
            minor[count++] = cells[i];
        } else if (abs(cells[i]) != (i == index ? GXS_FX_ONE : 0)) {
            return false;
        }
    }
    return true;
}

bool gxs_find_pivot(const gxs_fx32 cells[9], gxs_g3d_pivot *pivot) {
    enum { A, B, C, D };
    for (int index = 0; index < 9; index++) {
        gxs_fx32 minor[4] = {0};
        /* Rounding may leave C and D one step from ±B and ±A. Any more, and this is no rotation. */
        if (find_minor(cells, index, minor) && abs(abs(minor[C]) - abs(minor[B])) <= 1 &&
            abs(abs(minor[D]) - abs(minor[A])) <= 1) {
            int form = index | (cells[index] < 0 ? GXS_G3D_PIVOT_NEGATIVE : 0) |
                       (minor[C] * minor[B] < 0 ? GXS_G3D_PIVOT_NEGATE_C : 0) |
                       (minor[D] * minor[A] < 0 ? GXS_G3D_PIVOT_NEGATE_D : 0);
            *pivot = (gxs_g3d_pivot){(uint16_t)form, (int16_t)minor[A], (int16_t)minor[B]};
            return true;
        }
    }
    return false;
}

static gxs_fx32 below_one(gxs_fx32 cell) {
    enum { LARGEST = GXS_FX_ONE - 1 };
    return cell > LARGEST ? LARGEST : cell < -LARGEST ? -LARGEST : cell;
}

/* Five cells take 13 bits of a word each. The sixth is spread over the bits below them, with its sign last. */
gxs_g3d_packed_rotation gxs_pack_rotation(const gxs_fx32 cells[9]) {
    uint32_t sixth = (uint32_t)below_one(cells[5]);
    const uint32_t low_bits[] = {sixth >> 9 & 7, sixth >> 6 & 7, sixth >> 3 & 7, sixth & 7, sixth >> 12 & 1};
    gxs_g3d_packed_rotation packed;
    for (size_t i = 0; i < GXS_COUNT(low_bits); i++) {
        packed.words[i] = (int16_t)(below_one(cells[i]) * 8 + (gxs_fx32)low_bits[i]);
    }
    return packed;
}
