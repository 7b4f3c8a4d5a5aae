#include "stage/raw_texture.h"

#include "gxscope/file.h"
#include "gxscope/quantize.h"

enum { SIZE_CODES = 8 };

typedef struct {
    gxs_g3d_texture_set set;
    gxs_g3d_texture texture;
    gxs_g3d_palette palette;
} single_set;

static bool is_compressed(uint32_t parameters) {
    return gxs_get(parameters, GXS_TEX_FORMAT) == GXS_FORMAT_4X4;
}

static size_t data_size(uint32_t parameters) {
    size_t size = gxs_g3d_texel_size(parameters);
    return is_compressed(parameters) ? size + size / 2 : size;
}

/* `data` has data_size(parameters) bytes. */
static const gxs_g3d_texture_set *make_set(gxs_arena *arena, const char *file, uint32_t parameters, const uint8_t *data,
                                           gxs_bytes colors, gxs_error *error) {
    single_set *made = gxs_arena_alloc(arena, 1, sizeof *made);
    const uint8_t *texels = gxs_arena_copy(arena, data, data_size(parameters));
    const uint8_t *palette = colors.size ? gxs_arena_copy(arena, colors.data, colors.size) : NULL;
    if (!made || !texels || (colors.size && !palette)) {
        gxs_error_set(error, "%s: out of memory", file);
        return NULL;
    }
    size_t size = gxs_g3d_texel_size(parameters);
    made->texture.name = made->palette.name = gxs_g3d_make_name(gxs_path_name(file));
    made->texture.parameters = parameters;
    made->palette.flags = gxs_get(parameters, GXS_TEX_FORMAT) == GXS_FORMAT_PALETTE4 ? GXS_G3D_PALETTE_4_COLORS : 0;
    made->set = (gxs_g3d_texture_set){.texture_count = 1,
                                      .palette_count = palette != NULL,
                                      .textures = &made->texture,
                                      .palettes = &made->palette,
                                      .colors = {palette, colors.size}};
    if (is_compressed(parameters)) {
        made->set.compressed_texels = (gxs_bytes){texels, size};
        made->set.compressed_indices = (gxs_bytes){texels + size, size / 2};
    } else {
        made->set.texels = (gxs_bytes){texels, size};
    }
    return &made->set;
}

const gxs_g3d_texture_set *gxs_set_from_image(gxs_arena *arena, const char *name, const gxs_image *image,
                                              gxs_texture_format format, gxs_notes *notes, gxs_error *error) {
    gxs_quantized texture; /* padded, since a list's texture coordinates count texels */
    if (!gxs_quantize(image, &(gxs_quantize_options){.format = format, .pad = true}, &texture, error)) {
        gxs_error_prefix(error, "%s", name);
        return NULL;
    }
    if (texture.used_width != image->width || texture.used_height != image->height) {
        gxs_notes_add(notes, GXS_NOTE_WARNING, "%s: %dx%d is more than the hardware holds, and was shrunk to %dx%d",
                      name, image->width, image->height, texture.used_width, texture.used_height);
    }
    const gxs_g3d_texture_set *set = make_set(arena, name, gxs_quantized_param(&texture), texture.texels.data,
                                              gxs_buffer_bytes(&texture.palette), error);
    gxs_quantized_free(&texture);
    return set;
}

/* ---- Raw files */

static gxs_texture_format guess_format(size_t palette_size) {
    static const struct {
        size_t colors;
        gxs_texture_format format;
    } formats[] = {{0, GXS_FORMAT_DIRECT},
                   {4, GXS_FORMAT_PALETTE4},
                   {8, GXS_FORMAT_A5I3},
                   {16, GXS_FORMAT_PALETTE16},
                   {32, GXS_FORMAT_A3I5}};
    for (size_t i = 0; i < GXS_COUNT(formats); i++) {
        if (palette_size <= 2 * formats[i].colors) {
            return formats[i].format;
        }
    }
    return GXS_FORMAT_PALETTE256;
}

/* Finds the size that was given, or else the one that fills the file: square, or twice as wide as high. */
static bool find_size(const gxs_raw_texture *raw, uint32_t *parameters) {
    for (uint32_t code = 0; code < SIZE_CODES * SIZE_CODES; code++) {
        uint32_t across = code / SIZE_CODES;
        uint32_t down = code % SIZE_CODES;
        *parameters = gxs_with(gxs_with(*parameters, GXS_TEX_WIDTH, across), GXS_TEX_HEIGHT, down);
        if (raw->width ? raw->width == 8 << across && raw->height == 8 << down
                       : across - down <= 1 && data_size(*parameters) == raw->texels.size) {
            return true;
        }
    }
    return false;
}

static bool describe_raw(const gxs_raw_texture *raw, uint32_t *parameters, gxs_error *error) {
    gxs_texture_format format = raw->format ? raw->format : guess_format(raw->palette.size);
    const char *format_name = gxs_texture_format_name(format);
    *parameters = gxs_put(GXS_TEX_FORMAT, format) | gxs_put(GXS_TEX_TRANSPARENT_0, raw->transparent_0);
    if (format != GXS_FORMAT_DIRECT && raw->palette.size == 0) {
        return GXS_FAIL(error, "%s: a texture of format %s needs a palette", raw->name, format_name);
    }
    if (!find_size(raw, parameters)) {
        return raw->width
                   ? GXS_FAIL(error, "%s: %dx%d is no size of a texture: each side is a power of two from 8 to 1024",
                              raw->name, raw->width, raw->height)
                   : GXS_FAIL(error, "%s: %zu bytes are no whole texture of format %s; give its format and size",
                              raw->name, raw->texels.size, format_name);
    }
    return data_size(*parameters) <= raw->texels.size ||
           GXS_FAIL(error, "%s: offset 0x%zx: the file is cut short: %dx%d texels of format %s need %zu bytes",
                    raw->name, raw->texels.size, raw->width, raw->height, format_name, data_size(*parameters));
}

const gxs_g3d_texture_set *gxs_set_from_raw(gxs_arena *arena, const gxs_raw_texture *raw, gxs_notes *notes,
                                            gxs_error *error) {
    gxs_g3d_kind kind;
    if (gxs_g3d_identify(raw->texels, &kind)) {
        gxs_error_set(error, "%s: this is %s, not a PNG or raw texels; name it without --texture", raw->name,
                      gxs_g3d_format_of(kind)->extension);
        return NULL;
    }
    if (gxs_png_recognize(raw->texels)) {
        if (raw->palette.size || raw->width) {
            gxs_notes_add(notes, GXS_NOTE_WARNING,
                          "%s: a PNG has its own size and colours, so those given are not used", raw->name);
        }
        gxs_image image = {0};
        const gxs_g3d_texture_set *set = gxs_png_decode(raw->name, raw->texels, &image, error)
                                             ? gxs_set_from_image(arena, raw->name, &image, raw->format, notes, error)
                                             : NULL;
        gxs_image_free(&image);
        return set;
    }
    uint32_t parameters = 0;
    if (!describe_raw(raw, &parameters, error)) {
        return NULL;
    }
    if (!raw->format || !raw->width) {
        gxs_notes_add(notes, GXS_NOTE_INFO, "%s: taken for %dx%d texels of format %s", raw->name,
                      8 << gxs_get(parameters, GXS_TEX_WIDTH), 8 << gxs_get(parameters, GXS_TEX_HEIGHT),
                      gxs_texture_format_name((gxs_texture_format)gxs_get(parameters, GXS_TEX_FORMAT)));
    }
    return make_set(arena, raw->name, parameters, raw->texels.data, raw->palette, error);
}
