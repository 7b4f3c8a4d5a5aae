#include "state/views.h"

#include <stdlib.h>
#include <string.h>

enum { WIDTH = GXS_SCREEN_WIDTH, HEIGHT = GXS_SCREEN_HEIGHT, PIXELS = WIDTH * HEIGHT, OPAQUE = 255 };

static const gxs_rgba backdrop = {12, 13, 16, OPAQUE};
static const gxs_rgba mark = {255, 196, 77, OPAQUE};

static const gxs_pixel_info *info_at(const gxs_pixel_map *map, int pixel) {
    return &map->pixels[pixel / WIDTH][pixel % WIDTH];
}

static uint8_t mix_channel(int from, int to, int percent) {
    return (uint8_t)(from + (to - from) * percent / 100);
}

static gxs_rgba mix(gxs_rgba from, gxs_rgba to, int percent) {
    return (gxs_rgba){mix_channel(from.r, to.r, percent), mix_channel(from.g, to.g, percent),
                      mix_channel(from.b, to.b, percent), OPAQUE};
}

static gxs_rgba dimmed(gxs_rgba color) {
    return mix(color, backdrop, 65);
}

static void dim(gxs_image *picture) {
    for (int i = 0; i < PIXELS; i++) {
        picture->pixels[i] = dimmed(picture->pixels[i]);
    }
}

/* ---- A colour for each pixel */

static bool has_depth(const gxs_pixel_info *info) {
    return info->opaque_polygon != GXS_NO_INDEX;
}

void view_depth(gxs_image *picture, const gxs_pixel_map *map, int32_t range[2]) {
    enum { FARTHEST_GREY = 48 };
    range[0] = INT32_MAX;
    range[1] = 0;
    for (int i = 0; i < PIXELS; i++) {
        const gxs_pixel_info *info = info_at(map, i);
        range[0] = has_depth(info) && info->depth < range[0] ? info->depth : range[0];
        range[1] = has_depth(info) && info->depth > range[1] ? info->depth : range[1];
    }
    for (int i = 0; i < PIXELS; i++) {
        picture->pixels[i] = backdrop;
        if (has_depth(info_at(map, i))) {
            int64_t behind = info_at(map, i)->depth - range[0];
            uint8_t grey = (uint8_t)(OPAQUE - behind * (OPAQUE - FARTHEST_GREY) / (range[1] - range[0] + 1));
            picture->pixels[i] = (gxs_rgba){grey, grey, grey, OPAQUE};
        }
    }
}

/* Eight hues, which turn and darken from one group of eight IDs to the next. */
gxs_rgba polygon_id_color(int id) {
    static const gxs_rgba hues[] = {
        {106, 165, 248, OPAQUE}, {242, 142, 76, OPAQUE}, {95, 200, 143, OPAQUE}, {238, 102, 119, OPAQUE},
        {178, 140, 240, OPAQUE}, {236, 208, 90, OPAQUE}, {90, 210, 220, OPAQUE}, {240, 150, 205, OPAQUE},
    };
    int group = id / (int)GXS_COUNT(hues);
    return mix(hues[(id + 3 * group) % (int)GXS_COUNT(hues)], backdrop, 7 * group);
}

uint64_t view_polygon_ids(gxs_image *picture, const gxs_pixel_map *map) {
    uint64_t shown = 0;
    for (int i = 0; i < PIXELS; i++) {
        const gxs_pixel_info *info = info_at(map, i);
        bool covered = info->polygon != GXS_NO_INDEX;
        picture->pixels[i] = covered ? polygon_id_color(info->polygon_id) : backdrop;
        shown |= (uint64_t)covered << info->polygon_id;
    }
    return shown;
}

gxs_rgba overdraw_color(int count) {
    static const gxs_rgba heat[OVERDRAW_LEVELS] = {
        {12, 13, 16, OPAQUE},   {44, 62, 128, OPAQUE},  {122, 70, 160, OPAQUE},  {200, 78, 124, OPAQUE},
        {242, 128, 76, OPAQUE}, {250, 200, 80, OPAQUE}, {255, 252, 214, OPAQUE},
    };
    return heat[count < OVERDRAW_LEVELS ? count : OVERDRAW_LEVELS - 1];
}

void view_overdraw(gxs_image *picture, const gxs_pixel_map *map) {
    for (int i = 0; i < PIXELS; i++) {
        picture->pixels[i] = overdraw_color(info_at(map, i)->overdraw);
    }
}

/* ---- Wireframe */

static bool shows_near(const gxs_pixel_map *map, const gxs_polygon *polygon, int x, int y) {
    for (int near_y = y - 1; near_y <= y + 1; near_y++) {
        for (int near_x = x - 1; near_x <= x + 1; near_x++) {
            const gxs_pixel_info *info = gxs_is_on_screen(near_x, near_y) ? &map->pixels[near_y][near_x] : NULL;
            if (info && (info->polygon == polygon->index || info->opaque_polygon == polygon->index)) {
                return true;
            }
        }
    }
    return false;
}

