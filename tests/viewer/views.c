/* The views, on a frame that is simple enough to know by heart. */
#include "rig.h"

/* Two opaque squares: ID 1 over the top left three quarters of the screen each way, then, nearer, ID 2 over the
 * bottom right three quarters. So the two corners that are left are empty. */
static const char squares[] = "gxtrace 1\n"
                              "w16 0x04000354 0x7fff\n"
                              "w32 0x04000350 0x3f1f0000\n"
                              "VIEWPORT 0xbfff0000\n"
                              "COLOR 0x7fff\n"
                              "POLYGON_ATTR 0x011f00c0\n"
                              "BEGIN_VTXS 1\n"
                              "VTX_16 0x1000f000 0x0800\n"
                              "VTX_XY 0xf800f000\n"
                              "VTX_XY 0xf8000800\n"
                              "VTX_XY 0x10000800\n"
                              "POLYGON_ATTR 0x021f00c0\n"
                              "BEGIN_VTXS 1\n"
                              "VTX_16 0x0800f800 0x0000\n"
                              "VTX_XY 0xf000f800\n"
                              "VTX_XY 0xf0001000\n"
                              "VTX_XY 0x08001000\n"
                              "SWAP_BUFFERS 0\n"
                              "frame\n";

typedef enum { EMPTY, FAR, BOTH, NEAR } place;

static ui_color color_at(place where) {
    static const ui_point places[] = {[EMPTY] = {240, 10}, [FAR] = {20, 20}, [BOTH] = {100, 96}, [NEAR] = {230, 170}};
    const gxs_image *picture = &screen.viewer->output.picture;
    int scale = picture->width / GXS_SCREEN_WIDTH;
    return ui_color_of(picture->pixels[(places[where].y * picture->width + places[where].x) * scale]);
}

static viewer_state *open_squares(const char *view) {
    write_test_text("squares.gxt", squares);
    viewer_state *viewer = OPEN_VIEWER("squares.gxt");
    click_text(view);
    return viewer;
}

TEST(depth_is_lighter_where_nearer) {
    open_squares("Depth");
    ck_assert_uint_eq(color_at(NEAR), 0xFFFFFF);
    ck_assert_uint_eq(color_at(BOTH), 0xFFFFFF);
    ck_assert_uint_lt(color_at(FAR), 0x404040);
    ck_assert_uint_lt(color_at(EMPTY), color_at(FAR));
}

TEST(each_polygon_id_has_a_colour_of_its_own) {
    ck_assert_uint_eq(open_squares("Polygon ID")->output.polygon_ids, 1 << 1 | 1 << 2);
    ck_assert_uint_eq(color_at(FAR), ui_color_of(polygon_id_color(1)));
    ck_assert_uint_eq(color_at(BOTH), ui_color_of(polygon_id_color(2)));
    for (int id = 0; id < 64; id++) {
        for (int other = 0; other < id; other++) {
            ck_assert_uint_ne(ui_color_of(polygon_id_color(id)), ui_color_of(polygon_id_color(other)));
        }
    }
}

TEST(overdraw_counts_the_writes) {
    open_squares("Overdraw");
    ck_assert_uint_eq(color_at(EMPTY), ui_color_of(overdraw_color(0)));
    ck_assert_uint_eq(color_at(NEAR), ui_color_of(overdraw_color(1)));
    ck_assert_uint_eq(color_at(BOTH), ui_color_of(overdraw_color(2)));
}

TEST(the_wireframe_tells_seen_edges_from_hidden_ones) {
    const gxs_image *picture = &open_squares("Wireframe")->output.picture;
    ck_assert_int_eq(picture->width, 3 * GXS_SCREEN_WIDTH);
    const gxs_rgba *edge = picture->pixels + 3 * 192; /* the right side of the far square */
    const gxs_rgba *seen = edge + 3 * 20 * picture->width;
    const gxs_rgba *hidden = edge + 3 * 96 * picture->width;
    ck_assert_int_eq(seen->b, 255);
    ck_assert_int_lt(hidden->b, 128);
    ck_assert_uint_ne(ui_color_of(*hidden), ui_color_of(hidden[1]));
}

TEST(the_bar_of_a_line_is_as_long_as_its_load) {
    const viewer_output *output = &open_squares("Scanline load")->output;
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        const gxs_rgba *row = output->picture.pixels + y * GXS_SCREEN_WIDTH;
        uint32_t length = 0;
        while (row[length].g > row[length].r + 20) {
            length++;
        }
        ck_assert_uint_gt(length, 0);
        ck_assert_uint_eq(length, output->usage.timing.line_units[y] * 128 / GXS_SUSTAINED_LINE_UNITS);
    }
}

TEST(a_second_file_is_drawn_from_the_same_camera_with_the_same_animation) {
    OPEN_VIEWER(sample("knot/knot.nsbmd", NULL), sample("knot/knot.nsbca", NULL), "--frame", "40", NO_FRAMING,
                "--against", sample("knot/knot.imd", "other"));
    press(UI_KEY_LEFT);
    ASSERT_SHOWS("The same as other");
    const gxs_image *own = picture_now();
    sample("rocket/rocket.nsbmd", "other");
    pass_time(600);
    ASSERT_SHOWS("pixels differ from other");
    press('f');
    ck_assert_int_eq(count_differences(own, picture_now()), screen.viewer->output.differences);
    press('f');
    ck_assert(same_picture(own, picture_now()));
}

TEST(a_dropped_golden_of_any_whole_scale_is_flipped_against) {
    open_rocket();
    run_render("gxscope render rocket.nsbmd rocket.nsbca rocket.isd --scale 2 -o view.png");
    drop("view.png");
    ASSERT_SHOWS("The same as view.png");
    const gxs_image *golden = picture_now();
    type("...");
    ASSERT_SHOWS("pixels differ");
    ck_assert(same_picture(golden, picture_now()));
    click_text("Difference");
    ck_assert(!same_picture(golden, picture_now()));
    drop(sample("koi/textures/pad.png", NULL));
    ASSERT_SHOWS("a golden is 256 by 192");
}

TEST(a_golden_of_a_suite_brings_its_camera_and_its_frame) {
    const char *golden = source_path("tests/pictures/golden/rocket/back.30.png");
    sample("rocket/rocket.nsbva", NULL);
    open_rocket();
    drop("rocket.nsbva");
    drop(golden);
    ASSERT_SHOWS("30 / 120");
    ASSERT_SHOWS("The same as back.30.png");
    press(UI_KEY_LEFT);
    ASSERT_SHOWS("pixels differ");
    press('r');
    ASSERT_SHOWS("The same as back.30.png");
}
