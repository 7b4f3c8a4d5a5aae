/* Cells as quads. The processor works out each corner to a whole pixel, as a DS game that draws 2D with the 3D
 * hardware does, so a cell of its texture's size shows every texel exactly once. */
#include "sprite/quads.h"

#include <math.h>
#include <stdlib.h>

enum {
    SUBTEXELS = 16,
    MAX_LEVEL = 31,   /* of a colour channel and of alpha */
    POLYGON_IDS = 63, /* the next is the rear plane's, as a rule */
};

typedef struct {
    const gxs_sprite *sprite;
    gxs_sprite_view view;
    gxs_ninja_placement placement;
    uint32_t translucent; /* how many quads so far */
} painter;

static int32_t to_int16(double value) {
    return (int32_t)fmin(fmax(floor(value + 0.5), INT16_MIN), INT16_MAX);
}

/* ---- Shaping a quad */

/* Twice the signed area of the triangle at corner 0. */
static double area_of(const gxs_sprite_quad *quad) {
    const int32_t(*p)[2] = quad->position;
    return (double)(p[1][0] - p[0][0]) * (p[3][1] - p[0][1]) - (double)(p[1][1] - p[0][1]) * (p[3][0] - p[0][0]);
}

static bool place_quad(const painter *paint, const gxs_ninja_cell *cell, gxs_sprite_quad *quad) {
    gxs_sprite_point corners[CORNERS];
    if (!gxs_sprite_corners(cell, &paint->placement, corners)) {
        return false;
    }
    for (int i = 0; i < CORNERS; i++) {
        quad->position[i][0] =
            to_int16((corners[i].x - paint->view.center.x) * paint->view.zoom + GXS_SCREEN_WIDTH / 2.0);
        quad->position[i][1] =
            to_int16((corners[i].y - paint->view.center.y) * paint->view.zoom + GXS_SCREEN_HEIGHT / 2.0);
    }
    return area_of(quad) != 0; /* the hardware would draw a line */
}

/* The hardware samples a pixel at its top left corner. Moving the coordinates on by half a pixel samples its middle,
 * without which a flipped or turned cell would be off by a texel. */
