/* Whether a file is copied or mapped, and how much of it may be. */
#include "gxscope/file.h"
#include "platform/platform.h"

#include <stdlib.h>

enum {
    READ_STEP = 1 << 16,
    /* Smaller files are copied, which makes them safe from an editor that rewrites them meanwhile. */
    MIN_MAPPED_SIZE = 8 << 20,
};

struct gxs_file {
    gxs_buffer copy;
    void *mapping;
    size_t mapped_size;
};

static bool read_to_end(const gxs_input *input, gxs_buffer *contents, gxs_error *error) {
    uint8_t piece[READ_STEP];
    bool too_large = input->size > GXS_MAX_READ_SIZE;
    size_t total = 0;
    while (!too_large && !contents->failed) {
        size_t count = sizeof piece;
        if (!gxs_input_read(input, piece, &count, error)) {
            return false;
        }
        if (count == 0) {
            return true;
        }
        gxs_buffer_append(contents, piece, count);
        total += count;
        too_large = total > GXS_MAX_READ_SIZE;
    }
    return too_large ? GXS_FAIL(error, "%s: larger than the limit of %d MiB", input->path, GXS_MAX_READ_SIZE >> 20)
                     : GXS_FAIL(error, "%s: cannot read: out of memory", input->path);
}

bool gxs_file_read(const char *path, gxs_buffer *contents, gxs_error *error) {
    gxs_input input;
    if (!gxs_input_open(path, &input, error)) {
        return false;
    }
    bool complete = read_to_end(&input, contents, error);
    gxs_input_close(&input);
    return complete;
}

/* Some file systems map nothing, so a file that can be copied instead is. */
static bool map_or_read(gxs_file *file, const gxs_input *input, gxs_error *error) {
    if (input->size >= MIN_MAPPED_SIZE && input->size <= SIZE_MAX / 2) {
        file->mapping = gxs_mapping_open(input);
        file->mapped_size = (size_t)input->size;
    }
    if (!file->mapping && input->size > GXS_MAX_READ_SIZE) {
        return GXS_FAIL(error, "%s: it cannot be mapped into memory, and is larger than the limit of %d MiB for a copy",
                        input->path, GXS_MAX_READ_SIZE >> 20);
    }
    return file->mapping || read_to_end(input, &file->copy, error);
}

gxs_file *gxs_file_open(const char *path, gxs_error *error) {
    gxs_input input;
    if (!gxs_input_open(path, &input, error)) {
        return NULL;
    }
    gxs_file *file = calloc(1, sizeof *file);
    if (!file) {
        gxs_error_set(error, "%s: cannot read: out of memory", path);
    } else if (!map_or_read(file, &input, error)) {
        gxs_file_close(file);
        file = NULL;
    }
    gxs_input_close(&input);
    return file;
}

gxs_bytes gxs_file_bytes(const gxs_file *file) {
    return file->mapping ? (gxs_bytes){file->mapping, file->mapped_size} : gxs_buffer_bytes(&file->copy);
}

void gxs_file_evict(const gxs_file *file) {
    if (file->mapping) {
        gxs_mapping_evict(file->mapping, file->mapped_size);
    }
}

void gxs_file_close(gxs_file *file) {
    if (!file) {
        return;
    }
    if (file->mapping) {
        gxs_mapping_close(file->mapping, file->mapped_size);
    }
    gxs_buffer_free(&file->copy);
    free(file);
}
