/* Reading and mapping files. */
#include "platform/posix/posix.h"

#include "platform/platform.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

bool gxs_input_open(const char *path, gxs_input *input, gxs_error *error) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return GXS_FAIL_ERRNO(error, path, "read");
    }
    struct stat status;
    bool has_size = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    *input = (gxs_input){.path = path, .descriptor = descriptor, .size = has_size ? (uint64_t)status.st_size : 0};
    return true;
}

bool gxs_input_read(const gxs_input *input, uint8_t *piece, size_t *size, gxs_error *error) {
    for (;;) {
        ssize_t count = read(input->descriptor, piece, *size);
        if (count >= 0) {
            *size = (size_t)count;
            return true;
        }
        if (errno != EINTR) {
            return GXS_FAIL_ERRNO(error, input->path, "read");
        }
    }
}

void gxs_input_close(const gxs_input *input) {
    close(input->descriptor);
}

void *gxs_mapping_open(const gxs_input *input) {
    void *mapping = mmap(NULL, (size_t)input->size, PROT_READ, MAP_PRIVATE, input->descriptor, 0);
    return mapping == MAP_FAILED ? NULL : mapping; /* NOLINT(performance-no-int-to-ptr): the system's constant */
}

void gxs_mapping_evict(void *mapping, size_t size) {
    madvise(mapping, size, MADV_DONTNEED);
}

void gxs_mapping_close(void *mapping, size_t size) {
    munmap(mapping, size);
}
