/* Parsing a command line against a subcommand's table of options. */
#include "cli/cli.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool spells(const char *word, size_t length, const cli_option *option) {
    if (word[1] != '-') {
        return length == 2 && word[1] == option->letter;
    }
    return length - 2 == strlen(option->name) && strncmp(word + 2, option->name, length - 2) == 0;
}

bool cli_group_has(const cli_option_group *group, const cli_option *option) {
    const cli_option *member = group->options;
    while (member->name && member != option) {
        member++;
    }
    return member->name;
}

static const cli_option *find_option(const cli_command *command, const char *word, size_t length) {
    for (int g = 0; g < CLI_MAX_GROUPS && command->groups[g]; g++) {
        for (const cli_option *option = command->groups[g]->options; option->name; option++) {
            if (spells(word, length, option)) {
                return option;
            }
        }
    }
    return NULL;
}

void cli_consider(cli_guess *guess, const char *name) {
    int likeness = gxs_name_likeness(guess->typed, name);
    if (likeness > guess->likeness) {
        guess->likeness = likeness;
        guess->meant = name;
    }
}

static bool fail_as_unknown(const cli_command *command, const char *word, size_t length, gxs_error *error) {
    char typed[64];
    size_t dashes = strspn(word, "-");
    snprintf(typed, sizeof typed, "%.*s", (int)(length - dashes), word + dashes);
    cli_guess guess = {.typed = typed};
    for (const cli_option_group *const *group = command->groups; cli_is_group(command, group); group++) {
        for (const cli_option *option = (*group)->options; option->name; option++) {
            cli_consider(&guess, option->name);
        }
    }
    if (guess.meant) {
        return GXS_FAIL(error, "%s has no option %.*s; did you mean --%s?", command->name, (int)length, word,
                        guess.meant);
    }
    return GXS_FAIL(error, "%s has no option %.*s; see 'gxscope %s --help'", command->name, (int)length, word,
                    command->name);
}

static bool is_option(const cli_command *command, const char *word) {
    return word[0] == '-' && word[1] && find_option(command, word, strcspn(word, "="));
}

/* Takes the option at words[*at], and moves past its value if that is the next word. */
static bool take_option(const cli_command *command, int count, char **words, int *at, cli_arguments *arguments,
                        gxs_error *error) {
    const char *word = words[*at];
    bool has_number = word[1] != '-' && word[1] && isdigit((unsigned char)word[2]); /* -j4 */
    size_t length = has_number ? 2 : strcspn(word, "=");
    const cli_option *option = find_option(command, word, length);
    if (!option) {
        return fail_as_unknown(command, word, length, error);
    }
    const char *value = word[length] ? word + length + !has_number : NULL;
    if (value && !option->value) {
        return GXS_FAIL(error, "--%s takes no value", option->name);
    }
    if (!value && option->value) {
        if (*at + 1 == count || is_option(command, words[*at + 1])) {
            return GXS_FAIL(error, "%s needs a value: %s", word, option->value);
        }
        value = words[++*at];
    }
    arguments->options[arguments->option_count++] = (cli_given_option){option, value, arguments->operand_count};
    return true;
}

static bool check_operand_count(const cli_command *command, int count, gxs_error *error) {
    bool too_few = count < command->min_operands;
    if (too_few || (command->max_operands && count > command->max_operands)) {
        return GXS_FAIL(error, "too %s arguments; usage: gxscope %s %s", too_few ? "few" : "many", command->name,
                        command->usage);
    }
    return true;
}

bool cli_parse(const cli_command *command, int count, char **words, cli_arguments *arguments, gxs_error *error) {
    *arguments = (cli_arguments){.operands = calloc((size_t)count + 1, sizeof *arguments->operands),
                                 .options = calloc((size_t)count + 1, sizeof *arguments->options)};
    if (!arguments->operands || !arguments->options) {
        return GXS_FAIL_MEMORY(error);
    }
    bool options_ended = false;
    for (int at = 0; at < count; at++) {
        const char *word = words[at];
        if (options_ended || word[0] != '-' || !word[1]) {
            arguments->operands[arguments->operand_count++] = word;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            arguments->help = true;
            return true;
        } else if (!take_option(command, count, words, &at, arguments, error)) {
            return false;
        }
    }
    return check_operand_count(command, arguments->operand_count, error);
}

void cli_free_arguments(cli_arguments *arguments) {
    free((void *)arguments->operands);
    free(arguments->options);
}
