#include "gxscope/image.h"

#include <stdlib.h>
#include <string.h>

/* Sizes are wide here so that callers may multiply without care. */
static bool create(gxs_image *image, int64_t width, int64_t height, gxs_error *error) {
    *image = (gxs_image){0};
    if (width < 1 || height < 1 || width > GXS_MAX_IMAGE_SIDE || height > GXS_MAX_IMAGE_SIDE ||
        width * height > GXS_MAX_IMAGE_PIXELS) {
        return GXS_FAIL(error, "an image of %lldx%lld is outside the limits: 1 to %d pixels a side, and %d in all",
                        (long long)width, (long long)height, GXS_MAX_IMAGE_SIDE, GXS_MAX_IMAGE_PIXELS);
    }
    gxs_rgba *pixels = calloc((size_t)(width * height), sizeof *pixels);
    if (!pixels) {
        return GXS_FAIL_MEMORY(error);
    }
    *image = (gxs_image){(int)width, (int)height, pixels};
    return true;
}

bool gxs_image_create(gxs_image *image, int width, int height, gxs_error *error) {
    return create(image, width, height, error);
}

void gxs_image_free(gxs_image *image) {
    free(image->pixels);
    *image = (gxs_image){0};
}

/* Repeats the top bits of all four channels at once. The masks are made of bytes, so byte order does not matter. */
static inline gxs_rgba widen_color(gxs_color color) {
    const union {
        gxs_color channels;
        uint32_t word;
    } given = {color}, color_mask = {{63, 63, 63, 0}}, alpha_mask = {{0, 0, 0, 31}};
    uint32_t rgb = given.word & color_mask.word;
    uint32_t alpha = given.word & alpha_mask.word;
    uint32_t wide = rgb << 2 | (rgb >> 4 & 0x03030303) | alpha << 3 | (alpha >> 2 & 0x07070707);
    gxs_rgba result;
    memcpy(&result, &wide, sizeof result);
    return result;
}

gxs_rgba gxs_rgba_from_color(gxs_color color) {
    return widen_color(color);
}

/* Free of the exported call and of aliasing, so that compilers take many pixels at a time. */
static void widen_row(gxs_image *image, int y, const gxs_color *restrict colors) {
    gxs_rgba *restrict row = &image->pixels[y * image->width];
    for (int x = 0, width = image->width; x < width; x++) {
        row[x] = widen_color(colors[x]);
    }
}

bool gxs_image_from_colors(gxs_image *image, const gxs_color *colors, int width, int height, gxs_error *error) {
    bool created = create(image, width, height, error);
    for (int y = 0; y < image->height; y++) {
        widen_row(image, y, &colors[y * width]);
    }
    return created;
}

bool gxs_image_from_frame(gxs_image *image, const gxs_frame *frame, gxs_error *error) {
    bool created = create(image, GXS_SCREEN_WIDTH, GXS_SCREEN_HEIGHT, error);
    for (int y = 0; y < image->height; y++) {
        widen_row(image, y, frame->pixels[y]);
    }
    return created;
}

bool gxs_image_scale(gxs_image *image, int factor, gxs_error *error) {
    if (factor == 1) {
        return true;
    }
    gxs_image scaled;
    if (!create(&scaled, (int64_t)image->width * factor, (int64_t)image->height * factor, error)) {
        return false;
    }
    for (int y = 0; y < scaled.height; y += factor) {
        const gxs_rgba *source = &image->pixels[y / factor * image->width];
        gxs_rgba *row = &scaled.pixels[y * scaled.width];
        for (int x = 0; x < scaled.width; x++) {
            row[x] = source[x / factor];
        }
        for (int copy = 1; copy < factor; copy++) {
            memcpy(row + copy * scaled.width, row, (size_t)scaled.width * sizeof *row);
        }
    }
    gxs_image_free(image);
    *image = scaled;
    return true;
}

void gxs_image_paste(gxs_image *image, const gxs_image *source, int x, int y) {
    int64_t left = x > 0 ? x : 0;
    int64_t right = (int64_t)x + source->width < image->width ? (int64_t)x + source->width : image->width;
    for (int64_t row = y > 0 ? y : 0; left < right && row < image->height && row - y < source->height; row++) {
        memcpy(&image->pixels[row * image->width + left], &source->pixels[(row - y) * source->width + (left - x)],
               (size_t)(right - left) * sizeof(gxs_rgba));
    }
}

bool gxs_sheet_create(gxs_image *sheet, const gxs_image *cell, int count, int columns, gxs_error *error) {
    int64_t across = columns < count ? columns : count;
    if (across < 1) {
        across = 1;
        while (across * across < count) {
            across++;
        }
    }
    return create(sheet, across * cell->width, (count + across - 1) / across * cell->height, error);
}

void gxs_sheet_place(gxs_image *sheet, const gxs_image *cell, int index) {
    int columns = sheet->width / cell->width;
    if (columns > 0 && index >= 0 && index / columns < sheet->height / cell->height) {
        gxs_image_paste(sheet, cell, index % columns * cell->width, index / columns * cell->height);
    }
}
