/* The table of contents of a ROM, a NARC or a wrapper. */
#ifndef GXS_CONTAINER_ARCHIVE_H
#define GXS_CONTAINER_ARCHIVE_H

#include "base/arena.h"
#include "base/reader.h"

typedef struct {
    uint64_t start, end; /* in the container's bytes; not checked against them */
    size_t listed_at;    /* the offset of what says so */
    const char *path;    /* or NULL */
    bool path_selects;   /* whether FILE#path is safe to show and finds this entry */
} gxs_entry;

/* All zeros is an empty one. */
typedef struct {
    gxs_entry *entries;
    size_t count;
    size_t names_offset, names_size; /* of the name table, which lies inside the container */
    bool cut_short;                  /* the reader has failed for that, yet the entries are good */
    gxs_arena arena;
} gxs_archive;

bool gxs_is_narc(gxs_bytes bytes);
bool gxs_is_rom(gxs_bytes bytes);

/* These leave the entries nameless. */
bool gxs_read_narc(gxs_reader *reader, gxs_archive *archive);
bool gxs_read_rom(gxs_reader *reader, gxs_archive *archive);
bool gxs_read_embedded(gxs_reader *reader, gxs_archive *archive);

/* Gives the entries their paths. After a failure they keep those read so far. */
bool gxs_read_name_table(gxs_reader *reader, gxs_archive *archive);

/* Whether a G3D file with a sound header lies anywhere in the bytes. */
bool gxs_has_embedded(gxs_bytes bytes);

/* Makes room for the entries, within the limit on their number. `offset` is for the message. */
bool gxs_archive_reserve(gxs_reader *reader, gxs_archive *archive, size_t count, size_t offset);

#endif
