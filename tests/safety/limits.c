/* The limits of docs/limits.md that no format's own suite reaches, through the program. */
#define _XOPEN_SOURCE 700 /* NOLINT(bugprone-reserved-identifier): for truncate */
#include "support/test.h"

#include <fcntl.h>
#include <unistd.h>

enum { MAX_WORDS = 6, MEBI = 1 << 20, PADDING = 1 << 16 };

/* The file starts as text, and is a hole from there on, which takes no room. */
static const struct {
    const char *start;
    int mebibytes;
    const char *words[MAX_WORDS];
    const char *refusal;
} oversized[] = {
    {"gxtrace 1", 129, {"render", "big", "-o", "out.png"}, "big: the text is larger than the limit of 128 MiB"},
    {"GOMT0001", 129, {"render", "big", "-o", "out.png"}, "big: the text is larger than the limit of 128 MiB"},
    {"<imd version=\"1.6.0\">", 129, {"render", "big", "-o", "out.png"}, "big: the text is larger than the limit"},
    {"gxtrace 1", 513, {"render", "big", "-o", "out.png"}, "big: larger than the limit of 512 MiB"},
    {"echo", 513, {"debug", "small.gxt", "-x", "big"}, "big: larger than the limit of 512 MiB"},
    {"{", 17, {"test", "big"}, "big: a suite file is at most 16777216 bytes"},
    {"echo", 17, {"debug", "small.gxt"}, "standard input: a line, or a script in UTF-16, is longer than the limit"},
};

static void read_from_big(void) {
    dup2(open("big", O_RDONLY), STDIN_FILENO);
}

TEST_EACH(an_oversized_file_is_refused_by_its_limit, GXS_COUNT(oversized)) {
    write_test_text("small.gxt", "gxtrace 1\nframe\n");
    write_test_text("big", format_text("%s%*s", oversized[_i].start, PADDING, ""));
    ck_assert_int_eq(truncate("big", (off_t)oversized[_i].mebibytes * MEBI), 0);
    program_result result = run_gxscope_after(read_from_big, oversized[_i].words, "");
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.err, oversized[_i].refusal);
    ck_assert(!test_file_exists("out.png"));
}

/* Such entries are looked up in an index, which must find all that trying each case would. One that finds nothing
 * would be listed as a case of its own. */
TEST(an_entry_finds_earlier_cases_by_any_start_of_their_names) {
    write_test_text("suite.json", "{\"version\": 1, \"cases\": ["
                                  "{\"name\": \"a/b.narc#c.nsbmd\", \"files\": [\"x\"]}, {\"name\": \"a\"},"
                                  "{\"name\": \"a/\"}, {\"name\": \"a/b.narc\"}, {\"name\": \"a/b.narc#c\"},"
                                  "{\"name\": \"a/b.narc#c.nsbmd\"}, {\"name\": \"a/b.n\"}, {\"name\": \"a/b.n\"}]}");
    ck_assert_str_eq(RUN_GXSCOPE("test", ".", "--list").out, "a/b.narc#c.nsbmd\na/b.n\n");
}
