/* The geometry units, each by itself. */
#include "geometry/geometry.h"
#include "rig.h"

TEST(a_matrix_product_sums_first_and_rounds_down_once) {
    gxs_matrix a = {{{1, 1, 0, 0}, {-1, 0, 0, 0}, {INT32_MAX, INT32_MAX, INT32_MAX, INT32_MAX}}};
    gxs_matrix b = {{{2048, INT32_MAX}, {2048, INT32_MAX}, {0, INT32_MAX}, {0, INT32_MAX}}};
    gxs_matrix result = gxs_matrix_product(&a, &b);
    ck_assert_int_eq(result.m[0][0], 1);
    ck_assert_int_eq(result.m[1][0], -1);
    ck_assert_int_eq(result.m[2][1], -(1 << 22)); /* 2^64 - 2^34 + 4, wrapped */
}

TEST(scaling_spares_the_vector_matrix) {
    matrix_unit unit;
    gxs_matrices_reset(&unit);
    unit.state.mode = GXS_MATRIX_VECTOR;
    gxs_matrices_scale(&unit, (const uint32_t[]){8192, 4096, 4096});
    gxs_matrices_translate(&unit, (const uint32_t[]){100, 0, 0});
    ck_assert_int_eq(clip_matrix(&unit)->m[3][0], 200);
    ck_assert_int_eq(unit.state.vector.m[3][0], 100);
}

TEST(the_position_stack_has_31_good_slots_and_errs_without_refusing) {
    matrix_unit unit;
    gxs_matrices_reset(&unit);
    unit.state.mode = GXS_MATRIX_POSITION;
    for (int i = 0; i < 31; i++) {
        ck_assert(gxs_matrices_push(&unit));
    }
    ck_assert(!gxs_matrices_push(&unit));
    ck_assert_int_eq(unit.state.position_stack[31].m[0][0], GXS_FX_ONE);
    ck_assert(gxs_matrices_pop(&unit, 31));
    ck_assert(!gxs_matrices_pop(&unit, 2));
    ck_assert_int_eq(unit.state.position_level, 63);
}

TEST(the_projection_stack_has_one_slot) {
    matrix_unit unit;
    gxs_matrices_reset(&unit);
    ck_assert(gxs_matrices_push(&unit));
    ck_assert(!gxs_matrices_push(&unit));
    ck_assert(!gxs_matrices_pop(&unit, 1));
    ck_assert(gxs_matrices_pop(&unit, 1));
}

TEST(a_light_adds_diffuse_only_to_faces_turned_toward_it) {
    gxs_matrix identity = gxs_matrix_from_params(NULL, 0, 0);
    lighting_unit unit = {.state = {.diffuse = RED, .ambient = 16 << 5, .emission = 3 << 10}};
    unit.state.lights[2].color = WHITE;
    gxs_lighting_set_direction(&unit, gxs_put(GXS_LIGHT_INDEX, 2) | gxs_put(GXS_VEC10_Z, -512), &identity);
    uint32_t toward = gxs_put(GXS_VEC10_Z, 256);
    ck_assert_uint_eq(gxs_lighting_color(&unit, toward, 1 << 2, &identity), 15 | 15 << 5 | 3 << 10);
    ck_assert_uint_eq(gxs_lighting_color(&unit, gxs_put(GXS_VEC10_Z, -256), 1 << 2, &identity), 15 << 5 | 3 << 10);
    ck_assert_uint_eq(gxs_lighting_color(&unit, toward, 0, &identity), 3 << 10);
    touch_lighting(&unit)->emission = GREEN;
    ck_assert_uint_eq(gxs_lighting_color(&unit, toward, 0, &identity), GREEN);
}

static clip_vertex vertex_at(gxs_fx32 x, gxs_fx32 y, int16_t s) {
    clip_vertex corner = {.vertex = {.clip = {x, y, 0, 100}, .texcoord = {s, 0}}};
    corner.outside = planes_outside(corner.vertex.clip);
    return corner;
}

