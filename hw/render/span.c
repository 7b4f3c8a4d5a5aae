/* Edges, and the span between two of them: its extent, fill rules and coverage. */
#include "render/span.h"

#include <stdlib.h>

/* An edge of a polygon, on one line. Offsets count pixels from its upper end toward its lower. */
typedef struct {
    const gxs_corner *from, *to;
    int dx, dy; /* not negative */
    bool negative, x_major;
    bool outward;  /* it leans away from the polygon on the way down */
    int step;      /* in x for each line, with SLOPE_BITS of fraction */
    int travelled; /* likewise, up to this line */
    int near, far; /* the offsets of the ends of its run on this line */
    int x;         /* of the run's outer end */
} edge;

typedef struct {
    edge left, right;
} edge_pair;

static interpolants values_of(const gxs_corner *corner) {
    return (interpolants){
        {corner->w, corner->color[0], corner->color[1], corner->color[2], corner->s, corner->t, corner->depth}};
}

/* A flat polygon has a vertical edge at each end. */
static edge flat_edge(const gxs_polygon *polygon, bool right) {
    const gxs_corner *corner = &polygon->corners[flat_end_corner(polygon, right)];
    return (edge){.from = corner, .to = corner, .x = corner->x};
}

static void find_run(const render_job *job, edge *e) {
    e->near = e->far = e->travelled >> SLOPE_BITS;
    if (e->x_major) {
        int start = e->travelled + SLOPE_ONE / 2;
        int coarse_start =
            differs(job->differences, DIFF_RUN_GAPS) ? start >> COARSE_SLOPE_BITS << COARSE_SLOPE_BITS : start;
        e->near = start >> SLOPE_BITS;
        e->far = ((coarse_start + e->step) >> SLOPE_BITS) - 1;
    }
    int offset = clamp32(e->outward ? e->far : e->near, 0, max32(e->dx - 1, 0));
    e->x = e->negative ? e->from->x - 1 - offset : e->from->x + offset;
}

static edge edge_at(const render_job *job, const gxs_polygon *polygon, int y, bool right) {
    if (polygon->top == polygon->bottom) {
        return flat_edge(polygon, right);
    }
    int from = top_corner(polygon);
    while (polygon->corners[next_corner(polygon, from, right)].y <= y) {
        from = next_corner(polygon, from, right);
    }
    edge e = {.from = &polygon->corners[from], .to = &polygon->corners[next_corner(polygon, from, right)]};
    e.dx = abs(e.to->x - e.from->x);
    e.dy = e.to->y - e.from->y;
    e.negative = e.to->x < e.from->x;
    e.x_major = e.dx > e.dy;
    e.outward = e.negative != right;
    e.step = e.dx == e.dy ? SLOPE_ONE : e.dx * (SLOPE_ONE / e.dy);
    e.travelled = (y - e.from->y) * e.step;
    find_run(job, &e);
    return e;
}

/* A vertical right edge stands one pixel to the left. */
static edge_pair edges_at(const render_job *job, const gxs_polygon *polygon, int y) {
    edge_pair e = {edge_at(job, polygon, y, false), edge_at(job, polygon, y, true)};
    if (e.right.dx == 0 && e.right.x != 0 && !(e.left.dx == 0 && e.left.x == e.right.x)) {
        e.right.x--;
    }
    return e;
}

static int length_between(const edge_pair *e) {
    return abs(e->right.x - e->left.x) + 1;
}

static interpolants values_on(const edge *e, int y, depth_rule rule) {
    interpolants upper = values_of(e->from);
    if (e->dy == 0) {
        return upper;
    }
    interpolants lower = values_of(e->to);
    return gxs_along_edge(&upper, &lower, y - e->from->y + (e->outward && e->dx >= e->dy), e->dy, rule);
}

static int run_of(const line_span *s, const edge *e) {
    return s->swapped ? 1 : e->far - e->near + 1;
}

/* ---- Coverage */

/* How far across its pixel the edge is, half a line on. It counts as full once the edge leaves the pixel: within
 * the line on a console, and within the first half of it in melonDS. */
static int y_major_coverage(const render_job *job, const edge *e, bool swapped) {
    int across = (e->travelled & (SLOPE_ONE - 1)) >> COARSE_SLOPE_BITS;
    int step = e->step >> COARSE_SLOPE_BITS;
    int coverage = min32((across + step / 2) >> COARSE_TO_COVERAGE_SHIFT, COVERAGE_FULL);
    if (differs(job->differences, DIFF_Y_MAJOR_COVERAGE) && across + step >= 1 << COARSE_SLOPE_BITS) {
        coverage = e->dx == e->dy ? DIAGONAL_COVERAGE : COVERAGE_FULL;
    }
    return e->outward != swapped ? coverage : COVERAGE_FULL - coverage;
}

/* These two give the height within its line at which the edge crosses the middle of the run's leftmost pixel. */
static int melonds_x_major_coverage(const edge *e) {
    int leftmost = e->negative ? e->dx - 1 - e->far : e->near;
    int coverage = (FINE_COVERAGE_ONE * leftmost + FINE_COVERAGE_ONE / 2 - 1) * e->dy / e->dx & FINE_COVERAGE_MAX;
    return coverage == FINE_COVERAGE_MAX ? 0 : coverage;
}

