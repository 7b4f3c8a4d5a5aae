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
    const gxs_member *root;
    size_t files_left; /* that may still be looked at on disk */
    uint64_t bytes_left;
} search;

static kinship kinship_of(const char *own, const char *other) {
    if (!own || !other) {
        return own == other ? SAME_FOLDER : ELSEWHERE;
    }
    size_t folder = (size_t)(gxs_path_name(own) - own);
    if ((size_t)(gxs_path_name(other) - other) != folder || strncmp(own, other, folder) != 0) {
        return ELSEWHERE;
    }
    return gxs_path_same_stem(own, other) ? SAME_STEM : SAME_FOLDER;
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
static bool walk_neighbor(gxs_member *other, const search *s) {
    gxs_error ignored;
    gxs_walk_step step = other ? gxs_walk_from(other, s->visit, s->user, &ignored) : GXS_WALK_ON;
    gxs_member_close(other);
    return step != GXS_WALK_DONE;
}

static bool walk_container(const gxs_member *member, const search *s) {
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
            going = walk_neighbor(gxs_member_open_child(parent, order[i].index, NULL), s);
        }
    }
    free(order);
    return going;
}

/* ---- On disk. These too return false once the visitor has had enough. */

/* NULL for what is not worth a look. */
static gxs_member *open_on_disk(const char *path, search *s) {
    gxs_file_stamp stamp = gxs_file_stat(path);
    if (stamp.kind != GXS_PATH_IS_FILE || stamp.size > s->bytes_left || gxs_file_same(path, s->root->path)) {
        return NULL;
    }
    gxs_member *other = gxs_member_open(path, &gxs_node_of(s->root)->scan->options, NULL);
    if (other && other->container == GXS_CONTAINER_ROM) {
        gxs_member_close(other);
        return NULL;
    }
    s->bytes_left -= stamp.size;
    return other;
}

static bool walk_listing(const char *folder, const gxs_listing *listing, search *s) {
    neighbor *order = calloc(listing->count + 1, sizeof *order);
    if (!order) {
        return false;
    }
    const char *own_name = gxs_path_name(s->root->path);
    size_t own = 0;
    while (own < listing->count && strcmp(listing->names[own], own_name) < 0) {
        own++;
    }
    for (size_t i = 0; i < listing->count; i++) {
        order[i] = place_neighbor(own_name, own, listing->names[i], i);
    }
    qsort(order, listing->count, sizeof *order, compare_neighbors);

    gxs_buffer path = {0};
    bool going = true;
    for (size_t i = 0; going && i < listing->count && s->files_left > 0; i++, s->files_left--) {
        gxs_buffer_clear(&path);
        gxs_path_join(&path, folder, listing->names[order[i].index]);
        going = !path.failed && walk_neighbor(open_on_disk(gxs_buffer_text(&path), s), s);
    }
    gxs_buffer_free(&path);
    free(order);
    return going;
}

static bool walk_folder(const char *folder, search *s) {
    gxs_listing listing;
    if (!gxs_folder_list(folder, &listing, NULL)) {
        return true;
    }
    bool going = walk_listing(folder, &listing, s);
    gxs_listing_free(&listing);
    return going;
}

/* "tex", "Textures" and "texture_sets", but not "text". */
static bool is_named_for_textures(const char *name) {
    char start[sizeof "texture"] = {0};
    for (size_t i = 0; name[i] && i + 1 < sizeof start; i++) {
        start[i] = (char)(name[i] | ('a' - 'A'));
    }
    return strcmp(start, "texture") == 0 || strcmp(start, "tex") == 0;
}

static bool walk_texture_folders(const char *parent, const char *own_folder, search *s) {
    gxs_listing listing;
    if (!gxs_folder_list(parent, &listing, NULL)) {
        return true;
    }
    gxs_buffer folder = {0};
    bool going = true;
    for (size_t i = 0; going && i < listing.count; i++) {
        gxs_buffer_clear(&folder);
        gxs_path_join(&folder, parent, listing.names[i]);
        if (is_named_for_textures(listing.names[i]) && !gxs_file_same(gxs_buffer_text(&folder), own_folder)) {
            going = walk_folder(gxs_buffer_text(&folder), s);
        }
    }
    gxs_buffer_free(&folder);
    gxs_listing_free(&listing);
    return going;
}

static void walk_disk(search *s) {
    gxs_buffer folder = {0};
    gxs_buffer parent = {0};
    gxs_path_folder(&folder, s->root->path);
    const char *own = gxs_buffer_text(&folder);
    gxs_path_join(&parent, own, "..");
    if (walk_folder(own, s) && walk_texture_folders(own, own, s)) {
        walk_texture_folders(gxs_buffer_text(&parent), own, s);
    }
    gxs_buffer_free(&parent);
    gxs_buffer_free(&folder);
}

void gxs_member_walk_nearby(const gxs_member *member, gxs_member_visitor *visit, void *user) {
    search s = {visit, user, gxs_member_root(member), GXS_MAX_NEARBY_FILES, GXS_MAX_NEARBY_BYTES};
    for (; member->parent; member = member->parent) {
        if (!walk_container(member, &s)) {
            return;
        }
    }
    if (gxs_node_of(member)->scan->file) {
        walk_disk(&s);
    }
}
