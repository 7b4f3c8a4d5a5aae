/* Collecting textures and palettes, and giving them their places. */
#include "g3dbuild/builder.h"

#include <string.h>

enum { PALETTE_ALIGNMENT = 16, MAX_BLOCK_SIZE = UINT16_MAX * GXS_TEX_ADDRESS_UNIT, MAX_SIZE_CODE = 7 };

static bool same_data(const gxs_loose_image *a, const gxs_loose_image *b) {
    return gxs_bytes_equal(a->data, b->data) && gxs_bytes_equal(a->indices, b->indices);
}

static bool keep_image(gxs_g3d_builder *builder, gxs_loose_images *images, const gxs_loose_image *image,
                       gxs_error *error) {
    const char *what = images == &builder->textures ? "texture" : "palette";
    int first = GXS_G3D_FIND(images->items, images->count, &image->name);
    builder->only_set = NULL;
    if (first < 0 && images->count == GXS_G3D_MAX_ENTRIES) {
        return GXS_FAIL(error, "%s \"%s\": a G3D file holds %d at most", what, image->name.text, GXS_G3D_MAX_ENTRIES);
    }
    if (first < 0) {
        images->items[images->count++] = *image;
    } else if (!same_data(&images->items[first], image) || images->items[first].parameters != image->parameters) {
        gxs_notes_add(builder->notes, GXS_NOTE_WARNING, "two different %ss are named \"%s\"; the first is kept", what,
                      image->name.text);
    }
    return true;
}

/* Replaces `bytes` with a copy, filled with zeros to `size`. */
static bool copy_padded(gxs_arena *arena, gxs_bytes *bytes, size_t size) {
    uint8_t *copy = gxs_arena_alloc(arena, size, 1);
    if (copy && bytes->size > 0) {
        memcpy(copy, bytes->data, bytes->size);
    }
    *bytes = (gxs_bytes){copy, size};
    return copy != NULL;
}

/* The field of TEXIMAGE_PARAM for a width or height, or -1. */
static int size_code(int size) {
    int code = MAX_SIZE_CODE;
    while (code >= 0 && 8 << code != size) {
        code--;
    }
    return code;
}

static bool describe_texture(const gxs_texture_draft *draft, gxs_loose_image *image, gxs_error *error) {
    if (size_code(draft->width) < 0 || size_code(draft->height) < 0) {
        return GXS_FAIL(error, "it is %d x %d; each side must be a power of two from 8 to 1024", draft->width,
                        draft->height);
    }
    bool keyed = draft->format >= GXS_FORMAT_PALETTE4 && draft->format <= GXS_FORMAT_PALETTE256;
    image->parameters = gxs_put(GXS_TEX_WIDTH, (uint32_t)size_code(draft->width)) |
                        gxs_put(GXS_TEX_HEIGHT, (uint32_t)size_code(draft->height)) |
                        gxs_put(GXS_TEX_FORMAT, draft->format) |
                        gxs_put(GXS_TEX_TRANSPARENT_0, keyed && draft->transparent_0);
    int width = draft->original_width ? draft->original_width : draft->width;
    int height = draft->original_height ? draft->original_height : draft->height;
    image->extra = gxs_put(GXS_G3D_ORIGINAL_WIDTH, (uint32_t)width) |
                   gxs_put(GXS_G3D_ORIGINAL_HEIGHT, (uint32_t)height) |
                   gxs_put(GXS_G3D_ORIGINAL_UNPADDED, width == draft->width && height == draft->height);

    size_t size = gxs_g3d_texel_size(image->parameters);
    size_t index_size = draft->format == GXS_FORMAT_4X4 ? size / 2 : 0;
    if (draft->texels.size != size) {
        return GXS_FAIL(error, "it has %zu bytes of texels; its size and format need %zu", draft->texels.size, size);
    }
    if (draft->indices.size != index_size) {
        return GXS_FAIL(error, "it has %zu bytes of palette indices; its size and format need %zu", draft->indices.size,
                        index_size);
    }
    return true;
}

