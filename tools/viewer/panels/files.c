/* The Files panel: the models and the animations that can be picked. */
#include "panels/panels.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FILTER_HEIGHT = 28, HEADING_HEIGHT = 34, CROWDED_NOTES_HEIGHT = 96 };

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

static bool passes_filter(const viewer_screen *screen, const catalog_entry *entry) {
    const char *filter = screen->filter.text;
    char name[UI_TEXT_SIZE];
    if (!*filter || contains_text(short_source(entry), filter)) {
        return true;
    }
    ui_make_legible(name, entry->name, strlen(entry->name));
    return contains_text(name, filter);
}

/* The rows of one of the two lists. */
typedef struct {
    catalog_entry **entries;
    int count;
    bool of_animations;
} listing;

/* The filter is for models: the animations are already those that fit, the likeliest first. Free its entries. */
static listing make_listing(const viewer_screen *screen, bool animations) {
    const viewer_catalog *catalog = &screen->viewer->document.catalog;
    listing list = {(catalog_entry **)calloc((size_t)catalog->count + 1, sizeof(catalog_entry *)), 0, animations};
    for (int kinship = KIN_COUNT - 1; list.entries && kinship >= 0; kinship--) {
        for (int i = 0; i < catalog->count; i++) {
            catalog_entry *entry = &catalog->entries[i];
            if (entry->is_animation == animations && entry->offered && (int)entry->kinship == kinship &&
                (animations || passes_filter(screen, entry))) {
                list.entries[list.count++] = entry;
            }
        }
    }
    return list;
}

/* Of the entries that are listed and not chosen, the nearest to the last that is chosen. */
static catalog_entry *find_neighbor(const listing *list, int step) {
    int from = step > 0 ? -1 : 0;
    for (int i = 0; i < list->count; i++) {
        from = list->entries[i]->chosen ? i : from;
    }
    for (int i = 1; i <= list->count; i++) {
        catalog_entry *entry = list->entries[(from + i * step + list->count) % list->count];
        if (!entry->chosen) {
            return entry;
        }
    }
    return NULL;
}

void pick_neighbor(viewer_screen *screen, bool animation, int step) {
    listing list = make_listing(screen, animation);
    catalog_entry *entry = find_neighbor(&list, step);
    if (entry) {
        for (int i = 0; animation && i < list.count; i++) {
            list.entries[i]->chosen = false;
        }
        viewer_pick(screen->viewer, entry, false);
        screen->reveals = true;
    }
    free((void *)list.entries);
}

/* ---- The lists */

static bool entry_row(ui_context *ui, ui_rect row, const catalog_entry *entry) {
    enum { KIND_WIDTH = 66, LENGTH_WIDTH = 52 };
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
static catalog_entry *entry_list(viewer_screen *screen, ui_rect area, const listing *list) {
    ui_context *ui = &screen->ui;
    bool animation = list->of_animations;
    int count = list->count;
    ui_rect heading = ui_inset(ui_cut_top(&area, HEADING_HEIGHT), UI_MARGIN, 0);
    const char *hint = animation ? "Ctrl-click blends" : "Ctrl-click shows several";
    char title[64];
    snprintf(title, sizeof title, "%s (%.32s)", animation ? "Animations" : "Models", grouped((uint64_t)count).text);
    ui_heading(ui, &heading, title, count > 1 ? hint : "");

    catalog_entry *clicked = NULL;
    ui_scroll *scroll = &screen->scrolls[animation ? SCROLL_ANIMATIONS : PANEL_FILES];
    ui_rect column = ui_scroll_begin(ui, area, scroll);
    bool reveals = screen->reveals;
    for (int i = 0; i < count; i++) {
        catalog_entry *entry = list->entries[i];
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

static int list_height(const listing *list) {
    return HEADING_HEIGHT + ui_max(list->count, 1) * (UI_ROW + 2) + UI_GAP;
}

/* They take the `spare` height that the lists leave, and a few lines in any case. */
static void notes_list(viewer_screen *screen, ui_rect *area, int spare) {
    ui_context *ui = &screen->ui;
    const gxs_notes *notes = &document_shown(&screen->viewer->document)->opened.notes;
    ui_scroll *scroll = &screen->scrolls[SCROLL_NOTES];
    if (notes->count == 0) {
        return;
    }
    ui_rect box =
        ui_cut_bottom(area, ui_clamp(scroll->content_height, UI_ROW, ui_max(spare, CROWDED_NOTES_HEIGHT)) + 1);
    ui_fill(ui, ui_cut_top(&box, 1), UI_RULE);
    ui_rect column = ui_scroll_begin(ui, box, scroll);
    for (size_t i = 0; i < notes->count; i++) {
        const gxs_note *note = &notes->items[i];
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
    listing models = make_listing(screen, false);
    listing animations = make_listing(screen, true);
    notes_list(screen, &area, area.h - list_height(&models) - list_height(&animations) - UI_MARGIN);
    int room = area.h - ui_min(list_height(&animations), area.h * 2 / 5);
    catalog_entry *model = entry_list(screen, ui_cut_top(&area, ui_min(list_height(&models), room)), &models);
    catalog_entry *animation = entry_list(screen, area, &animations);
    free((void *)models.entries);
    free((void *)animations.entries);
    if (model || animation) {
        viewer_pick(screen->viewer, model ? model : animation, screen->ui.event.control);
    }
}
