#include "trace/rig.h"

#include "base/reader.h"

/* The offsets here are the format's own, spelled out so that they check the library's. */
enum { HEADER_SIZE = 4840, VRAMCNT = 4833, BANK_SIZE = 0x20000 };

static gxs_buffer *dumped(const gxs_trace *trace, bool in_png, gxs_notes *notes) {
    gxs_buffer *file = rig_buffer();
    gxs_error error;
    ck_assert_msg(gxs_trace_write_frame_dump(trace, &(gxs_frame_dump_options){.in_png = in_png}, file, notes, &error),
                  "%s", error.text);
    return file;
}

static gxs_buffer *dumped_text(const char *text) {
    return dumped(rig_read(rig_bytes(text)), false, NULL);
}

TEST_EACH(a_later_frame_replays_to_the_same_pixels, 6) {
    const gxs_trace *recording = rig_random_trace(100 + (uint64_t)_i, 1 + _i % 3, 8);
    gxs_notes notes = {0};
    gxs_bytes file = gxs_buffer_bytes(dumped(recording, _i % 2, &notes));
    ck_assert(gxs_is_frame_dump(file));
    ck_assert_uint_eq(notes.count, 0);
    ck_assert(memcmp(rig_last_frame(rig_read(file)), rig_last_frame(recording), sizeof(gxs_frame)) == 0);
}

TEST(the_layout_is_that_of_the_player) {
    const gxs_buffer *file =
        dumped_text("gxtrace 1\nVIEWPORT 0xbfff0000\nTEXIMAGE_PARAM 0x1234\nSWAP_BUFFERS 2\nframe\n"
                    "tex 0x40000 2a\npal 0x14001 2b\nw16 0x0400035c 0x123\n"
                    "NOP\nVEC_TEST 0\nBOX_TEST 0 0 0\nMTX_PUSH\n" RIG_TRIANGLE "w16 0x04000610 9\n" RIG_END);
    ck_assert_mem_eq(file->data, "NTRFD\0\0\0", 8);
    ck_assert_uint_eq(gxs_load_u16(file->data + 39), 0x123);
    ck_assert_uint_eq(gxs_load_u32(file->data + 151), 0xBFFF0000);
    ck_assert_uint_eq(gxs_load_u32(file->data + 4379 + 60), GXS_FX_ONE);
    ck_assert_uint_eq(gxs_load_u32(file->data + 4653), 0x1234);
    ck_assert_uint_eq(gxs_load_u32(file->data + 4809), 3U << 30);
    ck_assert_uint_eq(gxs_load_u32(file->data + 4829), 2);
    ck_assert_mem_eq(file->data + VRAMCNT, "\0\0\x93\0\0\0\x9b\x2a", 8);
    ck_assert_uint_eq(file->data[HEADER_SIZE + BANK_SIZE + 1], 0x2B);
    const uint8_t *stream = file->data + HEADER_SIZE + BANK_SIZE + 0x4000;
    ck_assert_mem_eq(stream, "\7\0\0\0\x09\0\0\0\x11\x40\x23\x23\x23\x72\x50", 15);
    ck_assert_ptr_eq(stream + 15 + 9 * 4, file->data + file->size);
}

/* A header of zeros with the banks that `vramcnt` maps, each starting with its own bit. */
static gxs_buffer *made_up_dump(const char vramcnt[7], const char *opcodes, uint32_t param) {
    gxs_buffer *file = rig_buffer();
    gxs_buffer_printf(file, "NTRFD");
    gxs_buffer_extend(file, VRAMCNT - file->size);
    gxs_buffer_append(file, vramcnt, 7);
    for (int bank = 0; bank < 4; bank++) {
        if ((vramcnt[bank] & (bank < 2 ? 0x83 : 0x87)) == 0x83) {
            gxs_buffer_extend(file, BANK_SIZE)[0] = (uint8_t)(1 << bank);
        }
    }
    gxs_buffer_u32(file, (uint32_t)strlen(opcodes));
    gxs_buffer_u32(file, 1);
    gxs_buffer_printf(file, "%s", opcodes);
    gxs_buffer_u32(file, param);
    return file;
}

static gxs_hw *played(const gxs_buffer *file, gxs_geometry_state *state) {
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), NULL);
    ck_assert(gxs_trace_play_frame(rig_read(gxs_buffer_bytes(file)), 0, &bus, NULL, NULL));
    gxs_hw_inspect(bus.hw, state);
    return bus.hw;
}

