#include "files/output_tree.h"

#include "gxscope/file.h"

#include <ctype.h>

typedef struct {
    gxs_buffer path, key;
} candidate;

/* FOLDER/STEM.EXTENSION, or from `number` 2 on, FOLDER/STEM~NUMBER.EXTENSION. */
static bool spell(candidate *out, const gxs_buffer *folder, gxs_bytes stem, json_int_t number, const char *extension) {
    gxs_buffer_clear(&out->path);
    gxs_buffer_clear(&out->key);
    gxs_path_join(&out->path, gxs_buffer_text(folder), "");
    gxs_path_safe_name(&out->path, (const char *)stem.data, stem.size);
    if (number > 1) {
        gxs_buffer_printf(&out->path, "~%lld", number);
    }
    if (extension) {
        gxs_buffer_printf(&out->path, ".%s", extension);
    }
    for (size_t i = 0; i < out->path.size; i++) {
        gxs_buffer_u8(&out->key, (uint32_t)tolower(out->path.data[i]));
    }
    return !folder->failed && !out->path.failed && !out->key.failed;
}

/* A link that is there already could lead out of the folder, so its name counts as taken. */
static bool is_free(const cli_output_tree *tree, const candidate *name, bool for_folder) {
    const char *path = gxs_buffer_text(&name->path);
    const json_t *owner = json_object_get(tree->taken, gxs_buffer_text(&name->key));
    gxs_file_stamp found = gxs_file_stat(path);
    gxs_path_kind wanted = for_folder ? GXS_PATH_IS_FOLDER : GXS_PATH_IS_FILE;
    if (found.is_link || (found.kind != GXS_PATH_IS_MISSING && found.kind != wanted)) {
        return false;
    }
    return for_folder ? !json_is_integer(owner) : !owner && !gxs_file_same(path, tree->input);
}

/* A folder has no extension. */
static bool claim(cli_output_tree *tree, gxs_buffer *path, gxs_bytes stem, const char *extension, gxs_error *error) {
    candidate name = {0};
    json_int_t number = 1;
    bool spelled = spell(&name, path, stem, number, extension);
    json_t *counter = json_object_get(tree->taken, gxs_buffer_text(&name.key));
    if (extension && json_is_integer(counter)) {
        number = json_integer_value(counter); /* so that many of one name take linear time */
    }
    while (spelled && !is_free(tree, &name, !extension)) {
        spelled = spell(&name, path, stem, ++number, extension);
    }
    if (extension) {
        json_integer_set(counter, number);
    }
    bool claimed = spelled && json_object_set_new_nocheck(tree->taken, gxs_buffer_text(&name.key),
                                                          extension ? json_integer(1) : json_null()) == 0;
    gxs_buffer_free(&name.key);
    gxs_buffer_free(path);
    *path = name.path;
    return claimed || GXS_FAIL_MEMORY(error);
}

bool cli_tree_enter(cli_output_tree *tree, gxs_buffer *path, gxs_bytes name, gxs_error *error) {
    return claim(tree, path, name, NULL, error);
}

bool cli_tree_name_file(cli_output_tree *tree, gxs_buffer *path, gxs_bytes stem, const char *extension,
                        gxs_error *error) {
    return claim(tree, path, stem, extension, error);
}
