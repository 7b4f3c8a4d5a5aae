/* A gxs_color in each lane. For arithmetic it is split into two vectors of 16-bit halves. */
#ifndef GXS_HW_RENDER_VECTOR_COLORS_H
#define GXS_HW_RENDER_VECTOR_COLORS_H

#include "render/color.h"
#include "render/vector/lanes.h"

enum { ALPHA_SHIFT = 24, RGB_BITS = 0xFFFFFF };

typedef struct {
    half_lanes red_blue, green_alpha;
} split_colors;

INLINE int32_t pack_color(gxs_color color) {
    int32_t word;
    memcpy(&word, &color, sizeof word);
    return word;
}

INLINE split_colors split(lanes colors) {
    return (split_colors){(half_lanes)colors & 0xFF, (half_lanes)colors >> 8};
}

INLINE lanes merge(split_colors colors) {
    return (lanes)(colors.red_blue | colors.green_alpha << 8);
}

INLINE lanes alpha_of(lanes colors) {
    return colors >> ALPHA_SHIFT;
}

INLINE lanes with_alpha_of(lanes colors, lanes other) {
    return (colors & RGB_BITS) | (other & ~RGB_BITS);
}

/* As mix_colors. */
INLINE lanes mix(lanes a, lanes a_weight, lanes b, lanes b_weight, int shift) {
    half_lanes of_a = join_halves(a_weight, a_weight);
    half_lanes of_b = join_halves(b_weight, b_weight);
    return merge((split_colors){(split(a).red_blue * of_a + split(b).red_blue * of_b) >> shift,
                                (split(a).green_alpha * of_a + split(b).green_alpha * of_b) >> shift});
}

#endif
