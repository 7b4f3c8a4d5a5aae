/* G3D files inside formats that we do not know, found by their headers. */
#include "container/archive.h"
#include "gxscope/g3d.h"

#include <string.h>

enum { HEADER_SIZE = 16, FILE_SIZE_FIELD = 8, HEADER_SIZE_FIELD = 12, BLOCK_COUNT_FIELD = 14 };

static bool has_sound_header(gxs_bytes rest) {
    gxs_g3d_kind kind;
    if (gxs_load_u16(rest.data + HEADER_SIZE_FIELD) != HEADER_SIZE || !gxs_g3d_identify(rest, &kind)) {
        return false;
    }
    size_t block_count = gxs_load_u16(rest.data + BLOCK_COUNT_FIELD);
    size_t size = gxs_load_u32(rest.data + FILE_SIZE_FIELD);
    return block_count > 0 && size >= HEADER_SIZE + 4 * block_count && size <= rest.size;
}

/* Moves `entry` on to the first file after its end. */
static bool find_next(gxs_bytes bytes, gxs_entry *entry) {
    for (size_t at = (size_t)entry->end; bytes.size - at >= HEADER_SIZE; at++) {
        const uint8_t *start = memchr(bytes.data + at, 'B', bytes.size - at - HEADER_SIZE + 1); /* as all begin */
        if (!start) {
            break;
        }
        at = (size_t)(start - bytes.data);
        if (has_sound_header((gxs_bytes){start, bytes.size - at})) {
            *entry = (gxs_entry){.start = at, .end = at + gxs_load_u32(start + FILE_SIZE_FIELD), .listed_at = at};
            return true;
        }
    }
    return false;
}

bool gxs_has_embedded(gxs_bytes bytes) {
    gxs_entry entry = {0};
    return find_next(bytes, &entry);
}

bool gxs_read_embedded(gxs_reader *reader, gxs_archive *archive) {
    gxs_entry entry = {0};
    size_t count = 0;
    while (find_next(reader->bytes, &entry)) {
        count++;
    }
    if (!gxs_archive_reserve(reader, archive, count, 0)) {
        return false;
    }
    entry = (gxs_entry){0};
    for (size_t i = 0; i < count && find_next(reader->bytes, &entry); i++) {
        archive->entries[i] = entry;
    }
    return true;
}
