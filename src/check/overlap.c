/* Translucent polygons of one ID that overlap. Their outlines are compared in every frame. Whether a pixel is really
 * refused depends on texels and depth, so a shape that is newly suspected is confirmed by drawing the frame. */
#include "check/check.h"

#include <stdlib.h>

enum {
    LEAST_OVERLAP = 2,  /* pixels; neighbours share an edge, and keeping that from blending twice is what IDs are for */
    LEAST_REFUSALS = 4, /* likewise */
    EARLY_DRAWINGS = 8,
    ID_COUNT = 64,
};

typedef struct {
    const gxs_polygon *polygon;
    int left, right;
    int previous; /* the last outline before it with its ID, or GXS_NO_INDEX */
} outline;

typedef struct {
    outline outlines[GXS_POLYGON_RAM_SIZE];
    bool suspected[GXS_POLYGON_RAM_SIZE]; /* this and the next by index in polygon RAM */
    uint32_t refusals[GXS_POLYGON_RAM_SIZE];
    gxs_frame frame;
} survey;

/* ---- Outlines */

static void project(const gxs_polygon *polygon, int dx, int dy, int *low, int *high) {
    *low = INT32_MAX;
    *high = INT32_MIN;
    for (const gxs_corner *corner = polygon->corners; corner < polygon->corners + polygon->corner_count; corner++) {
        int along = corner->y * dx - corner->x * dy;
        *low = along < *low ? along : *low;
        *high = along > *high ? along : *high;
    }
}

/* Whether some edge of `a` has the two on its opposite sides, or nearly. */
static bool has_parting_edge(const gxs_polygon *a, const gxs_polygon *b) {
    for (int i = 0; i < a->corner_count; i++) {
        const gxs_corner *to = &a->corners[(i + 1) % a->corner_count];
        int dx = to->x - a->corners[i].x;
        int dy = to->y - a->corners[i].y;
        int low[2];
        int high[2];
        project(a, dx, dy, &low[0], &high[0]);
        project(b, dx, dy, &low[1], &high[1]);
        int64_t depth = (high[0] < high[1] ? high[0] : high[1]) - (low[0] > low[1] ? low[0] : low[1]);
        if (depth < 0 || depth * depth < (int64_t)LEAST_OVERLAP * LEAST_OVERLAP * (dx * dx + dy * dy)) {
            return true;
        }
    }
    return false;
}

static bool overlap(const outline *a, const outline *b) {
    return a->left < b->right && b->left < a->right && a->polygon->top < b->polygon->bottom &&
           b->polygon->top < a->polygon->bottom && !has_parting_edge(a->polygon, b->polygon) &&
           !has_parting_edge(b->polygon, a->polygon);
}

static bool can_blend(const gxs_polygon *polygon) {
    return polygon->translucent && !polygon->is_void && gxs_get(polygon->attributes, GXS_ATTR_MODE) != GXS_MODE_SHADOW;
}

static void find_suspects(const gxs_hw *hw, survey *s) {
    int latest[ID_COUNT];
    for (int id = 0; id < ID_COUNT; id++) {
        latest[id] = GXS_NO_INDEX;
    }
    for (int i = 0; i < gxs_hw_polygon_count(hw, GXS_BANK_SWAPPED); i++) {
        const gxs_polygon *polygon = gxs_hw_polygon(hw, GXS_BANK_SWAPPED, i);
        s->suspected[i] = false;
        s->refusals[i] = 0;
        if (!can_blend(polygon)) {
            continue;
        }
        int *last = &latest[gxs_get(polygon->attributes, GXS_ATTR_ID)];
        outline *own = &s->outlines[i];
        *own = (outline){.polygon = polygon, .previous = *last};
        project(polygon, 0, -1, &own->left, &own->right);
        for (int other = *last; other != GXS_NO_INDEX; other = s->outlines[other].previous) {
            if (!(s->suspected[i] && s->suspected[other]) && overlap(own, &s->outlines[other])) {
                s->suspected[i] = s->suspected[other] = true;
            }
        }
        *last = i;
    }
}

/* ---- Pixels */

static void count_refusal(void *user, const gxs_fragment_event *event) {
    survey *s = user;
    s->refusals[event->polygon->index] += event->outcome == GXS_FRAGMENT_SAME_ID && !event->under;
}

static void draw(gxs_hw *hw, survey *s) {
    gxs_hw_observe(hw, &(gxs_observer){.user = s, .fragment = count_refusal});
    gxs_hw_render(hw, &s->frame);
    gxs_hw_observe(hw, NULL);
}

/* Drawing is slow, so suspects that stay unconfirmed get it at ever longer intervals. */
static bool may_draw(const gxs_check *check, gxs_overlap_search *search) {
    if (search->drawings >= EARLY_DRAWINGS && check->pass < search->next_pass) {
        return false;
    }
    search->drawings++;
    search->next_pass = check->pass + (uint64_t)search->drawings * (uint64_t)search->drawings / EARLY_DRAWINGS;
    return true;
}

static void report_suspects(const gxs_showing *showing, survey *s, gxs_overlap_search *search) {
    gxs_check *check = showing->check;
    bool drawn = false;
    for (int i = 0; i < gxs_hw_polygon_count(check->hw, GXS_BANK_SWAPPED); i++) {
        if (!s->suspected[i]) {
            continue;
        }
        const gxs_polygon *polygon = s->outlines[i].polygon;
        gxs_site site = gxs_site_of_write(showing, &polygon->origin);
        bool known = gxs_is_reported(check, RULE_TRANSLUCENT_ID, site);
        if (!known && !drawn && may_draw(check, search)) {
            draw(check->hw, s);
            drawn = true;
        }
        if (known || s->refusals[i] >= LEAST_REFUSALS) {
            gxs_report(check, RULE_TRANSLUCENT_ID, site, "a translucent polygon loses %u pixels to another with ID %u",
                       (unsigned)s->refusals[i], (unsigned)gxs_get(polygon->attributes, GXS_ATTR_ID));
        }
    }
}

void gxs_check_overlaps(const gxs_showing *showing, gxs_overlap_search *search) {
    gxs_check *check = showing->check;
    if (check->silenced[RULE_TRANSLUCENT_ID]) {
        return;
    }
    if (!check->overlap_memory) {
        check->overlap_memory = malloc(sizeof(survey));
    }
    if (!check->overlap_memory) {
        check->out_of_memory = true;
        return;
    }
    find_suspects(check->hw, check->overlap_memory);
    report_suspects(showing, check->overlap_memory, search);
}
