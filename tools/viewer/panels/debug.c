/* The Debug panel: a cursor through the frame's commands, and what the debugger says there. */
#include "panels/panels.h"

enum { COMMAND_HEIGHT = 18, CONTROLS_HEIGHT = 68, PAGES_HEIGHT = 38, STEP_HEIGHT = 38 };

static void cursor_moved(viewer_screen *screen) {
    viewer_touch(screen->viewer, STALE_PICTURE);
    screen->reveals = true;
}

void step_debugger(viewer_screen *screen, gxs_step_unit unit, int count) {
    viewer_state *viewer = screen->viewer;
    if (viewer->panel != PANEL_DEBUG) {
        viewer_show_panel(viewer, PANEL_DEBUG);
        viewer_refresh(viewer);
    }
    if (viewer->inspector.debugger) {
        gxs_debugger_step(viewer->inspector.debugger, unit, count);
        cursor_moved(screen);
    }
}

static void controls(viewer_screen *screen, ui_rect area, gxs_debugger *debugger) {
    enum { BUTTON = 24 };
    static const struct {
        const char *name;
        gxs_step_unit unit;
    } units[] = {{"Command", GXS_STEP_COMMAND}, {"Polygon", GXS_STEP_POLYGON}, {"Shape", GXS_STEP_SHAPE}};
    ui_context *ui = &screen->ui;
    ui_rect buttons = ui_cut_top(&area, UI_ROW);
    for (int i = 0, count = GXS_COUNT(units); i < count; i++) {
        ui_rect group = ui_cut_left(&buttons, (buttons.w + UI_MARGIN) / (count - i) - UI_MARGIN);
        ui_cut_left(&buttons, UI_MARGIN);
        ui_box(ui, group, UI_RADIUS, UI_WELL);
        int step = ui_icon_button(ui, ui_cut_right(&group, BUTTON), UI_ICON_FORWARD);
        step -= ui_icon_button(ui, ui_cut_left(&group, BUTTON), UI_ICON_BACK);
        ui_text(ui, group, (ui_style){UI_SMALL, UI_INK, UI_CENTER}, "%s", units[i].name);
        if (step) {
            step_debugger(screen, units[i].unit, step);
        }
    }
    ui_cut_top(&area, UI_GAP);
    int position = gxs_debugger_position(debugger);
    int count = gxs_debugger_command_count(debugger);
    int counter_width = 2 * ui_text_width(ui, UI_SMALL, grouped((uint64_t)count).text) + 2 * UI_MARGIN;
    ui_text(ui, ui_cut_right(&area, counter_width), (ui_style){UI_SMALL, UI_SOFT_INK, UI_RIGHT}, "%s / %s",
            grouped((uint64_t)position).text, grouped((uint64_t)count).text);
    if (ui_slider(ui, area, UI_ACCENT, 0, count, &position)) {
        gxs_debugger_seek(debugger, position);
        cursor_moved(screen);
    }
}

/* ---- The commands */

static ui_color command_color(const gxs_debugger *debugger, const gxs_debug_command *command) {
    const gxs_debug_polygon *polygon = gxs_debugger_polygon(debugger, command->polygon);
    if (command->has_fault) {
        return UI_DANGER;
    }
    if (polygon) {
        return polygon->event.stored ? UI_GOOD : UI_WARNING;
    }
    return UI_INK;
}

static void command_row(viewer_screen *screen, ui_rect row, gxs_debugger *debugger, int number) {
    enum { NUMBER_WIDTH = 44, NAME_WIDTH = 112 };
    ui_context *ui = &screen->ui;
    const gxs_debug_command *command = gxs_debugger_command(debugger, number);
    bool is_done = number <= gxs_debugger_position(debugger);
    if (ui_row(ui, row, number == gxs_debugger_position(debugger))) {
        gxs_debugger_seek(debugger, number);
        viewer_touch(screen->viewer, STALE_PICTURE);
    }
    gxs_decoded decoded;
    gxs_buffer fields = {0};
    gxs_decode_command(command->opcode, command->params, &decoded);
    gxs_describe_fields(&fields, &decoded);
    ui_text(ui, ui_cut_left(&row, NUMBER_WIDTH), (ui_style){UI_MONO, is_done ? UI_SOFT_INK : UI_FAINT_INK, UI_RIGHT},
            "%d", number);
    row = ui_inset(row, UI_GAP + 2, 0);
    ui_text(ui, ui_cut_left(&row, NAME_WIDTH), UI_STYLE(UI_MONO, command_color(debugger, command)), "%s", decoded.name);
    ui_text(ui, row, UI_STYLE(UI_MONO, is_done ? UI_SOFT_INK : UI_FAINT_INK), "%s", gxs_buffer_text(&fields));
    gxs_buffer_free(&fields);
}

