/* A command line that a program puts together, to parse it or to pass it on. */
#ifndef GXSCOPE_WORDS_H
#define GXSCOPE_WORDS_H

#include "cli/cli.h"

/* All zeros is an empty one. */
typedef struct {
    gxs_buffer text; /* each word, and a zero byte after it */
    int count;
} cli_words;

void cli_add_word(cli_words *words, const char *word);
void cli_add_words(cli_words *words, const cli_words *more);

/* These spell their word so that it cannot be mistaken for another kind. `value` is NULL for a flag. */
void cli_add_operand(cli_words *words, const char *name);
void cli_add_option(cli_words *words, const char *name, const char *value);

/* Adds operands and options in their order, with the operands of `replacement` (or NULL) for number `replaced`. */
void cli_add_arguments(cli_words *words, const cli_arguments *arguments, int replaced, const cli_words *replacement);

/* Pointers into `words` and then NULL, for the caller to free. NULL if memory ran out at any time. */
char **cli_list_words(const cli_words *words);
void cli_free_words(cli_words *words);

#endif
