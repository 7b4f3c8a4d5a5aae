#include "cli.h"

#include <stdio.h>

enum { JSON_DIGITS = 12 }; /* enough to tell any two fixed-point numbers apart */

void cli_flush_notes(gxs_notes *notes) {
    for (size_t i = 0; i < notes->count; i++) {
        const gxs_note *note = &notes->items[i];
        fprintf(stderr, "gxscope: %s: %s\n", note->level == GXS_NOTE_WARNING ? "warning" : "note", note->text);
    }
    if (notes->omitted) {
        fprintf(stderr, "gxscope: note: %zu more are not shown\n", notes->omitted);
    }
    gxs_notes_free(notes);
}

bool cli_print_json(json_t *document, gxs_error *error) {
    if (!document) {
        return GXS_FAIL_MEMORY(error);
    }
    json_dumpf(document, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(JSON_DIGITS));
    putchar('\n');
    json_decref(document);
    return true;
}
