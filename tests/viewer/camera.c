/* The camera and the clock, by mouse and keys. */
#include "rig.h"

#include "gxscope/fixed.h"

#include <math.h>

static viewer_state *open_from_the_front(void) {
    return OPEN_VIEWER(sample("knot/knot.nsbmd", NULL), "--eye", "0,0,10", "--target", "0,0,0");
}

static void assert_at(const gxs_fx32 point[3], double x, double y, double z) {
    ck_assert_double_eq_tol(gxs_fx_to_double(point[0]), x, 0.02);
    ck_assert_double_eq_tol(gxs_fx_to_double(point[1]), y, 0.02);
    ck_assert_double_eq_tol(gxs_fx_to_double(point[2]), z, 0.02);
}

TEST(it_opens_on_what_render_draws) {
    OPEN_VIEWER(sample("penguin/penguin.nsbmd", NULL));
    ck_assert(same_picture(picture_now(), run_render("gxscope render penguin.nsbmd -o view.png")));
}

TEST(a_drag_turns_the_model_with_the_pointer_and_stops_short_of_the_pole) {
    const gxs_camera *camera = &open_from_the_front()->scene.camera;
    drag((ui_event){.at = on_picture(50, 50)}, 225, 0);
    assert_at(camera->eye, -10, 0, 0);
    drag((ui_event){.at = on_picture(50, 50)}, 0, 400);
    assert_at(camera->eye, -0.175, 10, 0);
    assert_at(camera->target, 0, 0, 0);
    ck_assert_int_eq(screen.viewer->panel, PANEL_FILES);
    assert_render_agrees();
}

TEST_EACH(a_pan_keeps_the_target_under_the_pointer, 2) {
    const gxs_camera *camera = &open_from_the_front()->scene.camera;
    double half_height = 10 * tan(15 * M_PI / 180);
    drag((ui_event){.at = on_picture(50, 50), .shift = _i, .other_button = !_i}, screen_picture(&screen).h / 2, 0);
    assert_at(camera->target, -half_height, 0, 0);
    assert_at(camera->eye, -half_height, 0, 10);
}

TEST(the_wheel_zooms_only_over_the_picture_and_never_reaches_the_target) {
    const gxs_camera *camera = &open_from_the_front()->scene.camera;
    send_event((ui_event){.kind = UI_MOVE, .at = middle_of("knot")});
    send_event((ui_event){.kind = UI_WHEEL, .notches = 1});
    assert_at(camera->eye, 0, 0, 10);
    send_event((ui_event){.kind = UI_MOVE, .at = on_picture(9, 9)});
    send_event((ui_event){.kind = UI_WHEEL, .notches = 1});
    assert_at(camera->eye, 0, 0, 10 / 1.15);
    send_event((ui_event){.kind = UI_WHEEL, .notches = 500});
    ck_assert_int_gt(camera->eye[2], 0);
    assert_render_agrees();
}

TEST(keys_look_along_each_axis_from_both_sides) {
    const gxs_camera *camera = &open_from_the_front()->scene.camera;
    type("x");
    assert_at(camera->eye, 10, 0, 0);
    type("X");
    assert_at(camera->eye, -10, 0, 0);
    type("y");
    press(UI_KEY_DOWN);
    assert_at(camera->eye, 0, 10 * cos(7.5 * M_PI / 180), 10 * sin(7.5 * M_PI / 180));
}

TEST(every_camera_key_moves_the_picture_and_reset_brings_it_back) {
    static const uint32_t keys[] = {UI_KEY_LEFT, UI_KEY_UP, UI_KEY_SHIFTED | UI_KEY_RIGHT, '+', 'o', '-', 'z'};
    OPEN_VIEWER(sample("knot/knot.nsbmd", NULL));
    const gxs_image *home = picture_now();
    for (size_t i = 0; i < GXS_COUNT(keys); i++) {
        const gxs_image *before = picture_now();
        press(keys[i]);
        ck_assert_msg(!same_picture(before, picture_now()), "key %zu does nothing", i);
    }
    ASSERT_CONTAINS(assert_render_agrees(), "--projection ortho");
    click_text("Reset view");
    ck_assert(same_picture(home, picture_now()));
}

TEST(a_trace_keeps_its_own_camera_and_says_so) {
    OPEN_VIEWER(sample("triangle.gxt", NULL));
    press(UI_KEY_LEFT);
    ASSERT_SHOWS("A trace brings its own camera");
    ck_assert_str_eq(assert_render_agrees(), "gxscope render triangle.gxt -o view.png");
}

TEST(an_animation_plays_at_the_rate_of_the_console_and_skips_frames_to_keep_it) {
    viewer_state *viewer = OPEN_VIEWER(sample("rocket/rocket.nsbmd", NULL), sample("rocket/rocket.nsbca", NULL));
    ck_assert_int_eq(pass_time(100), 5);
    ck_assert_int_eq(playback_frame(&viewer->playback), 5);
    viewer_tick(viewer, 100000 * MILLISECOND);
    ck_assert_int_eq(playback_frame(&viewer->playback), 5982 % 120);
}

TEST(it_idles_when_nothing_moves) {
    open_rocket();
    ck_assert_int_eq(pass_time(10000), 0);
    press(' ');
    ck_assert_int_gt(pass_time(50), 0);
    press(' ');
    ck_assert_int_eq(pass_time(10000), 0);
}

TEST(stepping_and_scrubbing_pause_at_a_frame) {
    viewer_state *viewer = open_rocket();
    type(" ,");
    ck_assert(!viewer->playback.playing);
    ASSERT_CONTAINS(assert_render_agrees(), "--frame 119 ");
    type(".. ");
    ui_point counter = middle_of("1 / 120");
    drag((ui_event){.at = {counter.x - 200, counter.y}}, -600, -300);
    ck_assert(!viewer->playback.playing);
    ASSERT_SHOWS("0 / 120");
}
