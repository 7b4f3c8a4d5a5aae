#include "sample.h"

#include <assert.h>

void use(mesh *m, int node_index, int material_index) {
    m->node = node_index;
    m->material = material_index;
}

grid *add_grid(mesh *m, int columns, int rows) {
    int count = (columns + 1) * (rows + 1);
    assert(m->grid_count < MAX_GRIDS && m->point_count + count <= MAX_POINTS && columns <= MAX_COLUMNS);
    point *points = m->points + m->point_count;
    m->point_count += count;
    for (int i = 0; i < count; i++) {
        point *p = &points[i];
        *p = (point){.column = i % (columns + 1), .row = i / (columns + 1), .tint = {1, 1, 1}, .node = m->node};
        p->s = p->u = (double)p->column / columns;
        p->t = p->v = (double)p->row / rows;
    }
    m->grids[m->grid_count] = (grid){m->node, m->material, columns, rows, points, points + count};
    return &m->grids[m->grid_count++];
}

static vec around(double u, double distance, double height) {
    return xyz(distance * sine(u - 0.5), height, distance * cosine(u - 0.5));
}

grid *add_lathe(mesh *m, int columns, const double (*profile)[2], size_t count) {
    grid *g = add_grid(m, columns, (int)count - 1);
    EACH_POINT(p, g) {
        p->at = around(p->u, profile[p->row][0], profile[p->row][1]);
    }
    return g;
}

grid *add_ball(mesh *m, int columns, int rows, vec radii) {
    grid *g = add_grid(m, columns, rows);
    EACH_POINT(p, g) {
        p->at = scaled(around(p->u, sine(p->v / 2), cosine(p->v / 2)), radii);
    }
    return g;
}

grid *add_ring(mesh *m, int columns, int rows, double ring_radius, double thickness) {
    grid *g = add_grid(m, columns, rows);
    EACH_POINT(p, g) {
        p->at = around(p->u, ring_radius + thickness * sine(p->v), thickness * cosine(p->v));
    }
    return g;
}

grid *add_card(mesh *m, double width, double height) {
    grid *g = add_grid(m, 1, 1);
    EACH_POINT(p, g) {
        p->at = xyz((p->u - 0.5) * width, (0.5 - p->v) * height, 0);
    }
    return g;
}

grid *add_back(mesh *m, const grid *front) {
    grid *g = add_grid(m, front->columns, front->rows);
    EACH_POINT(p, g) {
        int column = p->column;
        *p = *point_at(front, g->columns - column, p->row);
        p->column = column;
    }
    return g;
}

grid *place(grid *g, vec degrees, vec offset) {
    EACH_POINT(p, g) {
        p->at = plus(turned(p->at, degrees), offset);
    }
    return g;
}

grid *stretch(grid *g, vec factors) {
    EACH_POINT(p, g) {
        p->at = scaled(p->at, factors);
    }
    return g;
}

grid *tint(grid *g, uint32_t color) {
    EACH_POINT(p, g) {
        p->tint = rgb(color);
    }
    return g;
}

grid *roughen(grid *g, double amount, int seed) {
    EACH_POINT(p, g) {
        int column = seed * MAX_COLUMNS + p->column % g->columns;
        double outward = 1 + amount * (chance(column, -1) + chance(column, p->row) - 1);
        double twist = amount * (chance(column, p->row + 100) - 0.5) * 720 / g->columns;
        p->at = turned(scaled(p->at, xyz(outward, 1, outward)), xyz(0, twist, 0));
    }
    return g;
}

const point *point_at(const grid *g, int column, int row) {
    return &g->points[row * (g->columns + 1) + column];
}

bool same_place(const point *a, const point *b) {
    vec apart = minus(a->at, b->at);
    return dot(apart, apart) < 1e-12;
}

vec face_normal(const point *a, const point *b, const point *c) {
    return cross(minus(b->at, a->at), minus(c->at, a->at));
}

/* Over all the quads that touch its place, so that seams and poles do not show. */
vec smooth_normal(const grid *g, const point *p) {
    vec sum = {0};
    for (int quad = 0; quad < g->columns * g->rows; quad++) {
        const point *top = point_at(g, quad % g->columns, quad / g->columns);
        const point *bottom = top + g->columns + 1;
        if (same_place(p, top) || same_place(p, top + 1) || same_place(p, bottom) || same_place(p, bottom + 1)) {
            sum = plus(sum, unit(cross(minus(bottom[1].at, top[0].at), minus(top[1].at, bottom[0].at))));
        }
    }
    return unit(sum);
}

int row_triangles(const grid *g, int row, const point **corners) {
    int count = 0;
    for (int half = 0; half < 2 * g->columns; half++) {
        const point *top = point_at(g, half / 2, row);
        const point *bottom = top + g->columns + 1;
        const point *pair = half % 2 ? bottom : top;
        if (!same_place(pair, pair + 1)) {
            corners[count++] = half % 2 ? top + 1 : top;
            corners[count++] = bottom;
            corners[count++] = pair + 1;
        }
    }
    return count;
}
