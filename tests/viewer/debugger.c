/* The Debug panel. */
#include "rig.h"

#include <stdio.h>

static int position(void) {
    return gxs_debugger_position(screen.viewer->inspector.debugger);
}

TEST(it_opens_paused_at_the_end_with_the_finished_frame) {
    viewer_state *viewer = open_rocket();
    const gxs_image *finished = picture_now();
    press(' ');
    click_text("Debug");
    ck_assert(!viewer->playback.playing);
    ASSERT_SHOWS("SWAP_BUFFERS");
    ck_assert(same_picture(finished, picture_now()));
}

TEST(the_frame_so_far_is_what_the_text_debugger_saves) {
    OPEN_VIEWER(sample("debugging/house.gxt", NULL));
    press(UI_KEY_HOME);
    ck_assert_int_eq(position(), 0);
    type("kkknb");
    const char *words[] = {"debug", "house.gxt", NULL};
    ck_assert_int_eq(run_gxscope_with(words, "step 3 polygon\nsave so_far.png\n").status, 0);
    ck_assert(same_picture(read_picture("so_far.png"), picture_now()));
    click_text("State");
    ASSERT_SHOWS("matrices");
}

TEST(the_slider_moves_the_cursor_and_the_list_follows) {
    const viewer_inspector *inspector = &open_rocket()->inspector;
    click_text("Debug");
    ui_point above = middle_of("Polygon");
    click((ui_point){above.x, above.y + 30}, false);
    int middle = position();
    ck_assert(middle > 1 && middle < gxs_debugger_command_count(inspector->debugger) - 100);
    char number[16];
    snprintf(number, sizeof number, "%d", middle + 1);
    click_text(number);
    ck_assert_int_eq(position(), middle + 1);
    press(UI_KEY_LEFT);
    ck_assert_int_eq(position(), middle + 1);
}

TEST(a_click_gives_the_history_of_a_pixel_which_leads_to_the_command) {
    viewer_state *viewer = open_rocket();
    gxs_polygon owner = *gxs_pixel_map_owner(viewer_pixel_map(viewer), 128, 96);
    click(on_picture(128, 96), false);
    ASSERT_SHOWS("Rear plane");
    ASSERT_SHOWS(gxs_color_text(viewer->output.frame.pixels[96][128]).text);
    gxs_debugger *debugger = viewer->inspector.debugger;
    int number = gxs_debugger_polygon_number(debugger, &owner);
    char link[32];
    snprintf(link, sizeof link, "go to %d", gxs_debugger_polygon(debugger, number)->command);
    click_text(link);
    ck_assert_int_eq(gxs_debugger_command(debugger, position())->polygon, number);
}

TEST(a_row_of_a_matrix_fits_the_panel) {
    OPEN_VIEWER(sample("debugging/house.gxt", NULL));
    click_text("Debug");
    click_text("State");
    ck_assert_str_eq(ui_item_text(&screen.ui, find_text("1.8086")), "       1.8086          0          0          0");
}
