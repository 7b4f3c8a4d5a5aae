/* Every kind of input, and the project's samples. */
#include "container/fixtures.h"
#include "specimen.h"

#include <stdio.h>

static void copy_sample(const char *sample, const char *path) {
    gxs_bytes bytes = read_test_file(source_path(sample));
    write_test_file(path, bytes.data, bytes.size);
}

static const char *const samples[][7] = {
    {"penguin/penguin.isd", "penguin/penguin.nsbmd", "penguin/penguin.nsbca", "penguin/penguin.nsbma",
     "penguin/penguin.nsbta", "penguin/penguin.nsbtp"},
    {"lighthouse/lighthouse.isd", "lighthouse/lighthouse.nsbmd", "lighthouse/lighthouse.nsbca",
     "lighthouse/lighthouse.nsbma", "lighthouse/lighthouse.nsbta"},
    {"rocket/rocket.isd", "rocket/rocket.nsbmd", "rocket/rocket.nsbca", "rocket/rocket.nsbva"},
    {"knot/knot.isd", "knot/knot.imd", "knot/knot.ica"},
    {"koi/koi.isd", "koi/koi.gom", "koi/koi.mta"},
    {"sprite/submarine.spj", "sprite/submarine.csj"},
    {"triangle.gxt"},
};

TEST_EACH(a_sample_has_no_error_and_no_warning, GXS_COUNT(samples)) {
    char paths[GXS_COUNT(*samples)][1024];
    const char *words[GXS_COUNT(*samples) + 4] = {"check", "--frame", "45"};
    for (int i = 0; samples[_i][i]; i++) {
        snprintf(paths[i], sizeof paths[i], "%s/%s", source_path("roms"), samples[_i][i]);
        words[3 + i] = paths[i];
    }
    ASSERT_CONTAINS(run_gxscope_with(words, "").out, "\n0 errors, 0 warnings");
}

TEST(a_sprite_has_budgets_and_its_cells_need_their_textures) {
    copy_sample("roms/sprite/submarine.spa", "a.spa");
    ASSERT_CONTAINS(describe_all(CHECK("a.spa")), "[textures-elsewhere] a.spa: line ");
    copy_sample("roms/sprite/hull.pvr", "hull.pvr");
    program_result result = RUN_GXSCOPE("check", "a.spa", "--budget", "texture-memory=4095");
    ASSERT_CONTAINS(result.out, "4096 bytes of texture memory");
    ASSERT_CONTAINS(result.out, "error[missing-texture]: a.spa: line ");
    ASSERT_CONTAINS(result.out, "\"beam\"");
    ck_assert(!strstr(result.out, "\"hull\""));
}

TEST(the_frame_that_sets_a_dump_up_is_not_judged) {
    write_specimen(new_specimen(), "a");
    ck_assert_int_eq(RUN_GXSCOPE("trace", "a", "-o", "a.ndsfd").status, 0);
    const gxs_check *check = CHECK("a.ndsfd");
    ck_assert_str_eq(describe_all(check), "");
    ck_assert_uint_eq(gxs_check_summarize(check).peak.of[GXS_BUDGET_POLYGONS], 1);
}

TEST(a_rom_is_checked_whole_or_by_member) {
    write_specimen(new_specimen(), "sound");
    specimen *s = new_specimen();
    add_square(s, 0, 0, HALF);
    add_command(s, GXS_CMD_MTX_RESTORE, 7);
    write_specimen(s, "faulty");
    gxs_bytes archive = make_narc(FILES({NULL, read_test_file("faulty")}));
    save("a", make_rom(FILES({"sound", read_test_file("sound")}, {"pack", archive})));
    ASSERT_CONTAINS(RUN_GXSCOPE("check", "a").out, "error[unwritten-matrix]: a#pack");
    ck_assert_int_eq(RUN_GXSCOPE("check", "a#sound").status, 0);
    ASSERT_CONTAINS(RUN_GXSCOPE("profile", "a#pack#0").out, "MTX_RESTORE");
}

static int line_with(const char *text, const char *at) {
    int line = 1;
    for (; text < at; text++) {
        line += *text == '\n';
    }
    return line;
}

TEST(a_name_in_an_imd_has_the_line_of_its_part) {
    char *text = (char *)read_test_file(source_path("roms/knot/knot.imd")).data;
    char *second = strstr(text, "<polygon index=\"1\" name=\"polygon1\"");
    ck_assert(second);
    strstr(second, "polygon1")[strlen("polygon")] = '0';
    write_test_text("a", text);
    ck_assert_int_eq(finding_of(CHECK("a"), "duplicate-name")->line, line_with(text, second));
}

TEST(an_offset_in_what_an_importer_made_says_so) {
    const char *koi = source_path("roms/koi/koi.gom");
    ASSERT_CONTAINS(RUN_GXSCOPE("check", koi, "--frame", "0", "--budget", "polygons=1").out, " once converted, model");
    write_specimen(new_specimen(), "a");
    program_result result = RUN_GXSCOPE("check", "a", "--budget", "vertices=1");
    ck_assert(result.status == 1 && !strstr(result.out, "converted"));
}

TEST(a_file_with_nothing_to_check_says_so) {
    ASSERT_CONTAINS(RUN_GXSCOPE("check", source_path("roms/koi/koi.isd")).err, "nothing was checked");
}
