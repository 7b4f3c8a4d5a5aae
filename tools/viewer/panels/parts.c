/* The Parts panel: the tree of nodes, shapes and materials, with hiding and highlighting. */
#include "panels/panels.h"

enum { INDENT = 12, DEEPEST_INDENT = 10, CHECKBOX_WIDTH = 26, COUNT_WIDTH = 42, MARK_WIDTH = 16 };

static int count_polygons(const gxs_hw *hw, viewer_part part) {
    int count = 0;
    for (int i = 0; i < gxs_hw_polygon_count(hw, GXS_BANK_SWAPPED); i++) {
        count += part_made(part, &gxs_hw_polygon(hw, GXS_BANK_SWAPPED, i)->origin);
    }
    return count;
}

/* A node is a dot, a shape a green square, and a material its diffuse colour. */
static void part_mark(ui_context *ui, ui_rect place, const part_row *row, const gxs_g3d_model *model) {
    enum { DOT = 6, SIZE = 10 };
    place.w -= UI_GAP;
    if (row->part.part == GXS_PART_NODE) {
        ui_box(ui, ui_centered(place, DOT, DOT), DOT / 2, UI_FAINT_INK);
    } else if (row->part.part == GXS_PART_SHAPE) {
        ui_box(ui, ui_centered(place, SIZE - 2, SIZE - 2), 2, UI_GOOD);
    } else {
        uint32_t diffuse = gxs_get(model->materials[row->part.index].diffuse_ambient, GXS_DIFFUSE);
        ui_swatch(ui, ui_centered(place, SIZE + 1, SIZE + 1), ui_color_of_rgb15(diffuse));
    }
}

/* What a row has besides its name: a shape's material, or a material's texture. */
static void part_aside(ui_context *ui, ui_rect place, const part_row *row, const gxs_instance *instance) {
    ui_style style = UI_STYLE(UI_SMALL, UI_SOFT_INK);
    const gxs_actor *actor = &instance->actor;
    if (row->part.part == GXS_PART_MODEL) {
        ui_text(ui, place, style, "%s", instance->kind);
    } else if (row->material != GXS_NO_INDEX) {
        ui_text(ui, place, style, "%s", actor->model->materials[row->material].name.text);
    } else if (row->part.part == GXS_PART_MATERIAL && actor->bindings[row->part.index].texture.name) {
        const gxs_link *texture = &actor->bindings[row->part.index].texture;
        style.color = texture->placement ? style.color : UI_WARNING;
        ui_text(ui, place, style, "%s%s", texture->name->text, texture->placement ? "" : " (missing)");
    }
}

static void part_line(viewer_screen *screen, ui_rect place, int number) {
    ui_context *ui = &screen->ui;
    viewer_state *viewer = screen->viewer;
    const part_row *row = &viewer->parts.rows[number];
    const gxs_instance *instance = gxs_stage_instance(document_stage(&viewer->document), row->part.instance);
    bool shown = !document_is_hidden(&viewer->document, row->part);
    if (ui_checkbox(ui, ui_cut_left(&place, CHECKBOX_WIDTH), &shown)) {
        part_tree_hide(&viewer->parts, number, &viewer->document, !shown);
        viewer_touch(viewer, STALE_SCENE);
    }
    if (ui_row(ui, place, viewer_is_selected(viewer, row->part))) {
        viewer_toggle_selection(viewer, row->part);
    }
    place = ui_inset(place, UI_GAP, 0);
    int polygons = count_polygons(viewer->output.hw, row->part);
    ui_text(ui, ui_cut_right(&place, COUNT_WIDTH), (ui_style){UI_SMALL, UI_SOFT_INK, UI_RIGHT}, "%s",
            polygons ? grouped((uint64_t)polygons).text : "");
    if (row->depth > 0) {
        ui_cut_left(&place, ui_min(row->depth - 1, DEEPEST_INDENT) * INDENT);
        part_mark(ui, ui_cut_left(&place, MARK_WIDTH), row, instance->actor.model);
    }
    ui_style style = UI_STYLE(row->depth ? UI_PLAIN : UI_BOLD, shown ? UI_INK : UI_FAINT_INK);
    ui_cut_left(&place, ui_text(ui, place, style, "%s", row->name) + UI_MARGIN - 2);
    part_aside(ui, place, row, instance);
}

static void caption(ui_context *ui, ui_rect *column, const char *title) {
    ui_rect row = ui_cut_top(column, UI_ROW + UI_GAP);
    ui_cut_top(&row, UI_GAP);
    row = ui_inset(row, UI_GAP, 0);
    ui_text(ui, row, UI_STYLE(UI_SMALL, UI_FAINT_INK), "%s", title);
    ui_text(ui, row, (ui_style){UI_SMALL, UI_FAINT_INK, UI_RIGHT}, "Polygons");
}

void parts_panel(viewer_screen *screen, ui_rect area) {
    ui_context *ui = &screen->ui;
    const part_tree *tree = &screen->viewer->parts;
    ui_scroll *scroll = &screen->scrolls[PANEL_PARTS];
    ui_rect column = ui_scroll_begin(ui, area, scroll);
    for (int i = 0; i < tree->count; i++) {
        viewer_part part = tree->rows[i].part;
        if (part.part == GXS_PART_MODEL) {
            caption(ui, &column, "Nodes and shapes");
        } else if (part.part == GXS_PART_MATERIAL && part.index == 0) {
            caption(ui, &column, "Materials");
        }
        ui_rect row = ui_cut_top(&column, UI_ROW);
        if (ui_shows(ui, row)) {
            part_line(screen, row, i);
        }
        if (screen->reveals && viewer_is_selected(screen->viewer, part)) {
            ui_scroll_reveal(scroll, row);
        }
    }
    ui_scroll_end(ui, column, scroll);
}
