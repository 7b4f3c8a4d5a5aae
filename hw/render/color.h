/* Colour arithmetic of the rendering engine: 6 bits a channel, 5 of alpha. */
#ifndef GXS_HW_RENDER_COLOR_H
#define GXS_HW_RENDER_COLOR_H

#include "gxscope/observer.h"

enum { CHANNEL_MAX = 63, ALPHA_OPAQUE = 31 };

static inline uint8_t widen_5_to_6(uint32_t channel) {
    return (uint8_t)(channel ? 2 * channel + 1 : 0);
}

static inline gxs_color widen_rgb15(uint32_t rgb, uint32_t alpha) {
    return (gxs_color){widen_5_to_6(gxs_get(rgb, GXS_RED)), widen_5_to_6(gxs_get(rgb, GXS_GREEN)),
                       widen_5_to_6(gxs_get(rgb, GXS_BLUE)), (uint8_t)alpha};
}

/* (a * a_weight + b * b_weight) >> shift, in all four channels. */
static inline gxs_color mix_colors(gxs_color a, int a_weight, gxs_color b, int b_weight, int shift) {
    return (gxs_color){
        (uint8_t)((a.r * a_weight + b.r * b_weight) >> shift), (uint8_t)((a.g * a_weight + b.g * b_weight) >> shift),
        (uint8_t)((a.b * a_weight + b.b * b_weight) >> shift), (uint8_t)((a.a * a_weight + b.a * b_weight) >> shift)};
}

static inline gxs_color with_alpha(gxs_color color, uint32_t alpha) {
    color.a = (uint8_t)alpha;
    return color;
}

#endif
