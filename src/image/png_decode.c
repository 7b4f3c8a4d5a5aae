#include "gxscope/file.h"
#include "gxscope/image.h"
#include "image/png_chunks.h"

#include <stdlib.h>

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
    growth_limit = 2 * (png.size + ((size_t)width + 1) * (size_t)height * MAX_PIXEL_SIZE) + SLACK;
    stbi_uc *pixels = stbi_load_from_memory(png.data, (int)png.size, &width, &height, NULL, STBI_rgb_alpha);
    if (!pixels) {
        const char *reason = stbi_failure_reason();
        return GXS_FAIL(error, "%s: the image data cannot be decoded (%s)", name, reason ? reason : "damaged");
    }
    *image = (gxs_image){width, height, (gxs_rgba *)pixels};
    return true;
}

bool gxs_png_read(const char *path, gxs_image *image, gxs_error *error) {
    *image = (gxs_image){0};
    gxs_buffer png = {0};
    bool decoded = gxs_file_read(path, &png, error) && gxs_png_decode(path, gxs_buffer_bytes(&png), image, error);
    gxs_buffer_free(&png);
    return decoded;
}
