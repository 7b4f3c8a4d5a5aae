/* The strips under the picture: the timeline, the budgets, and the status bar. */
#include "panels/panels.h"

#include "gxscope/file.h"

#include <stdio.h>

enum { KIB = 1024, MAX_LISTED_IDS = 16 };

gxs_number_text grouped(uint64_t number) {
    gxs_number_text result;
    if (number < 1000) {
        snprintf(result.text, sizeof result.text, "%d", (int)number);
    } else {
        snprintf(result.text, sizeof result.text, "%.32s,%03d", grouped(number / 1000).text, (int)(number % 1000));
    }
    return result;
}

/* ---- The timeline */

static bool flips(const viewer_state *viewer) {
    return viewer->view == VIEW_FLIP && reference_name(&viewer->reference);
}

static void flip_control(viewer_screen *screen, ui_rect *area) {
    static const char *const sides[] = {"This", "Other", "Difference", NULL};
    enum { WIDTH = 210 };
    viewer_state *viewer = screen->viewer;
    int side = (int)viewer->side;
    if (!flips(viewer)) {
        return;
    }
    if (ui_segments(&screen->ui, ui_cut_right(area, WIDTH), sides, &side)) {
        viewer->side = (flip_side)side;
        viewer_touch(viewer, STALE_PICTURE);
    }
    ui_cut_right(area, UI_GAP);
}

static void transport(viewer_screen *screen, ui_rect area) {
    enum { BUTTON = 30, COUNTER = 92 };
    ui_context *ui = &screen->ui;
    const viewer_playback *playback = &screen->viewer->playback;
    const struct {
        ui_icon icon;
        uint32_t key;
    } buttons[] = {
        {playback->playing ? UI_ICON_PAUSE : UI_ICON_PLAY, ' '}, {UI_ICON_BACK, ','}, {UI_ICON_FORWARD, '.'}};
    for (size_t i = 0; i < GXS_COUNT(buttons); i++) {
        if (ui_icon_button(ui, ui_cut_left(&area, BUTTON), buttons[i].icon)) {
            press_key(screen, buttons[i].key);
        }
        ui_cut_left(&area, UI_GAP / 2);
    }
    int frame = playback_frame(playback);
    ui_text(ui, ui_cut_right(&area, COUNTER), (ui_style){UI_PLAIN, UI_SOFT_INK, UI_CENTER}, "%d / %d", frame,
            playback->frame_count);
    ui_cut_left(&area, UI_MARGIN);
    if (ui_slider(ui, area, UI_ACCENT, 0, playback->frame_count - 1, &frame) || ui_pressed(ui, area)) {
        viewer_seek(screen->viewer, frame);
    }
}

void timeline(viewer_screen *screen, ui_rect area) {
    enum { ROOM_FOR_ALL = 640 };
    static const char reset[] = "Reset view";
    ui_context *ui = &screen->ui;
    ui_fill(ui, area, UI_PANEL);
    ui_fill(ui, ui_cut_top(&area, 1), UI_RULE);
    area = ui_inset(area, UI_MARGIN, UI_GAP);
    if (!flips(screen->viewer) || area.w >= ROOM_FOR_ALL) {
        if (ui_button(ui, ui_cut_right(&area, ui_button_width(ui, reset)), reset)) {
            press_key(screen, 'r');
        }
        ui_cut_right(&area, UI_GAP);
    }
    flip_control(screen, &area);
    if (screen->viewer->playback.frame_count > 1) {
        transport(screen, area);
    } else {
        ui_text(ui, area, UI_STYLE(UI_PLAIN, UI_FAINT_INK), "No animation");
    }
}

/* ---- Budgets */

