#include "cli/words.h"

#include <stdlib.h>
#include <string.h>

void cli_add_word(cli_words *words, const char *word) {
    gxs_buffer_append(&words->text, word, strlen(word) + 1);
    words->count++;
}

void cli_add_words(cli_words *words, const cli_words *more) {
    gxs_buffer_append(&words->text, more->text.data, more->text.size);
    words->text.failed |= more->text.failed;
    words->count += more->count;
}

void cli_add_operand(cli_words *words, const char *name) {
    if (name[0] == '-' && name[1]) {
        gxs_buffer_printf(&words->text, "./");
    }
    cli_add_word(words, name);
}

void cli_add_option(cli_words *words, const char *name, const char *value) {
    gxs_buffer_printf(&words->text, "--%s%s", name, value ? "=" : "");
    cli_add_word(words, value ? value : "");
}

void cli_add_arguments(cli_words *words, const cli_arguments *arguments, int replaced, const cli_words *replacement) {
    const cli_given_option *given = arguments->options;
    for (int operand = 0; operand <= arguments->operand_count; operand++) {
        for (; given < arguments->options + arguments->option_count && given->operands_before == operand; given++) {
            cli_add_option(words, given->option->name, given->value);
        }
        if (replacement && operand == replaced) {
            cli_add_words(words, replacement);
        } else if (operand < arguments->operand_count) {
            cli_add_operand(words, arguments->operands[operand]);
        }
    }
}

char **cli_list_words(const cli_words *words) {
    char **list = words->text.failed ? NULL : calloc((size_t)words->count + 1, sizeof *list);
    char *word = (char *)words->text.data;
    for (int i = 0; list && i < words->count; i++, word += strlen(word) + 1) {
        list[i] = word;
    }
    return list;
}

void cli_free_words(cli_words *words) {
    gxs_buffer_free(&words->text);
    words->count = 0;
}
