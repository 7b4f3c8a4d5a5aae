/* Shift_JIS, through the system's code page 932. */
#include "platform/windows/win32.h"

#include "base/utf8.h"
#include "platform/platform.h"

enum { SHIFT_JIS = 932, MAX_UTF8_SIZE = 4 };

/* One character of `size` bytes from one code page to the other. False if either lacks it. */
static bool convert(UINT from, const uint8_t *bytes, size_t size, UINT to, gxs_buffer *out) {
    wchar_t wide;
    if (MultiByteToWideChar(from, MB_ERR_INVALID_CHARS, (const char *)bytes, (int)size, &wide, 1) != 1) {
        return false;
    }
    char converted[MAX_UTF8_SIZE];
    BOOL replaced = FALSE;
    int count = to == CP_UTF8 ? WideCharToMultiByte(to, 0, &wide, 1, converted, sizeof converted, NULL, NULL)
                              : WideCharToMultiByte(to, WC_NO_BEST_FIT_CHARS, &wide, 1, converted, sizeof converted,
                                                    NULL, &replaced);
    if (count == 0 || replaced) {
        return false;
    }
    gxs_buffer_append(out, converted, (size_t)count);
    return true;
}

/* Windows gives these five stray bytes a meaning, which iconv does not. */
static bool is_stray(uint8_t byte) {
    return byte == 0x80 || byte == 0xA0 || byte >= 0xFD;
}

bool gxs_cp932_to_utf8(gxs_bytes bytes, gxs_buffer *text) {
    if (!IsValidCodePage(SHIFT_JIS)) {
        return false;
    }
    for (size_t at = 0; at < bytes.size;) {
        const uint8_t *next = bytes.data + at;
        size_t size = IsDBCSLeadByteEx(SHIFT_JIS, *next) ? 2 : 1;
        if (is_stray(*next) || size > bytes.size - at || !convert(SHIFT_JIS, next, size, CP_UTF8, text)) {
            gxs_buffer_append(text, "\xEF\xBF\xBD", 3);
            size = 1;
        }
        at += size;
    }
    return true;
}

bool gxs_utf8_to_cp932(gxs_bytes text, gxs_buffer *bytes) {
    for (size_t at = 0; at < text.size;) {
        size_t size = gxs_utf8_valid_length(text.data + at, text.size - at);
        if (size == 0 || !convert(CP_UTF8, text.data + at, size, SHIFT_JIS, bytes)) {
            return false;
        }
        at += size;
    }
    return !bytes->failed;
}
