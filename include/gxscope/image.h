/* Pictures in memory and as PNG files. */
#ifndef GXSCOPE_IMAGE_H
#define GXSCOPE_IMAGE_H

#include "gxscope/base.h"
#include "gxscope/hw.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint8_t r, g, b, a; /* not premultiplied */
} gxs_rgba;

/* All zeros is no image. A call that makes one leaves it so on failure. */
typedef struct {
    int width, height;
    gxs_rgba *pixels; /* row by row, from the top */
} gxs_image;

enum { GXS_MAX_IMAGE_SIDE = 1 << 15, GXS_MAX_IMAGE_PIXELS = 1 << 26 };

/* Transparent black. */
bool gxs_image_create(gxs_image *image, int width, int height, gxs_error *error);
void gxs_image_free(gxs_image *image);

/* Widens 6-bit colour and 5-bit alpha by repeating their top bits, so that nothing is lost. */
gxs_rgba gxs_rgba_from_color(gxs_color color);
bool gxs_image_from_colors(gxs_image *image, const gxs_color *colors, int width, int height, gxs_error *error);
bool gxs_image_from_frame(gxs_image *image, const gxs_frame *frame, gxs_error *error);

/* Replaces each pixel by a square of `factor` by `factor`. On failure the image is as it was. */
bool gxs_image_scale(gxs_image *image, int factor, gxs_error *error);

/* Copies `source` with its top left corner at x, y. What falls outside is left out. */
void gxs_image_paste(gxs_image *image, const gxs_image *source, int x, int y);

/* ---- PNG. `name` is for messages. */

bool gxs_png_recognize(gxs_bytes bytes);

/* Any colour type and depth. A wrong checksum or a missing end is an error. */
bool gxs_png_decode(const char *name, gxs_bytes png, gxs_image *image, gxs_error *error);
bool gxs_png_read(const char *path, gxs_image *image, gxs_error *error);

/* Replaces the contents of `png` by an 8-bit RGBA file. */
bool gxs_png_encode(const gxs_image *image, gxs_buffer *png, gxs_error *error);
bool gxs_png_write(const char *path, const gxs_image *image, gxs_error *error);

/* Adds a chunk before the end of what gxs_png_encode made. `type` has four letters. If memory runs out,
 * `png->failed` sets. Text is UTF-8, under a keyword of 1 to 79 ASCII characters. */
void gxs_png_add_chunk(gxs_buffer *png, const char *type, gxs_bytes body);
void gxs_png_add_text(gxs_buffer *png, const char *keyword, const char *text);

/* The first such chunk or uncompressed text, as a view into `png`. False if there is none. */
bool gxs_png_find_chunk(gxs_bytes png, const char *type, gxs_bytes *body);
bool gxs_png_find_text(gxs_bytes png, const char *keyword, gxs_bytes *text);

/* ---- Animated PNG: lossless, looping, and written as the frames come */

typedef struct gxs_apng gxs_apng;

/* Every animation ends with one call of either commit or discard. */
gxs_apng *gxs_apng_open(const char *path, int frame_count, int frames_per_second, gxs_error *error);
bool gxs_apng_add(gxs_apng *apng, const gxs_image *frame, gxs_error *error); /* all of one size */
bool gxs_apng_commit(gxs_apng *apng, gxs_error *error);                      /* fails if frames are missing */
void gxs_apng_discard(gxs_apng *apng);                                       /* NULL is allowed */

/* ---- Contact sheets: pictures of one size in a grid, row by row, edge to edge */

/* A transparent sheet for `count` pictures the size of `cell`. With 0 columns, the grid is as square as can be. */
bool gxs_sheet_create(gxs_image *sheet, const gxs_image *cell, int count, int columns, gxs_error *error);
void gxs_sheet_place(gxs_image *sheet, const gxs_image *cell, int index);

#ifdef __cplusplus
}
#endif
#endif
