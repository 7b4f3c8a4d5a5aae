/* Plays a trace on a bus. */
#include "trace/formats.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

uint64_t gxs_statement_run(const gxs_statement *statement, gxs_bus *bus, gxs_frame *frame) {
    gxs_bus_set_origin(bus, &statement->origin);
    switch (statement->kind) {
    case GXS_STATEMENT_COMMAND:
        gxs_bus_command(bus, statement->opcode, statement->words);
        break;
    case GXS_STATEMENT_LIST:
        gxs_bus_list(bus, statement->words, statement->word_count);
        break;
    case GXS_STATEMENT_WRITE:
        gxs_bus_write(bus, statement->address, statement->size, statement->value);
        break;
    case GXS_STATEMENT_TEXTURE:
        gxs_bus_texture(bus, statement->address, statement->bytes);
        break;
    case GXS_STATEMENT_PALETTE:
        gxs_bus_palette(bus, statement->address, statement->bytes);
        break;
    case GXS_STATEMENT_READ:
        return gxs_bus_read(bus, statement->address);
    case GXS_STATEMENT_CYCLES:
        return gxs_bus_cycles(bus);
    case GXS_STATEMENT_FRAME:
        gxs_bus_frame(bus, frame);
        break;
    case GXS_STATEMENT_VBLANK:
        gxs_bus_vblank(bus);
        break;
    }
    return 0;
}

static void print_result(const gxs_player *player, const gxs_statement *statement, uint64_t value) {
    gxs_printed printed = {.statement = statement, .value = value};
    if (statement->kind == GXS_STATEMENT_READ) {
        snprintf(printed.line, sizeof printed.line, "read 0x%08" PRIx32 " 0x%08" PRIx64, statement->address, value);
    } else if (statement->kind == GXS_STATEMENT_CYCLES || statement->kind == GXS_STATEMENT_FRAME) {
        snprintf(printed.line, sizeof printed.line, "%s %" PRIu64, gxs_statement_keyword(statement), value);
    } else {
        return;
    }
    player->print(player->user, &printed);
}

bool gxs_trace_play(const gxs_trace *trace, gxs_bus *bus, const gxs_player *player, gxs_error *error) {
    gxs_frame *frame = malloc(sizeof *frame);
    bool ok = frame || GXS_FAIL_MEMORY(error);
    int number = 0;
    for (size_t i = 0; ok && i < gxs_trace_length(trace); i++) {
        gxs_statement statement = gxs_trace_statements(trace)[i];
        statement.kind = statement.spelled_frame ? GXS_STATEMENT_FRAME : statement.kind;
        uint64_t result = gxs_statement_run(&statement, bus, frame);
        bool is_frame = statement.kind == GXS_STATEMENT_FRAME;
        ok = !is_frame || !player->frame || player->frame(player->user, number, frame, error);
        if (ok && player->print) {
            print_result(player, &statement, is_frame ? (uint64_t)number : result);
        }
        number += is_frame;
    }
    free(frame);
    return ok;
}

bool gxs_trace_play_frame(const gxs_trace *trace, int number, gxs_bus *bus, gxs_frame *frame, gxs_error *error) {
    int count = gxs_trace_frame_count(trace);
    if (count == 0) {
        return GXS_FAIL(error, "the trace has no 'frame' statement, so it draws nothing");
    }
    if (number < GXS_LAST_FRAME || number >= count) {
        return GXS_FAIL(error, "there is no frame %d: the trace ends with frame %d", number, count - 1);
    }
    int frames_left = number == GXS_LAST_FRAME ? count : number + 1;
    for (const gxs_statement *statement = gxs_trace_statements(trace); frames_left > 0; statement++) {
        gxs_statement_run(statement, bus, frame); /* each is drawn, as it leaves its stencil to the next */
        frames_left -= statement->kind == GXS_STATEMENT_FRAME;
    }
    return true;
}

void gxs_bus_report(const gxs_bus *bus, const char *name, const gxs_namer *namer, gxs_notes *notes) {
    if (gxs_hw_get_status(bus->hw) == GXS_HW_HUNG) {
        gxs_geometry_state state;
        gxs_hw_inspect(bus->hw, &state);
        gxs_buffer cause = {0};
        gxs_describe_fault(&cause, &state.hang, namer);
        gxs_notes_add(notes, GXS_NOTE_WARNING, "%s: the geometry engine hangs, as a console's does, at %s", name,
                      gxs_buffer_text(&cause));
        gxs_buffer_free(&cause);
    }
    if (bus->unseen_frames) {
        gxs_notes_add(notes, GXS_NOTE_WARNING,
                      "%s: the FIFO filled up behind SWAP_BUFFERS, so frames went by unseen (%" PRIu32
                      "); follow each SWAP_BUFFERS with 'frame'",
                      name, bus->unseen_frames);
    }
}
