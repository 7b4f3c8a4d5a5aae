/* What the chunks of a stream do to cells. */
#ifndef GXS_NINJA_CHUNK_H
#define GXS_NINJA_CHUNK_H

#include "ninja/cell.h"

/* How many cells a chunk writes, from `chunk->cell` on. Only a burst by address writes more than one. */
size_t gxs_ninja_count_writes(const gxs_ninja_chunk *chunk);

gxs_ninja_write gxs_ninja_get_write(const gxs_ninja_chunk *chunk, size_t index);

#endif
