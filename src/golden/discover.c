/* Finding cases without being told: each model under a folder, with the files of the same name beside it.
 *
 * A file is known by its content. One that is too damaged for that goes by its extension, so that it fails its case
 * and is not passed over. */
#include "base/ascii.h"
#include "golden/suite.h"
#include "gxscope/file.h"

#include <stdlib.h>
#include <string.h>

/* ---- What a file is for */

/* A case has at most one file in each role. */
typedef enum {
    SUBJECT,
    TEXTURES,
    JOINTS,
    VISIBILITY,
    COLORS,
    PATTERNS,
    TEXTURE_MOTION,
    GOM_MOTION,
    CELL_STREAM,
    CELL_MOTION,
    TEXTURE_LIST,
    PICTURE,
    SCENE,
    ROLE_COUNT,
} role;

enum {
    WITH_SCENE = 1 << SCENE,
    WITH_ANIMATIONS = 1 << JOINTS | 1 << VISIBILITY | 1 << COLORS | 1 << PATTERNS | 1 << TEXTURE_MOTION | WITH_SCENE,
    WITH_CELLS = 1 << CELL_STREAM | 1 << CELL_MOTION | 1 << TEXTURE_LIST | WITH_SCENE,
};

typedef struct {
    const char *id; /* of the format, and its usual extension */
    role role;
    bool is_text;   /* of a source and its binary side by side, a subject takes the one of its own sort */
    unsigned takes; /* the roles of a subject's companions */
} file_kind;

static const file_kind kinds[] = {
    {"nsbmd", SUBJECT, false, WITH_ANIMATIONS | 1 << TEXTURES},
    {"imd", SUBJECT, true, WITH_ANIMATIONS},
    {"gom", SUBJECT, false, WITH_SCENE | 1 << GOM_MOTION},
    {"gomt", SUBJECT, true, WITH_SCENE | 1 << GOM_MOTION},
    {"spj", SUBJECT, false, WITH_CELLS},
    {"spa", SUBJECT, true, WITH_CELLS},
    {"list", SUBJECT, false, WITH_SCENE | 1 << PICTURE},
    {"gxt", SUBJECT, true, 0},
    {"ndsfd", SUBJECT, false, 0},
    {"nsbtx", TEXTURES, false, 0},
    {"nsbca", JOINTS, false, 0},
    {"ica", JOINTS, true, 0},
    {"nsbva", VISIBILITY, false, 0},
    {"iva", VISIBILITY, true, 0},
    {"nsbma", COLORS, false, 0},
    {"ima", COLORS, true, 0},
    {"nsbtp", PATTERNS, false, 0},
    {"itp", PATTERNS, true, 0},
    {"nsbta", TEXTURE_MOTION, false, 0},
    {"ita", TEXTURE_MOTION, true, 0},
    {"mta", GOM_MOTION, false, 0},
    {"csj", CELL_STREAM, false, 0},
    {"csa", CELL_STREAM, true, 0},
    {"njm", CELL_MOTION, false, 0},
    {"nam", CELL_MOTION, true, 0},
    {"njt", TEXTURE_LIST, false, 0},
    {"nat", TEXTURE_LIST, true, 0},
    {"png", PICTURE, false, 0},
    {"isd", SCENE, true, 0},
};

/* A ROM, an archive, or a file that cannot be opened at all. */
static const file_kind container_kind = {"", SUBJECT, false, 0};

static const gxs_container_options every_format = {.recognize = gxs_recognize};

static const file_kind *kind_named(const char *id, size_t length) {
    for (const file_kind *kind = kinds; kind < kinds + GXS_COUNT(kinds); kind++) {
        if (gxs_is_word(id, length, kind->id)) {
            return kind;
        }
    }
    return NULL;
}

static const file_kind *kind_of_bytes(gxs_bytes bytes) {
    gxs_format format;
    return gxs_format_of(bytes, &format) ? kind_named(format.id, strlen(format.id)) : NULL;
}

/* ---- A folder's files */

typedef struct {
    const char *name;
    size_t stem_length;
    const file_kind *kind; /* NULL if it is of no use */
    bool has_more;         /* it may hold more than one model */
} entry;

/* "hero.nsbmd" and "hero.nsbtx.lz" have one stem. */
static entry entry_by_name(const char *name) {
    size_t end = strlen(name);
    for (int tries = 0; tries < 2; tries++) {
        size_t dot = end;
        while (dot > 0 && name[--dot] != '.') {
        }
        const file_kind *kind = dot ? kind_named(name + dot + 1, end - dot - 1) : NULL;
        bool is_packed = tries == 0 || strncmp(name + end, ".lz", strlen(".lz")) == 0;
        if (kind && is_packed && strcmp(kind->id, "list") != 0) {
            return (entry){name, dot, kind, false};
        }
        end = dot;
    }
    return (entry){name, (size_t)(gxs_path_extension(name) - name), NULL, false};
}

bool gxs_has_case_extension(const char *path) {
    return entry_by_name(gxs_path_name(path)).kind;
}

