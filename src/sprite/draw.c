/* Cells as quads. The processor works out each corner to a whole pixel, as a DS game that draws 2D with the 3D
 * hardware does, so a cell of its texture's size shows every texel exactly once. */
#include "sprite/sprite.h"

#include <math.h>
#include <stdlib.h>

enum {
    CLIP_W = 3 * GXS_FX_ONE, /* a multiple of both the screen's width and its height, so that no division rounds */
    DEPTH_STEP = 2,          /* from one cell to the next, out of 2 x CLIP_W: enough to differ in the depth buffer */
    SUBTEXELS = 16,
    MAX_LEVEL = 31,   /* of a colour channel and of alpha */
    POLYGON_IDS = 63, /* the next is the rear plane's, as a rule */
};

typedef struct {
    int32_t position[CORNERS][2];
    int32_t texcoord[CORNERS][2];
    uint32_t colors[CORNERS];
    uint32_t alpha;
    const gxs_skin *skin; /* or NULL */
} quad;

typedef struct {
    const gxs_sprite *sprite;
    gxs_bus *bus;
    gxs_sprite_view view;
    gxs_ninja_placement placement;
    gxs_origin origin;
    int32_t drawn;        /* how many cells so far */
    uint32_t translucent; /* and of those, how many are translucent */
} painter;

static int32_t to_int16(double value) {
    return (int32_t)fmin(fmax(floor(value + 0.5), INT16_MIN), INT16_MAX);
}

/* ---- Shaping a quad */

/* Twice the signed area of the triangle at corner 0. */
static double area_of(const quad *q) {
    const int32_t(*p)[2] = q->position;
    return (double)(p[1][0] - p[0][0]) * (p[3][1] - p[0][1]) - (double)(p[1][1] - p[0][1]) * (p[3][0] - p[0][0]);
}

static bool place_quad(const painter *paint, const gxs_ninja_cell *cell, quad *q) {
    gxs_sprite_point corners[CORNERS];
    if (!gxs_sprite_corners(cell, &paint->placement, corners)) {
        return false;
    }
    for (int i = 0; i < CORNERS; i++) {
        q->position[i][0] = to_int16((corners[i].x - paint->view.center.x) * paint->view.zoom + GXS_SCREEN_WIDTH / 2.0);
        q->position[i][1] =
            to_int16((corners[i].y - paint->view.center.y) * paint->view.zoom + GXS_SCREEN_HEIGHT / 2.0);
    }
    return area_of(q) != 0; /* the hardware would draw a line */
}

/* The hardware samples a pixel at its top left corner. Moving the coordinates on by half a pixel samples its middle,
 * without which a flipped or turned cell would be off by a texel. */
