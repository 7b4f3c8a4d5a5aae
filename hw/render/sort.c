/* The drawing order: opaque polygons before translucent ones, each by last line, then first line, then as sent. */
#include "render/renderer.h"

enum { LINE_KEYS = 256, KEY_COUNT = 2 * LINE_KEYS };

/* One stable pass of a radix sort; `keys` is indexed by polygon. */
static void sort_by(const uint16_t *keys, const uint16_t *from, uint16_t *to, int count) {
    uint16_t starts[KEY_COUNT + 1] = {0};
    for (int i = 0; i < count; i++) {
        starts[keys[from[i]] + 1]++;
    }
    for (int key = 0; key < KEY_COUNT; key++) {
        starts[key + 1] = (uint16_t)(starts[key + 1] + starts[key]);
    }
    for (int i = 0; i < count; i++) {
        to[starts[keys[from[i]]]++] = from[i];
    }
}

void gxs_sort_polygons(const gxs_polygon *polygons, int count, bool manual_translucent, render_input *input) {
    uint16_t minor_keys[GXS_POLYGON_RAM_SIZE];
    uint16_t major_keys[GXS_POLYGON_RAM_SIZE];
    uint16_t by_minor[GXS_POLYGON_RAM_SIZE] = {0};
    int visible = 0;
    for (int i = 0; i < count; i++) {
        const gxs_polygon *polygon = &polygons[i];
        bool as_sent = polygon->translucent && manual_translucent;
        minor_keys[i] = as_sent ? 0 : polygon->top;
        major_keys[i] = (uint16_t)((as_sent ? 0 : polygon->bottom) + (polygon->translucent ? LINE_KEYS : 0));
        input->order[visible] = (uint16_t)i;
        visible += !polygon->is_void;
    }
    sort_by(minor_keys, input->order, by_minor, visible);
    sort_by(major_keys, by_minor, input->order, visible);
    input->count = visible;
}
