/* The debugger's text commands, on the frame of its walk-through. Unlike a script, the input goes on after a mistake,
 * as the prompt does. */
#include "fuzz.h"

#include "gxscope/debug.h"
#include "gxscope/text.h"

#include <string.h>

enum { MOST_LINES = 32 };

static void execute(gxs_debugger *debugger, char *line) {
    for (char *slash = line; (slash = strpbrk(slash, "/\\")) != NULL;) {
        *slash = '_'; /* so that `save` stays in the current folder */
    }
    gxs_error mistake = {{0}};
    gxs_buffer out = {0};
    gxs_debugger_complete(debugger, line, &out);
    fuzz_outcome(gxs_debugger_execute(debugger, line, &out, &mistake) != GXS_DEBUG_FAILED, &mistake);
    fuzz_require_printable(gxs_buffer_text(&out));
    gxs_buffer_free(&out);
}

bool fuzz_debugger(gxs_bytes input, gxs_error *error) {
    gxs_buffer text = {0};
    bool decoded = gxs_text_decode(FUZZ_INPUT, input, &text, error);
    gxs_debugger *debugger = decoded ? gxs_debugger_create(fuzz_sample_trace(), NULL, NULL, error) : NULL;
    char *line = debugger ? (char *)text.data : NULL;
    for (int i = 0; line && i < MOST_LINES; i++) {
        char *end = strchr(line, '\n');
        if (end) {
            *end++ = '\0';
        }
        execute(debugger, line);
        line = end;
    }
    gxs_debugger_destroy(debugger);
    gxs_buffer_free(&text);
    return decoded;
}
