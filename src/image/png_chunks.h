/* The framing of a PNG file: a signature, then chunks of length, type, body and checksum. */
#ifndef GXS_IMAGE_PNG_CHUNKS_H
#define GXS_IMAGE_PNG_CHUNKS_H

#include "gxscope/base.h"

#define GXS_PNG_SIGNATURE "\x89PNG\r\n\x1A\n"
enum { GXS_PNG_SIGNATURE_SIZE = 8 };

/* Appends a big-endian number of `size` bytes. */
void gxs_png_append_number(gxs_buffer *out, uint32_t value, int size);
void gxs_png_append_chunk(gxs_buffer *out, const char *type, gxs_bytes body);

/* Checks the framing and every checksum, and reads the picture's size. */
bool gxs_png_verify(const char *name, gxs_bytes png, int *width, int *height, gxs_error *error);

/* Appends a verified file without two things that stb_image mishandles: an empty data chunk, and a palette that an
 * index can go past. Such an index is black. */
void gxs_png_normalize(gxs_bytes png, gxs_buffer *out);

#endif
