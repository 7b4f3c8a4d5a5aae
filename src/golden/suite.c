/* A suite's life cycle, the names of its cases, and the folders of their goldens. */
#include "golden/suite.h"

#include "gxscope/file.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

/* ---- Memory */

const char *gxs_suite_keep_text(gxs_suite *suite, const char *text) {
    const char *copy = gxs_arena_copy(&suite->arena, text, strlen(text));
    suite->out_of_memory |= !copy;
    return copy ? copy : "";
}

const char *gxs_suite_keep(gxs_suite *suite, const gxs_buffer *text) {
    suite->out_of_memory |= text->failed;
    return gxs_suite_keep_text(suite, gxs_buffer_text(text));
}

const char *gxs_suite_keep_path(gxs_suite *suite, const char *folder, const char *name) {
    gxs_buffer path = {0};
    gxs_path_join(&path, folder, name);
    const char *kept = gxs_suite_keep(suite, &path);
    gxs_buffer_free(&path);
    return kept;
}

void *gxs_suite_keep_array(gxs_suite *suite, size_t count, size_t item_size) {
    void *items = gxs_arena_alloc(&suite->arena, count, item_size);
    suite->out_of_memory |= !items;
    return items;
}

void gxs_suite_add(gxs_suite *suite, const gxs_case *added) {
    gxs_buffer_append(&suite->cases, added, sizeof *added);
    suite->out_of_memory |= suite->cases.failed;
}

gxs_case *gxs_suite_cases(gxs_suite *suite, size_t *count) {
    *count = suite->cases.size / sizeof(gxs_case);
    return (void *)suite->cases.data;
}

/* ---- Names */

/* Whether the name may end here, and still be the one meant. */
static bool is_boundary(const char *name, const char *rest) {
    return !*rest || *rest == '/' || *rest == '#' || (rest > name && rest[-1] == '/') ||
           rest == gxs_path_extension(name);
}

bool gxs_case_matches(const char *pattern, const char *name) {
    const char *rest = name;
    const char *after_star = NULL;
    const char *retry = NULL;
    while (*pattern || !is_boundary(name, rest)) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = rest;
        } else if (*pattern && *pattern == *rest) {
            pattern++;
            rest++;
        } else if (after_star && *retry) {
            pattern = after_star;
            rest = ++retry;
        } else {
            return false;
        }
    }
    return true;
}

/* Each part of the name becomes a folder. One that must be changed to be safe gets a checksum, to keep it apart. */
static const char *golden_folder(gxs_suite *suite, const char *name) {
    gxs_buffer path = {0};
    gxs_path_join(&path, suite->root, GXS_GOLDEN_FOLDER);
    do {
        size_t length = strcspn(name, "/");
        gxs_buffer_u8(&path, '/');
        size_t start = path.size;
        gxs_path_safe_name(&path, name, length);
        if (path.size - start != length || memcmp(path.data + start, name, length) != 0) {
            gxs_buffer_printf(&path, "-%08x", (unsigned)libdeflate_crc32(0, name, length));
        }
        name += length;
    } while (*name++);
    const char *folder = gxs_suite_keep(suite, &path);
    gxs_buffer_free(&path);
    return folder;
}

