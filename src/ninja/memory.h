/* Where the two forms of the format meet.
 *
 * A binary chunk is a dump of C structures, and a text file is C source that compiles to the same. So each front
 * end makes a memory image, with a tag on every word, and one set of readers takes the structures out of it. */
#ifndef GXS_NINJA_MEMORY_H
#define GXS_NINJA_MEMORY_H

#include "base/arena.h"
#include "ninja/layout.h"

/* What lies at an address. */
typedef enum {
    DATA_NONE,
    DATA_ANY, /* binary files do not say */
    DATA_STRING,
    DATA_TEXNAMES,
    DATA_CELLS,
    DATA_CHUNKS,
    DATA_TRACKS,
    DATA_POSITION_KEYS,
    DATA_ANGLE_KEYS,
    DATA_SCALE_KEYS,
    DATA_COLOR_KEYS,
    DATA_TEXLIST, /* this and those that follow are objects, which nothing points to */
    DATA_SPRITE,
    DATA_STREAM,
    DATA_MOTION,
} gxs_ninja_data;

/* What the text made a word of a stream out of. */
typedef enum { ROLE_UNKNOWN, ROLE_CHUNK_HEAD, ROLE_BLOCK } gxs_ninja_role;

typedef struct {
    uint32_t line;  /* 0 in a binary file */
    uint32_t end;   /* of a pointer: the index of the word after what it may reach */
    uint8_t target; /* gxs_ninja_data; DATA_NONE unless the word is a pointer */
    uint8_t role;   /* gxs_ninja_role */
    bool abridged;  /* of a pointer: the text says that it leaves out items of the array */
} gxs_ninja_tag;

/* A file being read, and afterwards the owner of its memory. */
typedef struct {
    gxs_ninja_file file;
    gxs_arena arena;
    gxs_ninja_texlist texlists[GXS_NINJA_MAX_OBJECTS];
    gxs_ninja_sprite sprites[GXS_NINJA_MAX_OBJECTS];
    gxs_ninja_stream streams[GXS_NINJA_MAX_OBJECTS];
    gxs_ninja_motion motions[GXS_NINJA_MAX_OBJECTS];
    size_t words_read;
    gxs_notes *notes;
    gxs_error *error;
} gxs_ninja_loader;

/* Pointers in it count bytes from its start; everything else here counts words. */
typedef struct {
    gxs_ninja_loader *loader;
    gxs_bytes bytes;
    const gxs_ninja_tag *tags; /* one for each whole word */
    gxs_bytes strings;         /* what pointers to strings count from */
    size_t file_offset;        /* of a binary file's image */
} gxs_ninja_memory;

typedef struct {
    size_t start, end;
} gxs_ninja_span;

uint32_t gxs_ninja_word(const gxs_ninja_memory *memory, size_t index);
gxs_ninja_place gxs_ninja_place_of(const gxs_ninja_memory *memory, size_t index);

/* Messages of the form "FILE: PLACE: TEXT". */
void gxs_ninja_fail(gxs_error *error, const char *file, gxs_ninja_place place, const char *format, ...) GXS_PRINTF(4);
void gxs_ninja_warn(gxs_notes *notes, const char *file, gxs_ninja_place place, const char *format, ...) GXS_PRINTF(4);

#define FAIL_AT_WORD(memory, index, ...)                                                                               \
    (gxs_ninja_fail((memory)->loader->error, (memory)->loader->file.name, gxs_ninja_place_of(memory, index),           \
                    __VA_ARGS__),                                                                                      \
     false)
#define WARN_AT_WORD(memory, index, ...)                                                                               \
    gxs_ninja_warn((memory)->loader->notes, (memory)->loader->file.name, gxs_ninja_place_of(memory, index), __VA_ARGS__)

/* Follows the pointer in word `index` to all the words that it may reach. */
bool gxs_ninja_follow(const gxs_ninja_memory *memory, size_t index, gxs_ninja_data kind, gxs_ninja_span *span);

/* Follows it to an array of `*count` items of `item_words` each. With a count of 0 the pointer does not matter.
 * The count falls to what is there if the array is abridged. */
bool gxs_ninja_follow_array(const gxs_ninja_memory *memory, size_t index, gxs_ninja_data kind, size_t *count,
                            size_t item_words, size_t *start);

/* Follows it to a string, and returns a copy that lasts as long as the file; NULL on failure. */
const char *gxs_ninja_follow_string(const gxs_ninja_memory *memory, size_t index);

/* Counts words against GXS_NINJA_MAX_WORDS, which keeps arrays that are referred to many times from adding up. */
bool gxs_ninja_spend(const gxs_ninja_memory *memory, size_t index, size_t words);

bool gxs_ninja_read_floats(const gxs_ninja_memory *memory, size_t index, size_t count, const char *what, float *out);

/* Room that lasts as long as the file. NULL on failure, with the error set. */
void *gxs_ninja_allocate(const gxs_ninja_memory *memory, size_t count, size_t item_size);

#endif
