/* What emulators make of a frame: colours widened in several ways, two screens, and a scale. */
#include "gxscope/diff.h"

enum {
    BYTE_VALUES = 256,
    STRAY_SHARE = 20,    /* one channel in so many may fit no level, as under an emulator's own text */
    TELLING_LEVELS = 16, /* with so many levels and all of them even, the lowest bit is not absent by chance */
};

/* ---- Colour depth */

typedef enum { REPEAT_BITS, SHIFT, SCALE_DOWN, SCALE_NEAREST, THROUGH_6_BITS } widening_method;

typedef struct {
    int bits;
    widening_method method;
} widening;

/* The first of those that fit equally well is taken, and so our own comes first. */
static const widening widenings[] = {
    {6, REPEAT_BITS},   {5, REPEAT_BITS}, {5, SHIFT},      {5, SCALE_DOWN},
    {5, SCALE_NEAREST}, {6, SHIFT},       {6, SCALE_DOWN}, {6, SCALE_NEAREST},
};

/* A display capture keeps 5 bits, which the screen shows as 6. */
static const widening captured = {5, THROUGH_6_BITS};

static int widen(const widening *w, int level) {
    int top = (1 << w->bits) - 1;
    int shifted = level << (8 - w->bits);
    switch (w->method) {
    case REPEAT_BITS:
        return shifted | shifted >> w->bits;
    case SCALE_DOWN:
        return level * UINT8_MAX / top;
    case SCALE_NEAREST:
        return (level * UINT8_MAX + top / 2) / top;
    case THROUGH_6_BITS:
        return shifted | shifted >> 6;
    default:
        return shifted;
    }
}

typedef struct {
    int channels, levels;
} fit;

static fit fit_of(const widening *w, const int histogram[BYTE_VALUES]) {
    fit f = {0};
    for (int level = 0; level < 1 << w->bits; level++) {
        f.channels += histogram[widen(w, level)];
        f.levels += histogram[widen(w, level)] > 0;
    }
    return f;
}

/* NULL if none fits. */
static const widening *widening_of(const gxs_image *image) {
    int histogram[BYTE_VALUES] = {0};
    int pixel_count = image->width * image->height;
    for (const gxs_rgba *pixel = image->pixels; pixel < image->pixels + pixel_count; pixel++) {
        histogram[pixel->r]++;
        histogram[pixel->g]++;
        histogram[pixel->b]++;
    }
    const widening *best = widenings;
    for (const widening *w = widenings; w < widenings + GXS_COUNT(widenings); w++) {
        best = fit_of(w, histogram).channels > fit_of(best, histogram).channels ? w : best;
    }
    int fitting = fit_of(best, histogram).channels;
    if (3 * pixel_count - fitting > 3 * pixel_count / STRAY_SHARE) {
        return NULL;
    }
    fit as_captured = fit_of(&captured, histogram);
    return as_captured.channels == fitting && as_captured.levels >= TELLING_LEVELS ? &captured : best;
}

int gxs_image_color_bits(const gxs_image *image) {
    const widening *w = widening_of(image);
    return w ? w->bits : 8;
}

int gxs_common_color_bits(const gxs_image *a, const gxs_image *b) {
    const widening *first = widening_of(a);
    const widening *second = widening_of(b);
    if (!first || !second || first == second) {
        return 0;
    }
    return first->bits < second->bits ? first->bits : second->bits;
}

/* ---- Screens */

typedef struct {
    int screen_count, scale;
    int second_x, second_y;
} layout;

static layout layout_of(const gxs_image *image) {
    enum { MAX_SCREENS_LONG = 3 }; /* two screens and the gap between them */
    int by_width = image->width % GXS_SCREEN_WIDTH ? 0 : image->width / GXS_SCREEN_WIDTH;
    int by_height = image->height % GXS_SCREEN_HEIGHT ? 0 : image->height / GXS_SCREEN_HEIGHT;
    int screen_height = by_width * GXS_SCREEN_HEIGHT;
    int screen_width = by_height * GXS_SCREEN_WIDTH;
    if (by_width && by_width == by_height) {
        return (layout){1, by_width, 0, 0};
    }
    if (by_width && image->height >= 2 * screen_height && image->height <= MAX_SCREENS_LONG * screen_height) {
        return (layout){2, by_width, 0, image->height - screen_height};
    }
    if (by_height && image->width >= 2 * screen_width && image->width <= MAX_SCREENS_LONG * screen_width) {
        return (layout){2, by_height, image->width - screen_width, 0};
    }
    return (layout){0};
}

int gxs_screenshot_screen_count(const gxs_image *screenshot) {
    return layout_of(screenshot).screen_count;
}

bool gxs_screenshot_screen(const gxs_image *screenshot, int screen, gxs_image *picture, gxs_error *error) {
    *picture = (gxs_image){0};
    layout l = layout_of(screenshot);
    if (screen < 0 || screen >= l.screen_count) {
        return GXS_FAIL(error, "a picture of %dx%d has no such screen", screenshot->width, screenshot->height);
    }
    if (!gxs_image_create(picture, GXS_SCREEN_WIDTH, GXS_SCREEN_HEIGHT, error)) {
        return false;
    }
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        const gxs_rgba *row = &screenshot->pixels[(screen * l.second_y + y * l.scale) * screenshot->width];
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            picture->pixels[y * GXS_SCREEN_WIDTH + x] = row[screen * l.second_x + x * l.scale];
        }
    }
    return true;
}
