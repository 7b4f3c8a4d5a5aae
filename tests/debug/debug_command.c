#include "trace/rig.h"

#include "gxscope/image.h"

#define HOUSE "roms/debugging/house.gxt"
#define PROMPT "(gxscope) "

static program_result debug(const char *file, const char *input) {
    return run_gxscope_with((const char *[]){"debug", file, NULL}, input);
}

static size_t line_size(const char *line) {
    return strcspn(line, "\n") + 1;
}

TEST(the_walk_through_in_the_manual_is_true) {
    gxs_buffer *script = rig_buffer();
    gxs_buffer *expected = rig_buffer();
    bool in_session = false;
    for (const char *line = (const char *)read_test_file(source_path("docs/debugger.md")).data; *line;
         line += line_size(line)) {
        bool is_command = strncmp(line, PROMPT, strlen(PROMPT)) == 0;
        in_session = is_command || (in_session && *line != '`');
        if (is_command) {
            gxs_buffer_append(script, line + strlen(PROMPT), line_size(line) - strlen(PROMPT));
        } else if (in_session) {
            gxs_buffer_append(expected, line, line_size(line));
        }
    }
    ASSERT_CONTAINS(gxs_buffer_text(script), "continue");
    program_result result = debug(source_path(HOUSE), gxs_buffer_text(script));
    ck_assert_str_eq(result.err, "");
    ck_assert_msg(strcmp(result.out, gxs_buffer_text(expected)) == 0, "it now prints:\n%.3000s", result.out);
}

TEST(the_walk_through_s_remedies_work) {
    gxs_buffer *mended = rig_buffer();
    const char *line = (const char *)read_test_file(source_path(HOUSE)).data;
    for (int number = 1; *line; number++) {
        const char *next = line + line_size(line);
        if (number == 32 || number == 36) {
            gxs_buffer_append(mended, next, line_size(next));
            next += line_size(next);
            number++;
        }
        gxs_buffer_append(mended, line, line_size(line));
        line = next;
    }
    write_test_text("mended.gxt", gxs_buffer_text(mended));
    ASSERT_CONTAINS(debug("mended.gxt", "pixel 155 80").out, "polygon 3");
    ASSERT_CONTAINS(debug("mended.gxt", "pixel 100 135").out, "blended with");
}

TEST(a_script_stops_at_its_first_mistake) {
    write_test_text("script", "\xEF\xBB\xBF"
                              "echo one # two\r\n\r\nstpe\r\necho three\r\n");
    program_result result = RUN_GXSCOPE("debug", source_path(HOUSE), "-x", "script");
    ck_assert_int_eq(result.status, 2);
    ck_assert_str_eq(result.out, "one # two\n");
    ck_assert_str_eq(result.err, "gxscope: script: line 3: 'stpe' is not a command; see 'help'\n");
}

TEST(standard_input_is_a_script_that_quit_ends) {
    program_result result = debug(source_path(HOUSE), "goto polygon 0\nsave \"so far.png\" plain\nquit\nnonsense\n");
    ck_assert_int_eq(result.status, 0);
    gxs_image image;
    ck_assert(gxs_png_read("so far.png", &image, NULL));
    ck_assert_mem_eq(&image.pixels[135 * GXS_SCREEN_WIDTH + 100], "\xe7\xdf\xa6\xff", 4); /* the wall, not the glass */
    gxs_image_free(&image);
}

TEST(the_frame_option_chooses_among_a_trace_s_frames) {
    write_test_text("t.gxt", RIG_START RIG_END RIG_TRIANGLE RIG_END);
    program_result result = run_gxscope_with((const char *[]){"debug", "t.gxt", "--frame", "1", NULL}, "summary");
    ASSERT_CONTAINS(result.out, "5 commands, 3 vertices, 1 polygon\n");
}

TEST(a_trace_without_a_frame_can_be_debugged) {
    write_test_text("t.gxt", "gxtrace 1\nMTX_POP 1\n");
    ASSERT_CONTAINS(debug("t.gxt", "goto stack-error").out, "fault: MTX_POP (line 2): matrix stack underflow");
}
