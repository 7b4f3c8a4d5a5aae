#include "engine.h"
#include "rig.h"

static const struct {
    gxs_primitive type;
    int vertices;
    uint8_t before_each[2];
    bool culled;
    uint64_t cycles;
} lists[] = {
    {GXS_TRIANGLES, 3, {0}, false, 39},
    {GXS_TRIANGLES, 6, {0}, false, 67},
    {GXS_TRIANGLES, 30, {0}, false, 291},
    {GXS_TRIANGLES, 30, {0}, true, 201},
    {GXS_QUADS, 40, {0}, false, 386},
    {GXS_TRIANGLE_STRIP, 12, {0}, false, 291},
    {GXS_QUAD_STRIP, 22, {0}, false, 305},
    {GXS_TRIANGLES, 30, {GXS_CMD_COLOR}, false, 298},
    {GXS_TRIANGLES, 30, {GXS_CMD_TEXCOORD, GXS_CMD_NORMAL}, false, 354},
};

TEST_EACH(lists_take_the_cycles_that_the_pipelines_give, GXS_COUNT(lists)) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, 0);
    SEND(hw, POLYGON_ATTR, lists[_i].culled ? 0 : attributes_of(31, 0) | gxs_mask(GXS_ATTR_LIGHTS));
    uint64_t start = gxs_hw_clock(hw);
    SEND(hw, BEGIN_VTXS, lists[_i].type);
    for (uint32_t v = 0; v < (uint32_t)lists[_i].vertices; v++) {
        for (int i = 0; i < 2 && lists[_i].before_each[i]; i++) {
            gxs_hw_feed_command(hw, lists[_i].before_each[i], &v);
        }
        SEND(hw, VTX_16, gxs_put(GXS_LOW_HALF, 4 * v) | gxs_put(GXS_HIGH_HALF, v % 2 * 50));
    }
    gxs_hw_drain(hw);
    ck_assert_uint_eq(gxs_hw_clock(hw) - start, lists[_i].cycles);
}

TEST(the_lighting_debt_is_paid_twice_across_begin_vtxs) {
    gxs_hw *hw = bare_engine(GXS_ACCURACY_CONSOLE);
    SEND(hw, NORMAL, 0);
    SEND(hw, BEGIN_VTXS, 0);
    SEND(hw, TEXCOORD, 0);
    ck_assert_uint_eq(gxs_hw_clock(hw), 2 + 8 + 8);
}

static void keep_command(void *user, const gxs_command_event *event) {
    *(gxs_command_event *)user = *event;
}

TEST(the_lighting_debt_runs_down_while_the_engine_idles) {
    gxs_hw *hw = bare_engine(GXS_ACCURACY_CONSOLE);
    gxs_command_event last = {0};
    gxs_hw_observe(hw, &(gxs_observer){.user = &last, .command = keep_command});
    SEND(hw, NORMAL, 0);
    gxs_hw_advance(hw, 3);
    SEND(hw, TEXCOORD, 0);
    ck_assert_uint_eq(last.start, 5);
    ck_assert_uint_eq(last.stall_cycles, 4);
    ck_assert_uint_eq(last.cycles, 5);
}

/* ---- The estimate of rendering time */

static gxs_render_timing show_screens(gxs_hw *hw, int screens, int top, int bottom, const gxs_frame **frame) {
    for (int i = 0; i < screens; i++) {
        draw_box(hw, (box){0, top, 256, bottom, -3 * i}, attributes_of(31, 0), i == screens - 1 ? RED : BLUE);
    }
    *frame = show(hw);
    gxs_render_timing timing;
    gxs_hw_estimate_render_timing(hw, &timing);
    ck_assert_uint_eq(gxs_hw_read(hw, GXS_REG_RDLINES_COUNT, 2), timing.rdlines_count);
    ck_assert(gxs_has(gxs_hw_read(hw, GXS_REG_DISP3DCNT, 2), GXS_DISP_UNDERRUN) == (timing.first_late_line >= 0));
    return timing;
}

TEST(a_light_frame_keeps_the_line_buffer_full) {
    const gxs_frame *frame;
    gxs_render_timing timing = show_screens(drawing_engine(GXS_ACCURACY_CONSOLE, 0), 2, 10, 20, &frame);
    ck_assert_uint_eq(timing.line_units[10], 2 * (12 + 256 - 4));
    ck_assert_uint_eq(timing.line_units[20], 2 * 4);
    ck_assert_uint_eq(timing.line_spans[19], 2);
    ck_assert_int_eq(timing.rdlines_count, 46);
    ck_assert_int_eq(timing.first_late_line, -1);
}

TEST(eight_full_width_spans_a_line_can_be_sustained) {
    const gxs_frame *frame;
    gxs_render_timing timing = show_screens(drawing_engine(GXS_ACCURACY_CONSOLE, 0), 8, 0, 192, &frame);
    ck_assert_int_eq(timing.first_late_line, -1);
    ck_assert_int_gt(timing.rdlines_count, 40);
}

TEST(the_buffer_absorbs_a_few_heavy_lines) {
    const gxs_frame *frame;
    gxs_render_timing timing = show_screens(drawing_engine(GXS_ACCURACY_CONSOLE, 0), 40, 100, 106, &frame);
    ck_assert_int_eq(timing.first_late_line, -1);
    ck_assert_int_lt(timing.rdlines_count, 30);
}

TEST_EACH(late_lines_lose_their_last_polygons_only_on_request, 2) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, 0);
    hw->options.cut_late_lines = _i;
    const gxs_frame *frame;
    gxs_render_timing timing = show_screens(hw, 16, 0, 192, &frame);
    ck_assert_int_gt(timing.first_late_line, 40);
    ck_assert_int_eq(timing.rdlines_count, 0);
    ASSERT_COLOR(frame->pixels[timing.first_late_line - 1][255], 63, 0, 0, 31);
    ASSERT_COLOR(frame->pixels[191][0], _i ? 0 : 63, 0, _i ? 63 : 0, 31);
    gxs_hw_write(hw, GXS_REG_DISP3DCNT, 2, gxs_mask(GXS_DISP_UNDERRUN));
    ck_assert_uint_eq(gxs_hw_read(hw, GXS_REG_DISP3DCNT, 2), 0);
}
