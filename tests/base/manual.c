#include "support/test.h"

TEST(the_man_page_has_each_command_and_each_shared_option_once) {
    program_result result = RUN_GXSCOPE("manual", "man");
    ck_assert_int_eq(result.status, 0);
    ASSERT_CONTAINS(result.out, ".SS gxscope extract ");
    ASSERT_CONTAINS(result.out, "\\fB\\-o\\fR, \\fB\\-\\-\\&output\\fR \\fI\\&OUT.png\\fR\n");
    const char *shared = strstr(result.out, ".SH SHARED OPTIONS");
    ck_assert_ptr_nonnull(shared);
    const char *option = strstr(result.out, "\\&accuracy\\fR");
    ck_assert(option > shared);
    ck_assert_ptr_null(strstr(option + 1, "\\&accuracy\\fR"));
}

TEST_EACH(completion_knows_the_choices_of_an_option, 3) {
    static const char *const expected[][2] = {
        {"bash", "'render --accuracy') words='console melonds' ;;"},
        {"zsh", "]:choice:(console melonds)'"},
        {"fish", "'__gxscope_in render' -l accuracy -x -a 'console melonds'"},
    };
    program_result result = RUN_GXSCOPE("manual", expected[_i][0]);
    ck_assert_int_eq(result.status, 0);
    ASSERT_CONTAINS(result.out, expected[_i][1]);
}

TEST(an_unknown_form_is_a_usage_error) {
    program_result result = RUN_GXSCOPE("manual", "csh");
    ck_assert_int_eq(result.status, 2);
    ck_assert_str_eq(result.err, "gxscope: manual: 'csh' is none of man|bash|zsh|fish\n");
}
