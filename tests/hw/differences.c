/* Each named difference has a probe: a small scene, and one number that it gives under each accuracy. */
#include "engine.h"
#include "rig.h"

static const box square = {10, 10, 21, 20, 0};
static const box square_to_its_right = {20, 10, 30, 20, 0}; /* they overlap in column 20 */

static uint32_t shadow_attributes(int alpha, int id) {
    return attributes_of(alpha, id) | gxs_put(GXS_ATTR_MODE, GXS_MODE_SHADOW);
}

static void enable(gxs_hw *hw, gxs_field control_bit) {
    gxs_hw_write(hw, GXS_REG_DISP3DCNT, 2, gxs_hw_read(hw, GXS_REG_DISP3DCNT, 2) | gxs_mask(control_bit));
}

static int control_after_a_byte_write(gxs_hw *hw) {
    gxs_hw_write(hw, GXS_REG_DISP3DCNT, 1, 0x19);
    return (int)gxs_hw_read(hw, GXS_REG_DISP3DCNT, 2);
}

static int vec_test_that_overflows(gxs_hw *hw) {
    SEND(hw, MTX_MODE, GXS_MATRIX_VECTOR);
    SEND(hw, MTX_MULT_3x3, 4 * GXS_FX_ONE);
    SEND(hw, VEC_TEST, gxs_put(GXS_VEC10_X, 257));
    return (int)gxs_hw_read(hw, GXS_REG_VEC_RESULT, 2);
}

static int status_after_swapping_two_vertices(gxs_hw *hw) {
    DRAW(hw, GXS_TRIANGLES, {0, 0, 0}, {9, 9, 0});
    SEND(hw, SWAP_BUFFERS, 0);
    return gxs_hw_get_status(hw);
}

static int polygons_in_line_with_no_face(gxs_hw *hw) {
    SEND(hw, POLYGON_ATTR, gxs_put(GXS_ATTR_ALPHA, 31));
    DRAW(hw, GXS_TRIANGLES, {0, 0, 0}, {10, 10, 0}, {20, 20, 0}, {0, 0, 0}, {20, 20, 0}, {20, 20, 0});
    return gxs_hw_polygon_count(hw, GXS_BANK_FILLING);
}

static int second_corner_when_the_first_is_clipped(gxs_hw *hw) {
    DRAW(hw, GXS_TRIANGLES, {-20, 20, 0}, {30, 40, 0}, {30, 0, 0});
    return gxs_hw_polygon(hw, GXS_BANK_FILLING, 0)->corners[1].x;
}

static int polygons_of_a_strip_past_the_far_plane(gxs_hw *hw) {
    DRAW(hw, GXS_TRIANGLE_STRIP, {0, 0, 0}, {0, 9, 0}, {9, 0, 0}, {9, 9, 2 * RIG_W});
    return gxs_hw_polygon_count(hw, GXS_BANK_FILLING);
}

static int vertices_of_a_strip_that_starts_off_screen(gxs_hw *hw) {
    DRAW(hw, GXS_QUAD_STRIP, {-9, 0, 0}, {-9, 9, 0}, {9, 0, 0}, {9, 9, 0}, {20, 0, 0}, {20, 9, 0});
    return (int)gxs_get(gxs_hw_read(hw, GXS_REG_RAM_COUNT, 4), GXS_HIGH_HALF);
}

static int pixels_of_a_line_69_by_49(gxs_hw *hw) {
    SEND(hw, POLYGON_ATTR, attributes_of(0, 0));
    DRAW(hw, GXS_TRIANGLES, {0, 0, 0}, {0, 0, 0}, {69, 49, 0});
    return count_lit_pixels(show(hw));
}

static int top_pixel_of_three_corners_in_line(gxs_hw *hw) {
    DRAW(hw, GXS_TRIANGLES, {0, 0, 0}, {32, 8, 0}, {64, 16, 0});
    return show(hw)->pixels[0][0].r;
}

static int right_edge_under_a_translucent_texture(gxs_hw *hw) {
    enable(hw, GXS_DISP_TEXTURES);
    enable(hw, GXS_DISP_BLENDING);
    gxs_hw_write_texture(hw, 0, (const uint8_t[]){15 << 3}, 1);
    gxs_hw_write_palette(hw, 0, (const uint8_t[]){RED, 0}, 2);
    SEND(hw, TEXIMAGE_PARAM, texture_of(GXS_FORMAT_A5I3));
    DRAW(hw, GXS_TRIANGLES, {0, 0, 0}, {0, 32, 0}, {16, 32, 0});
    return show(hw)->pixels[20][10].r;
}

