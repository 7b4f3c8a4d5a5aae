/* Every rule fires, and stays quiet at the other side of its line. */
#include "cases.h"

enum { CASE_COUNT = 74 };

static const rule_case *case_at(int index) {
    const rule_case *const lists[] = {frame_cases, file_cases};
    for (size_t i = 0; i < GXS_COUNT(lists); i++) {
        for (const rule_case *c = lists[i]; c->rule; c++) {
            if (index-- == 0) {
                return c;
            }
        }
    }
    return NULL;
}

static const gxs_check *check_case(const rule_case *c, bool faulty) {
    gxs_amounts limits = gxs_console_limits();
    ck_assert(gxs_limits_set(&limits, "polygons", "1000", NULL));
    c->make(faulty);
    return check_files(&limits, (const char *[]){"a", test_file_exists("b") ? "b" : NULL, NULL});
}

TEST_EACH(a_rule_fires_with_its_place, CASE_COUNT) {
    const rule_case *c = case_at(_i);
    const gxs_check *check = check_case(c, true);
    const gxs_finding *finding = finding_of(check, c->rule);
    ck_assert_msg(finding, "%s is not among:\n%s", c->rule, describe_all(check));
    ck_assert(finding->line || finding->offset != GXS_NO_OFFSET || strcmp(c->rule, "view-dependent") == 0);
    gxs_buffer text = {0};
    gxs_describe_finding(&text, finding);
    ASSERT_CONTAINS(gxs_buffer_text(&text), c->text);
    gxs_buffer_free(&text);
}

TEST_EACH(a_rule_stays_quiet, CASE_COUNT) {
    const rule_case *c = case_at(_i);
    const gxs_check *check = check_case(c, false);
    ck_assert_msg(!finding_of(check, c->rule), "%s is among:\n%s", c->rule, describe_all(check));
}

TEST(every_rule_has_a_case_and_every_case_is_run) {
    ck_assert(case_at(CASE_COUNT - 1) && !case_at(CASE_COUNT));
    const gxs_rule *rule = NULL;
    for (size_t r = 0; (rule = gxs_rule_at(r)); r++) {
        int i = 0;
        while (case_at(i) && strcmp(case_at(i)->rule, rule->name) != 0) {
            i++;
        }
        ck_assert_msg(case_at(i), "%s has no case", rule->name);
        ck_assert_ptr_eq(gxs_rule_named(rule->name, NULL), rule);
    }
}

TEST(the_specimen_itself_has_no_finding) {
    write_specimen(new_specimen(), "a");
    ck_assert_str_eq(describe_all(CHECK("a")), "");
}

TEST(the_manual_has_the_table_of_rules) {
    program_result listed = RUN_GXSCOPE("check", "--list-rules", "--markdown");
    const char *table = strstr((const char *)read_test_file(source_path("docs/check.md")).data, listed.out);
    ck_assert_msg(table && strlen(listed.out) > 0 && table[strlen(listed.out)] != '|',
                  "replace the table in docs/check.md by the output of gxscope check --list-rules --markdown");
}
