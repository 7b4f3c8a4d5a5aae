/* Reading and mapping files. */
#include "platform/windows/win32.h"

#include "platform/platform.h"

bool gxs_input_open(const char *path, gxs_input *input, gxs_error *error) {
    HANDLE handle = gxs_win32_open(path, GENERIC_READ, OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL);
    if (handle == INVALID_HANDLE_VALUE) {
        return GXS_FAIL_LAST_ERROR(error, path, "read");
    }
    LARGE_INTEGER size;
    bool has_size = GetFileType(handle) == FILE_TYPE_DISK && GetFileSizeEx(handle, &size);
    *input = (gxs_input){.path = path, .handle = handle, .size = has_size ? (uint64_t)size.QuadPart : 0};
    return true;
}

bool gxs_input_read(const gxs_input *input, uint8_t *piece, size_t *size, gxs_error *error) {
    DWORD count = 0;
    bool read = ReadFile(input->handle, piece, (DWORD)*size, &count, NULL) || GetLastError() == ERROR_BROKEN_PIPE;
    *size = count;
    return read || GXS_FAIL_LAST_ERROR(error, input->path, "read");
}

void gxs_input_close(const gxs_input *input) {
    CloseHandle(input->handle);
}

void *gxs_mapping_open(const gxs_input *input) {
    HANDLE section = CreateFileMappingW(input->handle, NULL, PAGE_READONLY, 0, 0, NULL);
    if (!section) {
        return NULL;
    }
    void *mapping = MapViewOfFile(section, FILE_MAP_READ, 0, 0, (size_t)input->size);
    CloseHandle(section);
    return mapping;
}

void gxs_mapping_evict(void *mapping, size_t size) {
    VirtualUnlock(mapping, size); /* pages that are not locked leave the working set */
}

void gxs_mapping_close(void *mapping, size_t size) {
    (void)size;
    UnmapViewOfFile(mapping);
}