static int by_text(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool assign_folders(gxs_suite *suite, const char *path, gxs_error *error) {
    gxs_case *cases = gxs_suite_cases(suite, &suite->folder_count);
    suite->folders = gxs_suite_keep_array(suite, suite->folder_count, sizeof *suite->folders);
    for (size_t i = 0; suite->folders && i < suite->folder_count; i++) {
        suite->folders[i] = cases[i].folder = golden_folder(suite, cases[i].name);
    }
    if (suite->out_of_memory) {
        return GXS_FAIL_MEMORY(error);
    }
    qsort(suite->folders, suite->folder_count, sizeof *suite->folders, by_text);
    for (size_t i = 1; i < suite->folder_count; i++) {
        if (strcmp(suite->folders[i - 1], suite->folders[i]) == 0) {
            return GXS_FAIL(error, "%s: two cases would share the goldens in %s", path, suite->folders[i]);
        }
    }
    return suite->folder_count || GXS_FAIL(error, "%s: there is no model to test", path);
}

/* ---- Life cycle */

static bool gather_cases(gxs_suite *suite, const char *path, gxs_error *error) {
    gxs_path_kind kind = gxs_file_stat(path).kind;
    if (kind == GXS_PATH_IS_MISSING) {
        return GXS_FAIL(error, "%s: there is no such folder or suite file", path);
    }
    if (kind == GXS_PATH_IS_FOLDER) {
        suite->root = gxs_suite_keep_text(suite, path);
        const char *file = gxs_suite_keep_path(suite, path, GXS_SUITE_FILE);
        return gxs_file_stat(file).kind == GXS_PATH_IS_MISSING ? gxs_discover_cases(suite, &(gxs_case){0}, error)
                                                               : gxs_read_suite_file(suite, file, error);
    }
    if (gxs_has_case_extension(path)) {
        return GXS_FAIL(error, "%s: not a folder or a suite file; to test one model, name its folder and then it",
                        path);
    }
    gxs_buffer folder = {0};
    gxs_path_folder(&folder, path);
    suite->root = gxs_suite_keep(suite, &folder);
    gxs_buffer_free(&folder);
    return gxs_read_suite_file(suite, path, error);
}

gxs_suite *gxs_suite_open(const char *path, gxs_error *error) {
    gxs_suite *suite = calloc(1, sizeof *suite);
    if (!(suite || GXS_FAIL_MEMORY(error)) || !gather_cases(suite, path, error) ||
        !assign_folders(suite, path, error)) {
        gxs_suite_free(suite);
        return NULL;
    }
    return suite;
}

void gxs_suite_free(gxs_suite *suite) {
    if (suite) {
        json_decref(suite->index);
        gxs_buffer_free(&suite->cases);
        gxs_arena_free(&suite->arena);
        free(suite);
    }
}

/* ---- Goldens without a case */

bool gxs_is_golden_name(const char *name) {
    return name[0] != '.' && strcmp(gxs_path_extension(name), ".png") == 0;
}

typedef struct {
    const gxs_suite *suite;
    gxs_path_visitor *visit;
    void *user;
} stray_search;

static bool visit_folder(const stray_search *search, const char *folder, int depth, gxs_error *error) {
    const gxs_suite *suite = search->suite;
    bool has_case = bsearch(&folder, suite->folders, suite->folder_count, sizeof folder, by_text);
    gxs_listing listing = {0};
    gxs_buffer path = {0};
    bool ok = gxs_folder_list(folder, &listing, error);
    for (size_t i = 0; ok && i < listing.count; i++) {
        bool is_png = gxs_is_golden_name(listing.names[i]);
        if (has_case && is_png) {
            continue;
        }
        gxs_buffer_clear(&path);
        gxs_path_join(&path, folder, listing.names[i]);
        gxs_file_stamp stamp = gxs_file_stat(gxs_buffer_text(&path));
        if (stamp.kind == GXS_PATH_IS_FOLDER && !stamp.is_link && depth < GXS_MAX_FOLDER_DEPTH) {
            ok = visit_folder(search, gxs_buffer_text(&path), depth + 1, error);
        } else if (stamp.kind == GXS_PATH_IS_FILE && is_png) {
            ok = search->visit(search->user, gxs_buffer_text(&path), error);
        }
    }
    gxs_buffer_free(&path);
    gxs_listing_free(&listing);
    return ok;
}

bool gxs_suite_visit_strays(const gxs_suite *suite, gxs_path_visitor *visit, void *user, gxs_error *error) {
    gxs_buffer top = {0};
    gxs_path_join(&top, suite->root, GXS_GOLDEN_FOLDER);
    bool ok = gxs_file_stat(gxs_buffer_text(&top)).kind != GXS_PATH_IS_FOLDER ||
              visit_folder(&(stray_search){suite, visit, user}, gxs_buffer_text(&top), 0, error);
    gxs_buffer_free(&top);
    return ok;
}
