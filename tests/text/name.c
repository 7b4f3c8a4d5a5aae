#include "base/utf8.h"
#include "gxscope/text.h"
#include "support/test.h"

static const char *const names[][2] = {
    {"", ""},
    {"body", "body"},
    {"胴体", "胴体"},
    {"\x93\xB7\x91\xCC_L", "胴体_L"},
    {"\x83\x7C\x83\x5C", "ポソ"},             /* the second bytes are ASCII */
    {"\xB1\xB2", "ｱｲ"},                       /* three times as long */
    {"\xE3\x80", "縲"},                       /* also the start of a UTF-8 character */
    {"\x93\xB7\x91", "胴\x91"},               /* cut short */
    {"胴\xE4\xBD", "胴\xE4\xBD"},             /* cut short, in UTF-8 */
    {"caf\xE9", "caf\xE9"},                   /* another code page */
    {"\x93\xB7\xFF\xFF", "\x93\xB7\xFF\xFF"}, /* all or nothing */
};

TEST_EACH(a_name_in_shift_jis_is_decoded_and_any_other_is_kept, GXS_COUNT(names)) {
    char text[32];
    gxs_text_decode_name(text, sizeof text, names[_i][0]);
    ck_assert_str_eq(text, names[_i][1]);
}

TEST(japanese_takes_two_columns_unless_it_is_half_width) {
    ck_assert_int_eq(gxs_utf8_columns("胴ポ_é"), 6);
    ck_assert_int_eq(gxs_utf8_columns("ｱｲ\xFF"), 3);
}
