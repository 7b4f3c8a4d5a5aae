#include "fixtures.h"

static void assert_in_view(outline o) {
    ck_assert_msg(o.left > 4 && o.top > 4 && o.right < 251 && o.bottom < 187 && o.right >= o.left, "%d,%d to %d,%d",
                  o.left, o.top, o.right, o.bottom);
}

static const double scales[] = {0.004, 0.1, 1, 700, 4000};

TEST_EACH(a_model_of_any_size_fills_the_picture, GXS_COUNT(scales)) {
    write_square("a", (square){.scale = scales[_i]});
    rig *r = OPEN_RIG(NULL, "a");
    outline o = draw_rig(r, 0);
    assert_in_view(o);
    ck_assert_int_ge(o.bottom - o.top, 160);
    close_rig(r);
}

TEST_EACH(a_small_model_far_from_the_origin_is_in_view, 2) {
    write_square("a", (square){0});
    gxs_operand_transform far_off = {0, gxs_transform_identity()};
    far_off.transform.position[0] = 10000 * GXS_FX_ONE;
    gxs_stage_options options = {.transforms = &far_off, .transform_count = 1, .framing = _i ? GXS_FRAMING_ORBIT : 0};
    rig *r = OPEN_RIG(&options, "a");
    outline o = draw_rig(r, 0);
    assert_in_view(o);
    ck_assert_int_ge(o.bottom - o.top, 100);
    close_rig(r);
}

TEST(an_orthographic_view_is_sized_too) {
    write_square("a", (square){0});
    gxs_scene scene = gxs_scene_default();
    scene.camera.orthographic = true;
    rig *r = OPEN_RIG(&(gxs_stage_options){.scene = &scene}, "a");
    outline o = draw_rig(r, 0);
    assert_in_view(o);
    ck_assert_int_ge(o.bottom - o.top, 160);
    close_rig(r);
}

TEST(the_camera_holds_still_and_keeps_a_whole_animation_in_view) {
    write_square("a", (square){0});
    write_moves("moves");
    rig *r = OPEN_RIG(NULL, "a", "moves");
    ck_assert_int_eq(gxs_stage_frame_count(r->stage), 8);
    outline first = draw_rig(r, 0);
    outline last = draw_rig(r, 7);
    assert_in_view(first);
    assert_in_view(last);
    ck_assert(first.left < 20 && last.right > 235 && first.right < last.left);
    close_rig(r);
}

TEST(an_orbit_keeps_it_in_view_all_the_way_round) {
    rig *r = OPEN_RIG(&(gxs_stage_options){.framing = GXS_FRAMING_ORBIT}, MADE("scale-standard.nsbmd"));
    gxs_scene scene = *gxs_stage_scene(r->stage);
    for (int i = 0; i < 8; i++) {
        gxs_camera_orbit(&scene.camera, 45);
        ck_assert(gxs_stage_set_scene(r->stage, &scene, 0, NULL));
        assert_in_view(draw_rig(r, 0));
    }
    close_rig(r);
}

TEST(a_model_that_faces_away_is_seen_from_its_front) {
    write_square("a", (square){.reversed = true});
    rig *r = OPEN_RIG(NULL, "a");
    assert_in_view(draw_rig(r, 0));
    ck_assert_int_lt(gxs_stage_scene(r->stage)->camera.eye[2], 0);
    ck_assert(!gxs_stage_asked_scene(r->stage)->camera.has_eye);
    ck_assert(gxs_stage_set_scene(r->stage, gxs_stage_asked_scene(r->stage), GXS_FRAMING_KEEP_SIDE, NULL));
    ck_assert_int_gt(gxs_stage_scene(r->stage)->camera.eye[2], 0);
    close_rig(r);
}

TEST(polygons_that_are_culled_take_no_room) {
    write_square("a", (square){0});
    write_square("wall", (square){.scale = 3, .reversed = true});
    gxs_stage_options options = {.framing = GXS_FRAMING_KEEP_SIDE};
    rig *r = OPEN_RIG(&options, "a", "wall");
    outline o = draw_rig(r, 0);
    assert_in_view(o);
    ck_assert_int_ge(o.bottom - o.top, 160);
    close_rig(r);
}

TEST(what_is_given_is_kept) {
    write_square("a", (square){0});
    ASSERT_CONTAINS(RENDER("a", "--eye", "0,0,9", "--print-view").out, "--eye 0,0,9 --target 0,0,0 --near");
    ASSERT_CONTAINS(RENDER("a", "--target", "1,1,0", "--far", "99", "--print-view").out, "--target 1,1,0");
    ck_assert_int_eq(center_of(RENDER("a", "--eye", "0,0,9").image).r, 255);
}

TEST(the_printed_options_repeat_the_view) {
    rendering framed = RENDER(MADE("bb.nsbmd"), "--print-view", "--background", "red");
    uint64_t expected = fingerprint(framed.image);
    char *options = (char *)framed.out;
    options[strcspn(options, "\n")] = 0;
    const char *words[24] = {MADE("bb.nsbmd")};
    ck_assert_int_eq(split_words(options, ' ', words, 1), 11);
    ck_assert(fingerprint(render_with(words).image) == expected);
}
