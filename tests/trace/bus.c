#include "trace/rig.h"

static const char *printed(const char *text) {
    return rig_printed(rig_read(rig_bytes(text)));
}

TEST(cycles_count_from_the_last_count_or_frame) {
    ck_assert_str_eq(printed("gxtrace 1\nMTX_PUSH\ncycles\ncycles\nMTX_PUSH\n" RIG_END "cycles\nMTX_MODE 0\ncycles\n"),
                     "cycles 17\ncycles 0\nframe 0\ncycles 0\ncycles 1\n");
}

TEST(commands_overlap_unless_a_read_comes_between) {
    ck_assert_str_eq(printed("gxtrace 1\nVTX_XY 0\nVTX_XY 0\ncycles\n"), "cycles 12\n");
    ck_assert_str_eq(printed("gxtrace 1\nVTX_XY 0\nread 0x04000604\nVTX_XY 0\ncycles\n"),
                     "read 0x04000604 0x00000000\ncycles 16\n");
}

TEST(the_vector_result_is_read_as_two_words) {
    ck_assert_str_eq(printed("gxtrace 1\nVEC_TEST 0x00300801\nread 0x04000630\nread 0x04000634\n"),
                     "read 0x04000630 0x00100008\nread 0x04000634 0x00000018\n");
}

TEST(a_list_of_unaligned_bytes_keeps_its_offsets_across_chunks) {
    enum { PACKETS = 1500 };
    gxs_buffer *file = rig_buffer();
    gxs_buffer_u8(file, 0);
    for (int i = 0; i < PACKETS; i++) {
        gxs_buffer_u32(file, GXS_CMD_MTX_TRANS);
        gxs_buffer_append(file, (const uint8_t[12]){1}, 12);
        gxs_buffer_u32(file, 0);
    }
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), rig_keep_trace(gxs_trace_create()));
    gxs_bus_set_origin(&bus, &(gxs_origin){.offset = 1});
    gxs_bus_list_bytes(&bus, (gxs_bytes){file->data + 1, file->size - 1});
    ck_assert_uint_eq(gxs_bus_read(&bus, GXS_REG_CLIPMTX_RESULT + 12 * 4), PACKETS);

    const gxs_trace *flat = rig_keep_trace(gxs_trace_unpack(bus.recording));
    ck_assert_uint_eq(gxs_trace_length(flat), 2 * PACKETS + 1);
    for (int i = 0; i < PACKETS; i++) {
        ck_assert_uint_eq(gxs_trace_statements(flat)[2 * i].origin.offset, 1 + 20 * i + 4);
    }
}

static void send_many_translations(gxs_bus *bus, int way) {
    for (int i = 0; i < 200; i++) {
        const uint32_t packet[] = {GXS_CMD_MTX_TRANS, 1, 0, 0};
        if (way == 0) {
            gxs_bus_command(bus, GXS_CMD_MTX_TRANS, packet + 1);
        } else if (way == 1) {
            gxs_bus_list(bus, packet, GXS_COUNT(packet));
        }
        for (size_t word = 0; way == 2 && word < GXS_COUNT(packet); word++) {
            gxs_bus_write(bus, GXS_REG_GXFIFO, 4, packet[word]);
        }
    }
}

TEST_EACH(a_fifo_that_fills_behind_a_swap_waits_and_loses_nothing, 3) {
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), NULL);
    gxs_bus_send(&bus, GXS_CMD_SWAP_BUFFERS, 0);
    send_many_translations(&bus, _i);
    ck_assert_uint_eq(bus.unseen_frames, 1);
    ck_assert_uint_eq(gxs_bus_read(&bus, GXS_REG_CLIPMTX_RESULT + 12 * 4), 200);
}

TEST_EACH(a_hung_engine_does_not_hang_the_writer, 3) {
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), NULL);
    gxs_bus_send(&bus, GXS_CMD_VTX_XY, 0);
    gxs_bus_send(&bus, GXS_CMD_SWAP_BUFFERS, 0);
    send_many_translations(&bus, _i);
    gxs_bus_frame(&bus, NULL);
    ck_assert_int_eq(gxs_hw_get_status(bus.hw), GXS_HW_HUNG);
    ck_assert_uint_eq(gxs_bus_read(&bus, GXS_REG_CLIPMTX_RESULT + 12 * 4), 0);
}

TEST(playing_up_to_a_frame_stops_there) {
    const gxs_trace *trace =
        rig_read(rig_bytes("gxtrace 1\nframe\nw32 0x04000350 0x1f001f\nframe\nMTX_POP 1\nframe\n"));
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), NULL);
    static gxs_frame frame;
    gxs_error error;
    ck_assert(!gxs_trace_play_frame(trace, 3, &bus, &frame, &error));
    ck_assert_str_eq(error.text, "there is no frame 3: the trace ends with frame 2");
    ck_assert(gxs_trace_play_frame(trace, 1, &bus, &frame, &error));
    ck_assert_int_eq(frame.pixels[0][0].r, 63);
    ck_assert(!gxs_has(gxs_bus_read(&bus, GXS_REG_GXSTAT), GXS_STAT_STACK_ERROR));
}
