/* Finds the subcommand, runs it, and turns its result into the exit status. */
#include "cli/progress.h"
#include "commands/commands.h"

#include "gxscope/file.h"
#include "gxscope/system.h"

#include <stdio.h>
#include <string.h>

static const cli_command *find_command(const char *name) {
    const cli_command *const *command = cli_commands;
    while (*command && strcmp((*command)->name, name) != 0) {
        command++;
    }
    return *command;
}

static cli_status fail_as_unknown(const char *word, gxs_error *error) {
    cli_guess guess = {.typed = word};
    for (const cli_command *const *command = cli_commands; *command; command++) {
        cli_consider(&guess, (*command)->name);
    }
    if (gxs_file_stat(word).kind == GXS_PATH_IS_FILE) {
        gxs_error_set(error, "'%s' is a file, and needs a command before it, such as info, render or view", word);
    } else if (guess.meant) {
        gxs_error_set(error, "'%s' is not a command; did you mean %s?", word, guess.meant);
    } else {
        gxs_error_set(error, "'%s' is not a command; see 'gxscope --help'", word);
    }
    return CLI_ERROR;
}

static cli_status run_command(const cli_command *command, int count, char **words, gxs_error *error) {
    cli_arguments arguments;
    cli_status status = cli_parse(command, count, words, &arguments, error) ? CLI_SUCCESS : CLI_ERROR;
    if (arguments.help) {
        cli_print_help(command);
    } else if (status == CLI_SUCCESS) {
        status = command->run(&arguments, error);
    }
    cli_free_arguments(&arguments);
    return status;
}

static cli_status dispatch(int count, char **words, gxs_error *error) {
    if (count == 0) {
        gxs_error_set(error, "no command given; see 'gxscope --help'");
        return CLI_ERROR;
    }
    if (strcmp(words[0], "--version") == 0) {
        printf("gxscope %s\n", gxs_version());
        return CLI_SUCCESS;
    }
    if (strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0 || strcmp(words[0], "help") == 0) {
        const cli_command *topic = count > 1 ? find_command(words[1]) : NULL;
        topic ? cli_print_help(topic) : cli_print_overview();
        return CLI_SUCCESS;
    }
    const cli_command *command = find_command(words[0]);
    if (!command) {
        return fail_as_unknown(words[0], error);
    }
    return run_command(command, count - 1, words + 1, error);
}

int main(int argc, char **argv) {
    gxs_guard_outputs("gxscope: interrupted; no half-written file is left\n");
    gxs_error error = {{0}};
    cli_status status = dispatch(argc - 1, argv + 1, &error);
    cli_progress_clear();
    fflush(stdout);
    if (status != CLI_ERROR && !cli_check_output(&error)) {
        status = CLI_ERROR;
    }
    if (status == CLI_ERROR) {
        fprintf(stderr, "gxscope: %s\n", error.text);
    }
    return (int)status;
}
