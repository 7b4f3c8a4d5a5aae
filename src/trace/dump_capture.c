/* Finds the commands and the starting state of a trace's last frame, by watching the engine play it. */
#include "trace/dump.h"

#include "gxscope/list.h"

#include <stdlib.h>

typedef struct {
    gxs_bus bus;
    gxs_dump_frame *shown;  /* the frame that was last swapped in */
    gxs_dump_frame filling; /* the one after it */
    bool has_vertices;
    gxs_geometry_state now;
} capture;

void gxs_dump_add_command(gxs_dump_frame *frame, uint8_t opcode, const uint32_t *params) {
    gxs_buffer_u8(&frame->opcodes, opcode);
    for (int i = 0; i < gxs_command_param_count(opcode); i++) {
        gxs_buffer_u32(&frame->params, params[i]);
    }
}

static void on_command(void *user, const gxs_command_event *event) {
    capture *c = user;
    uint8_t opcode = event->opcode;
    bool has_no_effect =
        !gxs_command_name(opcode) || opcode == GXS_CMD_NOP || opcode == GXS_CMD_BOX_TEST || opcode == GXS_CMD_VEC_TEST;
    if (!has_no_effect && opcode != GXS_CMD_SWAP_BUFFERS) {
        gxs_dump_add_command(&c->filling, opcode, event->params);
        c->has_vertices |= gxs_is_vertex_command(opcode);
    }
}

static void begin_frame(capture *c) {
    gxs_buffer_clear(&c->filling.opcodes);
    gxs_buffer_clear(&c->filling.params);
    c->filling.start = c->now;
    c->has_vertices = false;
    gxs_dump_add_preamble(&c->filling);
}

static void swap_frames(capture *c) {
    gxs_dump_add_command(&c->filling, GXS_CMD_SWAP_BUFFERS, &c->now.swap_flags);
    gxs_dump_frame spare = *c->shown;
    *c->shown = c->filling;
    c->filling = spare;
    begin_frame(c);
}

/* On a console this write overtakes queued commands, so it is safest in the header. */
static void note_one_dot_depth(capture *c) {
    gxs_hw_inspect(c->bus.hw, &c->now);
    if (c->has_vertices) {
        gxs_dump_add_command(&c->filling, GXS_DUMP_ONE_DOT, &(uint32_t){c->now.one_dot_depth});
    } else {
        c->filling.start.one_dot_depth = c->now.one_dot_depth;
    }
}

static void play(capture *c, const gxs_trace *trace, gxs_frame *picture) {
    int frames_left = gxs_trace_frame_count(trace);
    for (const gxs_statement *statement = gxs_trace_statements(trace); frames_left > 0; statement++) {
        if (statement->kind == GXS_STATEMENT_FRAME || statement->kind == GXS_STATEMENT_VBLANK) {
            gxs_hw_drain(c->bus.hw);
            gxs_hw_inspect(c->bus.hw, &c->now);
            if (c->now.status == GXS_HW_AWAITING_SWAP) {
                swap_frames(c);
            }
        }
        gxs_statement_run(statement, &c->bus, picture);
        frames_left -= statement->kind == GXS_STATEMENT_FRAME;
        if (statement->kind == GXS_STATEMENT_WRITE && statement->address == GXS_REG_DISP_1DOT_DEPTH) {
            note_one_dot_depth(c);
        }
    }
    c->shown->registers = c->now.registers;
}

static bool check_capture(const capture *c, gxs_error *error) {
    if (c->now.status == GXS_HW_HUNG) {
        gxs_buffer cause = {0};
        gxs_describe_fault(&cause, &c->now.hang, NULL);
        gxs_error_set(error, "the frame is never finished, as the geometry engine hangs at %s",
                      gxs_buffer_text(&cause));
        gxs_buffer_free(&cause);
        return false;
    }
    size_t size = c->shown->opcodes.size + c->shown->params.size;
    if (size >= GXS_DUMP_STREAM_LIMIT) {
        return GXS_FAIL(error, "the frame's commands take %zu bytes, and a frame dump holds fewer than %d", size,
                        GXS_DUMP_STREAM_LIMIT);
    }
    return !(c->shown->opcodes.failed || c->shown->params.failed) || GXS_FAIL_MEMORY(error);
}

bool gxs_dump_capture(const gxs_trace *trace, gxs_hw *hw, gxs_dump_frame *frame, gxs_frame *picture, gxs_error *error) {
    if (gxs_trace_frame_count(trace) == 0) {
        return GXS_FAIL(error, "the trace has no 'frame' statement, so there is no frame to dump");
    }
    capture *c = calloc(1, sizeof *c);
    if (!c) {
        return GXS_FAIL_MEMORY(error);
    }
    c->bus = gxs_bus_open(hw, NULL);
    c->shown = frame;
    gxs_hw_inspect(hw, &c->now);
    begin_frame(c);
    swap_frames(c); /* until the first swap, the screen shows an empty frame */

    gxs_hw_observe(hw, &(gxs_observer){.user = c, .command = on_command});
    play(c, trace, picture);
    gxs_hw_observe(hw, NULL);

    bool ok = check_capture(c, error);
    gxs_buffer_free(&c->filling.opcodes);
    gxs_buffer_free(&c->filling.params);
    free(c);
    return ok;
}
