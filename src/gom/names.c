/* The names that a GOM's parts get in G3D. */
#include "gom/convert.h"

#include <stdio.h>
#include <string.h>

static gxs_g3d_name with_suffix(const char *text, const char *suffix) {
    enum { CONTINUATION_MASK = 0xC0, CONTINUATION = 0x80 };
    size_t length = strlen(text);
    if (length > GXS_G3D_NAME_SIZE - strlen(suffix)) {
        length = GXS_G3D_NAME_SIZE - strlen(suffix);
        while (length > 0 && (text[length] & CONTINUATION_MASK) == CONTINUATION) {
            length--;
        }
    }
    char bytes[GXS_G3D_NAME_SIZE + 1];
    snprintf(bytes, sizeof bytes, "%.*s%s", (int)length, text, suffix);
    return gxs_g3d_make_name(bytes);
}

gxs_g3d_name gxs_gom_unique_name(const char *wanted, const char *fallback, const void *items, int count,
                                 size_t item_size) {
    const char *text = *wanted ? wanted : fallback;
    gxs_g3d_name name = with_suffix(text, "");
    for (int number = 2; gxs_g3d_find(items, count, item_size, &name) >= 0; number++) {
        char suffix[GXS_G3D_NAME_SIZE];
        snprintf(suffix, sizeof suffix, "~%d", number);
        name = with_suffix(text, suffix);
    }
    return name;
}
