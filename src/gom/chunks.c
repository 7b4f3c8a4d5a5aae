#include "gom/chunks.h"

#include <math.h>
#include <string.h>

enum { CHUNK_HEADER_SIZE = 16, CHUNK_ALIGNMENT = 16 };

static const uint32_t no_string = 0xFFFFFFFF;

/* ---- Values */

size_t gxs_chunk_left(const gxs_gom_parser *p) {
    return p->reader.failed || p->reader.offset > p->end ? 0 : p->end - p->reader.offset;
}

static bool has_room(gxs_gom_parser *p, uint64_t size, const char *what) {
    return size <= gxs_chunk_left(p) ||
           GXS_FAIL_AT(&p->reader, p->reader.offset,
                       "the chunk is too short for %s: %llu bytes are needed, %zu are left", what,
                       (unsigned long long)size, gxs_chunk_left(p));
}

uint32_t gxs_chunk_word(gxs_gom_parser *p, const char *what) {
    return has_room(p, GXS_GOM_WORD_SIZE, what) ? gxs_read_u32(&p->reader, what) : 0;
}

void gxs_chunk_floats(gxs_gom_parser *p, float *values, size_t count, const char *what) {
    for (size_t i = 0; i < count && has_room(p, GXS_GOM_WORD_SIZE, what); i++) {
        values[i] = gxs_read_f32(&p->reader, what);
        if (!isfinite(values[i])) {
            gxs_reader_fail(&p->reader, p->reader.offset - GXS_GOM_WORD_SIZE, "%s is not a finite number", what);
        }
    }
}

void gxs_chunk_matrix(gxs_gom_parser *p, gxs_gom_matrix *out) {
    out->place = p->reader.offset;
    gxs_chunk_floats(p, out->cells, GXS_COUNT(out->cells), "a matrix cell");
}

const char *gxs_chunk_string(gxs_gom_parser *p, const char *what) {
    size_t place = p->reader.offset;
    uint32_t id = gxs_chunk_word(p, what);
    if (id != no_string && id >= p->string_count) {
        gxs_reader_fail(&p->reader, place, "%s is string %u, and STR0 has %zu", what, (unsigned)id, p->string_count);
    }
    return id < p->string_count && !p->reader.failed ? p->strings[id] : "";
}

void *gxs_chunk_array(gxs_gom_parser *p, gxs_array_kind kind, size_t place, size_t *count) {
    void *items = NULL;
    if (*count > kind.limit) {
        gxs_reader_fail(&p->reader, place, "%zu %s are over the limit of %zu", *count, kind.what, kind.limit);
    } else if (has_room(p, (uint64_t)*count * kind.file_size, kind.what)) {
        items = gxs_arena_alloc(&p->gom->arena, *count, kind.memory_size);
    }
    if (!items) {
        gxs_reader_fail(&p->reader, place, "out of memory");
        *count = 0;
    }
    return items;
}

void *gxs_chunk_counted_array(gxs_gom_parser *p, gxs_array_kind kind, size_t *count) {
    size_t place = p->reader.offset;
    *count = gxs_chunk_word(p, "a count");
    return gxs_chunk_array(p, kind, place, count);
}

void *gxs_chunk_filling_array(gxs_gom_parser *p, gxs_array_kind kind, size_t group, size_t *count) {
    size_t place = p->reader.offset;
    size_t size = gxs_chunk_left(p);
    size_t most_leading = size % group == 0 ? 0 : GXS_GOM_MAX_LEADING;
    for (size_t leading = GXS_GOM_WORD_SIZE; leading <= most_leading && leading <= size; leading += GXS_GOM_WORD_SIZE) {
        for (size_t at = 0; at < leading; at += GXS_GOM_WORD_SIZE) {
            *count = gxs_load_u32(p->reader.bytes.data + place + at);
            if ((uint64_t)*count * kind.file_size == size - leading) {
                p->reader.offset += leading;
                return gxs_chunk_array(p, kind, place + at, count);
            }
        }
    }
    if (size % kind.file_size != 0) {
        return gxs_chunk_counted_array(p, kind, count);
    }
    *count = size / kind.file_size;
    return gxs_chunk_array(p, kind, place, count);
}

/* ---- Chunks */

