/* Japanese names are stored in Shift_JIS, and people read and type them in UTF-8. */
#include "fixtures.h"

/* The model takes the name of its file, cut to 16 bytes. Light without normals gives `check` something to say. */
static void convert_japanese_model(void) {
    write_test_text("とても長いモデルの名前.imd", IMD(.materials = "<material name='水表' light0='on'/>"));
    ck_assert_int_eq(RUN_GXSCOPE("convert", "とても長いモデルの名前.imd", "-o", "m.nsbmd").status, 0);
}

static const char *const reports[] = {"info", "disasm", "check", "profile", "trace"};

TEST_EACH(reports_show_a_japanese_name, GXS_COUNT(reports)) {
    convert_japanese_model();
    const char *report = RUN_GXSCOPE(reports[_i], "m.nsbmd").out;
    ASSERT_CONTAINS(report, "水表");
    ck_assert_ptr_null(strstr(report, "\\x"));
}

TEST(a_japanese_name_picks_its_part) {
    convert_japanese_model();
    ck_assert_int_eq(RUN_GXSCOPE("render", "m.nsbmd", "--model", "とても長いモデル", "-o", "a.png").status, 0);
    ck_assert_int_eq(RUN_GXSCOPE("render", "m.nsbmd", "--model", "とても長いモデルの名前", "-o", "a.png").status, 0);
    ck_assert_int_eq(RUN_GXSCOPE("render", "m.nsbmd", "--model", "とても", "-o", "a.png").status, 2);
    program_result session = run_gxscope_with((const char *[]){"debug", "m.nsbmd", NULL}, "goto material 水表\n");
    ck_assert_int_eq(session.status, 0);
    ASSERT_CONTAINS(session.out, "\"水表\"");
}
