/* Comes first in every file of this folder, since it chooses what the system's headers declare. */
#ifndef GXS_PLATFORM_POSIX_H
#define GXS_PLATFORM_POSIX_H

#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): it is for programs to define */

#include "gxscope/base.h"

#include <errno.h>
#include <string.h>

/* For `return GXS_FAIL_ERRNO(error, path, "write");` */
#define GXS_FAIL_ERRNO(error, path, action) GXS_FAIL(error, "%s: cannot %s: %s", path, action, strerror(errno))

/* A temporary file that an interrupt must remove. */
typedef struct gxs_pending gxs_pending;

/* Creates a file under a new name in the folder of `path`, and returns its descriptor; or -1, with errno set. */
int gxs_pending_create(const char *path, gxs_pending **pending);
const char *gxs_pending_path(const gxs_pending *pending);

/* Call once the file is renamed or removed. */
void gxs_pending_forget(gxs_pending *pending);

#endif