static void map_axis(const gxs_ninja_cell *cell, int axis, gxs_sprite_quad *quad) {
    static const int far_side[CORNERS][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    const gxs_quantized *data = &quad->skin->data;
    bool flipped = cell->attributes & (axis == 0 ? GXS_NINJA_FLIP_H : GXS_NINJA_FLIP_V);
    double size = SUBTEXELS * (axis == 0 ? data->used_width : data->used_height);
    double from = cell->uv[flipped][axis];
    double to = cell->uv[!flipped][axis];
    double whole_turns = gxs_cell_wraps(cell, axis) ? floor((from + to) / 2) : 0; /* keeps them within 16 bits */
    const int32_t ends[2] = {to_int16((from - whole_turns) * size), to_int16((to - whole_turns) * size)};

    /* The coordinate is constant along the other axis's edge, and that gives its step for a pixel right and down. */
    const int32_t *start = quad->position[0];
    const int32_t *end = quad->position[axis == 0 ? 3 : 1];
    double across = (axis == 0 ? 1 : -1) * ((end[1] - start[1]) - (end[0] - start[0]));
    double half_step = floor((ends[1] - ends[0]) * across / (2 * area_of(quad)));
    for (int i = 0; i < CORNERS; i++) {
        quad->texcoord[i][axis] = to_int16(ends[far_side[i][axis]] + half_step);
    }
}

static uint8_t tinted(uint32_t color, const gxs_ninja_placement *placement, int channel) {
    return (uint8_t)(argb_channel(color, channel) * fmin(fmax(placement->diffuse[channel], 0), 1) + 0.5);
}

static uint32_t to_level(uint32_t value, uint32_t full) {
    return (value * MAX_LEVEL + full / 2) / full;
}

/* Returns the alpha of the whole. */
static uint32_t color_quad(const painter *paint, const gxs_ninja_cell *cell, gxs_sprite_quad *quad) {
    gxs_look look = gxs_look_of(cell->attributes);
    bool fades = (cell->attributes & GXS_NINJA_USE_ALPHA) && gxs_look_fades(look);
    look.alpha = ALPHA_GRADED; /* punch-through is about texels alone */
    uint32_t alpha_sum = 0;
    for (int i = 0; i < CORNERS; i++) {
        uint32_t argb = cell->attributes & GXS_NINJA_VERTEX_COLORS ? cell->colors[i] : UINT32_MAX;
        gxs_rgba color = {tinted(argb, &paint->placement, 1), tinted(argb, &paint->placement, 2),
                          tinted(argb, &paint->placement, 3), fades ? tinted(argb, &paint->placement, 0) : UINT8_MAX};
        if (!quad->skin) { /* a skin has the look worked into it */
            color = gxs_look_apply(look, color);
        }
        quad->colors[i] = gxs_put(GXS_RED, to_level(color.r, UINT8_MAX)) |
                          gxs_put(GXS_GREEN, to_level(color.g, UINT8_MAX)) |
                          gxs_put(GXS_BLUE, to_level(color.b, UINT8_MAX));
        alpha_sum += color.a;
    }
    return to_level(alpha_sum, CORNERS * UINT8_MAX);
}

/* False if the cell does not show. */
static bool make_quad(painter *paint, const gxs_ninja_cell *cell, gxs_sprite_quad *quad) {
    quad->texture = cell->texture;
    quad->skin = gxs_skins_find(&paint->sprite->skins, cell->texture, gxs_look_of(cell->attributes));
    uint32_t alpha = color_quad(paint, cell, quad);
    if (alpha == 0 || !place_quad(paint, cell, quad)) { /* alpha 0 would be a wireframe */
        return false;
    }
    for (int axis = 0; quad->skin && axis < 2; axis++) {
        map_axis(cell, axis, quad);
    }
    quad->wrapping =
        gxs_put(GXS_TEX_REPEAT_S, gxs_cell_wraps(cell, 0)) | gxs_put(GXS_TEX_REPEAT_T, gxs_cell_wraps(cell, 1));

    /* A translucent pixel is not blended over one of its own ID, so translucent cells take the IDs in turn. */
    gxs_texture_format format = quad->skin ? quad->skin->data.format : GXS_FORMAT_NONE;
    bool translucent = alpha < MAX_LEVEL || format == GXS_FORMAT_A3I5 || format == GXS_FORMAT_A5I3;
    quad->attributes = gxs_mask(GXS_ATTR_DRAW_FRONT) | gxs_mask(GXS_ATTR_DRAW_BACK) | gxs_put(GXS_ATTR_ALPHA, alpha) |
                       gxs_put(GXS_ATTR_ID, translucent ? paint->translucent++ % POLYGON_IDS : 0);
    return true;
}

/* ---- All the quads */

typedef struct {
    int priority, index;
} rank;

static int compare_ranks(const void *left, const void *right) {
    const rank *a = left;
    const rank *b = right;
    return a->priority != b->priority ? a->priority - b->priority : a->index - b->index;
}

static void make_in_order(painter *paint, const gxs_ninja_cell *cells, rank *ranks, size_t count, gxs_buffer *quads) {
    for (size_t i = 0; i < count; i++) {
        ranks[i] = (rank){cells[i].priority, (int)i};
    }
    qsort(ranks, count, sizeof *ranks, compare_ranks);
    for (size_t i = 0; i < count; i++) {
        gxs_sprite_quad quad = {.cell = ranks[i].index};
        if (make_quad(paint, &cells[quad.cell], &quad)) {
            gxs_buffer_append(quads, &quad, sizeof quad);
        }
    }
}

bool gxs_sprite_make_quads(const gxs_sprite *sprite, uint32_t frame, gxs_sprite_view view, gxs_buffer *quads,
                           gxs_error *error) {
    painter paint = {.sprite = sprite, .view = view};
    size_t count = sprite->facts.rest->cell_count;
    gxs_ninja_cell *cells = malloc((count + 1) * sizeof *cells);
    rank *ranks = malloc((count + 1) * sizeof *ranks);
    bool ok = cells && ranks ? gxs_sprite_pose(sprite, frame, cells, &paint.placement, error) : GXS_FAIL_MEMORY(error);
    if (ok) {
        make_in_order(&paint, cells, ranks, count, quads);
    }
    free(cells);
    free(ranks);
    return ok && (!quads->failed || GXS_FAIL_MEMORY(error));
}

/* ---- Commands */

static uint32_t pack_pair(const int32_t pair[2]) {
    return gxs_put(GXS_LOW_HALF, (uint32_t)pair[0]) | gxs_put(GXS_HIGH_HALF, (uint32_t)pair[1]);
}

size_t gxs_sprite_quad_commands(const gxs_sprite_quad *quad, int z, gxs_command_draft commands[MAX_QUAD_COMMANDS]) {
    size_t count = 0;
    commands[count++] = (gxs_command_draft){GXS_CMD_BEGIN_VTXS, {GXS_QUADS}};
    for (int step = 0; step < CORNERS; step++) {
        int i = (CORNERS - step) % CORNERS; /* anticlockwise, which is the front */
        if (step == 0 || quad->colors[i] != quad->colors[(i + 1) % CORNERS]) {
            commands[count++] = (gxs_command_draft){GXS_CMD_COLOR, {quad->colors[i]}};
        }
        if (quad->skin) {
            commands[count++] = (gxs_command_draft){GXS_CMD_TEXCOORD, {pack_pair(quad->texcoord[i])}};
        }
        uint8_t opcode = step == 0 ? GXS_CMD_VTX_16 : GXS_CMD_VTX_XY;
        commands[count++] = (gxs_command_draft){opcode, {pack_pair(quad->position[i]), (uint32_t)z}};
    }
    commands[count++] = (gxs_command_draft){GXS_CMD_END_VTXS, {0}};
    return count;
}
