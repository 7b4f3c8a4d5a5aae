/* A sample as its source file describes it: tables of nodes, textures and materials, a function that models it out of
 * grids, and functions that animate it. Y is up, and +Z faces the camera. */
#ifndef SAMPLES_SAMPLE_H
#define SAMPLES_SAMPLE_H

#include "gxscope/base.h"
#include "gxscope/gx.h"
#include "vector.h"

/* At rest a node neither turns nor scales. Nodes are listed depth first, and node 0 is the root. */
typedef struct {
    const char *name;
    int parent;
    vec pivot;             /* in the model's space */
    const char *billboard; /* as an imd spells it, or NULL */
} node;

typedef struct {
    vec color;
    double alpha;
} paint;

typedef struct {
    const char *name;
    int width, height;
    gxs_texture_format format;
    paint (*painter)(double s, double t); /* both from 0 to 1, from the top left */
} texture;

typedef enum {
    PAINTED, /* the points' tints, with no light */
    SUNLIT,  /* the same, with the sample's daylight baked in */
    FACETED, /* the same, flat across each triangle */
    LIT,     /* this and all that follow are lit by the hardware */
    TOON,
    MIRROR, /* an environment map */
    SHADOW,
} shading;

typedef struct {
    const char *name;
    shading shading;
    const texture *texture;
    uint32_t color;   /* of LIT and MIRROR; 0 for white */
    uint32_t gloss;   /* the specular colour */
    const char *face; /* as an imd spells it; NULL for the front */
    int transparency; /* 31 less the alpha */
    int id, priority; /* the polygon ID, and the place in the order of drawing */
    bool repeats;     /* its texture */
    bool fogged;
} material;

typedef struct {
    int column, row;
    double u, v; /* the same, from 0 to 1 */
    vec at, tint;
    double s, t;
    int node, second_node;
    double second_weight;
} point;

/* Quads between rows of points. From the front, columns run to the right and rows downward. */
typedef struct {
    int node, material;
    int columns, rows; /* of quads */
    point *points, *end;
} grid;

#define EACH_POINT(p, of) for (point * (p) = (of)->points; (p) < (of)->end; (p)++)

enum { MAX_GRIDS = 128, MAX_POINTS = 4096, MAX_NODES = 32 };

typedef struct {
    grid grids[MAX_GRIDS];
    point points[MAX_POINTS];
    int grid_count, point_count;
    int node, material; /* of the grids that are added next */
} mesh;

/* How a node differs from its rest. */
typedef struct {
    vec scale, turn, move;
    bool hidden;
} pose;

/* How a material differs from its rest. */
typedef struct {
    double opacity; /* a share of its own alpha */
    double scroll_s, scroll_t;
    const texture *texture;
} look;

/* `phase` runs from 0 to 1. The functions change what moves; either may be NULL. */
typedef struct {
    const char *name;
    int frame_count;
    void (*pose)(int node, double phase, pose *out);
    void (*look)(int material, double phase, look *out);
} clip;

typedef struct {
    const char *name;
    const node *nodes;
    const texture *textures;
    const material *materials;
    int node_count, texture_count, material_count;
    void (*model)(mesh *out);
    struct {
        vec toward;
        uint32_t light, shade;
    } daylight;
    clip clip;
    clip extra_clip;   /* of a GOM: it goes in an MTA */
    const char *scene; /* the body of its isd */
} sample;

#define SAMPLE_TABLES                                                                                                  \
    .nodes = nodes, .textures = textures, .materials = materials, .node_count = GXS_COUNT(nodes),                      \
    .texture_count = GXS_COUNT(textures), .material_count = GXS_COUNT(materials)

extern const sample penguin_sample, lighthouse_sample, rocket_sample, knot_sample, koi_sample;

/* ---- shapes.c. New points are white, follow the mesh's current node, and have u and v as texture coordinates. */

void use(mesh *m, int node_index, int material_index);
grid *add_grid(mesh *m, int columns, int rows);

/* A profile of (radius, height) from the top down, turned about Y. The seam is at the back. */
grid *add_lathe(mesh *m, int columns, const double (*profile)[2], size_t count);
#define ADD_LATHE(m, columns, ...)                                                                                     \
    add_lathe(m, columns, (const double[][2]){__VA_ARGS__}, GXS_COUNT(((const double[][2]){__VA_ARGS__})))

grid *add_ball(mesh *m, int columns, int rows, vec radii);
grid *add_ring(mesh *m, int columns, int rows, double ring_radius, double thickness);
grid *add_card(mesh *m, double width, double height); /* facing +Z */

/* A copy that faces the other way. */
grid *add_back(mesh *m, const grid *front);

/* These return their grid. */
grid *place(grid *g, vec degrees, vec offset);
grid *stretch(grid *g, vec factors);
grid *tint(grid *g, uint32_t color);
grid *roughen(grid *g, double amount, int seed); /* moves a lathe's points at random, by a share of their radius */

const point *point_at(const grid *g, int column, int row);
bool same_place(const point *a, const point *b);
vec face_normal(const point *a, const point *b, const point *c); /* as long as twice the area */
vec smooth_normal(const grid *g, const point *p);

/* Points in the triangles of one row, three each, anticlockwise. Returns their count, at most 6 for each column. */
enum { MAX_COLUMNS = 96 };
int row_triangles(const grid *g, int row, const point **corners);

/* ---- paints.c */

paint solid(vec color);
paint paint_glow(double s, double t);    /* a white spot that fades outward */
paint paint_sparkle(double s, double t); /* a white star of four points */
paint paint_ripples(double s, double t); /* light on water; it repeats */

#endif