static void meter(ui_context *ui, ui_rect area, gxs_budget budget, uint64_t used) {
    static const char *const titles[GXS_BUDGET_COUNT] = {
        [GXS_BUDGET_POLYGONS] = "Polygons",       [GXS_BUDGET_VERTICES] = "Vertices",
        [GXS_BUDGET_TEXTURE_MEMORY] = "Textures", [GXS_BUDGET_PALETTE_MEMORY] = "Palettes",
        [GXS_BUDGET_CYCLES] = "Cycles",           [GXS_BUDGET_LINE_LOAD] = "Line (est.)",
    };
    enum { BAR_HEIGHT = 8, NEARLY_FULL = 85 };
    uint64_t limit = gxs_budget_info_of(budget)->console_limit;
    int percent = (int)((used * 100 + limit / 2) / limit);
    ui_color color = percent >= NEARLY_FULL ? UI_WARNING : UI_GOOD;
    color = used > limit ? UI_DANGER : color;

    ui_rect top = ui_cut_top(&area, UI_LINE);
    if (ui_text_width(ui, UI_SMALL, "Polygons 100%") <= top.w) {
        ui_text(ui, top, (ui_style){UI_SMALL, color, UI_RIGHT}, "%d%%", percent);
    }
    ui_text(ui, top, UI_STYLE(UI_SMALL, UI_INK), "%s", titles[budget]);
    ui_meter(ui, ui_cut_top(&area, BAR_HEIGHT), color, used, limit);

    ui_style style = UI_STYLE(UI_SMALL, UI_SOFT_INK);
    bool is_memory = budget == GXS_BUDGET_TEXTURE_MEMORY || budget == GXS_BUDGET_PALETTE_MEMORY;
    gxs_number_text amount = grouped(used);
    gxs_number_text most = grouped(is_memory ? limit / KIB : limit);
    if (is_memory) {
        snprintf(amount.text, sizeof amount.text, "%.1f", (double)used / KIB);
    }
    int slash = ui_text_width(ui, style.face, is_memory ? " /  KiB" : " / ");
    bool has_room =
        ui_text_width(ui, style.face, amount.text) + slash + ui_text_width(ui, style.face, most.text) <= area.w;
    ui_text(ui, ui_cut_top(&area, UI_LINE), style, "%s%s%s%s", amount.text, has_room ? " / " : "",
            has_room ? most.text : "", is_memory ? " KiB" : "");
}

/* It takes the place of the budgets, so that it hides none of the picture. */
static void problem_banner(viewer_screen *screen, ui_rect area, const char *problem) {
    ui_context *ui = &screen->ui;
    ui_fill(ui, area, UI_DANGER_PANEL);
    ui_rect column = {area.x + UI_MARGIN, area.y + 2, area.w - 2 * UI_MARGIN, 3 * UI_LINE};
    if (ui_text_width(ui, UI_SMALL, problem) < column.w) {
        column.y += UI_LINE / 2;
    }
    bool is_damage = problem == screen->viewer->output.damage.text;
    ui_text(ui, ui_cut_top(&column, UI_LINE), UI_STYLE(UI_BOLD, UI_DANGER), "%s",
            is_damage ? "Drawn as far as the damage" : "Showing the last good version");
    ui_paragraph_tail(ui, &column, UI_STYLE(UI_SMALL, UI_INK), problem, 2);
}

void budget_bar(viewer_screen *screen, ui_rect area) {
    const char *problem = viewer_problem(screen->viewer);
    if (problem) {
        problem_banner(screen, area, problem);
        return;
    }
    ui_fill(&screen->ui, area, UI_PANEL);
    area = ui_inset(area, UI_GAP / 2, UI_GAP);
    for (int budget = 0; budget < GXS_BUDGET_COUNT; budget++) {
        ui_rect share = ui_cut_left(&area, area.w / (GXS_BUDGET_COUNT - budget));
        meter(&screen->ui, ui_inset(share, UI_MARGIN - UI_GAP / 2, 0), (gxs_budget)budget,
              screen->viewer->output.usage.used.of[budget]);
    }
}

/* ---- The status bar, which on its left says what the view's colours mean */

static void legend_text(ui_context *ui, ui_rect *area, const char *text) {
    ui_cut_left(area, ui_text(ui, *area, UI_STYLE(UI_SMALL, UI_SOFT_INK), "%s", text) + UI_MARGIN);
}

static void legend_key(ui_context *ui, ui_rect *area, gxs_rgba color, const char *text) {
    enum { SIZE = 11 };
    if (area->w < 2 * SIZE) {
        return;
    }
    ui_swatch(ui, ui_centered(ui_cut_left(area, SIZE), SIZE, SIZE), ui_color_of(color));
    ui_cut_left(area, UI_GAP - 1);
    legend_text(ui, area, text);
}

static void explain_ids(ui_context *ui, ui_rect area, uint64_t ids) {
    legend_text(ui, &area, "Polygon IDs");
    for (int id = 0, listed = 0; ids; id++, ids >>= 1) {
        if ((ids & 1) && listed++ == MAX_LISTED_IDS) {
            legend_text(ui, &area, "and more");
            return;
        }
        if (ids & 1) {
            legend_key(ui, &area, polygon_id_color(id), grouped((uint64_t)id).text);
        }
    }
}

