/* gxscope view. The window is a program of its own, so that no other subcommand waits for SDL's libraries to load.
 * That program reads its command line with the table below. */
#include "cli/words.h"
#include "commands/commands.h"
#include "options/stage.h"

#include "gxscope/program.h"

#include <stdlib.h>

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    if (!GXSCOPE_HAS_VIEWER) {
        gxs_error_set(error, "this gxscope was built without its window, which needs SDL2, SDL2_ttf and fontconfig; "
                             "'gxscope render' draws to a PNG");
        return CLI_ERROR;
    }
    cli_words words = {0};
    cli_add_word(&words, "gxscope-view");
    cli_add_arguments(&words, arguments, 0, NULL);
    char **list = cli_list_words(&words);
    if (list) {
        gxs_program_hand_over(list, error);
    } else {
        gxs_error_set(error, "out of memory");
    }
    free((void *)list);
    cli_free_words(&words);
    return CLI_ERROR;
}

static const cli_option_group window_group = {
    "Window",
    (const cli_option[]){
        {"against", "FILE", "what to flip against: a golden PNG, or a file to draw in the model's place", 0},
        {"stats", NULL, "on closing, print how many times the window was painted and how long that took", 0},
        {0},
    },
};

const cli_command cli_view_command = {
    .name = "view",
    .usage = "[FILE...]",
    .summary = "show models in a window that follows their files",
    .description = "Opens a window on what render would draw, and reloads when a file changes. Drag to orbit, drop "
                   "files to open them, and press ? for all the keys. Animations play at once unless --frame is given.",
    .examples = "gxscope view hero.imd walk.ica\n"
                "gxscope view game.nds\n"
                "gxscope view new/ship.nsbmd --against old/ship.nsbmd",
    .groups = {&window_group, CLI_STAGE_GROUPS},
    .run = run,
};
