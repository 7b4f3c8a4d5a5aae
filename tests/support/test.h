/* What every test file includes. A test registers itself, in a Check test case named after its file:
 *
 *     TEST(a_push_past_the_end_is_an_error) { ck_assert(...); }
 *
 * Each test runs in a process of its own, in an empty folder that is removed afterwards. */
#ifndef GXS_TESTS_TEST_H
#define GXS_TESTS_TEST_H

#include "gxscope/base.h"
#include "support/random.h"

#include <check.h>
#include <string.h>

/* Runs the body `count` times, with `_i` counting from 0. */
#define TEST_EACH(name, count)                                                                                         \
    static const TTest *name; /* NOLINT(bugprone-macro-parentheses): a declarator */                                   \
    __attribute__((constructor)) static void register_##name(void) {                                                   \
        test_register(name, (int)(count));                                                                             \
    }                                                                                                                  \
    START_TEST(name)

#define TEST(name) TEST_EACH(name, 1)

#define ASSERT_CONTAINS(text, part) ck_assert_msg(strstr(text, part), "\"%s\" is not in:\n%.2000s", part, text)

void test_register(const TTest *test, int count);

/* The absolute path of something in the repository. It lasts for the test. */
const char *source_path(const char *relative);

/* Text that lasts for the test. The second has a line for each note, and frees them. */
const char *format_text(const char *format, ...) GXS_PRINTF(1);
const char *notes_text(gxs_notes *notes);

gxs_bytes text_bytes(const char *text);
void assert_same_bytes(gxs_bytes actual, gxs_bytes expected);

/* A whole file, followed by a zero byte. It lasts for the test. */
gxs_bytes read_test_file(const char *path);
void write_test_file(const char *path, const void *bytes, size_t size);
void write_test_text(const char *path, const char *text);
bool test_file_exists(const char *path);

typedef struct {
    int status; /* the exit status, or 128 + the signal */
    const char *out, *err;
} program_result;

/* Runs the gxscope program. `words` ends with NULL; `input` is its standard input. */
program_result run_gxscope_with(const char *const *words, const char *input);
#define RUN_GXSCOPE(...) run_gxscope_with((const char *[]){__VA_ARGS__, NULL}, "")

/* The same, after `prepare` has run in the program's process, to change its streams, limits or rights. */
program_result run_gxscope_after(void (*prepare)(void), const char *const *words, const char *input);

#endif