/* Rounding can put that crossing on the next line or the one before; a run of several pixels then mirrors it. */
static int console_x_major_coverage(const edge *e, int y) {
    int leftmost = e->negative ? e->far : e->near;
    int descent = (e->dy << DESCENT_BITS) / e->dx + 1; /* for each half pixel */
    int height = ((2 * leftmost + 1) * descent + e->negative) >> FINE_COVERAGE_BITS;
    bool strays = height >> FINE_COVERAGE_BITS != y - e->from->y && e->far > e->near;
    return (e->negative != strays ? ~height : height) & FINE_COVERAGE_MAX;
}

static void find_coverage(const render_job *job, const line_span *s, const edge *e, bool ends, span_part *part) {
    if (e->x_major) {
        bool console = differs(job->differences, DIFF_X_MAJOR_COVERAGE);
        part->coverage = console ? console_x_major_coverage(e, s->y) : melonds_x_major_coverage(e);
        part->coverage_step = FINE_COVERAGE_ONE * e->dy / e->dx;
        part->coverage_falls = ends;
        if (ends && console) { /* the start may hide the first pixels of this run */
            part->coverage += (s->parts[PART_MIDDLE].end - (part->end - run_of(s, e))) * part->coverage_step;
        }
    } else if (e->dx > 0) {
        part->coverage = y_major_coverage(job, e, s->swapped) << FINE_COVERAGE_SHIFT;
    } else if (!s->swapped && !(e->dy == 0 && differs(job->differences, DIFF_FLAT_COVERAGE))) {
        part->coverage = COVERAGE_FULL << FINE_COVERAGE_SHIFT;
    }
}

/* ---- Fill rules */

static bool same_place(const gxs_corner *a, const gxs_corner *b) {
    return a->x == b->x && a->y == b->y;
}

/* Whether the polygon has no width here, so that nothing would show unless the start were filled. */
static bool is_line(const render_job *job, const line_span *s, const edge *left, const edge *right) {
    if (differs(job->differences, DIFF_LINE_FILL)) {
        return same_place(left->from, right->from) && same_place(left->to, right->to);
    }
    return !s->swapped && left->step == right->step && left->far - left->near + 1 == s->length;
}

/* Left and top edges are filled; right and bottom ones only if vertical, or at the polygon's base. */
static void apply_fill_rules(const render_job *job, const gxs_polygon *polygon, const edge *left, const edge *right,
                             line_span *s) {
    const edge *start = s->swapped ? right : left;
    const edge *end = s->swapped ? left : right;
    bool all = fills_all_edges(job, polygon);
    bool base = s->y == polygon->bottom - 1 && left->to->x != right->to->x;
    s->parts[PART_START].filled = all || !start->x_major || start->negative || base || is_line(job, s, left, right);
    s->parts[PART_END].filled = all || (end->x_major ? !end->negative || base : right->dx == 0);
    s->parts[PART_MIDDLE].filled = gxs_has(polygon->attributes, GXS_ATTR_ALPHA) || s->parts[PART_MIDDLE].edge;
}

static uint32_t kind_of_edge(const edge *e, bool ends) {
    if (e->x_major) {
        return e->negative != ends ? EDGE_TOP : EDGE_BOTTOM;
    }
    return ends ? EDGE_RIGHT : EDGE_LEFT;
}

static uint32_t kind_of_middle(const gxs_polygon *polygon, int y) {
    if (y == polygon->top) {
        return EDGE_TOP;
    }
    return y == polygon->bottom - 1 ? EDGE_BOTTOM : 0;
}

int gxs_span_length(const render_job *job, const gxs_polygon *polygon, int y) {
    edge_pair edges = edges_at(job, polygon, y);
    return length_between(&edges);
}

line_span gxs_span_at(const render_job *job, const gxs_polygon *polygon, int y) {
    edge_pair edges = edges_at(job, polygon, y);
    bool swapped = edges.left.x > edges.right.x;
    const edge *start = swapped ? &edges.right : &edges.left;
    const edge *end = swapped ? &edges.left : &edges.right;
    line_span s = {.y = y,
                   .first = start->x,
                   .length = length_between(&edges),
                   .swapped = swapped,
                   .from = values_on(start, y, depth_rule_of(job, polygon)),
                   .to = values_on(end, y, depth_rule_of(job, polygon))};

    int after_start = min32(start->x + run_of(&s, start), end->x + 1);
    s.parts[PART_START] = (span_part){.end = after_start, .edge = kind_of_edge(start, false)};
    s.parts[PART_MIDDLE] = (span_part){.end = max32(end->x + 1 - run_of(&s, end), after_start),
                                       .edge = kind_of_middle(polygon, y),
                                       .coverage = COVERAGE_FULL << FINE_COVERAGE_SHIFT};
    s.parts[PART_END] = (span_part){.end = end->x + 1, .edge = kind_of_edge(end, true)};
    apply_fill_rules(job, polygon, &edges.left, &edges.right, &s);
    find_coverage(job, &s, start, false, &s.parts[PART_START]);
    find_coverage(job, &s, end, true, &s.parts[PART_END]);
    return s;
}
