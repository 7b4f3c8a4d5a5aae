#define _XOPEN_SOURCE 700 /* NOLINT(bugprone-reserved-identifier): for setenv */

#include "fixtures.h"

#include <locale.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define NAMED(name) IMD(.materials = "<material name='" name "' alpha='20'/>")
#define WATER_IN_UTF8 "\xE6\xB0\xB4\xE8\xA1\xA8"
#define WATER_IN_SHIFT_JIS "\x90\x85\x95\x5C" /* its last byte is a backslash */

static gxs_buffer widen(const char *text, bool big_endian, bool marked) {
    gxs_buffer wide = {0};
    if (marked) {
        gxs_buffer_u16(&wide, big_endian ? 0xFFFE : 0xFEFF);
    }
    for (; *text; text++) {
        gxs_buffer_u16(&wide, (uint32_t)*text << (big_endian ? 8 : 0));
    }
    return wide;
}

TEST_EACH(utf16_gives_the_same_bytes_whatever_it_declares, 4) {
    const char *clean = NAMED("sea");
    gxs_buffer wide = widen(format_text("<?xml version='1.0' encoding='Shift_JIS'?>\r\n%s", clean), _i & 1, _i & 2);
    gxs_buffer out = {0};
    ck_assert_str_eq(gxs_nitro_identify(gxs_buffer_bytes(&wide))->extension, "imd");
    ck_assert(gxs_nitro_convert("thing.imd", gxs_buffer_bytes(&wide), &out, NULL, NULL, NULL));
    assert_same_bytes(gxs_buffer_bytes(&out), converted(clean)->bytes);
    gxs_buffer_free(&out);
    gxs_buffer_free(&wide);
}

TEST(names_are_stored_in_shift_jis_from_either_encoding) {
    const gxs_g3d_file *from_utf8 = converted(format_text("\xEF\xBB\xBF%s", NAMED(WATER_IN_UTF8)));
    ck_assert_str_eq(from_utf8->models[0].materials[0].name.bytes, WATER_IN_SHIFT_JIS);
    assert_same_bytes(converted(NAMED(WATER_IN_SHIFT_JIS))->bytes, from_utf8->bytes);
    ck_assert_str_eq(model_of(NAMED("\xEB\xAC\xBC"))->materials[0].name.bytes, "\xEB\xAC\xBC");
}

TEST(names_in_another_code_page_keep_their_bytes) {
    const gxs_g3d_model *model =
        model_of(IMD(.materials = "<material name='W\xFCrfel \xE9'/>\r\n<material name='W\xFCrfel \xE8'/>"));
    ck_assert_str_eq(model->materials[0].name.bytes, "W\xFCrfel \xE9");
    ck_assert_str_eq(model->materials[1].name.bytes, "W\xFCrfel \xE8");
}

TEST(the_misprints_of_the_formats_description_are_read_as_meant) {
#define NUDGED(xyz)                                                                                                    \
    IMD(.polygons = POLYGON("name='p'", "0",                                                                           \
                            "<primitive type='triangles'><pos_s xyz='1 0 0'/><pos_xy xy='0 1'/><pos_diff " xyz         \
                            "='0.1 0 0'/></primitive>"))
    assert_same_bytes(converted(NUDGED("xzz"))->bytes, converted(NUDGED("xyz"))->bytes);
    const char *pattern = document(
        "itp", "<tex_pattern_info frame_size='9'/><tex_pattern_list_data><image_name name='a'/><image_name "
               "name='b'/></tex_pattern_list_data>"
               "<tex_pattern_data><frame_idx>0</frame_idx><img_idx>1</img_idx><plt_idx>-1</plt_idx></tex_pattern_data>"
               "<tex_pattern_anm_array><tex_pattern_anm material_name='m' data_size='1' "
               "data_head='0'/></tex_pattern_anm_array>");
    ck_assert_int_eq(converted(pattern)->animations[0].target_count, 1);
}

