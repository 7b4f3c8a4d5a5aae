/* The words of a debugger command. */
#include "debug/shell.h"

#include "base/ascii.h"
#include "trace/formats.h"

#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\r\n"

gxs_word gxs_shell_take(gxs_shell *shell) {
    const char *start = shell->rest + strspn(shell->rest, BLANKS);
    bool quoted = *start == '"';
    start += *start == '#' ? strlen(start) : quoted;
    size_t length = strcspn(start, quoted ? "\"" : BLANKS);
    shell->rest = start + length + (quoted && start[length]);
    return (gxs_word){start, (int)length};
}

gxs_word gxs_shell_peek(const gxs_shell *shell) {
    gxs_shell copy = *shell;
    return gxs_shell_take(&copy);
}

bool gxs_shell_has_more(const gxs_shell *shell) {
    return gxs_shell_peek(shell).length > 0;
}

bool gxs_word_is(gxs_word word, const char *text) {
    return gxs_is_word(word.text, (size_t)word.length, text);
}

static bool parse_number(gxs_word word, long long *value) {
    bool hex = word.length > 2 && gxs_is_word(word.text, 2, "0x");
    char *end;
    *value = strtoll(word.text, &end, hex ? 16 : 10);
    return word.length > 0 && end == word.text + word.length;
}

bool gxs_word_is_number(gxs_word word) {
    long long value;
    return parse_number(word, &value);
}

bool gxs_shell_number(gxs_shell *shell, const char *what, int min, int max, int *value) {
    gxs_word word = gxs_shell_take(shell);
    long long number;
    if (word.length == 0) {
        return GXS_FAIL(shell->error, "%s is missing", what);
    }
    if (!parse_number(word, &number)) {
        return GXS_FAIL(shell->error, "%s is '%.*s', not a number", what, word.length, word.text);
    }
    if (max < min) {
        return GXS_FAIL(shell->error, "%s is %.*s, but the frame has none", what, word.length, word.text);
    }
    if (number < min || number > max) {
        return GXS_FAIL(shell->error, "%s is %.*s, and must be from %d to %d", what, word.length, word.text, min, max);
    }
    *value = (int)number;
    return true;
}

bool gxs_shell_pixel(gxs_shell *shell, int *x, int *y) {
    return gxs_shell_number(shell, "X", 0, GXS_SCREEN_WIDTH - 1, x) &&
           gxs_shell_number(shell, "Y", 0, GXS_SCREEN_HEIGHT - 1, y);
}

bool gxs_shell_finish(gxs_shell *shell) {
    gxs_word extra = gxs_shell_take(shell);
    return extra.length == 0 || GXS_FAIL(shell->error, "'%.*s' is not expected here", extra.length, extra.text);
}

void gxs_offer(const gxs_completion *completion, const char *word) {
    gxs_word start = completion->start;
    char prefix[64];
    if ((size_t)start.length > strlen(word) || (size_t)start.length >= sizeof prefix) {
        return;
    }
    memcpy(prefix, word, (size_t)start.length);
    prefix[start.length] = '\0';
    if (gxs_word_is(start, prefix)) {
        gxs_buffer_printf(completion->out, "%s\n", word);
    }
}
