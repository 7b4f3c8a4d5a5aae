/* Carrying out a line, help and completion, all from the one table of commands. */
#include "debug/shell.h"

#include <string.h>

static const gxs_shell_command *find_command(gxs_word word, gxs_error *error) {
    for (const gxs_shell_command *command = gxs_shell_commands; command < gxs_shell_commands + gxs_shell_command_count;
         command++) {
        if (gxs_word_is(word, command->name) || (command->alias && gxs_word_is(word, command->alias))) {
            return command;
        }
    }
    gxs_error_set(error, "'%.*s' is not a command; see 'help'", word.length, word.text);
    return NULL;
}

static void print_usage(gxs_buffer *out, const gxs_shell_command *command) {
    gxs_buffer_printf(out, "%-8s %-17s %-2s %s\n", command->name, command->usage, command->alias ? command->alias : "",
                      command->summary);
}

bool gxs_shell_help(gxs_shell *shell) {
    if (!gxs_shell_has_more(shell)) {
        for (size_t i = 0; i < gxs_shell_command_count; i++) {
            print_usage(shell->out, &gxs_shell_commands[i]);
        }
        return true;
    }
    const gxs_shell_command *command = find_command(gxs_shell_take(shell), shell->error);
    if (!command || !gxs_shell_finish(shell)) {
        return false;
    }
    print_usage(shell->out, command);
    gxs_buffer_printf(shell->out, "%s", command->details);
    return true;
}

gxs_debug_result gxs_debugger_execute(gxs_debugger *debugger, const char *line, gxs_buffer *out, gxs_error *error) {
    gxs_shell shell = {.debugger = debugger, .rest = line, .out = out, .error = error};
    debugger->topic = (gxs_debug_topic){.kind = GXS_TOPIC_NONE};
    if (!gxs_shell_has_more(&shell)) {
        return GXS_DEBUG_DONE;
    }
    const gxs_shell_command *command = find_command(gxs_shell_take(&shell), error);
    if (!command) {
        return GXS_DEBUG_FAILED;
    }
    if (!command->run(&shell) || (out->failed && !GXS_FAIL_MEMORY(error))) {
        gxs_error_prefix(error, "%s", command->name);
        return GXS_DEBUG_FAILED;
    }
    return shell.quit ? GXS_DEBUG_QUIT : GXS_DEBUG_DONE;
}

gxs_debug_topic gxs_debugger_topic(const gxs_debugger *debugger) {
    return debugger->topic;
}

void gxs_debugger_complete(const gxs_debugger *debugger, const char *line, gxs_buffer *out) {
    const char *blank = strrchr(line, ' ');
    const char *start = blank ? blank + 1 : line;
    gxs_completion completion = {{start, (int)strlen(start)}, out};
    gxs_shell shell = {.rest = line};
    gxs_word first = gxs_shell_take(&shell);
    gxs_word second = gxs_shell_take(&shell);
    const gxs_shell_command *command = find_command(first, NULL);
    gxs_operand_kind takes = command ? command->takes : GXS_TAKES_OTHER;
    takes = first.text >= start ? GXS_TAKES_COMMAND : takes;

    for (size_t i = 0; takes == GXS_TAKES_COMMAND && i < gxs_shell_command_count; i++) {
        gxs_offer(&completion, gxs_shell_commands[i].name);
    }
    gxs_word previous = second.text < start ? second : (gxs_word){"", 0};
    if (takes == GXS_TAKES_DESTINATION && previous.length == 0) {
        gxs_offer(&completion, "start");
        gxs_offer(&completion, "end");
    }
    if (takes == GXS_TAKES_UNIT) {
        gxs_complete_unit(&completion);
    } else if (takes == GXS_TAKES_SECTIONS) {
        gxs_complete_state(&completion);
    } else if (takes == GXS_TAKES_CONDITION || takes == GXS_TAKES_DESTINATION) {
        gxs_complete_condition(debugger, previous, &completion);
    }
}
