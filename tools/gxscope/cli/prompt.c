#include "cli/prompt.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef GXSCOPE_LINE_EDITING

#include <editline/readline.h>

/* libedit's callbacks take no context. */
static const cli_prompt *current_prompt;
static const char *next_candidate;

/* libedit frees each. */
static char *take_candidate(const char *start, int index) {
    (void)start;
    (void)index;
    size_t length = strcspn(next_candidate, "\n");
    char *word = length ? calloc(length + 1, 1) : NULL;
    if (word) {
        memcpy(word, next_candidate, length);
        next_candidate += length + 1;
    }
    return word;
}

static char **complete(const char *word, int start, int end) {
    (void)start;
    gxs_buffer typed = {0};
    gxs_buffer candidates = {0};
    gxs_buffer_append(&typed, rl_line_buffer, (size_t)end);
    current_prompt->complete(current_prompt->user, gxs_buffer_text(&typed), &candidates);
    next_candidate = gxs_buffer_text(&candidates);
    rl_attempted_completion_over = candidates.size > 0; /* otherwise it offers the names of files */
    char **matches = rl_completion_matches(word, take_candidate);
    gxs_buffer_free(&typed);
    gxs_buffer_free(&candidates);
    return matches;
}

/* Ctrl-C then clears the line, as in a shell, and still interrupts a running command. libedit forgets its terminal
 * settings with each line, so this is a hook. */
static int bind_interrupt_key(void) {
    rl_parse_and_bind("setty -d -intr");
    return rl_parse_and_bind("bind ^C em-kill-line");
}

bool cli_read_line(const cli_prompt *prompt, gxs_buffer *line) {
    gxs_buffer_clear(line);
    rl_pre_input_hook = bind_interrupt_key;
    current_prompt = prompt;
    rl_attempted_completion_function = complete;
    char *typed = readline(prompt->text);
    if (!typed) {
        return false;
    }
    if (*typed) {
        add_history(typed);
    }
    gxs_buffer_printf(line, "%s", typed);
    free(typed);
    return true;
}

#else

bool cli_read_line(const cli_prompt *prompt, gxs_buffer *line) {
    gxs_buffer_clear(line);
    fputs(prompt->text, stdout);
    fflush(stdout);
    int c;
    while ((c = getchar()) != EOF && c != '\n' && !line->failed) {
        gxs_buffer_u8(line, (uint32_t)c);
    }
    return !line->failed && (c != EOF || line->size > 0);
}

#endif
