/* Folders, and what the file system knows of a path. */
#include "platform/windows/win32.h"

#include "gxscope/file.h"
#include "platform/platform.h"

#include <stdlib.h>
#include <string.h>

enum { NANOSECONDS_A_TICK = 100 };
#define TICKS_BEFORE_1970 UINT64_C(116444736000000000)

static uint64_t join_words(DWORD high, DWORD low) {
    return (uint64_t)high << 32 | low;
}

static DWORD attributes_of(const char *path) {
    wchar_t *wide = gxs_win32_path(path);
    DWORD attributes = wide ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
    free(wide);
    return attributes;
}

gxs_file_stamp gxs_file_stat(const char *path) {
    DWORD attributes = attributes_of(path);
    gxs_file_stamp stamp = {.is_link = attributes != INVALID_FILE_ATTRIBUTES &&
                                       (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0};
    HANDLE handle = gxs_win32_open(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
    if (handle == INVALID_HANDLE_VALUE) {
        return stamp;
    }
    BY_HANDLE_FILE_INFORMATION status;
    stamp.kind = GXS_PATH_IS_SPECIAL;
    if (GetFileType(handle) == FILE_TYPE_DISK && GetFileInformationByHandle(handle, &status)) {
        uint64_t ticks = join_words(status.ftLastWriteTime.dwHighDateTime, status.ftLastWriteTime.dwLowDateTime);
        stamp.kind = status.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? GXS_PATH_IS_FOLDER : GXS_PATH_IS_FILE;
        stamp.size = join_words(status.nFileSizeHigh, status.nFileSizeLow);
        stamp.modified = (int64_t)((ticks - TICKS_BEFORE_1970) * NANOSECONDS_A_TICK);
        stamp.device = status.dwVolumeSerialNumber;
        stamp.serial = join_words(status.nFileIndexHigh, status.nFileIndexLow);
    }
    CloseHandle(handle);
    return stamp;
}

static bool make_one(const char *path) {
    if (gxs_file_stat(path).kind == GXS_PATH_IS_FOLDER) {
        return true;
    }
    wchar_t *wide = gxs_win32_path(path);
    bool made = wide && CreateDirectoryW(wide, NULL);
    DWORD cause = GetLastError();
    free(wide);
    made = made || gxs_file_stat(path).kind == GXS_PATH_IS_FOLDER; /* by another thread */
    SetLastError(cause);
    return made;
}

bool gxs_folder_make(const char *path, gxs_error *error) {
    char *parent = _strdup(path);
    if (!parent) {
        return GXS_FAIL_MEMORY(error);
    }
    for (size_t i = 0; path[i]; i++) {
        if (i > 0 && strchr(GXS_PATH_SEPARATORS, path[i])) {
            parent[i] = '\0';
            make_one(parent); /* a server's name cannot be made, so only the last failure counts */
            parent[i] = path[i];
        }
    }
    free(parent);
    return make_one(path) || GXS_FAIL_LAST_ERROR(error, path, "make the folder");
}

bool gxs_file_remove(const char *path, gxs_error *error) {
    bool is_folder = gxs_file_stat(path).kind == GXS_PATH_IS_FOLDER;
    wchar_t *wide = gxs_win32_path(path);
    bool removed = (wide && (is_folder ? RemoveDirectoryW(wide) : DeleteFileW(wide))) ||
                   GXS_FAIL_LAST_ERROR(error, path, "remove");
    free(wide);
    return removed;
}

/* `names` is an array of pointers. It fails, like any buffer, if memory runs out. */
static void add_name(gxs_buffer *names, const wchar_t *wide) {
    if (wcscmp(wide, L".") == 0 || wcscmp(wide, L"..") == 0) {
        return;
    }
    char *name = gxs_win32_narrow(wide);
    names->failed |= !name;
    gxs_buffer_append(names, &name, sizeof name);
    if (names->failed) {
        free(name);
    }
}

static bool find_names(const char *pattern, gxs_buffer *names) {
    WIN32_FIND_DATAW entry;
    wchar_t *wide = gxs_win32_path(pattern);
    HANDLE search = wide ? FindFirstFileW(wide, &entry) : INVALID_HANDLE_VALUE;
    free(wide);
    if (search == INVALID_HANDLE_VALUE) {
        return GetLastError() == ERROR_FILE_NOT_FOUND; /* an empty drive has not even "." */
    }
    do {
        add_name(names, entry.cFileName);
    } while (FindNextFileW(search, &entry));
    DWORD cause = GetLastError();
    FindClose(search);
    SetLastError(cause);
    return cause == ERROR_NO_MORE_FILES;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool gxs_folder_list(const char *path, gxs_listing *listing, gxs_error *error) {
    gxs_buffer pattern = {0};
    gxs_buffer names = {0};
    gxs_path_join(&pattern, path, "*");
    bool listed = find_names(gxs_buffer_text(&pattern), &names) || GXS_FAIL_LAST_ERROR(error, path, "list the folder");
    if (pattern.failed || names.failed) {
        listed = GXS_FAIL_MEMORY(error);
    }
    gxs_buffer_free(&pattern);
    *listing = (gxs_listing){(char **)names.data, names.size / sizeof *listing->names};
    if (!listed) {
        gxs_listing_free(listing);
    } else if (listing->count > 0) {
        qsort(listing->names, listing->count, sizeof *listing->names, compare_names);
    }
    return listed;
}