TEST(clipping_replaces_an_outside_corner_by_two_crossings) {
    clip_polygon polygon = {{vertex_at(0, 0, 0), vertex_at(400, 0, 80), vertex_at(0, 100, 0)}, 3, 0};
    ck_assert_int_eq(gxs_clip_polygon(&polygon, 0, 0), GXS_POLYGON_CLIPPED);
    ck_assert_int_eq(polygon.count, 4);
    ck_assert_int_eq(polygon.corners[2].vertex.clip[AXIS_X], 100);
    ck_assert_int_eq(polygon.corners[2].vertex.clip[AXIS_Y], 75);
    ck_assert_int_eq(polygon.corners[2].vertex.texcoord[0], 20);
}

static void keep_fate(void *user, const gxs_polygon_event *event) {
    ck_assert((event->stored != NULL) == (event->fate <= GXS_POLYGON_CLIPPED));
    *(gxs_polygon_fate *)user = event->fate;
}

static const struct {
    point corners[3];
    gxs_polygon_fate fate;
} fates[] = {
    {{{0, 0, 0}, {0, 9, 0}, {9, 0, 0}}, GXS_POLYGON_KEPT},
    {{{-9, 0, 0}, {0, 9, 0}, {9, 0, 0}}, GXS_POLYGON_CLIPPED},
    {{{0, 0, 0}, {9, 0, 0}, {0, 9, 0}}, GXS_POLYGON_CULLED},
    {{{-20, 5, 0}, {-20, 9, 0}, {5, -20, 0}}, GXS_POLYGON_OUT_OF_VIEW},
    {{{0, 0, 0}, {0, 9, 0}, {9, 0, RIG_W + 1}}, GXS_POLYGON_PAST_FAR_PLANE},
    {{{5, 5, 0}, {5, 5, 0}, {5, 5, 0}}, GXS_POLYGON_ONE_DOT},
};

TEST_EACH(the_observer_is_told_each_polygon_s_fate, GXS_COUNT(fates)) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, 0);
    gxs_polygon_fate fate = GXS_POLYGON_FATE_COUNT;
    gxs_hw_observe(hw, &(gxs_observer){.user = &fate, .polygon = keep_fate});
    gxs_hw_write(hw, GXS_REG_DISP_1DOT_DEPTH, 2, 0);
    SEND(hw, POLYGON_ATTR, gxs_mask(GXS_ATTR_DRAW_FRONT));
    send_vertices(hw, GXS_TRIANGLES, fates[_i].corners, 3);
    ck_assert_int_eq(fate, fates[_i].fate);
}

TEST_EACH(full_ram_drops_polygons_and_sets_the_overflow_flag, 2) {
    static const point corners[] = {{0, 0, 0}, {0, 9, 0}, {9, 9, 0}, {9, 0, 0}};
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, 0);
    gxs_polygon_fate fate = GXS_POLYGON_KEPT;
    gxs_hw_observe(hw, &(gxs_observer){.user = &fate, .polygon = keep_fate});
    while (fate == GXS_POLYGON_KEPT) {
        ck_assert_uint_eq(gxs_hw_read(hw, GXS_REG_DISP3DCNT, 2), 0);
        send_vertices(hw, _i ? GXS_QUADS : GXS_TRIANGLES, corners, 3 + (size_t)_i);
    }
    ck_assert_int_eq(fate, _i ? GXS_POLYGON_VERTEX_RAM_FULL : GXS_POLYGON_POLYGON_RAM_FULL);
    ck_assert_uint_eq(gxs_hw_read(hw, GXS_REG_RAM_COUNT, 4), GXS_VERTEX_RAM_SIZE << 16 | (_i ? 1536 : 2048));
    ck_assert_uint_eq(gxs_hw_read(hw, GXS_REG_DISP3DCNT, 2), gxs_mask(GXS_DISP_RAM_OVERFLOW));
}

TEST(a_box_around_the_whole_view_is_not_in_view) {
    gxs_hw *hw = bare_engine(GXS_ACCURACY_CONSOLE);
    SEND(hw, BOX_TEST, 0, 0x01000000, 0x01000100);
    ck_assert_uint_eq(status_field(hw, GXS_STAT_BOX_IN_VIEW), 1);
    SEND(hw, BOX_TEST, 0xE000E000, 0x4000E000, 0x40004000);
    ck_assert_uint_eq(status_field(hw, GXS_STAT_BOX_IN_VIEW), 0);
}
