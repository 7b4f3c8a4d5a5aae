/* The rendering units, each by itself. */
#include "render/span.h"
#include "rig.h"

static const box square = {10, 10, 20, 20, 0};

static const struct {
    gxs_texture_format format;
    uint8_t bytes[4];
    gxs_color second_texel;
} texels[] = {
    {GXS_FORMAT_A3I5, {0, 5 << 5 | 1}, {63, 0, 0, 22}},
    {GXS_FORMAT_PALETTE4, {2 << 2}, {0, 63, 0, 31}},
    {GXS_FORMAT_PALETTE16, {3 << 4}, {0, 0, 3, 31}},
    {GXS_FORMAT_PALETTE256, {1, 0}, {0, 0, 0, 0}},
    {GXS_FORMAT_4X4, {3 << 2}, {0, 0, 0, 0}},
    {GXS_FORMAT_A5I3, {0, 9 << 3 | 2}, {0, 63, 0, 9}},
    {GXS_FORMAT_DIRECT, {0, 0, 0x02, 0x80}, {5, 0, 0, 31}},
};

TEST_EACH(each_format_gives_its_texel, GXS_COUNT(texels)) {
    static texture_memory memory = {.palettes = {0, 0, 0x1F, 0, 0xE0, 0x03, 0, 0x04}};
    memcpy(memory.texels, texels[_i].bytes, sizeof texels[_i].bytes);
    texture_view view =
        gxs_view_texture(&memory, texture_of(texels[_i].format) | gxs_mask(GXS_TEX_TRANSPARENT_0), 0, 0);
    gxs_color want = texels[_i].second_texel;
    gxs_color decoded[8 * 8];
    gxs_decode_texture(&view, decoded);
    ASSERT_COLOR(gxs_texel_at(&view, 1, 0), want.r, want.g, want.b, want.a);
    ASSERT_COLOR(decoded[1], want.r, want.g, want.b, want.a);
}

TEST(coordinates_clamp_repeat_and_mirror) {
    static texture_memory memory = {.texels = {0 << 3, 1 << 3, 2 << 3, 3 << 3, 4 << 3, 5 << 3, 6 << 3, 7 << 3}};
    texture_view view = gxs_view_texture(&memory, texture_of(GXS_FORMAT_A5I3) | gxs_mask(GXS_TEX_MIRROR_S), 0, 0);
    ck_assert_int_eq(gxs_sample_texture(&view, 9 * 16, 0).a, 7);
    view.s.repeat = true;
    ck_assert_int_eq(gxs_sample_texture(&view, 9 * 16, 0).a, 6);
    view.s.mirror = false;
    ck_assert_int_eq(gxs_sample_texture(&view, -17, 0).a, 6);
}

TEST(interpolation_follows_perspective_and_rounds_down) {
    interpolants near = {{[VALUE_W] = 1000, [VALUE_S] = 0, [VALUE_T] = 10}};
    interpolants far = {{[VALUE_W] = 3000, [VALUE_S] = 400, [VALUE_T] = 0}};
    interpolants middle = gxs_across_span(&near, &far, 5, 10);
    ck_assert_int_eq(middle.of[VALUE_S], 100);
    ck_assert_int_eq(middle.of[VALUE_T], 7);
}

TEST(polygons_sort_by_translucency_then_last_then_first_line) {
    static const gxs_polygon polygons[] = {{.top = 0, .bottom = 9, .translucent = true},
                                           {.top = 5, .bottom = 20},
                                           {.top = 0, .bottom = 1, .translucent = true},
                                           {.is_void = true},
                                           {.top = 2, .bottom = 20},
                                           {.top = 7, .bottom = 8}};
    static render_input input;
    gxs_sort_polygons(polygons, GXS_COUNT(polygons), false, &input);
    ck_assert_int_eq(input.count, 5);
    ck_assert_mem_eq(input.order, ((const uint16_t[]){5, 4, 1, 2, 0}), 5 * sizeof *input.order);
    gxs_sort_polygons(polygons, GXS_COUNT(polygons), true, &input);
    ck_assert_mem_eq(input.order, ((const uint16_t[]){5, 4, 1, 0, 2}), 5 * sizeof *input.order);
}

static void count_outcome(void *user, const gxs_fragment_event *event) {
    ((int *)user)[event->outcome]++;
}

TEST(two_triangles_fill_a_square_with_no_overlap) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, 0);
    int outcomes[GXS_FRAGMENT_OUTCOME_COUNT] = {0};
    gxs_hw_observe(hw, &(gxs_observer){.user = outcomes, .fragment = count_outcome});
    DRAW(hw, GXS_TRIANGLE_STRIP, {0, 0, 0}, {0, 30, 0}, {20, 0, 0}, {20, 30, 0});
    ck_assert_int_eq(count_lit_pixels(show(hw)), 20 * 30);
    ck_assert_int_eq(outcomes[GXS_FRAGMENT_WRITTEN], 20 * 30);
}

