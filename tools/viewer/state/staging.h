/* A command line of `view`, with the stage that it opens. The viewer shows nothing that a command line cannot say. */
#ifndef VIEWER_STAGING_H
#define VIEWER_STAGING_H

#include "cli/words.h"
#include "options/stage.h"

/* All zeros is closed. */
typedef struct {
    cli_words words;
    cli_arguments arguments; /* they point into the words */
    cli_stage opened;
} viewer_staging;

/* Copies the words. Without operands there is no stage. After a failure it is closed. */
bool staging_open(viewer_staging *staging, const cli_words *words, gxs_error *error);
void staging_close(viewer_staging *staging);

/* Closes `staging`, and moves `successor` into it. */
void staging_replace(viewer_staging *staging, viewer_staging *successor);

/* Whether the frame at `time` can be sent: a file may open and still be damaged. */
bool staging_is_sound(const viewer_staging *staging, gxs_fx32 time, gxs_error *error);

#endif
