/* The Textures panel: one texture large, and under it all the textures and palettes in video memory. */
#include "panels/panels.h"

#include "gxscope/file.h"

#include <stdio.h>

enum { PREVIEW_SIZE = 192, THUMBNAIL_SIZE = 32, PALETTE_COLUMNS = 16 };

/* The image as large as fits, by a whole factor if it grows. */
static void fit_image(ui_context *ui, ui_rect place, const gxs_image *image) {
    ui_fill(ui, place, UI_WELL);
    int longest = ui_max(ui_max(image->width, image->height), 1);
    int size = longest <= place.w ? place.w / longest * longest : place.w;
    int width = ui_max(image->width * size / longest, 1);
    ui_image(ui, ui_centered(place, width, ui_max(image->height * size / longest, 1)), image);
}

/* `place` is that of the first row. */
static void palette_grid(ui_context *ui, ui_rect place, const uint16_t *colors, int count, int columns) {
    for (int i = 0; i < count; i++) {
        int left = place.w * (i % columns) / columns;
        int right = place.w * (i % columns + 1) / columns;
        ui_fill(ui, (ui_rect){place.x + left, place.y + i / columns * place.h, right - left, place.h},
                ui_color_of_rgb15(colors[i]));
    }
}

static uint32_t parameters_of(const gallery_texture *texture) {
    return texture->placement->set->textures[texture->index].parameters;
}

static gxs_texture_format format_of(const gallery_texture *texture) {
    return (gxs_texture_format)gxs_get(parameters_of(texture), GXS_TEX_FORMAT);
}

static gxs_number_text size_text(const gallery_texture *texture) {
    gxs_number_text result;
    int width = 0;
    int height = 0;
    gxs_texture_size(&texture->placement->set->textures[texture->index], &width, &height);
    snprintf(result.text, sizeof result.text, "%d×%d %s", width, height, gxs_texture_format_name(format_of(texture)));
    return result;
}

static void preview(viewer_screen *screen, ui_rect area, gallery_texture *texture) {
    ui_context *ui = &screen->ui;
    const gxs_g3d_texture_set *set = texture->placement->set;
    ui_style soft = UI_STYLE(UI_SMALL, UI_SOFT_INK);
    fit_image(ui, ui_cut_left(&area, PREVIEW_SIZE), gallery_image(&screen->viewer->gallery, texture));
    ui_cut_left(&area, UI_MARGIN);
    ui_text(ui, ui_cut_top(&area, UI_ROW - 4), UI_STYLE(UI_BOLD, UI_INK), "%s",
            set->textures[texture->index].name.text);
    ui_text(ui, ui_cut_top(&area, UI_LINE), soft, "%s", size_text(texture).text);
    size_t bytes = gxs_g3d_texel_size(parameters_of(texture));
    bytes += format_of(texture) == GXS_FORMAT_4X4 ? bytes / 2 : 0;
    ui_text(ui, ui_cut_top(&area, UI_LINE), soft, "%s bytes%s", grouped(bytes).text,
            gxs_has(parameters_of(texture), GXS_TEX_TRANSPARENT_0) ? ", colour 0 clear" : "");
    ui_cut_top(&area, UI_GAP);
    if (texture->palette == GXS_NO_PALETTE) {
        ui_text(ui, ui_cut_top(&area, UI_LINE), soft, "No palette");
        return;
    }
    uint16_t colors[MAX_PALETTE_COLORS];
    int count = gallery_palette(set, texture->palette, colors);
    ui_text(ui, ui_cut_top(&area, UI_LINE), soft, "Palette %s", set->palettes[texture->palette].name.text);
    ui_cut_top(&area, UI_GAP / 2);
    int columns = count > 2 * PALETTE_COLUMNS ? PALETTE_COLUMNS : PALETTE_COLUMNS / 2;
    area.h = ui_min(area.w / columns, area.h / ui_max((count + columns - 1) / columns, 1));
    palette_grid(ui, area, colors, count, columns);
}

