/* The Files panel: the models and the animations that can be picked. */
#include "panels/panels.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { FILTER_HEIGHT = 28, HEADING_HEIGHT = 34, MAX_NOTES_HEIGHT = 130 };

static bool contains_text(const char *text, const char *part) {
    for (;; text++) {
        size_t same = 0;
        while (part[same] && tolower((unsigned char)text[same]) == tolower((unsigned char)part[same])) {
            same++;
        }
        if (!part[same] || !*text) {
            return !part[same];
        }
    }
}

/* The source's name without the folders of the file on disk; in an archive, only the member's path. */
static const char *short_source(const catalog_entry *entry) {
    const char *name = entry->asset->source->name;
    const char *member = strchr(name, '#');
    const char *start = member ? member : name + strlen(name);
    while (!entry->asset->source->one_of_many && start > name && start[-1] != '/') {
        start--;
    }
    return start;
}

/* The filter is for models: the animations are already those of the model. */
static bool is_listed(const viewer_screen *screen, const catalog_entry *entry, bool animation) {
    const char *filter = screen->filter.text;
    return entry->is_animation == animation && entry->offered &&
           (animation || contains_text(entry->name, filter) || contains_text(short_source(entry), filter));
}

static int count_listed(const viewer_screen *screen, bool animation) {
    const viewer_catalog *catalog = &screen->viewer->document.catalog;
    int count = 0;
    for (int i = 0; i < catalog->count; i++) {
        count += is_listed(screen, &catalog->entries[i], animation);
    }
    return count;
}

/* Of the entries that are listed and not chosen, the nearest to the last that is chosen. */
void pick_neighbor(viewer_screen *screen, bool animation, int step) {
    const viewer_catalog *catalog = &screen->viewer->document.catalog;
    int from = step > 0 ? -1 : 0;
    for (int i = 0; i < catalog->count; i++) {
        from = catalog->entries[i].chosen && catalog->entries[i].is_animation == animation ? i : from;
    }
    for (int i = 1; i <= catalog->count; i++) {
        catalog_entry *entry = &catalog->entries[(from + i * step + catalog->count) % catalog->count];
        if (is_listed(screen, entry, animation) && !entry->chosen) {
            for (int other = 0; animation && other < catalog->count; other++) {
                catalog->entries[other].chosen &= !catalog->entries[other].is_animation;
            }
            viewer_pick(screen->viewer, entry, false);
            screen->reveals = true;
            return;
        }
    }
}

/* ---- The lists */

static bool entry_row(ui_context *ui, ui_rect row, const catalog_entry *entry) {
    enum { KIND_WIDTH = 66, LENGTH_WIDTH = 44 };
    bool pressed = ui_row(ui, ui_inset(row, 0, 1), entry->chosen);
    ui_style aside = {UI_SMALL, entry->chosen ? UI_SOFT_INK : UI_FAINT_INK, UI_RIGHT};
    row = ui_inset(row, UI_GAP + 2, 0);
    if (entry->is_animation) {
        ui_rect length = ui_cut_right(&row, LENGTH_WIDTH);
        if (entry->animation) {
            ui_text(ui, length, aside, "%d f", entry->animation->frame_count);
        }
        ui_text(ui, ui_cut_right(&row, KIND_WIDTH), aside, "%s", entry->kind);
    }
    ui_cut_left(&row, ui_text(ui, row, UI_STYLE(UI_PLAIN, UI_INK), "%s", entry->name) + UI_MARGIN);
    bool is_own_name = strcmp(entry->name, short_source(entry)) == 0;
    ui_path(ui, row, aside, is_own_name ? entry->kind : short_source(entry));
    return pressed;
}

/* Returns the entry that was clicked, or NULL. */
static catalog_entry *entry_list(viewer_screen *screen, ui_rect area, bool animation) {
    ui_context *ui = &screen->ui;
    const viewer_catalog *catalog = &screen->viewer->document.catalog;
    int count = count_listed(screen, animation);
    ui_rect heading = ui_inset(ui_cut_top(&area, HEADING_HEIGHT), UI_MARGIN, 0);
    const char *hint = animation ? "Ctrl-click blends" : "Ctrl-click shows several";
    char title[64];
    snprintf(title, sizeof title, "%s (%.32s)", animation ? "Animations" : "Models", grouped((uint64_t)count).text);
    ui_heading(ui, &heading, title, count > 1 ? hint : "");

    catalog_entry *clicked = NULL;
    ui_scroll *scroll = &screen->scrolls[animation ? SCROLL_ANIMATIONS : PANEL_FILES];
    ui_rect column = ui_scroll_begin(ui, area, scroll);
    bool reveals = screen->reveals;
    for (catalog_entry *entry = catalog->entries; entry < catalog->entries + catalog->count; entry++) {
        if (!is_listed(screen, entry, animation)) {
            continue;
        }
        ui_rect row = ui_cut_top(&column, UI_ROW + 2);
        clicked = ui_shows(ui, row) && entry_row(ui, row, entry) ? entry : clicked;
        if (reveals && entry->chosen) {
            ui_scroll_reveal(scroll, row);
            reveals = false;
        }
    }
    if (count == 0) {
        ui_hint(ui, &column, animation ? "None that fits. Drop one on the window." : "None has that name.");
    }
    ui_scroll_end(ui, column, scroll);
    return clicked;
}

static int list_height(const viewer_screen *screen, bool animation) {
    return HEADING_HEIGHT + ui_max(count_listed(screen, animation), 1) * (UI_ROW + 2) + UI_GAP;
}

static void notes_list(viewer_screen *screen, ui_rect *area) {
    ui_context *ui = &screen->ui;
    const gxs_notes *notes = &document_shown(&screen->viewer->document)->opened.notes;
    ui_scroll *scroll = &screen->scrolls[SCROLL_NOTES];
    if (notes->count == 0) {
        return;
    }
    ui_rect box = ui_cut_bottom(area, ui_clamp(scroll->content_height, UI_ROW, MAX_NOTES_HEIGHT) + 1);
    ui_fill(ui, ui_cut_top(&box, 1), UI_RULE);
    ui_rect column = ui_scroll_begin(ui, box, scroll);
    for (const gxs_note *note = notes->items; note < notes->items + notes->count; note++) {
        ui_cut_top(&column, UI_GAP);
        ui_paragraph(ui, &column, UI_STYLE(UI_SMALL, note->level == GXS_NOTE_WARNING ? UI_WARNING : UI_SOFT_INK),
                     note->text);
    }
    ui_scroll_end(ui, column, scroll);
}

void files_panel(viewer_screen *screen, ui_rect area) {
    ui_cut_top(&area, UI_MARGIN);
    ui_text_field(&screen->ui, ui_inset(ui_cut_top(&area, FILTER_HEIGHT), UI_MARGIN, 0), &screen->filter,
                  "Find a model");
    notes_list(screen, &area);
    int room = area.h - ui_min(list_height(screen, true), area.h * 2 / 5);
    catalog_entry *model = entry_list(screen, ui_cut_top(&area, ui_min(list_height(screen, false), room)), false);
    catalog_entry *animation = entry_list(screen, area, true);
    if (model || animation) {
        viewer_pick(screen->viewer, model ? model : animation, screen->ui.event.control);
    }
}
