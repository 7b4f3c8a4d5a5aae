/* From a completed polygon to RAM: culling, sharing, clipping, the viewport, the 1-dot rule and storing. */
#include "geometry/geometry.h"

#include <stddef.h>

enum { W_BITS = 24, NORMAL_W_BITS = 16, DEPTH_AT_ZERO_W = 0x7FFE00 };

/* How each kind of polygon is put together. */
typedef struct {
    uint8_t age[4];    /* of each corner: 1 is the latest vertex */
    uint8_t shared[2]; /* which stored corners of the previous polygon its first two may be */
} corner_recipe;

static const corner_recipe *recipe_of(const primitive_state *primitive) {
    static const corner_recipe recipes[4][2] = {
        /* after an even number of vertices, and after an odd one */
        [GXS_TRIANGLES] = {{{3, 2, 1}, {0}}, {{3, 2, 1}, {0}}},
        [GXS_QUADS] = {{{4, 3, 2, 1}, {0}}},
        [GXS_TRIANGLE_STRIP] = {{{2, 3, 1}, {2, 1}}, {{3, 2, 1}, {0, 2}}},
        [GXS_QUAD_STRIP] = {{{4, 3, 1, 2}, {3, 2}}},
    };
    return &recipes[primitive->type][primitive->vertices_sent % 2];
}

/* ---- Culling, on the first three corners as vectors (x, y, w) */

static bool fits_32_bits(int64_t value) {
    return value == wrap32(value);
}

/* Negative if the corners turn as a front face's do, and 0 if they are in line. */
static inline int64_t orientation(const gxs_fx32 *before, const gxs_fx32 *pivot, const gxs_fx32 *after) {
    static const int axes[3] = {AXIS_X, AXIS_Y, AXIS_W};
    int32_t a[3];
    int32_t b[3];
    for (int i = 0; i < 3; i++) {
        a[i] = wrap32((int64_t)before[axes[i]] - pivot[axes[i]]);
        b[i] = wrap32((int64_t)after[axes[i]] - pivot[axes[i]]);
    }
    int64_t x = (int64_t)(product(a[1], b[2]) - product(a[2], b[1]));
    int64_t y = (int64_t)(product(a[2], b[0]) - product(a[0], b[2]));
    int64_t w = (int64_t)(product(a[0], b[1]) - product(a[1], b[0]));
    while (!fits_32_bits(x) || !fits_32_bits(y) || !fits_32_bits(w)) {
        x >>= 4;
        y >>= 4;
        w >>= 4;
    }
    return (int64_t)(product(pivot[AXIS_X], (int32_t)x) + product(pivot[AXIS_Y], (int32_t)y) +
                     product(pivot[AXIS_W], (int32_t)w));
}

static bool coincide(const gxs_fx32 *a, const gxs_fx32 *b) {
    return a[AXIS_X] == b[AXIS_X] && a[AXIS_Y] == b[AXIS_Y] && a[AXIS_W] == b[AXIS_W];
}

static bool is_culled(const geometry *g, const clip_vertex *const corners[4], bool *back_facing) {
    const gxs_fx32 *p0 = corners[0]->vertex.clip;
    const gxs_fx32 *p1 = corners[1]->vertex.clip;
    const gxs_fx32 *p2 = corners[2]->vertex.clip;
    bool console = differs(g->differences, DIFF_CULL_COLLINEAR);
    int64_t turn = orientation(console ? p1 : p0, console ? p2 : p1, console ? p0 : p2);
    *back_facing = turn > 0;
    if (turn != 0) {
        return !(g->attributes & (turn > 0 ? gxs_mask(GXS_ATTR_DRAW_BACK) : gxs_mask(GXS_ATTR_DRAW_FRONT)));
    }
    bool no_face = !gxs_has(g->attributes, GXS_ATTR_DRAW_BACK) && !gxs_has(g->attributes, GXS_ATTR_DRAW_FRONT);
    return console && no_face && !coincide(p0, p2) && !coincide(p1, p2);
}

/* ---- Sharing: in a strip, the first two corners may be the previous polygon's, as they were stored */

static void share_corners(const geometry *g, const clip_vertex *corners[4], int count, int *shared) {
    const primitive_state *primitive = &g->primitive;
    const clip_vertex *previous = primitive->polygons[primitive->previous].corners;
    const clip_vertex *first = &previous[recipe_of(primitive)->shared[0]];
    const clip_vertex *second = &previous[recipe_of(primitive)->shared[1]];
    bool will_be_clipped = corners[2]->outside | corners[count - 1]->outside;
    if (first->made_by_clipping || second->made_by_clipping ||
        (will_be_clipped && differs(g->differences, DIFF_CLIPPED_SHARES_NONE))) {
        return;
    }
    corners[0] = first;
    corners[1] = second;
    *shared = 2;
}

