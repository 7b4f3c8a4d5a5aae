#include "debug/writer.h"

#include "trace/ports.h"

/* How many writes to ports a statement is; 0 for every other statement. */
static size_t port_write_count(const gxs_statement *statement) {
    switch (statement->kind) {
    case GXS_STATEMENT_COMMAND:
        return (size_t)gxs_write_count(statement->opcode);
    case GXS_STATEMENT_LIST:
        return statement->word_count;
    case GXS_STATEMENT_WRITE:
        return gxs_is_port(statement->address);
    default:
        return 0;
    }
}

static void write_port(gxs_hw *hw, const gxs_statement *statement, size_t index) {
    gxs_origin origin = gxs_origin_after(statement->origin, statement->kind == GXS_STATEMENT_LIST ? index : 0);
    gxs_hw_set_origin(hw, &origin);
    if (statement->kind == GXS_STATEMENT_COMMAND) {
        gxs_port_write write = gxs_command_write(statement->opcode, statement->words, (int)index);
        gxs_hw_write(hw, write.address, GXS_WORD_SIZE, write.value);
    } else if (statement->kind == GXS_STATEMENT_LIST) {
        gxs_hw_write(hw, GXS_REG_GXFIFO, GXS_WORD_SIZE, statement->words[index]);
    } else {
        gxs_hw_write(hw, statement->address, statement->size, statement->value);
    }
}

static bool next_is_port_write(const gxs_slow_writer *writer) {
    return writer->next < writer->end && port_write_count(writer->next) > 0;
}

static void finish_statement(gxs_slow_writer *writer) {
    writer->next++;
    writer->written = 0;
}

static void fill_fifo(gxs_slow_writer *writer) {
    while (next_is_port_write(writer) && !gxs_hw_writer_halted(writer->hw)) {
        write_port(writer->hw, writer->next, writer->written++);
        if (writer->written == port_write_count(writer->next)) {
            finish_statement(writer);
        }
    }
}

static void play_statement(gxs_slow_writer *writer) {
    gxs_bus bus = gxs_bus_open(writer->hw, NULL);
    gxs_statement_run(writer->next, &bus, NULL);
    finish_statement(writer);
}

gxs_slow_writer gxs_slow_writer_start(gxs_hw *hw, const gxs_statement *first, const gxs_statement *end) {
    gxs_slow_writer writer = {.hw = hw, .next = first, .end = end};
    while (writer.next < end && !next_is_port_write(&writer)) {
        play_statement(&writer);
    }
    fill_fifo(&writer);
    return writer;
}

/* For an engine that takes no entry. As on a bus, a full FIFO waits for a swap, and what else does not fit is lost. */
static bool move_on(gxs_slow_writer *writer) {
    if (gxs_hw_writer_halted(writer->hw) && gxs_hw_get_status(writer->hw) == GXS_HW_AWAITING_SWAP) {
        gxs_hw_vblank(writer->hw);
    } else if (writer->next == writer->end) {
        return false;
    } else if (next_is_port_write(writer)) {
        finish_statement(writer);
    } else {
        play_statement(writer);
    }
    return true;
}

bool gxs_slow_writer_tick(gxs_slow_writer *writer) {
    bool moved = gxs_hw_step(writer->hw) || move_on(writer);
    fill_fifo(writer);
    return moved;
}
