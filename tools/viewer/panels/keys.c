/* The keys: one table both binds them and makes the sheet that lists them. */
#include "panels/panels.h"

#include "state/camera.h"

#include <stdio.h>
#include <string.h>

static const double ORBIT_STEP = 7.5; /* degrees */
static const double PAN_STEP = 0.05;  /* of the picture's height */
static const double ZOOM_STEP = 1.15;

/* ---- Actions. `which` is the place of the key in its row of the table. */

static const ui_point arrows[] = {{-1, 0}, {1, 0}, {0, 1}, {0, -1}};

static int back_or_forth(int which) {
    return which % 2 ? 1 : -1;
}

static void orbit(gxs_camera *camera, int which) {
    camera_orbit(camera, arrows[which].x * ORBIT_STEP, arrows[which].y * ORBIT_STEP);
}

static void pan(gxs_camera *camera, int which) {
    camera_pan(camera, arrows[which].x * PAN_STEP, arrows[which].y * PAN_STEP);
}

static void zoom(gxs_camera *camera, int which) {
    camera_zoom(camera, which ? ZOOM_STEP : 1 / ZOOM_STEP);
}

static void project(gxs_camera *camera, int which) {
    (void)which;
    camera_set_orthographic(camera, !camera->orthographic);
}

static void step_frame(viewer_screen *screen, int which) {
    viewer_seek(screen->viewer, playback_frame(&screen->viewer->playback) + back_or_forth(which));
}

static void play(viewer_state *viewer) {
    playback_play(&viewer->playback, !viewer->playback.playing, viewer->now);
}

static void pick_model(viewer_screen *screen, int which) {
    pick_neighbor(screen, false, back_or_forth(which));
}

static void pick_animation(viewer_screen *screen, int which) {
    pick_neighbor(screen, true, back_or_forth(which));
}

static void find(viewer_screen *screen, int which) {
    (void)which;
    viewer_show_panel(screen->viewer, PANEL_FILES);
    screen->filter.focused = true;
}

static void choose_view(viewer_screen *screen, int which) {
    viewer_show_view(screen->viewer, (viewer_view)which);
}

static void flip(viewer_screen *screen, int which) {
    viewer_state *viewer = screen->viewer;
    flip_side side = which ? FLIP_DIFFERENCE : FLIP_OTHER;
    viewer->side = viewer->view == VIEW_FLIP && viewer->side == side ? FLIP_THIS : side;
    viewer_show_view(viewer, VIEW_FLIP);
}

static void change_panel(viewer_screen *screen, int which) {
    int panel = ((int)screen->viewer->panel + PANEL_COUNT + back_or_forth(which)) % PANEL_COUNT;
    viewer_show_panel(screen->viewer, (viewer_panel)panel);
    screen->reveals = true;
}

static void switch_effect(viewer_screen *screen, int which) {
    gxs_scene *scene = &screen->viewer->scene;
    bool *const effects[] = {&scene->antialiasing, &scene->edge_marking, &scene->fog.enabled};
    static const char *const names[] = {"Anti-aliasing", "Edge marking", "Fog"};
    *effects[which] = !*effects[which];
    if (effects[which] == &scene->fog.enabled) {
        set_fog(scene, scene->fog.enabled);
    }
    viewer_say(screen->viewer, false, "%s %s", names[which], *effects[which] ? "on" : "off");
    viewer_touch(screen->viewer, STALE_SCENE);
}

static void switch_accuracy(viewer_state *viewer) {
    gxs_accuracy *accuracy = &viewer->engine.accuracy;
    *accuracy = *accuracy == GXS_ACCURACY_CONSOLE ? GXS_ACCURACY_MELONDS : GXS_ACCURACY_CONSOLE;
    viewer_touch(viewer, STALE_SCENE);
}

static void hide(viewer_screen *screen, int which) {
    viewer_state *viewer = screen->viewer;
    for (int row = 0; row < viewer->parts.count; row++) {
        viewer_part part = viewer->parts.rows[row].part;
        if (which || viewer_is_selected(viewer, part)) {
            part_tree_hide(&viewer->parts, row, &viewer->document,
                           !which && !document_is_hidden(&viewer->document, part));
        }
    }
    viewer_touch(viewer, STALE_SCENE);
}

