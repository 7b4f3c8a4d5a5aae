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

TEST(a_near_command_is_suggested_and_a_file_is_told_apart) {
    ASSERT_CONTAINS(RUN_GXSCOPE("rendr").err, "did you mean render?");
    write_test_text("car.nsbmd", "");
    ASSERT_CONTAINS(RUN_GXSCOPE("car.nsbmd").err, "is a file, and needs a command before it");
}

TEST(likeness_ranks_slips_and_rejects_the_rest) {
    ck_assert_int_gt(gxs_name_likeness("brick", "BRICK"), gxs_name_likeness("brick", "brick1"));
    ck_assert_int_gt(gxs_name_likeness("brick", "brikc"), 0);
    ck_assert_int_eq(gxs_name_likeness("brick", "grass"), 0);
    ck_assert_int_eq(gxs_name_likeness("P_face.1", "m_fac_01"), 0);
}
