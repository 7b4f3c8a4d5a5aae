/* Which transform sits in which slot of the matrix stack, at one point of the SBC. */
#ifndef GXS_G3DBUILD_SLOTS_H
#define GXS_G3DBUILD_SLOTS_H

#include "g3dbuild/model.h"

typedef struct {
    bool taken;
    int transform;
    int pins;
    size_t last_use;
} gxs_stack_slot;

/* All zeros but `capacity` is an empty stack. */
typedef struct {
    int capacity;
    int first_unused;
    size_t clock;
    gxs_stack_slot slots[GXS_USABLE_SLOTS];
} gxs_slot_map;

/* These return a slot, or GXS_NO_SLOT. Finding a transform counts as a use of it. */
int gxs_slot_find(gxs_slot_map *map, int transform);
int gxs_slot_take_free(gxs_slot_map *map, int transform); /* the lowest */

/* Takes a free slot, or else the one without pins that has gone unused the longest. There must be one. */
int gxs_slot_take_any(gxs_slot_map *map, int transform);

void gxs_slot_release(gxs_slot_map *map, int transform);

#endif
