/* What the readers of the G3D blocks share. As with gxs_reader, the first failure sticks, and counts become 0. */
#ifndef GXS_G3D_PARSER_H
#define GXS_G3D_PARSER_H

#include "base/arena.h"
#include "base/reader.h"
#include "gxscope/g3d.h"

typedef struct {
    gxs_reader in;
    gxs_arena *arena;
    uint64_t memory_left;
} gxs_g3d_parser;

/* Zeroed room for `*count` items. On failure it returns NULL and makes the count 0. */
void *gxs_g3d_allocate(gxs_g3d_parser *parser, int *count, size_t item_size);

typedef struct {
    int count;
    gxs_g3d_tree tree;
    uint32_t entries_offset, entry_size, names_offset;
} gxs_g3d_dictionary;

/* Checks that every entry and name lies in the file, and that an entry has `entry_size` bytes at least. */
gxs_g3d_dictionary gxs_g3d_read_dictionary(gxs_g3d_parser *parser, uint64_t offset, uint32_t entry_size,
                                           const char *what);

/* Gets the name of an entry, moves the reader to its data and returns that offset. */
uint32_t gxs_g3d_open_entry(gxs_g3d_parser *parser, const gxs_g3d_dictionary *dictionary, int index,
                            gxs_g3d_name *name);

/* The same for an entry that holds an offset from `base`: the reader moves to where that points. */
uint32_t gxs_g3d_follow_entry(gxs_g3d_parser *parser, const gxs_g3d_dictionary *dictionary, int index, uint32_t base,
                              gxs_g3d_name *name, const char *what);

void gxs_g3d_read_name(gxs_reader *in, gxs_g3d_name *name, const char *what);

/* `size` bytes at `offset`; none if they are not all there. */
gxs_bytes gxs_g3d_read_span(gxs_reader *in, uint64_t offset, uint64_t size, const char *what);

/* Each finds its `offset`, and an animation its `kind`, filled in. */
void gxs_g3d_read_model(gxs_g3d_parser *parser, gxs_g3d_model *model);
void gxs_g3d_read_texture_set(gxs_g3d_parser *parser, gxs_g3d_texture_set *set);
void gxs_g3d_read_animation(gxs_g3d_parser *parser, gxs_g3d_animation *animation);

/* Materials and shapes lie after the SBC. Where they are lost, nameless and empty ones let it be decoded whole. */
void gxs_g3d_stand_in_for_lost_parts(gxs_g3d_model *model, gxs_arena *arena);

#endif
