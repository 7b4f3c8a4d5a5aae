#include "support/sandbox.h"
#include "support/test.h"

#include <stdlib.h>

enum { TIMEOUT_SECONDS = 120 }; /* only there to end a hang */

static Suite *suite;

/* "matrix.c" for ".../matrix.c", as CK_RUN_CASE takes it. */
static const char *case_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

void test_register(const TTest *test, int count) {
    static TCase *current;
    static const char *current_file;
    if (!suite) {
        suite = suite_create("gxscope");
    }
    if (!current || strcmp(current_file, test->file) != 0) {
        current_file = test->file;
        current = tcase_create(case_name(test->file));
        tcase_set_timeout(current, TIMEOUT_SECONDS);
        tcase_add_checked_fixture(current, sandbox_enter, sandbox_leave);
        suite_add_tcase(suite, current);
    }
    tcase_add_loop_test(current, test, 0, count);
}

int main(void) {
    static SRunner *runner; /* reachable until exit, in the tests' processes too */
    runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    return srunner_ntests_failed(runner) == 0 && srunner_ntests_run(runner) > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
