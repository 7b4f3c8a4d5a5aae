/* Power, latching, previews and snapshots. */
#include "rig.h"

static const box square = {10, 10, 20, 20, 0};
static gxs_frame frame;

TEST(rendering_registers_wait_for_the_vertical_blank) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, 0);
    draw_box(hw, square, attributes_of(31, 0), RED);
    show(hw);
    gxs_hw_write(hw, GXS_REG_CLEAR_COLOR, 2, BLUE);
    gxs_hw_render(hw, &frame);
    ASSERT_COLOR(frame.pixels[0][0], 0, 0, 0, 31);
    gxs_hw_vblank(hw);
    gxs_hw_render(hw, &frame);
    ASSERT_COLOR(frame.pixels[0][0], 0, 0, 63, 31);
    ASSERT_COLOR(frame.pixels[15][15], 63, 0, 0, 31);
}

TEST(without_power_the_geometry_engine_ignores_writes_and_stands_still) {
    gxs_hw *hw = bare_engine(GXS_ACCURACY_CONSOLE);
    write_port(hw, GXS_CMD_MTX_PUSH, 0);
    gxs_hw_write(hw, GXS_REG_POWCNT1, 2, gxs_mask(GXS_POWER_RENDERING));
    write_port(hw, GXS_CMD_MTX_PUSH, 0);
    gxs_hw_advance(hw, 100);
    ck_assert_int_eq(gxs_hw_drain(hw), GXS_HW_POWERED_OFF);
    gxs_hw_write(hw, GXS_REG_POWCNT1, 2, 0xFFFF);
    ck_assert_int_eq(gxs_hw_drain(hw), GXS_HW_IDLE);
    ck_assert_uint_eq(gxs_hw_clock(hw), 17);
}

TEST(without_power_the_rendering_engine_shows_nothing_but_keeps_its_registers) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, 0);
    gxs_hw_write(hw, GXS_REG_POWCNT1, 2, gxs_mask(GXS_POWER_GEOMETRY));
    gxs_hw_write(hw, GXS_REG_CLEAR_COLOR, 2, BLUE);
    draw_box(hw, square, attributes_of(31, 0), RED);
    ASSERT_COLOR(show(hw)->pixels[15][15], 0, 0, 0, 0);
    gxs_hw_write(hw, GXS_REG_POWCNT1, 2, 0xFFFF);
    ASSERT_COLOR(show(hw)->pixels[15][15], 0, 0, 0, 31);
}

TEST(a_preview_draws_the_frame_so_far_and_changes_nothing) {
    static gxs_geometry_state before;
    static gxs_geometry_state after;
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, 0);
    draw_box(hw, square, attributes_of(31, 0), RED);
    DRAW(hw, GXS_TRIANGLES, {0, 0, 0});
    gxs_hw_inspect(hw, &before);
    gxs_hw_preview(hw, &frame);
    gxs_hw_inspect(hw, &after);
    ck_assert_int_eq(count_lit_pixels(&frame), 100);
    ck_assert_mem_eq(&before, &after, sizeof before);
}

TEST(a_snapshot_goes_on_by_itself) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, gxs_mask(GXS_DISP_TEXTURES));
    gxs_hw *copy = gxs_hw_create(NULL);
    gxs_hw_write_palette(hw, 0, (const uint8_t[]){RED, 0}, 2);
    SEND(hw, TEXIMAGE_PARAM, texture_of(GXS_FORMAT_PALETTE16));
    draw_box(hw, square, attributes_of(31, 0), WHITE);
    gxs_hw_copy(copy, hw);
    gxs_hw_reset(hw, NULL);
    draw_box(copy, (box){30, 10, 40, 20, 0}, attributes_of(31, 0), WHITE);
    ck_assert_int_eq(count_lit_pixels(show(copy)), 200);
    ck_assert_int_eq(count_lit_pixels(show(hw)), 0);
    gxs_hw_destroy(copy);
}

TEST(a_polygon_keeps_the_origin_of_its_last_vertex) {
    static const uint32_t list[] = {0x24242440, GXS_TRIANGLES, 0, 1, 1 << 10};
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, 0);
    gxs_hw_set_origin(hw, &(gxs_origin){.offset = 0x100, .shape = 3});
    gxs_hw_feed_list(hw, list, GXS_COUNT(list));
    const gxs_polygon *polygon = gxs_hw_polygon(hw, GXS_BANK_FILLING, 0);
    ck_assert_uint_eq(polygon->origin.offset, 0x110);
    ck_assert_int_eq(polygon->origin.shape, 3);
    ck_assert_ptr_null(gxs_hw_polygon(hw, GXS_BANK_FILLING, 1));
}