static void deselect(viewer_state *viewer) {
    viewer_toggle_selection(viewer, viewer->selection);
}

static void step_command(viewer_screen *screen, int which) {
    step_debugger(screen, GXS_STEP_COMMAND, back_or_forth(which));
}

static void step_polygon(viewer_screen *screen, int which) {
    step_debugger(screen, GXS_STEP_POLYGON, back_or_forth(which));
}

static void step_shape(viewer_screen *screen, int which) {
    step_debugger(screen, GXS_STEP_SHAPE, back_or_forth(which));
}

static void step_to_end(viewer_screen *screen, int which) {
    step_debugger(screen, GXS_STEP_COMMAND, back_or_forth(which) * (INT32_MAX / 2));
}

static void show_keys(viewer_screen *screen, int which) {
    (void)which;
    screen->shows_keys = true;
}

static void quit(viewer_screen *screen, int which) {
    (void)which;
    screen->quits = true;
}

/* ---- The table */

enum { MAX_KEYS = 7 };

/* A row with no label is a heading, and one with no keys tells of the mouse. At most one of the actions is set. */
typedef struct {
    const char *label, *meaning;
    uint32_t keys[MAX_KEYS];
    void (*on_screen)(viewer_screen *screen, int which);
    void (*on_camera)(gxs_camera *camera, int which);
    void (*on_viewer)(viewer_state *viewer);
} binding;

#define SHIFTED(key) (UI_KEY_SHIFTED | (key))

static const binding bindings[] = {
    {.meaning = "Camera"},
    {"Drag  Arrows", "orbit", {UI_KEY_LEFT, UI_KEY_RIGHT, UI_KEY_UP, UI_KEY_DOWN}, .on_camera = orbit},
    {"Shift",
     "with those, or right-drag: pan",
     {SHIFTED(UI_KEY_LEFT), SHIFTED(UI_KEY_RIGHT), SHIFTED(UI_KEY_UP), SHIFTED(UI_KEY_DOWN)},
     .on_camera = pan},
    {"Wheel  +  -", "zoom, as Ctrl-drag does", {'-', '+', '='}, .on_camera = zoom},
    {"X  Y  Z", "look along an axis", {'x', 'y', 'z'}, .on_camera = camera_align},
    {"O", "orthographic or perspective", {'o'}, .on_camera = project},
    {"R", "reset the view", {'r'}, .on_viewer = viewer_reset_view},

    {.meaning = "Models and animations"},
    {"Space", "play or pause", {' '}, .on_viewer = play},
    {",  .", "a frame back or on", {',', '.'}, .on_screen = step_frame},
    {"PgUp  PgDn", "previous or next model", {UI_KEY_PAGE_UP, UI_KEY_PAGE_DOWN}, .on_screen = pick_model},
    {"[  ]", "previous or next animation", {'[', ']'}, .on_screen = pick_animation},
    {"/", "find by name", {'/'}, .on_screen = find},
    {"H  U", "hide the selection, unhide all", {'h', 'u'}, .on_screen = hide},
    {"Esc", "select nothing", {UI_KEY_ESCAPE}, .on_viewer = deselect},

    {.meaning = "Files"},
    {"F5", "reload now", {UI_KEY_F5}, .on_viewer = viewer_reload},
    {"S", "save a screenshot", {'s'}, .on_viewer = viewer_save_screenshot},
    {"I", "save the view as an isd", {'i'}, .on_viewer = viewer_save_scene},
    {"C", "copy the render command", {'c'}, .on_viewer = viewer_copy_command},

    {.meaning = "Views"},
    {"1–7", "choose a view", {'1', '2', '3', '4', '5', '6', '7'}, .on_screen = choose_view},
    {"F  D", "flip, show the difference", {'f', 'd'}, .on_screen = flip},
    {"A  E  G", "anti-aliasing, edge marking, fog", {'a', 'e', 'g'}, .on_screen = switch_effect},
    {"M", "console or melonDS accuracy", {'m'}, .on_viewer = switch_accuracy},

    {.meaning = "Debugger"},
    {.label = "Click", .meaning = "the history of a pixel"},
    {"B  N", "a command back or on", {'b', 'n'}, .on_screen = step_command},
    {"J  K", "a polygon back or on", {'j', 'k'}, .on_screen = step_polygon},
    {"<  >", "a shape back or on", {'<', '>'}, .on_screen = step_shape},
    {"Home  End", "the start or end of the frame", {UI_KEY_HOME, UI_KEY_END}, .on_screen = step_to_end},

    {.meaning = "Window"},
    {"Tab", "next panel; previous with Shift", {SHIFTED(UI_KEY_TAB), UI_KEY_TAB}, .on_screen = change_panel},
    {"?  F1", "show these keys", {'?', UI_KEY_F1}, .on_screen = show_keys},
    {"Ctrl-Q", "quit", {UI_KEY_CONTROL | 'q', UI_KEY_CONTROL | 'w'}, .on_screen = quit},
};

