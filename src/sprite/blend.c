#include "sprite/blend.h"

#include "ninja/layout.h"

enum { FULL = UINT8_MAX, PUNCH_THRESHOLD = 128, CHANNELS = 3 };

/* What lies behind a sprite is opaque. */
static gxs_ninja_factor over_opaque(gxs_ninja_factor factor) {
    if (factor == GXS_NINJA_DESTINATION_ALPHA) {
        return GXS_NINJA_ONE;
    }
    return factor == GXS_NINJA_INVERSE_DESTINATION_ALPHA ? GXS_NINJA_ZERO : factor;
}

gxs_look gxs_look_of(uint32_t attributes) {
    /* Zero and zero is what a cell that names no mode has. */
    gxs_look look = {GXS_NINJA_SOURCE_ALPHA, GXS_NINJA_INVERSE_SOURCE_ALPHA, ALPHA_IGNORED};
    if (attributes & BLEND_FACTORS) {
        look.source = over_opaque(source_factor(attributes));
        look.destination = over_opaque(destination_factor(attributes));
    }
    if (attributes & (GXS_NINJA_PUNCH_THROUGH | GXS_NINJA_USE_ALPHA)) {
        look.alpha = attributes & GXS_NINJA_PUNCH_THROUGH ? ALPHA_PUNCHED : ALPHA_GRADED;
    }
    return look;
}

int gxs_look_number(gxs_look look) {
    return (int)((look.alpha * FACTOR_COUNT + look.source) * FACTOR_COUNT + look.destination);
}

gxs_look gxs_look_numbered(int number) {
    return (gxs_look){(gxs_ninja_factor)(number / FACTOR_COUNT % FACTOR_COUNT),
                      (gxs_ninja_factor)(number % FACTOR_COUNT), (gxs_alpha_use)(number / FACTOR_COUNT / FACTOR_COUNT)};
}

static bool is_mode(gxs_look look, gxs_ninja_factor source, gxs_ninja_factor destination) {
    return look.source == source && look.destination == destination;
}

bool gxs_look_is_exact(gxs_look look) {
    return is_mode(look, GXS_NINJA_SOURCE_ALPHA, GXS_NINJA_INVERSE_SOURCE_ALPHA) ||
           is_mode(look, GXS_NINJA_ONE, GXS_NINJA_ZERO) || is_mode(look, GXS_NINJA_ZERO, GXS_NINJA_ONE);
}

bool gxs_look_fades(gxs_look look) {
    return look.source == GXS_NINJA_SOURCE_ALPHA || look.destination == GXS_NINJA_INVERSE_SOURCE_ALPHA;
}

static int clamp(int value, int high) {
    return value < 0 ? 0 : value > high ? high : value;
}

/* Each odd factor is one minus the even one before it. */
static int weight(gxs_ninja_factor factor, int other, int alpha) {
    int even = factor >= GXS_NINJA_SOURCE_ALPHA ? alpha : factor >= GXS_NINJA_OTHER_COLOR ? other : 0;
    return factor & 1 ? FULL - even : even;
}

/* One channel as the Dreamcast blends it, where 1 is FULL x FULL. */
static int blend(gxs_look look, int source, int alpha, int behind) {
    return clamp(source * weight(look.source, behind, alpha) + behind * weight(look.destination, source, alpha),
                 FULL * FULL);
}

gxs_rgba gxs_look_apply(gxs_look look, gxs_rgba color) {
    if (look.alpha == ALPHA_PUNCHED && color.a < PUNCH_THRESHOLD) {
        return (gxs_rgba){0};
    }
    const int source[CHANNELS] = {color.r, color.g, color.b};
    int source_alpha = look.alpha == ALPHA_GRADED ? color.a : FULL;

    /* The alpha is how much of the difference between a black and a white background the mode hides. */
    int on_black[CHANNELS];
    int on_white[CHANNELS];
    int hidden = 0;
    bool gives_light = false;
    for (int i = 0; i < CHANNELS; i++) {
        on_black[i] = blend(look, source[i], source_alpha, 0);
        on_white[i] = blend(look, source[i], source_alpha, FULL);
        int hidden_here = clamp(FULL * FULL - (on_white[i] - on_black[i]), FULL * FULL);
        hidden = hidden_here > hidden ? hidden_here : hidden;
        gives_light |= on_black[i] > 0;
    }
    if (hidden == 0) {
        return (gxs_rgba){0};
    }

    /* The colour is right on black for a mode that adds light, and on white for one that only takes it away. */
    uint8_t out[CHANNELS];
    for (int i = 0; i < CHANNELS; i++) {
        int own = gives_light ? on_black[i] : on_white[i] - (FULL * FULL - hidden);
        out[i] = (uint8_t)clamp((own * FULL + hidden / 2) / hidden, FULL);
    }
    return (gxs_rgba){out[0], out[1], out[2], (uint8_t)((hidden + FULL / 2) / FULL)};
}
