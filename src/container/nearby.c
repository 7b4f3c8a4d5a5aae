/* The order in which to look around a member for what belongs with it. */
#include "container/member.h"

#include <stdlib.h>
#include <string.h>

typedef enum { SAME_STEM, SAME_FOLDER, ELSEWHERE } kinship;

typedef struct {
    kinship kinship;
    size_t distance;
    size_t index;
} neighbor;

typedef struct {
    gxs_member_visitor *visit;
    void *user;
} visitor;

static kinship kinship_of(const char *own, const char *other) {
    if (!own || !other) {
        return own == other ? SAME_FOLDER : ELSEWHERE;
    }
    size_t folder = (size_t)(gxs_path_name(own) - own);
    if ((size_t)(gxs_path_name(other) - other) != folder || strncmp(own, other, folder) != 0) {
        return ELSEWHERE;
    }
    size_t stem = strcspn(own + folder, ".");
    bool same_stem = strcspn(other + folder, ".") == stem && strncmp(own + folder, other + folder, stem) == 0;
    return same_stem ? SAME_STEM : SAME_FOLDER;
}

/* Of two at one distance the later is nearer, as archives tend to put textures after their model. */
static neighbor place_neighbor(const char *own_path, size_t own, const char *path, size_t index) {
    return (neighbor){kinship_of(own_path, path), index > own ? 2 * (index - own) - 1 : 2 * (own - index), index};
}

static int compare_neighbors(const void *left, const void *right) {
    const neighbor *a = left;
    const neighbor *b = right;
    if (a->kinship != b->kinship) {
        return a->kinship < b->kinship ? -1 : 1;
    }
    return (a->distance > b->distance) - (a->distance < b->distance);
}

/* Closes `other`, which may be NULL. False once the visitor has had enough. */
static bool walk_neighbor(gxs_member *other, const visitor *caller) {
    gxs_error ignored;
    gxs_walk_step step = other ? gxs_walk_from(other, caller->visit, caller->user, &ignored) : GXS_WALK_ON;
    gxs_member_close(other);
    return step != GXS_WALK_DONE;
}

static bool walk_container(const gxs_member *member, const visitor *caller) {
    const gxs_member *parent = member->parent;
    neighbor *order = calloc(parent->member_count, sizeof *order);
    if (!order) {
        return false;
    }
    for (size_t i = 0; i < parent->member_count; i++) {
        order[i] = place_neighbor(member->path, member->index, gxs_member_child_path(parent, i), i);
    }
    qsort(order, parent->member_count, sizeof *order, compare_neighbors);
    bool going = true;
    for (size_t i = 0; going && i < parent->member_count; i++) {
        if (order[i].index != member->index) {
            going = walk_neighbor(gxs_member_open_child(parent, order[i].index, NULL), caller);
        }
    }
    free(order);
    return going;
}

/* NULL for what is not worth a look. `allowance` is how many more bytes may be opened. */
static gxs_member *open_on_disk(const char *path, const gxs_member *root, uint64_t *allowance) {
    gxs_file_stamp stamp = gxs_file_stat(path);
    if (stamp.kind != GXS_PATH_IS_FILE || stamp.size > *allowance || gxs_file_same(path, root->path)) {
        return NULL;
    }
    gxs_member *other = gxs_member_open(path, &gxs_node_of(root)->scan->options, NULL);
    if (other && other->container == GXS_CONTAINER_ROM) {
        gxs_member_close(other);
        return NULL;
    }
    *allowance -= stamp.size;
    return other;
}

static void walk_listing(const gxs_member *root, const char *folder, const gxs_listing *listing,
                         const visitor *caller) {
    neighbor *order = calloc(listing->count + 1, sizeof *order);
    if (!order) {
        return;
    }
    const char *own_name = gxs_path_name(root->path);
    size_t own = 0;
    while (own < listing->count && strcmp(listing->names[own], own_name) < 0) {
        own++;
    }
    for (size_t i = 0; i < listing->count; i++) {
        order[i] = place_neighbor(own_name, own, listing->names[i], i);
    }
    qsort(order, listing->count, sizeof *order, compare_neighbors);

    uint64_t allowance = GXS_MAX_NEARBY_BYTES;
    gxs_buffer path = {0};
    bool going = true;
    for (size_t i = 0; going && i < listing->count && i < GXS_MAX_NEARBY_FILES; i++) {
        gxs_buffer_clear(&path);
        gxs_path_join(&path, folder, listing->names[order[i].index]);
        going = !path.failed && walk_neighbor(open_on_disk(gxs_buffer_text(&path), root, &allowance), caller);
    }
    gxs_buffer_free(&path);
    free(order);
}

static void walk_folder(const gxs_member *root, const visitor *caller) {
    gxs_buffer folder = {0};
    gxs_path_folder(&folder, root->path);
    gxs_listing listing;
    if (gxs_folder_list(gxs_buffer_text(&folder), &listing, NULL)) {
        walk_listing(root, gxs_buffer_text(&folder), &listing, caller);
        gxs_listing_free(&listing);
    }
    gxs_buffer_free(&folder);
}

void gxs_member_walk_nearby(const gxs_member *member, gxs_member_visitor *visit, void *user) {
    visitor caller = {visit, user};
    for (; member->parent; member = member->parent) {
        if (!walk_container(member, &caller)) {
            return;
        }
    }
    if (gxs_node_of(member)->scan->file) {
        walk_folder(member, &caller);
    }
}
