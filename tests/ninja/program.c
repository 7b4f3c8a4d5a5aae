/* The subcommands on the sample, and on files made here. */
#include "fixtures.h"

#include "gxscope/stage.h"

#include <stdio.h>

static const char *sample(const char *name) {
    return source_path(format_text("roms/sprite/%s", name));
}

static const char *succeeds(program_result result) {
    ck_assert_msg(result.status == 0 && !*result.err, "status %d: %s", result.status, result.err);
    return result.out;
}

static bool same_files(const char *a, const char *b) {
    gxs_bytes first = read_test_file(a);
    gxs_bytes second = read_test_file(b);
    return first.size == second.size && memcmp(first.data, second.data, first.size) == 0;
}

static void copy_sample(const char *name, const char *copy) {
    gxs_bytes bytes = read_test_file(sample(name));
    write_test_file(copy, bytes.data, bytes.size);
}

/* A sprite whose one cell shows the whole of the texture that `entry` names. */
static void write_sprite(const char *path, const char *entry) {
    write_test_text(path, format_text("TEXTURE_START TEXTURENAME names[] START %s END TEXTURELIST list START "
                                      "TextureList names, TextureNum 1 END TEXTURE_END %s",
                                      entry, SPRITE({.texture = "0", .size = "64, 64"})));
}

TEST(the_text_and_the_binary_sample_draw_the_same_pixels_and_loop) {
    static gxs_frame frames[2];
    static gxs_frame first;
    gxs_assets *assets[2];
    gxs_stage *stages[2];
    gxs_hw *hw = gxs_hw_create(NULL);
    for (int form = 0; form < 2; form++) {
        const char *names[] = {sample(form ? "submarine.csj" : "submarine.csa"),
                               sample(form ? "submarine.spj" : "submarine.spa")};
        assets[form] = gxs_assets_open(names, GXS_COUNT(names), NULL, NULL, NULL);
        stages[form] = gxs_stage_create(assets[form], NULL, NULL, NULL);
        ck_assert_int_eq(gxs_stage_frame_count(stages[form]), 120);
    }
    for (int time = 0; time <= 120; time++) {
        for (int form = 0; form < 2; form++) {
            ck_assert(gxs_stage_draw(stages[form], time * GXS_FX_ONE, hw, &frames[form], NULL, NULL));
        }
        first = time == 0 ? frames[0] : first;
        ck_assert_msg(memcmp(&frames[0], &frames[1], sizeof first) == 0, "frame %d differs", time);
        ck_assert_int_eq(memcmp(&frames[0], &first, sizeof first) == 0, time % 120 == 0);
    }
    for (int form = 0; form < 2; form++) {
        gxs_stage_destroy(stages[form]);
        gxs_assets_free(assets[form]);
    }
    gxs_hw_destroy(hw);
}

TEST(a_recorded_trace_plays_to_the_same_picture) {
    const char *sprite = sample("submarine.spj");
    const char *streams = sample("submarine.csj");
    succeeds(RUN_GXSCOPE("render", sprite, streams, "--frame", "33", "-o", "direct.png"));
    succeeds(RUN_GXSCOPE("trace", sprite, streams, "--frame", "33", "-o", "frame.gxt"));
    succeeds(RUN_GXSCOPE("render", "frame.gxt", "-o", "played.png"));
    ck_assert(same_files("direct.png", "played.png"));
}

TEST(animations_are_chosen_by_name_or_by_file) {
    const char *sprite = sample("submarine.spa");
    const char *streams = sample("submarine.csa");
    succeeds(RUN_GXSCOPE("render", sprite, "-o", "rest.png"));
    static const char *const picks[] = {"none", "cstream_lamp", "submarine.csa"};
    for (size_t i = 0; i < GXS_COUNT(picks); i++) {
        succeeds(RUN_GXSCOPE("render", sprite, streams, "--anim", picks[i], "--frame", "25", "-o",
                             format_text("%zu.png", i)));
    }
    succeeds(RUN_GXSCOPE("render", sprite, streams, "--frame", "25", "-o", "all.png"));
    ck_assert(same_files("0.png", "rest.png") && same_files("2.png", "all.png"));
    ck_assert(!same_files("1.png", "rest.png") && !same_files("1.png", "all.png"));

    program_result result = RUN_GXSCOPE("render", sprite, streams, "--anim", "dive", "-o", "no.png");
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.err, "there is no stream or motion \"dive\"; there is \"cstream_propeller\"");
}

TEST(info_and_disasm_show_user_events_and_chunks) {
    const char *info = succeeds(RUN_GXSCOPE("info", sample("submarine.csj"), sample("submarine.spa"),
                                            sample("parts.pvr"), sample("parts.pvp")));
    ASSERT_CONTAINS(info, "cell stream (csj)");
    ASSERT_CONTAINS(info, "time 15, id 1, data 0x00000370");
    ASSERT_CONTAINS(info, "csprite_submarine: cells 14");
    ASSERT_CONTAINS(info, "layout 4-bit palette");
    ASSERT_CONTAINS(info, "colors 16, color format ARGB1555");
    const char *listing = succeeds(RUN_GXSCOPE("disasm", sample("submarine.csa"), sample("submarine.spj")));
    ASSERT_CONTAINS(listing, "user event 1: 0x00000370");
    ASSERT_CONTAINS(listing, "CBC_ED");
    ASSERT_CONTAINS(listing, "frame 30: position=116,96,0");
    ASSERT_CONTAINS(listing, "cell 0: texture=0 attr=FCS_SA|FCD_ISA|FCA_VC|FCA_PT|FCA_TR offset=0,0 size=128,64");
}

