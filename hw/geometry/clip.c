#include "geometry/clip.h"

enum { COLOR_FRACTION = (1 << FX_SHIFT) - 1 };

/* While it is clipped, a corner's colour has 12 more bits. */
typedef struct {
    clip_vertex at;
    int32_t color[3];
} fine_corner;

typedef struct {
    fine_corner corners[GXS_MAX_CORNERS];
    int count;
} corner_list;

/* The point `part` / `whole` of the way from one value to another. Only overflow makes `whole` 0. */
static int32_t between(int32_t from, int32_t to, int32_t part, int32_t whole) {
    return whole ? wrap32(from + (int64_t)wrap32((int64_t)to - from) * part / whole) : from;
}

static fine_corner crossing(const fine_corner *outer, const fine_corner *inner, int plane) {
    int axis = AXIS_Z - plane / 2;
    int64_t sign = plane % 2 ? -1 : 1;
    const gxs_vertex *from = &outer->at.vertex;
    const gxs_vertex *to = &inner->at.vertex;
    int32_t part = wrap32(from->clip[AXIS_W] - sign * from->clip[axis]);
    int32_t whole = wrap32(part - (to->clip[AXIS_W] - sign * to->clip[axis]));

    fine_corner made = {.at.made_by_clipping = true};
    gxs_vertex *vertex = &made.at.vertex;
    for (int i = 0; i < 4; i++) {
        vertex->clip[i] = between(from->clip[i], to->clip[i], part, whole);
    }
    vertex->clip[axis] = wrap32(sign * vertex->clip[AXIS_W]);
    for (int i = 0; i < 2; i++) {
        vertex->texcoord[i] = (int16_t)between(from->texcoord[i], to->texcoord[i], part, whole);
    }
    for (int i = 0; i < 3; i++) {
        made.color[i] = between(outer->color[i], inner->color[i], part, whole);
    }
    made.at.outside = planes_outside(vertex->clip);
    return made;
}

static bool is_outside(const fine_corner *corner, int plane) {
    return corner->at.outside >> plane & 1;
}

static void add_crossing(corner_list *list, const fine_corner *outer, const fine_corner *neighbour, int plane) {
    if (!is_outside(neighbour, plane) && list->count < GXS_MAX_CORNERS) {
        list->corners[list->count++] = crossing(outer, neighbour, plane);
    }
}

static void clip_to_plane(const corner_list *from, corner_list *to, int plane, int shared, bool first_goes_last) {
    to->count = 0;
    for (int i = 0; i < from->count; i++) {
        const fine_corner *corner = &from->corners[i];
        if (i >= shared && is_outside(corner, plane)) {
            if (i > 0 || !first_goes_last) {
                add_crossing(to, corner, &from->corners[(i ? i : from->count) - 1], plane);
            }
            add_crossing(to, corner, &from->corners[i + 1 < from->count ? i + 1 : 0], plane);
        } else if (to->count < GXS_MAX_CORNERS) {
            to->corners[to->count++] = *corner;
        }
    }
    if (first_goes_last && shared == 0 && is_outside(&from->corners[0], plane)) {
        add_crossing(to, &from->corners[0], &from->corners[from->count - 1], plane);
    }
}

static bool crosses(const corner_list *list, int plane) {
    for (int i = 0; i < list->count; i++) {
        if (is_outside(&list->corners[i], plane)) {
            return true;
        }
    }
    return false;
}

static void refine_colors(const clip_polygon *polygon, corner_list *list) {
    list->count = polygon->count;
    for (int i = 0; i < list->count; i++) {
        list->corners[i].at = polygon->corners[i];
        for (int c = 0; c < 3; c++) {
            list->corners[i].color[c] = channel_of(polygon->corners[i].vertex.color, c) << FX_SHIFT | COLOR_FRACTION;
        }
    }
}

static void refill_color_fractions(corner_list *list) {
    for (int i = 0; i < list->count; i++) {
        for (int c = 0; c < 3; c++) {
            list->corners[i].color[c] |= COLOR_FRACTION;
        }
    }
}

static void coarsen_colors(const corner_list *list, clip_polygon *polygon) {
    polygon->count = list->count;
    for (int i = 0; i < list->count; i++) {
        uint32_t color = 0;
        for (int c = 0; c < 3; c++) {
            color |= (uint32_t)clamp32(list->corners[i].color[c] >> FX_SHIFT, 0, RGB15_MAX) << (RGB15_BITS * c);
        }
        polygon->corners[i] = list->corners[i].at;
        polygon->corners[i].vertex.color = (uint16_t)color;
    }
}

static void clip_to_all_planes(clip_polygon *polygon, bool first_goes_last) {
    corner_list lists[2];
    corner_list *list = &lists[0];
    refine_colors(polygon, list);
    for (int plane = 0; plane < PLANE_COUNT; plane++) {
        if (crosses(list, plane)) {
            corner_list *next = &lists[list == lists];
            clip_to_plane(list, next, plane, polygon->shared, first_goes_last);
            list = next;
        }
        if (plane % 2) {
            refill_color_fractions(list);
        }
    }
    coarsen_colors(list, polygon);
}

gxs_polygon_fate gxs_clip_polygon(clip_polygon *polygon, uint32_t attributes, difference_set differences) {
    uint32_t any_outside = 0;
    uint32_t all_outside = polygon->shared ? 0 : UINT32_MAX;
    for (int i = polygon->shared; i < polygon->count; i++) {
        any_outside |= polygon->corners[i].outside;
        all_outside &= polygon->corners[i].outside;
    }
    if (!any_outside) {
        return GXS_POLYGON_KEPT;
    }
    if (any_outside >> PLANE_FAR & 1 && !gxs_has(attributes, GXS_ATTR_FAR_CLIP)) {
        /* melonDS goes on with just the shared corners. */
        polygon->count = differs(differences, DIFF_STRIP_FAR_PLANE) ? 0 : polygon->shared;
        return polygon->count ? GXS_POLYGON_CLIPPED : GXS_POLYGON_PAST_FAR_PLANE;
    }
    /* Only the first plane met can reject at a glance: rounding may bring a crossing inside a later one. */
    uint32_t first_plane = any_outside & -any_outside;
    if (all_outside & first_plane) {
        return GXS_POLYGON_OUT_OF_VIEW;
    }
    clip_to_all_planes(polygon, differs(differences, DIFF_CLIP_ORDER));
    return polygon->count ? GXS_POLYGON_CLIPPED : GXS_POLYGON_OUT_OF_VIEW;
}
