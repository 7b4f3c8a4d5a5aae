/* The layout of the window, and its toolbar. */
#include "panels/panels.h"

#include "gxscope/file.h"

#include <string.h>

enum {
    TOOLBAR_HEIGHT = 42,
    STATUS_HEIGHT = 26,
    LEAST_SIDEBAR_WIDTH = 416,
    GREATEST_SIDEBAR_WIDTH = 600,
    TABS_HEIGHT = 36,
    TIMELINE_HEIGHT = 38,
    BUDGETS_HEIGHT = 56,
    VIEW_CHOOSER_WIDTH = 620,
};

typedef struct {
    ui_rect toolbar, status, sidebar, budgets, timeline, canvas, picture;
} layout;

/* The picture takes the largest whole scale that it can, and the sidebar some of the width that is then left. */
static layout lay_out(ui_rect window) {
    layout l = {.toolbar = ui_cut_top(&window, TOOLBAR_HEIGHT)};
    l.status = ui_cut_bottom(&window, STATUS_HEIGHT);
    int scale = ui_max(ui_min((window.w - LEAST_SIDEBAR_WIDTH) / GXS_SCREEN_WIDTH,
                              (window.h - BUDGETS_HEIGHT - TIMELINE_HEIGHT) / GXS_SCREEN_HEIGHT),
                       1);
    int spare = window.w - ui_max(scale * GXS_SCREEN_WIDTH + 2 * UI_MARGIN, SCREEN_WIDTH - LEAST_SIDEBAR_WIDTH);
    l.sidebar = ui_cut_right(&window, ui_clamp(spare, LEAST_SIDEBAR_WIDTH, GREATEST_SIDEBAR_WIDTH));
    l.budgets = ui_cut_bottom(&window, BUDGETS_HEIGHT);
    l.timeline = ui_cut_bottom(&window, TIMELINE_HEIGHT);
    l.canvas = window;
    l.picture = ui_centered(window, scale * GXS_SCREEN_WIDTH, scale * GXS_SCREEN_HEIGHT);
    return l;
}

ui_rect screen_picture(const viewer_screen *screen) {
    return lay_out(screen->window).picture;
}

void screen_resize(viewer_screen *screen, int width, int height) {
    screen->window = (ui_rect){0, 0, width, height};
    screen->viewer->scale = screen_picture(screen).w / GXS_SCREEN_WIDTH;
    viewer_touch(screen->viewer, STALE_PICTURE);
    viewer_refresh(screen->viewer);
}

void screen_title(const viewer_screen *screen, gxs_buffer *title) {
    if (document_is_empty(&screen->viewer->document)) {
        gxs_buffer_printf(title, "gxscope");
        return;
    }
    const gxs_instance *first = gxs_stage_instance(document_stage(&screen->viewer->document), 0);
    const char *file = gxs_path_name(first->asset->source->name);
    char name[UI_TEXT_SIZE];
    ui_make_legible(name, file, strlen(file));
    gxs_buffer_printf(title, "%s%s - gxscope", name, viewer_problem(screen->viewer) ? " (error)" : "");
}

/* ---- The frame around the panels */

static void toolbar(viewer_screen *screen, ui_rect area) {
    static const char *const views[] = {"Colour",   "Depth",         "Polygon ID", "Wireframe",
                                        "Overdraw", "Scanline load", "Flip",       NULL};
    static const struct {
        const char *label;
        uint32_t key;
    } buttons[] = {{"Keys", '?'}, {"Copy command", 'c'}, {"Save isd", 'i'}, {"Screenshot", 's'}};
    ui_context *ui = &screen->ui;
    ui_fill(ui, area, UI_PANEL);
    ui_fill(ui, ui_cut_bottom(&area, 1), UI_RULE);
    area = ui_inset(area, UI_GAP + 2, UI_GAP);
    for (size_t i = 0; i < GXS_COUNT(buttons); i++) {
        ui_rect button = ui_cut_right(&area, ui_button_width(ui, buttons[i].label));
        if (ui_button(ui, ui_inset(button, 0, 1), buttons[i].label)) {
            press_key(screen, buttons[i].key);
        }
        ui_cut_right(&area, UI_GAP);
    }
    int view = (int)screen->viewer->view;
    if (ui_segments(ui, ui_cut_left(&area, VIEW_CHOOSER_WIDTH), views, &view)) {
        viewer_show_view(screen->viewer, (viewer_view)view);
    }
}