TEST(the_observer_is_told_why_fragments_are_dropped) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, gxs_mask(GXS_DISP_BLENDING) | gxs_mask(GXS_DISP_ALPHA_TEST));
    int outcomes[GXS_FRAGMENT_OUTCOME_COUNT] = {0};
    gxs_hw_observe(hw, &(gxs_observer){.user = outcomes, .fragment = count_outcome});
    gxs_hw_write(hw, GXS_REG_ALPHA_TEST_REF, 1, 4);
    draw_box(hw, (box){10, 10, 20, 20, 99}, attributes_of(31, 0), BLUE);
    draw_box(hw, (box){10, 10, 20, 20, 999}, attributes_of(31, 0), GREEN);
    draw_box(hw, square, attributes_of(4, 1), GREEN);
    draw_box(hw, square, attributes_of(7, 2), RED);
    draw_box(hw, square, attributes_of(7, 2), GREEN);
    ASSERT_COLOR(show(hw)->pixels[15][15], 63 * 8 / 32, 0, 63 * 24 / 32, 31);
    const int expected[GXS_FRAGMENT_OUTCOME_COUNT] = {[GXS_FRAGMENT_WRITTEN] = 100,
                                                      [GXS_FRAGMENT_FAILED_DEPTH] = 100,
                                                      [GXS_FRAGMENT_FAILED_ALPHA] = 100,
                                                      [GXS_FRAGMENT_BLENDED] = 100,
                                                      [GXS_FRAGMENT_SAME_ID] = 100};
    ck_assert_mem_eq(outcomes, expected, sizeof expected);
}

TEST(edge_marking_outlines_and_fog_then_covers_the_outline_too) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, gxs_mask(GXS_DISP_EDGE_MARKING) | gxs_mask(GXS_DISP_FOG));
    gxs_hw_write(hw, GXS_REG_EDGE_COLOR + 2, 2, GREEN);
    gxs_hw_write(hw, GXS_REG_FOG_COLOR, 4, BLUE | gxs_put(GXS_COLOR_ALPHA, 31));
    for (uint32_t i = 0; i < 32; i++) {
        gxs_hw_write(hw, GXS_REG_FOG_TABLE + i, 1, 64);
    }
    draw_box(hw, square, attributes_of(31, 8) | gxs_mask(GXS_ATTR_FOG), RED);
    const gxs_frame *frame = show(hw);
    ASSERT_COLOR(frame->pixels[15][9], 0, 0, 0, 31);
    ASSERT_COLOR(frame->pixels[15][10], 0, 31, 31, 31);
    ASSERT_COLOR(frame->pixels[15][11], 31, 0, 31, 31);
}

TEST(a_write_to_palette_memory_reaches_a_cached_texture) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, gxs_mask(GXS_DISP_TEXTURES));
    static gxs_frame frame;
    SEND(hw, TEXIMAGE_PARAM, texture_of(GXS_FORMAT_PALETTE16));
    draw_box(hw, square, attributes_of(31, 0), WHITE);
    ASSERT_COLOR(show(hw)->pixels[15][15], 0, 0, 0, 31);
    gxs_hw_write_palette(hw, PALETTE_SPACE - 1, (const uint8_t[]){0xFF, RED}, 2); /* wraps, past what is mapped */
    gxs_hw_render(hw, &frame);
    ASSERT_COLOR(frame.pixels[15][15], 63, 0, 0, 31);
}

/* The mask comes last, so it leaves a stencil that the shadow would find at the top of the next frame. */
TEST(a_frame_drawn_twice_is_the_same_until_the_next_vertical_blank) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, 0);
    static gxs_frame again;
    uint32_t shadow_mode = gxs_put(GXS_ATTR_MODE, GXS_MODE_SHADOW);
    draw_box(hw, (box){10, 10, 20, 20, 0}, attributes_of(31, 0), WHITE);
    draw_box(hw, (box){10, 10, 20, 20, -100}, attributes_of(15, 1) | shadow_mode, RED);
    draw_box(hw, (box){10, 10, 20, 20, 100}, attributes_of(15, 0) | shadow_mode, RED);
    const gxs_frame *first = show(hw);
    ASSERT_COLOR(first->pixels[10][15], 63, 63, 63, 31);
    gxs_hw_render(hw, &again);
    ck_assert_mem_eq(&again, first, sizeof again);

    gxs_hw_vblank(hw);
    gxs_hw_render(hw, &again);
    ASSERT_COLOR(again.pixels[10][15], 63, 0, 0, 31);
}
