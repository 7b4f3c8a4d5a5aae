/* The man page, in roff. */
#include "cli/cli.h"
#include "cli/manual.h"

#include <stdio.h>

/* Keeps roff from reading `text` as requests, and from typesetting what has to be typed back. */
static void print_escaped(const char *text) {
    fputs("\\&", stdout);
    for (; *text; text++) {
        switch (*text) {
        case '\\':
            fputs("\\e", stdout);
            break;
        case '-':
            fputs("\\-", stdout);
            break;
        case '\'':
            fputs("\\(aq", stdout);
            break;
        case '\n':
            fputs("\n.br\n\\&", stdout);
            break;
        default:
            putchar(*text);
        }
    }
}

static void print_between(const char *before, const char *text, const char *after) {
    fputs(before, stdout);
    print_escaped(text);
    fputs(after, stdout);
}

static void print_options(const cli_option_group *group) {
    for (const cli_option *option = group->options; option->name; option++) {
        puts(".TP");
        if (option->letter) {
            printf("\\fB\\-%c\\fR, ", option->letter);
        }
        print_between("\\fB\\-\\-", option->name, "\\fR");
        if (option->value) {
            print_between(" \\fI", option->value, "\\fR");
        }
        print_between("\n", option->help, "\n");
    }
}

static bool takes(const cli_command *command, const cli_option_group *group) {
    for (const cli_option_group *const *own = command->groups; cli_is_group(command, own); own++) {
        if (*own == group) {
            return true;
        }
    }
    return false;
}

/* The next command, from `command` on, that takes the group; or the end of the list. */
static const cli_command *const *find_taker(const cli_command *const *command, const cli_option_group *group) {
    while (*command && !takes(*command, group)) {
        command++;
    }
    return command;
}

static bool is_shared(const cli_option_group *group) {
    return *find_taker(find_taker(cli_commands, group) + 1, group) != NULL;
}

static void print_command(const cli_command *command) {
    printf(".SS gxscope %s ", command->name);
    print_between("", command->usage, "\n");
    print_between("", command->description, "\n");
    for (const cli_option_group *const *group = command->groups; cli_is_group(command, group); group++) {
        if (!is_shared(*group)) {
            print_options(*group);
        }
    }
    const char *lead = ".PP\nIt also takes these shared options:\n";
    for (const cli_option_group *const *group = command->groups; cli_is_group(command, group); group++) {
        if (is_shared(*group)) {
            printf("%s.IP \\(bu 2\n", lead);
            print_between("", (*group)->title, "\n");
            lead = "";
        }
    }
    print_between(".PP\n.RS\n.EX\n", command->examples, "\n.EE\n.RE\n");
}

/* Prints those shared groups of which this command is the first taker. */
static void print_shared_groups(const cli_command *command) {
    for (const cli_option_group *const *group = command->groups; cli_is_group(command, group); group++) {
        if (is_shared(*group) && *find_taker(cli_commands, *group) == command) {
            print_between(".SS ", (*group)->title, "\n");
            print_options(*group);
        }
    }
}

void cli_print_man_page(void) {
    printf(".TH GXSCOPE 1 \"\" \"gxscope %s\"\n.nh\n.ad l\n", gxs_version());
    print_between(".SH NAME\ngxscope \\- ", cli_program.summary, "\n");
    print_between(".SH SYNOPSIS\n", cli_program.usage, "\n");
    print_between(".SH DESCRIPTION\n", cli_program.description, "\n");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        printf(".TP 10\n.B %s\n", (*command)->name);
        print_between("", (*command)->summary, "\n");
    }
    puts(".SH COMMANDS");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        print_command(*command);
    }
    puts(".SH SHARED OPTIONS");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        print_shared_groups(*command);
    }
    print_between(".SH EXIT STATUS\n", cli_exit_statuses, "\n");
    print_between(".SH EXAMPLES\n.EX\n", cli_program.examples, "\n.EE\n");
    puts(".SH FILES\n.TP\n.I PREFIX/share/gxscope/samples\nmodels, animations, scenes and traces to try\n"
         ".TP\n.I PREFIX/share/doc/gxscope\nthe manual");
}
