/* The standard streams: notes on one, and failures of the other. */
#include "cli/cli.h"
#include "cli/progress.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

void cli_flush_notes(gxs_notes *notes) {
    cli_progress_clear();
    for (size_t i = 0; i < notes->count; i++) {
        const gxs_note *note = &notes->items[i];
        fprintf(stderr, "gxscope: %s: %s\n", note->level == GXS_NOTE_WARNING ? "warning" : "note", note->text);
    }
    if (notes->omitted) {
        fprintf(stderr, "gxscope: note: %zu more are not shown\n", notes->omitted);
    }
    gxs_notes_free(notes);
}

bool cli_check_output(gxs_error *error) {
    return !ferror(stdout) || GXS_FAIL(error, "standard output: cannot write: %s", strerror(errno));
}