const gxs_chunk_kind *gxs_chunk_kind_at(const gxs_gom_parser *p, const gxs_chunk_set *set, size_t offset) {
    for (size_t i = 0; i < set->count && offset + GXS_GOM_WORD_SIZE <= p->end; i++) {
        const gxs_chunk_kind *kind = &set->kinds[i];
        const uint8_t *code = p->reader.bytes.data + offset;
        if (memcmp(code, kind->code, GXS_GOM_WORD_SIZE) == 0 ||
            (*kind->misprint && !memcmp(code, kind->misprint, GXS_GOM_WORD_SIZE))) {
            return kind;
        }
    }
    return NULL;
}

static unsigned kind_bit(const gxs_chunk_set *set, const gxs_chunk_kind *kind) {
    return 1U << (kind - set->kinds);
}

void gxs_chunk_read(gxs_gom_parser *p, gxs_chunk_set *set) {
    size_t place = p->reader.offset;
    size_t outer_end = p->end;
    const gxs_chunk_kind *kind = gxs_chunk_kind_at(p, set, place);
    if (outer_end - place < CHUNK_HEADER_SIZE) {
        gxs_reader_fail(&p->reader, place, "%s is cut short inside a chunk's header", set->owner);
        return;
    }
    const uint8_t *code = gxs_read_bytes(&p->reader, GXS_GOM_WORD_SIZE, "a chunk's code");
    uint32_t size = gxs_chunk_word(p, "a chunk's size");
    uint32_t version = gxs_chunk_word(p, "a chunk's version");
    gxs_chunk_word(p, "a chunk's flags");
    if (size > gxs_chunk_left(p)) {
        gxs_reader_fail(&p->reader, place + GXS_GOM_WORD_SIZE, "chunk %.4s has %u bytes, and only %zu are left in %s",
                        (const char *)code, (unsigned)size, gxs_chunk_left(p), set->owner);
    } else if (kind && version != 1) {
        gxs_reader_fail(&p->reader, place, "chunk %s has version %u, not 1", kind->code, (unsigned)version);
    } else if (kind && !kind->repeats && set->seen & kind_bit(set, kind)) {
        gxs_reader_fail(&p->reader, place, "%s has a second %s chunk", set->owner, kind->code);
    }
    if (p->reader.failed) {
        return;
    }
    size_t end = p->reader.offset + size;
    if (kind) {
        set->seen |= kind_bit(set, kind);
        p->end = end;
        kind->read(p);
        p->end = outer_end;
    }
    p->reader.offset = end;
}

void gxs_chunk_align(gxs_gom_parser *p) {
    size_t next = (p->reader.offset + CHUNK_ALIGNMENT - 1) / CHUNK_ALIGNMENT * CHUNK_ALIGNMENT;
    p->reader.offset = next < p->end ? next : p->end;
}

void gxs_chunk_require(gxs_gom_parser *p, const gxs_chunk_set *set, size_t place) {
    for (const gxs_chunk_kind *kind = set->kinds; kind < set->kinds + set->count; kind++) {
        if (kind->required && !(set->seen & kind_bit(set, kind))) {
            gxs_reader_fail(&p->reader, place, "%s has no %s chunk", set->owner, kind->code);
        }
    }
}

bool gxs_chunk_find(gxs_gom_parser *p, const gxs_chunk_set *set) {
    size_t reach = CHUNK_ALIGNMENT - GXS_GOM_WORD_SIZE + GXS_GOM_MAX_LEADING;
    for (size_t skipped = 0; skipped <= reach && skipped < gxs_chunk_left(p); skipped += GXS_GOM_WORD_SIZE) {
        if (gxs_chunk_kind_at(p, set, p->reader.offset + skipped)) {
            p->reader.offset += skipped;
            return true;
        }
    }
    return false;
}

bool gxs_chunk_next(gxs_gom_parser *p, const gxs_chunk_set *set) {
    static const uint8_t padding[CHUNK_ALIGNMENT] = {0};
    size_t left = gxs_chunk_left(p);
    if (left == 0 || (left < CHUNK_ALIGNMENT && memcmp(p->reader.bytes.data + p->reader.offset, padding, left) == 0)) {
        return false;
    }
    if (!gxs_chunk_find(p, set)) {
        gxs_chunk_align(p);
    }
    return gxs_chunk_left(p) > 0;
}