static void map_axis(const gxs_ninja_cell *cell, int axis, quad *q) {
    static const int far_side[CORNERS][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    const gxs_quantized *data = &q->skin->data;
    bool flipped = cell->attributes & (axis == 0 ? GXS_NINJA_FLIP_H : GXS_NINJA_FLIP_V);
    double size = SUBTEXELS * (axis == 0 ? data->used_width : data->used_height);
    double from = cell->uv[flipped][axis];
    double to = cell->uv[!flipped][axis];
    double whole_turns = gxs_cell_wraps(cell, axis) ? floor((from + to) / 2) : 0; /* keeps them within 16 bits */
    const int32_t ends[2] = {to_int16((from - whole_turns) * size), to_int16((to - whole_turns) * size)};

    /* The coordinate is constant along the other axis's edge, and that gives its step for a pixel right and down. */
    const int32_t *start = q->position[0];
    const int32_t *end = q->position[axis == 0 ? 3 : 1];
    double across = (axis == 0 ? 1 : -1) * ((end[1] - start[1]) - (end[0] - start[0]));
    double half_step = floor((ends[1] - ends[0]) * across / (2 * area_of(q)));
    for (int i = 0; i < CORNERS; i++) {
        q->texcoord[i][axis] = to_int16(ends[far_side[i][axis]] + half_step);
    }
}

static uint8_t tinted(uint32_t color, const gxs_ninja_placement *placement, int channel) {
    return (uint8_t)(argb_channel(color, channel) * fmin(fmax(placement->diffuse[channel], 0), 1) + 0.5);
}

static uint32_t to_level(uint32_t value, uint32_t full) {
    return (value * MAX_LEVEL + full / 2) / full;
}

static void color_quad(const painter *paint, const gxs_ninja_cell *cell, quad *q) {
    gxs_look look = gxs_look_of(cell->attributes);
    bool fades = (cell->attributes & GXS_NINJA_USE_ALPHA) && gxs_look_fades(look);
    look.alpha = ALPHA_GRADED; /* punch-through is about texels alone */
    uint32_t alpha_sum = 0;
    for (int i = 0; i < CORNERS; i++) {
        uint32_t argb = cell->attributes & GXS_NINJA_VERTEX_COLORS ? cell->colors[i] : UINT32_MAX;
        gxs_rgba color = {tinted(argb, &paint->placement, 1), tinted(argb, &paint->placement, 2),
                          tinted(argb, &paint->placement, 3), fades ? tinted(argb, &paint->placement, 0) : UINT8_MAX};
        if (!q->skin) { /* a skin has the look worked into it */
            color = gxs_look_apply(look, color);
        }
        q->colors[i] = gxs_put(GXS_RED, to_level(color.r, UINT8_MAX)) |
                       gxs_put(GXS_GREEN, to_level(color.g, UINT8_MAX)) |
                       gxs_put(GXS_BLUE, to_level(color.b, UINT8_MAX));
        alpha_sum += color.a;
    }
    q->alpha = to_level(alpha_sum, CORNERS * UINT8_MAX);
}

/* ---- Sending */

static uint32_t pack_pair(const int32_t pair[2]) {
    return gxs_put(GXS_LOW_HALF, (uint32_t)pair[0]) | gxs_put(GXS_HIGH_HALF, (uint32_t)pair[1]);
}

/* A vertex's x and y count pixels from the top left, and its z counts steps toward the eye. */
static void send_matrices(gxs_bus *bus) {
    /* clang-format off */
    static const int32_t projection[] = {
        2 * CLIP_W / GXS_SCREEN_WIDTH * GXS_FX_ONE, 0, 0, 0,
        0, -2 * CLIP_W / GXS_SCREEN_HEIGHT * GXS_FX_ONE, 0, 0,
        0, 0, -DEPTH_STEP * GXS_FX_ONE, 0,
        -CLIP_W, CLIP_W, 0, CLIP_W,
    };
    /* clang-format on */
    gxs_bus_send(bus, GXS_CMD_MTX_MODE, GXS_MATRIX_PROJECTION);
    gxs_bus_command(bus, GXS_CMD_MTX_LOAD_4x4, (const uint32_t *)projection);
    gxs_bus_send(bus, GXS_CMD_MTX_MODE, GXS_MATRIX_VECTOR);
    gxs_bus_send(bus, GXS_CMD_MTX_IDENTITY, 0);
}

static void send_material(painter *paint, const gxs_ninja_cell *cell, const quad *q) {
    gxs_texture_format format = q->skin ? q->skin->data.format : GXS_FORMAT_NONE;

    /* A translucent pixel is not blended over one of its own ID, so translucent cells take the IDs in turn. */
    bool translucent = q->alpha < MAX_LEVEL || format == GXS_FORMAT_A3I5 || format == GXS_FORMAT_A5I3;
    uint32_t id = translucent ? paint->translucent++ % POLYGON_IDS : 0;
    gxs_bus_send(paint->bus, GXS_CMD_POLYGON_ATTR,
                 gxs_mask(GXS_ATTR_DRAW_FRONT) | gxs_mask(GXS_ATTR_DRAW_BACK) | gxs_put(GXS_ATTR_ALPHA, q->alpha) |
                     gxs_put(GXS_ATTR_ID, id));
    if (!q->skin) {
        gxs_bus_send(paint->bus, GXS_CMD_TEXIMAGE_PARAM, 0);
        return;
    }
    gxs_bus_send(paint->bus, GXS_CMD_TEXIMAGE_PARAM,
                 gxs_quantized_param(&q->skin->data) | gxs_put(GXS_TEX_ADDRESS, q->skin->address / 8) |
                     gxs_put(GXS_TEX_REPEAT_S, gxs_cell_wraps(cell, 0)) |
                     gxs_put(GXS_TEX_REPEAT_T, gxs_cell_wraps(cell, 1)));
    if (format != GXS_FORMAT_DIRECT) {
        gxs_bus_send(paint->bus, GXS_CMD_PLTT_BASE,
                     q->skin->palette_address / (format == GXS_FORMAT_PALETTE4 ? 8 : 16));
    }
}

static void send_corners(const painter *paint, const quad *q) {
    gxs_bus_send(paint->bus, GXS_CMD_BEGIN_VTXS, GXS_QUADS);
    for (int step = 0; step < CORNERS; step++) {
        int i = (CORNERS - step) % CORNERS; /* anticlockwise, which is the front */
        if (step == 0 || q->colors[i] != q->colors[(i + 1) % CORNERS]) {
            gxs_bus_send(paint->bus, GXS_CMD_COLOR, q->colors[i]);
        }
        if (q->skin) {
            gxs_bus_send(paint->bus, GXS_CMD_TEXCOORD, pack_pair(q->texcoord[i]));
        }
        const uint32_t vertex[] = {pack_pair(q->position[i]), (uint32_t)paint->drawn};
        gxs_bus_command(paint->bus, step == 0 ? GXS_CMD_VTX_16 : GXS_CMD_VTX_XY, vertex);
    }
    gxs_bus_send(paint->bus, GXS_CMD_END_VTXS, 0);
}

static void draw_cell(painter *paint, const gxs_ninja_cell *cell, size_t index) {
    quad q = {.skin = gxs_skins_find(&paint->sprite->skins, cell->texture, gxs_look_of(cell->attributes))};
    color_quad(paint, cell, &q);
    if (q.alpha == 0 || !place_quad(paint, cell, &q)) { /* alpha 0 would be a wireframe */
        return;
    }
    for (int axis = 0; q.skin && axis < 2; axis++) {
        map_axis(cell, axis, &q);
    }
    paint->origin.offset = cell->place.line ? GXS_NO_OFFSET : cell->place.offset;
    paint->origin.line = cell->place.line;
    paint->origin.node = (int16_t)index;
    paint->origin.material = cell->texture < 0 ? GXS_NO_INDEX : cell->texture;
    gxs_bus_set_origin(paint->bus, &paint->origin);
    send_material(paint, cell, &q);
    send_corners(paint, &q);
    paint->drawn++;
}

/* ---- The sprite */

typedef struct {
    int priority, index;
} rank;

static int compare_ranks(const void *left, const void *right) {
    const rank *a = left;
    const rank *b = right;
    return a->priority != b->priority ? a->priority - b->priority : a->index - b->index;
}

static void draw_cells(painter *paint, const gxs_ninja_cell *cells, rank *ranks, size_t count) {
    for (size_t i = 0; i < count; i++) {
        ranks[i] = (rank){cells[i].priority, (int)i};
    }
    qsort(ranks, count, sizeof *ranks, compare_ranks);
    gxs_origin none = gxs_no_origin();
    gxs_bus_set_origin(paint->bus, &none);
    send_matrices(paint->bus);
    for (size_t i = 0; i < count; i++) {
        draw_cell(paint, &cells[ranks[i].index], (size_t)ranks[i].index);
    }
    gxs_bus_set_origin(paint->bus, &none);
}

bool gxs_sprite_draw(const gxs_sprite *sprite, uint32_t frame, const gxs_camera *camera, int model, gxs_bus *bus,
                     gxs_error *error) {
    painter paint = {
        .sprite = sprite, .bus = bus, .view = gxs_sprite_view_of(sprite, camera), .origin = gxs_no_origin()};
    paint.origin.model = (int16_t)model;
    size_t count = sprite->facts.rest->cell_count;
    gxs_ninja_cell *cells = malloc((count + 1) * sizeof *cells);
    rank *ranks = malloc((count + 1) * sizeof *ranks);
    bool ok = cells && ranks ? gxs_sprite_pose(sprite, frame, cells, &paint.placement, error) : GXS_FAIL_MEMORY(error);
    if (ok) {
        draw_cells(&paint, cells, ranks, count);
    }
    free(cells);
    free(ranks);
    return ok;
}

void gxs_sprite_load(const gxs_sprite *sprite, gxs_bus *bus) {
    gxs_skins_load(&sprite->skins, bus);
}
