/* Picking among the models and animations of what was opened. */
#include "rig.h"

#include "container/fixtures.h"

static gxs_bytes sample_bytes(const char *path) {
    return read_test_file(sample(path, "scratch"));
}

static viewer_state *open_rom(void) {
    gxs_bytes actors = make_narc(FILES({NULL, sample_bytes("rocket/rocket.nsbmd")},
                                       {NULL, pack_lz(0x10, sample_bytes("rocket/rocket.nsbca"))},
                                       {NULL, sample_bytes("rocket/rocket.nsbva")}));
    save("game.nds", make_rom(FILES({"knot.nsbmd", sample_bytes("knot/knot.nsbmd")},
                                    {"knot.nsbca", sample_bytes("knot/knot.nsbca")}, {"data/actors.narc", actors})));
    return OPEN_VIEWER("game.nds", NO_FRAMING);
}

static const gxs_instance *shown(int index) {
    return gxs_stage_instance(document_stage(&screen.viewer->document), index);
}

TEST(a_model_is_picked_out_of_a_rom_with_the_animations_that_fit_it) {
    viewer_state *viewer = open_rom();
    ASSERT_SHOWS("Models (2)");
    ASSERT_SHOWS("Animations (1)");
    click_text("rocket");
    ASSERT_SHOWS("Animations (2)");
    ck_assert_int_eq(RUN_GXSCOPE("render", "game.nds", "--model", "rocket", NO_FRAMING, "-o", "view.png").status, 0);
    ck_assert(same_picture(picture_now(), read_picture("view.png")));
    click_text("joint");
    click_text("visibility");
    ck_assert_int_eq(shown(0)->actor.clip_count, 2);
    ck_assert(viewer->playback.playing);
    pass_time(100);
    ASSERT_CONTAINS(assert_render_agrees(), "'game.nds#data/actors.narc#0'");
    click_text("joint");
    ck_assert_int_eq(shown(0)->actor.clip_count, 1);
    ck_assert_int_eq(shown(0)->actor.clips[0].animation->kind, GXS_G3D_VISIBILITY);
}

TEST(keys_go_round_the_models_and_the_animations) {
    open_rom();
    press(UI_KEY_PAGE_UP);
    ck_assert_str_eq(shown(0)->name, "rocket");
    type("]]");
    ck_assert_int_eq(shown(0)->actor.clip_count, 1);
    ck_assert_int_eq(shown(0)->actor.clips[0].animation->kind, GXS_G3D_VISIBILITY);
    press(UI_KEY_PAGE_DOWN);
    ck_assert_str_eq(shown(0)->name, "knot");
    ck_assert_int_eq(shown(0)->actor.clip_count, 0);
}

TEST(a_pick_outlasts_a_reload) {
    open_rom();
    click_text("rocket");
    click_text("joint");
    press(UI_KEY_F5);
    ASSERT_SHOWS("Reloaded");
    ck_assert_str_eq(shown(0)->name, "rocket");
    ck_assert_int_eq(shown(0)->actor.clip_count, 1);
}

TEST(the_filter_takes_the_keys_until_it_is_left) {
    viewer_state *viewer = open_rom();
    type("/ROCKs");
    ASSERT_SHOWS("Models (0)");
    ck_assert(!test_file_exists("knot-001.png"));
    press(UI_KEY_BACKSPACE);
    ASSERT_SHOWS("Models (1)");
    press(UI_KEY_ESCAPE);
    ASSERT_SHOWS("Models (2)");
    type("2");
    ck_assert_int_eq(viewer->view, VIEW_DEPTH);
}

TEST(each_model_keeps_its_own_options_and_one_always_stays) {
    OPEN_VIEWER(sample("knot/knot.nsbmd", NULL), sample("rocket/rocket.nsbmd", NULL), "--at", "3,0,0");
    const gxs_image *both = picture_now();
    click_text("knot");
    ck_assert_ptr_null(shown(1));
    ck_assert_int_eq(shown(0)->transform.position[0], 0);
    click(middle_of("knot"), true);
    ASSERT_SHOWS("nothing to draw");
    click(middle_of("rocket"), true);
    ck_assert(same_picture(both, picture_now()));
    ASSERT_CONTAINS(assert_render_agrees(), "rocket.nsbmd --at 3,0,0");
}

TEST(joint_animations_take_turns_or_blend) {
    OPEN_VIEWER(sample("knot/knot.nsbmd", NULL), sample("knot/knot.ica", "spin.ica"),
                sample("knot/knot.ica", "turn.ica"), "--anim", "spin", NO_FRAMING);
    click_text("turn");
    ck_assert_int_eq(shown(0)->actor.clip_count, 1);
    ck_assert_str_eq(shown(0)->actor.clips[0].animation->name.text, "turn");
    click(middle_of("spin"), true);
    ck_assert_int_eq(shown(0)->actor.clip_count, 2);
    assert_render_agrees();
}

TEST(the_streams_of_a_sprite_can_be_switched_off) {
    viewer_state *viewer =
        OPEN_VIEWER(source_path("roms/sprite/submarine.spa"), source_path("roms/sprite/submarine.csa"), "--frame", "0");
    int before = 0;
    int after = 0;
    const viewer_catalog *catalog = &viewer->document.catalog;
    for (int i = 0; i < catalog->count; i++) {
        before += catalog->entries[i].chosen;
    }
    click_text("motion");
    for (int i = 0; i < catalog->count; i++) {
        after += catalog->entries[i].chosen;
    }
    ck_assert_int_eq(before, catalog->count);
    ck_assert_int_eq(after, before - 1);
}

TEST(the_animations_beside_a_model_or_with_its_name_come_before_others_that_fit) {
    gxs_bytes spin = sample_bytes("knot/knot.nsbca");
    sample("knot/knot.ica", "other.ica");
    ck_assert_int_eq(RUN_GXSCOPE("convert", "other.ica", "-o", "other.nsbca").status, 0);
    gxs_bytes other = read_test_file("other.nsbca");
    gxs_bytes actor = make_narc(FILES({NULL, sample_bytes("knot/knot.nsbmd")}, {NULL, other}));
    save("game.nds", make_rom(FILES({"far", other}, {"near", actor}, {"named", spin})));
    OPEN_VIEWER("game.nds");
    ck_assert_int_lt(middle_of("#named").y, middle_of("#near#1").y);
    ck_assert_int_lt(middle_of("#near#1").y, middle_of("#far").y);
}

TEST(a_japanese_name_is_shown_and_found_as_such) {
    OPEN_VIEWER(sample("knot/knot.imd", "結び目.imd"));
    press('/');
    press(0x3073); /* び */
    ck_assert_ptr_null(find_text("\\x"));
    middle_of("結び目");
    press(0x76EE); /* 目 */
    press(0x76EE);
    ASSERT_SHOWS("None has that name");
    press(UI_KEY_BACKSPACE);
    ck_assert_str_eq(screen.filter.text, "び目");
    ASSERT_SHOWS("Models (1)");
    click_text("Screenshot");
    ASSERT_SHOWS("Saved 結び目-001.png");
}
