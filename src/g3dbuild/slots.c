#include "g3dbuild/slots.h"

int gxs_slot_find(gxs_slot_map *map, int transform) {
    for (int slot = 0; slot < map->capacity; slot++) {
        if (map->slots[slot].taken && map->slots[slot].transform == transform) {
            map->slots[slot].last_use = ++map->clock;
            return slot;
        }
    }
    return GXS_NO_SLOT;
}

static int take(gxs_slot_map *map, int slot, int transform) {
    map->slots[slot] = (gxs_stack_slot){.taken = true, .transform = transform, .last_use = ++map->clock};
    map->first_unused = slot >= map->first_unused ? slot + 1 : map->first_unused;
    return slot;
}

int gxs_slot_take_free(gxs_slot_map *map, int transform) {
    for (int slot = 0; slot < map->capacity; slot++) {
        if (!map->slots[slot].taken) {
            return take(map, slot, transform);
        }
    }
    return GXS_NO_SLOT;
}

int gxs_slot_take_any(gxs_slot_map *map, int transform) {
    int oldest = gxs_slot_take_free(map, transform);
    if (oldest != GXS_NO_SLOT) {
        return oldest;
    }
    oldest = 0;
    for (int slot = 1; slot < map->capacity; slot++) {
        const gxs_stack_slot *best = &map->slots[oldest];
        if (map->slots[slot].pins == 0 && (best->pins > 0 || map->slots[slot].last_use < best->last_use)) {
            oldest = slot;
        }
    }
    return take(map, oldest, transform);
}

void gxs_slot_release(gxs_slot_map *map, int transform) {
    int slot = gxs_slot_find(map, transform);
    if (slot != GXS_NO_SLOT) {
        map->slots[slot].taken = false;
    }
}
