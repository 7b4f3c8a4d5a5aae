/* The options of every subcommand that draws, and the one call that turns arguments into a stage. */
#ifndef GXSCOPE_STAGE_OPTIONS_H
#define GXSCOPE_STAGE_OPTIONS_H

#include "options/content.h"
#include "options/engine.h"

#include "gxscope/stage.h"

extern const cli_option_group cli_camera_group, cli_scene_group;

/* For a command's `groups`, after its own. */
#define CLI_STAGE_GROUPS &cli_content_group, &cli_camera_group, &cli_scene_group, &cli_engine_group

/* All zeros is closed. */
typedef struct {
    gxs_assets *assets;
    gxs_stage *stage;
    gxs_hw *hw;      /* with the engine options */
    gxs_fx32 time;   /* --frame */
    gxs_notes notes; /* for the caller to add to, and to flush once it has succeeded: an error is to be one line */
} cli_stage;

/* Opens the operands. `framing` is 0 or GXS_FRAMING_ flags. Close it even after a failure. */
bool cli_open_stage(const cli_arguments *arguments, unsigned framing, cli_stage *opened, gxs_error *error);

/* The same for `count` of the operands, from number `first` on. */
bool cli_open_stage_of(const cli_arguments *arguments, int first, int count, unsigned framing, cli_stage *opened,
                       gxs_error *error);
void cli_close_stage(cli_stage *opened);

/* Lays the camera and scene options over a scene. */
bool cli_apply_scene_options(const cli_arguments *arguments, gxs_scene *scene, gxs_error *error);

/* `count` numbers separated by commas. It leaves them as they are when the option was not given. */
bool cli_fixed(const cli_arguments *arguments, const char *name, gxs_fx32 *values, int count, gxs_error *error);

#endif
