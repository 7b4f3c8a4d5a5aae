#include "trace/rig.h"

#include "gxscope/image.h"

#include <jansson.h>

TEST(it_prints_what_is_asked_and_writes_each_frame) {
    write_test_text("t.gxt", RIG_START "COLOR 0x10\n" RIG_TRIANGLE "read 0x04000604\n" RIG_END "frame\n");
    program_result result = RUN_GXSCOPE("play", "t.gxt", "-o", "out");
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(result.out, "read 0x04000604 0x00030001\nframe 0\nframe 1\n");
    ck_assert_str_eq(result.err, "");
    ck_assert(test_file_exists("out.0.png"));
    gxs_image image;
    ck_assert(gxs_png_read("out.1.png", &image, NULL));
    ck_assert_mem_eq(&image.pixels[96 * GXS_SCREEN_WIDTH + 128], "\x86\0\0\xff", 4);
    gxs_image_free(&image);
}

TEST(a_hang_is_reported_and_the_frame_still_written) {
    write_test_text("t.gxt", "gxtrace 1\nVTX_XY 0\n" RIG_END);
    program_result result = RUN_GXSCOPE("play", "t.gxt", "-o", "out");
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(result.out, "frame 0\n");
    ASSERT_CONTAINS(result.err, "hangs, as a console's does, at SWAP_BUFFERS (line 3)");
    ck_assert(test_file_exists("out.0.png"));
    ck_assert_str_eq(RUN_GXSCOPE("play", "t.gxt", "--accuracy", "melonds").err, "");
}

TEST(a_bad_trace_plays_nothing) {
    write_test_text("t.gxt", "gxtrace 1\nframe\nfrme\n");
    program_result result = RUN_GXSCOPE("play", "t.gxt", "-o", "out");
    ck_assert_int_eq(result.status, 2);
    ck_assert_str_eq(result.out, "");
    ASSERT_CONTAINS(result.err, "gxscope: t.gxt: line 3: 'frme'");
    ck_assert(!test_file_exists("out.0.png"));
}

TEST(results_come_as_json_too) {
    write_test_text("t.gxt", "gxtrace 1\nMTX_PUSH\ncycles\n");
    json_t *document = json_loads(RUN_GXSCOPE("play", "t.gxt", "--json").out, 0, NULL);
    const char *statement;
    int value;
    ck_assert_int_eq(json_unpack(document, "{s[{ss si}!]}", "results", "statement", &statement, "value", &value), 0);
    ck_assert_str_eq(statement, "cycles");
    ck_assert_int_eq(value, 17);
    json_decref(document);
}

TEST(a_packed_trace_plays) {
    write_test_file("t.rl", "\x30\x10\0\0\x0fgxtrace 1\nframe\n", 21); /* run length, with one literal run */
    ck_assert_str_eq(RUN_GXSCOPE("play", "t.rl").out, "frame 0\n");
}

TEST(a_model_is_told_from_a_trace) {
    program_result result = RUN_GXSCOPE("play", source_path("roms/knot/knot.nsbmd"));
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.err, "knot.nsbmd: this model is not a trace; 'gxscope trace' records one");
}

TEST(a_read_of_the_rendering_time_is_called_an_estimate) {
    write_test_text("t.gxt", "gxtrace 1\nframe\nread 0x04000320\n");
    ASSERT_CONTAINS(RUN_GXSCOPE("play", "t.gxt").err, "an estimate of rendering time");
    write_test_text("t.gxt", "gxtrace 1\nframe\nread 0x04000060\n");
    ck_assert_str_eq(RUN_GXSCOPE("play", "t.gxt").err, "");
}
