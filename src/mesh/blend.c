/* Rounding a vertex's weights to the shares that NODEMIX takes. */
#include "mesh/steps.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    double weight; /* of 1 */
    int node, share;
} term;

static int by_falling_share(const void *left, const void *right) {
    const term *a = left;
    const term *b = right;
    return a->share != b->share ? b->share - a->share : a->node - b->node;
}

static void gather(const int nodes[GXS_BLEND_TERMS], const double weights[GXS_BLEND_TERMS], term *terms) {
    double total = 0;
    for (int i = 0; i < GXS_BLEND_TERMS; i++) {
        total += weights[i];
    }
    for (int i = 0; i < GXS_BLEND_TERMS; i++) {
        int first = 0;
        while (nodes[first] != nodes[i]) {
            first++;
        }
        terms[i] = (term){.node = nodes[i]};
        terms[first].weight += weights[i] / total;
    }
}

static double shortfall(const term *of) {
    return of->weight - (double)of->share / GXS_BLEND_WHOLE;
}

gxs_blend gxs_blend_round(const int nodes[GXS_BLEND_TERMS], const double weights[GXS_BLEND_TERMS], int step,
                          double *change) {
    term terms[GXS_BLEND_TERMS];
    gather(nodes, weights, terms);

    /* Round down, then hand out what is left to the terms that lost most. */
    int left = GXS_BLEND_WHOLE;
    for (int i = 0; i < GXS_BLEND_TERMS; i++) {
        terms[i].share = (int)(terms[i].weight * GXS_BLEND_WHOLE) / step * step;
        left -= terms[i].share;
    }
    for (; left > 0; left -= step) {
        term *neediest = terms;
        for (int i = 1; i < GXS_BLEND_TERMS; i++) {
            neediest = shortfall(&terms[i]) > shortfall(neediest) ? &terms[i] : neediest;
        }
        neediest->share += step;
    }

    qsort(terms, GXS_BLEND_TERMS, sizeof *terms, by_falling_share);
    gxs_blend blend = {0};
    *change = 0;
    for (int i = 0; i < GXS_BLEND_TERMS; i++) {
        blend.nodes[i] = (uint16_t)(terms[i].share ? terms[i].node : 0);
        blend.shares[i] = (uint16_t)terms[i].share;
        *change = fmax(*change, fabs(shortfall(&terms[i])));
    }
    return blend;
}
