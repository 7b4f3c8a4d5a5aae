/* Decoded textures, kept until texture or palette memory is written. Nothing is evicted: a frame that overflows
 * the cache samples the rest from memory, and the next frame starts afresh. */
#include "render/texture.h"

#include <string.h>

enum { MOST_TEXTURES = TEXTURE_CACHE_SLOTS * 3 / 4 };

void gxs_texture_cache_clear(texture_cache *cache) {
    if (cache->texture_count > 0) {
        memset(cache->slots, 0, sizeof cache->slots);
    }
    cache->texture_count = 0;
    cache->texel_count = 0;
    cache->overflowed = false;
}

/* All that the decoded texels depend on. Never 0, as the sizes are not. */
static uint64_t key_of(const texture_view *texture) {
    uint64_t key = texture->address;
    key = key << 17 | (texture->format == GXS_FORMAT_DIRECT ? 0 : texture->palette_address);
    key = key << 11 | (uint64_t)texture->s.size;
    key = key << 11 | (uint64_t)texture->t.size;
    key = key << 3 | texture->format;
    return key << 1 | texture->index_0_transparent;
}

static texture_cache_slot *find_slot(texture_cache *cache, uint64_t key) {
    uint32_t at = (uint32_t)(key * 0x9E3779B97F4A7C15U >> 54) % TEXTURE_CACHE_SLOTS;
    while (cache->slots[at].key != key && cache->slots[at].key != 0) {
        at = (at + 1) % TEXTURE_CACHE_SLOTS;
    }
    return &cache->slots[at];
}

const gxs_color *gxs_texture_cache_get(texture_cache *cache, const texture_view *texture) {
    uint64_t key = key_of(texture);
    texture_cache_slot *slot = find_slot(cache, key);
    if (slot->key == 0) {
        uint32_t size = (uint32_t)(texture->s.size * texture->t.size);
        if (cache->texture_count == MOST_TEXTURES || size > TEXTURE_CACHE_TEXELS - cache->texel_count) {
            cache->overflowed = true;
            return NULL;
        }
        *slot = (texture_cache_slot){key, cache->texel_count};
        cache->texture_count++;
        cache->texel_count += size;
        gxs_decode_texture(texture, &cache->texels[slot->first_texel]);
    }
    return &cache->texels[slot->first_texel];
}
