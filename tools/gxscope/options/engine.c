#include "options/engine.h"

#include <stdlib.h>
#include <string.h>

#define PATH_VARIABLE "GXSCOPE_RENDER_PATH"

static const char *const accuracies[] = {[GXS_ACCURACY_CONSOLE] = "console", [GXS_ACCURACY_MELONDS] = "melonds", NULL};
static const char *const paths[] = {
    [GXS_PATH_FASTEST] = "fastest", [GXS_PATH_PORTABLE] = "portable", [GXS_PATH_PLAIN] = "plain", NULL};

const cli_option_group cli_engine_group = {
    "Engine",
    (const cli_option[]){
        {"accuracy", "console|melonds",
         "console (the default): the real hardware; melonds: melonDS's output, to the bit", 0},
        {"cut-late-lines", NULL, "show the lines that the estimate of rendering time cuts short", 0},
        {"render-path", "fastest|portable|plain",
         "which code draws; all draw the same ($" PATH_VARIABLE ", or fastest)", 0},
        {0},
    },
};

static bool path_from_environment(int *path, gxs_error *error) {
    const char *name = getenv(PATH_VARIABLE);
    if (!name || !*name) {
        return true;
    }
    for (*path = 0; paths[*path]; ++*path) {
        if (strcmp(paths[*path], name) == 0) {
            return true;
        }
    }
    return GXS_FAIL(error, PATH_VARIABLE ": '%s' is not fastest, portable or plain", name);
}

bool cli_engine_options(const cli_arguments *arguments, gxs_hw_options *options, gxs_error *error) {
    int accuracy = GXS_ACCURACY_CONSOLE;
    int path = GXS_PATH_FASTEST;
    if (!cli_choice(arguments, "accuracy", accuracies, &accuracy, error) ||
        !(cli_value(arguments, "render-path") ? cli_choice(arguments, "render-path", paths, &path, error)
                                              : path_from_environment(&path, error))) {
        return false;
    }
    *options = (gxs_hw_options){.accuracy = (gxs_accuracy)accuracy,
                                .path = (gxs_render_path)path,
                                .cut_late_lines = cli_flag(arguments, "cut-late-lines")};
    return true;
}

gxs_hw *cli_create_engine(const cli_arguments *arguments, gxs_error *error) {
    gxs_hw_options options;
    if (!cli_engine_options(arguments, &options, error)) {
        return NULL;
    }
    gxs_hw *hw = gxs_hw_create(&options);
    if (!hw) {
        gxs_error_set(error, "out of memory");
    }
    return hw;
}