/* A console was measured to start this run at 25 to 31 of 1024, and its step is 199. */
static int coverage_along_an_edge_41_by_8(gxs_hw *hw) {
    enable(hw, GXS_DISP_ANTIALIASING);
    DRAW(hw, GXS_TRIANGLES, {0, 0, 0}, {41, 8, 0}, {256, 0, 0});
    return show_pixel(hw, 16, 3).coverage;
}

static int coverage_at_the_foot_of_a_column(gxs_hw *hw) {
    enable(hw, GXS_DISP_ANTIALIASING);
    DRAW(hw, GXS_TRIANGLES, {0, 0, 0}, {18, 30, 0}, {256, 0, 0});
    return show_pixel(hw, 0, 1).coverage;
}

static int coverage_of_a_flat_polygon_s_end(gxs_hw *hw) {
    enable(hw, GXS_DISP_ANTIALIASING);
    DRAW(hw, GXS_TRIANGLES, {10, 5, 0}, {20, 5, 0}, {30, 5, 0});
    return show_pixel(hw, 10, 5).coverage;
}

/* Depth rises by 4096 over 200 pixels. */
static int depth_gained_across_a_span(gxs_hw *hw) {
    DRAW(hw, GXS_QUADS, {0, 0, 0}, {0, 9, 0}, {200, 9, 3}, {200, 0, 3});
    return show_pixel(hw, 199, 4).depth - 512 * 16383;
}

static int last_of_two_translucent_ties_with_a_back_face(gxs_hw *hw) {
    DRAW(hw, GXS_QUADS, {0, 0, 0}, {40, 0, 0}, {40, 40, 0}, {0, 40, 0});
    draw_box(hw, square, attributes_of(15, 1), RED);
    draw_box(hw, square, attributes_of(15, 2), BLUE);
    return show_pixel(hw, 15, 15).translucent_id;
}

static int owner_where_left_meets_right_edge(gxs_hw *hw) {
    draw_box(hw, square, attributes_of(31, 1), RED);
    draw_box(hw, square_to_its_right, attributes_of(31, 2), BLUE);
    return show_pixel(hw, 20, 15).opaque_id;
}

static int mix_of_full_red_and_black(gxs_hw *hw) {
    gxs_color texels[8 * 8];
    gxs_hw_write_texture(hw, 0, (const uint8_t[]){2}, 1);
    gxs_hw_write_texture(hw, GXS_TEXTURE_SLOT_SIZE, (const uint8_t[]){0, 0xC0}, 2);
    gxs_hw_write_palette(hw, 0, (const uint8_t[]){RED, 0}, 2);
    gxs_hw_decode_texture(hw, texture_of(GXS_FORMAT_4X4), 0, texels);
    return texels[0].r;
}

static int shadow_of_a_mask_that_another_polygon_follows(gxs_hw *hw) {
    draw_box(hw, square, attributes_of(31, 1), WHITE);
    draw_box(hw, (box){10, 10, 21, 20, 100}, shadow_attributes(15, 0), BLACK);
    draw_box(hw, (box){50, 10, 60, 20, 0}, attributes_of(15, 2), WHITE);
    draw_box(hw, (box){70, 10, 80, 20, 0}, shadow_attributes(15, 0), BLACK);
    draw_box(hw, (box){10, 10, 21, 20, -100}, shadow_attributes(15, 3), BLACK);
    return show_pixel(hw, 15, 15).translucent;
}

static int opaque_shadow_on_its_own_id(gxs_hw *hw) {
    draw_box(hw, square, attributes_of(31, 1), WHITE);
    draw_box(hw, (box){10, 10, 21, 20, 100}, shadow_attributes(31, 0), BLACK);
    draw_box(hw, (box){10, 10, 21, 20, -100}, shadow_attributes(31, 1), BLACK);
    return show(hw)->pixels[15][15].r;
}

static int blue_where_an_unmarked_edge_hides_another(gxs_hw *hw) {
    enable(hw, GXS_DISP_EDGE_MARKING);
    draw_box(hw, square, attributes_of(31, 1), RED);
    draw_box(hw, (box){20, 10, 30, 20, 100}, attributes_of(31, 1), BLUE);
    return show(hw)->pixels[15][20].b;
}

static int underrun_after_twenty_full_screens(gxs_hw *hw) {
    for (int i = 0; i < 20; i++) {
        draw_box(hw, (box){0, 0, 256, 192, 0}, attributes_of(31, 0), WHITE);
    }
    show(hw);
    return gxs_has(gxs_hw_read(hw, GXS_REG_DISP3DCNT, 2), GXS_DISP_UNDERRUN);
}

