#include "mesh/steps.h"
#include "mesh/affine.h"
#include "support/test.h"

#include <math.h>

enum { SIDE = 8, TRIANGLES = 2 * SIDE * SIDE };

TEST(equal_items_share_a_number) {
    uint32_t numbers[6];
    ck_assert_uint_eq(gxs_number_distinct("zzaazzmmaazz", 6, 2, numbers), 3);
    ck_assert_mem_eq(numbers, ((uint32_t[]){0, 1, 0, 2, 1, 0}), sizeof numbers);
}

TEST(rounded_weights_always_sum_to_a_whole) {
    double change = 0;
    gxs_blend thirds = gxs_blend_round((int[]){7, 3, 5, 0}, (double[]){1, 1, 1, 0}, 1, &change);
    ck_assert_mem_eq(&thirds, &((gxs_blend){{7, 3, 5, 0}, {86, 85, 85, 0}}), sizeof thirds);
    ck_assert_double_lt(change, 1.0 / 256);

    gxs_blend coarse = gxs_blend_round((int[]){1, 2, 1, 9}, (double[]){0.3, 0.3, 0.38, 0.02}, 64, &change);
    ck_assert_mem_eq(&coarse, &((gxs_blend){{1, 2, 0, 0}, {192, 64, 0, 0}}), sizeof coarse);
    ck_assert_double_eq_tol(change, 0.07, 1e-9);
}

/* Turned so that the smallest vertex leads, which keeps the winding. */
static uint32_t triangle_key(uint32_t a, uint32_t b, uint32_t c) {
    return a < b && a < c ? a << 16 | b << 8 | c : triangle_key(b, c, a);
}

static void make_grid(uint32_t *corners, bool shuffled) {
    uint64_t seed = 5;
    for (uint32_t cell = 0; cell < SIDE * SIDE; cell++) {
        uint32_t v = cell / SIDE * (SIDE + 1) + cell % SIDE;
        uint32_t below = v + SIDE + 1;
        uint32_t cuts[2][6] = {{v, below, v + 1, v + 1, below, below + 1}, {v, below + 1, below, v, below + 1, v + 1}};
        memcpy(corners + 6 * cell, cuts[shuffled && test_random(&seed) % 2], sizeof cuts[0]);
    }
}

TEST_EACH(strips_draw_each_triangle_once_with_its_winding, 2) {
    uint32_t corners[3 * TRIANGLES];
    uint32_t strips[4 * TRIANGLES];
    bool drawn[TRIANGLES] = {0};
    make_grid(corners, _i == 1);
    size_t size = gxs_make_strips(corners, TRIANGLES, strips);
    int count = 0;
    for (size_t i = 0, run = 0; i < size; i++) {
        run = strips[i] == GXS_STRIP_END ? 0 : run + 1;
        if (run < 3) {
            continue;
        }
        uint32_t key = triangle_key(strips[i - 1 - run % 2], strips[i - 2 + run % 2], strips[i]);
        int t = 0;
        while (t < TRIANGLES && triangle_key(corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]) != key) {
            t++;
        }
        ck_assert(t < TRIANGLES && !drawn[t]);
        drawn[t] = true;
        count++;
    }
    ck_assert_int_eq(count, TRIANGLES);
    ck_assert_uint_le(size, _i == 0 ? SIDE * (2 * SIDE + 3) : 4 * TRIANGLES);
}

TEST(a_batch_has_one_material_and_few_matrices) {
    uint32_t corners[3 * TRIANGLES];
    gxs_batch_triangle triangles[TRIANGLES];
    make_grid(corners, false);
    for (uint32_t t = 0; t < TRIANGLES; t++) {
        triangles[t] = (gxs_batch_triangle){t / 100, {corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]}, t, 0};
    }
    size_t batches = gxs_batch_triangles(triangles, TRIANGLES, 81, 20, 255);
    ck_assert_uint_le(batches, 9);
    for (uint32_t batch = 0, t = 0; batch < batches; batch++) {
        bool used[81] = {0};
        int matrices = 0;
        for (uint32_t first = t; t < TRIANGLES && triangles[t].batch == batch; t++) {
            ck_assert_uint_eq(triangles[t].material, triangles[first].material);
            for (int k = 0; k < 3; k++) {
                matrices += !used[triangles[t].matrices[k]];
                used[triangles[t].matrices[k]] = true;
            }
        }
        ck_assert(matrices >= 3 && matrices <= 20 && (t == TRIANGLES) == (batch + 1 == batches));
    }
    ck_assert_uint_eq(gxs_batch_triangles(triangles, TRIANGLES, 81, 3, 10), 11);
}

TEST_EACH(slerp_turns_evenly_and_the_short_way, 11) {
    double t = _i / 10.0;
    gxs_quaternion q = gxs_slerp((gxs_quaternion){0, 0, 0, 2}, (gxs_quaternion){0, -sin(1.5), 0, -cos(1.5)}, t);
    ck_assert_double_eq_tol(q.y, sin(1.5 * t), 1e-8);
    ck_assert_double_eq_tol(q.w, cos(1.5 * t), 1e-8);
}

TEST_EACH(a_matrix_comes_apart_into_the_pose_that_makes_it, 4) {
    gxs_quaternion turns[] = {{9, 1, 2, 3}, {1, 9, 2, 3}, {1, 2, 9, 3}, {1, 2, 3, 9}};
    gxs_affine matrix = gxs_affine_from_pose(&(gxs_pose){{2, _i % 2 ? -3 : 3, 0.5}, turns[_i], {4, 5, 6}});
    gxs_pose pose = gxs_affine_to_pose(&matrix);
    gxs_affine again = gxs_affine_from_pose(&pose);
    ck_assert(gxs_affine_invert(&again, &again));
    gxs_affine product = gxs_affine_multiply(&matrix, &again);
    for (int cell = 0; cell < 12; cell++) {
        ck_assert_double_eq_tol(product.m[cell / 3][cell % 3], cell % 4 == 0 && cell < 9, 1e-12);
    }
}
