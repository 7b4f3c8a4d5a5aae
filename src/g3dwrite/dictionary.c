/* Dictionaries and their Patricia trees. */
#include "g3dwrite/writer.h"

enum { ROOT = 0, ROOT_BIT = 127, HEADER_SIZE = 8, NODE_SIZE = 4, ENTRY_HEADER_SIZE = 4 };

typedef struct {
    gxs_g3d_name key;
    int bit, entry;
    int links[2];
    int number; /* in the stored order */
} tree_node;

typedef struct {
    tree_node nodes[GXS_G3D_MAX_ENTRIES + 1];
    int count;
    bool has_empty_name;
} name_tree;

static int bit_of(const gxs_g3d_name *name, int bit) {
    return (uint8_t)name->bytes[bit / 8] >> (bit % 8) & 1;
}

/* The link at which a search for `name` turns back up the tree, or first leads to a bit at or below `floor`. */
static int *walk(name_tree *tree, const gxs_g3d_name *name, int floor) {
    tree_node *from = &tree->nodes[ROOT];
    int *link = &from->links[0];
    while (tree->nodes[*link].bit < from->bit && tree->nodes[*link].bit > floor) {
        from = &tree->nodes[*link];
        link = &from->links[bit_of(name, from->bit)];
    }
    return link;
}

static void insert(name_tree *tree, const gxs_g3d_name *name, int entry) {
    int nearest = *walk(tree, name, -1);
    int bit = ROOT_BIT - 1; /* a node on the root's own bit would end every search */
    while (bit >= 0 && bit_of(name, bit) == bit_of(&tree->nodes[nearest].key, bit)) {
        bit--;
    }
    if (bit < 0) { /* a repeated name gets no node, and an empty one is the root's */
        if (nearest == ROOT && !tree->has_empty_name) {
            tree->nodes[ROOT].entry = entry;
            tree->has_empty_name = true;
        }
        return;
    }
    int *link = walk(tree, name, bit);
    tree_node *added = &tree->nodes[tree->count];
    *added = (tree_node){*name, bit, entry, {*link, *link}, 0};
    added->links[bit_of(name, bit)] = *link = tree->count++;
}

/* Lists a subtree in pre-order, from place `next` on. Returns the place after it. */
static int list_nodes(name_tree *tree, int index, int *order, int next) {
    tree_node *node = &tree->nodes[index];
    node->number = next;
    order[next++] = index;
    for (int side = 0; side < 2; side++) {
        if (tree->nodes[node->links[side]].bit < node->bit) {
            next = list_nodes(tree, node->links[side], order, next);
        }
    }
    return next;
}

static const gxs_g3d_name *name_at(const void *items, size_t item_size, size_t index) {
    return (const void *)((const char *)items + index * item_size);
}

static void put_tree(gxs_buffer *out, const void *items, size_t count, size_t item_size) {
    name_tree tree = {.nodes = {{.bit = ROOT_BIT}}, .count = 1};
    for (size_t i = 0; i < count; i++) {
        insert(&tree, name_at(items, item_size, i), (int)i);
    }
    int order[GXS_G3D_MAX_ENTRIES + 1];
    int listed = list_nodes(&tree, ROOT, order, 0);
    for (int i = 0; i < listed; i++) {
        const tree_node *node = &tree.nodes[order[i]];
        gxs_buffer_u8(out, (uint32_t)node->bit);
        gxs_buffer_u8(out, (uint32_t)tree.nodes[node->links[0]].number);
        gxs_buffer_u8(out, (uint32_t)tree.nodes[node->links[1]].number);
        gxs_buffer_u8(out, (uint32_t)node->entry);
    }
    gxs_buffer_extend(out, (count + 1 - (size_t)listed) * NODE_SIZE);
}

size_t gxs_g3d_put_dictionary(gxs_g3d_writer *writer, const void *items, int count, size_t item_size,
                              size_t entry_size) {
    gxs_buffer *out = writer->out;
    size_t names = gxs_g3d_fit(writer, (size_t)count, GXS_G3D_MAX_ENTRIES, "the number of names in a dictionary");
    if (writer->failed) {
        return out->size;
    }
    size_t tree_end = HEADER_SIZE + (names + 1) * NODE_SIZE;
    size_t entries_size = ENTRY_HEADER_SIZE + names * entry_size;
    gxs_buffer_u8(out, 0); /* revision */
    gxs_buffer_u8(out, (uint32_t)names);
    gxs_buffer_u16(out, (uint32_t)(tree_end + entries_size + names * GXS_G3D_NAME_SIZE));
    gxs_buffer_u16(out, HEADER_SIZE);
    gxs_buffer_u16(out, (uint32_t)tree_end);
    put_tree(out, items, names, item_size);

    gxs_buffer_u16(out, (uint32_t)entry_size);
    gxs_buffer_u16(out, (uint32_t)entries_size);
    size_t entries = out->size;
    gxs_buffer_extend(out, names * entry_size);
    for (size_t i = 0; i < names; i++) {
        gxs_buffer_append(out, name_at(items, item_size, i)->bytes, GXS_G3D_NAME_SIZE);
    }
    return entries;
}
