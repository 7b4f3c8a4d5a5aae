/* The rules about one polygon: its shape, its texture coordinates and its attributes. */
#include "check/watch.h"

#include <string.h>

/* A converter that wraps leaves a polygon's coordinates nearly the whole 4096 texels apart. Real ground polygons span
 * 2500 on purpose. */
enum { TEXCOORD_FRACTION_BITS = 4, WIDEST_TEXCOORD_SPAN = 3072 << TEXCOORD_FRACTION_BITS };

/* Squares of sines and cosines, so that no root need be taken. */
static const double IN_LINE = 1e-12;        /* no more than the error of the arithmetic */
static const double NEARLY_STRAIGHT = 0.01; /* a corner that turns by under 6 degrees has no reliable normal */
static const double BENT = 0.75;            /* 30 degrees */

typedef struct {
    double x, y, z;
} vector;

static vector subtract(vector a, vector b) {
    return (vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static vector cross(vector a, vector b) {
    return (vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static double dot(vector a, vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

typedef struct {
    gxs_check *check;
    gxs_site site;
    const gxs_polygon_event *event;
    const gxs_watched_vertex *corners[4];
    int count;
} polygon;

/* A strip puts its corners in another order than they came in. */
static const gxs_watched_vertex *find_vertex(const gxs_watch *watch, const gxs_vertex *vertex) {
    const gxs_watched_vertex *watched = NULL;
    for (uint32_t age = 1; age <= GXS_RECENT_VERTICES; age++) {
        watched = &watch->recent[(watch->vertex_count - age) % GXS_RECENT_VERTICES];
        if (memcmp(watched->vertex.clip, vertex->clip, sizeof vertex->clip) == 0 &&
            memcmp(watched->vertex.model, vertex->model, sizeof vertex->model) == 0 &&
            memcmp(watched->vertex.texcoord, vertex->texcoord, sizeof vertex->texcoord) == 0) {
            break;
        }
    }
    return watched;
}

/* ---- Shape */

/* Under one matrix the list's own coordinates serve: they are exact, and the same in every pose. */
static void locate_corners(const polygon *p, vector points[4]) {
    bool rigid = true;
    for (int i = 1; i < p->count; i++) {
        rigid &= p->corners[i]->matrix == p->corners[0]->matrix;
    }
    for (int i = 0; i < p->count; i++) {
        const int16_t *model = p->corners[i]->vertex.model;
        const double *view = p->corners[i]->view;
        points[i] = rigid ? (vector){model[0], model[1], model[2]} : (vector){view[0], view[1], view[2]};
    }
}

typedef struct {
    vector normal;
    double area;  /* the square of the normal's length */
    double edges; /* what that would be for a right angle */
} turn;

static void check_quad(const polygon *p, const turn turns[4], const turn *widest) {
    int reversed = 0;
    bool bent = false;
    for (const turn *t = turns; t < turns + 4; t++) {
        if (t->area > NEARLY_STRAIGHT * t->edges) {
            double agreement = dot(t->normal, widest->normal);
            reversed += agreement < 0;
            bent |= agreement * agreement < BENT * t->area * widest->area;
        }
    }
    if (bent || reversed > 1) {
        gxs_report(p->check, RULE_TWISTED_QUAD, p->site, "quad %d %s", p->event->number,
                   bent ? "is bent by more than 30 degrees" : "has edges that cross");
    } else if (reversed) {
        gxs_report(p->check, RULE_CONCAVE_QUAD, p->site, "quad %d is concave", p->event->number);
    }
}

static void check_shape(const polygon *p) {
    vector points[4] = {{0}};
    locate_corners(p, points);
    turn turns[4] = {{.area = 0}};
    const turn *widest = turns;
    for (int i = 0; i < (p->count == 4 ? 4 : 1); i++) {
        vector in = subtract(points[i], points[(i + p->count - 1) % p->count]);
        vector out = subtract(points[(i + 1) % 4], points[i]);
        vector normal = cross(in, out);
        turns[i] = (turn){normal, dot(normal, normal), dot(in, in) * dot(out, out)};
        widest = turns[i].area > widest->area ? &turns[i] : widest;
    }
    if (widest->area <= IN_LINE * widest->edges) {
        gxs_report(p->check, RULE_COLLAPSED_POLYGON, p->site, "polygon %d has no area", p->event->number);
    } else if (p->count == 4) {
        check_quad(p, turns, widest);
    }
}

/* ---- Texture coordinates. A wrap that all corners share is a whole number of repeats, and does not show. */

static void check_texcoords(const polygon *p, int axis) {
    int least = INT16_MAX;
    int most = INT16_MIN;
    bool torn = false;
    for (int i = 0; i < p->count; i++) {
        int value = p->corners[i]->vertex.texcoord[axis];
        least = value < least ? value : least;
        most = value > most ? value : most;
        torn |= p->corners[i]->wraps[axis] != p->corners[0]->wraps[axis];
    }
    if (torn || most - least > WIDEST_TEXCOORD_SPAN) {
        gxs_report(p->check, RULE_TEXCOORD_WRAP, p->site, "%c runs from %s to %s texels across polygon %d%s",
                   'S' + axis, gxs_fixed_text(least, TEXCOORD_FRACTION_BITS).text,
                   gxs_fixed_text(most, TEXCOORD_FRACTION_BITS).text, p->event->number,
                   torn ? ", because the texture matrix overflows" : "");
    }
}

/* ---- Attributes */

static void check_attributes(const polygon *p, const gxs_origin *source) {
    uint32_t attributes = p->event->attributes;
    if (!gxs_has(attributes, GXS_ATTR_DRAW_FRONT) && !gxs_has(attributes, GXS_ATTR_DRAW_BACK)) {
        gxs_report(p->check, RULE_NO_FACES, p->site, "polygon %d has neither face enabled", p->event->number);
    }
    bool own_material = source->line || source->offset != GXS_NO_OFFSET; /* and not what a bare list is lent */
    bool has_normals = true;
    for (int i = 0; i < p->count; i++) {
        has_normals &= p->corners[i]->has_normal;
    }
    if (own_material && gxs_has(attributes, GXS_ATTR_LIGHTS) && !has_normals) {
        gxs_report(p->check, RULE_LIT_WITHOUT_NORMALS, p->site, "polygon %d has lights on and no normal",
                   p->event->number);
    }
}

/* ---- Cells of a sprite */

static void check_cell(const polygon *p, const gxs_sprite_facts *sprite) {
    if (p->site.origin.material == GXS_NO_INDEX || gxs_has(p->event->texture, GXS_TEX_FORMAT)) {
        return;
    }
    gxs_site site = p->site;
    site.key = (uint32_t)site.origin.material;
    site.whole_subject = true;
    gxs_report(p->check, sprite->texture_bytes ? RULE_MISSING_TEXTURE : RULE_TEXTURES_ELSEWHERE, site,
               "the cell's texture is missing, or found no room");
}

void gxs_check_polygon(const gxs_watch *watch, const gxs_polygon_event *event) {
    polygon p = {.check = watch->showing->check,
                 .site = gxs_site_of_write(watch->showing, &event->origin),
                 .event = event,
                 .count = event->vertex_count == 4 ? 4 : 3};
    for (int i = 0; i < p.count; i++) {
        p.corners[i] = find_vertex(watch, &event->vertices[i]);
    }
    if (p.site.subject->sprite) {
        check_cell(&p, p.site.subject->sprite);
    }
    check_shape(&p);
    check_attributes(&p, &watch->attributes);
    for (int axis = 0; axis < 2 && gxs_has(event->texture, GXS_TEX_FORMAT); axis++) {
        check_texcoords(&p, axis);
    }
}
