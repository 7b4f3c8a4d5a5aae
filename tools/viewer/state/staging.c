#include "state/staging.h"

#include "commands/commands.h"

#include <stdlib.h>

bool staging_open(viewer_staging *staging, const cli_words *words, gxs_error *error) {
    *staging = (viewer_staging){0};
    cli_add_words(&staging->words, words);
    char **list = cli_list_words(&staging->words);
    bool ok = (list || GXS_FAIL_MEMORY(error)) &&
              cli_parse(&cli_view_command, words->count, list, &staging->arguments, error) &&
              (!staging->arguments.operand_count || cli_open_stage(&staging->arguments, 0, &staging->opened, error));
    free((void *)list);
    if (!ok) {
        staging_close(staging);
    }
    return ok;
}

void staging_close(viewer_staging *staging) {
    cli_close_stage(&staging->opened);
    cli_free_arguments(&staging->arguments);
    cli_free_words(&staging->words);
    *staging = (viewer_staging){0};
}

void staging_replace(viewer_staging *staging, viewer_staging *successor) {
    staging_close(staging);
    *staging = *successor;
    *successor = (viewer_staging){0};
}

bool staging_is_sound(const viewer_staging *staging, gxs_fx32 time, gxs_error *error) {
    return gxs_stage_draw(staging->opened.stage, time, staging->opened.hw, NULL, NULL, error);
}