static const struct {
    int (*measure)(gxs_hw *hw);
    int melonds, console;
} probes[DIFF_COUNT] = {
    [DIFF_ANY_ACCESS_WIDTH] = {control_after_a_byte_write, 0, 0x19},
    [DIFF_VEC_TEST_SIGN] = {vec_test_that_overflows, 0x2020, 0x20},
    [DIFF_HANG] = {status_after_swapping_two_vertices, GXS_HW_AWAITING_SWAP, GXS_HW_HUNG},
    [DIFF_CULL_COLLINEAR] = {polygons_in_line_with_no_face, 2, 1},
    [DIFF_CLIP_ORDER] = {second_corner_when_the_first_is_clipped, 0, 30},
    [DIFF_STRIP_FAR_PLANE] = {polygons_of_a_strip_past_the_far_plane, 2, 1},
    [DIFF_CLIPPED_SHARES_NONE] = {vertices_of_a_strip_that_starts_off_screen, 6, 8},
    [DIFF_RUN_GAPS] = {pixels_of_a_line_69_by_49, 69, 68},
    [DIFF_LINE_FILL] = {top_pixel_of_three_corners_in_line, 63, 0},
    [DIFF_FILL_BY_FRAGMENT] = {right_edge_under_a_translucent_texture, 0, 31},
    [DIFF_X_MAJOR_COVERAGE] = {coverage_along_an_edge_41_by_8, 6, 7},
    [DIFF_Y_MAJOR_COVERAGE] = {coverage_at_the_foot_of_a_column, 3, 0},
    [DIFF_FLAT_COVERAGE] = {coverage_of_a_flat_polygon_s_end, 31, 0},
    [DIFF_DEPTH_STEPS] = {depth_gained_across_a_span, 4075, 199 * 20},
    [DIFF_FACING_TIES] = {last_of_two_translucent_ties_with_a_back_face, 1, 2},
    [DIFF_EDGE_TIES] = {owner_where_left_meets_right_edge, 1, 2},
    [DIFF_4X4_COLORS] = {mix_of_full_red_and_black, 2 * (5 * 31 / 8) + 1, 5 * 31 / 4},
    [DIFF_STENCIL] = {shadow_of_a_mask_that_another_polygon_follows, false, true},
    [DIFF_SHADOW] = {opaque_shadow_on_its_own_id, 0, 63},
    [DIFF_UNMARKED_OVERLAP] = {blue_where_an_unmarked_edge_hides_another, 0, 63},
    [DIFF_RENDER_TIMING] = {underrun_after_twenty_full_screens, false, true},
};

TEST_EACH(each_difference_shows_and_shows_by_itself, DIFF_COUNT) {
    ck_assert_msg(probes[_i].measure, "difference %d has no probe", _i);
    ck_assert_int_eq(probes[_i].measure(drawing_engine(GXS_ACCURACY_MELONDS, 0)), probes[_i].melonds);
    ck_assert_int_eq(probes[_i].measure(drawing_engine(GXS_ACCURACY_CONSOLE, 0)), probes[_i].console);

    gxs_hw *hw = drawing_engine(GXS_ACCURACY_MELONDS, 0);
    hw->geometry.differences = 1U << _i;
    ck_assert_int_eq(probes[_i].measure(hw), probes[_i].console);
}

static const uint8_t hanging_commands[] = {GXS_CMD_SWAP_BUFFERS, GXS_CMD_BEGIN_VTXS, GXS_CMD_BOX_TEST};

TEST_EACH(a_hung_engine_says_where_and_never_holds_its_caller, GXS_COUNT(hanging_commands)) {
    static const uint32_t zeros[1000];
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, 0);
    gxs_hw_set_origin(hw, &(gxs_origin){.line = 7});
    DRAW(hw, GXS_QUAD_STRIP, {0, 0, 0}, {0, 9, 0}, {9, 0, 0}, {9, 9, 0}, {20, 0, 0});
    gxs_hw_set_origin(hw, &(gxs_origin){.line = 8});
    gxs_hw_feed_command(hw, hanging_commands[_i], zeros);
    gxs_hw_vblank(hw);

    ck_assert_uint_lt(gxs_hw_feed_list(hw, zeros, GXS_COUNT(zeros)), GXS_COUNT(zeros));
    ck_assert_int_eq(gxs_hw_drain(hw), GXS_HW_HUNG);
    ck_assert_uint_eq(status_field(hw, GXS_STAT_BUSY), 1);
    gxs_geometry_state state;
    gxs_hw_inspect(hw, &state);
    ck_assert_uint_eq(state.hang.opcode, hanging_commands[_i]);
    ck_assert_uint_eq(state.hang.origin.line, 8);
    ck_assert_uint_eq(state.hang.vertex_origin.line, 7);
}
