/* Files that appear whole or not at all: written under a temporary name, then renamed. */
#include "platform/posix/posix.h"

#include "gxscope/file.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

struct gxs_output {
    int descriptor;
    int failure;          /* errno of the first write that failed */
    gxs_pending *pending; /* NULL if the path is written to directly */
    char *existing;       /* the file to replace, with links followed; NULL if there is none */
    char path[];
};

/* These stand for a stream that is open already, even when that is a regular file. */
static bool names_a_stream(const char *path) {
    return strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/stderr") == 0 ||
           strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0;
}

static int open_destination(gxs_output *output) {
    struct stat status;
    if (stat(output->path, &status) != 0) {
        return errno == ENOENT ? gxs_pending_create(output->path, &output->pending) : -1;
    }
    if (!S_ISREG(status.st_mode) || names_a_stream(output->path)) {
        return open(output->path, O_WRONLY | O_APPEND | O_CLOEXEC);
    }
    output->existing = realpath(output->path, NULL);
    if (!output->existing || access(output->existing, W_OK) != 0) {
        return -1;
    }
    int descriptor = gxs_pending_create(output->existing, &output->pending);
    if (descriptor >= 0) {
        fchmod(descriptor, status.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    }
    return descriptor;
}

gxs_output *gxs_output_open(const char *path, gxs_error *error) {
    size_t path_size = strlen(path) + 1;
    gxs_output *output = calloc(1, sizeof *output + path_size);
    if (output) {
        memcpy(output->path, path, path_size);
        output->descriptor = open_destination(output);
    }
    if (!output || output->descriptor < 0) {
        (void)GXS_FAIL_ERRNO(error, path, "write");
        gxs_output_discard(output);
        return NULL;
    }
    return output;
}

bool gxs_output_write(gxs_output *output, gxs_bytes bytes, gxs_error *error) {
    size_t done = 0;
    while (!output->failure && done < bytes.size) {
        ssize_t written = write(output->descriptor, bytes.data + done, bytes.size - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno != EINTR) {
            output->failure = errno;
        }
    }
    errno = output->failure;
    return !output->failure || GXS_FAIL_ERRNO(error, output->path, "write");
}

static bool put_in_place(gxs_output *output) {
    if (output->failure) {
        errno = output->failure;
        return false;
    }
    int closed = close(output->descriptor); /* some file systems report a full disk only now */
    output->descriptor = -1;
    if (closed != 0 || !output->pending) {
        return closed == 0;
    }
    if (rename(gxs_pending_path(output->pending), output->existing ? output->existing : output->path) != 0) {
        return false;
    }
    gxs_pending_forget(output->pending);
    output->pending = NULL;
    return true;
}

bool gxs_output_commit(gxs_output *output, gxs_error *error) {
    bool placed = put_in_place(output) || GXS_FAIL_ERRNO(error, output->path, "write");
    gxs_output_discard(output);
    return placed;
}

void gxs_output_discard(gxs_output *output) {
    if (!output) {
        return;
    }
    if (output->descriptor >= 0) {
        close(output->descriptor);
    }
    if (output->pending) {
        unlink(gxs_pending_path(output->pending));
        gxs_pending_forget(output->pending);
    }
    free(output->existing);
    free(output);
}

bool gxs_file_remove(const char *path, gxs_error *error) {
    return remove(path) == 0 || GXS_FAIL_ERRNO(error, path, "remove");
}
