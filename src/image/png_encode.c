/* Writing PNG. */
#include "gxscope/file.h"
#include "gxscope/image.h"

#include <libdeflate.h>
#include <stdatomic.h>
#include <stdlib.h>

/* A frame has few colours and repeats texels exactly, so it packs best unfiltered, which is also fastest. */
enum { FILTER_NONE = 0, COMPRESSION_LEVEL = 2 };

static unsigned char *compress(const unsigned char *data, int size, int *packed_size) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    if (!compressor) {
        return NULL;
    }
    size_t bound = libdeflate_zlib_compress_bound(compressor, (size_t)size);
    unsigned char *packed = malloc(bound);
    if (packed) {
        *packed_size = (int)libdeflate_zlib_compress(compressor, data, (size_t)size, packed, bound);
    }
    libdeflate_free_compressor(compressor);
    return packed;
}

#define STBIW_ZLIB_COMPRESS(data, size, packed_size, quality) ((void)(quality), compress(data, size, packed_size))
#define STBIW_CRC32(data, size) libdeflate_crc32(0, data, (size_t)(size))
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>

/* stb takes the filter from a variable of its own, which must be written once only, whatever the threads do. */
static void choose_filter(void) {
    static atomic_flag claimed = ATOMIC_FLAG_INIT;
    static atomic_bool chosen;
    if (!atomic_flag_test_and_set(&claimed)) {
        stbi_write_force_png_filter = FILTER_NONE;
        chosen = true;
    }
    while (!chosen) {
    }
}

static void append(void *png, void *bytes, int size) {
    gxs_buffer_append(png, bytes, (size_t)size);
}

bool gxs_png_encode(const gxs_image *image, gxs_buffer *png, gxs_error *error) {
    gxs_buffer_clear(png);
    if (!image->pixels) {
        return GXS_FAIL(error, "there is no image to write");
    }
    choose_filter();
    int encoded = stbi_write_png_to_func(append, png, image->width, image->height, sizeof(gxs_rgba), image->pixels, 0);
    return (encoded && !png->failed) || GXS_FAIL_MEMORY(error);
}

bool gxs_png_write(const char *path, const gxs_image *image, gxs_error *error) {
    gxs_buffer png = {0};
    bool written = gxs_png_encode(image, &png, error) && gxs_file_write(path, gxs_buffer_bytes(&png), error);
    gxs_buffer_free(&png);
    return written;
}
