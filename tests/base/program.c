#include "support/test.h"

TEST(the_version_is_the_library_s) {
    program_result result = RUN_GXSCOPE("--version");
    ck_assert_int_eq(result.status, 0);
    ASSERT_CONTAINS(result.out, gxs_version());
}

TEST(an_unknown_command_is_a_usage_error) {
    program_result result = RUN_GXSCOPE("frobnicate");
    ck_assert_int_eq(result.status, 2);
    ck_assert_str_eq(result.err, "gxscope: 'frobnicate' is not a command; see 'gxscope --help'\n");
}
