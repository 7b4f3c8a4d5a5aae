/* Asking a parsed command line what its options say. */
#include "cli/cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

bool cli_blame(const cli_given_option *given, gxs_error *error) {
    gxs_error_prefix(error, "--%s", given->option->name);
    return false;
}

bool cli_is_named(const cli_given_option *given, const char *name) {
    return strcmp(given->option->name, name) == 0;
}

const cli_given_option *cli_next(const cli_arguments *arguments, const char *name, int *cursor) {
    while (*cursor < arguments->option_count) {
        const cli_given_option *given = &arguments->options[(*cursor)++];
        if (cli_is_named(given, name)) {
            return given;
        }
    }
    return NULL;
}

bool cli_flag(const cli_arguments *arguments, const char *name) {
    int cursor = 0;
    return cli_next(arguments, name, &cursor) != NULL;
}

const char *cli_value(const cli_arguments *arguments, const char *name) {
    const char *value = NULL;
    int cursor = 0;
    for (const cli_given_option *given; (given = cli_next(arguments, name, &cursor));) {
        value = given->value;
    }
    return value;
}

bool cli_integer(const cli_arguments *arguments, const char *name, int min, int max, int *value, gxs_error *error) {
    const char *text = cli_value(arguments, name);
    if (!text) {
        return true;
    }
    char *end;
    errno = 0;
    long number = strtol(text, &end, 10);
    if (end == text || *end || errno || number < min || number > max) {
        return GXS_FAIL(error, "--%s: '%s' is not a whole number from %d to %d", name, text, min, max);
    }
    *value = (int)number;
    return true;
}

bool cli_choice(const cli_arguments *arguments, const char *name, const char *const *choices, int *index,
                gxs_error *error) {
    const char *text = cli_value(arguments, name);
    if (!text) {
        return true;
    }
    for (int i = 0; choices[i]; i++) {
        if (strcmp(text, choices[i]) == 0) {
            *index = i;
            return true;
        }
    }
    gxs_buffer list = {0};
    for (int i = 0; choices[i]; i++) {
        gxs_buffer_printf(&list, "%s%s", i ? ", " : "", choices[i]);
    }
    gxs_error_set(error, "--%s: '%s' is not one of %s", name, text, gxs_buffer_text(&list));
    gxs_buffer_free(&list);
    return false;
}
