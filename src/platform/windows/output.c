/* Files that appear whole or not at all: written under a temporary name, then renamed. Until then the file is marked
 * for deletion, so Windows removes it however the process ends. */
#include "platform/windows/win32.h"

#include "gxscope/file.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NAME_TRIES = 100, WRITE_STEP = 1 << 24 };

struct gxs_output {
    HANDLE handle;
    DWORD failure;        /* of the first write that failed */
    gxs_buffer temporary; /* its path; empty if `path` is written to directly */
    char path[];
};

static bool mark_for_deletion(HANDLE handle, bool marked) {
    FILE_DISPOSITION_INFO disposition = {marked};
    return SetFileInformationByHandle(handle, FileDispositionInfo, &disposition, sizeof disposition);
}

static HANDLE create_beside(gxs_output *output) {
    static atomic_uint next_serial;
    int folder_length = (int)(gxs_path_name(output->path) - output->path);
    for (int try = 0; try < MAX_NAME_TRIES; try++) {
        gxs_buffer_clear(&output->temporary);
        gxs_buffer_printf(&output->temporary, "%.*s.gxscope-%lu-%u.tmp", folder_length, output->path,
                          GetCurrentProcessId(), atomic_fetch_add(&next_serial, 1));
        HANDLE handle = gxs_win32_open(gxs_buffer_text(&output->temporary), GENERIC_WRITE | DELETE, CREATE_NEW,
                                       FILE_ATTRIBUTE_NORMAL);
        if (handle != INVALID_HANDLE_VALUE) {
            mark_for_deletion(handle, true);
            return handle;
        }
        if (GetLastError() != ERROR_FILE_EXISTS) {
            break;
        }
    }
    return INVALID_HANDLE_VALUE;
}

/* Opening what is there already finds out a read-only file, a folder or a device. */
static HANDLE open_destination(gxs_output *output) {
    HANDLE existing = gxs_win32_open(output->path, GENERIC_WRITE, OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL);
    if (existing == INVALID_HANDLE_VALUE) {
        return GetLastError() == ERROR_FILE_NOT_FOUND ? create_beside(output) : INVALID_HANDLE_VALUE;
    }
    if (GetFileType(existing) != FILE_TYPE_DISK) {
        return existing;
    }
    CloseHandle(existing);
    return create_beside(output);
}

gxs_output *gxs_output_open(const char *path, gxs_error *error) {
    size_t path_size = strlen(path) + 1;
    gxs_output *output = calloc(1, sizeof *output + path_size);
    if (!output) {
        (void)GXS_FAIL_MEMORY(error);
        return NULL;
    }
    memcpy(output->path, path, path_size);
    output->handle = open_destination(output);
    if (output->handle == INVALID_HANDLE_VALUE) {
        (void)GXS_FAIL_LAST_ERROR(error, path, "write");
        gxs_output_discard(output);
        return NULL;
    }
    return output;
}

bool gxs_output_write(gxs_output *output, gxs_bytes bytes, gxs_error *error) {
    for (size_t done = 0; !output->failure && done < bytes.size;) {
        DWORD count = bytes.size - done < WRITE_STEP ? (DWORD)(bytes.size - done) : WRITE_STEP;
        if (!WriteFile(output->handle, bytes.data + done, count, &count, NULL)) {
            output->failure = GetLastError();
        }
        done += count;
    }
    SetLastError(output->failure);
    return !output->failure || GXS_FAIL_LAST_ERROR(error, output->path, "write");
}

static bool put_in_place(gxs_output *output) {
    SetLastError(output->failure);
    if (output->failure || output->temporary.size == 0) {
        return !output->failure;
    }
    wchar_t *from = gxs_win32_path(gxs_buffer_text(&output->temporary));
    wchar_t *to = gxs_win32_path(output->path);
    bool placed =
        from && to && mark_for_deletion(output->handle, false) && MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING);
    if (placed) {
        gxs_buffer_clear(&output->temporary);
    }
    free(from);
    free(to);
    return placed;
}

bool gxs_output_commit(gxs_output *output, gxs_error *error) {
    bool placed = put_in_place(output) || GXS_FAIL_LAST_ERROR(error, output->path, "write");
    gxs_output_discard(output);
    return placed;
}

void gxs_output_discard(gxs_output *output) {
    if (!output) {
        return;
    }
    if (output->handle != INVALID_HANDLE_VALUE) {
        if (output->temporary.size > 0) {
            mark_for_deletion(output->handle, true);
        }
        CloseHandle(output->handle);
    }
    gxs_buffer_free(&output->temporary);
    free(output);
}
