#include "g3d/parser.h"

#include <string.h>

enum { DICTIONARY_HEADER_SIZE = 8, ENTRIES_HEADER_SIZE = 4, TREE_NODE_SIZE = 4 };

void *gxs_g3d_allocate(gxs_g3d_parser *parser, int *count, size_t item_size) {
    uint64_t size = (uint64_t)*count * item_size;
    if (size > parser->memory_left) {
        gxs_reader_fail(&parser->in, parser->in.offset, "the file names far more parts than it has room for");
    }
    void *items = parser->in.failed ? NULL : gxs_arena_alloc(parser->arena, (size_t)*count, item_size);
    if (!items) {
        gxs_reader_fail(&parser->in, parser->in.offset, "out of memory");
        *count = 0;
        return NULL;
    }
    parser->memory_left -= size;
    return items;
}

gxs_bytes gxs_g3d_read_span(gxs_reader *in, uint64_t offset, uint64_t size, const char *what) {
    const uint8_t *data = size && gxs_reader_seek(in, offset, what) ? gxs_read_bytes(in, size, what) : NULL;
    return (gxs_bytes){data, data ? (size_t)size : 0};
}

/* Some converters store no tree, or part of one, which a game never notices below 16 names. */
static void read_tree(gxs_g3d_parser *parser, gxs_g3d_tree *tree, int name_count, int room, const char *what) {
    int stored = room > 0 ? room / TREE_NODE_SIZE : 0;
    tree->count = stored < name_count + 1 ? stored : name_count + 1;
    tree->nodes = gxs_g3d_allocate(parser, &tree->count, sizeof *tree->nodes);
    for (int i = 0; i < tree->count; i++) {
        const uint8_t *node = gxs_read_bytes(&parser->in, TREE_NODE_SIZE, what);
        if (node) {
            tree->nodes[i] = (gxs_g3d_tree_node){node[0], node[1], node[2], node[3]};
        }
    }
}

gxs_g3d_dictionary gxs_g3d_read_dictionary(gxs_g3d_parser *parser, uint64_t offset, uint32_t entry_size,
                                           const char *what) {
    gxs_reader *in = &parser->in;
    gxs_g3d_dictionary dictionary = {.tree.offset = (uint32_t)offset};
    gxs_bytes header = gxs_g3d_read_span(in, offset, DICTIONARY_HEADER_SIZE, what);
    if (!header.data) {
        return dictionary;
    }
    int count = header.data[1];
    int entries = gxs_load_u16(header.data + 6);
    read_tree(parser, &dictionary.tree, count, entries - DICTIONARY_HEADER_SIZE, what);
    if (count == 0) {
        return dictionary;
    }
    gxs_reader_seek(in, offset + entries, what);
    uint32_t start = (uint32_t)in->offset;
    dictionary.entry_size = gxs_read_u16(in, what);
    dictionary.names_offset = start + gxs_read_u16(in, what);
    dictionary.entries_offset = start + ENTRIES_HEADER_SIZE;
    if (dictionary.entry_size < entry_size) {
        gxs_reader_fail(in, start, "the entries of %s have %u bytes, but need %u", what,
                        (unsigned)dictionary.entry_size, (unsigned)entry_size);
    }
    gxs_read_bytes(in, (uint64_t)count * dictionary.entry_size, what);
    gxs_g3d_read_span(in, dictionary.names_offset, (uint64_t)count * GXS_G3D_NAME_SIZE, what);
    dictionary.count = in->failed ? 0 : count;
    return dictionary;
}

uint32_t gxs_g3d_open_entry(gxs_g3d_parser *parser, const gxs_g3d_dictionary *dictionary, int index,
                            gxs_g3d_name *name) {
    uint32_t offset = dictionary->entries_offset + (uint32_t)index * dictionary->entry_size;
    gxs_reader_seek(&parser->in, dictionary->names_offset + (uint32_t)index * GXS_G3D_NAME_SIZE, "a name");
    gxs_g3d_read_name(&parser->in, name, "a name");
    gxs_reader_seek(&parser->in, offset, "a dictionary entry");
    return offset;
}

uint32_t gxs_g3d_follow_entry(gxs_g3d_parser *parser, const gxs_g3d_dictionary *dictionary, int index, uint32_t base,
                              gxs_g3d_name *name, const char *what) {
    uint32_t entry = gxs_g3d_open_entry(parser, dictionary, index, name);
    uint64_t target = (uint64_t)base + gxs_read_u32(&parser->in, what);
    gxs_reader_seek(&parser->in, entry, what); /* so that a failure is laid at the entry */
    gxs_reader_seek(&parser->in, target, what);
    return (uint32_t)parser->in.offset;
}
