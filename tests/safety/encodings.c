/* Every text format through the program, as editors and shells on Windows save it. */
#define _XOPEN_SOURCE 700 /* NOLINT(bugprone-reserved-identifier): for symlink */
#include "gxscope/file.h"
#include "support/test.h"

#include <fcntl.h>
#include <unistd.h>

#define SEED "tests/fuzz/inputs/"

enum { MAX_WORDS = 8 };

/* The sample is saved as "input", and "model" is an nsbmd. What matters is printed, or is what `convert` writes. */
static const struct {
    const char *sample;
    const char *words[MAX_WORDS];
} formats[] = {
    {"roms/triangle.gxt", {"disasm", "input"}},
    {SEED "small.imd", {"disasm", "input"}},
    {"roms/knot/knot.ica", {"convert", "input", "-o", "out.nsbca"}},
    {"roms/rocket/rocket.iva", {"convert", "input", "-o", "out.nsbva"}},
    {"roms/penguin/penguin.ima", {"convert", "input", "-o", "out.nsbma"}},
    {"roms/penguin/penguin.itp", {"convert", "input", "-o", "out.nsbtp"}},
    {"roms/penguin/penguin.ita", {"convert", "input", "-o", "out.nsbta"}},
    {"roms/rocket/rocket.isd", {"trace", "model", "input"}},
    {SEED "small.gomt", {"trace", "input", "--frame=7"}},
    {SEED "small.spa", {"disasm", "input"}},
    {SEED "small.csa", {"disasm", "input"}},
    {SEED "suite.json", {"test", "input", "--list"}},
    {SEED "script.txt", {"debug", "house", "-x", "input"}},
    {SEED "script.txt", {"debug", "house"}},
};

typedef struct {
    const char *mark;
    int width, low_byte; /* of a code unit */
    const char *line_end;
} spelling;

static const spelling plain = {"", 1, 0, "\n"};
static const spelling others[] = {{"\xEF\xBB\xBF", 1, 0, "\r\n"}, {"\xFF\xFE", 2, 0, "\r\n"}, {"", 2, 1, "\n"}};

static void save_input(gxs_bytes ascii, const spelling *as) {
    gxs_buffer file = {0};
    gxs_buffer_printf(&file, "%s", as->mark);
    for (size_t i = 0; i < ascii.size; i++) {
        const char single[] = {(char)ascii.data[i], '\0'};
        for (const char *c = *single == '\n' ? as->line_end : single; *c; c++) {
            gxs_buffer_extend(&file, (size_t)as->width)[as->low_byte] = (uint8_t)*c;
        }
    }
    write_test_file("input", file.data, file.size);
    gxs_buffer_free(&file);
}

static void redirect_input(void) {
    dup2(open("input", O_RDONLY), STDIN_FILENO);
}

static gxs_bytes outcome(const char *const *words) {
    program_result result = run_gxscope_after(redirect_input, words, "");
    ck_assert_msg(result.status == 0, "%s", result.err);
    return strcmp(words[0], "convert") == 0 ? read_test_file(words[3]) : text_bytes(result.out);
}

TEST_EACH(a_mark_crlf_and_utf16_change_nothing, GXS_COUNT(formats)) {
    ck_assert_int_eq(symlink(source_path("tests/stage/made/toon.nsbmd"), "model"), 0);
    ck_assert_int_eq(symlink(source_path("roms/debugging/house.gxt"), "house"), 0);
    gxs_bytes sample = read_test_file(source_path(formats[_i].sample));
    save_input(sample, &plain);
    gxs_bytes expected = outcome(formats[_i].words);
    ck_assert_uint_gt(expected.size, 0);
    for (size_t i = 0; i < GXS_COUNT(others); i++) {
        save_input(sample, &others[i]);
        gxs_bytes actual = outcome(formats[_i].words);
        ck_assert_msg(actual.size == expected.size && memcmp(actual.data, expected.data, actual.size) == 0,
                      "%s differs in spelling %zu", formats[_i].sample, i);
    }
}
