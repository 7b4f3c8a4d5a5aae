#include "trace/rig.h"

static const char *written(const gxs_trace *trace, const gxs_namer *namer) {
    gxs_buffer *text = rig_buffer();
    ck_assert(gxs_trace_write_text(trace, namer, text, NULL));
    return gxs_buffer_text(text);
}

TEST(numbers_are_decimal_hex_or_negative) {
    const gxs_trace *trace = rig_read(rig_bytes("gxtrace 1\n\nfifo 010 0XfF -1 -0x80000000 4294967295 # no\n"));
    const gxs_statement *fifo = gxs_trace_statements(trace);
    const uint32_t expected[] = {10, 255, 0xFFFFFFFF, 0x80000000, 0xFFFFFFFF};
    ck_assert_uint_eq(fifo->word_count, GXS_COUNT(expected));
    ck_assert_mem_eq(fifo->words, expected, sizeof expected);
    ck_assert_uint_eq(fifo->origin.line, 3);
}

static const char *const spellings[] = {
    "\xEF\xBB\xBFgxtrace 1\r\nw16 0x04000354 -2\r\n",
    "# a comment first\n\tgxtrace\t1\nW16  0x04000354\t0xFFFE#tight",
    "gxtrace 1\rw16 67109716 65534 # \x83\x65\x83\x58\x83\x67\r",
};

TEST_EACH(editors_may_save_it_as_they_like, GXS_COUNT(spellings)) {
    ck_assert(gxs_is_trace_text(rig_bytes(spellings[_i])));
    const gxs_trace *trace = rig_read(rig_bytes(spellings[_i]));
    ck_assert_uint_eq(gxs_trace_length(trace), 1);
    ck_assert_uint_eq(gxs_trace_statements(trace)->address, GXS_REG_CLEAR_DEPTH);
    ck_assert_uint_eq(gxs_trace_statements(trace)->value, 0xFFFE);
}

static const char *const mistakes[][2] = {
    {"", "t: line 1: not a trace: the first statement must be 'gxtrace 1'"},
    {"gxtrace 2", "t: line 1: this is a trace of version 2, and only version 1 is known"},
    {"gxtrace 1\nVTX_17 0", "t: line 2: 'VTX_17' is neither a statement nor a geometry command"},
    {"gxtrace 1\n\nVTX_16 0", "t: line 3: VTX_16 takes 2 parameters, not 1"},
    {"gxtrace 1\nMTX_PUSH 0", "t: line 2: MTX_PUSH takes 0 parameters, not 1"},
    {"gxtrace 1\nCOLOR 1f", "t: line 2: a parameter is '1f', not a decimal or 0x number"},
    {"gxtrace 1\nCOLOR -", "t: line 2: a parameter is '-', not a decimal or 0x number"},
    {"gxtrace 1\nCOLOR 0x", "t: line 2: a parameter is '0x', not a decimal or 0x number"},
    {"gxtrace 1\nCOLOR 0x100000000", "t: line 2: a parameter, '0x100000000', does not fit in 32 bits"},
    {"gxtrace 1\nCOLOR -2147483649", "t: line 2: a parameter, '-2147483649', does not fit in 32 bits"},
    {"gxtrace 1\nfifo", "t: line 2: 'fifo' has no words"},
    {"gxtrace 1\nw8 0x04000340 256", "t: line 2: the value 0x100 does not fit in 8 bits"},
    {"gxtrace 1\nw32 0x04000352 0", "t: line 2: the address 0x04000352 is not a multiple of 4"},
    {"gxtrace 1\nw16 0x04000354", "t: line 2: the value is missing"},
    {"gxtrace 1\nread 0x600", "t: line 2: 0x00000600 is not a 3D register: those lie from 0x04000000 to 0x040006ff"},
    {"gxtrace 1\ntex 0 abc", "t: line 2: the data has 3 hex digits, and needs two for each byte"},
    {"gxtrace 1\npal 0 00\x1b[", "t: line 2: byte 1 of the data is '\\x1b[', not two hex digits"},
    {"gxtrace 1\nframe 0", "t: line 2: '0' follows a complete statement"},
};

TEST_EACH(a_mistake_is_named_with_its_line, GXS_COUNT(mistakes)) {
    gxs_error error;
    ck_assert_ptr_null(gxs_trace_read("t", rig_bytes(mistakes[_i][0]), &error));
    ck_assert_str_eq(error.text, mistakes[_i][1]);
}

TEST_EACH(a_recording_replays_with_the_same_reads_cycles_and_pixels, 3) {
    const gxs_trace *recording = rig_random_trace((uint64_t)_i, 2, 12);
    const gxs_trace *copy = rig_read(rig_bytes(written(recording, NULL)));
    ck_assert_str_eq(rig_printed(copy), rig_printed(recording));
    ck_assert(memcmp(rig_last_frame(copy), rig_last_frame(recording), sizeof(gxs_frame)) == 0);
}

static const char *unsafe_name(const void *user, const gxs_origin *origin, gxs_origin_part part) {
    (void)user;
    (void)origin;
    return part == GXS_PART_SHAPE ? "a\nframe" : NULL;
}

TEST(lists_are_written_as_commands_with_fields_and_origins) {
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), rig_keep_trace(gxs_trace_create()));
    gxs_bus_write(&bus, GXS_REG_CLEAR_DEPTH, 2, 0x7000);
    gxs_bus_set_origin(&bus, &(gxs_origin){.offset = 0x100, .sbc_offset = 0x40, .node = 1, .material = -1, .shape = 2});
    gxs_bus_list(&bus, (const uint32_t[]){0x41EE2520, 31, 0x0800F000, 0}, 4);
    ck_assert_str_eq(written(bus.recording, &(gxs_namer){.name = unsafe_name}),
                     "gxtrace 1\n"
                     "w16 0x04000354 0x7000               # CLEAR_DEPTH depth 0x7000\n"
                     "\n"
                     "# node 1, shape 2 \"a\\x0aframe\", SBC 0x40\n"
                     "COLOR 0x0000001f                    # offset 0x104: color (31, 0, 0)\n"
                     "VTX_XY 0x0800f000                   # offset 0x108: x -1, y 0.5\n"
                     "fifo 0x000000ee                     # offset 0x100\n"
                     "END_VTXS                            # offset 0x100\n"
                     "NOP                                 # offset 0x10c\n");
}

TEST(an_interrupted_packet_stays_packed) {
    const gxs_trace *trace =
        rig_read(rig_bytes("gxtrace 1\nfifo 0x1c 5\ncycles\nNOP\nw32 0x04000404 7\nfifo 0x11\nread 0x04000678\n"));
    const char *text = written(trace, NULL);
    ASSERT_CONTAINS(text, "\nfifo 0x00000007 ");
    ASSERT_CONTAINS(text, "\nMTX_PUSH ");
    ck_assert_str_eq(rig_printed(rig_read(rig_bytes(text))), rig_printed(trace));
    ASSERT_CONTAINS(rig_printed(trace), "read 0x04000678 0x00000007");
}

TEST(a_frame_that_only_prepares_the_next_counts_in_a_play_alone) {
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), rig_keep_trace(gxs_trace_create()));
    gxs_bus_vblank(&bus);
    gxs_bus_frame(&bus, NULL);
    const char *text = written(bus.recording, NULL);
    const gxs_trace *copy = rig_read(rig_bytes(text));
    ck_assert_int_eq(gxs_trace_frame_count(copy), 1);
    ck_assert_str_eq(rig_printed(copy), "frame 0\nframe 1\n");
    ASSERT_CONTAINS(written(copy, NULL), "# line 2: only prepares the next frame\n");
}
