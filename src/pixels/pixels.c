/* Two observers of the rendering engine. */
#include "gxscope/pixels.h"

#include <stdlib.h>

static void draw_observed(gxs_hw *hw, gxs_bank bank, const gxs_observer *observer, gxs_frame *frame) {
    gxs_hw_observe(hw, observer);
    if (bank == GXS_BANK_SWAPPED) {
        gxs_hw_render(hw, frame);
    } else {
        gxs_hw_preview(hw, frame);
    }
    gxs_hw_observe(hw, NULL);
}

/* ---- The map */

static void map_fragment(void *user, const gxs_fragment_event *event) {
    gxs_pixel_info *info = &((gxs_pixel_map *)user)->pixels[event->y][event->x];
    info->fragments++;
    if (event->under || (event->outcome != GXS_FRAGMENT_WRITTEN && event->outcome != GXS_FRAGMENT_BLENDED)) {
        return;
    }
    info->overdraw++;
    info->polygon = (int16_t)event->polygon->index;
    info->polygon_id = (uint8_t)gxs_get(event->polygon->attributes, GXS_ATTR_ID);
    if (event->outcome == GXS_FRAGMENT_WRITTEN) {
        info->opaque_polygon = info->polygon;
    }
}

static void map_stage(void *user, const gxs_pixel_event *event) {
    gxs_pixel_info *info = &((gxs_pixel_map *)user)->pixels[event->y][event->x];
    if (event->stage == GXS_PIXEL_CLEARED) {
        *info = (gxs_pixel_info){
            .polygon = GXS_NO_INDEX, .opaque_polygon = GXS_NO_INDEX, .polygon_id = event->after.opaque_id};
    }
    info->depth = event->after.depth;
}

void gxs_pixel_map_draw(gxs_pixel_map *map, gxs_hw *hw, gxs_bank bank) {
    draw_observed(hw, bank, &(gxs_observer){.user = map, .fragment = map_fragment, .pixel = map_stage}, &map->frame);
    map->polygon_count = gxs_hw_polygon_count(hw, bank);
    for (int i = 0; i < map->polygon_count; i++) {
        map->polygons[i] = *gxs_hw_polygon(hw, bank, i);
    }
}

const gxs_polygon *gxs_pixel_map_owner(const gxs_pixel_map *map, int x, int y) {
    int index = gxs_is_on_screen(x, y) ? map->pixels[y][x].polygon : GXS_NO_INDEX;
    return index == GXS_NO_INDEX ? NULL : &map->polygons[index];
}

/* ---- The history */

typedef struct {
    int x, y;
    gxs_buffer entries;
} watcher;

static void watch_fragment(void *user, const gxs_fragment_event *event) {
    watcher *w = user;
    if (event->x == w->x && event->y == w->y) {
        gxs_history_entry entry = {.is_fragment = true, .fragment = *event};
        gxs_buffer_append(&w->entries, &entry, sizeof entry);
    }
}

static void watch_stage(void *user, const gxs_pixel_event *event) {
    watcher *w = user;
    if (event->x == w->x && event->y == w->y) {
        gxs_history_entry entry = {.stage = *event};
        gxs_buffer_append(&w->entries, &entry, sizeof entry);
    }
}

bool gxs_pixel_history_draw(gxs_pixel_history *history, gxs_hw *hw, gxs_bank bank, int x, int y, gxs_error *error) {
    *history = (gxs_pixel_history){0};
    if (!gxs_is_on_screen(x, y)) {
        return GXS_FAIL(error, "pixel (%d, %d) is off the screen, which is %dx%d", x, y, GXS_SCREEN_WIDTH,
                        GXS_SCREEN_HEIGHT);
    }
    gxs_frame *frame = malloc(sizeof *frame);
    if (!frame) {
        return GXS_FAIL_MEMORY(error);
    }
    watcher w = {.x = x, .y = y};
    draw_observed(hw, bank, &(gxs_observer){.user = &w, .fragment = watch_fragment, .pixel = watch_stage}, frame);
    free(frame);
    if (w.entries.failed) {
        gxs_buffer_free(&w.entries);
        return GXS_FAIL_MEMORY(error);
    }
    *history = (gxs_pixel_history){(void *)w.entries.data, w.entries.size / sizeof(gxs_history_entry)};
    return true;
}

void gxs_pixel_history_free(gxs_pixel_history *history) {
    free(history->entries);
    *history = (gxs_pixel_history){0};
}
