/* Lines from a terminal, with a prompt and, where libedit is there, history and completion. */
#ifndef GXSCOPE_PROMPT_H
#define GXSCOPE_PROMPT_H

#include "gxscope/base.h"

typedef struct {
    const char *text;
    void *user;
    /* Appends each word that could complete the last one of `line`, with a newline after each. */
    void (*complete)(void *user, const char *line, gxs_buffer *words);
} cli_prompt;

/* Replaces `line` by the next one, without its end. False at the end of the input. */
bool cli_read_line(const cli_prompt *prompt, gxs_buffer *line);

#endif
