/* Completion scripts for bash, zsh and fish. How help spells a value says what completes it. */
#include "cli/cli.h"
#include "cli/manual.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

typedef enum { VALUE_FREE, VALUE_PATH, VALUE_CHOICE } value_kind;

/* "none|back|front" is a choice of words, and "OUT.png" is a path. */
static value_kind kind_of(const char *spelling) {
    static const char *const path_words[] = {"FILE", "DIR", "OUT", "PREFIX", "SCRIPT", "PATH"};
    if (islower((unsigned char)*spelling) && strchr(spelling, '|')) {
        return VALUE_CHOICE;
    }
    for (size_t i = 0; i < GXS_COUNT(path_words); i++) {
        if (strstr(spelling, path_words[i])) {
            return VALUE_PATH;
        }
    }
    return VALUE_FREE;
}

static void print_choices(const char *before, const char *spelling, const char *after) {
    fputs(before, stdout);
    for (; *spelling; spelling++) {
        putchar(*spelling == '|' ? ' ' : *spelling);
    }
    fputs(after, stdout);
}

/* The first line of `text`, inside single quotes, with a backslash before each `special` character. */
static void print_quoted(const char *text, const char *special) {
    for (; *text && *text != '\n'; text++) {
        if (*text == '\'') {
            fputs("'\\''", stdout);
        } else {
            printf("%s%c", strchr(special, *text) ? "\\" : "", *text);
        }
    }
}

typedef void option_printer(const cli_command *command, const cli_option *option);

static void print_each_option(const cli_command *command, option_printer *print) {
    for (const cli_option_group *const *group = command->groups; cli_is_group(command, group); group++) {
        for (const cli_option *option = (*group)->options; option->name; option++) {
            print(command, option);
        }
    }
    print(command, &(cli_option){"help", NULL, "say what the command does and takes", 'h'});
}

/* ---- bash */

static void print_bash_name(const cli_command *command, const cli_option *option) {
    (void)command;
    printf(" --%s", option->name);
}

static void print_bash_value(const cli_command *command, const cli_option *option) {
    if (!option->value) {
        return;
    }
    printf("    '%s --%s'", command->name, option->name);
    if (option->letter) {
        printf(" | '%s -%c'", command->name, option->letter);
    }
    switch (kind_of(option->value)) {
    case VALUE_FREE:
        puts(") compopt +o default 2>/dev/null ;;");
        break;
    case VALUE_PATH:
        puts(") ;;");
        break;
    case VALUE_CHOICE:
        print_choices(") words='", option->value, "' ;;\n");
        break;
    }
}

void cli_print_bash_completion(void) {
    puts("_gxscope() {\n"
         "    local word=$2 before=$3 words=\n"
         "    [[ $word == = ]] && word=\n"
         "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n"
         "    case \"${COMP_WORDS[1]} $before\" in");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        print_each_option(*command, print_bash_value);
    }
    puts("    *) case \"${COMP_WORDS[1]} $word\" in");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        printf("        '%s -'*) words='", (*command)->name);
        print_each_option(*command, print_bash_name);
        puts("' ;;");
        if (kind_of((*command)->usage) == VALUE_CHOICE) {
            printf("        '%s '*) ", (*command)->name);
            print_choices("words='", (*command)->usage, "' ;;\n");
        }
    }
    printf("        esac ;;\n    esac\n    ((COMP_CWORD == 1)) && words='--help --version");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        printf(" %s", (*command)->name);
    }
    puts("'\n"
         "    COMPREPLY=($(compgen -W \"$words\" -- \"$word\"))\n"
         "}\n"
         "complete -o default -F _gxscope gxscope");
}

/* ---- zsh */

static void print_zsh_action(const char *spelling, value_kind kind) {
    if (kind == VALUE_CHOICE) {
        print_choices(":choice:(", spelling, ")");
        return;
    }
    putchar(':');
    print_quoted(spelling, ":\\");
    fputs(kind == VALUE_PATH ? ":_files" : ": ", stdout);
}

static void print_zsh_option(const cli_command *command, const cli_option *option) {
    (void)command;
    const char *takes_value = option->value ? "=" : "";
    if (option->letter) {
        printf("        '*'{-%c,--%s%s}'[", option->letter, option->name, takes_value);
    } else {
        printf("        '*--%s%s[", option->name, takes_value);
    }
    print_quoted(option->help, "[]:\\");
    putchar(']');
    if (option->value) {
        print_zsh_action(option->value, kind_of(option->value));
    }
    puts("' \\");
}

void cli_print_zsh_completion(void) {
    puts("#compdef gxscope\n"
         "if ((CURRENT == 2)); then\n"
         "    local -a subcommands=(");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        printf("        '%s:", (*command)->name);
        print_quoted((*command)->summary, "\\");
        puts("'");
    }
    puts("    )\n"
         "    _describe command subcommands\n"
         "    return\n"
         "fi\n"
         "shift words\n"
         "((CURRENT--))\n"
         "case $words[1] in");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        printf("%s)\n    _arguments \\\n", (*command)->name);
        print_each_option(*command, print_zsh_option);
        bool is_choice = kind_of((*command)->usage) == VALUE_CHOICE;
        fputs("        '*", stdout);
        print_zsh_action(is_choice ? (*command)->usage : "file", is_choice ? VALUE_CHOICE : VALUE_PATH);
        puts("' ;;");
    }
    puts("esac");
}

/* ---- fish */

static void print_fish_option(const cli_command *command, const cli_option *option) {
    printf("complete -c gxscope -n '__gxscope_in %s' -l %s", command->name, option->name);
    if (option->letter) {
        printf(" -s %c", option->letter);
    }
    if (option->value && kind_of(option->value) == VALUE_CHOICE) {
        print_choices(" -x -a '", option->value, "'");
    } else if (option->value) {
        fputs(kind_of(option->value) == VALUE_PATH ? " -r" : " -x", stdout);
    }
    fputs(" -d '", stdout);
    print_quoted(option->help, "\\");
    puts("'");
}

void cli_print_fish_completion(void) {
    puts("function __gxscope_in\n"
         "    set -l words (commandline -opc)\n"
         "    test \"$words[2]\" = \"$argv[1]\"\n"
         "end");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        printf("complete -c gxscope -n __gxscope_in -f -a %s -d '", (*command)->name);
        print_quoted((*command)->summary, "\\");
        puts("'");
        if (kind_of((*command)->usage) == VALUE_CHOICE) {
            printf("complete -c gxscope -n '__gxscope_in %s'", (*command)->name);
            print_choices(" -f -a '", (*command)->usage, "'\n");
        }
        print_each_option(*command, print_fish_option);
    }
}