static int count_models(const gxs_member *member, gxs_g3d_file **file) {
    gxs_g3d_kind kind;
    bool has_models = gxs_g3d_identify(member->bytes, &kind) && kind == GXS_G3D_MODELS;
    *file = has_models ? gxs_g3d_read(member->name, member->bytes, NULL) : NULL;
    return *file ? (*file)->model_count : 0;
}

static entry examine(const char *path, const char *name) {
    entry e = entry_by_name(name);
    gxs_member *member = gxs_member_open(path, &every_format, NULL);
    if (!member) {
        e.kind = e.kind ? e.kind : &container_kind;
        return e;
    }
    const file_kind *by_content = member->container ? &container_kind : kind_of_bytes(member->bytes);
    e.kind = by_content ? by_content : e.kind;
    gxs_g3d_file *file = NULL;
    e.has_more = member->container || count_models(member, &file) > 1;
    gxs_g3d_free(file);
    gxs_member_close(member);
    return e;
}

static int compare_stems(const entry *a, const entry *b) {
    int order = memcmp(a->name, b->name, a->stem_length < b->stem_length ? a->stem_length : b->stem_length);
    return order ? order : (a->stem_length > b->stem_length) - (a->stem_length < b->stem_length);
}

static int by_stem(const void *left, const void *right) {
    const entry *a = left;
    const entry *b = right;
    int order = compare_stems(a, b);
    return order ? order : strcmp(a->name, b->name);
}

/* Files with one stem. */
typedef struct {
    const entry *first, *end;
} family;

static family family_at(const entry *first, const entry *end) {
    family f = {first, first};
    while (f.end < end && compare_stems(first, f.end) == 0) {
        f.end++;
    }
    return f;
}

static const entry *member_in_role(family f, role wanted, bool is_text) {
    const entry *found = NULL;
    for (const entry *e = f.first; e < f.end; e++) {
        if (e->kind->role == wanted && (!found || (e->kind->is_text == is_text && found->kind->is_text != is_text))) {
            found = e;
        }
    }
    return found;
}

/* ---- Cases */

typedef struct place {
    gxs_suite *suite;
    const gxs_case *defaults;
    const char *path; /* of the folder */
    const char *name; /* the same from the root on: "" or "chars/" */
    gxs_file_stamp stamp;
    int depth;
    const struct place *parent;
} place;

typedef struct {
    gxs_suite *suite;
    const gxs_case *whole; /* of the file itself */
} member_search;

static void add_model_case(gxs_suite *suite, gxs_case added, int number) {
    gxs_pick *pick = gxs_suite_keep_array(suite, 1, sizeof *pick);
    gxs_buffer text = {0};
    gxs_buffer_printf(&text, "%d", number);
    if (pick) {
        *pick = (gxs_pick){.name = gxs_suite_keep(suite, &text)};
        added.models = pick;
        added.model_count = 1;
    }
    gxs_buffer_clear(&text);
    gxs_buffer_printf(&text, "%s/model-%d", added.name, number);
    added.name = gxs_suite_keep(suite, &text);
    gxs_buffer_free(&text);
    gxs_suite_add(suite, &added);
}

/* A member's textures are wherever its container has them. */
static gxs_case case_of_member(const member_search *search, const gxs_member *member) {
    gxs_case added = *search->whole;
    const char **files = gxs_suite_keep_array(search->suite, 1, sizeof *files);
    gxs_buffer name = {0};
    gxs_buffer_printf(&name, "%s%s", added.name, member->name + strlen(gxs_member_root(member)->name));
    added.name = gxs_suite_keep(search->suite, &name);
    gxs_buffer_free(&name);
    if (files) {
        files[0] = gxs_suite_keep_text(search->suite, member->name);
        added.files = files;
        added.file_count = 1;
    }
    added.search = true;
    return added;
}

static gxs_walk_step add_member_cases(void *user, const gxs_member *member, gxs_error *error) {
    (void)error;
    const member_search *search = user;
    gxs_g3d_kind kind;
    if (!member->damage && !(gxs_g3d_identify(member->bytes, &kind) && kind == GXS_G3D_MODELS)) {
        return GXS_WALK_ON;
    }
    gxs_case added = member->parent ? case_of_member(search, member) : *search->whole;
    gxs_suite_add(search->suite, &added);
    gxs_g3d_file *file = NULL;
    int count = count_models(member, &file);
    for (int i = 1; i < count; i++) {
        add_model_case(search->suite, added, i);
    }
    gxs_g3d_free(file);
    return GXS_WALK_ON;
}

/* What cannot be walked to its end is a case as a whole too, and will fail with the cause. */
static void add_cases_within(gxs_suite *suite, const gxs_case *whole) {
    gxs_member *member = gxs_member_open(whole->files[0], &every_format, NULL);
    if (!member || !gxs_member_walk(member, add_member_cases, &(member_search){suite, whole}, NULL)) {
        gxs_suite_add(suite, whole);
    }
    gxs_member_close(member);
}

