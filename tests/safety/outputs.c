/* Every way of writing, against every way in which a write can fail. */
#define _XOPEN_SOURCE 700 /* NOLINT(bugprone-reserved-identifier): for symlink */
#include "mishaps.h"

#include "gxscope/file.h"
#include "support/test.h"

#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#define INPUT_FOLDER "入力 元"
#define MODEL "入力 元/立方 体.nsbmd"
#define TRACE "三角 形.gxt"
#define SCRIPT "手 順.txt"
#define OUT(name) OUTPUT_FOLDER "/" name

enum { MAX_WORDS = 10, SIGNALLED = 128 };

typedef struct {
    const char *file; /* the first that it writes */
    const char *words[MAX_WORDS];
    int status; /* if nothing goes wrong */
} writer;

/* NOLINTBEGIN(bugprone-suspicious-missing-comma): paths are joined */
static const writer writers[] = {
    {OUT("絵 1.png"), {"render", MODEL, "-o", OUT("絵 1.png")}, 0},
    {OUT("a.0.png"), {"render", MODEL, "--turntable=2", "-o", OUT("a.png")}, 0},
    {OUT("a.apng"), {"render", MODEL, "--turntable=2", "-o", OUT("a.apng")}, 0},
    {OUT("a.png"), {"render", MODEL, "--turntable=2", "--sheet", "-o", OUT("a.png")}, 0},
    {OUT("a.isd"), {"render", MODEL, "--save-scene", OUT("a.isd"), "-o", "/dev/null"}, 0},
    {OUT("a.0.png"), {"play", TRACE, "-o", OUT("a")}, 0},
    {OUT("a.gxt"), {"trace", MODEL, "-o", OUT("a.gxt")}, 0},
    {OUT("a.ndsfd"), {"trace", MODEL, "-o", OUT("a.ndsfd")}, 0},
    {OUT("a.nsbmd"), {"convert", MODEL, "-o", OUT("a.nsbmd")}, 0},
    {OUT("立方 体.nsbmd"), {"extract", MODEL, "--no-textures", "-o", OUTPUT_FOLDER}, 0},
    {OUT("a.html"), {"profile", MODEL, "-o", OUT("a.html")}, 0},
    {OUT("a.png"), {"profile", MODEL, "-o", OUT("a.png")}, 0},
    {OUT("a.png"), {"diff", MODEL, TRACE, "-o", OUT("a.png")}, 1},
    {OUT("a.png"), {"debug", TRACE, "-x", SCRIPT}, 0},
    {OUT("a.xml"), {"test", INPUT_FOLDER, "--junit", OUT("a.xml")}, 1},
    {OUT("a.html"), {"test", INPUT_FOLDER, "--html", OUT("a.html")}, 1},
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

static const char *const printers[][MAX_WORDS] = {
    {"info", MODEL},
    {"info", MODEL, "--json"},
    {"disasm", MODEL},
    {"trace", MODEL},
    {"check", MODEL},
    {"profile", MODEL},
    {"play", TRACE},
    {"diff", MODEL, TRACE},
    {"test", INPUT_FOLDER},
    {"bench", TRACE, "--runs=1"},
    {"debug", TRACE, "-x", SCRIPT},
    {"--help"},
};

static void copy_sample(const char *sample, const char *path) {
    gxs_bytes bytes = read_test_file(source_path(sample));
    write_test_file(path, bytes.data, bytes.size);
}

static void lay_out_files(void) {
    ck_assert(gxs_folder_make(INPUT_FOLDER, NULL) && gxs_folder_make(OUTPUT_FOLDER, NULL));
    copy_sample("tests/stage/made/decal.nsbmd", MODEL);
    copy_sample("roms/triangle.gxt", TRACE);
    write_test_text(SCRIPT, "save \"" OUT("a.png") "\"\n");
}

static size_t count_outputs(void) {
    gxs_listing listing;
    ck_assert(gxs_folder_list(OUTPUT_FOLDER, &listing, NULL));
    size_t count = listing.count;
    gxs_listing_free(&listing);
    return count;
}

static void assert_refused(program_result result, const char *path, const char *cause) {
    ck_assert_msg(result.status == 2, "status %d: %s", result.status, result.err);
    ASSERT_CONTAINS(result.err, format_text("%s: cannot ", path));
    ASSERT_CONTAINS(result.err, cause);
}

static void assert_interrupted(program_result result, int signal_number) {
    ck_assert_msg(result.status == SIGNALLED + signal_number, "status %d: %s", result.status, result.err);
    ASSERT_CONTAINS(result.err, "gxscope: interrupted");
}

static void assert_only_the_old_file(const char *path) {
    ck_assert_str_eq((const char *)read_test_file(path).data, "old");
    ck_assert_uint_eq(count_outputs(), 1);
}

TEST_EACH(a_file_appears_whole_or_the_old_one_stays, GXS_COUNT(writers)) {
    const writer *w = &writers[_i];
    lay_out_files();
    write_test_text(w->file, "old");

    assert_refused(run_gxscope_after(run_out_of_room, w->words, ""), w->file, "File too large");
    assert_only_the_old_file(w->file);

    chmod(OUTPUT_FOLDER, S_IRUSR | S_IXUSR);
    program_result result = run_gxscope_after(respect_permissions, w->words, "");
    chmod(OUTPUT_FOLDER, S_IRWXU);
    assert_refused(result, w->file, "Permission denied");
    assert_only_the_old_file(w->file);

    result = run_gxscope_after(_i % 2 ? terminate_first_write : interrupt_first_write, w->words, "");
    assert_interrupted(result, _i % 2 ? SIGTERM : SIGINT);
    assert_only_the_old_file(w->file);

    ck_assert_int_eq(run_gxscope_with(w->words, "").status, w->status);
    ck_assert_uint_gt(read_test_file(w->file).size, strlen("old"));
}

/* There a failed write is an error of its case, and the other cases run. */
TEST(an_update_that_fails_keeps_the_old_golden) {
    const char *const words[] = {"test", INPUT_FOLDER, "--update", NULL};
    lay_out_files();
    ck_assert(gxs_folder_make(INPUT_FOLDER "/golden", NULL));
    ck_assert_int_eq(symlink("../../" OUTPUT_FOLDER, INPUT_FOLDER "/golden/立方 体.nsbmd"), 0);
    write_test_text(OUT("front.png"), "old");

    program_result result = run_gxscope_after(run_out_of_room, words, "");
    ck_assert_int_eq(result.status, 1);
    ASSERT_CONTAINS(result.out, "front.png: cannot write: File too large");
    assert_only_the_old_file(OUT("front.png"));

    assert_interrupted(run_gxscope_after(interrupt_first_write, words, ""), SIGINT);
    assert_only_the_old_file(OUT("front.png"));
}

TEST_EACH(output_that_nobody_takes_is_an_error, GXS_COUNT(printers)) {
    lay_out_files();
    assert_refused(run_gxscope_after(print_to_full_disk, printers[_i], ""), "standard output", "No space left");
    assert_refused(run_gxscope_after(print_to_closed_pipe, printers[_i], ""), "standard output", "Broken pipe");
}

TEST(a_piped_script_stops_with_its_reader) {
    lay_out_files();
    program_result result = run_gxscope_after(print_to_closed_pipe, (const char *[]){"debug", TRACE, NULL},
                                              "echo a\necho b\nsave late.png\n");
    assert_refused(result, "standard output", "Broken pipe");
    ck_assert(!test_file_exists("late.png"));
}