static bool texture_row(viewer_screen *screen, ui_rect row, gallery_texture *texture, bool selected) {
    ui_context *ui = &screen->ui;
    bool pressed = ui_row(ui, row, selected);
    row = ui_inset(row, UI_GAP, (row.h - THUMBNAIL_SIZE) / 2);
    fit_image(ui, ui_cut_left(&row, THUMBNAIL_SIZE), gallery_image(&screen->viewer->gallery, texture));
    ui_cut_left(&row, UI_MARGIN - 2);
    ui_cut_right(&row, ui_text(ui, row, (ui_style){UI_SMALL, UI_SOFT_INK, UI_RIGHT}, "%s", size_text(texture).text));
    ui_text(ui, row, UI_STYLE(UI_PLAIN, texture->used ? UI_INK : UI_SOFT_INK), "%s",
            texture->placement->set->textures[texture->index].name.text);
    return pressed;
}

/* Clicking one tries the large texture with it. */
static void palette_rows(ui_context *ui, ui_rect *column, const gxs_placement *placement, gallery_texture *shown) {
    enum { STRIP_WIDTH = 192, STRIP_HEIGHT = 12 };
    const gxs_g3d_texture_set *set = placement->set;
    bool applies = shown->placement == placement && format_of(shown) != GXS_FORMAT_DIRECT;
    for (int palette = 0; palette < set->palette_count; palette++) {
        ui_rect row = ui_cut_top(column, UI_ROW);
        if (!ui_shows(ui, row)) {
            continue;
        }
        if (applies && ui_row(ui, row, shown->palette == palette)) {
            gallery_set_palette(shown, palette);
        }
        uint16_t colors[MAX_PALETTE_COLORS];
        int count = gallery_palette(set, palette, colors);
        row = ui_inset(row, UI_GAP, 0);
        palette_grid(ui, ui_centered(ui_cut_right(&row, STRIP_WIDTH), STRIP_WIDTH, STRIP_HEIGHT), colors, count, count);
        ui_cut_right(&row, UI_GAP);
        ui_cut_right(&row, ui_text(ui, row, (ui_style){UI_SMALL, UI_SOFT_INK, UI_RIGHT}, "%d", count));
        ui_text(ui, row, UI_STYLE(UI_PLAIN, UI_INK), "%s", set->palettes[palette].name.text);
    }
}

static void set_rows(viewer_screen *screen, ui_rect *column, const gxs_placement *placement, gallery_texture *shown) {
    ui_context *ui = &screen->ui;
    const viewer_gallery *gallery = &screen->viewer->gallery;
    if (placement->set->texture_count) {
        ui_heading(ui, column, "Textures", gxs_path_name(placement->name));
    }
    for (int i = 0; i < gallery->count; i++) {
        gallery_texture *texture = &gallery->textures[i];
        ui_rect row = ui_cut_top(column, texture->placement == placement ? THUMBNAIL_SIZE + UI_GAP : 0);
        if (ui_shows(ui, row) && texture_row(screen, row, texture, texture == shown)) {
            screen->texture = i;
        }
    }
    if (placement->set->palette_count) {
        ui_heading(ui, column, "Palettes", gxs_path_name(placement->name));
        palette_rows(ui, column, placement, shown);
    }
}

void textures_panel(viewer_screen *screen, ui_rect area) {
    ui_context *ui = &screen->ui;
    const viewer_gallery *gallery = &screen->viewer->gallery;
    if (gallery->count == 0) {
        area = ui_inset(area, UI_MARGIN, UI_MARGIN);
        ui_hint(ui, &area, "No texture is loaded. Drop a texture file on the window.");
        return;
    }
    gallery_texture *shown = &gallery->textures[screen->texture < gallery->count ? screen->texture : 0];
    preview(screen, ui_inset(ui_cut_top(&area, PREVIEW_SIZE + 2 * UI_MARGIN), UI_MARGIN, UI_MARGIN), shown);
    ui_fill(ui, ui_cut_top(&area, 1), UI_RULE);
    ui_rect column = ui_scroll_begin(ui, area, &screen->scrolls[PANEL_TEXTURES]);
    for (int i = 0; i < gallery->placement_count; i++) {
        set_rows(screen, &column, gallery->placements[i], shown);
    }
    ui_scroll_end(ui, column, &screen->scrolls[PANEL_TEXTURES]);
}