bool gxs_g3d_add_texture(gxs_g3d_builder *builder, const gxs_texture_draft *draft, gxs_error *error) {
    gxs_loose_image image = {.name = draft->name, .data = draft->texels, .indices = draft->indices};
    if (!describe_texture(draft, &image, error)) {
        gxs_error_prefix(error, "texture \"%s\"", draft->name.text);
        return false;
    }
    if (!copy_padded(&builder->arena, &image.data, image.data.size) ||
        !copy_padded(&builder->arena, &image.indices, image.indices.size)) {
        return GXS_FAIL_MEMORY(error);
    }
    return keep_image(builder, &builder->textures, &image, error);
}

bool gxs_g3d_add_palette(gxs_g3d_builder *builder, const gxs_palette_draft *draft, gxs_error *error) {
    gxs_loose_image image = {.name = draft->name, .data = draft->colors};
    image.flags = draft->four_colors ? GXS_G3D_PALETTE_4_COLORS : 0;
    size_t size = (draft->colors.size + PALETTE_ALIGNMENT - 1) / PALETTE_ALIGNMENT * PALETTE_ALIGNMENT;
    if (!copy_padded(&builder->arena, &image.data, size)) {
        return GXS_FAIL_MEMORY(error);
    }
    return keep_image(builder, &builder->palettes, &image, error);
}

/* As much of a stretch as lies inside the block. */
static gxs_bytes slice(gxs_bytes block, size_t start, size_t size) {
    if (start >= block.size) {
        return (gxs_bytes){0};
    }
    return (gxs_bytes){block.data + start, size < block.size - start ? size : block.size - start};
}

static bool is_compressed(uint32_t parameters) {
    return gxs_get(parameters, GXS_TEX_FORMAT) == GXS_FORMAT_4X4;
}

static gxs_loose_image loosen_texture(const gxs_g3d_texture_set *set, const gxs_g3d_texture *texture) {
    size_t start = (size_t)gxs_get(texture->parameters, GXS_TEX_ADDRESS) * GXS_TEX_ADDRESS_UNIT;
    size_t size = gxs_g3d_texel_size(texture->parameters);
    bool compressed = is_compressed(texture->parameters);
    return (gxs_loose_image){.name = texture->name,
                             .parameters = gxs_with(texture->parameters, GXS_TEX_ADDRESS, 0),
                             .extra = texture->extra,
                             .data = slice(compressed ? set->compressed_texels : set->texels, start, size),
                             .indices = slice(set->compressed_indices, start / 2, compressed ? size / 2 : 0)};
}

/* No size is stored for a palette, so it is taken to reach the next. */
static gxs_loose_image loosen_palette(const gxs_g3d_texture_set *set, const gxs_g3d_palette *palette) {
    size_t start = (size_t)palette->address * GXS_TEX_ADDRESS_UNIT;
    size_t size = set->colors.size;
    for (int i = 0; i < set->palette_count; i++) {
        size_t other = (size_t)set->palettes[i].address * GXS_TEX_ADDRESS_UNIT;
        size = other > start && other - start < size ? other - start : size;
    }
    return (gxs_loose_image){.name = palette->name, .flags = palette->flags, .data = slice(set->colors, start, size)};
}

bool gxs_builder_add_texture_set(gxs_g3d_builder *builder, const gxs_g3d_texture_set *set, gxs_error *error) {
    bool first = builder->textures.count == 0 && builder->palettes.count == 0;
    bool ok = true;
    for (int i = 0; ok && i < set->texture_count; i++) {
        gxs_loose_image image = loosen_texture(set, &set->textures[i]);
        ok = keep_image(builder, &builder->textures, &image, error);
    }
    for (int i = 0; ok && i < set->palette_count; i++) {
        gxs_loose_image image = loosen_palette(set, &set->palettes[i]);
        ok = keep_image(builder, &builder->palettes, &image, error);
    }
    builder->only_set = first ? set : builder->only_set;
    return ok;
}

typedef struct {
    gxs_buffer texels, compressed_texels, compressed_indices, colors;
} data_blocks;

/* An earlier image whose data this one can share, or -1. */
static int find_twin(const gxs_g3d_builder *builder, const gxs_loose_images *images, int index) {
    for (int i = 0; i < index && !builder->options.unshared; i++) {
        if (same_data(&images->items[i], &images->items[index])) {
            return i;
        }
    }
    return -1;
}

