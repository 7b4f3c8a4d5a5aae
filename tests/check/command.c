/* gxscope check */
#include "specimen.h"

#include <jansson.h>

/* An error and a piece of advice. */
static void write_faulty(const char *path) {
    specimen *s = new_specimen();
    s->shape.name = gxs_g3d_make_name("\033[2J");
    add_square(s, 0, 0, 0);
    add_command(s, GXS_CMD_MTX_RESTORE, 7);
    write_specimen(s, path);
}

TEST(errors_give_status_1_and_stand_apart_from_advice) {
    write_faulty("a");
    program_result result = RUN_GXSCOPE("check", "a");
    ck_assert_int_eq(result.status, 1);
    ASSERT_CONTAINS(result.out, "== Errors ==\nerror[unwritten-matrix]: a: offset 0x");
    ASSERT_CONTAINS(result.out, "== Advice ==\nadvice[collapsed-polygon]: ");
    ASSERT_CONTAINS(result.out, gxs_rule_named("unwritten-matrix", NULL)->consequence);
    ASSERT_CONTAINS(result.out, gxs_rule_named("unwritten-matrix", NULL)->remedy);
    ASSERT_CONTAINS(result.out, "1 error, 0 warnings, 1 piece of advice\n");
    ck_assert(!strchr(result.out, '\033'));
}

TEST(rules_can_be_silenced) {
    write_faulty("a");
    program_result result = RUN_GXSCOPE("check", "a", "--ignore", "name-tree,unwritten-matrix");
    ck_assert_int_eq(result.status, 0);
    ASSERT_CONTAINS(result.out, "0 errors, 0 warnings, 1 piece of advice\n");
}

TEST(budgets_can_be_lowered_and_models_share_them_unless_told_otherwise) {
    write_specimen(new_specimen(), "a");
    write_specimen(new_specimen(), "b");
    ck_assert_int_eq(RUN_GXSCOPE("check", "a", "b", "--budget", "cycles=50%,polygons=1").status, 1);
    ck_assert_int_eq(RUN_GXSCOPE("check", "a", "b", "--budget", "polygons=1", "--each").status, 0);
    ASSERT_CONTAINS(RUN_GXSCOPE("check", "a", "--budget", "texture-memory=31").out, "32 bytes of texture memory");
}

TEST(json_has_every_field_of_a_finding) {
    write_faulty("a");
    json_t *report = json_loads(RUN_GXSCOPE("check", "a", "--json").out, 0, NULL);
    const char *rule = NULL;
    const char *level = NULL;
    const char *shape = NULL;
    int offset = 0;
    int errors = 0;
    ck_assert_int_eq(json_unpack(report, "{s:[{s:s, s:s, s:i, s:n, s:{s:s}}], s:{s:i}}", "findings", "rule", &rule,
                                 "level", &level, "offset", &offset, "line", "shape", "name", &shape, "counts", "error",
                                 &errors),
                     0);
    ck_assert_str_eq(rule, "unwritten-matrix");
    ck_assert_str_eq(level, "error");
    ck_assert_str_eq(shape, "\\x1b[2J");
    ck_assert_int_eq(read_test_file("a").data[offset], 7);
    ck_assert_int_eq(errors, 1);
    json_decref(report);
}

TEST(textures_alone_can_be_checked) {
    specimen *s = new_specimen();
    s->set.texels.size = 8;
    write_specimen_textures(s, "a");
    ck_assert_int_eq(RUN_GXSCOPE("check", "a").status, 1);
}

TEST(a_texture_that_only_a_search_finds_is_a_warning) {
    specimen *s = new_specimen();
    write_specimen_textures(s, "b");
    s->textures[0].name = gxs_g3d_make_name("fur");
    write_specimen(s, "a");
    ASSERT_CONTAINS(RUN_GXSCOPE("check", "a").out, "\"skin\" is missing from a, and was taken from ");
    ASSERT_CONTAINS(RUN_GXSCOPE("check", "a", "b").out, "0 errors, 0 warnings");
    ck_assert_int_eq(RUN_GXSCOPE("check", "a", "--no-search").status, 1);
}

TEST(more_animations_than_can_play_at_once_are_played_in_turn) {
    write_specimen(new_specimen(), "a");
    write_animations("b", GXS_G3D_VISIBILITY,
                     &(gxs_animation_draft){gxs_g3d_make_name("show"), 1, .node_count = 1, .visible = &(bool){true}},
                     1);
    const char *words[GXS_MAX_CLIPS + 4] = {"check", "a"};
    for (int i = 0; i <= GXS_MAX_CLIPS; i++) {
        words[2 + i] = "b";
    }
    ASSERT_CONTAINS(run_gxscope_with(words, "").out, "with 17 animations");
}

TEST(a_bad_file_among_many_does_not_stop_the_rest) {
    write_faulty("a");
    program_result result = RUN_GXSCOPE("check", "--each", "nowhere", "a");
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.out, "error[unwritten-matrix]: a: ");
    ASSERT_CONTAINS(result.err, "gxscope: nowhere: ");
    ASSERT_CONTAINS(result.err, "1 of the 2 files could not be checked");
}

TEST(one_frame_can_be_chosen) {
    write_trace("a", "MTX_MODE 2\nMTX_STORE 3\nframe\nMTX_RESTORE 3\nframe\nMTX_STORE 31\n");
    ck_assert_int_eq(RUN_GXSCOPE("check", "a", "--frame", "1").status, 0);
    ck_assert_int_eq(RUN_GXSCOPE("check", "a", "--frame", "2").status, 1);
}

static const struct {
    const char *words[5];
    const char *message;
} misuses[] = {
    {{"check"}, "needs FILE"},
    {{"check", "nowhere"}, "nowhere"},
    {{"check", "a", "--ignore", "polygon"}, "--ignore: there is no rule 'polygon'"},
    {{"check", "a", "--budget", "polygons"}, "NAME=AMOUNT"},
    {{"check", "a", "--budget", "quads=3"}, "there is no budget 'quads'"},
    {{"check", "a", "--model", "other"}, "there is no model"},
};

TEST_EACH(misuse_is_one_line_and_status_2, GXS_COUNT(misuses)) {
    write_specimen(new_specimen(), "a");
    program_result result = run_gxscope_with(misuses[_i].words, "");
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.err, misuses[_i].message);
    ck_assert_str_eq(strchr(result.err, '\n'), "\n");
}
