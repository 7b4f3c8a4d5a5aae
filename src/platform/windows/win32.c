#include "platform/windows/win32.h"

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

void gxs_win32_explain(gxs_error *error, const char *path, const char *action) {
    DWORD code = GetLastError();
    wchar_t message[256];
    DWORD length =
        FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK, NULL,
                       code, 0, message, GXS_COUNT(message), NULL);
    while (length > 0 && wcschr(L". \r\n", message[length - 1])) {
        message[--length] = L'\0';
    }
    char *cause = length > 0 ? gxs_win32_narrow(message) : NULL;
    if (cause) {
        gxs_error_set(error, "%s: cannot %s: %s", path, action, cause);
    } else {
        gxs_error_set(error, "%s: cannot %s: Windows error %lu", path, action, code);
    }
    free(cause);
}

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    if (!memory) {
        SetLastError(ERROR_NOT_ENOUGH_MEMORY);
    }
    return memory;
}

wchar_t *gxs_win32_widen(const char *text) {
    int count = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, NULL, 0);
    wchar_t *wide = count > 0 ? allocate((size_t)count, sizeof *wide) : NULL;
    if (wide) {
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, count);
    }
    return wide;
}

char *gxs_win32_narrow(const wchar_t *text) {
    int count = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *narrow = count > 0 ? allocate((size_t)count, 1) : NULL;
    if (narrow) {
        WideCharToMultiByte(CP_UTF8, 0, text, -1, narrow, count, NULL, NULL);
    }
    return narrow;
}

/* Marks an absolute path as one to take as it is, in the room that it has after it. A device's is marked already. */
static void lift_length_limit(wchar_t *path) {
    bool on_network = path[0] == L'\\';
    if (on_network && (path[2] == L'?' || path[2] == L'.') && path[3] == L'\\') {
        return;
    }
    const wchar_t *mark = on_network ? L"\\\\?\\UNC" : L"\\\\?\\";
    const wchar_t *rest = on_network ? path + 1 : path;
    wmemmove(path + wcslen(mark), rest, wcslen(rest) + 1);
    wmemcpy(path, mark, wcslen(mark));
}

wchar_t *gxs_win32_path(const char *path) {
    wchar_t *given = gxs_win32_widen(path);
    DWORD count = given ? GetFullPathNameW(given, 0, NULL, NULL) : 0;
    wchar_t *full = count > 0 ? allocate(count + sizeof "\\\\?\\UNC", sizeof *full) : NULL;
    if (full) {
        GetFullPathNameW(given, count, full, NULL);
        lift_length_limit(full);
    }
    free(given);
    return full;
}

HANDLE gxs_win32_open(const char *path, DWORD access, DWORD disposition, DWORD flags) {
    wchar_t *wide = gxs_win32_path(path);
    if (!wide) {
        return INVALID_HANDLE_VALUE;
    }
    HANDLE handle = CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL, disposition,
                                flags, NULL);
    free(wide);
    return handle;
}
