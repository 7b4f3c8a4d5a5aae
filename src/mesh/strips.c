/* From each triangle not yet taken, a strip is tried across each of its three edges, and the longest is kept. */
#include "mesh/steps.h"

#include <stdlib.h>

#define NONE UINT32_MAX
#define TAKEN UINT32_MAX

/* An edge goes by the corner that it starts at: edge e runs from corners[e] to corners[following(e)]. */
typedef struct {
    const uint32_t *corners;
    uint32_t *opposite; /* the neighbour's edge that runs the other way, or NONE */
    uint32_t *marks;    /* of each triangle: the last walk that passed it, or TAKEN */
} topology;

typedef struct {
    uint32_t low, high; /* vertices */
    uint32_t edge;
} sorted_edge;

static uint32_t following(uint32_t edge) {
    return edge - edge % 3 + (edge + 1) % 3;
}

static int by_vertices(const void *left, const void *right) {
    const sorted_edge *a = left;
    const sorted_edge *b = right;
    if (a->low != b->low) {
        return a->low < b->low ? -1 : 1;
    }
    if (a->high != b->high) {
        return a->high < b->high ? -1 : 1;
    }
    return (a->edge > b->edge) - (a->edge < b->edge);
}

static bool find_neighbours(const topology *mesh, size_t edge_count) {
    sorted_edge *edges = calloc(edge_count + 1, sizeof *edges);
    if (!edges) {
        return false;
    }
    for (uint32_t edge = 0; edge < edge_count; edge++) {
        uint32_t from = mesh->corners[edge];
        uint32_t to = mesh->corners[following(edge)];
        edges[edge] = from < to ? (sorted_edge){from, to, edge} : (sorted_edge){to, from, edge};
        mesh->opposite[edge] = NONE;
    }
    qsort(edges, edge_count, sizeof *edges, by_vertices);
    for (size_t i = 0; i + 1 < edge_count; i++) {
        const sorted_edge *a = &edges[i];
        const sorted_edge *b = a + 1;
        if (a->low == b->low && a->high == b->high && mesh->corners[a->edge] != mesh->corners[b->edge]) {
            mesh->opposite[a->edge] = b->edge;
            mesh->opposite[b->edge] = a->edge;
            i++;
        }
    }
    free(edges);
    return true;
}

/* Marks the strip that starts at corner `start` and returns its count of vertices, which `out` gets unless NULL. */
static size_t walk(const topology *mesh, uint32_t start, uint32_t mark, uint32_t *out) {
    size_t length = 2;
    if (out) {
        out[0] = mesh->corners[start];
        out[1] = mesh->corners[following(start)];
    }
    for (uint32_t entry = start; entry != NONE && mesh->marks[entry / 3] != mark && mesh->marks[entry / 3] != TAKEN;) {
        mesh->marks[entry / 3] = mark;
        uint32_t apex = following(following(entry));
        if (out) {
            out[length] = mesh->corners[apex];
        }
        /* A strip leaves its triangles to the left and to the right in turn. */
        entry = mesh->opposite[length++ % 2 == 0 ? following(entry) : apex];
    }
    return length;
}

static size_t take_strips(const topology *mesh, size_t triangle_count, uint32_t *out) {
    size_t written = 0;
    for (uint32_t first = 0; first < 3 * triangle_count; first += 3) {
        if (mesh->marks[first / 3] == TAKEN) {
            continue;
        }
        uint32_t best = first;
        size_t best_length = 0;
        for (uint32_t start = first; start < first + 3; start++) {
            size_t length = walk(mesh, start, start + 1, NULL);
            best = length > best_length ? start : best;
            best_length = length > best_length ? length : best_length;
        }
        written += walk(mesh, best, TAKEN, out + written);
        out[written++] = GXS_STRIP_END;
    }
    return written;
}

size_t gxs_make_strips(const uint32_t *corners, size_t triangle_count, uint32_t *out) {
    topology mesh = {corners, calloc(3 * triangle_count + 1, sizeof(uint32_t)),
                     calloc(triangle_count + 1, sizeof(uint32_t))};
    bool ready = mesh.opposite && mesh.marks && find_neighbours(&mesh, 3 * triangle_count);
    size_t written = ready ? take_strips(&mesh, triangle_count, out) : SIZE_MAX;
    free(mesh.opposite);
    free(mesh.marks);
    return written;
}