TEST(spelling_and_surroundings_make_no_difference) {
    const gxs_g3d_file *clean = converted(NAMED("sea"));
    const char *odd =
        IMD(.materials = "<material\r\n alpha = \" 2.0E+1 \" new='1' name='s&#101;a'><ex_note/></material>");
    const char *wrapped = format_text("\n <?xml version='1.0'?><!-- <ica> --><!DOCTYPE imd>\r\n%s\x1A", odd);
    ck_assert_str_eq(gxs_nitro_identify(text_bytes(wrapped))->extension, "imd");
    assert_same_bytes(converted(wrapped)->bytes, clean->bytes);
}

/* Few machines have a locale with a decimal comma installed, so one is made. False without localedef. */
static bool use_decimal_comma(void) {
    write_test_text("numbers", "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\ngrouping -1\nEND LC_NUMERIC\n");
    pid_t child = fork();
    if (child == 0) {
        execlp("localedef", "localedef", "--quiet", "--force", "-i", "./numbers", "./comma", (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    return waitpid(child, NULL, 0) == child && setenv("LOCPATH", ".", 1) == 0 && setlocale(LC_NUMERIC, "comma");
}

TEST(the_locale_makes_no_difference) {
    const char *text = IMD(.nodes = "<node name='root' translate='1.5 0 0'/>");
    if (use_decimal_comma()) {
        ck_assert_str_eq(format_text("%.1f", 1.5), "1,5");
    }
    ck_assert_int_eq(model_of(text)->nodes[0].translation[0], 6144);
}

TEST(other_files_are_not_taken_for_ours) {
    const char *others[] = {"", "<", "<html>", "<imdb>", "imd", "<!-- <imd>", "<?xml version='1.0'?>"};
    for (size_t i = 0; i < GXS_COUNT(others); i++) {
        ck_assert_ptr_null(gxs_nitro_identify(text_bytes(others[i])));
    }
}

static const struct {
    const char *text, *message;
} bad_documents[] = {
    {"<!DOCTYPE imd [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;'>]><imd>&b;</imd>", "line 1: <!DOCTYPE>: document type"},
    {"\n<!DOCTYPE imd SYSTEM 'other.dtd'><imd/>", "line 2: <!DOCTYPE>: document type"},
    {"<imd>\n<body>&a;</body></imd>", "line 2: <body>: bad XML: undefined entity"},
    {"<imd>\n<body>\n", "line 3: <body>: bad XML: the file ends too soon"},
    {"<imd>\n<body></head></imd>", "line 2: <body>: bad XML: mismatched tag, at \"head></imd>\""},
    {"<imd/>", "line 1: <imd>: <body> is missing"},
    {"<imd><body/>\n<body/></imd>", "line 2: <body>: there is one already, on line 1"},
    {"<isd><body/></isd>", "<isd>: this is neither a model nor an animation"},
};

TEST_EACH(a_bad_document_is_refused_with_its_place, GXS_COUNT(bad_documents)) {
    ASSERT_CONTAINS(refusal(bad_documents[_i].text), bad_documents[_i].message);
}

TEST(nesting_is_limited) {
    const char *text = "<imd>";
    for (int i = 0; i < 40; i++) {
        text = format_text("%s<a>", text);
    }
    ASSERT_CONTAINS(refusal(text), "nested more than 32 deep");
}

TEST(the_line_is_that_of_the_value) {
    ck_assert_str_eq(refusal(IMD(.materials = "<material name='a\n\"b'\n face='back'\n alpha='32'/>")),
                     "thing.xml: line 7: <material>: alpha: \"32\" does not fit: it must be from 0 to 31");
    ASSERT_CONTAINS(refusal(IMD(.extra = "<vtx_pos_data>0 0\n<!-- \n\n --> 0\n1,5</vtx_pos_data>")),
                    "line 7: <vtx_pos_data>: value: \"1,5\" is not a finite number");
}

TEST(a_file_cut_anywhere_is_refused) {
    const char *whole = NAMED("sea");
    for (int length = 0; length < (int)strlen(whole) - 1; length++) {
        ASSERT_CONTAINS(refusal(format_text("%.*s", length, whole)), "thing.xml: line ");
    }
}
