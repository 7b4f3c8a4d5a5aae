#include "support/sandbox.h"

#include "base/arena.h"
#include "support/test.h"

#include <ftw.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_WORDS = 128, OPEN_FOLDERS = 16, NOT_STARTED = 127, SIGNALLED = 128 };

static gxs_arena memory;
static char folder[1024];

void sandbox_enter(void) {
    const char *temporary = getenv("TMPDIR");
    snprintf(folder, sizeof folder, "%s/gxscope-test-XXXXXX", temporary ? temporary : "/tmp");
    ck_assert_ptr_nonnull(mkdtemp(folder));
    ck_assert_int_eq(chdir(folder), 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

void sandbox_leave(void) {
    ck_assert_int_eq(nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS), 0);
    gxs_arena_free(&memory);
}

static const char *required_variable(const char *name) {
    const char *value = getenv(name);
    ck_assert_msg(value, "%s is not set: run the tests with 'meson test'", name);
    return value;
}

/* Moves the buffer's bytes into the test's memory. */
static gxs_bytes keep(gxs_buffer *buffer) {
    gxs_bytes kept = {gxs_arena_copy(&memory, buffer->data, buffer->size), buffer->size};
    ck_assert(kept.data && !buffer->failed);
    gxs_buffer_free(buffer);
    return kept;
}

const char *format_text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = gxs_arena_alloc(&memory, size, 1);
    ck_assert_ptr_nonnull(text);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

const char *notes_text(gxs_notes *notes) {
    gxs_buffer text = {0};
    for (size_t i = 0; i < notes->count; i++) {
        gxs_buffer_printf(&text, "%s\n", notes->items[i].text);
    }
    gxs_notes_free(notes);
    return (const char *)keep(&text).data;
}

gxs_bytes text_bytes(const char *text) {
    return (gxs_bytes){(const uint8_t *)text, strlen(text)};
}

void assert_same_bytes(gxs_bytes actual, gxs_bytes expected) {
    ck_assert_uint_eq(actual.size, expected.size);
    ck_assert_mem_eq(actual.data, expected.data, expected.size);
}

const char *source_path(const char *relative) {
    return format_text("%s/%s", required_variable("GXSCOPE_SOURCE"), relative);
}

static gxs_bytes read_and_close(FILE *file) {
    gxs_buffer bytes = {0};
    char block[4096];
    rewind(file);
    for (size_t size; (size = fread(block, 1, sizeof block, file)) > 0;) {
        gxs_buffer_append(&bytes, block, size);
    }
    fclose(file);
    return keep(&bytes);
}

gxs_bytes read_test_file(const char *path) {
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file, "cannot open %s", path);
    return read_and_close(file);
}

void write_test_file(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    ck_assert_msg(file, "cannot create %s", path);
    ck_assert(size == 0 || fwrite(bytes, size, 1, file) == 1);
    ck_assert_int_eq(fclose(file), 0);
}

void write_test_text(const char *path, const char *text) {
    write_test_file(path, text, strlen(text));
}

bool test_file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

static int run_with_streams(const char *const *argv, FILE *const streams[3], void (*prepare)(void)) {
    pid_t child = fork();
    if (child == 0) {
        for (int descriptor = 0; descriptor < 3; descriptor++) {
            dup2(fileno(streams[descriptor]), descriptor);
        }
        if (prepare) {
            prepare();
        }
        execv(argv[0], (char *const *)argv);
        _exit(NOT_STARTED);
    }
    int status = 0;
    ck_assert(child > 0 && waitpid(child, &status, 0) == child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

program_result run_gxscope_after(void (*prepare)(void), const char *const *words, const char *input) {
    const char *argv[MAX_WORDS] = {required_variable("GXSCOPE_PROGRAM")};
    for (int i = 0; words[i]; i++) {
        ck_assert_int_lt(i + 2, MAX_WORDS);
        argv[i + 1] = words[i];
    }
    FILE *const streams[3] = {tmpfile(), tmpfile(), tmpfile()};
    ck_assert(streams[0] && streams[1] && streams[2]);
    fputs(input, streams[0]);
    rewind(streams[0]);
    int status = run_with_streams(argv, streams, prepare);
    fclose(streams[0]);
    return (program_result){status, (const char *)read_and_close(streams[1]).data,
                            (const char *)read_and_close(streams[2]).data};
}

program_result run_gxscope_with(const char *const *words, const char *input) {
    return run_gxscope_after(NULL, words, input);
}
