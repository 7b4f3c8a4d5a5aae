/* Counting and showing the pixels in which two pictures differ. */
#include "diff/diff.h"

#include <stdlib.h>
#include <string.h>

enum { COLOR_BITS = 6, ALPHA_BITS = 5 };

static int least(int a, int b) {
    return a < b ? a : b;
}

static int greatest(int a, int b) {
    return a > b ? a : b;
}

/* Where all bits count, a change too fine for the console is still a step. */
static int channel_steps(uint8_t a, uint8_t b, int bits, bool all_bits) {
    return greatest(abs((a >> (8 - bits)) - (b >> (8 - bits))), all_bits && a != b);
}

int gxs_pixel_steps(gxs_rgba a, gxs_rgba b, const gxs_compare_options *options) {
    bool all_bits = options->bits < 1 || options->bits > COLOR_BITS;
    int bits = all_bits ? COLOR_BITS : options->bits;
    int steps = options->ignore_alpha ? 0 : channel_steps(a.a, b.a, ALPHA_BITS, all_bits);
    steps = greatest(steps, channel_steps(a.r, b.r, bits, all_bits));
    steps = greatest(steps, channel_steps(a.g, b.g, bits, all_bits));
    return greatest(steps, channel_steps(a.b, b.b, bits, all_bits));
}

static int row_width(const gxs_image *image, int y) {
    return y < image->height ? image->width : 0;
}

static int steps_at(const gxs_image *before, const gxs_image *after, int x, int y, const gxs_compare_options *options) {
    if (x >= row_width(before, y) || x >= row_width(after, y)) {
        return GXS_MAX_STEPS;
    }
    return gxs_pixel_steps(before->pixels[y * before->width + x], after->pixels[y * after->width + x], options);
}

static void add_change(gxs_difference *d, int x, int y, int steps, const gxs_tolerance *tolerance) {
    d->left = d->changed ? least(d->left, x) : x;
    d->top = d->changed ? d->top : y;
    d->right = greatest(d->right, x);
    d->bottom = y;
    d->changed++;
    d->beyond += steps > tolerance->steps;
    d->greatest_step = greatest(d->greatest_step, steps);
}

gxs_difference gxs_compare_images(const gxs_image *before, const gxs_image *after, const gxs_compare_options *options) {
    gxs_difference d = {.same_size = before->width == after->width && before->height == after->height};
    for (int y = 0; y < greatest(before->height, after->height); y++) {
        int width = greatest(row_width(before, y), row_width(after, y));
        if (d.same_size &&
            memcmp(&before->pixels[y * width], &after->pixels[y * width], (size_t)width * sizeof(gxs_rgba)) == 0) {
            continue;
        }
        for (int x = 0; x < width; x++) {
            int steps = steps_at(before, after, x, y, options);
            if (steps) {
                add_change(&d, x, y, steps, &options->tolerance);
            }
        }
    }
    d.accepted = d.same_size && d.beyond <= options->tolerance.pixels;
    return d;
}

static gxs_rgba dimmed(gxs_rgba pixel) {
    uint8_t grey = (uint8_t)((pixel.r + 2 * pixel.g + pixel.b) / 10);
    return (gxs_rgba){grey, grey, grey, UINT8_MAX};
}

bool gxs_draw_difference(const gxs_image *before, const gxs_image *after, const gxs_compare_options *options,
                         gxs_image *picture, gxs_error *error) {
    static const gxs_rgba magenta = {255, 0, 255, 255};
    static const gxs_rgba yellow = {255, 255, 0, 255};
    if (!gxs_image_create(picture, greatest(before->width, after->width), greatest(before->height, after->height),
                          error)) {
        return false;
    }
    for (int y = 0; y < picture->height; y++) {
        gxs_rgba *row = &picture->pixels[y * picture->width];
        for (int x = 0; x < greatest(row_width(before, y), row_width(after, y)); x++) {
            int steps = steps_at(before, after, x, y, options);
            if (steps) {
                row[x] = steps > options->tolerance.steps ? magenta : yellow;
            } else {
                row[x] = dimmed(after->pixels[y * after->width + x]);
            }
        }
    }
    return true;
}
