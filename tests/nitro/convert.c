#include "fixtures.h"

#include <jansson.h>

static void write_textured(const char *path, const char *name, const char *word) {
    const char *attributes = format_text("name='%s' format='direct'", name);
    write_test_text(path,
                    IMD(.extra = format_text("<tex_image_array>%s</tex_image_array>", image(attributes, word, 64)),
                        .materials = "<material name='m' tex_image_idx='0'/>"));
}

static void write_still(const char *path) {
    write_test_text(path,
                    document("ica", "<node_anm_info frame_size='2'/><node_anm_array><node_anm/></node_anm_array>"));
}

static void succeed(program_result result) {
    ck_assert_msg(result.status == 0, "%s", result.err);
}

/* One member of a report, as compact JSON. */
static const char *member(program_result result, const char *key) {
    succeed(result);
    json_t *report = json_loads(result.out, 0, NULL);
    char text[512] = {0};
    json_dumpb(json_object_get(report, key), text, sizeof text - 1, JSON_COMPACT | JSON_ENCODE_ANY);
    json_decref(report);
    return format_text("%s", text);
}

TEST(converting_again_gives_the_same_bytes) {
    write_textured("a.imd", "skin", "801f");
    succeed(RUN_GXSCOPE("convert", "a.imd", "-o", "first.nsbmd"));
    succeed(RUN_GXSCOPE("convert", "a.imd", "-o", "second.NSBMD"));
    succeed(RUN_GXSCOPE("convert", "first.nsbmd", "-o", "third.nsbmd"));
    assert_same_bytes(read_test_file("second.NSBMD"), read_test_file("first.nsbmd"));
    assert_same_bytes(read_test_file("third.nsbmd"), read_test_file("first.nsbmd"));
}

TEST(textures_can_be_taken_out_and_put_back) {
    write_textured("a.imd", "skin", "801f");
    succeed(RUN_GXSCOPE("convert", "a.imd", "-o", "whole.nsbmd"));
    ck_assert_str_eq(member(RUN_GXSCOPE("convert", "a.imd", "-o", "bare.nsbmd", "--no-textures", "--json"), "textures"),
                     "[]");
    succeed(RUN_GXSCOPE("convert", "a.imd", "-o", "a.nsbtx"));
    succeed(RUN_GXSCOPE("convert", "a.nsbtx", "bare.nsbmd", "-o", "joined.nsbmd"));
    assert_same_bytes(read_test_file("joined.nsbmd"), read_test_file("whole.nsbmd"));
}

TEST(several_inputs_go_into_one_file) {
    write_textured("a.imd", "skin", "801f");
    write_textured("b.imd", "cloth", "801f");
    write_textured("c.imd", "skin", "83e0");
    program_result result = RUN_GXSCOPE("convert", "a.imd", "b.imd", "c.imd", "-o", "all.nsbmd", "--json");
    ck_assert_str_eq(member(result, "models"), "[\"a\",\"b\",\"c\"]");
    ck_assert_str_eq(member(result, "textures"), "[\"skin\",\"cloth\"]");
    ASSERT_CONTAINS(member(result, "notes"), "two different textures are named");

    succeed(RUN_GXSCOPE("convert", "a.imd", "b.imd", "-o", "shared.nsbtx"));
    succeed(RUN_GXSCOPE("convert", "shared.nsbtx", "-o", "apart.nsbtx", "--no-sharing"));
    ck_assert_uint_eq(read_test_file("apart.nsbtx").size, read_test_file("shared.nsbtx").size + 128);

    write_still("walk.ica");
    write_still("run.ica");
    result = RUN_GXSCOPE("convert", "walk.ica", "a.imd", "run.ica", "-o", "moves.nsbca", "--json");
    ck_assert_str_eq(member(result, "animations"), "[\"walk\",\"run\"]");
    ASSERT_CONTAINS(result.err, "a.imd: left out");
}

TEST(an_input_is_never_written_over) {
    write_textured("a.imd", "skin", "801f");
    succeed(RUN_GXSCOPE("convert", "a.imd", "-o", "a.nsbmd"));
    gxs_bytes before = read_test_file("a.nsbmd");
    ASSERT_CONTAINS(RUN_GXSCOPE("convert", "a.nsbmd", "--no-textures", "-o", "./a.nsbmd").err, "one of the inputs");
    assert_same_bytes(read_test_file("a.nsbmd"), before);
}

static const struct {
    const char *words[6], *message;
} bad_commands[] = {
    {{"convert", "a.imd"}, "-o OUT"},
    {{"convert", "a.imd", "-o", "out.obj"}, "out.obj: the extension says what to write"},
    {{"convert", "a.imd", "-o", "out.nsbtx"}, "a.imd: there is nothing for an nsbtx"},
    {{"convert", "a.imd", "a.imd", "-o", "out.nsbmd"}, "a.imd: model \"a\": the file has one of that name already"},
    {{"convert", "a.imd", "bad.imd", "-o", "out.nsbmd"}, "bad.imd: line 2: <model_info>: pos_scale"},
    {{"convert", "a.imd", "-o", "out.nsbtx", "--no-textures"}, "--no-textures is for writing an nsbmd"},
};

TEST_EACH(a_failure_is_one_line_and_leaves_the_output_alone, GXS_COUNT(bad_commands)) {
    write_test_text("a.imd", IMD(0));
    write_test_text("bad.imd", IMD(.info = "pos_scale='-1'"));
    write_test_text("out.nsbmd", "precious");
    program_result result = run_gxscope_with(bad_commands[_i].words, "");
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.err, bad_commands[_i].message);
    ck_assert_str_eq(strchr(result.err, '\n'), "\n");
    assert_same_bytes(read_test_file("out.nsbmd"), text_bytes("precious"));
    ck_assert(!test_file_exists("out.nsbtx"));
}
