#include "render/texture.h"

#include "bits.h"

enum { TEXEL_ADDRESS_MASK = GXS_TEXTURE_MEMORY_SIZE - 1, BLOCK_SIDE = 4, OPAQUE_BIT = 0x8000 };

/* The descriptor of a 4x4 block. */
#define BLOCK_PALETTE ((gxs_field)GXS_FIELD(0, 14))
#define BLOCK_MIXED ((gxs_field)GXS_FIELD(14, 1))      /* codes 2 and 3 are mixes of the first two colours */
#define BLOCK_ALL_OPAQUE ((gxs_field)GXS_FIELD(15, 1)) /* otherwise code 3 is transparent */

static const uint8_t index_bits[8] = {[GXS_FORMAT_A3I5] = 8,
                                      [GXS_FORMAT_PALETTE4] = 2,
                                      [GXS_FORMAT_PALETTE16] = 4,
                                      [GXS_FORMAT_PALETTE256] = 8,
                                      [GXS_FORMAT_A5I3] = 8};

texture_view gxs_view_texture(const texture_memory *memory, uint32_t param, uint32_t palette_base,
                              difference_set differences) {
    gxs_texture_format format = (gxs_texture_format)gxs_get(param, GXS_TEX_FORMAT);
    return (texture_view){
        .memory = memory,
        .format = format,
        .s = {8 << gxs_get(param, GXS_TEX_WIDTH), gxs_has(param, GXS_TEX_REPEAT_S), gxs_has(param, GXS_TEX_MIRROR_S)},
        .t = {8 << gxs_get(param, GXS_TEX_HEIGHT), gxs_has(param, GXS_TEX_REPEAT_T), gxs_has(param, GXS_TEX_MIRROR_T)},
        .address = 8 * gxs_get(param, GXS_TEX_ADDRESS),
        .palette_address = (format == GXS_FORMAT_PALETTE4 ? 8 : 16) * gxs_get(palette_base, GXS_PALETTE_BASE),
        .index_0_transparent = gxs_has(param, GXS_TEX_TRANSPARENT_0),
        .mixes_at_6_bits = differs(differences, DIFF_4X4_COLORS),
    };
}

static uint16_t palette_entry(const texture_view *texture, uint32_t index) {
    return halfword_at(texture->memory->palettes, (texture->palette_address + 2 * index) % PALETTE_SPACE);
}

/* ---- The formats with one palette index a texel */

static uint32_t indexed_value(const texture_view *texture, uint32_t texel) {
    uint32_t bits = index_bits[texture->format];
    uint32_t byte = texture->memory->texels[(texture->address + texel * bits / 8) & TEXEL_ADDRESS_MASK];
    return byte >> (texel * bits % 8) & ((1U << bits) - 1);
}

static gxs_color indexed_color(const texture_view *texture, uint32_t value) {
    switch (texture->format) {
    case GXS_FORMAT_A3I5:
        return widen_rgb15(palette_entry(texture, value % 32), 4 * (value >> 5) + (value >> 6));
    case GXS_FORMAT_A5I3:
        return widen_rgb15(palette_entry(texture, value % 8), value >> 3);
    default:
        return widen_rgb15(palette_entry(texture, value),
                           value == 0 && texture->index_0_transparent ? 0 : ALPHA_OPAQUE);
    }
}

/* ---- 4x4 blocks: two bits a texel, and in slot 1 a descriptor for each block */

static uint32_t block_address(const texture_view *texture, int column, int row) {
    uint32_t offset = (uint32_t)(row / BLOCK_SIDE * texture->s.size + column / BLOCK_SIDE * BLOCK_SIDE);
    return (texture->address + offset) & TEXEL_ADDRESS_MASK;
}

static uint32_t block_code(const texture_view *texture, uint32_t block, int column, int row) {
    bool in_slot_1 = block / GXS_TEXTURE_SLOT_SIZE == 1;
    return in_slot_1 ? 0 : texture->memory->texels[block + row % BLOCK_SIDE] >> (2 * (column % BLOCK_SIDE)) & 3;
}

/* `eighths` of the second colour, and the rest of the first. */
static gxs_color mix_block_colors(const texture_view *texture, uint16_t first, uint16_t second, uint32_t eighths) {
    uint8_t mixed[3];
    for (int i = 0; i < 3; i++) {
        uint32_t sum = channel_of(first, i) * (8 - eighths) + channel_of(second, i) * eighths;
        mixed[i] = texture->mixes_at_6_bits ? (uint8_t)(sum / 4) : widen_5_to_6(sum / 8);
    }
    return (gxs_color){mixed[0], mixed[1], mixed[2], ALPHA_OPAQUE};
}

