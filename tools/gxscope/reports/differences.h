/* What diff and test share: the options of a tolerance, and differences as JSON. */
#ifndef GXSCOPE_DIFFERENCES_H
#define GXSCOPE_DIFFERENCES_H

#include "cli/cli.h"

#include "gxscope/diff.h"

extern const cli_option_group cli_tolerance_group;

/* Leaves what was not given as it is. */
bool cli_tolerance(const cli_arguments *arguments, gxs_tolerance *tolerance, gxs_error *error);

/* Each adds its keys to `object`. */
void cli_json_add_difference(json_t *object, const gxs_difference *difference);
void cli_json_add_explanation(json_t *object, const gxs_explanation *explanation);

#endif
