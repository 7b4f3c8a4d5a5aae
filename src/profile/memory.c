#include "profile/memory.h"

#include "base/reader.h"
#include "gxscope/textures.h"

enum { UNIT = 8, COLOR_SIZE = 2, SLOT = GXS_TEXTURE_SLOT_SIZE };

/* The index word of a 4x4 block. */
#define BLOCK_COLOR_PAIR ((gxs_field)GXS_FIELD(0, 14))
#define BLOCK_MODE ((gxs_field)GXS_FIELD(14, 2))

static const struct {
    uint8_t texel_bits, index_bits; /* what is left over is alpha */
} layouts[] = {
    [GXS_FORMAT_A3I5] = {8, 5},       [GXS_FORMAT_PALETTE4] = {2, 2}, [GXS_FORMAT_PALETTE16] = {4, 4},
    [GXS_FORMAT_PALETTE256] = {8, 8}, [GXS_FORMAT_A5I3] = {8, 3},     [GXS_FORMAT_DIRECT] = {0, 0},
};

static uint32_t greater(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

/* ---- Colours in use */

/* The colours that the four values of a 4x4 texel need, counted from the block's first, by the block's mode. */
static uint32_t colors_of_block(uint32_t texels, uint32_t index) {
    static const uint8_t reach[4][4] = {{1, 2, 3, 0}, {1, 2, 2, 0}, {1, 2, 3, 4}, {1, 2, 2, 2}};
    uint32_t most = 0;
    for (int i = 0; i < 16; i++) {
        most = greater(most, reach[gxs_get(index, BLOCK_MODE)][texels >> 2 * i & 3]);
    }
    return most ? 2 * gxs_get(index, BLOCK_COLOR_PAIR) + most : 0;
}

/* A texel's address counts texels, or for 4x4 whole blocks, from the start of the set's data. */
static uint32_t colors_at(const gxs_g3d_texture_set *set, uint32_t parameters, size_t at) {
    uint32_t format = gxs_get(parameters, GXS_TEX_FORMAT);
    if (format == GXS_FORMAT_4X4) {
        return 4 * at + 4 > set->compressed_texels.size
                   ? 0
                   : colors_of_block(gxs_load_u32(set->compressed_texels.data + 4 * at),
                                     gxs_load_u16(set->compressed_indices.data + 2 * at));
    }
    uint32_t bits = layouts[format].texel_bits;
    uint32_t index_bits = layouts[format].index_bits;
    if (at * bits / 8 >= set->texels.size) {
        return 0;
    }
    uint32_t texel = (uint32_t)set->texels.data[at * bits / 8] >> at * bits % 8 & ((1U << bits) - 1);
    uint32_t index = texel & ((1U << index_bits) - 1);
    bool transparent = bits > index_bits ? texel == index : index == 0 && gxs_has(parameters, GXS_TEX_TRANSPARENT_0);
    return transparent ? 0 : index + 1;
}

uint32_t gxs_colors_used(const gxs_g3d_texture_set *set, int texture) {
    uint32_t parameters = set->textures[texture].parameters;
    uint32_t format = gxs_get(parameters, GXS_TEX_FORMAT);
    if (format == GXS_FORMAT_NONE || format == GXS_FORMAT_DIRECT) {
        return 0;
    }
    int width = 0;
    int height = 0;
    gxs_texture_size(&set->textures[texture], &width, &height);
    int side = format == GXS_FORMAT_4X4 ? 4 : 1;
    size_t bits = format == GXS_FORMAT_4X4 ? 32 : layouts[format].texel_bits;
    size_t row = (size_t)gxs_get(parameters, GXS_TEX_ADDRESS) * UNIT * 8 / bits;
    size_t end = (format == GXS_FORMAT_4X4 ? set->compressed_texels.size : set->texels.size) * 8 / bits;
    uint32_t most = 0;
    for (int y = 0; y < height && row < end;
         y += side, row += (size_t)((8 << gxs_get(parameters, GXS_TEX_WIDTH)) / side)) {
        for (int x = 0; x * side < width; x++) {
            most = greater(most, colors_at(set, parameters, row + (size_t)x));
        }
    }
    return most;
}

size_t gxs_palette_size(const gxs_g3d_texture_set *set, int palette) {
    size_t start = (size_t)set->palettes[palette].address * UNIT;
    size_t end = set->colors.size;
    for (int i = 0; i < set->palette_count; i++) {
        size_t other = (size_t)set->palettes[i].address * UNIT;
        end = other > start && other < end ? other : end;
    }
    return end > start ? end - start : 0;
}

/* ---- In the engine */

static uint32_t colors_of_blocks(const uint8_t *memory, const gxs_footprint *footprint) {
    uint32_t most = 0;
    for (uint32_t i = 0; i < footprint->indices.size; i += 2) {
        uint32_t texels = gxs_load_u32(memory + (footprint->texels.address + 2 * i) % GXS_TEXTURE_MEMORY_SIZE);
        uint32_t index = gxs_load_u16(memory + (footprint->indices.address + i) % GXS_TEXTURE_MEMORY_SIZE);
        most = greater(most, colors_of_block(texels, index));
    }
    return most;
}

gxs_footprint gxs_footprint_of(const gxs_hw *hw, uint32_t texture, uint32_t palette_base) {
    uint32_t format = gxs_get(texture, GXS_TEX_FORMAT);
    uint32_t address = gxs_get(texture, GXS_TEX_ADDRESS) * UNIT;
    gxs_footprint footprint = {
        .texels = {address, (uint32_t)gxs_g3d_texel_size(texture)},
        .colors.address = palette_base * (format == GXS_FORMAT_PALETTE4 ? UNIT : 2 * UNIT),
    };
    if (format == GXS_FORMAT_4X4) {
        footprint.indices =
            (gxs_extent){SLOT + address % SLOT / 2 + (address < 2 * SLOT ? 0 : SLOT / 2), footprint.texels.size / 2};
        footprint.colors.size = COLOR_SIZE * colors_of_blocks(gxs_hw_texture_memory(hw), &footprint);
    } else if (layouts[format].index_bits) {
        footprint.colors.size = COLOR_SIZE << layouts[format].index_bits;
    }
    return footprint;
}

bool gxs_is_first_with_texture(const gxs_hw *hw, int polygon) {
    const gxs_polygon *own = gxs_hw_polygon(hw, GXS_BANK_SWAPPED, polygon);
    if (!gxs_has(own->texture, GXS_TEX_FORMAT)) {
        return false;
    }
    for (int i = polygon; i-- > 0;) { /* backwards, since a neighbour nearly always has the same */
        const gxs_polygon *earlier = gxs_hw_polygon(hw, GXS_BANK_SWAPPED, i);
        if (earlier->texture == own->texture && earlier->palette_base == own->palette_base) {
            return false;
        }
    }
    return true;
}

/* Sets a bit for each unit of the extent, and returns the bytes that had none. */
static uint32_t claim(uint8_t *claimed, uint32_t memory_size, gxs_extent extent) {
    uint32_t fresh = 0;
    for (uint32_t at = 0; at < extent.size && at < memory_size; at += UNIT) {
        uint32_t unit = (extent.address + at) % memory_size / UNIT;
        fresh += claimed[unit / 8] >> unit % 8 & 1 ? 0 : UNIT;
        claimed[unit / 8] |= (uint8_t)(1 << unit % 8);
    }
    return fresh;
}

static void measure_polygons(const gxs_hw *hw, uint64_t *texels, uint64_t *colors) {
    uint8_t claimed_texels[GXS_TEXTURE_MEMORY_SIZE / UNIT / 8] = {0};
    uint8_t claimed_colors[GXS_PALETTE_MEMORY_SIZE / UNIT / 8] = {0};
    for (int i = 0; i < gxs_hw_polygon_count(hw, GXS_BANK_SWAPPED); i++) {
        if (gxs_is_first_with_texture(hw, i)) {
            const gxs_polygon *polygon = gxs_hw_polygon(hw, GXS_BANK_SWAPPED, i);
            gxs_footprint footprint = gxs_footprint_of(hw, polygon->texture, polygon->palette_base);
            *texels += claim(claimed_texels, GXS_TEXTURE_MEMORY_SIZE, footprint.texels);
            *texels += claim(claimed_texels, GXS_TEXTURE_MEMORY_SIZE, footprint.indices);
            *colors += claim(claimed_colors, GXS_PALETTE_MEMORY_SIZE, footprint.colors);
        }
    }
}

void gxs_measure_memory(const gxs_stage *stage, const gxs_hw *hw, gxs_amounts *used) {
    uint64_t texels = 0;
    uint64_t colors = 0;
    for (int i = 0; i < gxs_stage_placement_count(stage); i++) {
        const gxs_g3d_texture_set *set = gxs_stage_placement(stage, i)->set;
        texels += set->texels.size + set->compressed_texels.size + set->compressed_indices.size;
        colors += set->colors.size;
    }
    const gxs_instance *first = gxs_stage_instance(stage, 0); /* a trace or a sprite has the frame to itself */
    if (first->asset->kind == GXS_ASSET_TRACE) {
        measure_polygons(hw, &texels, &colors);
    } else if (first->sprite) {
        texels += gxs_sprite_get_facts(first->sprite)->texture_bytes;
        colors += gxs_sprite_get_facts(first->sprite)->palette_bytes;
    }
    used->of[GXS_BUDGET_TEXTURE_MEMORY] = texels;
    used->of[GXS_BUDGET_PALETTE_MEMORY] = colors;
}
