/* The Scene panel: accuracy, lights, and the rendering engine's effects. */
#include "panels/panels.h"

#include "state/camera.h"

#include <math.h>
#include <string.h>

enum { LABEL_WIDTH = 122, VALUE_WIDTH = 48, CONTROL_HEIGHT = 28, MAX_CHANNEL = 31, MAX_DENSITY = 127 };

static const double DEGREE = 3.14159265358979323846 / 180;

/* A column of labelled controls. */
typedef struct {
    ui_context *ui;
    ui_rect column;
    bool has_rows; /* since the last title */
    bool changed;
} form;

/* ---- Controls. Each returns whether it changed its value. */

static ui_rect labelled(form *f, const char *label) {
    f->has_rows = true;
    ui_rect row = ui_cut_top(&f->column, CONTROL_HEIGHT);
    ui_text(f->ui, ui_cut_left(&row, LABEL_WIDTH), UI_STYLE(UI_PLAIN, UI_SOFT_INK), "%s", label);
    return row;
}

static bool note_change(form *f, bool changed) {
    f->changed |= changed;
    return changed;
}

static bool switch_row(form *f, const char *label, bool *on) {
    ui_rect row = ui_cut_top(&f->column, CONTROL_HEIGHT - 2);
    ui_text(f->ui, row, UI_STYLE(UI_PLAIN, UI_SOFT_INK), "%s", label);
    return note_change(f, ui_switch(f->ui, row, on));
}

static bool either_row(form *f, const char *label, const char *first, const char *second, bool *is_second) {
    int chosen = *is_second;
    bool changed =
        ui_segments(f->ui, ui_inset(labelled(f, label), 0, 2), (const char *const[]){first, second, NULL}, &chosen);
    *is_second = chosen;
    return note_change(f, changed);
}

static bool slider_row(form *f, const char *label, int least, int greatest, const char *unit, int *value) {
    ui_rect row = labelled(f, label);
    ui_text(f->ui, ui_cut_right(&row, VALUE_WIDTH), (ui_style){UI_SMALL, UI_INK, UI_RIGHT}, "%d%s", *value, unit);
    return note_change(f, ui_slider(f->ui, row, UI_ACCENT, least, greatest, value));
}

static const gxs_field channels[] = {GXS_RED, GXS_GREEN, GXS_BLUE};

static bool color_row(form *f, const char *label, uint16_t *color) {
    static const ui_color tints[] = {UI_DANGER, UI_GOOD, UI_ACCENT};
    ui_rect row = labelled(f, label);
    ui_rect end = ui_cut_right(&row, VALUE_WIDTH - UI_MARGIN);
    ui_swatch(f->ui, ui_inset(end, 0, UI_GAP), ui_color_of_rgb15(*color));
    bool changed = false;
    for (int i = 0, width = row.w / 3; i < 3; i++) {
        int value = (int)gxs_get(*color, channels[i]);
        changed |= ui_slider(f->ui, ui_cut_left(&row, width - UI_MARGIN), tints[i], 0, MAX_CHANNEL, &value);
        ui_cut_left(&row, UI_MARGIN);
        *color = (uint16_t)gxs_with(*color, channels[i], (uint32_t)value);
    }
    return note_change(f, changed);
}

static bool section(form *f, const char *title, bool *on) {
    ui_cut_top(&f->column, f->has_rows ? UI_GAP : 0);
    f->has_rows = false;
    ui_fill(f->ui, ui_cut_top(&f->column, 1), UI_RULE);
    ui_rect row = ui_inset(ui_cut_top(&f->column, CONTROL_HEIGHT + UI_GAP), 0, 2);
    ui_text(f->ui, row, UI_STYLE(UI_BOLD, UI_INK), "%s", title);
    return on && note_change(f, ui_switch(f->ui, row, on));
}

/* ---- Sections */

static void engine_section(form *f, gxs_hw_options *engine) {
    bool melonds = engine->accuracy == GXS_ACCURACY_MELONDS;
    ui_cut_top(&f->column, UI_GAP + 2);
    either_row(f, "Accuracy", "Console", "melonDS", &melonds);
    engine->accuracy = melonds ? GXS_ACCURACY_MELONDS : GXS_ACCURACY_CONSOLE;
    switch_row(f, "Cut late lines (estimate)", &engine->cut_late_lines);
}