static void add_cases(const place *folder, family f, const entry *subject, bool has_shared_textures) {
    gxs_suite *suite = folder->suite;
    const char *paths[ROLE_COUNT] = {gxs_suite_keep_path(suite, folder->path, subject->name)};
    gxs_case added = *folder->defaults;
    added.file_count = 1;
    for (role r = TEXTURES; r < ROLE_COUNT; r++) {
        const entry *companion = subject->kind->takes >> r & 1 ? member_in_role(f, r, subject->kind->is_text) : NULL;
        if (companion) {
            paths[added.file_count++] = gxs_suite_keep_path(suite, folder->path, companion->name);
        }
    }
    const char **files = gxs_suite_keep_array(suite, added.file_count, sizeof *files);
    if (!files) {
        return;
    }
    added.files = memcpy(files, paths, added.file_count * sizeof *files);
    gxs_buffer name = {0};
    gxs_buffer_printf(&name, "%s%s", folder->name, subject->name);
    added.name = gxs_suite_keep(suite, &name);
    gxs_buffer_free(&name);

    /* A search among a thousand models' textures is slow, and could make up for a file that a converter lost. */
    added.search = subject->kind->takes == WITH_CELLS || (has_shared_textures && !member_in_role(f, TEXTURES, false));
    if (subject->has_more) {
        add_cases_within(suite, &added);
    } else {
        gxs_suite_add(suite, &added);
    }
}

static void add_folder_cases(const place *folder, entry *entries, size_t count) {
    qsort(entries, count, sizeof *entries, by_stem);
    const entry *end = entries + count;
    bool has_shared_textures = false;
    for (family f = family_at(entries, end); f.first < end; f = family_at(f.end, end)) {
        has_shared_textures |= member_in_role(f, TEXTURES, false) && !member_in_role(f, SUBJECT, false);
    }
    for (family f = family_at(entries, end); f.first < end; f = family_at(f.end, end)) {
        for (const entry *e = f.first; e < f.end; e++) {
            if (e->kind->role == SUBJECT) {
                add_cases(folder, f, e, has_shared_textures);
            }
        }
    }
}

/* ---- Folders */

static bool search_folder(const place *folder, gxs_error *error);

static bool search_subfolder(const place *parent, const char *path, const char *name, gxs_error *error) {
    place folder = {parent->suite, parent->defaults, path, NULL, gxs_file_stat(path), parent->depth + 1, parent};
    for (const place *above = parent; above; above = above->parent) {
        if (above->stamp.device == folder.stamp.device && above->stamp.serial == folder.stamp.serial) {
            return true; /* a link that leads back */
        }
    }
    if (folder.depth > GXS_MAX_FOLDER_DEPTH) {
        return GXS_FAIL(error, "%s: folders are nested more than %d deep", path, GXS_MAX_FOLDER_DEPTH);
    }
    gxs_buffer prefix = {0};
    gxs_buffer_printf(&prefix, "%s%s/", parent->name, name);
    folder.name = gxs_buffer_text(&prefix);
    bool ok = (!prefix.failed || GXS_FAIL_MEMORY(error)) && search_folder(&folder, error);
    gxs_buffer_free(&prefix);
    return ok;
}

static bool is_left_out(const place *folder, const char *name) {
    return name[0] == '.' || (!folder->parent && strcmp(name, GXS_GOLDEN_FOLDER) == 0);
}

/* Subfolders come before the folder's own files. */
static bool search_folder(const place *folder, gxs_error *error) {
    gxs_listing listing = {0};
    if (!gxs_folder_list(folder->path, &listing, error)) {
        return false;
    }
    entry *entries = calloc(listing.count + 1, sizeof *entries);
    size_t count = 0;
    gxs_buffer path = {0};
    bool ok = entries || GXS_FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < listing.count; i++) {
        const char *name = listing.names[i];
        gxs_buffer_clear(&path);
        gxs_path_join(&path, folder->path, name);
        gxs_path_kind kind = gxs_file_stat(gxs_buffer_text(&path)).kind;
        if (is_left_out(folder, name) || kind == GXS_PATH_IS_SPECIAL) {
            continue;
        }
        if (kind == GXS_PATH_IS_FOLDER) {
            ok = search_subfolder(folder, gxs_buffer_text(&path), name, error);
        } else {
            entries[count] = kind == GXS_PATH_IS_FILE ? examine(gxs_buffer_text(&path), name) : entry_by_name(name);
            count += entries[count].kind != NULL;
        }
    }
    if (ok) {
        add_folder_cases(folder, entries, count);
    }
    folder->suite->out_of_memory |= path.failed;
    gxs_buffer_free(&path);
    free(entries);
    gxs_listing_free(&listing);
    return ok;
}

bool gxs_discover_cases(gxs_suite *suite, const gxs_case *defaults, gxs_error *error) {
    return search_folder(&(place){suite, defaults, suite->root, "", gxs_file_stat(suite->root), 0, NULL}, error);
}
