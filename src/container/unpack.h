/* The kinds of compression that the console's BIOS and its games use. */
#ifndef GXS_CONTAINER_UNPACK_H
#define GXS_CONTAINER_UNPACK_H

#include "base/reader.h"

typedef struct gxs_unpacker gxs_unpacker;

typedef struct {
    const char *name;
    const char *prefix; /* the bytes that it starts with */
    bool has_signature; /* otherwise the prefix is one type byte, which any data may start with */
    size_t (*read_header)(gxs_reader *reader); /* returns the unpacked size */
    void (*decode)(gxs_unpacker *unpacker);
} gxs_packing;

/* What the first bytes suggest, or NULL. */
const gxs_packing *gxs_packing_of(gxs_bytes bytes);

/* Returns the unpacked bytes for the caller to free, and leaves the reader after the last packed one. On failure
 * it returns NULL, and `size` says how far it came. */
uint8_t *gxs_unpack(const gxs_packing *packing, gxs_reader *reader, size_t *size);

#endif
