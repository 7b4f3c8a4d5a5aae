/* Takes entries from the queue as the clock allows, gathers their parameters, and executes them. */
#include "engine.h"

enum { WORD_SIZE = 4 };

static const uint8_t param_counts[256] = {
#define ROW(name, opcode, params) [opcode] = (params),
    GXS_COMMANDS(ROW)
#undef ROW
};

static bool is_running(const gxs_hw *hw) {
    return hw->geometry.activity == GEOMETRY_RUNNING && gxs_has(hw->power, GXS_POWER_GEOMETRY);
}

static void catch_up_with(gxs_hw *hw, int64_t time) {
    hw->clock = time > hw->clock ? time : hw->clock;
}

void gxs_hw_evaluate_irq(gxs_hw *hw) {
    int level = hw->queue.in_fifo;
    if (hw->signals.irq) {
        hw->signals.irq(hw->signals.user, (hw->irq_mode == GXS_IRQ_HALF_EMPTY && level < GXS_FIFO_SIZE / 2) ||
                                              (hw->irq_mode == GXS_IRQ_EMPTY && level == 0));
    }
}

static void evaluate_signals(gxs_hw *hw) {
    if (hw->signals.dma_request && hw->queue.in_fifo < GXS_FIFO_SIZE / 2) {
        hw->signals.dma_request(hw->signals.user);
    }
    gxs_hw_evaluate_irq(hw);
}

/* ---- One command */

static inline command_start begin_command(geometry *g, uint8_t opcode) {
    int64_t taken = g->time.ready;
    pipeline_issue(&g->time, (issue_class)gxs_command_behaviours[opcode].issue);
    return (command_start){taken, g->time.ready};
}

static void report_command(const geometry *g, uint8_t opcode, const uint32_t *params, command_start start) {
    gxs_command_event event = {
        .opcode = opcode,
        .params = params,
        .origin = g->origin,
        .start = (uint64_t)start.taken,
        .cycles = (uint32_t)(g->time.ready - start.taken),
        .stall_cycles = (uint32_t)max32((int32_t)(start.issued - start.taken) - 1, 0),
    };
    g->observer.command(g->observer.user, &event);
}

/* Everything after a command's last entry. */
static inline void finish_command(geometry *g, uint8_t opcode, const uint32_t *params, command_start start) {
    const command_behaviour *behaviour = &gxs_command_behaviours[opcode];
    if (behaviour->run) {
        behaviour->run(g, params);
    }
    g->time.ready += behaviour->work[g->matrices.state.mode];
    if (g->observer.command) {
        report_command(g, opcode, params, start);
    }
}

/* A command whose entries all follow each other without a gap. */
static inline void execute_whole(geometry *g, uint8_t opcode, const uint32_t *params) {
    command_start start = begin_command(g, opcode);
    g->time.ready += param_counts[opcode] - (param_counts[opcode] != 0);
    finish_command(g, opcode, params, start);
}

/* All long commands add to one list, and the latest opcode decides when it is complete. So a short command in
 * the middle of a long one is harmless. */
static void gather(gxs_hw *hw, const queue_entry *entry) {
    geometry *g = &hw->geometry;
    param_list *list = &hw->gathered;
    if (list->count == 0) {
        list->start = begin_command(g, entry->opcode);
        list->origin = entry->origin;
    } else {
        g->time.ready++;
    }
    list->opcode = entry->opcode;
    list->words[list->count++] = entry->word;
    if (list->count >= param_counts[entry->opcode]) {
        list->count = 0;
        g->origin = list->origin;
        finish_command(g, entry->opcode, list->words, list->start);
    }
}

/* ---- Time */

bool gxs_hw_step(gxs_hw *hw) {
    if (!is_running(hw) || queue_is_empty(&hw->queue)) {
        return false;
    }
    catch_up_with(hw, hw->geometry.time.ready);
    queue_entry entry;
    bool refilled = gxs_queue_take(&hw->queue, &entry);
    if (param_counts[entry.opcode] > 1) {
        gather(hw, &entry);
    } else {
        hw->geometry.origin = entry.origin;
        execute_whole(&hw->geometry, entry.opcode, &entry.word);
    }
    if (refilled) {
        evaluate_signals(hw);
    }
    return true;
}

void gxs_hw_advance(gxs_hw *hw, uint64_t cycles) {
    if (!gxs_has(hw->power, GXS_POWER_GEOMETRY)) {
        return;
    }
    uint64_t cycles_left = (uint64_t)(hw->clock < CLOCK_END ? CLOCK_END - hw->clock : 0);
    int64_t end = hw->clock + (int64_t)(cycles < cycles_left ? cycles : cycles_left);
    while (hw->geometry.time.ready <= end && gxs_hw_step(hw)) {
    }
    catch_up_with(hw, end);
}

static void take_all_queued(gxs_hw *hw) {
    while (gxs_hw_step(hw)) {
    }
}

gxs_hw_status gxs_hw_get_status(const gxs_hw *hw) {
    const geometry *g = &hw->geometry;
    if (!gxs_has(hw->power, GXS_POWER_GEOMETRY)) {
        return GXS_HW_POWERED_OFF;
    }
    if (g->activity != GEOMETRY_RUNNING) {
        return g->activity == GEOMETRY_HUNG ? GXS_HW_HUNG : GXS_HW_AWAITING_SWAP;
    }
    return gxs_sequencer_is_busy(hw) ? GXS_HW_BUSY : GXS_HW_IDLE;
}

bool gxs_sequencer_is_busy(const gxs_hw *hw) {
    return hw->geometry.activity != GEOMETRY_RUNNING || !queue_is_empty(&hw->queue) ||
           hw->clock < pipeline_drained_at(&hw->geometry.time);
}

