/* Files that were not given, but that a given one names. */
#include "assets/loading.h"
#include "gxscope/file.h"

#include <string.h>

static const char *after_last(const char *text, const char *separators) {
    const char *start = text + strlen(text);
    while (start > text && !strchr(separators, start[-1])) {
        start--;
    }
    return start;
}

static bool find_given(const gxs_loading *loading, const char *file_name, gxs_source *found) {
    for (size_t i = 0; i < loading->source_count; i++) {
        const gxs_source *source = &loading->sources[i];
        if (!source->one_of_many && strcmp(after_last(source->name, "/\\#"), file_name) == 0) {
            *found = *source;
            return true;
        }
    }
    return false;
}

static bool keep_if_present(gxs_loading *loading, const char *name, gxs_source *found) {
    gxs_container_options options = {.recognize = gxs_recognize};
    gxs_path_kind kind = gxs_file_stat(name).kind; /* missing, if it is in an archive */
    gxs_member *member = kind == GXS_PATH_IS_SPECIAL ? NULL : gxs_member_open(name, &options, NULL);
    *found = (gxs_source){.format = {"data", "unknown data"}, .operand = loading->source->operand};
    bool kept = member && gxs_assets_keep(loading->assets, member, found);
    if (kept) {
        gxs_member_format(member, &found->format);
    }
    gxs_member_close(member);
    return kept;
}

static bool find_below(gxs_loading *loading, const char *path, gxs_source *found) {
    const char *own = loading->source->name;
    bool on_disk = gxs_file_stat(own).kind != GXS_PATH_IS_MISSING;
    const char *own_name = on_disk ? gxs_path_name(own) : after_last(own, "/#");
    gxs_buffer name = {0};
    gxs_buffer_append(&name, own, (size_t)(own_name - own));
    for (; *path; path++) {
        gxs_buffer_u8(&name, *path == '\\' ? '/' : (uint8_t)*path);
    }
    bool present = !name.failed && keep_if_present(loading, gxs_buffer_text(&name), found);
    gxs_buffer_free(&name);
    return present;
}

bool gxs_loading_find_beside(gxs_loading *loading, const char *reference, gxs_source *found) {
    const char *file_name = after_last(reference, "/\\:");
    bool leads_down =
        file_name > reference && !strchr("/\\", *reference) && !strchr(reference, ':') && !strstr(reference, "..");
    return (leads_down && find_below(loading, reference, found)) || find_given(loading, file_name, found) ||
           find_below(loading, file_name, found);
}
