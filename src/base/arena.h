/* Memory that is freed all at once, so that a parser can give up anywhere without leaking. */
#ifndef GXS_BASE_ARENA_H
#define GXS_BASE_ARENA_H

#include "gxscope/base.h"

/* All zeros is an empty arena. */
typedef struct {
    struct gxs_arena_block *newest;
} gxs_arena;

/* Zeroed room for `count` items, or NULL if memory ran out. A count of 0 still gives a valid pointer. */
void *gxs_arena_alloc(gxs_arena *arena, size_t count, size_t item_size);

/* A copy with a zero byte after it, or NULL. */
void *gxs_arena_copy(gxs_arena *arena, const void *bytes, size_t size);

/* Moves the contents of a buffer, which is left empty, into such a copy. NULL also if the buffer has failed. */
void *gxs_arena_take(gxs_arena *arena, gxs_buffer *buffer);

void gxs_arena_free(gxs_arena *arena);

#endif
