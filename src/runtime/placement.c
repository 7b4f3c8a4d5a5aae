/* Where texture sets go in video memory. */
#include "gxscope/runtime.h"

enum { ALIGNMENT = 16, SLOT = GXS_TEXTURE_SLOT_SIZE, SHORT_PALETTE_REACH = 0x10000 };

typedef struct {
    uint32_t start, end;
} span;

typedef struct {
    span taken[3 * GXS_MAX_PLACEMENTS];
    int count;
} memory_map;

static uint32_t align(size_t address) {
    return (uint32_t)(address + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

static uint32_t take(memory_map *map, uint32_t start, size_t size) {
    map->taken[map->count++] = (span){start, start + (uint32_t)size};
    return start;
}

/* The lowest free place within `room`. */
static uint32_t allocate(memory_map *map, span room, size_t size) {
    uint32_t start = room.start;
    for (int i = 0; i < map->count; i++) {
        if (start < map->taken[i].end && start + size > map->taken[i].start) {
            start = align(map->taken[i].end);
            i = -1; /* the spans are in no order, so look at all of them again */
        }
    }
    return size == 0 || start + size > room.end ? GXS_UNPLACED : take(map, start, size);
}

/* 4x4 texels lie in slot 0 or 2, and that fixes the place of their index data in slot 1. */
static void place_compressed(memory_map *map, gxs_placement *placement) {
    size_t size = placement->set->compressed_texels.size;
    uint32_t address = allocate(map, (span){0, SLOT}, size);
    if (address == GXS_UNPLACED) {
        address = allocate(map, (span){2 * SLOT, 3 * SLOT}, size);
    }
    placement->compressed_texels = placement->compressed_indices = address;
    if (address != GXS_UNPLACED) {
        placement->compressed_indices =
            take(map, SLOT + address % SLOT / 2 + (address < SLOT ? 0 : SLOT / 2), size / 2);
    }
}

static void warn_of_misfits(const gxs_placement *placement, gxs_notes *notes) {
    const gxs_g3d_texture_set *set = placement->set;
    const struct {
        const char *what;
        size_t size;
        uint32_t address;
    } blocks[] = {
        {"textures", set->texels.size, placement->texels},
        {"4x4 textures", set->compressed_texels.size, placement->compressed_texels},
        {"palettes", set->colors.size, placement->colors},
    };
    for (size_t i = 0; i < GXS_COUNT(blocks); i++) {
        if (blocks[i].size && blocks[i].address == GXS_UNPLACED) {
            gxs_notes_add(notes, GXS_NOTE_WARNING,
                          "%s: its %zu bytes of %s do not fit in video memory, and are left out", placement->name,
                          blocks[i].size, blocks[i].what);
        }
    }
    for (int i = 0; i < set->palette_count && placement->colors != GXS_UNPLACED; i++) {
        const gxs_g3d_palette *palette = &set->palettes[i];
        if ((palette->flags & GXS_G3D_PALETTE_4_COLORS) &&
            placement->colors + 8U * palette->address >= SHORT_PALETTE_REACH) {
            gxs_notes_add(
                notes, GXS_NOTE_WARNING,
                "%s: the 4-colour palette \"%s\" lies past the first 64 KiB, where the hardware cannot reach it",
                placement->name, palette->name.text);
        }
    }
}

void gxs_place_textures(gxs_placement *placements, int count, gxs_notes *notes) {
    memory_map textures = {.count = 0};
    for (int i = 0; i < count; i++) {
        place_compressed(&textures, &placements[i]);
    }
    uint32_t next_color = 0;
    for (int i = 0; i < count; i++) {
        gxs_placement *placement = &placements[i];
        placement->texels = allocate(&textures, (span){0, GXS_TEXTURE_MEMORY_SIZE}, placement->set->texels.size);
        size_t size = placement->set->colors.size;
        placement->colors = GXS_UNPLACED;
        if (size && next_color + size <= GXS_PALETTE_MEMORY_SIZE) {
            placement->colors = next_color;
            next_color = align(next_color + size);
        }
        warn_of_misfits(placement, notes);
    }
}

void gxs_load_textures(const gxs_placement *placement, gxs_bus *bus) {
    const gxs_g3d_texture_set *set = placement->set;
    if (placement->compressed_texels != GXS_UNPLACED) {
        gxs_bus_texture(bus, placement->compressed_texels, set->compressed_texels);
        gxs_bus_texture(bus, placement->compressed_indices, set->compressed_indices);
    }
    if (placement->texels != GXS_UNPLACED) {
        gxs_bus_texture(bus, placement->texels, set->texels);
    }
    if (placement->colors != GXS_UNPLACED) {
        gxs_bus_palette(bus, placement->colors, set->colors);
    }
}
