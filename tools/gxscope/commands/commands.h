/* The subcommands, in the order of the help. Each is defined in the file of its name. */
#ifndef GXSCOPE_COMMANDS_H
#define GXSCOPE_COMMANDS_H

#include "cli/cli.h"

/* clang-format off */
#define CLI_COMMANDS(X) \
    X(render) \
    X(view) \
    X(info) \
    X(play) \
    X(trace) \
    X(disasm) \
    X(debug) \
    X(check) \
    X(diff) \
    X(test) \
    X(profile) \
    X(convert) \
    X(extract) \
    X(bench) \
    X(manual) \
    /* end of the list */
/* clang-format on */

#define CLI_DECLARE_COMMAND(name) extern const cli_command cli_##name##_command;
CLI_COMMANDS(CLI_DECLARE_COMMAND)

#endif
