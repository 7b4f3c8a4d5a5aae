/* From a texture's painter to its pixels. */
#include "writers.h"

#include <math.h>

enum { SUBSAMPLES = 4 }; /* across a texel */

static uint8_t byte_of(double value) {
    return (uint8_t)round(fmax(0, fmin(1, value)) * UINT8_MAX);
}

static gxs_rgba paint_texel(const texture *source, int x, int y) {
    vec color = {0};
    double alpha = 0;
    for (int row = 0; row < SUBSAMPLES; row++) {
        for (int column = 0; column < SUBSAMPLES; column++) {
            paint dab = source->painter((x + (column + 0.5) / SUBSAMPLES) / source->width,
                                        (y + (row + 0.5) / SUBSAMPLES) / source->height);
            color = plus(color, times(dab.color, dab.alpha));
            alpha += dab.alpha;
        }
    }
    color = times(color, alpha > 0 ? 1 / alpha : 0);
    return (gxs_rgba){byte_of(color.x), byte_of(color.y), byte_of(color.z), byte_of(alpha / (SUBSAMPLES * SUBSAMPLES))};
}

bool paint_image(const texture *source, gxs_image *image, gxs_error *error) {
    if (!gxs_image_create(image, source->width, source->height, error)) {
        return false;
    }
    for (int i = 0; i < source->width * source->height; i++) {
        image->pixels[i] = paint_texel(source, i % source->width, i / source->width);
    }
    return true;
}
