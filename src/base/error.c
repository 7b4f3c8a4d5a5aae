/* Errors and notes: single lines that are safe to print. */
#include "gxscope/base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *gxs_version(void) {
    return GXS_VERSION;
}

static void format_line(gxs_error *line, const char *format, va_list arguments) {
    char raw[sizeof line->text];
    vsnprintf(raw, sizeof raw, format, arguments);
    gxs_escape(line->text, sizeof line->text, raw, strlen(raw));
}

void gxs_error_set(gxs_error *error, const char *format, ...) {
    if (!error) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    format_line(error, format, arguments);
    va_end(arguments);
}

void gxs_error_prefix(gxs_error *error, const char *format, ...) {
    if (!error) {
        return;
    }
    gxs_error prefix;
    va_list arguments;
    va_start(arguments, format);
    format_line(&prefix, format, arguments);
    va_end(arguments);
    gxs_error_set(error, "%s: %s", prefix.text, error->text);
}

static bool has_note(const gxs_notes *notes, const char *text) {
    for (size_t i = 0; i < notes->count; i++) {
        if (strcmp(notes->items[i].text, text) == 0) {
            return true;
        }
    }
    return false;
}

static bool store_note(gxs_notes *notes, gxs_note_level level, const char *text) {
    if (!notes->items) {
        notes->items = calloc(GXS_MAX_NOTES, sizeof *notes->items);
    }
    size_t size = strlen(text) + 1;
    char *copy = notes->items && notes->count < GXS_MAX_NOTES ? malloc(size) : NULL;
    if (!copy) {
        return false;
    }
    notes->items[notes->count++] = (gxs_note){level, memcpy(copy, text, size)};
    return true;
}

void gxs_notes_add(gxs_notes *notes, gxs_note_level level, const char *format, ...) {
    if (!notes) {
        return;
    }
    gxs_error line;
    va_list arguments;
    va_start(arguments, format);
    format_line(&line, format, arguments);
    va_end(arguments);
    if (!has_note(notes, line.text) && !store_note(notes, level, line.text)) {
        notes->omitted++;
    }
}

void gxs_notes_free(gxs_notes *notes) {
    for (size_t i = 0; i < notes->count; i++) {
        free(notes->items[i].text);
    }
    free(notes->items);
    *notes = (gxs_notes){0};
}
