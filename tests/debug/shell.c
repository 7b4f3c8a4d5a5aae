#include "debug/session.h"

/* Two commands of set-up, then three shapes of six commands: kept, culled after a stack error, and out of view. */
static gxs_debugger *debug_shapes(void) {
    const gxs_trace *triangle = rig_read(rig_bytes("gxtrace 1\n" RIG_TRIANGLE));
    const struct {
        uint8_t opcode;
        uint32_t params[3], attributes;
    } shapes[] = {{GXS_CMD_COLOR, {31}, 0x1F0080},
                  {GXS_CMD_MTX_STORE, {31}, 0x1F0040},
                  {GXS_CMD_MTX_TRANS, {3 * GXS_FX_ONE}, 0x1F0080}};
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), rig_keep_trace(gxs_trace_create()));
    gxs_bus_send(&bus, GXS_CMD_VIEWPORT, 0xBFFF0000);
    gxs_bus_send(&bus, GXS_CMD_MTX_MODE, GXS_MATRIX_POSITION);
    for (int16_t i = 0; i < 3; i++) {
        gxs_origin origin = {GXS_NO_OFFSET, 0x10 * (uint32_t)i, 0, 0, (int16_t)(i / 2), i, GXS_NO_INDEX};
        gxs_bus_set_origin(&bus, &origin);
        gxs_bus_command(&bus, shapes[i].opcode, shapes[i].params);
        gxs_bus_send(&bus, GXS_CMD_POLYGON_ATTR, shapes[i].attributes);
        origin.sbc_offset += 2;
        origin.shape = i;
        for (uint32_t at = 0; at < gxs_trace_length(triangle); at++) {
            gxs_statement statement = gxs_trace_statements(triangle)[at];
            statement.origin = origin;
            statement.origin.offset = 0x100 * (uint32_t)(i + 1) + 4 * at;
            gxs_statement_run(&statement, &bus, NULL);
        }
    }
    gxs_origin none = gxs_no_origin();
    gxs_bus_set_origin(&bus, &none);
    gxs_bus_send(&bus, GXS_CMD_SWAP_BUFFERS, 0);
    gxs_bus_frame(&bus, NULL);
    return debug_trace(bus.recording);
}

static const struct {
    const char *lines;
    int position;
} moves[] = {
    {"step", 1},
    {"s 5\nback 2 # a comment", 3},
    {"step 99", 21},
    {"step 3\nback 99", 0},
    {"step vertex 2", 7},
    {"step 2 polygon", 14},
    {"goto end\nback polygon", 20},
    {"step shape 2\nback shape", 8},
    {"step sbc", 4},
    {"step 3 sbc", 10},
    {"goto 12\ngoto start", 0},
    {"goto end\ngoto polygon 1", 14},
    {"goto offset 0x204", 12},
    {"goto offset 0x12", 11},
    {"break 7\ncontinue", 7},
    {"break begin_vtxs\nc\nc", 11},
    {"break command MTX_TRANS\nc", 15},
    {"break node 1\nc", 15},
    {"break material 1\nc\nc", 21},
    {"break shape shape1\nc", 11},
    {"break shape \"shape2\"\nc", 17},
    {"break polygon 2\nc", 20},
    {"break vertex 4\nc", 13},
    {"break pixel 128 96\nc", 8},
    {"break pixel 0 0\nc", 21},
    {"break dropped\nc", 14},
    {"break dropped\nc\nc\nreverse", 14},
    {"break out-of-view\nc", 20},
    {"break stack-error\nc", 9},
    {"break 3\nbreak 5\ndelete 1\nc", 5},
    {"break 3\ndelete\nc\nreverse", 0},
};

TEST_EACH(each_move_stops_where_it_should, GXS_COUNT(moves)) {
    gxs_debugger *debugger = debug_shapes();
    const char *printed = run_lines(debugger, moves[_i].lines);
    ck_assert_msg(!strstr(printed, "error: "), "%s", printed);
    ck_assert_int_eq(gxs_debugger_position(debugger), moves[_i].position);
}

static const char *const mistakes[][2] = {
    {"jump", "'jump' is not a command; see 'help'"},
    {"step -1", "step: the count is -1, and must be from 0 to 2147483647"},
    {"step twice", "step: 'twice' is not expected here"},
    {"goto 22", "goto: the command is 22, and must be from 0 to 21"},
    {"goto clipped", "goto: that happens nowhere in this frame"},
    {"goto offset 1", "goto: no command comes from there; an SBC instruction that sends none has no stop"},
    {"break shape leg", "break: no command of this frame comes from a shape named 'leg'"},
    {"break \x1b[2J", "break: '\\x1b[2J' is not a place or an event; see 'help break'"},
    {"pixel 256 0", "pixel: X is 256, and must be from 0 to 255"},
    {"pixel 1", "pixel: Y is missing"},
    {"polygon", "polygon: none has been formed yet: step on, or give a number"},
    {"delete 1", "delete: there is no breakpoint 1"},
    {"state weather", "state: 'weather' is not a section; see 'help state'"},
};

