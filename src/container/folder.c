/* Walking the files under a folder on disk. */
#include "container/folder.h"
#include "container/member.h"

typedef struct {
    const gxs_container_options *options;
    gxs_member_visitor *visit;
    void *user;
} folder_walk;

static gxs_walk_step walk_file(const folder_walk *walk, const char *name, gxs_error *error) {
    gxs_member *member = gxs_member_open(name, walk->options, error);
    gxs_walk_step step = member ? gxs_walk_from(member, walk->visit, walk->user, error) : GXS_WALK_FAILED;
    gxs_member_close(member);
    return step;
}

/* A link to a folder is not followed, since it could lead round in a circle. */
static gxs_walk_step walk_folder(const folder_walk *walk, const char *folder, int depth, gxs_error *error) {
    gxs_listing listing;
    if (!gxs_folder_list(folder, &listing, error)) {
        return GXS_WALK_FAILED;
    }
    gxs_buffer path = {0};
    gxs_error ignored;
    gxs_walk_step step = GXS_WALK_ON;
    for (size_t i = 0; step != GXS_WALK_DONE && i < listing.count; i++) {
        gxs_buffer_clear(&path);
        gxs_path_join(&path, folder, listing.names[i]);
        gxs_file_stamp stamp = gxs_file_stat(gxs_buffer_text(&path));
        if (stamp.kind == GXS_PATH_IS_FILE) {
            step = walk_file(walk, gxs_buffer_text(&path), &ignored);
        } else if (stamp.kind == GXS_PATH_IS_FOLDER && !stamp.is_link && depth < GXS_MAX_NESTING) {
            step = walk_folder(walk, gxs_buffer_text(&path), depth + 1, &ignored);
        }
    }
    gxs_buffer_free(&path);
    gxs_listing_free(&listing);
    return step == GXS_WALK_DONE ? step : GXS_WALK_ON;
}

bool gxs_member_walk_path(const char *name, const gxs_container_options *options, gxs_member_visitor *visit, void *user,
                          gxs_error *error) {
    folder_walk walk = {options, visit, user};
    bool is_folder = gxs_file_stat(name).kind == GXS_PATH_IS_FOLDER;
    return (is_folder ? walk_folder(&walk, name, 0, error) : walk_file(&walk, name, error)) != GXS_WALK_FAILED;
}
