#include "debug/model.h"

#include "base/reader.h"
#include "gxscope/disasm.h"

#include <jansson.h>

static program_result disasm(const void *bytes, size_t size) {
    write_test_file("f", bytes, size);
    return RUN_GXSCOPE("disasm", "f");
}

TEST(a_model_is_listed_with_names_fields_and_cycles) {
    const gxs_buffer *file = kite_model();
    program_result result = disasm(file->data, file->size);
    ck_assert_int_eq(result.status, 0);
    ASSERT_CONTAINS(result.out, "model 0 \"kite\": SBC\n");
    ASSERT_CONTAINS(result.out, "  MAT             material 0 \"cloth\"\n");
    ASSERT_CONTAINS(result.out, "\nshape 1 \"tail\": ");
    ASSERT_CONTAINS(result.out, "       4  NORMAL          x 0, y 0, z 0.998\n"); /* with three lights */
    ASSERT_CONTAINS(result.out, "       5  VTX_16          x -0.5, y -0.5, z 0\n");
}

TEST(offsets_point_at_the_words_in_the_file) {
    const gxs_buffer *file = kite_model();
    write_test_file("f", file->data, file->size);
    json_t *document = json_loads(RUN_GXSCOPE("disasm", "f", "--json").out, 0, NULL);
    json_t *vertex =
        json_array_get(json_object_get(json_array_get(json_object_get(document, "sections"), 2), "code"), 3);
    int offset;
    double x;
    ck_assert_int_eq(json_unpack(vertex, "{si s{sf}}", "offset", &offset, "fields", "x", &x), 0);
    ck_assert_uint_eq(gxs_load_u32(file->data + offset), 0xF8000800);
    ck_assert_double_eq(x, 0.5);
    json_decref(document);
}

TEST(a_cut_model_is_listed_up_to_the_cut) {
    const gxs_buffer *file = kite_model();
    program_result result = disasm(file->data, file->size - 14);
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.out, "RET\n");
    ASSERT_CONTAINS(strstr(result.out, "shape 1 \"tail\": "), "VTX_16");
    ASSERT_CONTAINS(result.out, "the file ends, with 14 bytes of shape 1 still to come\n");
    ASSERT_CONTAINS(result.err, "gxscope: f: offset 0x");
}

static void count_line(void *user, const gxs_listing_line *line) {
    *(int *)user += line->kind == GXS_LISTING_SBC || line->kind == GXS_LISTING_COMMAND;
}

TEST(the_later_a_cut_the_more_is_listed) {
    const gxs_buffer *file = kite_model();
    int before = 0;
    for (size_t size = 8; size < file->size; size += 5) {
        int lines = 0;
        gxs_lister lister = {.user = &lines, .line = count_line};
        ck_assert(!gxs_disassemble_damaged("f", (gxs_bytes){file->data, size}, &lister, NULL));
        ck_assert_int_ge(lines, before);
        before = lines;
    }
    ck_assert_int_gt(before, 12);
}

TEST(a_raw_list_is_listed_up_to_its_damage) {
    program_result result = disasm("\4\0\0\0\x40\x25\xee\x23\1\0\0\0\0\x10\0\0\7\0\0\0", 20);
    ck_assert_int_eq(result.status, 2);
    ck_assert_str_eq(result.out, "f\ndisplay list: 16 bytes\n"
                                 "    offset  cycles\n"
                                 "  0x000008       1  BEGIN_VTXS      primitive quads\n"
                                 "  0x00000c       4  VTX_XY          x 1, y 0\n"
                                 "  0x000004       1  0xee            undefined: the hardware ignores it\n"
                                 "damaged: offset 0x10: the display list ends inside VTX_16\n");
    ck_assert_str_eq(result.err, "gxscope: f: offset 0x10: the display list ends inside VTX_16\n");
}

TEST(a_trace_is_listed_up_to_its_mistake) {
    const char *text = "gxtrace 1\nfifo 0x11\nw16 0x04000354 9\nCOLOR\n";
    program_result result = disasm(text, strlen(text));
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.out, "    line 2      17  MTX_PUSH\n    line 3          CLEAR_DEPTH     depth 0x9\n");
    ASSERT_CONTAINS(result.err, "f: line 4: COLOR takes 1 parameter");
}

TEST(a_cut_frame_dump_is_listed_up_to_the_cut) {
    write_test_text("t.gxt", RIG_START RIG_TRIANGLE RIG_END);
    ck_assert_int_eq(RUN_GXSCOPE("trace", "t.gxt", "-o", "t.ndsfd").status, 0);
    gxs_bytes dump = read_test_file("t.ndsfd");
    program_result result = disasm(dump.data, dump.size - 6);
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.out, "VTX_16          x 0.5, y -0.5, z 0\n");
    ck_assert_ptr_null(strstr(result.out, "y 0.5"));
    ASSERT_CONTAINS(result.err, "the parameters");
}

TEST(a_trace_s_faults_follow_their_commands) {
    const char *text = "gxtrace 1\nMTX_POP 1\nVTX_XY 0\nSWAP_BUFFERS 0\nCOLOR 0\n";
    program_result result = disasm(text, strlen(text));
    ck_assert_int_eq(result.status, 0);
    ASSERT_CONTAINS(result.out, "count 1\nfault: MTX_POP (line 2): matrix stack underflow\n");
    ASSERT_CONTAINS(result.out, "\nfault: SWAP_BUFFERS (line 4): a polygon is unfinished (its last vertex: line 3), "
                                "so a console hangs\n    line 5          COLOR");
}

TEST(a_list_that_ends_inside_a_polygon_says_so) {
    program_result result = disasm("\3\0\0\0\x40\x25\0\0\0\0\0\0\0\0\0\0", 16);
    ASSERT_CONTAINS(result.out, "fault: the list ends with an unfinished polygon (its last vertex: offset 0xc)");
    ASSERT_CONTAINS(RUN_GXSCOPE("disasm", "f", "--json").out, "\"name\": \"unfinished-polygon\"");
    const gxs_buffer *whole = kite_model();
    ck_assert_ptr_null(strstr(disasm(whole->data, whole->size).out, "fault"));
}
