/* The dictionaries of a G3D file: their names, their trees and their sizes. */
#include "check/check.h"

#include "base/reader.h"

enum {
    LEAST_NAMES_FOR_TREE = 16, /* a game scans fewer */
    NAME_BITS = 8 * GXS_G3D_NAME_SIZE,
    SIZE_FIELD = 2,
    ENTRIES_FIELD = 6,
    NAMES_FIELD = 2, /* from the entries on */
};

typedef struct {
    const char *noun;
    gxs_origin_part part; /* GXS_PART_MODEL for all that are not a node, a material or a shape */
    const gxs_g3d_tree *tree;
    const void *items; /* each begins with its name */
    int count;
    size_t item_size;
} dictionary;

#define DICTIONARY(noun, part, tree, items, count) (&(dictionary){noun, part, &(tree), items, count, sizeof *(items)})

static const gxs_g3d_name *name_at(const dictionary *d, int index) {
    return (const void *)((const char *)d->items + (size_t)index * d->item_size);
}

/* Searches as a game does. Every step goes to a lower bit, so it ends. */
static bool tree_finds(const dictionary *d, const gxs_g3d_name *name) {
    const gxs_g3d_tree *tree = d->tree;
    const gxs_g3d_tree_node *from = tree->nodes;
    int next = tree->count > 0 ? from->left : 0;
    while (next > 0 && next < tree->count && tree->nodes[next].bit < from->bit && tree->nodes[next].bit < NAME_BITS) {
        from = &tree->nodes[next];
        next = (uint8_t)name->bytes[from->bit / 8] >> from->bit % 8 & 1 ? from->right : from->left;
    }
    int entry = next < tree->count && tree->nodes[0].left ? tree->nodes[next].entry : d->count;
    return entry < d->count && gxs_g3d_same_name(name_at(d, entry), name);
}

static void check_name(gxs_check *check, const gxs_subject *subject, const dictionary *d, int index, uint32_t offset) {
    const gxs_g3d_name *name = name_at(d, index);
    gxs_site site = gxs_site_of_part(subject, offset, d->part, index);
    int first = gxs_g3d_find(d->items, d->count, d->item_size, name);
    site.key = d->tree->offset;
    site.whole_subject = true;
    site.is_name = true;
    if (!name->text[0]) {
        gxs_report(check, RULE_EMPTY_NAME, site, "%s %d has no name", d->noun, index);
    } else if (first != index) {
        gxs_report(check, RULE_DUPLICATE_NAME, site, "%s %d and %s %d are both named \"%s\"", d->noun, first, d->noun,
                   index, name->text);
    } else if (!tree_finds(d, name)) {
        gxs_report(check, d->count < LEAST_NAMES_FOR_TREE ? RULE_IDLE_NAME_TREE : RULE_NAME_TREE, site,
                   "the name tree does not lead to %s \"%s\", one of %d", d->noun, name->text, d->count);
    }
}

static void check_dictionary(gxs_check *check, const gxs_subject *subject, const dictionary *d) {
    if (d->count == 0) {
        return;
    }
    /* The reader has made sure that these fields and all the names are in the file. */
    const uint8_t *header = subject->asset->g3d->bytes.data + d->tree->offset;
    uint32_t entries = gxs_load_u16(header + ENTRIES_FIELD);
    uint32_t names = entries + gxs_load_u16(header + entries + NAMES_FIELD);
    uint32_t size = names + (uint32_t)d->count * GXS_G3D_NAME_SIZE;
    if (gxs_load_u16(header + SIZE_FIELD) != size) {
        gxs_report(check, RULE_RECORD_SIZE, gxs_site_at(subject, d->tree->offset + SIZE_FIELD),
                   "the %s dictionary says that it has %u bytes, and its contents take %u", d->noun,
                   (unsigned)gxs_load_u16(header + SIZE_FIELD), (unsigned)size);
    }
    for (int i = 0; i < d->count; i++) {
        check_name(check, subject, d, i, d->tree->offset + names + (uint32_t)i * GXS_G3D_NAME_SIZE);
    }
}

static void check_model_names(gxs_check *check, const gxs_asset *asset, const gxs_g3d_model *m) {
    gxs_subject subject = gxs_subject_of(asset, m);
    const dictionary *const dictionaries[] = {
        DICTIONARY("node", GXS_PART_NODE, m->node_tree, m->nodes, m->node_count),
        DICTIONARY("material", GXS_PART_MATERIAL, m->material_tree, m->materials, m->material_count),
        DICTIONARY("shape", GXS_PART_SHAPE, m->shape_tree, m->shapes, m->shape_count),
        DICTIONARY("wanted texture", GXS_PART_MODEL, m->texture_use_tree, m->texture_uses, m->texture_use_count),
        DICTIONARY("wanted palette", GXS_PART_MODEL, m->palette_use_tree, m->palette_uses, m->palette_use_count),
    };
    for (size_t i = 0; i < GXS_COUNT(dictionaries); i++) {
        check_dictionary(check, &subject, dictionaries[i]);
    }
}

void gxs_check_names(gxs_check *check, const gxs_asset *asset) {
    const gxs_g3d_file *file = asset->g3d;
    const gxs_g3d_texture_set *set = file->texture_set;
    gxs_subject subject = gxs_subject_of(asset, NULL);
    check_dictionary(check, &subject, DICTIONARY("model", GXS_PART_MODEL, file->tree, file->models, file->model_count));
    for (int i = 0; i < file->model_count; i++) {
        check_model_names(check, asset, &file->models[i]);
    }
    check_dictionary(check, &subject,
                     DICTIONARY("animation", GXS_PART_MODEL, file->tree, file->animations, file->animation_count));
    for (int k = 0; k < file->animation_count; k++) {
        const gxs_g3d_animation *a = &file->animations[k];
        check_dictionary(check, &subject,
                         DICTIONARY("animated material", GXS_PART_MODEL, a->target_tree, a->targets, a->target_count));
    }
    if (set) {
        check_dictionary(check, &subject,
                         DICTIONARY("texture", GXS_PART_MODEL, set->texture_tree, set->textures, set->texture_count));
        check_dictionary(check, &subject,
                         DICTIONARY("palette", GXS_PART_MODEL, set->palette_tree, set->palettes, set->palette_count));
    }
}
