/* What must hold whatever the input. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fuzz_fail(const char *condition, const char *text) {
    fprintf(stderr, "broken promise: %s\n%s\n", condition, text);
    abort();
}

void fuzz_require_printable(const char *text) {
    for (const char *line = text; *line; line += *line == '\n') {
        size_t length = strcspn(line, "\n");
        char *escaped = malloc(length + 1);
        FUZZ_REQUIRE(escaped, "out of memory");
        gxs_escape(escaped, length + 1, line, length);
        FUZZ_REQUIRE(strncmp(escaped, line, length) == 0, text);
        free(escaped);
        line += length;
    }
}

bool fuzz_outcome(bool succeeded, gxs_error *error) {
    if (!succeeded) {
        FUZZ_REQUIRE(error->text[0] && !strchr(error->text, '\n'), error->text);
        fuzz_require_printable(error->text);
    }
    error->text[0] = '\0';
    return succeeded;
}
