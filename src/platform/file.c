/* The parts of gxscope/file.h that are the same on every system. */
#include "gxscope/file.h"

#include <stdlib.h>

bool gxs_file_write(const char *path, gxs_bytes contents, gxs_error *error) {
    gxs_output *output = gxs_output_open(path, error);
    if (!output) {
        return false;
    }
    gxs_output_write(output, contents, NULL); /* the commit reports a failure */
    return gxs_output_commit(output, error);
}

static bool same_identity(const gxs_file_stamp *a, const gxs_file_stamp *b) {
    return a->kind == b->kind && a->device == b->device && a->serial == b->serial;
}

bool gxs_file_unchanged(const gxs_file_stamp *before, const gxs_file_stamp *after) {
    return same_identity(before, after) && before->size == after->size && before->modified == after->modified;
}

bool gxs_file_same(const char *path, const char *other_path) {
    gxs_file_stamp one = gxs_file_stat(path);
    gxs_file_stamp other = gxs_file_stat(other_path);
    return one.kind != GXS_PATH_IS_MISSING && same_identity(&one, &other);
}

void gxs_listing_free(gxs_listing *listing) {
    for (size_t i = 0; i < listing->count; i++) {
        free(listing->names[i]);
    }
    free(listing->names);
    *listing = (gxs_listing){0};
}
