#include "state/watch.h"

#include "gxscope/file.h"

#include <string.h>

typedef struct {
    gxs_buffer path;
    gxs_file_stamp stamp;
} watched_file;

/* NULL past the last. */
static watched_file *file_at(const viewer_watch *watch, size_t index) {
    return index < watch->files.size / sizeof(watched_file) ? (watched_file *)watch->files.data + index : NULL;
}

static bool is_watched(const viewer_watch *watch, const char *path) {
    const watched_file *file = NULL;
    for (size_t i = 0; (file = file_at(watch, i)); i++) {
        if (strcmp(gxs_buffer_text(&file->path), path) == 0) {
            return true;
        }
    }
    return false;
}

/* The longest start of `name`, cut at a '#', that is a file. */
static bool find_on_disk(const char *name, watched_file *file) {
    for (size_t length = strlen(name); length > 0; length--) {
        if (name[length] == '#' || !name[length]) {
            gxs_buffer_clear(&file->path);
            gxs_buffer_append(&file->path, name, length);
            file->stamp = gxs_file_stat(gxs_buffer_text(&file->path));
            if (file->stamp.kind == GXS_PATH_IS_FILE) {
                return true;
            }
        }
    }
    return false;
}

void watch_file(viewer_watch *watch, const char *name) {
    watched_file file = {0};
    if (find_on_disk(name, &file) && !is_watched(watch, gxs_buffer_text(&file.path))) {
        gxs_buffer_append(&watch->files, &file, sizeof file);
        if (!watch->files.failed) {
            return;
        }
    }
    gxs_buffer_free(&file.path);
}

void watch_staging(viewer_watch *watch, const viewer_staging *staging) {
    if (!staging->opened.stage) {
        return;
    }
    const char *path = NULL;
    for (size_t i = 0; (path = gxs_assets_path(staging->opened.assets, i)); i++) {
        watch_file(watch, path);
    }
    for (int i = 0; i < gxs_stage_placement_count(staging->opened.stage); i++) {
        watch_file(watch, gxs_stage_placement(staging->opened.stage, i)->name);
    }
    for (int i = 0; i < staging->arguments.option_count; i++) {
        const cli_given_option *given = &staging->arguments.options[i];
        if (cli_group_has(&cli_content_group, given->option) && given->value &&
            strcmp(given->option->value, "FILE") == 0) {
            watch_file(watch, given->value);
        }
    }
}

bool watch_poll(viewer_watch *watch) {
    bool changed = false;
    watched_file *file = NULL;
    for (size_t i = 0; (file = file_at(watch, i)); i++) {
        gxs_file_stamp stamp = gxs_file_stat(gxs_buffer_text(&file->path));
        changed |= !gxs_file_unchanged(&file->stamp, &stamp);
        file->stamp = stamp;
    }
    bool settled = watch->unsettled && !changed;
    watch->unsettled = changed;
    return settled;
}

void watch_clear(viewer_watch *watch) {
    watched_file *file = NULL;
    for (size_t i = 0; (file = file_at(watch, i)); i++) {
        gxs_buffer_free(&file->path);
    }
    gxs_buffer_free(&watch->files);
    *watch = (viewer_watch){0};
}
