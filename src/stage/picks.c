/* Matching the names that were asked for, and saying what there is when none matches. */
#include "stage/stage.h"

#include "gxscope/file.h"

#include <stdio.h>
#include <string.h>

enum { MAX_LISTED_NAMES = 12 };

static bool names_file(const char *wanted, const char *file) {
    const char *member = strrchr(file, '#');
    const char *name = gxs_path_name(file);
    size_t stem = (size_t)(gxs_path_extension(name) - name);
    return strcmp(wanted, file) == 0 || strcmp(wanted, name) == 0 || (member && strcmp(wanted, member) == 0) ||
           (!member && strlen(wanted) == stem && strncmp(wanted, name, stem) == 0);
}

bool gxs_pick_matches(const gxs_pick *pick, gxs_match_way way, const char *name, const gxs_asset *asset, int number) {
    if (way == GXS_BY_NAME) { /* a stored name is cut to 16 bytes, and the one asked for need not be */
        size_t length = strlen(name);
        return strncmp(pick->name, name, length == GXS_G3D_NAME_SIZE ? length : length + 1) == 0;
    }
    if (way == GXS_BY_FILE) {
        return names_file(pick->name, asset->source->name);
    }
    char digits[16];
    snprintf(digits, sizeof digits, "%d", number);
    return strcmp(pick->name, digits) == 0;
}

void gxs_list_name(gxs_buffer *list, const char *name, int number) {
    if (number < MAX_LISTED_NAMES) {
        gxs_buffer_printf(list, "%s\"%s\"", number ? ", " : "", name);
    } else if (number == MAX_LISTED_NAMES) {
        gxs_buffer_printf(list, " and more");
    }
}
