/* Following files as they change, and taking those that are dropped. */
#include "rig.h"

#include "container/fixtures.h"

#include <stdio.h>
#include <stdlib.h>

enum { RELOAD_TIME = 600 };

TEST(a_changed_file_is_reloaded_with_the_view_kept) {
    viewer_state *viewer = OPEN_VIEWER(sample("knot/knot.nsbmd", "model.nsbmd"));
    press(UI_KEY_LEFT);
    type("a");
    gxs_camera before = viewer->scene.camera;
    sample("rocket/rocket.nsbmd", "model.nsbmd");
    pass_time(RELOAD_TIME);
    ASSERT_SHOWS("rocket");
    ck_assert_mem_eq(viewer->scene.camera.eye, before.eye, sizeof before.eye);
    ck_assert_mem_eq(viewer->scene.camera.target, before.target, sizeof before.target);
    ASSERT_CONTAINS(assert_render_agrees(), "--antialias off");
}

TEST_EACH(a_broken_file_shows_its_error_and_keeps_the_last_good_model, 4) {
    viewer_state *viewer = open_rocket();
    const gxs_image *good = picture_now();
    gxs_bytes file = read_test_file("rocket.nsbmd");
    uint32_t sbc = gxs_stage_instance(document_stage(&viewer->document), 0)->actor.model->sbc_offset;
    const gxs_bytes broken[] = {cut_bytes(file, 0), cut_bytes(file, file.size / 3), with_u32(file, sbc, 0x1F1F1F1F)};
    if (_i < 3) {
        save("rocket.nsbmd", broken[_i]);
    } else {
        remove("rocket.nsbmd");
    }
    pass_time(RELOAD_TIME);
    ASSERT_SHOWS("Showing the last good version");
    ASSERT_SHOWS("rocket.nsbmd: ");
    ck_assert(same_picture(good, picture_now()));
    ck_assert_int_eq(pass_time(5000), 0);

    save("rocket.nsbmd", file);
    pass_time(RELOAD_TIME);
    ck_assert_ptr_null(viewer_problem(viewer));
}

TEST(a_file_is_not_read_while_it_is_still_growing) {
    viewer_state *viewer = open_rocket();
    gxs_bytes file = read_test_file("rocket.nsbmd");
    for (size_t size = 0; size < 20; size++) {
        save("rocket.nsbmd", cut_bytes(file, size));
        pass_time(50);
        ck_assert_ptr_null(viewer_problem(viewer));
    }
}

TEST(textures_that_were_found_nearby_are_watched_too) {
    save("box.nsbmd", make_model("wood", "wood_pl"));
    save("box.nsbtx", make_textures("wood"));
    OPEN_VIEWER("box.nsbmd");
    const gxs_image *textured = picture_now();
    write_test_text("box.nsbtx", "BTX0");
    pass_time(RELOAD_TIME);
    ck_assert(!same_picture(textured, picture_now()));
    save("box.nsbtx", make_textures("wood"));
    pass_time(RELOAD_TIME);
    ck_assert(same_picture(textured, picture_now()));
}

TEST(a_changed_scene_file_takes_effect) {
    open_rocket();
    sample("knot/knot.isd", "rocket.isd");
    pass_time(RELOAD_TIME);
    ck_assert(
        same_picture(picture_now(), run_render("gxscope render rocket.nsbmd rocket.nsbca rocket.isd -o view.png")));
}

TEST(a_dropped_model_replaces_and_a_dropped_animation_joins) {
    viewer_state *viewer = open_rocket();
    drop(sample("knot/knot.nsbmd", NULL));
    ck_assert(same_picture(picture_now(), run_render("gxscope render knot.nsbmd -o view.png")));
    drop(sample("knot/knot.isd", NULL));
    drop(sample("knot/knot.nsbca", NULL));
    ck_assert(viewer->playback.playing);
    ck_assert_int_eq(viewer->playback.frame_count, 180);
    pass_time(100);
    assert_render_agrees();
}

TEST(a_dropped_animation_takes_over_from_one_of_its_kind) {
    open_rocket();
    drop(sample("rocket/rocket.ica", "other.ica"));
    const gxs_actor *actor = &gxs_stage_instance(document_stage(&screen.viewer->document), 0)->actor;
    ck_assert_int_eq(actor->clip_count, 1);
    ck_assert_str_eq(actor->clips[0].animation->name.text, "other");
}

TEST(a_bad_drop_changes_nothing) {
    open_rocket();
    const gxs_image *before = picture_now();
    write_test_text("notes.txt", "not a model");
    drop("notes.txt");
    ASSERT_SHOWS("notes.txt: offset 0x0: not a format");
    ck_assert(same_picture(before, picture_now()));
}

TEST(an_empty_window_waits_for_a_drop_and_gives_it_the_options) {
    OPEN_VIEWER("--accuracy", "melonds", "--antialias", "off");
    type("c2f/jr ");
    click(on_picture(128, 96), false);
    ck_assert_int_eq(pass_time(1000), 0);
    ASSERT_SHOWS("Drop files here");
    write_test_text("notes.txt", "not a model");
    drop("notes.txt");
    ASSERT_SHOWS("notes.txt: offset 0x0: not a format");
    drop(sample("knot/knot.nsbmd", NULL));
    ck_assert_ptr_null(find_text("notes.txt"));
    ASSERT_CONTAINS(assert_render_agrees(), "--antialias off --accuracy melonds");
}

TEST(a_long_path_leaves_room_for_the_cause_of_an_error) {
    char name[250] = {0};
    memset(name, 'n', sizeof name - 1);
    OPEN_VIEWER(sample("triangle.gxt", name));
    screen_resize(&screen, LEAST_SCREEN_WIDTH, LEAST_SCREEN_HEIGHT);
    write_test_text(name, "gxtrace 1\nWOBBLE\n");
    pass_time(RELOAD_TIME);
    const ui_item *cause = find_text("WOBBLE");
    ck_assert_ptr_nonnull(cause);
    ck_assert_int_lt(cause->rect.y, find_text("accuracy")->rect.y - UI_GAP);
}

TEST(without_a_display_it_points_to_render) {
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    unsetenv("SDL_VIDEODRIVER");
    program_result result = RUN_GXSCOPE("view", sample("knot/knot.nsbmd", NULL));
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.err, "'gxscope render");
    ck_assert_str_eq(strchr(result.err, '\n'), "\n");
}
