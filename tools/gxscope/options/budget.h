/* --budget, which `check` and `profile` share, and other options that take lists. */
#ifndef GXSCOPE_BUDGET_OPTIONS_H
#define GXSCOPE_BUDGET_OPTIONS_H

#include "cli/cli.h"

#include "gxscope/budget.h"

extern const cli_option_group cli_budget_group;

/* The console's limits, with the changes that --budget asks for. */
bool cli_limits(const cli_arguments *arguments, gxs_amounts *limits, gxs_error *error);

typedef bool cli_item_taker(void *user, char *item, gxs_error *error);

/* Passes on each item between commas, of every use of an option. */
bool cli_take_items(const cli_arguments *arguments, const char *option, cli_item_taker *take, void *user,
                    gxs_error *error);

#endif
