/* Keeping the user's files from being written over. */
#ifndef GXSCOPE_INPUTS_H
#define GXSCOPE_INPUTS_H

#include "cli/cli.h"

#include "gxscope/assets.h"

/* Fails if `path` leads to that file. */
bool cli_spare_input(const char *input, const char *path, gxs_error *error);

/* Fails if `path` leads to one of the files that the assets came from, or to a raw texture or palette. */
bool cli_spare_inputs(const cli_arguments *arguments, const gxs_assets *assets, const char *path, gxs_error *error);

/* Fails if `path` leads to a container, or to a file of a known format other than `format_id`. That is what becomes
 * of the first file when the name after -o is forgotten. */
bool cli_spare_other_formats(const char *path, const char *format_id, gxs_error *error);

#endif
