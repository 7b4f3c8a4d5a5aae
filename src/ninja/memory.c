#include "ninja/memory.h"

#include "base/reader.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

static const char *const data_names[] = {
    [DATA_STRING] = "texture name",   [DATA_TEXNAMES] = "texture names", [DATA_CELLS] = "cells",
    [DATA_CHUNKS] = "stream data",    [DATA_TRACKS] = "motion data",     [DATA_POSITION_KEYS] = "position keys",
    [DATA_ANGLE_KEYS] = "angle keys", [DATA_SCALE_KEYS] = "scale keys",  [DATA_COLOR_KEYS] = "colour keys",
};

uint32_t gxs_ninja_word(const gxs_ninja_memory *memory, size_t index) {
    return gxs_load_u32(memory->bytes.data + WORD_SIZE * index);
}

gxs_ninja_place gxs_ninja_place_of(const gxs_ninja_memory *memory, size_t index) {
    if (memory->loader->file.is_text) {
        return (gxs_ninja_place){.line = memory->tags[index].line};
    }
    return (gxs_ninja_place){.offset = (uint32_t)(memory->file_offset + WORD_SIZE * index)};
}

static void describe_place(gxs_ninja_place place, gxs_buffer *out) {
    if (place.line) {
        gxs_buffer_printf(out, "line %lu", (unsigned long)place.line);
    } else {
        gxs_buffer_printf(out, "offset 0x%lx", (unsigned long)place.offset);
    }
}

static void compose(gxs_error *message, const char *file, gxs_ninja_place place, const char *format, va_list list) {
    char cause[sizeof message->text];
    vsnprintf(cause, sizeof cause, format, list);
    gxs_buffer where = {0};
    describe_place(place, &where);
    gxs_error_set(message, "%s: %s: %s", file, gxs_buffer_text(&where), cause);
    gxs_buffer_free(&where);
}

void gxs_ninja_fail(gxs_error *error, const char *file, gxs_ninja_place place, const char *format, ...) {
    va_list list;
    va_start(list, format);
    compose(error, file, place, format, list);
    va_end(list);
}

void gxs_ninja_warn(gxs_notes *notes, const char *file, gxs_ninja_place place, const char *format, ...) {
    if (!notes) {
        return;
    }
    gxs_error message;
    va_list list;
    va_start(list, format);
    compose(&message, file, place, format, list);
    va_end(list);
    gxs_notes_add(notes, GXS_NOTE_WARNING, "%s", message.text);
}

static bool check_pointer(const gxs_ninja_memory *memory, size_t index, gxs_ninja_data kind) {
    gxs_ninja_data target = memory->tags[index].target;
    if (target == DATA_NONE) {
        const char *fault = memory->loader->file.is_text ? "is missing" : "is not listed in the POF0 chunk";
        return FAIL_AT_WORD(memory, index, "the pointer to the %s %s", data_names[kind],
                            gxs_ninja_word(memory, index) == 0 ? "is null" : fault);
    }
    if (target != DATA_ANY && target != kind) {
        return FAIL_AT_WORD(memory, index, "expected %s, but the name is that of %s", data_names[kind],
                            data_names[target]);
    }
    return true;
}

bool gxs_ninja_follow(const gxs_ninja_memory *memory, size_t index, gxs_ninja_data kind, gxs_ninja_span *span) {
    if (!check_pointer(memory, index, kind)) {
        return false;
    }
    uint32_t address = gxs_ninja_word(memory, index);
    *span = (gxs_ninja_span){address / WORD_SIZE, memory->tags[index].end};
    if (address % WORD_SIZE != 0 || span->start > span->end) {
        return FAIL_AT_WORD(memory, index, "the pointer to the %s, 0x%lx, %s", data_names[kind], (unsigned long)address,
                            span->start > span->end ? "leads out of its chunk" : "is not a multiple of 4");
    }
    return true;
}

bool gxs_ninja_follow_array(const gxs_ninja_memory *memory, size_t index, gxs_ninja_data kind, size_t *count,
                            size_t item_words, size_t *start) {
    gxs_ninja_span span = {0};
    if (*count > 0 && !gxs_ninja_follow(memory, index, kind, &span)) {
        return false;
    }
    size_t present = (span.end - span.start) / item_words;
    if (*count > present && !memory->tags[index].abridged) {
        return FAIL_AT_WORD(memory, index, "the count of %s is %zu, but the data end after %zu", data_names[kind],
                            *count, present);
    }
    *count = *count < present ? *count : present;
    *start = span.start;
    return gxs_ninja_spend(memory, index, *count * item_words);
}

const char *gxs_ninja_follow_string(const gxs_ninja_memory *memory, size_t index) {
    if (!check_pointer(memory, index, DATA_STRING)) {
        return NULL;
    }
    size_t address = gxs_ninja_word(memory, index);
    size_t room = address < memory->strings.size ? memory->strings.size - address : 0;
    const char *text = (const char *)memory->strings.data + (room ? address : 0);
    if (!memchr(text, 0, room <= GXS_NINJA_MAX_NAME ? room : GXS_NINJA_MAX_NAME + 1)) {
        (void)FAIL_AT_WORD(memory, index, "the texture name does not end within its chunk and %d bytes",
                           GXS_NINJA_MAX_NAME);
        return NULL;
    }
    size_t size = strlen(text) + 1;
    char *copy = gxs_ninja_allocate(memory, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

bool gxs_ninja_spend(const gxs_ninja_memory *memory, size_t index, size_t words) {
    if (words > GXS_NINJA_MAX_WORDS - memory->loader->words_read) {
        return FAIL_AT_WORD(memory, index, "the file refers to more than %d words of data", GXS_NINJA_MAX_WORDS);
    }
    memory->loader->words_read += words;
    return true;
}

bool gxs_ninja_read_floats(const gxs_ninja_memory *memory, size_t index, size_t count, const char *what, float *out) {
    for (size_t i = 0; i < count; i++) {
        out[i] = word_to_float(gxs_ninja_word(memory, index + i));
        if (!isfinite(out[i])) {
            return FAIL_AT_WORD(memory, index + i, "%s is not a finite number", what);
        }
    }
    return true;
}

void *gxs_ninja_allocate(const gxs_ninja_memory *memory, size_t count, size_t item_size) {
    void *room = gxs_arena_alloc(&memory->loader->arena, count, item_size);
    if (!room) {
        gxs_error_set(memory->loader->error, "%s: out of memory", memory->loader->file.name);
    }
    return room;
}
