/* A bus takes no time, and so never shows how full the FIFO gets. This writer does. */
#include "profile/profile.h"

#include "trace/ports.h"

typedef struct {
    gxs_hw *hw;
    gxs_fifo_use use;
} writer;

static void write_word(writer *w, uint32_t address, int size, uint32_t value) {
    gxs_hw_write(w->hw, address, size, value);
    w->use.words++;
    int level = (int)gxs_get(gxs_hw_read(w->hw, GXS_REG_GXSTAT, GXS_WORD_SIZE), GXS_STAT_FIFO_LEVEL);
    w->use.peak_level = level > w->use.peak_level ? level : w->use.peak_level;

    uint64_t written = gxs_hw_clock(w->hw);
    w->use.stalls += gxs_hw_writer_halted(w->hw);
    while (gxs_hw_writer_halted(w->hw) && gxs_hw_step(w->hw)) {
    }
    w->use.stall_cycles += gxs_hw_clock(w->hw) - written;
    gxs_hw_advance(w->hw, GXS_WRITER_CYCLES);
}

static void run_statement(writer *w, const gxs_statement *statement) {
    if (statement->kind == GXS_STATEMENT_COMMAND) {
        for (int i = 0; i < gxs_write_count(statement->opcode); i++) {
            gxs_port_write write = gxs_command_write(statement->opcode, statement->words, i);
            write_word(w, write.address, GXS_WORD_SIZE, write.value);
        }
    } else if (statement->kind == GXS_STATEMENT_LIST) {
        for (size_t i = 0; i < statement->word_count; i++) {
            write_word(w, GXS_REG_GXFIFO, GXS_WORD_SIZE, statement->words[i]);
        }
    } else if (statement->kind == GXS_STATEMENT_WRITE && gxs_is_port(statement->address)) {
        write_word(w, statement->address, statement->size, statement->value);
    } else {
        uint64_t before = gxs_hw_clock(w->hw);
        gxs_bus bus = gxs_bus_open(w->hw, NULL);
        gxs_statement_run(statement, &bus, NULL);
        if (statement->kind == GXS_STATEMENT_READ) {
            w->use.reads++;
            w->use.wait_cycles += gxs_hw_clock(w->hw) - before;
        }
    }
}

gxs_fifo_use gxs_replay_fifo(const gxs_trace *recording, gxs_hw *hw) {
    writer w = {.hw = hw};
    const gxs_statement *statements = gxs_trace_statements(recording);
    for (size_t i = 0; i < gxs_trace_length(recording) && gxs_hw_get_status(hw) != GXS_HW_HUNG; i++) {
        run_statement(&w, &statements[i]);
    }
    return w.use;
}