static void command_list(viewer_screen *screen, ui_rect area, gxs_debugger *debugger) {
    ui_context *ui = &screen->ui;
    ui_scroll *scroll = &screen->scrolls[PANEL_DEBUG];
    int count = gxs_debugger_command_count(debugger);
    ui_fill(ui, area, UI_WELL);
    ui_rect column = ui_scroll_begin(ui, area, scroll);
    ui_rect all = ui_cut_top(&column, count * COMMAND_HEIGHT);
    for (int i = scroll->offset / COMMAND_HEIGHT; i < count && all.y + i * COMMAND_HEIGHT < area.y + area.h; i++) {
        command_row(screen, (ui_rect){all.x, all.y + i * COMMAND_HEIGHT, all.w, COMMAND_HEIGHT}, debugger, i + 1);
    }
    if (screen->reveals) {
        int top = all.y + (gxs_debugger_position(debugger) - 1) * COMMAND_HEIGHT;
        ui_scroll_reveal(scroll, (ui_rect){all.x, top, all.w, COMMAND_HEIGHT});
    }
    ui_scroll_end(ui, column, scroll);
}

/* ---- The pages */

static void pixel_step_row(viewer_screen *screen, ui_rect row, const pixel_step *step) {
    enum { SWATCH = 24, LINK_WIDTH = 80 };
    ui_context *ui = &screen->ui;
    gxs_debugger *debugger = screen->viewer->inspector.debugger;
    if (step->command && ui_row(ui, row, step->command == gxs_debugger_position(debugger))) {
        gxs_debugger_seek(debugger, step->command);
        cursor_moved(screen);
    }
    row = ui_inset(row, UI_GAP, 2);
    ui_swatch(ui, ui_centered(ui_cut_left(&row, SWATCH), SWATCH, SWATCH),
              ui_color_of(gxs_rgba_from_color(step->color)));
    ui_cut_left(&row, UI_MARGIN - 2);
    ui_rect title = ui_cut_top(&row, row.h / 2);
    if (step->command) {
        ui_style link = {UI_SMALL, UI_ACCENT, UI_RIGHT};
        bool is_long = ui_text_width(ui, UI_SMALL, step->title) > title.w - LINK_WIDTH;
        ui_cut_right(&title, ui_text(ui, title, link, is_long ? "%d" : "go to %d", step->command) + UI_GAP);
    }
    ui_text(ui, title, UI_STYLE(UI_SMALL, step->took_effect ? UI_INK : UI_SOFT_INK), "%s", step->title);
    ui_text(ui, row, UI_STYLE(UI_SMALL, UI_SOFT_INK), "%s", step->detail);
}

static void pages(viewer_screen *screen, ui_rect area) {
    static const char *const titles[] = {"Command", "State", "Pixel", "Frame", NULL};
    ui_context *ui = &screen->ui;
    viewer_inspector *inspector = &screen->viewer->inspector;
    ui_scroll *scroll = &screen->scrolls[SCROLL_REPORT];
    int page = (int)inspector->page;
    if (ui_segments(ui, ui_inset(ui_cut_top(&area, PAGES_HEIGHT), UI_MARGIN, UI_GAP), titles, &page)) {
        inspector->page = (inspector_page)page;
        scroll->offset = 0;
        viewer_touch(screen->viewer, STALE_PICTURE);
    }
    ui_rect column = ui_scroll_begin(ui, area, scroll);
    const pixel_step *step = NULL;
    for (size_t i = 0; (step = inspector_step(inspector, i)); i++) {
        pixel_step_row(screen, ui_cut_top(&column, STEP_HEIGHT), step);
    }
    if (inspector->page == PAGE_PIXEL) {
        ui_hint(ui, &column, inspector->has_pixel ? " " : "Click a pixel of the picture to see how it came to be.");
    }
    ui_paragraph(ui, &column, UI_STYLE(UI_MONO, UI_SOFT_INK), gxs_buffer_text(&inspector->report));
    ui_scroll_end(ui, column, scroll);
}

void debug_panel(viewer_screen *screen, ui_rect area) {
    gxs_debugger *debugger = screen->viewer->inspector.debugger;
    if (!debugger) {
        return;
    }
    ui_cut_left(&area, 1);
    ui_cut_top(&area, UI_GAP);
    controls(screen, ui_inset(ui_cut_top(&area, CONTROLS_HEIGHT), UI_MARGIN, UI_GAP), debugger);
    command_list(screen, ui_cut_top(&area, area.h * 2 / 5 / COMMAND_HEIGHT * COMMAND_HEIGHT + UI_GAP), debugger);
    pages(screen, area);
}
