/* Where a run of pictures goes: to one PNG, to numbered PNGs, to an animated PNG or to a contact sheet. */
#ifndef GXSCOPE_REEL_H
#define GXSCOPE_REEL_H

#include "cli/cli.h"

#include "gxscope/image.h"

typedef enum { CLI_REEL_SINGLE, CLI_REEL_NUMBERED, CLI_REEL_APNG, CLI_REEL_SHEET } cli_reel_form;

/* Fill in the first group of fields, and leave the rest zero. */
typedef struct {
    cli_reel_form form;
    const char *path; /* for numbered files, a %d or %04d in it shows where the number goes */
    int count;
    int first_number;      /* of numbered files */
    int frames_per_second; /* of an animated PNG */
    int columns;           /* of a sheet, or 0 */

    int added;
    gxs_buffer last_path; /* the file that the last picture went to */
    gxs_apng *apng;
    gxs_image sheet;
} cli_reel;

/* Sets `path` to the file that picture number `index` goes to. */
bool cli_reel_path(const cli_reel *reel, int index, gxs_buffer *path, gxs_error *error);

/* The last of the `count` pictures completes the output. */
bool cli_reel_add(cli_reel *reel, const gxs_image *picture, gxs_error *error);

/* Discards an animation or a sheet that was not completed. */
void cli_reel_close(cli_reel *reel);

#endif
