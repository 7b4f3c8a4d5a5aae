#define _XOPEN_SOURCE 700 /* NOLINT(bugprone-reserved-identifier): links, pipes, limits and signals */

#include "gxscope/file.h"
#include "gxscope/system.h"
#include "support/test.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const gxs_bytes hello = {(const uint8_t *)"hello", 5};

static size_t count_entries(const char *folder) {
    gxs_listing listing;
    ck_assert(gxs_folder_list(folder, &listing, NULL));
    size_t count = listing.count;
    gxs_listing_free(&listing);
    return count;
}

static const char *text_in(const char *path) {
    return (const char *)read_test_file(path).data;
}

TEST(what_is_written_reads_back_under_any_name) {
    gxs_buffer contents = {0};
    ck_assert(gxs_folder_make("モデル/a b/", NULL));
    ck_assert(gxs_file_write("モデル/a b/車.bin", hello, NULL));
    ck_assert(gxs_file_read("モデル/a b/車.bin", &contents, NULL));
    ck_assert_str_eq(gxs_buffer_text(&contents), "hello");
    ck_assert_uint_eq(count_entries("モデル/a b"), 1);
    gxs_buffer_free(&contents);
}

TEST(errors_name_the_path_and_the_cause) {
    gxs_error error;
    ck_assert(!gxs_file_open("absent", &error));
    ck_assert_str_eq(error.text, "absent: cannot read: No such file or directory");
    ck_assert(!gxs_file_open(".", &error));
    ck_assert_str_eq(error.text, ".: cannot read: Is a directory");
    ck_assert(!gxs_file_write("absent/out", hello, &error));
    ck_assert_str_eq(error.text, "absent/out: cannot write: No such file or directory");
    write_test_text("plain", "");
    ck_assert(!gxs_folder_make("plain/inner", &error));
    ck_assert_str_eq(error.text, "plain: cannot make the folder: Not a directory");
}

TEST(the_old_file_stays_until_the_commit) {
    write_test_text("out", "old");
    gxs_output *output = gxs_output_open("out", NULL);
    ck_assert(gxs_output_write(output, hello, NULL));
    ck_assert_str_eq(text_in("out"), "old");
    gxs_output_discard(output);
    ck_assert_str_eq(text_in("out"), "old");
    ck_assert_uint_eq(count_entries("."), 1);
}

TEST(replacing_keeps_links_and_permissions) {
    write_test_text("real", "old");
    ck_assert(chmod("real", 0640) == 0 && symlink("real", "link") == 0);
    ck_assert(gxs_file_write("link", hello, NULL));
    struct stat status;
    ck_assert(stat("real", &status) == 0);
    ck_assert_uint_eq(status.st_mode & 0777, 0640);
    ck_assert_str_eq(text_in("real"), "hello");
    ck_assert(gxs_file_stat("link").is_link && gxs_file_same("link", "real"));
}

TEST(a_pipe_is_written_to_and_not_replaced) {
    ck_assert(mkfifo("pipe", 0600) == 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    ck_assert(gxs_file_write("pipe", hello, NULL));
    char received[8] = {0};
    ck_assert_int_eq(read(reader, received, sizeof received), 5);
    ck_assert_int_eq(gxs_file_stat("pipe").kind, GXS_PATH_IS_SPECIAL);

    gxs_guard_outputs("");
    gxs_error error;
    gxs_output *output = gxs_output_open("pipe", NULL);
    close(reader);
    ck_assert(!gxs_output_write(output, hello, NULL) && !gxs_output_commit(output, &error));
    ck_assert_str_eq(error.text, "pipe: cannot write: Broken pipe");
}

TEST(a_write_that_runs_out_of_room_loses_nothing) {
    write_test_text("out", "old");
    gxs_guard_outputs("");
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    gxs_error error;
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){2, before.rlim_max});
    bool written = gxs_file_write("out", hello, &error);
    setrlimit(RLIMIT_FSIZE, &before);
    ck_assert(!written);
    ck_assert_str_eq(error.text, "out: cannot write: File too large");
    ck_assert_str_eq(text_in("out"), "old");
    ck_assert_uint_eq(count_entries("."), 1);
}

TEST(an_interrupt_says_so_and_removes_the_unfinished_file) {
    ck_assert(gxs_folder_make("out", NULL));
    pid_t child = fork();
    if (child == 0) {
        dup2(creat("said", 0600), STDERR_FILENO);
        signal(SIGINT, SIG_DFL);
        gxs_guard_outputs("stopped");
        gxs_output_write(gxs_output_open("out/file", NULL), hello, NULL);
        raise(SIGINT);
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    ck_assert(WIFSIGNALED(status) && WTERMSIG(status) == SIGINT);
    ck_assert_str_eq(text_in("said"), "stopped");
    ck_assert_uint_eq(count_entries("out"), 0);
}

TEST(a_file_too_large_to_read_is_still_mapped) {
    write_test_text("large", "hello");
    ck_assert(truncate("large", (off_t)GXS_MAX_READ_SIZE + 1) == 0);
    gxs_buffer contents = {0};
    gxs_error error;
    ck_assert(!gxs_file_read("large", &contents, &error));
    ck_assert_str_eq(error.text, "large: larger than the limit of 512 MiB");

    gxs_file *file = gxs_file_open("large", NULL);
    ck_assert_uint_eq(gxs_file_bytes(file).size, GXS_MAX_READ_SIZE + 1);
    gxs_file_evict(file);
    ck_assert_mem_eq(gxs_file_bytes(file).data, "hello", 6);
    gxs_file_close(file);
}

TEST(a_listing_is_in_byte_order) {
    write_test_text("b", "");
    write_test_text("a", "");
    write_test_text("C", "");
    gxs_listing listing;
    ck_assert(gxs_folder_list(".", &listing, NULL) && listing.count == 3);
    ck_assert(listing.names[0][0] == 'C' && listing.names[1][0] == 'a' && listing.names[2][0] == 'b');
    gxs_listing_free(&listing);
}

TEST(a_stamp_shows_a_replaced_or_removed_file) {
    ck_assert(gxs_file_write("file", hello, NULL));
    gxs_file_stamp first = gxs_file_stat("file");
    gxs_file_stamp again = gxs_file_stat("file");
    ck_assert(gxs_file_unchanged(&first, &again));
    ck_assert(gxs_file_write("file", hello, NULL));
    again = gxs_file_stat("file");
    ck_assert(!gxs_file_unchanged(&first, &again));
    ck_assert(gxs_file_remove("file", NULL));
    ck_assert_int_eq(gxs_file_stat("file").kind, GXS_PATH_IS_MISSING);
}
