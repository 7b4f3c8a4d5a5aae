/* Where a console differs from melonDS. The engine follows melonDS except where it asks for one of these.
 * docs/accuracy.md gives the evidence for each, and tests/hw/differences.c has a test for each. */
#ifndef GXS_HW_DIFFERENCES_H
#define GXS_HW_DIFFERENCES_H

#include "gxscope/hw.h"

typedef enum {
    /* Geometry */
    DIFF_ANY_ACCESS_WIDTH,    /* every register takes every width */
    DIFF_VEC_TEST_SIGN,       /* the top four bits of a VEC_TEST result are always equal */
    DIFF_HANG,                /* an unfinished polygon hangs the engine */
    DIFF_CULL_COLLINEAR,      /* corners in line need a face enabled, unless two coincide */
    DIFF_CLIP_ORDER,          /* a clipped first corner leaves its crossing at the end of the list */
    DIFF_STRIP_FAR_PLANE,     /* the far plane rejects a strip's polygon like any other */
    DIFF_CLIPPED_SHARES_NONE, /* a clipped polygon shares no vertex with its neighbours in a strip */
    /* Edges and spans */
    DIFF_RUN_GAPS,         /* the end of an x-major run loses 9 bits, which leaves gaps */
    DIFF_LINE_FILL,        /* only a polygon whose two edges coincide is filled as a line */
    DIFF_FILL_BY_FRAGMENT, /* any translucent fragment fills an edge, whatever its polygon's alpha */
    DIFF_X_MAJOR_COVERAGE, /* coverage along x-major edges */
    DIFF_Y_MAJOR_COVERAGE, /* the last pixel of a column of any other edge is full or empty */
    DIFF_FLAT_COVERAGE,    /* the ends of a flat polygon have no coverage */
    DIFF_DEPTH_STEPS,      /* Z is linear along an edge, and a sum of truncated steps across a span */
    /* Fragments */
    DIFF_FACING_TIES, /* a swapped span faces the other way; translucency is irrelevant; shadows never win */
    DIFF_EDGE_TIES,   /* at equal depth a top edge wins over a bottom edge, and a left over a right */
    DIFF_4X4_COLORS,  /* interpolated 4x4 texels are mixed at 6 bits */
    DIFF_STENCIL,     /* when the stencil clears, and what a mask sets */
    DIFF_SHADOW,      /* opaque and wireframe shadows */
    /* The frame */
    DIFF_UNMARKED_OVERLAP, /* with edge marking alone, an unmarked edge can give way to the one under it */
    DIFF_RENDER_TIMING,    /* RDLINES_COUNT and the underrun flag; an unchanged frame is drawn again */
    DIFF_COUNT,
} difference;

typedef uint32_t difference_set;

static inline difference_set differences_of(gxs_accuracy accuracy) {
    return accuracy == GXS_ACCURACY_CONSOLE ? (1U << DIFF_COUNT) - 1 : 0;
}

static inline bool differs(difference_set set, difference which) {
    return set >> which & 1;
}

#endif
