/* Reading and mapping files. */
#include "platform/posix/posix.h"

#include "gxscope/file.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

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

/* 0 for what has no size of its own. */
static uint64_t size_of(int descriptor) {
    struct stat status;
    return fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
}

static bool read_to_end(int descriptor, const char *path, gxs_buffer *contents, gxs_error *error) {
    uint8_t piece[READ_STEP];
    bool too_large = size_of(descriptor) > GXS_MAX_READ_SIZE;
    size_t total = 0;
    while (!too_large && !contents->failed) {
        ssize_t count = read(descriptor, piece, sizeof piece);
        if (count == 0) {
            return true;
        }
        if (count < 0 && errno != EINTR) {
            return GXS_FAIL_ERRNO(error, path, "read");
        }
        if (count > 0) {
            gxs_buffer_append(contents, piece, (size_t)count);
            total += (size_t)count;
            too_large = total > GXS_MAX_READ_SIZE;
        }
    }
    return too_large ? GXS_FAIL(error, "%s: larger than the limit of %d MiB", path, GXS_MAX_READ_SIZE >> 20)
                     : GXS_FAIL(error, "%s: cannot read: out of memory", path);
}

bool gxs_file_read(const char *path, gxs_buffer *contents, gxs_error *error) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return GXS_FAIL_ERRNO(error, path, "read");
    }
    bool complete = read_to_end(descriptor, path, contents, error);
    close(descriptor);
    return complete;
}

static bool map_if_large(gxs_file *file, int descriptor) {
    uint64_t size = size_of(descriptor);
    if (size < MIN_MAPPED_SIZE || size > SIZE_MAX / 2) {
        return false;
    }
    void *mapping = mmap(NULL, (size_t)size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (mapping == MAP_FAILED) { /* NOLINT(performance-no-int-to-ptr): the system's constant */
        return false;
    }
    file->mapping = mapping;
    file->mapped_size = (size_t)size;
    return true;
}

gxs_file *gxs_file_open(const char *path, gxs_error *error) {
    gxs_file *file = calloc(1, sizeof *file);
    int descriptor = file ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (descriptor < 0) {
        (void)GXS_FAIL_ERRNO(error, path, "read");
        free(file);
        return NULL;
    }
    if (!map_if_large(file, descriptor) && !read_to_end(descriptor, path, &file->copy, error)) {
        gxs_file_close(file);
        file = NULL;
    }
    close(descriptor);
    return file;
}

gxs_bytes gxs_file_bytes(const gxs_file *file) {
    return file->mapping ? (gxs_bytes){file->mapping, file->mapped_size} : gxs_buffer_bytes(&file->copy);
}

void gxs_file_evict(const gxs_file *file) {
    if (file->mapping) {
        madvise(file->mapping, file->mapped_size, MADV_DONTNEED);
    }
}

void gxs_file_close(gxs_file *file) {
    if (!file) {
        return;
    }
    if (file->mapping) {
        munmap(file->mapping, file->mapped_size);
    }
    gxs_buffer_free(&file->copy);
    free(file);
}