static gxs_color block_color(const texture_view *texture, uint32_t block, uint32_t code) {
    static const uint8_t eighths[2][4] = {{0, 8, 4}, {0, 8, 3, 5}};
    uint32_t upper_slots = block / (2 * GXS_TEXTURE_SLOT_SIZE);
    uint32_t address =
        GXS_TEXTURE_SLOT_SIZE + (block % GXS_TEXTURE_SLOT_SIZE + upper_slots * GXS_TEXTURE_SLOT_SIZE) / 2;
    uint16_t descriptor = halfword_at(texture->memory->texels, address);
    uint32_t first = 2 * gxs_get(descriptor, BLOCK_PALETTE);
    bool all_opaque = gxs_has(descriptor, BLOCK_ALL_OPAQUE);
    if (code == 3 && !all_opaque) {
        return (gxs_color){0};
    }
    if (!gxs_has(descriptor, BLOCK_MIXED)) {
        return widen_rgb15(palette_entry(texture, first + code), ALPHA_OPAQUE);
    }
    return mix_block_colors(texture, palette_entry(texture, first), palette_entry(texture, first + 1),
                            eighths[all_opaque][code]);
}

/* ---- Any format */

static gxs_color direct_color(const texture_view *texture, uint32_t texel) {
    uint16_t value = halfword_at(texture->memory->texels, (texture->address + 2 * texel) & TEXEL_ADDRESS_MASK);
    return widen_rgb15(value, value & OPAQUE_BIT ? ALPHA_OPAQUE : 0);
}

gxs_color gxs_texel_at(const texture_view *texture, int column, int row) {
    uint32_t texel = (uint32_t)(row * texture->s.size + column);
    switch (texture->format) {
    case GXS_FORMAT_NONE:
        return (gxs_color){0};
    case GXS_FORMAT_DIRECT:
        return direct_color(texture, texel);
    case GXS_FORMAT_4X4: {
        uint32_t block = block_address(texture, column, row);
        return block_color(texture, block, block_code(texture, block, column, row));
    }
    default:
        return indexed_color(texture, indexed_value(texture, texel));
    }
}

static int wrap_coordinate(texture_axis axis, int coordinate) {
    int texel = coordinate >> TEXCOORD_SHIFT;
    if (!axis.repeat) {
        return clamp32(texel, 0, axis.size - 1);
    }
    return (axis.mirror && texel & axis.size ? ~texel : texel) & (axis.size - 1);
}

gxs_color gxs_sample_texture(const texture_view *texture, int s, int t) {
    return gxs_texel_at(texture, wrap_coordinate(texture->s, s), wrap_coordinate(texture->t, t));
}

/* ---- Whole textures, with each colour worked out once */

static void decode_indexed(const texture_view *texture, gxs_color *texels, uint32_t count) {
    gxs_color colors[256] = {{0}};
    for (uint32_t value = 0; value < 1U << index_bits[texture->format]; value++) {
        colors[value] = indexed_color(texture, value);
    }
    const texture_view unaliased = *texture;
    for (uint32_t texel = 0; texel < count; texel++) {
        texels[texel] = colors[indexed_value(&unaliased, texel)];
    }
}

static void decode_block(const texture_view *texture, int left, int top, gxs_color *texels) {
    uint32_t block = block_address(texture, left, top);
    gxs_color colors[4];
    for (uint32_t code = 0; code < 4; code++) {
        colors[code] = block_color(texture, block, code);
    }
    for (int row = top; row < top + BLOCK_SIDE; row++) {
        for (int column = left; column < left + BLOCK_SIDE; column++) {
            texels[row * texture->s.size + column] = colors[block_code(texture, block, column, row)];
        }
    }
}

void gxs_decode_texture(const texture_view *texture, gxs_color *texels) {
    int width = texture->s.size;
    uint32_t count = (uint32_t)(width * texture->t.size);
    if (index_bits[texture->format]) {
        decode_indexed(texture, texels, count);
    } else if (texture->format == GXS_FORMAT_4X4) {
        for (int top = 0; top < texture->t.size; top += BLOCK_SIDE) {
            for (int left = 0; left < width; left += BLOCK_SIDE) {
                decode_block(texture, left, top, texels);
            }
        }
    } else {
        for (uint32_t texel = 0; texel < count; texel++) {
            texels[texel] = texture->format == GXS_FORMAT_DIRECT ? direct_color(texture, texel) : (gxs_color){0};
        }
    }
}