static void draw_edge(gxs_image *picture, const gxs_pixel_map *map, const gxs_polygon *polygon, int corner) {
    static const gxs_rgba seen = {190, 215, 255, OPAQUE};
    static const gxs_rgba hidden = {58, 72, 100, OPAQUE};
    const gxs_corner *from = &polygon->corners[corner];
    const gxs_corner *to = &polygon->corners[(corner + 1) % polygon->corner_count];
    if (from->y > to->y || (from->y == to->y && from->x > to->x)) { /* so that neighbours draw the same line */
        const gxs_corner *swapped = from;
        from = to;
        to = swapped;
    }
    int scale = picture->width / WIDTH;
    int across = (to->x - from->x) * scale;
    int down = (to->y - from->y) * scale;
    int steps = abs(across) > down ? abs(across) : down;
    for (int i = 0; i < steps; i++) {
        int x = from->x * scale + across * i / steps;
        int y = from->y * scale + down * i / steps;
        if (x >= 0 && x < picture->width && y >= 0 && y < picture->height) {
            gxs_rgba *pixel = &picture->pixels[y * picture->width + x];
            if (pixel->b != seen.b) { /* nothing that is dimmed is as blue */
                *pixel = shows_near(map, polygon, x / scale, y / scale) ? seen : hidden;
            }
        }
    }
}

bool view_wireframe(gxs_image *picture, const gxs_pixel_map *map, int scale, gxs_error *error) {
    dim(picture);
    if (!gxs_image_scale(picture, scale, error)) {
        return false;
    }
    for (const gxs_polygon *polygon = map->polygons; polygon < map->polygons + map->polygon_count; polygon++) {
        for (int corner = 0; !polygon->is_void && corner < polygon->corner_count; corner++) {
            draw_edge(picture, map, polygon, corner);
        }
    }
    return true;
}

/* ---- Scanline load */

gxs_rgba line_state_color(line_state state) {
    static const gxs_rgba colors[LINE_STATE_COUNT] = {
        [LINE_IN_TIME] = {95, 191, 143, OPAQUE},
        [LINE_BORROWING] = {230, 180, 80, OPAQUE},
        [LINE_LATE] = {242, 113, 107, OPAQUE},
    };
    return colors[state];
}

void view_line_load(gxs_image *picture, const gxs_render_timing *timing) {
    dim(picture);
    for (int y = 0; y < HEIGHT; y++) {
        line_state state = timing->line_units[y] > GXS_SUSTAINED_LINE_UNITS ? LINE_BORROWING : LINE_IN_TIME;
        if (timing->first_late_line >= 0 && y >= timing->first_late_line && timing->lines_in_hand[y] == 0) {
            state = LINE_LATE;
        }
        gxs_rgba *row = picture->pixels + y * WIDTH;
        int64_t length = (int64_t)timing->line_units[y] * (WIDTH / 2) / GXS_SUSTAINED_LINE_UNITS;
        for (int x = 0; x < length && x < WIDTH; x++) {
            row[x] = mix(row[x], line_state_color(state), 70);
        }
        if (y % 4 < 2) {
            row[WIDTH / 2] = mix(row[WIDTH / 2], (gxs_rgba){OPAQUE, OPAQUE, OPAQUE, OPAQUE}, 50);
        }
    }
}

/* ---- Marks */

static bool differs(const gxs_image *picture, const gxs_image *other, int pixel) {
    return memcmp(&picture->pixels[pixel], &other->pixels[pixel], sizeof(gxs_rgba)) != 0;
}

int count_differences(const gxs_image *picture, const gxs_image *other) {
    int count = 0;
    for (int i = 0; i < PIXELS; i++) {
        count += differs(picture, other, i);
    }
    return count;
}

void view_differences(gxs_image *picture, const gxs_image *other) {
    for (int i = 0; i < PIXELS; i++) {
        picture->pixels[i] = differs(picture, other, i) ? mark : dimmed(picture->pixels[i]);
    }
}

/* A part shows through the translucent polygons over it. */
static bool belongs(const gxs_pixel_map *map, viewer_part part, int x, int y) {
    const gxs_polygon *top = gxs_pixel_map_owner(map, x, y);
    int opaque = top ? map->pixels[y][x].opaque_polygon : GXS_NO_INDEX;
    return (top && part_made(part, &top->origin)) ||
           (opaque != GXS_NO_INDEX && part_made(part, &map->polygons[opaque].origin));
}

void view_highlight(gxs_image *picture, const gxs_pixel_map *map, viewer_part part) {
    for (int i = 0; i < PIXELS; i++) {
        int x = i % WIDTH;
        int y = i / WIDTH;
        if (!belongs(map, part, x, y)) {
            bool beside = belongs(map, part, x - 1, y) || belongs(map, part, x + 1, y) ||
                          belongs(map, part, x, y - 1) || belongs(map, part, x, y + 1);
            picture->pixels[i] = beside ? mark : dimmed(picture->pixels[i]);
        }
    }
}