TEST(overlapping_banks_are_ored_and_both_one_dot_opcodes_are_read) {
    gxs_geometry_state state;
    gxs_hw *hw = played(made_up_dump("\x8b\x8f\x8f\x83\0\0", "\xff", 77), &state);
    ck_assert_uint_eq(gxs_hw_texture_memory(hw)[BANK_SIZE], 1 | 2);
    ck_assert_uint_eq(gxs_hw_texture_memory(hw)[0], 8);
    ck_assert_uint_eq(state.one_dot_depth, 77);
    played(made_up_dump("\0\0\0\0\0\0", "\x72", 78), &state);
    ck_assert_uint_eq(state.one_dot_depth, 78);
}

TEST(as_on_a_console_only_the_last_stack_slot_arrives_and_in_slot_0) {
    gxs_buffer *file = made_up_dump("\0\0\0\0\0\0", "\x50", 0);
    for (uint32_t slot = 0; slot < GXS_STACK_SLOTS; slot++) {
        gxs_buffer_set_u32(file, 219 + 64 * slot, 100 + slot);
    }
    gxs_geometry_state state;
    played(file, &state);
    ck_assert_int_eq(state.matrices.position_stack[0].m[0][0], 131);
    ck_assert_int_eq(state.matrices.position_stack[1].m[0][0], 0);
}

TEST(a_png_chunk_may_come_first_and_have_no_checksum) {
    const gxs_buffer *dump = dumped_text(RIG_START RIG_TRIANGLE RIG_END);
    gxs_buffer *png = rig_buffer();
    gxs_buffer_append(png, "\x89PNG\r\n\x1a\n\0\0", 10);
    gxs_buffer_u8(png, (uint32_t)dump->size >> 8);
    gxs_buffer_u8(png, (uint32_t)dump->size & 0xFF);
    gxs_buffer_printf(png, "ndSf");
    gxs_buffer_append(png, dump->data, dump->size);
    gxs_buffer_u32(png, 0);
    ck_assert_str_eq(rig_printed(rig_read(gxs_buffer_bytes(png))), "frame 0\n");
}

TEST(a_dump_cut_anywhere_is_an_error_with_an_offset) {
    const gxs_buffer *file = dumped_text(RIG_START RIG_TRIANGLE RIG_END);
    for (size_t size = 5; size < file->size; size += size < HEADER_SIZE - 100 ? 97 : 1) {
        gxs_error error;
        ck_assert_ptr_null(gxs_trace_read("cut", (gxs_bytes){file->data, size}, &error));
        ASSERT_CONTAINS(error.text, "cut: offset 0x");
    }
}

TEST(other_versions_and_missing_parameters_are_errors) {
    gxs_error error;
    gxs_buffer *file = made_up_dump("\0\0\0\0\0\0", "\x20\x23", 0);
    ck_assert_ptr_null(gxs_trace_read("d", gxs_buffer_bytes(file), &error));
    ck_assert_str_eq(error.text, "d: offset 0x12f1: command 1 needs more than the 1 parameter words that the dump has");
    file->data[5] = 1;
    ck_assert_ptr_null(gxs_trace_read("d", gxs_buffer_bytes(file), &error));
    ASSERT_CONTAINS(error.text, "offset 0x5: this is a frame dump of version 1");
}

TEST(what_the_format_cannot_hold_is_a_warning) {
    gxs_notes notes = {0};
    dumped(rig_read(rig_bytes(RIG_START "COLOR 31\nBEGIN_VTXS 2\nVTX_XY 0xf800f800\nVTX_XY 0xf8000800\n"
                                        "VTX_XY 0x0800f800\n" RIG_END "VTX_XY 0x08000800\n" RIG_END)),
           false, &notes);
    ck_assert_uint_eq(notes.count, 1);
    ASSERT_CONTAINS(notes.items[0].text, "other pixels");
    gxs_notes_free(&notes);
}

TEST(a_frame_that_hangs_has_no_dump) {
    gxs_error error;
    const gxs_trace *trace = rig_read(rig_bytes("gxtrace 1\nVTX_XY 0\n" RIG_END));
    ck_assert(!gxs_trace_write_frame_dump(trace, &(gxs_frame_dump_options){0}, rig_buffer(), NULL, &error));
    ASSERT_CONTAINS(error.text, "hangs at SWAP_BUFFERS (line 3)");
}
