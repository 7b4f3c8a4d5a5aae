/* Text, widgets and the painter, apart from the viewer. */
#include "rig.h"

#include "ui/paint.h"

enum { SIZE = 64 };

static ui_context *begin(ui_event event) {
    screen.ui.font = box_font();
    ui_begin(&screen.ui, (ui_rect){0, 0, 1000, 1000}, &event);
    return &screen.ui;
}

static const char *text_number(size_t index) {
    return ui_item_text(&screen.ui, ui_item_at(&screen.ui, index));
}

TEST(text_is_escaped_and_shortened_between_characters) {
    ui_context *ui = begin((ui_event){0});
    ui_rect room = {0, 0, 6 * GLYPH_WIDTH, UI_LINE};
    ui_text(ui, room, UI_STYLE(UI_PLAIN, UI_INK), "%s", "a\033b");
    ui_text(ui, room, UI_STYLE(UI_PLAIN, UI_INK), "%s", "モデルの名前です");
    ui_path(ui, room, UI_STYLE(UI_PLAIN, UI_INK), "folder/a.imd");
    ck_assert_str_eq(text_number(0), "a\\x1bb");
    ck_assert_str_eq(text_number(1), "モデルの名…");
    ck_assert_str_eq(text_number(2), "…a.imd");
}

static const char *const names[][2] = {
    {"\x93\xb7\x91\xcc", "胴体"},
    {"図.imd: material \"胴体\"", "図.imd: material \"胴体\""},
    {"\"\x83|\x83\\\", \"\x1b\"", "\"ポソ\", \"\\x1b\""},
    {"cut short \x93", "cut short \\x93"},
};

TEST_EACH(shift_jis_is_made_legible, GXS_COUNT(names)) {
    char legible[UI_TEXT_SIZE];
    ui_make_legible(legible, names[_i][0], strlen(names[_i][0]));
    ck_assert_str_eq(legible, names[_i][1]);
}

TEST(a_paragraph_wraps_at_spaces_or_else_anywhere) {
    static const char *const rows[] = {"one two, a b", "c d e f g", "abcdefghijkl", "mn"};
    ui_rect column = {0, 0, 12 * GLYPH_WIDTH, 1000};
    ui_paragraph(begin((ui_event){0}), &column, UI_STYLE(UI_PLAIN, UI_INK), "one two, a b c d e f g\nabcdefghijklmn");
    for (size_t i = 0; i < GXS_COUNT(rows); i++) {
        ck_assert_str_eq(text_number(i), rows[i]);
    }
    ck_assert_int_eq(column.y, GXS_COUNT(rows) * UI_LINE);
}

TEST(a_report_wraps_at_clauses_and_hangs) {
    ui_rect column = {0, 0, 12 * GLYPH_WIDTH, 1000};
    ui_paragraph(begin((ui_event){0}), &column, UI_STYLE(UI_MONO, UI_INK), "one two, a b c d");
    ck_assert_str_eq(text_number(0), "one two,");
    ck_assert_str_eq(text_number(1), "a b c d");
    ck_assert_int_gt(ui_item_at(&screen.ui, 1)->rect.x, 0);
}

TEST(a_slider_follows_only_a_press_that_began_on_it) {
    ui_rect place = {100, 100, 112, 20};
    int value = 3;
    ck_assert(!ui_slider(begin((ui_event){.kind = UI_PRESS, .at = {150, 50}}), place, UI_INK, 0, 10, &value));
    ck_assert(!ui_slider(begin((ui_event){.kind = UI_MOVE, .at = {156, 110}}), place, UI_INK, 0, 10, &value));
    ck_assert(ui_slider(begin((ui_event){.kind = UI_PRESS, .at = {156, 110}}), place, UI_INK, 0, 10, &value));
    ck_assert_int_eq(value, 5);
    ck_assert(ui_slider(begin((ui_event){.kind = UI_MOVE, .at = {900, 900}}), place, UI_INK, 0, 10, &value));
    ck_assert_int_eq(value, 10);
    begin((ui_event){.kind = UI_RELEASE, .at = {900, 900}});
    ck_assert(!ui_slider(begin((ui_event){.kind = UI_MOVE, .at = {100, 110}}), place, UI_INK, 0, 10, &value));
}

/* Returns the row that was pressed, of a hundred, or -1. */
static int list_pass(ui_scroll *scroll, ui_event event) {
    ui_context *ui = begin(event);
    ui_rect column = ui_scroll_begin(ui, (ui_rect){0, 0, 200, 100}, scroll);
    int pressed = -1;
    for (int i = 0; i < 100; i++) {
        pressed = ui_row(ui, ui_cut_top(&column, 10), false) ? i : pressed;
    }
    ui_scroll_end(ui, column, scroll);
    return pressed;
}

TEST(a_list_scrolls_within_its_length_and_its_hidden_rows_take_no_clicks) {
    ui_scroll scroll = {0};
    ck_assert_int_eq(list_pass(&scroll, (ui_event){.kind = UI_PRESS, .at = {50, 150}}), -1);
    ck_assert_int_eq(list_pass(&scroll, (ui_event){.kind = UI_PRESS, .at = {50, 85}}), 8);
    list_pass(&scroll, (ui_event){.kind = UI_WHEEL, .notches = -1000});
    ck_assert_int_eq(list_pass(&scroll, (ui_event){.kind = UI_PRESS, .at = {50, 85}}), 99);
    list_pass(&scroll, (ui_event){.kind = UI_PRESS, .at = {195, 3}});
    ck_assert_int_eq(scroll.offset, 0);
}

TEST(an_image_is_painted_with_sharp_pixels_and_within_its_clip) {
    static uint32_t pixels[SIZE][SIZE];
    gxs_rgba texels[] = {{1, 2, 3, 255}, {4, 5, 6, 255}, {7, 8, 9, 255}, {255, 255, 255, 0}};
    gxs_image image = {2, 2, texels};
    ui_context *ui = begin((ui_event){0});
    ui_box(ui, (ui_rect){20, 20, 500, 500}, 8, (ui_color)0xFFFFFF);
    ui->clip = (ui_rect){0, 0, 8, 8};
    ui_image(ui, (ui_rect){-1, -1, 10, 10}, &image);
    ui_paint(ui, &(ui_surface){pixels[0], SIZE, SIZE, SIZE});
    ck_assert_uint_eq(pixels[3][3], 0x010203);
    ck_assert_uint_eq(pixels[3][4], 0x040506);
    ck_assert_uint_eq(pixels[4][3], 0x070809);
    ck_assert(pixels[4][4] != 0 && pixels[4][4] != 0xFFFFFF);
    ck_assert_uint_eq(pixels[8][3] | pixels[3][8] | pixels[20][20], 0);
    ck_assert_uint_eq(pixels[SIZE - 1][SIZE - 1], 0xFFFFFF);
}
