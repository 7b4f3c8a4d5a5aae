/* Interpolation, first along each edge and then across the span. */
#ifndef GXS_HW_RENDER_INTERPOLATE_H
#define GXS_HW_RENDER_INTERPOLATE_H

#include <stdbool.h>
#include <stdint.h>

enum { VALUE_W, VALUE_RED, VALUE_GREEN, VALUE_BLUE, VALUE_S, VALUE_T, VALUE_DEPTH, VALUE_COUNT };

enum {
    EDGE_PRECISION = 9, /* bits of the perspective factor */
    SPAN_PRECISION = 8,
    EDGE_LINEAR_MASK = 0x7E, /* equal weights with none of these bits need no perspective */
    SPAN_LINEAR_MASK = 0x7F,
    DEPTH_RECIPROCAL_BITS = 22,
    EDGE_DEPTH_BITS = 10,     /* melonDS keeps this many bits of a difference in Z along an edge */
    SPAN_DEPTH_LOST_BITS = 9, /* and drops this many across a span */
};

typedef struct {
    int32_t of[VALUE_COUNT];
} interpolants;

typedef enum { DEPTH_W_BUFFERED, DEPTH_Z_MELONDS, DEPTH_Z_CONSOLE } depth_rule;

/* The values `position` steps of `length` from `from`. */
interpolants gxs_along_edge(const interpolants *from, const interpolants *to, int position, int length,
                            depth_rule rule);

/* Across a span, depth is found apart from the rest, which a fragment that fails the depth test never needs. */
interpolants gxs_across_span(const interpolants *from, const interpolants *to, int position, int length);
int32_t gxs_depth_across_span(const interpolants *from, const interpolants *to, int position, int length,
                              depth_rule rule);

#endif