/* Returns the address of the data, which is followed by zeros up to `size`. */
static uint16_t append_data(gxs_buffer *block, gxs_bytes data, size_t size) {
    size_t start = block->size;
    if (start <= MAX_BLOCK_SIZE) { /* past that the block is refused, and need not grow */
        gxs_buffer_append(block, data.data, data.size);
        gxs_buffer_extend(block, size - data.size);
    }
    return (uint16_t)(start / GXS_TEX_ADDRESS_UNIT);
}

static void place_texels(const gxs_g3d_builder *builder, gxs_g3d_texture_set *set, data_blocks *blocks) {
    for (int i = 0; i < set->texture_count; i++) {
        const gxs_loose_image *image = &builder->textures.items[i];
        size_t size = gxs_g3d_texel_size(image->parameters);
        int twin = find_twin(builder, &builder->textures, i);
        uint32_t address = 0;
        if (twin >= 0) {
            address = gxs_get(set->textures[twin].parameters, GXS_TEX_ADDRESS);
        } else if (is_compressed(image->parameters)) {
            address = append_data(&blocks->compressed_texels, image->data, size);
            append_data(&blocks->compressed_indices, image->indices, size / 2);
        } else {
            address = append_data(&blocks->texels, image->data, size);
        }
        set->textures[i] = (gxs_g3d_texture){image->name, 0, image->parameters | address, image->extra};
    }
}

static void place_colors(const gxs_g3d_builder *builder, gxs_g3d_texture_set *set, gxs_buffer *colors) {
    for (int i = 0; i < set->palette_count; i++) {
        const gxs_loose_image *image = &builder->palettes.items[i];
        int twin = find_twin(builder, &builder->palettes, i);
        uint16_t address = twin >= 0 ? set->palettes[twin].address : append_data(colors, image->data, image->data.size);
        gxs_buffer_align(colors, PALETTE_ALIGNMENT);
        set->palettes[i] = (gxs_g3d_palette){image->name, 0, address, image->flags};
        set->color_flags |= image->flags & GXS_G3D_PALETTE_4_COLORS ? GXS_G3D_BLOCK_HAS_4_COLORS : 0;
    }
}

static bool keep_block(gxs_arena *arena, gxs_buffer *block, gxs_bytes *kept) {
    kept->size = block->size;
    kept->data = gxs_arena_take(arena, block);
    return kept->data != NULL;
}

bool gxs_builder_place_textures(gxs_g3d_builder *builder, gxs_g3d_texture_set *set, gxs_error *error) {
    if (builder->only_set && !builder->options.unshared) { /* a texture may reach past its palette into the next */
        *set = *builder->only_set;
        return true;
    }
    gxs_arena *arena = &builder->arena;
    *set = (gxs_g3d_texture_set){.texture_count = builder->textures.count, .palette_count = builder->palettes.count};
    set->textures = gxs_arena_alloc(arena, (size_t)set->texture_count, sizeof *set->textures);
    set->palettes = gxs_arena_alloc(arena, (size_t)set->palette_count, sizeof *set->palettes);
    if (!set->textures || !set->palettes) {
        return GXS_FAIL_MEMORY(error);
    }
    data_blocks blocks = {0};
    place_texels(builder, set, &blocks);
    place_colors(builder, set, &blocks.colors);
    bool ok = keep_block(arena, &blocks.texels, &set->texels);
    ok = keep_block(arena, &blocks.compressed_texels, &set->compressed_texels) && ok;
    ok = keep_block(arena, &blocks.compressed_indices, &set->compressed_indices) && ok;
    ok = keep_block(arena, &blocks.colors, &set->colors) && ok;
    if (set->texels.size > MAX_BLOCK_SIZE || set->compressed_texels.size > MAX_BLOCK_SIZE ||
        set->colors.size > MAX_BLOCK_SIZE) {
        return GXS_FAIL(error, "the %s take more than the %d bytes that a G3D file holds",
                        set->colors.size > MAX_BLOCK_SIZE ? "palettes" : "textures", MAX_BLOCK_SIZE);
    }
    return ok || GXS_FAIL_MEMORY(error);
}