TEST_EACH(a_mistake_is_explained_and_moves_nothing, GXS_COUNT(mistakes)) {
    gxs_debugger *debugger = debug_shapes();
    ASSERT_CONTAINS(run_lines(debugger, mistakes[_i][0]), mistakes[_i][1]);
    ck_assert_int_eq(gxs_debugger_position(debugger), 0);
}

TEST(a_step_by_what_the_frame_lacks_is_a_mistake) {
    gxs_debugger *debugger = debug_text(RIG_START RIG_TRIANGLE RIG_END);
    ck_assert_str_eq(run_lines(debugger, "step sbc\nstep shape"),
                     "error: step: this frame has no SBC\nerror: step: this frame has no shape\n");
    ck_assert_int_eq(gxs_debugger_position(debugger), 0);
}

TEST(a_breakpoint_shows_its_part_s_name) {
    ck_assert_str_eq(run_lines(debug_shapes(), "break shape 2"), "breakpoint 1: shape 2 \"shape2\"\n");
}

TEST(a_vertex_is_followed_to_the_screen) {
    ck_assert_str_eq(run_lines(debug_shapes(), "vertex 7"),
                     "vertex 7, command 19\n"
                     "  from offset 0x308, node 1, material 2, shape 2 \"shape2\", SBC 0x22\n"
                     "  model   (0.5, -0.5, 0)\n"
                     "  view    (3.5, -0.5, 0)\n"
                     "  clip    (3.5, -0.5, 0, 1), outside the view: right\n"
                     "  screen  (576, 144)\n"
                     "  color (31, 0, 0), texture coordinates (0, 0)\n"
                     "  corner 1 of polygon 2, dropped: it lies wholly outside the view\n");
}

TEST(each_polygon_s_fate_is_told) {
    gxs_debugger *debugger = debug_shapes();
    ASSERT_CONTAINS(run_lines(debugger, "polygon 0"), "    corner 2: pixel (128, 48), depth 0x7ffe00");
    ASSERT_CONTAINS(run_lines(debugger, "polygon 1"), "polygon 1, command 14, culled");
    ck_assert_str_eq(run_lines(debugger, "summary"), "21 commands, 9 vertices, 3 polygons\n"
                                                     "  1 kept, first polygon 0\n"
                                                     "  1 culled, first polygon 1\n"
                                                     "  1 out-of-view, first polygon 2\n"
                                                     "  1 fault, first at command 9: matrix stack overflow\n");
}

TEST(the_state_is_that_at_the_cursor) {
    const char *state = run_lines(debug_shapes(), "goto 16\nstate");
    ASSERT_CONTAINS(state, "                        3          0          0          1\n  vector");
    ASSERT_CONTAINS(state, "  position slot 31: (1, 0, 0, 0)");
    ASSERT_CONTAINS(state, "POLYGON_ATTR 0x001f0040: lights none, mode modulate, back faces,");
    ASSERT_CONTAINS(state, "from the next BEGIN_VTXS 0x001f0080");
    ASSERT_CONTAINS(state, "1 of 2048 polygons, 3 of 6144 vertices");
}

TEST(a_hang_ends_the_frame) {
    gxs_debugger *debugger = debug_text("gxtrace 1\nVTX_XY 0\nSWAP_BUFFERS 0\nCOLOR 0\nframe\n");
    ck_assert_str_eq(run_lines(debugger, "goto unfinished-polygon"),
                     "command 2 of 2: SWAP_BUFFERS sorting auto, next depth Z\n"
                     "  from line 3\n"
                     "  fault: SWAP_BUFFERS (line 3): a polygon is unfinished (its last vertex: line 2)\n"
                     "  the engine hangs here, as a console's does\n");
}

static const char *const completions[][2] = {
    {"st", "step\nstate\n"},
    {"help ec", "echo\n"},
    {"back 2 s", "shape\nsbc\n"},
    {"state fifo ma", "matrices\nmaterial\n"},
    {"b mtx_p", "MTX_PUSH\nMTX_POP\n"},
    {"break sta", "stack-error\nstack-overflow\nstack-underflow\n"},
    {"goto shape ", "shape0\nshape1\nshape2\n"},
    {"goto star", "start\n"},
    {"pixel ", ""},
};

TEST_EACH(completion_knows_what_each_command_takes, GXS_COUNT(completions)) {
    gxs_buffer *words = rig_buffer();
    gxs_debugger_complete(debug_shapes(), completions[_i][0], words);
    ck_assert_str_eq(gxs_buffer_text(words), completions[_i][1]);
}
