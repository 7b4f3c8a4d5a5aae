/* The pixel buffer. Each pixel has a top record and, for anti-aliasing, the one under it. */
#ifndef GXS_HW_RENDER_LAYERS_H
#define GXS_HW_RENDER_LAYERS_H

#include "render/color.h"

enum { COVERAGE_FULL = 31 };

/* The flags of a record. FOG and the opaque ID are where POLYGON_ATTR and CLEAR_COLOR have them. */
enum {
    EDGE_LEFT = 1 << 0, /* at equal depth, a kind of edge wins over the next higher bit if that is EDGE_LOSERS */
    EDGE_RIGHT = 1 << 1,
    EDGE_TOP = 1 << 2,
    EDGE_BOTTOM = 1 << 3,
    EDGE_LOSERS = EDGE_RIGHT | EDGE_BOTTOM,
    RECORD_EDGE = EDGE_LEFT | EDGE_RIGHT | EDGE_TOP | EDGE_BOTTOM,
    RECORD_BACK = 1 << 4,
    RECORD_COVERAGE_SHIFT = 8,
    RECORD_COVERAGE = COVERAGE_FULL << RECORD_COVERAGE_SHIFT,
    RECORD_FOG = 1 << 15,
    RECORD_TRANSLUCENT_ID_SHIFT = 16,
    RECORD_TRANSLUCENT_ID = 63 << RECORD_TRANSLUCENT_ID_SHIFT,
    RECORD_TRANSLUCENT = 1 << 22,
    RECORD_OPAQUE_ID_SHIFT = 24,
    RECORD_OPAQUE_ID = 63 << RECORD_OPAQUE_ID_SHIFT,
};

typedef struct {
    gxs_color color;
    int32_t depth;
    uint32_t flags;
} record;

/* A margin all round holds edge marking's off-screen neighbours, and lets vectors overhang a span. */
enum { MARGIN = 8, ROW_SIZE = MARGIN + GXS_SCREEN_WIDTH + MARGIN };

/* One layer of one line; pixel x is at MARGIN + x. */
typedef struct {
    gxs_color color[ROW_SIZE];
    int32_t depth[ROW_SIZE];
    uint32_t flags[ROW_SIZE];
} layer_row;

enum { TOP, UNDER };

typedef struct {
    layer_row rows[2][1 + GXS_SCREEN_HEIGHT + 1]; /* line y is at 1 + y */
} layers;

static inline layer_row *row_at(layers *buffer, int layer, int y) {
    return &buffer->rows[layer][1 + y];
}

static inline record get_record(const layer_row *row, int x) {
    return (record){row->color[MARGIN + x], row->depth[MARGIN + x], row->flags[MARGIN + x]};
}

static inline void set_record(layer_row *row, int x, record value) {
    row->color[MARGIN + x] = value.color;
    row->depth[MARGIN + x] = value.depth;
    row->flags[MARGIN + x] = value.flags;
}

/* A record as an observer sees it. */
static inline gxs_pixel describe_record(record value) {
    return (gxs_pixel){
        .color = value.color,
        .depth = value.depth,
        .opaque_id = (uint8_t)((value.flags & RECORD_OPAQUE_ID) >> RECORD_OPAQUE_ID_SHIFT),
        .translucent_id = (uint8_t)((value.flags & RECORD_TRANSLUCENT_ID) >> RECORD_TRANSLUCENT_ID_SHIFT),
        .coverage = (uint8_t)((value.flags & RECORD_COVERAGE) >> RECORD_COVERAGE_SHIFT),
        .edge = value.flags & RECORD_EDGE,
        .back_facing = value.flags & RECORD_BACK,
        .fog = value.flags & RECORD_FOG,
        .translucent = value.flags & RECORD_TRANSLUCENT,
    };
}

#endif
