/* The map of video memory: by name where texture sets were loaded, and otherwise by what the polygons read. */
#include "profile/profile.h"

#include "profile/memory.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    gxs_arena *arena;
    gxs_profile *profile;
    bool failed;
} mapper;

const char *gxs_region_kind_name(gxs_region_kind kind) {
    static const char *const names[GXS_REGION_KIND_COUNT] = {"texels", "indices", "colors"};
    return names[kind];
}

static void add_region(mapper *m, gxs_region region) {
    if (region.size) {
        region.name = gxs_profile_keep_text(m->arena, region.name);
        m->failed |= !region.name || !region.file;
        m->profile->regions[m->profile->region_count++] = region;
    }
}

static uint32_t address_in(uint32_t block, uint32_t offset) {
    return block == GXS_UNPLACED ? GXS_UNPLACED : block + offset;
}

static void add_set(mapper *m, const gxs_placement *placement) {
    const gxs_g3d_texture_set *set = placement->set;
    const char *file = gxs_profile_keep_text(m->arena, placement->name);
    for (const gxs_g3d_texture *texture = set->textures; texture < set->textures + set->texture_count; texture++) {
        uint32_t word = texture->parameters;
        uint32_t offset = gxs_get(word, GXS_TEX_ADDRESS) * GXS_TEX_ADDRESS_UNIT;
        uint32_t size = (uint32_t)gxs_g3d_texel_size(word);
        bool compressed = gxs_get(word, GXS_TEX_FORMAT) == GXS_FORMAT_4X4;
        uint32_t address = address_in(compressed ? placement->compressed_texels : placement->texels, offset);
        add_region(m, (gxs_region){GXS_REGION_TEXELS, texture->name.text, file, address, size, word, false});
        address = address_in(placement->compressed_indices, offset / 2);
        add_region(m, (gxs_region){GXS_REGION_INDICES, texture->name.text, file, address, compressed ? size / 2 : 0,
                                   word, false});
    }
    for (int i = 0; i < set->palette_count; i++) {
        uint32_t address = address_in(placement->colors, set->palettes[i].address * (uint32_t)GXS_TEX_ADDRESS_UNIT);
        add_region(m, (gxs_region){GXS_REGION_COLORS, set->palettes[i].name.text, file, address,
                                   (uint32_t)gxs_palette_size(set, i), 0, false});
    }
}

/* If no region is there, one is added, unless `name` is NULL. */
static void use_extent(mapper *m, gxs_region_kind kind, gxs_extent extent, uint32_t parameters, const char *name) {
    bool found = false;
    gxs_region *regions = m->profile->regions;
    for (gxs_region *r = regions; extent.size && r < regions + m->profile->region_count; r++) {
        if (r->kind == kind && r->address == extent.address) {
            r->used = found = true;
        }
    }
    if (!found && name) {
        add_region(m, (gxs_region){kind, name, m->profile->title, extent.address, extent.size, parameters, true});
    }
}

/* The material of a sprite's cell is its texture. A trace names nothing. */
static const char *name_of_texture(const gxs_stage *stage, const gxs_polygon *polygon) {
    const char *name = gxs_stage_locate(stage, &polygon->origin).names[GXS_PART_MATERIAL];
    return name ? name : "";
}

static int compare_regions(const void *first, const void *second) {
    const gxs_region *a = first;
    const gxs_region *b = second;
    int order = (a->kind == GXS_REGION_COLORS) - (b->kind == GXS_REGION_COLORS);
    order = order ? order : (a->address > b->address) - (a->address < b->address);
    order = order ? order : strcmp(a->file, b->file);
    order = order ? order : strcmp(a->name, b->name);
    return order ? order : (a->size > b->size) - (a->size < b->size);
}

bool gxs_map_regions(gxs_arena *arena, gxs_profile *profile, const gxs_stage *stage, const gxs_hw *hw) {
    int placements = gxs_stage_placement_count(stage);
    int polygons = gxs_hw_polygon_count(hw, GXS_BANK_SWAPPED);
    size_t room = GXS_REGION_KIND_COUNT * (size_t)(placements ? placements * GXS_G3D_MAX_ENTRIES : polygons);
    mapper m = {arena, profile, false};
    profile->regions = gxs_arena_alloc(arena, room, sizeof *profile->regions);
    for (int i = 0; profile->regions && i < placements; i++) {
        add_set(&m, gxs_stage_placement(stage, i));
    }
    for (int i = 0; profile->regions && i < polygons; i++) {
        if (gxs_is_first_with_texture(hw, i)) {
            const gxs_polygon *polygon = gxs_hw_polygon(hw, GXS_BANK_SWAPPED, i);
            gxs_footprint footprint = gxs_footprint_of(hw, polygon->texture, polygon->palette_base);
            const char *name = placements ? NULL : name_of_texture(stage, polygon);
            use_extent(&m, GXS_REGION_TEXELS, footprint.texels, polygon->texture, name);
            use_extent(&m, GXS_REGION_INDICES, footprint.indices, polygon->texture, name);
            use_extent(&m, GXS_REGION_COLORS, footprint.colors, 0, name);
        }
    }
    if (!profile->regions || m.failed) {
        return false;
    }
    qsort(profile->regions, profile->region_count, sizeof *profile->regions, compare_regions);
    return true;
}
