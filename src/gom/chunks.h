/* The chunks of the binary forms, and values that must lie inside them. As with gxs_reader, the first failure sticks.
 */
#ifndef GXS_GOM_CHUNKS_H
#define GXS_GOM_CHUNKS_H

#include "base/reader.h"
#include "gom/gom.h"

enum {
    GXS_GOM_WORD_SIZE = 4,
    GXS_GOM_MAX_LEADING = 16, /* bytes of undescribed words before an array or a chunk */
};

typedef struct {
    gxs_reader reader;
    gxs_gom *gom;
    gxs_notes *notes;
    size_t end; /* of the payload that is being read */
    const char **strings;
    size_t string_count;
    gxs_buffer meshes, clips;
    gxs_gom_mesh mesh;      /* the one that is being read */
    size_t announced_clips; /* by ANIM */
    size_t anim_place;
} gxs_gom_parser;

typedef struct {
    const char *code;
    const char *misprint; /* another spelling in the format's document */
    void (*read)(gxs_gom_parser *);
    bool repeats, required;
} gxs_chunk_kind;

typedef struct {
    const gxs_chunk_kind *kinds;
    size_t count;
    const char *owner;
    unsigned seen; /* a bit for each kind */
} gxs_chunk_set;

typedef struct {
    const char *what;
    size_t limit, file_size, memory_size;
} gxs_array_kind;

size_t gxs_chunk_left(const gxs_gom_parser *p);
uint32_t gxs_chunk_word(gxs_gom_parser *p, const char *what);
void gxs_chunk_floats(gxs_gom_parser *p, float *values, size_t count, const char *what);
void gxs_chunk_matrix(gxs_gom_parser *p, gxs_gom_matrix *out);
const char *gxs_chunk_string(gxs_gom_parser *p, const char *what);

/* Room for `*count` items whose count was given at `place`. On failure `*count` becomes 0. */
void *gxs_chunk_array(gxs_gom_parser *p, gxs_array_kind kind, size_t place, size_t *count);

void *gxs_chunk_counted_array(gxs_gom_parser *p, gxs_array_kind kind, size_t *count);

/* An array that fills its chunk, bare or after a few words of which one is its count. `group` is the size that a
 * bare array's is a multiple of. */
void *gxs_chunk_filling_array(gxs_gom_parser *p, gxs_array_kind kind, size_t group, size_t *count);

const gxs_chunk_kind *gxs_chunk_kind_at(const gxs_gom_parser *p, const gxs_chunk_set *set, size_t offset);

/* Reads the chunk at the current offset if it is of a kind in `set`, and moves to its end. */
void gxs_chunk_read(gxs_gom_parser *p, gxs_chunk_set *set);

void gxs_chunk_align(gxs_gom_parser *p);
void gxs_chunk_require(gxs_gom_parser *p, const gxs_chunk_set *set, size_t place);

/* The format does not say how chunks inside another are padded, or what stands between them. This moves to a chunk
 * of `set` that starts within a few words, if there is one. */
bool gxs_chunk_find(gxs_gom_parser *p, const gxs_chunk_set *set);

/* Moves to such a chunk, or else to the next boundary. False if only padding is left. */
bool gxs_chunk_next(gxs_gom_parser *p, const gxs_chunk_set *set);

#endif