static void sidebar(viewer_screen *screen, ui_rect area) {
    static const char *const titles[] = {"Files", "Parts", "Textures", "Scene", "Check", "Debug", NULL};
    static void (*const panels[PANEL_COUNT])(viewer_screen *, ui_rect) = {
        files_panel, parts_panel, textures_panel, scene_panel, check_panel, debug_panel,
    };
    ui_context *ui = &screen->ui;
    int panel = (int)screen->viewer->panel;
    ui_fill(ui, area, UI_PANEL);
    ui_fill(ui, (ui_rect){area.x, area.y, 1, area.h}, UI_RULE);
    if (ui_tabs(ui, ui_cut_top(&area, TABS_HEIGHT), titles, &panel)) {
        viewer_show_panel(screen->viewer, (viewer_panel)panel);
        screen->reveals = true;
    } else {
        panels[panel](screen, area);
    }
}

static void workbench(viewer_screen *screen) {
    layout l = lay_out(screen->window);
    toolbar(screen, l.toolbar);
    canvas(screen, l.canvas);
    timeline(screen, l.timeline);
    budget_bar(screen, l.budgets);
    sidebar(screen, l.sidebar);
    status_bar(screen, l.status);
}

static void run_pass(viewer_screen *screen, const ui_event *event) {
    ui_begin(&screen->ui, screen->window, event);
    if (document_is_empty(&screen->viewer->document)) {
        welcome(screen, screen->window);
    } else {
        workbench(screen);
    }
    if (screen->shows_keys) {
        key_sheet(screen, screen->window);
    }
}

/* ---- Passes */

/* Moves, the wheel and the camera's keys come faster than frames can be drawn, so they draw none. */
void screen_handle(viewer_screen *screen, const ui_event *event) {
    if (event->kind == UI_PRESS || event->kind == UI_RELEASE) {
        viewer_refresh(screen->viewer);
    }
    screen->filter.focused &= event->kind != UI_PRESS && screen->viewer->panel == PANEL_FILES;
    if (screen->shows_keys) {
        screen->shows_keys = event->kind != UI_KEY && event->kind != UI_PRESS;
        screen->ui.press.kind = UI_NO_EVENT;
        screen->quits |= event->key == (UI_KEY_CONTROL | 'q');
    } else if (event->kind != UI_KEY) {
        run_pass(screen, event);
    } else if (!ui_field_key(&screen->filter, event->key)) {
        press_key(screen, event->key);
    }
    viewer_touch(screen->viewer, STALE_WINDOW);
}

bool screen_compose(viewer_screen *screen) {
    if (screen->viewer->stale == STALE_NOTHING) {
        return false;
    }
    viewer_refresh(screen->viewer);
    /* A list learns its length in a pass, so its scroll bar and its place are right only in the next. */
    int before[SCROLL_COUNT];
    for (int i = 0; i < SCROLL_COUNT; i++) {
        before[i] = screen->scrolls[i].content_height;
    }
    run_pass(screen, &(ui_event){0});
    bool again = screen->reveals;
    for (int i = 0; i < SCROLL_COUNT; i++) {
        again |= before[i] != screen->scrolls[i].content_height;
    }
    screen->reveals = false;
    if (again) {
        run_pass(screen, &(ui_event){0});
    }
    screen->viewer->stale = STALE_NOTHING;
    return true;
}
