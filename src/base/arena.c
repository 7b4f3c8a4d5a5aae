#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Each allocation is a block of its own, so that the sanitizers see its bounds. */
struct gxs_arena_block {
    struct gxs_arena_block *older;
    max_align_t items[];
};

void *gxs_arena_alloc(gxs_arena *arena, size_t count, size_t item_size) {
    if (item_size > 0 && count > SIZE_MAX / 2 / item_size) {
        return NULL;
    }
    struct gxs_arena_block *block = calloc(1, sizeof *block + count * item_size);
    if (!block) {
        return NULL;
    }
    block->older = arena->newest;
    arena->newest = block;
    return block->items;
}

void *gxs_arena_copy(gxs_arena *arena, const void *bytes, size_t size) {
    void *copy = gxs_arena_alloc(arena, size + 1, 1);
    if (copy && size > 0) {
        memcpy(copy, bytes, size);
    }
    return copy;
}

void *gxs_arena_take(gxs_arena *arena, gxs_buffer *buffer) {
    void *copy = buffer->failed ? NULL : gxs_arena_copy(arena, buffer->data, buffer->size);
    gxs_buffer_free(buffer);
    return copy;
}

void gxs_arena_free(gxs_arena *arena) {
    while (arena->newest) {
        struct gxs_arena_block *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
}