static void offer_corners(geometry *g, const clip_polygon *polygon, gxs_polygon_fate fate) {
    primitive_state *primitive = &g->primitive;
    bool whole = fate == GXS_POLYGON_KEPT;
    bool usable = whole || (fate == GXS_POLYGON_CLIPPED && !differs(g->differences, DIFF_CLIPPED_SHARES_NONE));
    primitive->can_share = is_strip(primitive->type) && usable && polygon->count == corners_of(primitive->type);
    primitive->previous ^= 1;
}

/* ---- The viewport */

/* Rounds toward zero. Below 2^52 a double gives exactly the integers' result, and several such divisions overlap. */
static int64_t quotient(int64_t dividend, uint32_t divisor) {
    return (int64_t)((double)dividend / divisor);
}

static void project(const viewport_state *viewport, clip_vertex *corner) {
    gxs_fx32 *clip = corner->vertex.clip;
    uint32_t w = (uint32_t)wrap_unsigned(clip[AXIS_W], W_BITS);
    if ((gxs_fx32)w != clip[AXIS_W]) {
        clip[AXIS_W] = (gxs_fx32)w;
        corner->outside = planes_outside(clip); /* for the next polygon, if it shares this corner */
    }
    if (w == 0) {
        corner->x = corner->y = 0;
        corner->z_depth = DEPTH_AT_ZERO_W;
        return;
    }
    int lost = w > 0xFFFF;
    uint32_t divisor = 2 * (w >> lost);
    uint32_t across = (uint32_t)quotient(((w + (uint32_t)clip[AXIS_X]) >> lost) * viewport->width, divisor);
    uint32_t down = (uint32_t)quotient(((w - (uint32_t)clip[AXIS_Y]) >> lost) * viewport->height, divisor);
    corner->x = (int16_t)wrap_unsigned(viewport->left + across, 9);
    corner->y = (int16_t)wrap_unsigned(viewport->top + down, 8);
    corner->z_depth = clamp32(wrap32(512 * (quotient(16384 * (int64_t)clip[AXIS_Z], w) + 16383)), 0, DEPTH_MAX);
}

static bool is_distant_dot(const geometry *g, const clip_polygon *polygon) {
    int32_t limit = widen_depth(g->one_dot_depth);
    for (int i = polygon->count - 1; i >= 0; i--) {
        const clip_vertex *corner = &polygon->corners[i];
        if (corner->x != polygon->corners[0].x || corner->y != polygon->corners[0].y ||
            corner->vertex.clip[AXIS_W] <= limit) {
            return false;
        }
    }
    return true;
}

/* ---- Storing */

static uint16_t widen_channel(uint16_t color, gxs_field channel) {
    uint32_t value = gxs_get(color, channel);
    return (uint16_t)((16 * value + 15) & mask_of(value != 0));
}

/* The width of the largest w, in whole hexadecimal digits. */
static int w_width(const clip_polygon *polygon) {
    uint32_t all = 1;
    for (int i = 0; i < polygon->count; i++) {
        all |= (uint32_t)polygon->corners[i].vertex.clip[AXIS_W];
    }
    return (32 - __builtin_clz(all) + 3) & ~3;
}

static void store_corners(const clip_polygon *polygon, gxs_polygon *stored) {
    int width = w_width(polygon);
    int gained = max32(NORMAL_W_BITS - width, 0);
    int lost = max32(width - NORMAL_W_BITS, 0);
    int top = UINT8_MAX;
    int bottom = 0;
    bool zero_w = false;
    for (int i = 0; i < polygon->count; i++) {
        const clip_vertex *from = &polygon->corners[i];
        int32_t w = from->vertex.clip[AXIS_W];
        uint16_t color = from->vertex.color;
        stored->corners[i] = (gxs_corner){
            .x = from->x,
            .y = from->y,
            .s = from->vertex.texcoord[0],
            .t = from->vertex.texcoord[1],
            .color = {widen_channel(color, GXS_RED), widen_channel(color, GXS_GREEN), widen_channel(color, GXS_BLUE)},
            .w = (uint16_t)(w >> lost << gained),
            .depth = stored->w_buffered ? w >> lost << lost : from->z_depth,
        };
        top = min32(top, from->y);
        bottom = max32(bottom, from->y);
        zero_w |= w == 0;
    }
    stored->corner_count = (uint8_t)polygon->count;
    stored->top = (uint8_t)top;
    stored->bottom = (uint8_t)bottom;
    stored->is_void = zero_w || bottom > GXS_SCREEN_HEIGHT;
}

