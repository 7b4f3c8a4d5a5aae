/* The text of --help, from the subcommands' tables. */
#include "cli/cli.h"

#include <stdio.h>
#include <string.h>

enum { HELP_WIDTH = 100, HELP_COLUMN = 28 };

const cli_command cli_program = {
    .name = "gxscope",
    .usage = "gxscope COMMAND [FILE...] [OPTIONS]\n"
             "gxscope COMMAND --help\n"
             "gxscope --version",
    .summary = "draw, test and debug Nintendo DS models",
    .description = "gxscope draws Nintendo DS models as the console does, through a model of its 3D hardware.",
    .examples = "gxscope render model.nsbmd textures.nsbtx -o model.png\n"
                "gxscope info game.nds\n"
                "gxscope test models/ --update\n"
                "gxscope debug model.nsbmd",
};

const char cli_exit_statuses[] =
    "0 success; 1 a difference, a failed test or an error-level finding; 2 bad input or usage.";

/* Prints `text` from column `indent`, where the cursor already is, breaking lines between words. */
static void print_wrapped(const char *text, int indent) {
    int column = indent;
    while (*text) {
        int length = (int)strcspn(text, " \n");
        if (column > indent) {
            bool fits = column + 1 + length <= HELP_WIDTH;
            printf("%s%*s", fits ? " " : "\n", fits ? 0 : indent, "");
            column = fits ? column + 1 : indent;
        }
        column += printf("%.*s", length, text);
        text += length;
        if (*text == '\n') {
            printf("\n%*s", indent, "");
            column = indent;
        }
        text += *text != 0;
    }
    putchar('\n');
}

static void print_option(const cli_option *option) {
    int column = option->letter ? printf("  -%c, ", option->letter) : printf("  ");
    column += printf("--%s %s", option->name, option->value ? option->value : "");
    if (column >= HELP_COLUMN) {
        putchar('\n');
        column = 0;
    }
    printf("%*s", HELP_COLUMN - column, "");
    print_wrapped(option->help, HELP_COLUMN);
}

static void print_examples(const char *examples) {
    puts("\nExamples:");
    while (*examples) {
        int length = (int)strcspn(examples, "\n");
        printf("  %.*s\n", length, examples);
        examples += length + (examples[length] != 0);
    }
}

void cli_print_help(const cli_command *command) {
    printf("Usage: gxscope %s %s\n\n", command->name, command->usage);
    print_wrapped(command->description, 0);
    for (int g = 0; g < CLI_MAX_GROUPS && command->groups[g]; g++) {
        printf("\n%s:\n", command->groups[g]->title);
        for (const cli_option *option = command->groups[g]->options; option->name; option++) {
            print_option(option);
        }
    }
    print_examples(command->examples);
}

void cli_print_overview(void) {
    printf("%s\n\n", cli_program.description);
    print_wrapped(cli_program.usage, printf("Usage: "));
    puts("\nCommands:");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        printf("  %-10s%s\n", (*command)->name, (*command)->summary);
    }
    print_examples(cli_program.examples);
    printf("\nExit status: %s\n", cli_exit_statuses);
}