TEST(the_debugger_names_the_cell_behind_a_pixel) {
    write_test_text("script", "continue\npixel 114 102\n");
    const char *out = succeeds(RUN_GXSCOPE("debug", sample("submarine.spa"), "-x", "script"));
    ASSERT_CONTAINS(out, "node 0 \"cell\", material 0 \"hull\"");
}

TEST(a_png_of_the_same_name_stands_in_for_a_pvr) {
    write_sprite("thing.spa", "TEXN(\"parts\")");
    program_result missing = RUN_GXSCOPE("render", "thing.spa", "-o", "missing.png");
    ck_assert_int_eq(missing.status, 0);
    ASSERT_CONTAINS(missing.err, "thing.spa: texture \"parts\" is missing");
    succeeds(RUN_GXSCOPE("render", "thing.spa", sample("parts.pvr"), sample("parts.pvp"), "-o", "pvr.png"));
    succeeds(RUN_GXSCOPE("extract", sample("parts.pvr"), "-o", "."));
    succeeds(RUN_GXSCOPE("render", "thing.spa", "-o", "png.png"));
    ck_assert(same_files("pvr.png", "png.png") && !same_files("pvr.png", "missing.png"));
    ASSERT_CONTAINS(RUN_GXSCOPE("render", "thing.spa", "--no-search", "-o", "unsought.png").err, "is missing");
}

TEST(a_palette_is_found_by_name_or_by_bank) {
    copy_sample("parts.pvr", "parts.pvr");
    write_sprite("thing.spa", "PTEXN(\"parts\", 0, 0)");
    ASSERT_CONTAINS(RUN_GXSCOPE("render", "thing.spa", "-o", "grey.png").err, "parts.pvr: its palette");
    copy_sample("parts.pvp", "shared.pvp");
    succeeds(RUN_GXSCOPE("render", "thing.spa", "shared.pvp", "-o", "by-bank.png"));
    ck_assert_int_eq(rename("shared.pvp", "parts.pvp"), 0);
    succeeds(RUN_GXSCOPE("render", "thing.spa", "-o", "by-name.png"));
    ck_assert(same_files("by-bank.png", "by-name.png") && !same_files("by-bank.png", "grey.png"));
}

TEST(a_bank_that_no_palette_has_is_warned_of) {
    write_sprite("thing.spa", "PTEXN(\"parts\", 0, 21)");
    ASSERT_CONTAINS(RUN_GXSCOPE("render", "thing.spa", sample("parts.pvr"), sample("parts.pvp"), "-o", "a.png").err,
                    "parts.pvr: no palette has bank 21");
}

TEST(a_missing_texture_list_is_one_warning) {
    write_test_text("a.spa", SPRITE({.texture = "0"}, {.texture = "1"}, {.texture = "0"}));
    const char *said = RUN_GXSCOPE("render", "a.spa", "-o", "a.png").err;
    ASSERT_CONTAINS(said, "cell 0: texture 0 is missing from the files, which have no texture list");
    ck_assert_str_eq(strchr(said, '\n'), "\n");
}

TEST(options_that_cannot_move_a_sprite_say_so) {
    ASSERT_CONTAINS(RUN_GXSCOPE("render", sample("submarine.spa"), "--at", "9,0,0", "-o", "a.png").err,
                    "do not apply to a cell sprite");
}

TEST(a_sprite_converts_to_a_model_and_gives_up_its_textures) {
    succeeds(RUN_GXSCOPE("convert", sample("submarine.spa"), "-o", "flat.nsbmd"));
    const char *info = succeeds(RUN_GXSCOPE("info", "flat.nsbmd"));
    ASSERT_CONTAINS(info, "cell13");
    ASSERT_CONTAINS(info, "hull.0");
    succeeds(RUN_GXSCOPE("render", "flat.nsbmd", "-o", "flat.png"));
    ASSERT_CONTAINS(RUN_GXSCOPE("convert", sample("submarine.spj"), sample("submarine.csj"), "-o", "flat.nsbmd").err,
                    "the animation is left out");
    succeeds(RUN_GXSCOPE("convert", sample("submarine.spj"), sample("submarine.csj"), "-o", "flat.nsbtx"));
    ASSERT_CONTAINS(succeeds(RUN_GXSCOPE("extract", sample("submarine.spj"), "-o", "out")), "5 textures");
    ck_assert(test_file_exists("out/splash.png"));
}

static const char *const cut_files[][2] = {
    {"submarine.spa", "cut: line "},     {"submarine.csa", "cut: line "}, {"submarine.spj", "cut: offset 0x"},
    {"submarine.csj", "cut: offset 0x"}, {"hull.pvr", "cut: offset 0x"},  {"parts.pvp", "cut: offset 0x"},
};

TEST_EACH(a_bad_file_gets_status_2_with_its_place, GXS_COUNT(cut_files)) {
    gxs_bytes bytes = read_test_file(sample(cut_files[_i][0]));
    write_test_file("cut", bytes.data, bytes.size / 2);
    program_result result = RUN_GXSCOPE("render", "cut", "-o", "out.png");
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.err, cut_files[_i][1]);
    ck_assert(strchr(result.err, '\n')[1] == '\0' && !test_file_exists("out.png"));
}
