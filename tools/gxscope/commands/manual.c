/* gxscope manual. The build runs it to make the files that it installs. */
#include "cli/manual.h"
#include "commands/commands.h"

#include <string.h>

static const struct {
    const char *name;
    void (*print)(void);
} forms[] = {
    {"man", cli_print_man_page},
    {"bash", cli_print_bash_completion},
    {"zsh", cli_print_zsh_completion},
    {"fish", cli_print_fish_completion},
};

#define FORM_NAMES "man|bash|zsh|fish"

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    for (size_t i = 0; i < GXS_COUNT(forms); i++) {
        if (strcmp(forms[i].name, arguments->operands[0]) == 0) {
            forms[i].print();
            return CLI_SUCCESS;
        }
    }
    gxs_error_set(error, "manual: '%s' is none of " FORM_NAMES, arguments->operands[0]);
    return CLI_ERROR;
}

const cli_command cli_manual_command = {
    .name = "manual",
    .usage = FORM_NAMES,
    .summary = "print the man page, or completion for a shell",
    .description = "Prints the man page, or the script that completes commands and options in that shell. "
                   "'meson install' installs all four.",
    .examples = "gxscope manual man | man -l -\n"
                "source <(gxscope manual bash)",
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
