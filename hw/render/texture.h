/* Texture memory, the seven texel formats, and a cache of decoded textures. */
#ifndef GXS_HW_RENDER_TEXTURE_H
#define GXS_HW_RENDER_TEXTURE_H

#include "differences.h"
#include "render/color.h"

enum { PALETTE_SPACE = 0x20000, TEXCOORD_SHIFT = 4 };

typedef struct {
    uint8_t texels[GXS_TEXTURE_MEMORY_SIZE];
    uint8_t palettes[PALETTE_SPACE]; /* zero from GXS_PALETTE_MEMORY_SIZE on */
} texture_memory;

typedef struct {
    int size; /* a power of two */
    bool repeat, mirror;
} texture_axis;

/* A texture as TEXIMAGE_PARAM and PLTT_BASE describe it. */
typedef struct {
    const texture_memory *memory;
    gxs_texture_format format;
    texture_axis s, t;
    uint32_t address, palette_address;
    bool index_0_transparent;
    bool mixes_at_6_bits;
} texture_view;

texture_view gxs_view_texture(const texture_memory *memory, uint32_t param, uint32_t palette_base,
                              difference_set differences);

/* The texel in a column and row of the texture. */
gxs_color gxs_texel_at(const texture_view *texture, int column, int row);

/* The texel at 12.4 coordinates, clamped, repeated or mirrored. */
gxs_color gxs_sample_texture(const texture_view *texture, int s, int t);

void gxs_decode_texture(const texture_view *texture, gxs_color *texels);

static inline uint16_t halfword_at(const uint8_t *memory, uint32_t address) {
    return (uint16_t)(memory[address] | memory[address + 1] << 8);
}

/* ---- texture_cache.c */

enum { TEXTURE_CACHE_SLOTS = 1024, TEXTURE_CACHE_TEXELS = 3 << 19 };

typedef struct {
    uint64_t key; /* 0 if the slot is free */
    uint32_t first_texel;
} texture_cache_slot;

typedef struct {
    int texture_count;
    uint32_t texel_count;
    bool overflowed;
    texture_cache_slot slots[TEXTURE_CACHE_SLOTS];
    gxs_color texels[TEXTURE_CACHE_TEXELS];
} texture_cache;

void gxs_texture_cache_clear(texture_cache *cache);

/* The decoded texture, row by row, or NULL if the cache has no room for it until it is cleared. */
const gxs_color *gxs_texture_cache_get(texture_cache *cache, const texture_view *texture);

#endif
