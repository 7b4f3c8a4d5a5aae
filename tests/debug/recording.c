#include "debug/model.h"

static void write_kite(void) {
    const gxs_buffer *file = kite_model();
    write_test_file("kite.nsbmd", file->data, file->size);
}

TEST(a_recorded_model_has_its_origins_in_comments) {
    write_kite();
    program_result result = RUN_GXSCOPE("trace", "kite.nsbmd");
    ck_assert_int_eq(result.status, 0);
    ASSERT_CONTAINS(result.out, "\n# node 0 \"root\", material 0 \"cloth\", shape 1 \"tail\", SBC 0x");
    ASSERT_CONTAINS(result.out, "\nVTX_XY 0xf8000800                   # offset 0x");
}

TEST(the_format_follows_the_name_or_the_option) {
    write_kite();
    ck_assert_int_eq(RUN_GXSCOPE("trace", "kite.nsbmd", "-o", "k.bin").status, 2);
    ck_assert(!test_file_exists("k.bin"));
    ck_assert_int_eq(RUN_GXSCOPE("trace", "kite.nsbmd", "-o", "k.bin", "--format", "ndsfd").status, 0);
    ck_assert_mem_eq(read_test_file("k.bin").data, "NTRFD", 5);
    ck_assert_int_eq(RUN_GXSCOPE("trace", "k.bin", "-o", "k.ndsfd.png").status, 0);
    ck_assert_mem_eq(read_test_file("k.ndsfd.png").data, "\x89PNG", 4);
    ck_assert_str_eq(RUN_GXSCOPE("play", "k.ndsfd.png").out, "frame 0\n");
}

TEST(a_recording_never_replaces_its_input) {
    write_test_text("t.gxt", RIG_START RIG_END);
    ck_assert_int_eq(RUN_GXSCOPE("trace", "t.gxt", "-o", "./t.gxt").status, 2);
    ck_assert_str_eq((const char *)read_test_file("t.gxt").data, RIG_START RIG_END);
}

TEST(the_debugger_knows_a_model_s_parts_by_name) {
    write_kite();
    program_result result = run_gxscope_with((const char *[]){"debug", "kite.nsbmd", NULL}, "break shape tail\nc\n");
    ASSERT_CONTAINS(result.out, ": BEGIN_VTXS primitive triangles\n");
    ASSERT_CONTAINS(result.out, "  in SHP shape 1 \"tail\"\n");
}

TEST(a_step_by_sbc_names_the_instructions_that_send_nothing) {
    const char *words[] = {"debug", source_path("roms/penguin/penguin.nsbmd"), NULL};
    const char *passed = ", which sends nothing: NODE node 0 \"world_root\", visible\ncommand ";
    ASSERT_CONTAINS(run_gxscope_with(words, "step 2 sbc").out, passed);
    ASSERT_CONTAINS(run_gxscope_with(words, "step 2 sbc\necho back\nback sbc").out, "back\npassed SBC 0x");
    ck_assert_ptr_null(strstr(run_gxscope_with(words, "step sbc").out, "passed"));
}
