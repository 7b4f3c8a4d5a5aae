/* The frame that every subcommand fits into: its options as a table, parsing, help, and reporting. */
#ifndef GXSCOPE_CLI_H
#define GXSCOPE_CLI_H

#include "gxscope/base.h"

#include <jansson.h>

typedef enum {
    CLI_SUCCESS,
    CLI_FINDING, /* a difference, a failed test or an error-level finding */
    CLI_ERROR,   /* bad input or usage; the gxs_error says which */
} cli_status;

typedef struct {
    const char *name;
    const char *value; /* how help spells the value; NULL for a flag. Shells complete FILE and one|two */
    const char *help;
    char letter; /* of the short form, or 0 */
} cli_option;

typedef struct {
    const char *title;
    const cli_option *options; /* ends with one that has no name */
} cli_option_group;

bool cli_group_has(const cli_option_group *group, const cli_option *option);

typedef struct cli_arguments cli_arguments;

enum { CLI_MAX_GROUPS = 6 };

typedef struct {
    const char *name;
    const char *usage;   /* what follows the name: "FILE... -o OUT.png" */
    const char *summary; /* one line, for the list of subcommands */
    const char *description;
    const char *examples; /* one to a line */
    int min_operands;
    int max_operands; /* 0 for no limit */
    const cli_option_group *groups[CLI_MAX_GROUPS];
    cli_status (*run)(const cli_arguments *arguments, gxs_error *error);
} cli_command;

/* Every subcommand in the order of the help, ending with NULL. */
extern const cli_command *const cli_commands[];

/* What the help and the man page say of the program as a whole. */
extern const cli_command cli_program;
extern const char cli_exit_statuses[];

/* For walking `command->groups`. */
static inline bool cli_is_group(const cli_command *command, const cli_option_group *const *group) {
    return group < command->groups + CLI_MAX_GROUPS && *group;
}

/* ---- Arguments. Options are asked for by their long names. */

typedef struct {
    const cli_option *option;
    const char *value;
    int operands_before; /* for options that apply to the file before them */
} cli_given_option;

struct cli_arguments {
    const char **operands;
    int operand_count;
    cli_given_option *options;
    int option_count;
    bool help;
};

bool cli_parse(const cli_command *command, int count, char **words, cli_arguments *arguments, gxs_error *error);
void cli_free_arguments(cli_arguments *arguments);

bool cli_flag(const cli_arguments *arguments, const char *name);

bool cli_is_named(const cli_given_option *given, const char *name);

/* Puts "--NAME: " before the error, and returns false. */
bool cli_blame(const cli_given_option *given, gxs_error *error);

/* The last value given, or NULL. */
const char *cli_value(const cli_arguments *arguments, const char *name);

/* Each use of an option in turn, then NULL. `*cursor` starts at 0. */
const cli_given_option *cli_next(const cli_arguments *arguments, const char *name, int *cursor);

/* These leave the result as it is when the option was not given. `choices` ends with NULL. */
bool cli_integer(const cli_arguments *arguments, const char *name, int min, int max, int *value, gxs_error *error);
bool cli_choice(const cli_arguments *arguments, const char *name, const char *const *choices, int *index,
                gxs_error *error);

/* What was meant by a word that is unknown. Set `typed`, and consider each name that it might be. */
typedef struct {
    const char *typed;
    const char *meant; /* NULL if no name was near */
    int likeness;
} cli_guess;

void cli_consider(cli_guess *guess, const char *name);

/* ---- Output */

void cli_print_overview(void);
void cli_print_help(const cli_command *command);

/* Prints the notes on standard error, and empties the list. */
void cli_flush_notes(gxs_notes *notes);

/* Fails once standard output has, as after a closed pipe. A long report asks now and then, to stop early. */
bool cli_check_output(gxs_error *error);

/* ---- JSON */

enum { CLI_JSON_DIGITS = 15 }; /* a fixed-point value below 1000 is exact, and 0.1 is still 0.1 */

/* A string from a file or the command line, escaped as in messages, so that it is valid whatever its bytes. */
json_t *cli_json_text(const char *text);

/* CLI_OBJECT({"alpha", json_integer(31)}, ...) is a new object that takes over the values. */
typedef struct {
    const char *key;
    json_t *value;
} cli_field;

json_t *cli_json_object(const cli_field *fields);
#define CLI_OBJECT(...) cli_json_object((const cli_field[]){__VA_ARGS__, {0}})

/* Takes over `item`, for the array under `key`, which is made if need be. */
void cli_json_append(json_t *object, const char *key, json_t *item);

/* Prints `document` on standard output and releases it. NULL stands for a document that memory did not hold. */
bool cli_print_json(json_t *document, gxs_error *error);

#endif
