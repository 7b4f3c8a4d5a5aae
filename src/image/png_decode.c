/* Reading PNG, with stb_image under limits on size and memory. */
#include "gxscope/file.h"
#include "gxscope/image.h"
#include "image/png_chunks.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

/* stb_image grows its buffer for as long as the compressed stream goes on, whatever size the header gave. */
static _Thread_local size_t growth_limit;

static void *limited_realloc(void *memory, size_t size) {
    return size <= growth_limit ? realloc(memory, size) : NULL;
}

#define STBI_MALLOC(size) calloc(1, size)
#define STBI_REALLOC limited_realloc
#define STBI_FREE free
#define STBI_ASSERT(condition) ((void)0)
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_FAILURE_USERMSG
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#pragma GCC diagnostic ignored "-Wunused-function" /* stb declares more than ONLY_PNG defines */
#include <stb_image.h>

enum { MAX_PIXEL_SIZE = 8, SLACK = 1 << 16 };

/* What gxs_png_encode writes needs only inflating, which libdeflate does several times faster than stb. A test suite
 * reads thousands of these. NULL for any other file. */
static gxs_rgba *decode_unfiltered(gxs_bytes png, int width, int height) {
    static const uint8_t plain_rgba[] = {8, 6, 0, 0, 0}; /* the end of the header, from the bit depth on */
    gxs_bytes header;
    gxs_bytes data;
    if (!width || !height || !gxs_png_find_chunk(png, "IHDR", &header) || !gxs_png_find_chunk(png, "IDAT", &data) ||
        memcmp(header.data + header.size - sizeof plain_rgba, plain_rgba, sizeof plain_rgba) != 0) {
        return NULL;
    }
    size_t row_size = (size_t)width * sizeof(gxs_rgba);
    size_t size = (1 + row_size) * (size_t)height;
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    uint8_t *rows = malloc(size);
    bool ok = inflater && rows &&
              libdeflate_zlib_decompress(inflater, data.data, data.size, rows, size, NULL) == LIBDEFLATE_SUCCESS;
    for (size_t y = 0; ok && y < (size_t)height; y++) {
        const uint8_t *filter = rows + y * (1 + row_size);
        ok = *filter == 0;
        memmove(rows + y * row_size, filter + 1, row_size);
    }
    libdeflate_free_decompressor(inflater);
    if (!ok) {
        free(rows);
        return NULL;
    }
    return (gxs_rgba *)rows;
}

static bool decode_any(const char *name, gxs_bytes png, int width, int height, gxs_image *image, gxs_error *error) {
    growth_limit = 2 * (png.size + ((size_t)width + 1) * (size_t)height * MAX_PIXEL_SIZE) + SLACK;
    stbi_uc *pixels = stbi_load_from_memory(png.data, (int)png.size, &width, &height, NULL, STBI_rgb_alpha);
    if (!pixels) {
        const char *reason = stbi_failure_reason();
        return GXS_FAIL(error, "%s: the image data cannot be decoded (%s)", name, reason ? reason : "damaged");
    }
    *image = (gxs_image){width, height, (gxs_rgba *)pixels};
    return true;
}

bool gxs_png_decode(const char *name, gxs_bytes png, gxs_image *image, gxs_error *error) {
    *image = (gxs_image){0};
    int width = 0;
    int height = 0;
    if (png.size > GXS_MAX_READ_SIZE) {
        return GXS_FAIL(error, "%s: larger than the limit of %d MiB", name, GXS_MAX_READ_SIZE >> 20);
    }
    if (!gxs_png_verify(name, png, &width, &height, error)) {
        return false;
    }
    gxs_rgba *unfiltered = decode_unfiltered(png, width, height);
    if (unfiltered) {
        *image = (gxs_image){width, height, unfiltered};
        return true;
    }
    gxs_buffer normal = {0};
    gxs_png_normalize(png, &normal);
    bool decoded = normal.failed ? GXS_FAIL_MEMORY(error)
                                 : decode_any(name, gxs_buffer_bytes(&normal), width, height, image, error);
    gxs_buffer_free(&normal);
    return decoded;
}

bool gxs_png_read(const char *path, gxs_image *image, gxs_error *error) {
    *image = (gxs_image){0};
    gxs_buffer png = {0};
    bool decoded = gxs_file_read(path, &png, error) && gxs_png_decode(path, gxs_buffer_bytes(&png), image, error);
    gxs_buffer_free(&png);
    return decoded;
}
