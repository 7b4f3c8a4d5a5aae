/* Folders, and what the file system knows of a path. */
#include "platform/posix/posix.h"

#include "gxscope/file.h"

#include <dirent.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { NEW_FOLDER_MODE = 0777, NANOSECONDS = 1000000000 };

static gxs_path_kind kind_of(mode_t mode) {
    if (S_ISREG(mode)) {
        return GXS_PATH_IS_FILE;
    }
    return S_ISDIR(mode) ? GXS_PATH_IS_FOLDER : GXS_PATH_IS_SPECIAL;
}

gxs_file_stamp gxs_file_stat(const char *path) {
    struct stat status;
    bool exists = lstat(path, &status) == 0;
    bool is_link = exists && S_ISLNK(status.st_mode);
    if (!exists || (is_link && stat(path, &status) != 0)) {
        return (gxs_file_stamp){.kind = GXS_PATH_IS_MISSING, .is_link = is_link};
    }
    return (gxs_file_stamp){
        .kind = kind_of(status.st_mode),
        .is_link = is_link,
        .size = (uint64_t)status.st_size,
        .modified = (int64_t)((uint64_t)status.st_mtim.tv_sec * NANOSECONDS + (uint64_t)status.st_mtim.tv_nsec),
        .device = status.st_dev,
        .serial = status.st_ino,
    };
}

static bool make_one(const char *path, gxs_error *error) {
    if (mkdir(path, NEW_FOLDER_MODE) == 0) {
        return true;
    }
    int cause = errno == EEXIST ? ENOTDIR : errno;
    if (gxs_file_stat(path).kind == GXS_PATH_IS_FOLDER) {
        return true;
    }
    errno = cause;
    return GXS_FAIL_ERRNO(error, path, "make the folder");
}

bool gxs_folder_make(const char *path, gxs_error *error) {
    char *parent = strdup(path);
    if (!parent) {
        return GXS_FAIL_MEMORY(error);
    }
    bool made = true;
    for (size_t i = 1; made && i < strlen(path); i++) {
        if (path[i] == '/') {
            parent[i] = '\0';
            made = make_one(parent, error);
            parent[i] = '/';
        }
    }
    free(parent);
    return made && make_one(path, error);
}

static int is_listed(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int compare_entries(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

bool gxs_folder_list(const char *path, gxs_listing *listing, gxs_error *error) {
    *listing = (gxs_listing){0};
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, is_listed, compare_entries);
    if (count < 0) {
        return GXS_FAIL_ERRNO(error, path, "list the folder");
    }
    gxs_listing found = {calloc((size_t)count + 1, sizeof *found.names), 0};
    for (int i = 0; i < count; i++) {
        char *name = found.names ? strdup(entries[i]->d_name) : NULL;
        if (name) {
            found.names[found.count++] = name;
        }
        free(entries[i]);
    }
    free(entries);
    if (found.count < (size_t)count) {
        gxs_listing_free(&found);
        return GXS_FAIL_MEMORY(error);
    }
    *listing = found;
    return true;
}
