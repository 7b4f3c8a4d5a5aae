/* One texture and one palette go to the start of an engine's memory, and the engine decodes them. */
#include "gxscope/textures.h"

#include <stdlib.h>

enum { SMALLEST_SIDE = 8, COLOR_SIZE = 2, MAX_CHANNEL = 31, RGB15_GREY = 0x0421 };

/* How many colours each format can reach. */
static const uint16_t color_counts[GXS_FORMAT_DIRECT + 1] = {
    [GXS_FORMAT_A3I5] = 32,        [GXS_FORMAT_PALETTE4] = 4, [GXS_FORMAT_PALETTE16] = 16,
    [GXS_FORMAT_PALETTE256] = 256, [GXS_FORMAT_4X4] = 0x8002, [GXS_FORMAT_A5I3] = 8,
};

static int hardware_side(const gxs_g3d_texture *texture, gxs_field side) {
    return SMALLEST_SIDE << gxs_get(texture->parameters, side);
}

static int unpadded(int side, uint32_t original) {
    return original > 0 && original < (uint32_t)side ? (int)original : side;
}

void gxs_texture_size(const gxs_g3d_texture *texture, int *width, int *height) {
    *width = unpadded(hardware_side(texture, GXS_TEX_WIDTH), gxs_get(texture->extra, GXS_G3D_ORIGINAL_WIDTH));
    *height = unpadded(hardware_side(texture, GXS_TEX_HEIGHT), gxs_get(texture->extra, GXS_G3D_ORIGINAL_HEIGHT));
}

static bool load_texels(gxs_hw *hw, const gxs_g3d_texture_set *set, const gxs_g3d_texture *texture, gxs_error *error) {
    bool compressed = gxs_get(texture->parameters, GXS_TEX_FORMAT) == GXS_FORMAT_4X4;
    gxs_bytes block = compressed ? set->compressed_texels : set->texels;
    size_t start = (size_t)gxs_get(texture->parameters, GXS_TEX_ADDRESS) * GXS_TEX_ADDRESS_UNIT;
    size_t size = gxs_g3d_texel_size(texture->parameters);
    if (size == 0) {
        return GXS_FAIL(error, "it has no format");
    }
    if (start + size > block.size || (compressed && (start + size) / 2 > set->compressed_indices.size)) {
        return GXS_FAIL(error, "its %zu bytes at 0x%zx lie outside the %zu of its block", size, start, block.size);
    }
    if (size > (size_t)(compressed ? GXS_TEXTURE_SLOT_SIZE : GXS_TEXTURE_MEMORY_SIZE)) {
        return GXS_FAIL(error, "its %zu bytes do not fit the console's texture memory", size);
    }
    gxs_hw_write_texture(hw, 0, block.data + start, size);
    if (compressed) {
        gxs_hw_write_texture(hw, GXS_TEXTURE_SLOT_SIZE, set->compressed_indices.data + start / 2, size / 2);
    }
    return true;
}

static void append_greys(gxs_buffer *colors, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        gxs_buffer_u16(colors, i * MAX_CHANNEL / (count - 1) * RGB15_GREY);
    }
}

/* No size is stored, so this takes the rest of the block, up to `limit`. */
static void append_palette(gxs_buffer *colors, const gxs_g3d_texture_set *set, int index, size_t limit) {
    const gxs_g3d_palette *palette = &set->palettes[index];
    size_t alignment = palette->flags & GXS_G3D_PALETTE_4_COLORS ? 1 : 2; /* what PLTT_BASE can express */
    size_t start = palette->address / alignment * alignment * GXS_TEX_ADDRESS_UNIT;
    if (start < set->colors.size) {
        size_t rest = set->colors.size - start;
        gxs_buffer_append(colors, set->colors.data + start, rest < limit ? rest : limit);
    }
}

static bool load_colors(gxs_hw *hw, const gxs_g3d_texture_set *set, int palette, uint32_t count) {
    size_t size = (size_t)count * COLOR_SIZE;
    gxs_buffer colors = {0};
    if (palette == GXS_NO_PALETTE) {
        append_greys(&colors, count);
    } else {
        append_palette(&colors, set, palette, size);
    }
    bool loaded = gxs_buffer_extend(&colors, size - colors.size); /* nothing of an earlier palette may show */
    if (loaded) {
        gxs_hw_write_palette(hw, 0, colors.data, size);
    }
    gxs_buffer_free(&colors);
    return loaded;
}

bool gxs_texture_decode(gxs_hw *scratch, const gxs_g3d_texture_set *set, int texture, int palette, gxs_image *image,
                        gxs_error *error) {
    *image = (gxs_image){0};
    const gxs_g3d_texture *entry = &set->textures[texture];
    if (!load_texels(scratch, set, entry, error)) {
        gxs_error_prefix(error, "offset 0x%lx: texture '%s'", (unsigned long)entry->offset, entry->name.text);
        return false;
    }
    int pitch = hardware_side(entry, GXS_TEX_WIDTH);
    gxs_color *texels = calloc((size_t)pitch * (size_t)hardware_side(entry, GXS_TEX_HEIGHT), sizeof *texels);
    if (!texels || !load_colors(scratch, set, palette, color_counts[gxs_get(entry->parameters, GXS_TEX_FORMAT)])) {
        free(texels);
        return GXS_FAIL_MEMORY(error);
    }
    gxs_hw_decode_texture(scratch, gxs_with(entry->parameters, GXS_TEX_ADDRESS, 0), 0, texels);

    int width = 0;
    int height = 0;
    gxs_texture_size(entry, &width, &height);
    bool created = gxs_image_create(image, width, height, error);
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < width; x++) {
            image->pixels[y * width + x] = gxs_rgba_from_color(texels[y * pitch + x]);
        }
    }
    free(texels);
    return created;
}