gxs_hw_status gxs_hw_drain(gxs_hw *hw) {
    take_all_queued(hw);
    if (is_running(hw)) {
        catch_up_with(hw, pipeline_drained_at(&hw->geometry.time));
    }
    return gxs_hw_get_status(hw);
}

/* ---- Writers */

/* Call before an entry arrives: until then, an engine with nothing to take has followed the clock. */
static void end_idling(gxs_hw *hw) {
    if (queue_is_empty(&hw->queue)) {
        pipeline_idle_until(&hw->geometry.time, hw->clock);
    }
}

/* How far each word of a list moves the origin on. */
static uint32_t offset_stride(const gxs_origin *origin) {
    return origin->offset == GXS_NO_OFFSET ? 0 : WORD_SIZE;
}

bool gxs_sequencer_write(gxs_hw *hw, uint32_t address, uint32_t word) {
    if (!queue_accepts_write(&hw->queue)) {
        return false;
    }
    end_idling(hw);
    if (address < GXS_REG_FIRST_PORT) {
        gxs_queue_write_fifo(&hw->queue, word, &hw->origin);
        hw->origin.offset += offset_stride(&hw->origin);
    } else {
        gxs_queue_write_port(&hw->queue, (uint8_t)((address - GXS_REG_GXFIFO) / WORD_SIZE), word, &hw->origin);
    }
    return true;
}

bool gxs_hw_writer_halted(const gxs_hw *hw) {
    return hw->queue.waiting > 0;
}

/* With nothing queued or half delivered, entries would pass straight through, and need not be queued at all. */
static bool queue_is_transparent(const gxs_hw *hw) {
    return is_running(hw) && queue_is_empty(&hw->queue) && hw->gathered.count == 0;
}

/* Whether the parameters of a command word are all among the `available` words after it. */
static inline bool has_its_params(uint32_t opcodes, size_t available) {
    if (available >= (size_t)WORD_SIZE * GXS_MAX_PARAMS) {
        return true;
    }
    size_t total = 0;
    for (; opcodes; opcodes >>= 8) {
        total += param_counts[(uint8_t)opcodes];
    }
    return total <= available;
}

/* Executes a command word, whose origin is in g->origin, and returns the word after its last parameter. */
static inline const uint32_t *execute_packet(gxs_hw *hw, const uint32_t *packet, uint32_t stride) {
    geometry *g = &hw->geometry;
    const uint32_t offset = g->origin.offset;
    const uint32_t *params = packet + 1;
    uint32_t opcodes = *packet;
    do {
        uint8_t opcode = (uint8_t)opcodes;
        if (opcode != GXS_CMD_NOP || opcodes == 0) {
            g->origin.offset = offset + (param_counts[opcode] ? stride * (uint32_t)(params - packet) : 0);
            execute_whole(g, opcode, params);
            params += param_counts[opcode];
        }
        opcodes >>= 8;
    } while (opcodes && g->activity == GEOMETRY_RUNNING);
    if (opcodes) { /* the engine stopped in mid-word: the queue unpacks the rest */
        g->origin.offset = offset;
        gxs_queue_write_fifo(&hw->queue, opcodes, &g->origin);
    }
    return params;
}

/* Executes whole command words with their parameters for as long as the engine runs. Returns the words used. */
static size_t execute_in_bulk(gxs_hw *hw, const uint32_t *words, size_t count) {
    geometry *g = &hw->geometry;
    const uint32_t stride = offset_stride(&hw->origin);
    size_t at = 0;
    g->origin = hw->origin;
    while (at < count && g->activity == GEOMETRY_RUNNING && has_its_params(words[at], count - at - 1)) {
        g->origin.offset = hw->origin.offset + stride * (uint32_t)at;
        at = (size_t)(execute_packet(hw, &words[at], stride) - words);
    }
    hw->origin.offset += stride * (uint32_t)at;
    return at;
}

static void finish_feeding(gxs_hw *hw) {
    take_all_queued(hw);
    if (gxs_has(hw->power, GXS_POWER_GEOMETRY)) {
        catch_up_with(hw, hw->geometry.time.ready);
        evaluate_signals(hw);
    }
}

size_t gxs_hw_feed_list(gxs_hw *hw, const uint32_t *words, size_t count) {
    if (!gxs_has(hw->power, GXS_POWER_GEOMETRY)) {
        return count;
    }
    size_t at = 0;
    take_all_queued(hw);
    while (at < count && !gxs_hw_writer_halted(hw)) {
        if (queue_is_transparent(hw) && hw->queue.params_owed == 0) {
            end_idling(hw);
            at += execute_in_bulk(hw, words + at, count - at);
        }
        if (at < count) {
            gxs_sequencer_write(hw, GXS_REG_GXFIFO, words[at++]);
            take_all_queued(hw);
        }
    }
    finish_feeding(hw);
    return at;
}

bool gxs_hw_feed_command(gxs_hw *hw, uint8_t opcode, const uint32_t *params) {
    int entries = max32(param_counts[opcode], 1);
    take_all_queued(hw);
    end_idling(hw);
    if (queue_is_transparent(hw)) {
        hw->geometry.origin = hw->origin;
        execute_whole(&hw->geometry, opcode, params);
    } else if (gxs_hw_writer_halted(hw)) {
        return false;
    } else if (gxs_has(hw->power, GXS_POWER_GEOMETRY)) {
        for (int i = 0; i < entries; i++) {
            gxs_queue_write_port(&hw->queue, opcode, param_counts[opcode] ? params[i] : 0, &hw->origin);
        }
    }
    finish_feeding(hw);
    return true;
}
