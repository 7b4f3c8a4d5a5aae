/* The folders and names of a ROM or a NARC. */
#include "base/utf8.h"
#include "container/archive.h"
#include "gxscope/container.h"

#include <stdlib.h>
#include <string.h>

enum { FOLDER_ENTRY_SIZE = 8, FIRST_FOLDER_ID = 0xF000, MAX_FOLDERS = 0x1000, IS_FOLDER = 0x80 };

typedef struct {
    gxs_reader *reader;
    gxs_archive *archive;
    size_t bytes_left; /* lists do not overlap, so all together are no longer than the table */
    bool entered[MAX_FOLDERS];
    char path[GXS_MAX_MEMBER_PATH + IS_FOLDER + 1];
} name_walk;

static const uint8_t *take(name_walk *walk, uint64_t at, size_t size, const char *what) {
    const gxs_archive *archive = walk->archive;
    if (at + size > archive->names_size) {
        gxs_reader_fail(walk->reader, archive->names_offset, "%s lies outside the name table", what);
    } else if (size > walk->bytes_left) {
        gxs_reader_fail(walk->reader, archive->names_offset + (size_t)at, "folders share a list of names");
    }
    if (walk->reader->failed) {
        return NULL;
    }
    walk->bytes_left -= size;
    return walk->reader->bytes.data + archive->names_offset + at;
}

static void name_file(name_walk *walk, size_t id, size_t path_length) {
    if (id < walk->archive->count && path_length <= GXS_MAX_MEMBER_PATH && !walk->archive->entries[id].path) {
        walk->archive->entries[id].path = gxs_arena_copy(&walk->archive->arena, walk->path, path_length);
    }
}

static void read_folder(name_walk *walk, size_t folder, size_t prefix_length);

static void enter_folder(name_walk *walk, uint64_t id_at, size_t path_length) {
    const uint8_t *id = take(walk, id_at, 2, "a folder's ID");
    if (!id) {
        return;
    }
    size_t folder = (size_t)gxs_load_u16(id) - FIRST_FOLDER_ID;
    if (folder >= MAX_FOLDERS || walk->entered[folder]) {
        gxs_reader_fail(walk->reader, walk->archive->names_offset + (size_t)id_at, "folder 0x%04x %s", gxs_load_u16(id),
                        folder >= MAX_FOLDERS ? "cannot exist" : "is listed twice, or inside itself");
    } else if (path_length < GXS_MAX_MEMBER_PATH) {
        walk->path[path_length] = '/';
        read_folder(walk, folder, path_length + 1);
    }
}

static void read_folder(name_walk *walk, size_t folder, size_t prefix_length) {
    walk->entered[folder] = true;
    const uint8_t *entry = take(walk, folder * FOLDER_ENTRY_SIZE, FOLDER_ENTRY_SIZE, "a folder");
    if (!entry || gxs_load_u32(entry) < FOLDER_ENTRY_SIZE) { /* a nameless archive points into the entry itself */
        return;
    }
    uint64_t at = gxs_load_u32(entry);
    size_t file = gxs_load_u16(entry + 4);
    for (const uint8_t *item; (item = take(walk, at, 1, "a list of names")) && *item != 0;) {
        size_t length = *item % IS_FOLDER;
        const uint8_t *name = take(walk, at + 1, length, "a name");
        if (!name) {
            return;
        }
        memcpy(walk->path + prefix_length, name, length);
        at += 1 + length;
        if (*item & IS_FOLDER) {
            enter_folder(walk, at, prefix_length + length);
            at += 2;
        } else {
            name_file(walk, file++, prefix_length + length);
        }
    }
}

/* A path cannot follow a '#' if it holds one, reads as a number, or would be shown escaped. */
static bool can_select(const char *path) {
    size_t size = strlen(path);
    size_t at = 0;
    for (size_t length = 1; length > 0 && at < size; at += length) {
        length = gxs_utf8_printable_length((const uint8_t *)path + at, size - at);
    }
    return at == size && strspn(path, "0123456789") < size && path[0] != '/' && !strchr(path, '#');
}

typedef struct {
    const char *path;
    size_t index;
} named_entry;

static int compare_named(const void *left, const void *right) {
    const named_entry *a = left;
    const named_entry *b = right;
    int order = strcmp(a->path, b->path);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

/* Of entries with one path, it selects only the first. */
static void mark_selecting_paths(gxs_archive *archive) {
    named_entry *named = gxs_arena_alloc(&archive->arena, archive->count, sizeof *named);
    if (!named) {
        return;
    }
    size_t count = 0;
    for (size_t i = 0; i < archive->count; i++) {
        if (archive->entries[i].path && can_select(archive->entries[i].path)) {
            named[count++] = (named_entry){archive->entries[i].path, i};
        }
    }
    qsort(named, count, sizeof *named, compare_named);
    for (size_t i = 0; i < count; i++) {
        archive->entries[named[i].index].path_selects = i == 0 || strcmp(named[i - 1].path, named[i].path) != 0;
    }
}

bool gxs_read_name_table(gxs_reader *reader, gxs_archive *archive) {
    if (archive->names_size <= FOLDER_ENTRY_SIZE) {
        return true;
    }
    name_walk walk = {.reader = reader, .archive = archive, .bytes_left = archive->names_size + MAX_FOLDERS};
    read_folder(&walk, 0, 0);
    mark_selecting_paths(archive);
    return !reader->failed;
}