static void light_section(form *f, gxs_scene *scene, int *chosen) {
    enum { UNIT = 511 };
    section(f, "Lights", NULL);
    ui_segments(f->ui, ui_inset(labelled(f, "Light"), 0, 2), (const char *const[]){"0", "1", "2", "3", NULL}, chosen);
    gxs_scene_light *light = &scene->lights[*chosen];
    int16_t *direction = light->direction;
    int azimuth = (int)lround(atan2(-direction[0], -direction[2]) / DEGREE);
    int elevation = (int)lround(atan2(-direction[1], hypot(direction[0], direction[2])) / DEGREE);
    bool turned = slider_row(f, "From the side", -180, 180, "°", &azimuth);
    if (slider_row(f, "From above", -85, 85, "°", &elevation) || turned) {
        double level = -UNIT * cos(ui_clamp(elevation, -85, 85) * DEGREE);
        direction[0] = (int16_t)lround(level * sin(azimuth * DEGREE));
        direction[1] = (int16_t)lround(-UNIT * sin(elevation * DEGREE));
        direction[2] = (int16_t)lround(level * cos(azimuth * DEGREE));
    }
    color_row(f, "Colour", &light->color);
}

static void edge_section(form *f, gxs_scene *scene) {
    section(f, "Edge marking", &scene->edge_marking);
    if (scene->edge_marking && color_row(f, "Colour", &scene->edge_colors[0])) {
        for (size_t i = 1; i < GXS_COUNT(scene->edge_colors); i++) {
            scene->edge_colors[i] = scene->edge_colors[0];
        }
    }
}

static void set_fog_ramp(gxs_scene_fog *fog, int density) {
    for (int i = 0, last = GXS_COUNT(fog->table) - 1; i <= last; i++) {
        fog->table[i] = (uint8_t)(density * i / last);
    }
}

void set_fog(gxs_scene *scene, bool enabled) {
    static const uint8_t clear_air[sizeof scene->fog.table];
    gxs_scene_fog *fog = &scene->fog;
    fog->enabled = enabled;
    if (enabled && memcmp(fog->table, clear_air, sizeof clear_air) == 0) {
        set_fog_ramp(fog, MAX_DENSITY);
        fog->color = scene->clear.color;
        fog->alpha = scene->clear.alpha;
    }
}

/* W depths crowd near 0 and Z depths near the far plane, so the slider is finest at that end. */
static void fog_start_row(form *f, uint16_t *offset, bool w_buffer) {
    enum { FARTHEST = 32767, STEPS = 1000 };
    ui_rect row = labelled(f, "Starts at depth");
    ui_text(f->ui, ui_cut_right(&row, VALUE_WIDTH), (ui_style){UI_SMALL, UI_INK, UI_RIGHT}, "%d", *offset);
    int fine_end = w_buffer ? 0 : 1;
    int step = (int)lround(STEPS * (fine_end + cbrt((double)*offset / FARTHEST - fine_end)));
    if (note_change(f, ui_slider(f->ui, row, UI_ACCENT, 0, STEPS, &step))) {
        *offset = (uint16_t)lround(FARTHEST * (fine_end + pow((double)step / STEPS - fine_end, 3)));
    }
}

static void fog_section(form *f, gxs_scene *scene) {
    enum { GREATEST_SHIFT = 10 };
    gxs_scene_fog *fog = &scene->fog;
    if (section(f, "Fog", &fog->enabled)) {
        set_fog(scene, fog->enabled);
    }
    if (!fog->enabled) {
        return;
    }
    int shift = fog->shift;
    int density = fog->table[GXS_COUNT(fog->table) - 1];
    color_row(f, "Colour", &fog->color);
    fog_start_row(f, &fog->offset, scene->w_buffer);
    slider_row(f, "Steepness", 0, GREATEST_SHIFT, "", &shift);
    if (slider_row(f, "Density", 0, MAX_DENSITY, "", &density)) {
        set_fog_ramp(fog, density);
    }
    fog->shift = (uint8_t)shift;
    ui_hint(f->ui, &f->column, "It covers only the materials that ask for fog.");
}