static const gxs_polygon *store(geometry *g, const clip_polygon *polygon, bool back_facing) {
    polygon_bank *bank = g->bank;
    uint32_t alpha = gxs_get(g->attributes, GXS_ATTR_ALPHA);
    uint32_t format = gxs_get(g->texture, GXS_TEX_FORMAT);
    gxs_polygon *stored = &bank->polygons[bank->polygon_count];
    stored->attributes = g->attributes;
    stored->texture = g->texture;
    stored->palette_base = g->palette_base;
    stored->index = (uint16_t)bank->polygon_count++;
    stored->back_facing = back_facing;
    stored->w_buffered = gxs_has(g->swap_flags, GXS_SWAP_W_BUFFER);
    stored->translucent = (alpha > 0 && alpha < 31) || format == GXS_FORMAT_A3I5 || format == GXS_FORMAT_A5I3;
    stored->origin = g->origin;
    store_corners(polygon, stored);
    bank->vertex_count += polygon->count - (polygon->count == corners_of(g->primitive.type) ? polygon->shared : 0);
    return stored;
}

/* ---- The whole way */

static bool is_kept(gxs_polygon_fate fate) {
    return fate == GXS_POLYGON_KEPT || fate == GXS_POLYGON_CLIPPED;
}

/* Clips and projects a polygon that was not culled. */
static gxs_polygon_fate place(geometry *g, const clip_vertex *const sent[4], int count, clip_polygon *polygon) {
    const clip_vertex *corners[4] = {sent[0], sent[1], sent[2], sent[3]};
    polygon->count = count;
    polygon->shared = 0;
    if (g->primitive.can_share) {
        share_corners(g, corners, count, &polygon->shared);
    }
    uint32_t outside = 0;
    for (int i = 0; i < count; i++) {
        polygon->corners[i] = *corners[i];
        outside |= corners[i]->outside;
    }
    gxs_polygon_fate fate = outside ? gxs_clip_polygon(polygon, g->attributes, g->differences) : GXS_POLYGON_KEPT;
    if (!is_kept(fate)) {
        return fate;
    }
    bool polygons_full = g->bank->polygon_count == GXS_POLYGON_RAM_SIZE;
    if (polygons_full || g->bank->vertex_count + polygon->count > GXS_VERTEX_RAM_SIZE) {
        g->ram_overflow = true;
        return polygons_full ? GXS_POLYGON_POLYGON_RAM_FULL : GXS_POLYGON_VERTEX_RAM_FULL;
    }
    for (int i = polygon->shared; i < polygon->count; i++) {
        project(&g->viewport, &polygon->corners[i]);
    }
    return !gxs_has(g->attributes, GXS_ATTR_ONE_DOT) && is_distant_dot(g, polygon) ? GXS_POLYGON_ONE_DOT : fate;
}

static void report(const geometry *g, const clip_vertex *const sent[4], gxs_polygon_fate fate, bool back_facing,
                   const gxs_polygon *stored) {
    gxs_polygon_event event = {
        .fate = fate,
        .number = g->polygons_formed,
        .vertex_count = corners_of(g->primitive.type),
        .attributes = g->attributes,
        .texture = g->texture,
        .palette_base = g->palette_base,
        .back_facing = back_facing,
        .stored = stored,
        .origin = g->origin,
    };
    for (int i = 0; i < event.vertex_count; i++) {
        event.vertices[i] = sent[i]->vertex;
    }
    g->observer.polygon(g->observer.user, &event);
}

void gxs_form_polygon(geometry *g) {
    primitive_state *primitive = &g->primitive;
    const clip_vertex *sent[4];
    for (int i = 0; i < 4; i++) {
        sent[i] = &primitive->recent[(primitive->vertices_sent - recipe_of(primitive)->age[i]) % 4];
    }
    clip_polygon *polygon = &primitive->polygons[primitive->previous ^ 1];
    bool back_facing;
    gxs_polygon_fate fate =
        is_culled(g, sent, &back_facing) ? GXS_POLYGON_CULLED : place(g, sent, corners_of(primitive->type), polygon);
    const gxs_polygon *stored = is_kept(fate) ? store(g, polygon, back_facing) : NULL;

    offer_corners(g, polygon, fate);
    pipeline_start_setup(&g->time, stored ? polygon->count : 0, is_strip(primitive->type));
    if (g->observer.polygon) {
        report(g, sent, fate, back_facing, stored);
    }
    g->polygons_formed += g->polygons_formed < INT32_MAX;
}
