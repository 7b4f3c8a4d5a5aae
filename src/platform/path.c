/* Paths as text: their parts, and names that are harmless on any system. */
#include "base/utf8.h"
#include "gxscope/file.h"
#include "platform/platform.h"

#include <string.h>

static bool is_separator(char c) {
    return c != '\0' && strchr(GXS_PATH_SEPARATORS, c);
}

const char *gxs_path_name(const char *path) {
    const char *name = path + strlen(path);
    while (name > path && !is_separator(name[-1])) {
        name--;
    }
    return name;
}

const char *gxs_path_extension(const char *path) {
    const char *name = gxs_path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? dot : name + strlen(name);
}

bool gxs_path_same_stem(const char *path, const char *other_path) {
    const char *name = gxs_path_name(path);
    const char *other = gxs_path_name(other_path);
    size_t length = strcspn(name, ".");
    return strcspn(other, ".") == length && strncmp(name, other, length) == 0;
}

void gxs_path_folder(gxs_buffer *out, const char *path) {
    size_t length = (size_t)(gxs_path_name(path) - path);
    if (length == 0) {
        gxs_buffer_append(out, ".", 1);
    } else {
        gxs_buffer_append(out, path, length > 1 ? length - 1 : length); /* the root keeps its separator */
    }
}

void gxs_path_join(gxs_buffer *out, const char *folder, const char *name) {
    if (*folder && strcmp(folder, ".") != 0) {
        gxs_buffer_printf(out, "%s%s", folder, *gxs_path_name(folder) ? "/" : "");
    }
    gxs_buffer_append(out, name, strlen(name));
}

/* Windows takes these for devices, in either case and whatever the extension. '#' stands for a digit. */
static bool is_device(const char *name, size_t length) {
    static const char *const devices[] = {"con", "prn", "aux", "nul", "com#", "lpt#"};
    char stem[sizeof "com#"] = {0};
    for (size_t i = 0; i < length && name[i] != '.'; i++) {
        if (i + 1 == sizeof stem) {
            return false;
        }
        stem[i] = (char)(name[i] >= '0' && name[i] <= '9' ? '#' : name[i] | ('a' - 'A'));
    }
    for (size_t i = 0; i < GXS_COUNT(devices); i++) {
        if (strcmp(stem, devices[i]) == 0) {
            return true;
        }
    }
    return false;
}

/* How many bytes of a name to keep as they are; 0 if the first must be replaced. */
static size_t harmless_length(gxs_bytes rest, bool first) {
    uint8_t c = rest.data[0];
    bool at_edge = first || rest.size == 1;
    if (strchr("/\\:*?\"<>|#", c) || (at_edge && (c == '.' || c == ' ')) || (first && c == '-')) {
        return 0;
    }
    return gxs_utf8_printable_length(rest.data, rest.size);
}

void gxs_path_safe_name(gxs_buffer *out, const char *name, size_t length) {
    if (length == 0 || is_device(name, length)) {
        gxs_buffer_u8(out, '_');
    }
    length = length < GXS_MAX_SAFE_NAME ? length : GXS_MAX_SAFE_NAME;
    for (size_t at = 0; at < length;) {
        size_t kept = harmless_length((gxs_bytes){(const uint8_t *)name + at, length - at}, at == 0);
        gxs_buffer_append(out, kept ? name + at : "_", kept ? kept : 1);
        at += kept ? kept : 1;
    }
}