static uint16_t between(uint16_t from, uint16_t to, int step, int steps) {
    uint32_t color = 0;
    for (size_t i = 0; i < GXS_COUNT(channels); i++) {
        uint32_t sum = gxs_get(from, channels[i]) * (steps - step) + gxs_get(to, channels[i]) * step;
        color |= gxs_put(channels[i], (sum + steps / 2) / steps);
    }
    return (uint16_t)color;
}

static void toon_section(form *f, gxs_scene *scene) {
    enum { SIZE = GXS_COUNT(scene->toon_table), MOST_BANDS = 16 };
    uint16_t *table = scene->toon_table;
    section(f, "Toon shading", NULL);
    either_row(f, "Mode", "Toon", "Highlight", &scene->highlight);
    ui_rect strip = ui_inset(labelled(f, "Table"), 0, UI_GAP);
    ui_outline(f->ui, strip, 1, UI_RULE);
    int bands = 1;
    for (int i = 0; i < SIZE; i++) {
        ui_fill(f->ui, ui_cut_left(&strip, strip.w / (SIZE - i)), ui_color_of_rgb15(table[i]));
        bands += i > 0 && table[i] != table[i - 1];
    }
    uint16_t dark = table[0];
    uint16_t light = table[SIZE - 1];
    bool changed = slider_row(f, "Bands", 2, MOST_BANDS, "", &bands);
    changed |= color_row(f, "Shade", &dark);
    changed |= color_row(f, "Light", &light);
    bands = ui_max(bands, 2);
    for (int i = 0; changed && i < SIZE; i++) {
        table[i] = between(dark, light, i * bands / SIZE, bands - 1);
    }
}

static void rendering_section(form *f, gxs_scene *scene) {
    section(f, "Rendering", NULL);
    switch_row(f, "Textures", &scene->texturing);
    switch_row(f, "Alpha blending", &scene->alpha_blending);
    either_row(f, "Depth buffer", "Z", "W", &scene->w_buffer);
    either_row(f, "Translucent sort", "Auto", "Manual", &scene->manual_sort);
    color_row(f, "Background", &scene->clear.color);
}

static void camera_section(form *f, gxs_camera *camera) {
    enum { NARROWEST = 5, WIDEST = 120 };
    bool orthographic = camera->orthographic;
    int degrees = camera->fovy / GXS_FX_ONE;
    section(f, "Camera", NULL);
    if (either_row(f, "Projection", "Perspective", "Orthographic", &orthographic)) {
        camera_set_orthographic(camera, orthographic);
    }
    if (!orthographic && slider_row(f, "Field of view", NARROWEST, WIDEST, "°", &degrees)) {
        camera->fovy = degrees * GXS_FX_ONE;
    }
}

void scene_panel(viewer_screen *screen, ui_rect area) {
    viewer_state *viewer = screen->viewer;
    const gxs_stage *stage = document_stage(&viewer->document);
    gxs_scene *scene = &viewer->scene;
    form f = {.ui = &screen->ui, .column = ui_scroll_begin(&screen->ui, area, &screen->scrolls[PANEL_SCENE])};
    engine_section(&f, &viewer->engine);
    if (gxs_stage_instance(stage, 0)->asset->kind == GXS_ASSET_TRACE) {
        ui_hint(f.ui, &f.column, "A trace sets its own camera, lights and effects.");
    } else {
        light_section(&f, scene, &screen->light);
        section(&f, "Anti-aliasing", &scene->antialiasing);
        edge_section(&f, scene);
        fog_section(&f, scene);
        toon_section(&f, scene);
        rendering_section(&f, scene);
    }
    if (gxs_stage_uses_camera(stage)) {
        camera_section(&f, &scene->camera);
    }
    ui_scroll_end(f.ui, f.column, &screen->scrolls[PANEL_SCENE]);
    if (f.changed) {
        viewer_touch(viewer, STALE_SCENE);
    }
}
