#include "support/test.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

TEST(an_error_cannot_carry_a_terminal_escape) {
    gxs_error error;
    gxs_error_set(&error, "name '%s'", "\x1b[2J\xc2\x9b\xff\xe6\x97\xa5");
    gxs_error_prefix(&error, "%s", "a.nsbmd");
    ck_assert_str_eq(error.text, "a.nsbmd: name '\\x1b[2J\\xc2\\x9b\\xff\xe6\x97\xa5'");
}

TEST(escaping_never_cuts_a_character_in_two) {
    char out[5];
    gxs_escape(out, sizeof out, "ab\xe6\x97\xa5", 5);
    ck_assert_str_eq(out, "ab");
}

TEST(notes_drop_repeats_and_count_what_does_not_fit) {
    gxs_notes notes = {0};
    for (int i = 0; i < GXS_MAX_NOTES + 3; i++) {
        gxs_notes_add(&notes, GXS_NOTE_WARNING, "note %d", i);
        gxs_notes_add(&notes, GXS_NOTE_WARNING, "note 0");
    }
    ck_assert_uint_eq(notes.count, GXS_MAX_NOTES);
    ck_assert_uint_eq(notes.omitted, 3);
    gxs_notes_free(&notes);
}

static const struct {
    const char *text;
    double value;
    const char *rest;
} numbers[] = {
    {"1.5,2", 1.5, ",2"}, {"-.25e+1x", -2.5, "x"}, {"+007.", 7, ""}, {"0.001", 0.001, ""}, {"3e", 3, "e"},
};

TEST_EACH(decimal_numbers_are_scanned, GXS_COUNT(numbers)) {
    double value;
    ck_assert_str_eq(gxs_scan_double(numbers[_i].text, &value), numbers[_i].rest);
    ck_assert_double_eq(value, numbers[_i].value);
}

TEST(a_decimal_number_is_rounded_as_strtod_rounds_it) {
    uint64_t state = 1;
    for (int i = 0; i < 20000; i++) {
        char text[64];
        unsigned whole = test_random(&state) >> test_random(&state) % 32;
        unsigned fraction = test_random(&state) >> test_random(&state) % 32;
        snprintf(text, sizeof text, "%s%u.%ue%d", i % 2 ? "-" : "", whole, fraction,
                 (int)(test_random(&state) % 61) - 30);
        double value;
        double wanted = strtod(text, NULL);
        if (!gxs_scan_double(text, &value) || value != wanted || signbit(value) != signbit(wanted)) {
            ck_abort_msg("%s is read as %a, not %a", text, value, wanted);
        }
    }
}

TEST(what_is_no_finite_number_is_refused) {
    double value;
    ck_assert_ptr_null(gxs_scan_double("nan", &value));
    ck_assert_ptr_null(gxs_scan_double("-.", &value));
    ck_assert_ptr_null(gxs_scan_double("1e999", &value));
}
