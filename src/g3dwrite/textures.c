/* The TEX0 block. */
#include "g3dwrite/writer.h"

/* Offsets of the header's fields in the block. */
enum {
    TEXEL_SIZE = 12,
    TEXEL_DICTIONARY = 14,
    TEXEL_FLAGS = 16,
    TEXEL_DATA = 20,
    COMPRESSED_SIZE = 28,
    COMPRESSED_DICTIONARY = 30,
    COMPRESSED_FLAGS = 32,
    COMPRESSED_DATA = 36,
    INDEX_DATA = 40,
    COLOR_SIZE = 48,
    COLOR_FLAGS = 50,
    COLOR_DICTIONARY = 52,
    COLOR_DATA = 56,
    HEADER_END = 60,
};

enum { BLOCK_HEADER_SIZE = 8, SIZE_UNIT = 8 };

static void put_dictionaries(gxs_g3d_writer *writer, const gxs_g3d_texture_set *set, size_t block) {
    gxs_buffer *out = writer->out;
    gxs_buffer_set_u16(out, block + TEXEL_DICTIONARY, HEADER_END);
    gxs_buffer_set_u16(out, block + COMPRESSED_DICTIONARY, HEADER_END);
    size_t entry = GXS_G3D_PUT_DICTIONARY(writer, set->textures, set->texture_count, 8);
    for (int i = 0; i < set->texture_count; i++, entry += 8) {
        gxs_buffer_set_u32(out, entry, set->textures[i].parameters);
        gxs_buffer_set_u32(out, entry + 4, set->textures[i].extra);
    }
    gxs_g3d_mark16(writer, block + COLOR_DICTIONARY, block, "the offset of the palette dictionary");
    entry = GXS_G3D_PUT_DICTIONARY(writer, set->palettes, set->palette_count, 4);
    for (int i = 0; i < set->palette_count; i++, entry += 4) {
        gxs_buffer_set_u16(out, entry, set->palettes[i].address);
        gxs_buffer_set_u16(out, entry + 2, set->palettes[i].flags);
    }
}

static void put_sized_data(gxs_g3d_writer *writer, gxs_bytes data, size_t size_field, const char *what) {
    uint32_t size = gxs_g3d_fit(writer, data.size, (size_t)UINT16_MAX * SIZE_UNIT, what);
    gxs_buffer_set_u16(writer->out, size_field, (size + SIZE_UNIT - 1) / SIZE_UNIT);
    gxs_g3d_put_bytes(writer, data);
    gxs_buffer_extend(writer->out, (SIZE_UNIT - size % SIZE_UNIT) % SIZE_UNIT);
}

void gxs_g3d_put_texture_set(gxs_g3d_writer *writer, const gxs_g3d_texture_set *set, size_t block) {
    gxs_buffer *out = writer->out;
    gxs_buffer_extend(out, HEADER_END - BLOCK_HEADER_SIZE);
    gxs_buffer_set_u16(out, block + TEXEL_FLAGS, set->texel_flags);
    gxs_buffer_set_u16(out, block + COMPRESSED_FLAGS, set->compressed_flags);
    gxs_buffer_set_u16(out, block + COLOR_FLAGS, set->color_flags);
    put_dictionaries(writer, set, block);

    gxs_g3d_mark32(writer, block + TEXEL_DATA, block);
    put_sized_data(writer, set->texels, block + TEXEL_SIZE, "the size of all texels");
    gxs_g3d_mark32(writer, block + COMPRESSED_DATA, block);
    put_sized_data(writer, set->compressed_texels, block + COMPRESSED_SIZE, "the size of all 4x4 texels");
    gxs_g3d_mark32(writer, block + INDEX_DATA, block);
    gxs_g3d_put_bytes(writer, set->compressed_indices);
    gxs_g3d_mark32(writer, block + COLOR_DATA, block);
    put_sized_data(writer, set->colors, block + COLOR_SIZE, "the size of all palettes");
}
