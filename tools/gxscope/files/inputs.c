#include "files/inputs.h"

#include "gxscope/file.h"

#include <string.h>

bool cli_spare_input(const char *input, const char *path, gxs_error *error) {
    return !gxs_file_same(input, path) || GXS_FAIL(error, "%s: this is one of the inputs, and would be lost", path);
}

bool cli_spare_inputs(const cli_arguments *arguments, const gxs_assets *assets, const char *path, gxs_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && gxs_assets_path(assets, i); i++) {
        ok = cli_spare_input(gxs_assets_path(assets, i), path, error);
    }
    for (int i = 0; ok && i < arguments->option_count; i++) {
        const cli_given_option *given = &arguments->options[i];
        bool names_file = cli_is_named(given, "texture") || cli_is_named(given, "palette");
        ok = !names_file || cli_spare_input(given->value, path, error);
    }
    return ok;
}

bool cli_spare_other_formats(const char *path, const char *format_id, gxs_error *error) {
    gxs_container_options options = {.recognize = gxs_recognize};
    gxs_member *member = gxs_file_stat(path).kind == GXS_PATH_IS_FILE ? gxs_member_open(path, &options, NULL) : NULL;
    gxs_format format = {"", "archive"};
    bool is_known = member && (member->container != GXS_NOT_A_CONTAINER || gxs_member_format(member, &format));
    gxs_member_close(member);
    return !is_known || strcmp(format.id, format_id) == 0 ||
           GXS_FAIL(error, "%s: this file (%s) is no %s, and would be lost; choose another name for the output", path,
                    format.description, format_id);
}