static void perform(viewer_screen *screen, const binding *bound, int which) {
    if (document_is_empty(&screen->viewer->document) && bound->on_screen != show_keys && bound->on_screen != quit) {
        return;
    }
    if (bound->on_camera) {
        gxs_camera *camera = movable_camera(screen);
        if (camera) {
            bound->on_camera(camera, which);
        }
        return;
    }
    viewer_refresh(screen->viewer);
    if (bound->on_screen) {
        bound->on_screen(screen, which);
    } else {
        bound->on_viewer(screen->viewer);
    }
}

void press_key(viewer_screen *screen, uint32_t key) {
    key += key >= 'A' && key <= 'Z' ? 'a' - 'A' : 0;
    for (const binding *bound = bindings; bound < bindings + GXS_COUNT(bindings); bound++) {
        for (int which = 0; which < MAX_KEYS && bound->keys[which]; which++) {
            if (bound->keys[which] == key) {
                perform(screen, bound, which);
            }
        }
    }
}

/* ---- The sheet */

static void key_caps(ui_context *ui, ui_rect place, const char *label) {
    enum { LEAST_WIDTH = 20 };
    while (*label) {
        char name[16];
        size_t length = strcspn(label, " ");
        snprintf(name, sizeof name, "%.*s", (int)length, label);
        label += length + strspn(label + length, " ");
        ui_rect cap = ui_cut_left(&place, ui_max(ui_text_width(ui, UI_SMALL, name) + 2 * UI_GAP, LEAST_WIDTH));
        ui_box(ui, cap, UI_RADIUS, UI_CONTROL_HOVERED);
        ui_text(ui, cap, (ui_style){UI_SMALL, UI_INK, UI_CENTER}, "%s", name);
        ui_cut_left(&place, UI_RADIUS);
    }
}

void key_sheet(viewer_screen *screen, ui_rect area) {
    enum { WIDTH = 800, HEIGHT = 560, PADDING = 28, LABEL_WIDTH = 116, LINE = 24, VEIL = 70 };
    ui_context *ui = &screen->ui;
    ui_draw(ui, (ui_item){.kind = UI_DRAW_BOX, .rect = area, .color = UI_CANVAS, .transparency = VEIL});
    ui_rect sheet = ui_centered(area, WIDTH, HEIGHT);
    ui_box(ui, ui_inset(sheet, -1, -1), 2 * UI_RADIUS + 1, UI_CONTROL_HOVERED);
    ui_box(ui, sheet, 2 * UI_RADIUS, UI_PANEL);
    ui_rect right = ui_inset(sheet, PADDING, UI_MARGIN);
    ui_rect column = ui_cut_left(&right, right.w / 2);
    ui_text(ui, ui_cut_bottom(&right, UI_ROW), (ui_style){UI_SMALL, UI_FAINT_INK, UI_RIGHT}, "Any key closes this");
    for (const binding *bound = bindings; bound < bindings + GXS_COUNT(bindings); bound++) {
        if (!bound->label) {
            column = column.h < 4 * LINE ? right : column;
            ui_heading(ui, &column, bound->meaning, "");
            continue;
        }
        ui_rect row = ui_cut_top(&column, LINE);
        key_caps(ui, ui_inset(ui_cut_left(&row, LABEL_WIDTH), 0, 2), bound->label);
        ui_text(ui, row, UI_STYLE(UI_PLAIN, UI_SOFT_INK), "%s", bound->meaning);
    }
}
