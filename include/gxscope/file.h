/* Files, folders and paths. Every error names the path and the cause. */
#ifndef GXSCOPE_FILE_H
#define GXSCOPE_FILE_H

#include "gxscope/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Reading */

enum { GXS_MAX_READ_SIZE = 1 << 29 }; /* of what is read into memory, as opposed to mapped */

/* Appends a whole file, pipe or device to `contents`, which the caller frees even after a failure. */
bool gxs_file_read(const char *path, gxs_buffer *contents, gxs_error *error);

/* A file of any size. A small one is read at once. A large one is mapped, so that only the parts in use take
 * memory; another program must not cut it short while it is open. */
typedef struct gxs_file gxs_file;

gxs_file *gxs_file_open(const char *path, gxs_error *error);
gxs_bytes gxs_file_bytes(const gxs_file *file);

/* Gives back the memory that looking at a mapped file has taken so far. Its bytes stay valid. */
void gxs_file_evict(const gxs_file *file);
void gxs_file_close(gxs_file *file); /* NULL is allowed */

/* ---- Writing. A file appears whole or not at all, and until then the file that it replaces is untouched.
 * What is not a regular file (a device, a pipe) is written to directly. */

bool gxs_file_write(const char *path, gxs_bytes contents, gxs_error *error);

/* The same, a piece at a time. Every output ends with one call of either commit or discard. */
typedef struct gxs_output gxs_output;

gxs_output *gxs_output_open(const char *path, gxs_error *error);
bool gxs_output_write(gxs_output *output, gxs_bytes bytes, gxs_error *error);
bool gxs_output_commit(gxs_output *output, gxs_error *error); /* fails if any write did */
void gxs_output_discard(gxs_output *output);                  /* NULL is allowed */

bool gxs_file_remove(const char *path, gxs_error *error);

/* ---- Asking */

typedef enum { GXS_PATH_IS_MISSING, GXS_PATH_IS_FILE, GXS_PATH_IS_FOLDER, GXS_PATH_IS_SPECIAL } gxs_path_kind;

typedef struct {
    gxs_path_kind kind; /* of what a link leads to */
    bool is_link;
    uint64_t size;
    int64_t modified;        /* nanoseconds since 1970 */
    uint64_t device, serial; /* together, which file it is */
} gxs_file_stamp;

gxs_file_stamp gxs_file_stat(const char *path);

/* False if the file was changed, replaced, made or removed between two stamps. */
bool gxs_file_unchanged(const gxs_file_stamp *before, const gxs_file_stamp *after);

/* Whether both paths lead to one existing file. */
bool gxs_file_same(const char *path, const char *other_path);

/* ---- Folders */

/* Makes a folder and any missing parents. One that exists already is no error. */
bool gxs_folder_make(const char *path, gxs_error *error);

typedef struct {
    char **names; /* without "." and "..", in the order of their bytes */
    size_t count;
} gxs_listing;

bool gxs_folder_list(const char *path, gxs_listing *listing, gxs_error *error);
void gxs_listing_free(gxs_listing *listing);

/* ---- Paths, as text */

const char *gxs_path_name(const char *path);      /* the last component */
const char *gxs_path_extension(const char *path); /* from its last dot on, or the empty end of the path */

/* Whether the last components agree up to their first dots, as "car.nsbmd" and "car.nsbtx.lz" do. */
bool gxs_path_same_stem(const char *path, const char *other_path);

/* These append to `out`. The folder of a bare name is ".". */
void gxs_path_folder(gxs_buffer *out, const char *path);
void gxs_path_join(gxs_buffer *out, const char *folder, const char *name);

/* Appends a name that came out of a file as ONE component that is harmless on any system: it is never empty, "..",
 * hidden, an option or a device, and has no separator, control character or invalid UTF-8. */
enum { GXS_MAX_SAFE_NAME = 160 };
void gxs_path_safe_name(gxs_buffer *out, const char *name, size_t length);

#ifdef __cplusplus
}
#endif
#endif
