/* The window before anything is opened. */
#include "panels/panels.h"

void welcome(viewer_screen *screen, ui_rect area) {
    enum { WIDTH = 620, HEIGHT = 320, PADDING = 48, KIND_WIDTH = 116, TITLE_HEIGHT = 44 };
    static const char *const kinds[][2] = {
        {"Models", "nsbmd, imd, GOM, cell sprites, display lists"},
        {"With them", "textures, animations and an isd scene"},
        {"Archives", "NARC, compressed files, a whole ROM"},
        {"Recordings", "traces and frame dumps"},
    };
    ui_context *ui = &screen->ui;
    const viewer_state *viewer = screen->viewer;
    ui_fill(ui, area, UI_CANVAS);
    ui_rect card = ui_centered(area, WIDTH, HEIGHT);
    ui_box(ui, ui_inset(card, -1, -1), 2 * UI_RADIUS + 1, UI_RULE);
    ui_box(ui, card, 2 * UI_RADIUS, UI_PANEL);

    ui_rect column = ui_inset(card, PADDING, PADDING - UI_MARGIN);
    ui_text(ui, ui_cut_top(&column, TITLE_HEIGHT), UI_STYLE(UI_TITLE, UI_INK), "Drop files here");
    ui_text(ui, ui_cut_top(&column, UI_ROW), UI_STYLE(UI_PLAIN, UI_SOFT_INK),
            "They are drawn as a DS draws them, and reloaded when they change.");
    ui_cut_top(&column, UI_ROW);
    for (size_t i = 0; i < GXS_COUNT(kinds); i++) {
        ui_rect row = ui_cut_top(&column, UI_ROW + 2);
        ui_text(ui, ui_cut_left(&row, KIND_WIDTH), UI_STYLE(UI_BOLD, UI_INK), "%s", kinds[i][0]);
        ui_text(ui, row, UI_STYLE(UI_PLAIN, UI_SOFT_INK), "%s", kinds[i][1]);
    }
    ui_text(ui, ui_cut_bottom(&column, UI_ROW), UI_STYLE(UI_SMALL, UI_FAINT_INK), "Press ? for the keys");

    ui_rect under = {card.x, card.y + card.h + UI_ROW, card.w, area.h};
    ui_paragraph(ui, &under, UI_STYLE(UI_PLAIN, UI_DANGER), viewer->load_problem.text);
}
