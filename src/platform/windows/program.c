/* Handing the process over to another program. Windows has no exec, so this one waits and passes the status on. */
#include "platform/windows/win32.h"

#include "gxscope/program.h"

#include <stdlib.h>

/* Quotes a word as the C runtime unquotes it: backslashes count double, but only before a quote. */
static void append_word(gxs_buffer *line, const char *word) {
    gxs_buffer_printf(line, "%s\"", line->size > 0 ? " " : "");
    for (size_t backslashes = 0;; word++) {
        for (; backslashes > 0 && (*word == '"' || *word == '\0'); backslashes--) {
            gxs_buffer_u8(line, '\\');
        }
        if (*word == '\0') {
            break;
        }
        gxs_buffer_printf(line, "%s%c", *word == '"' ? "\\" : "", *word);
        backslashes = *word == '\\' ? backslashes + 1 : 0;
    }
    gxs_buffer_u8(line, '"');
}

void gxs_program_hand_over(char *const *words, gxs_error *error) {
    gxs_buffer line = {0};
    for (char *const *word = words; *word; word++) {
        append_word(&line, *word);
    }
    wchar_t *wide = line.failed ? NULL : gxs_win32_widen(gxs_buffer_text(&line));
    STARTUPINFOW startup = {.cb = sizeof startup};
    PROCESS_INFORMATION process;
    /* It looks in the folder of the running program first. */
    if (wide && CreateProcessW(NULL, wide, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &process)) {
        DWORD status = EXIT_FAILURE;
        WaitForSingleObject(process.hProcess, INFINITE);
        GetExitCodeProcess(process.hProcess, &status);
        ExitProcess(status);
    }
    (void)GXS_FAIL_LAST_ERROR(error, words[0], "start it");
    free(wide);
    gxs_buffer_free(&line);
}
