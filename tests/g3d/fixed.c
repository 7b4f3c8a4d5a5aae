#include "support/test.h"

#include "fixed/linear.h"

TEST(products_round_down_and_quotients_to_nearest) {
    ck_assert_int_eq(gxs_fx_mul(-1, 1), -1);
    ck_assert_int_eq(gxs_fx_mul(6144, 6144), 9216);
    ck_assert_int_eq(gxs_fx_div(2, 3), 2731);
    ck_assert_int_eq(gxs_fx_div(-2, 3), -2731);
    ck_assert_int_eq(gxs_fx_div(5, 0), 0);
    ck_assert_int_eq(gxs_fx_div(INT32_MIN, -1), 0);
}

TEST(angles_use_the_table_without_interpolating) {
    ck_assert_int_eq(gxs_fx_sin(gxs_fx_angle(15)), 1056);
    ck_assert_int_eq(gxs_fx_cos(gxs_fx_angle(15)), 3958);
    ck_assert_int_eq(gxs_fx_sin(gxs_fx_angle(-90)), -GXS_FX_ONE);
    ck_assert_int_eq(gxs_fx_sin(15), 0);
}

TEST(vectors_have_lengths_and_directions) {
    gxs_fx32 v[3] = {3 * GXS_FX_ONE, 0, -4 * GXS_FX_ONE};
    ck_assert_int_eq(gxs_fx_length(v), 5 * GXS_FX_ONE);
    gxs_fx_normalize(v, v);
    ck_assert_mem_eq(v, ((gxs_fx32[]){2458, 0, -3277}), sizeof v);
    gxs_fx_normalize((gxs_fx32[3]){0}, v);
    ck_assert_mem_eq(v, (gxs_fx32[3]){0}, sizeof v);
}

TEST(an_inverse_undoes_scale_turn_and_move) {
    const gxs_fx32 matrix[12] = {0, 8192, 0, -8192, 0, 0, 0, 0, 2048, 4096, 8192, 12288};
    const gxs_fx32 expected[12] = {0, -2048, 0, 2048, 0, 0, 0, 0, 8192, -4096, 2048, -24576};
    gxs_fx32 inverse[12];
    gxs_fx_invert_4x3(matrix, inverse);
    ck_assert_mem_eq(inverse, expected, sizeof expected);
}

TEST(rotation_is_about_x_first) {
    gxs_fx32 rotation[9];
    gxs_fx_rotation((uint16_t[]){gxs_fx_angle(90), gxs_fx_angle(90), 0}, rotation);
    ck_assert_mem_eq(rotation, ((gxs_fx32[]){0, 0, -4096, 4096, 0, 0, 0, -4096, 0}), sizeof rotation);
}

TEST(decimals_are_short_and_read_back_exactly) {
    ck_assert_str_eq(gxs_fx_format(gxs_fx_from_double(-0.1)).text, "-0.1");
    ck_assert_str_eq(gxs_fx_format(INT32_MIN).text, "-524288");
    ck_assert_int_eq(gxs_fx_from_double(1e30), INT32_MAX);
    int wrong = 0;
    for (gxs_fx32 value = -5000; value < 5000; value++) {
        double read = 0;
        gxs_scan_double(gxs_fx_format(value * 3).text, &read);
        wrong += gxs_fx_from_double(read) != value * 3;
    }
    ck_assert_int_eq(wrong, 0);
}
