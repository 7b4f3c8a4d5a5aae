/* Which cases a folder has. */
#include "container/fixtures.h"
#include "diff/fixtures.h"
#include "gxscope/file.h"
#include "gxscope/suite.h"
#include "nitro/fixtures.h"
#include "stage/fixtures.h"

/* A line for each case: its name, "?" if it searches, and its files. */
static const char *found_cases(void) {
    gxs_suite *suite = gxs_suite_open(".", NULL);
    ck_assert(suite != NULL);
    size_t count = 0;
    const gxs_case *cases = gxs_suite_cases(suite, &count);
    const char *text = "";
    for (const gxs_case *c = cases; c < cases + count; c++) {
        text = format_text("%s%s%s:", text, c->name, c->search ? "?" : "");
        for (size_t i = 0; i < c->file_count; i++) {
            text = format_text("%s %s", text, c->files[i]);
        }
        text = format_text("%s\n", text);
    }
    gxs_suite_free(suite);
    return text;
}

TEST(a_model_takes_the_files_of_its_name_and_sort) {
    static const char *const names[] = {"a.imd",      "a.nsbmd",        "a.ica",          "a.nsbca",
                                        "a.ita",      "a.nsbtx",        "a.isd",          "a.png",
                                        "a.v2.NSBMD", "notes.txt",      ".b.nsbmd",       "z.nsbca",
                                        "a.imd.bak",  "sub/c.nsbmd.lz", "sub/c.nsbtx.lz", "golden/d.nsbmd"};
    ck_assert(gxs_folder_make("sub", NULL) && gxs_folder_make("golden", NULL));
    for (size_t i = 0; i < GXS_COUNT(names); i++) {
        write_test_text(names[i], "damaged");
    }
    ck_assert_str_eq(found_cases(), "sub/c.nsbmd.lz: sub/c.nsbmd.lz sub/c.nsbtx.lz\n"
                                    "a.imd: a.imd a.ica a.ita a.isd\n"
                                    "a.nsbmd: a.nsbmd a.nsbtx a.nsbca a.ita a.isd\n"
                                    "a.v2.NSBMD: a.v2.NSBMD\n");
}

TEST(models_are_found_by_content_and_inside_files) {
    save("one.bin", make_model("wood", "wood_pl"));
    save("pack.narc", make_narc(FILES({NULL, make_textures("wood")}, {NULL, make_model("wood", "wood_pl")})));
    write_square("two.nsbmd", (square){0});
    ck_assert_str_eq(found_cases(), "one.bin: one.bin\npack.narc#1?: pack.narc#1\n"
                                    "two.nsbmd: two.nsbmd\ntwo.nsbmd/model-1: two.nsbmd\n");
    const char *out = EXPECT(0, "test", ".", "--update");
    ASSERT_CONTAINS(out, "one.bin: the texture \"wood\" is missing");
    ASSERT_CONTAINS(out, "bound from pack.narc#0");
    ck_assert_str_eq(EXPECT(0, "test", ".", "--strict"), "4 cases: 4 passed\n");
}

TEST(textures_without_a_model_are_for_those_that_have_none) {
    save("a.nsbmd", make_model("wood", "wood_pl"));
    save("shared.nsbtx", make_textures("wood"));
    ck_assert_str_eq(found_cases(), "a.nsbmd?: a.nsbmd\n");
}

TEST(an_animated_model_is_seen_at_three_frames) {
    write_square("a.nsbmd", (square){0});
    write_moves("a.nsbca");
    EXPECT(0, "test", ".", "--update", "a.nsbmd");
    ck_assert(test_file_exists("golden/a.nsbmd/back.3.png") && test_file_exists("golden/a.nsbmd/back.7.png"));
}

static const struct {
    const char *pattern;
    bool matches;
} patterns[] = {
    {"chars/hero.nsbmd", true}, {"chars/hero", true}, {"chars", true}, {"chars/", true}, {"*hero", true},
    {"*/h*.nsbmd", true},       {"char", false},      {"hero", false}, {"*.imd", false}, {"", false},
};

TEST_EACH(a_pattern_names_a_case, GXS_COUNT(patterns)) {
    ck_assert(gxs_case_matches(patterns[_i].pattern, "chars/hero.nsbmd") == patterns[_i].matches);
}

TEST(a_model_in_a_rom_is_tested_and_compared) {
    save("game.nds", make_rom(FILES({"a.nsbmd", make_model("wood", "wood_pl")}, {"a.nsbtx", make_textures("wood")})));
    ASSERT_CONTAINS(EXPECT(0, "test", ".", "--update"), "UPDATED game.nds#a.nsbmd\n  wrote 4 goldens");
    ck_assert_str_eq(EXPECT(0, "test", ".", "game.nds", "--strict"), "1 case: 1 passed\n");
    save("a.nsbmd", make_model("wood", "wood_pl"));
    save("a.nsbtx", make_textures("wood"));
    ASSERT_CONTAINS(EXPECT(0, "diff", "game.nds#a.nsbmd", "a.nsbmd"), "the commands are the same");
}
