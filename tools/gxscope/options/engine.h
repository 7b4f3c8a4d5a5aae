/* The options of every subcommand that runs the engine. */
#ifndef GXSCOPE_ENGINE_OPTIONS_H
#define GXSCOPE_ENGINE_OPTIONS_H

#include "cli/cli.h"

#include "gxscope/hw.h"

extern const cli_option_group cli_engine_group;

bool cli_engine_options(const cli_arguments *arguments, gxs_hw_options *options, gxs_error *error);

/* An engine with those options, or NULL. */
gxs_hw *cli_create_engine(const cli_arguments *arguments, gxs_error *error);

#endif
