/* Comes first in every file of this folder. The library's paths are UTF-8, and reach Windows as UTF-16. */
#ifndef GXS_PLATFORM_WIN32_H
#define GXS_PLATFORM_WIN32_H

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "gxscope/base.h"

/* For `return GXS_FAIL_LAST_ERROR(error, path, "write");` */
#define GXS_FAIL_LAST_ERROR(error, path, action) (gxs_win32_explain(error, path, action), false)
void gxs_win32_explain(gxs_error *error, const char *path, const char *action);

/* Text for the caller to free; or NULL, with the last error set. */
wchar_t *gxs_win32_widen(const char *text);
char *gxs_win32_narrow(const wchar_t *text);

/* The same for a path, which becomes absolute and free of the limit of 260 characters. */
wchar_t *gxs_win32_path(const char *path);

/* CreateFile for a path in UTF-8. Others may read, write, rename and remove the file meanwhile. */
HANDLE gxs_win32_open(const char *path, DWORD access, DWORD disposition, DWORD flags);

#endif
