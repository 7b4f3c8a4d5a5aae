/* Taking a view out of the window. */
#include "rig.h"

TEST(a_screenshot_is_the_picture_and_replaces_no_file) {
    open_rocket();
    write_test_text("rocket-001.png", "precious");
    press(UI_KEY_UP);
    click_text("Screenshot");
    ASSERT_SHOWS("Saved rocket-002.png");
    ck_assert(same_picture(read_picture("rocket-002.png"), picture_now()));
    ck_assert_str_eq((const char *)read_test_file("rocket-001.png").data, "precious");
}

TEST(a_saved_isd_repeats_the_view) {
    OPEN_VIEWER(sample("lighthouse/lighthouse.nsbmd", NULL));
    drag((ui_event){.at = on_picture(50, 50)}, 70, -20);
    type("+++eg");
    click_text("Save isd");
    ck_assert(
        same_picture(picture_now(), run_render("gxscope render lighthouse.nsbmd lighthouse-001.isd -o view.png")));
}

TEST(the_command_undoes_what_an_isd_set) {
    ck_assert(open_rocket()->scene.edge_marking);
    press('e');
    ck_assert_ptr_null(strstr(assert_render_agrees(), "isd"));
}

static const char *const spellings[][2] = {
    {"a b.nsbmd", " 'a b.nsbmd' "},        {"$(x).nsbmd", " '$(x).nsbmd' "},
    {"it's.nsbmd", " $'it\\x27s.nsbmd' "}, {"\033[2J.nsbmd", " $'\\x1b\\x5b2J.nsbmd' "},
    {"-x.nsbmd", " ./-x.nsbmd "},
};

TEST_EACH(the_command_is_safe_to_print_and_to_paste, GXS_COUNT(spellings)) {
    viewer_state *viewer = OPEN_VIEWER("--", sample("knot/knot.nsbmd", spellings[_i][0]));
    click_text("Copy command");
    ASSERT_CONTAINS(gxs_buffer_text(&viewer->copied), spellings[_i][1]);
}