static void explain_overdraw(ui_context *ui, ui_rect area) {
    legend_text(ui, &area, "Times a pixel was written");
    for (int count = 0; count < OVERDRAW_LEVELS; count++) {
        char label[16];
        snprintf(label, sizeof label, "%d%s", count, count == OVERDRAW_LEVELS - 1 ? " or more" : "");
        legend_key(ui, &area, overdraw_color(count), label);
    }
}

static void explain_line_load(ui_context *ui, ui_rect area) {
    static const char *const states[LINE_STATE_COUNT] = {"in time", "draws on the line buffer", "late"};
    legend_text(ui, &area, "Estimated load of each line; the hardware keeps up as far as the dashes");
    for (int state = 0; state < LINE_STATE_COUNT; state++) {
        legend_key(ui, &area, line_state_color((line_state)state), states[state]);
    }
}

static void explain_flip(ui_context *ui, ui_rect area, const viewer_state *viewer) {
    const char *name = reference_name(&viewer->reference);
    int count = viewer->output.differences;
    if (!name) {
        ui_text(ui, area, UI_STYLE(UI_SMALL, UI_WARNING), "Drop a golden PNG or a second model on the window");
    } else if (count == 0) {
        ui_text(ui, area, UI_STYLE(UI_SMALL, UI_GOOD), "The same as %s", gxs_path_name(name));
    } else {
        ui_text(ui, area, UI_STYLE(UI_SMALL, UI_WARNING), "%s pixel%s from %s; F flips, D marks them",
                grouped((uint64_t)count).text, count == 1 ? " differs" : "s differ", gxs_path_name(name));
    }
}

static void explain_view(ui_context *ui, ui_rect area, const viewer_state *viewer) {
    const viewer_output *output = &viewer->output;
    switch (viewer->view) {
    case VIEW_COLOR:
        legend_text(ui, &area,
                    viewer->panel == PANEL_PARTS
                        ? "Click the picture to select a shape"
                        : "Drag to orbit, Shift-drag to pan, scroll to zoom, click a pixel for its history");
        break;
    case VIEW_DEPTH:
        ui_text(ui, area, UI_STYLE(UI_SMALL, UI_SOFT_INK), "Depth buffer, from 0x%06x (white) to 0x%06x (dark grey)",
                (unsigned)ui_min(output->depth_range[0], output->depth_range[1]), (unsigned)output->depth_range[1]);
        break;
    case VIEW_IDS:
        explain_ids(ui, area, output->polygon_ids);
        break;
    case VIEW_WIREFRAME:
        legend_text(ui, &area, "The polygons in RAM, after culling and clipping; hidden edges are faint");
        break;
    case VIEW_OVERDRAW:
        explain_overdraw(ui, area);
        break;
    case VIEW_LINE_LOAD:
        explain_line_load(ui, area);
        break;
    case VIEW_FLIP:
        explain_flip(ui, area, viewer);
        break;
    }
}

/* A message, or else the pixel under the pointer, or else the settings that the picture does not give away. */
static int right_side(viewer_screen *screen, ui_rect area) {
    ui_context *ui = &screen->ui;
    const viewer_state *viewer = screen->viewer;
    ui_rect picture = screen_picture(screen);
    ui_style style = {UI_SMALL, UI_SOFT_INK, UI_RIGHT};
    if (viewer->message.text[0]) {
        style.color = viewer->message_is_bad ? UI_DANGER : UI_ACCENT;
        return ui_path(ui, area, style, viewer->message.text); /* an error ends with its cause */
    }
    if (ui_hovered(ui, picture)) {
        int x = (ui->pointer.x - picture.x) / viewer->scale;
        int y = (ui->pointer.y - picture.y) / viewer->scale;
        return ui_text(ui, area, style, "x %d, y %d:  %s", x, y,
                       gxs_color_text(viewer->output.frame.pixels[y][x]).text);
    }
    return ui_text(ui, area, style, "%s accuracy, ×%d",
                   viewer->engine.accuracy == GXS_ACCURACY_MELONDS ? "melonDS" : "Console", viewer->scale);
}

void status_bar(viewer_screen *screen, ui_rect area) {
    ui_context *ui = &screen->ui;
    const viewer_state *viewer = screen->viewer;
    ui_fill(ui, area, UI_WELL);
    ui_fill(ui, ui_cut_top(&area, 1), UI_RULE);
    area = ui_inset(area, UI_MARGIN, 0);
    ui_cut_right(&area, right_side(screen, area) + UI_MARGIN);
    if (viewer->output.notes.count) {
        ui_text(ui, area, UI_STYLE(UI_SMALL, UI_WARNING), "%s", viewer->output.notes.items[0].text);
    } else {
        explain_view(ui, area, viewer);
    }
}
