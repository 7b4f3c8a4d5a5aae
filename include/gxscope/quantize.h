/* Turns an RGBA image into a texture that the DS can hold: its size, its format, its texels and its palette.
 *
 * Only integers are used, so an image gives the same bytes on every machine. */
#ifndef GXSCOPE_QUANTIZE_H
#define GXSCOPE_QUANTIZE_H

#include "gxscope/base.h"
#include "gxscope/gx.h"
#include "gxscope/image.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { GXS_MIN_TEXTURE_SIDE = 8, GXS_MAX_TEXTURE_SIDE = 1024 };

/* All zeros asks for the most faithful texture that fits the console's texture memory. */
typedef struct {
    size_t budget;             /* the most bytes of texels; 0 is GXS_TEXTURE_MEMORY_SIZE */
    gxs_texture_format format; /* GXS_FORMAT_NONE chooses one; GXS_FORMAT_4X4 is refused */
    bool pad;                  /* reach a power of two by repeating the last row and column, instead of by stretching */
} gxs_quantize_options;

typedef struct {
    gxs_texture_format format;
    int width, height;           /* powers of two */
    int used_width, used_height; /* the texels, from the top left, that the whole image was fitted into */
    bool transparent_0;          /* palette entry 0 stands for "no texel" */
    gxs_buffer texels;           /* as in texture memory */
    gxs_buffer palette;          /* as in palette memory, a multiple of 8 bytes; empty for GXS_FORMAT_DIRECT */
    int color_error;             /* root mean square, of 255 a channel, beyond the loss of 5-bit colour; 0 is exact */
} gxs_quantized;

/* Takes the smallest format that keeps every colour, else the closest one within the budget, and halves the longer
 * side until there is one. An image with partly transparent pixels becomes A3I5 or A5I3. A budget too small for
 * 8x8 texels is exceeded. On failure there is nothing to free. */
bool gxs_quantize(const gxs_image *image, const gxs_quantize_options *options, gxs_quantized *out, gxs_error *error);
void gxs_quantized_free(gxs_quantized *texture);

/* The size, format and transparency fields of TEXIMAGE_PARAM. */
uint32_t gxs_quantized_param(const gxs_quantized *texture);

#ifdef __cplusplus
}
#endif
#endif
