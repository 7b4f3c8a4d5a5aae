/* The ideal writer in front of an engine. */
#include "gxscope/trace.h"

#include "base/reader.h"
#include "trace/ports.h"

enum { CHUNK_WORDS = 1024 }; /* of a file's list, aligned on the stack at a time */

gxs_bus gxs_bus_open(gxs_hw *hw, gxs_trace *recording) {
    gxs_bus bus = {.hw = hw, .recording = recording, .origin = gxs_no_origin(), .counted_from = gxs_hw_clock(hw)};
    gxs_hw_set_origin(hw, &bus.origin);
    return bus;
}

void gxs_bus_set_origin(gxs_bus *bus, const gxs_origin *origin) {
    bus->origin = *origin;
    gxs_hw_set_origin(bus->hw, origin);
}

static void record(const gxs_bus *bus, gxs_statement *statement) {
    if (bus->recording) {
        statement->origin = bus->origin;
        gxs_trace_append(bus->recording, statement);
    }
}

/* For a writer that found the FIFO full. False if the engine will never make room. */
static bool wait_for_swap(gxs_bus *bus) {
    if (gxs_hw_get_status(bus->hw) != GXS_HW_AWAITING_SWAP) {
        return false;
    }
    gxs_hw_vblank(bus->hw);
    bus->unseen_frames++;
    return true;
}

static void write_port(gxs_bus *bus, uint32_t address, int size, uint32_t value) {
    gxs_hw_write(bus->hw, address, size, value);
    gxs_hw_set_origin(bus->hw, &bus->origin); /* only a list moves it on */
    bool running = true;
    while (running) {
        running = gxs_hw_step(bus->hw) || (gxs_hw_writer_halted(bus->hw) && wait_for_swap(bus));
    }
}

void gxs_bus_command(gxs_bus *bus, uint8_t opcode, const uint32_t *params) {
    size_t count = (size_t)gxs_command_param_count(opcode);
    record(bus,
           &(gxs_statement){.kind = GXS_STATEMENT_COMMAND, .opcode = opcode, .words = params, .word_count = count});
    /* NOP's port is GXFIFO itself, where a packet may be waiting for a parameter. */
    if (opcode != GXS_CMD_NOP && gxs_hw_get_status(bus->hw) != GXS_HW_AWAITING_SWAP) {
        gxs_hw_feed_command(bus->hw, opcode, params);
        return;
    }
    for (int i = 0; i < gxs_write_count(opcode); i++) {
        gxs_port_write write = gxs_command_write(opcode, params, i);
        write_port(bus, write.address, GXS_WORD_SIZE, write.value);
    }
}

void gxs_bus_send(gxs_bus *bus, uint8_t opcode, uint32_t param) {
    if (gxs_command_param_count(opcode) <= 1) {
        gxs_bus_command(bus, opcode, &param);
    }
}

void gxs_bus_list(gxs_bus *bus, const uint32_t *words, size_t count) {
    if (count == 0) {
        return;
    }
    record(bus, &(gxs_statement){.kind = GXS_STATEMENT_LIST, .words = words, .word_count = count});
    size_t written = 0;
    do {
        written += gxs_hw_feed_list(bus->hw, words + written, count - written);
    } while (written < count && wait_for_swap(bus));
    gxs_origin after = gxs_origin_after(bus->origin, count);
    gxs_bus_set_origin(bus, &after);
}

void gxs_bus_list_bytes(gxs_bus *bus, gxs_bytes list) {
    uint32_t chunk[CHUNK_WORDS];
    size_t total = list.size / GXS_WORD_SIZE;
    for (size_t first = 0; first < total; first += CHUNK_WORDS) {
        size_t count = total - first < CHUNK_WORDS ? total - first : CHUNK_WORDS;
        for (size_t i = 0; i < count; i++) {
            chunk[i] = gxs_load_u32(list.data + (first + i) * GXS_WORD_SIZE);
        }
        gxs_bus_list(bus, chunk, count);
    }
}

void gxs_bus_write(gxs_bus *bus, uint32_t address, int size, uint32_t value) {
    record(bus,
           &(gxs_statement){.kind = GXS_STATEMENT_WRITE, .address = address, .size = (uint8_t)size, .value = value});
    if (gxs_is_port(address)) {
        write_port(bus, address, size, value);
    } else {
        gxs_hw_drain(bus->hw);
        gxs_hw_write(bus->hw, address, size, value);
    }
}

uint32_t gxs_bus_read(gxs_bus *bus, uint32_t address) {
    record(bus, &(gxs_statement){.kind = GXS_STATEMENT_READ, .address = address});
    gxs_hw_drain(bus->hw);
    if (address == GXS_REG_VEC_RESULT || address == GXS_REG_VEC_RESULT + GXS_WORD_SIZE) {
        return gxs_put(GXS_LOW_HALF, gxs_hw_read(bus->hw, address, 2)) |
               gxs_put(GXS_HIGH_HALF, gxs_hw_read(bus->hw, address + 2, 2));
    }
    return gxs_hw_read(bus->hw, address, GXS_WORD_SIZE);
}

/* Time passes on a bus only while the engine is busy, so the clock itself counts the busy cycles. */
static uint64_t finish_count(gxs_bus *bus) {
    gxs_hw_drain(bus->hw);
    uint64_t from = bus->counted_from;
    bus->counted_from = gxs_hw_clock(bus->hw);
    return bus->counted_from - from;
}

uint64_t gxs_bus_cycles(gxs_bus *bus) {
    record(bus, &(gxs_statement){.kind = GXS_STATEMENT_CYCLES});
    return finish_count(bus);
}

void gxs_bus_texture(gxs_bus *bus, uint32_t address, gxs_bytes bytes) {
    if (bytes.size) {
        record(bus, &(gxs_statement){.kind = GXS_STATEMENT_TEXTURE, .address = address, .bytes = bytes});
        gxs_hw_write_texture(bus->hw, address, bytes.data, bytes.size);
    }
}

void gxs_bus_palette(gxs_bus *bus, uint32_t address, gxs_bytes bytes) {
    if (bytes.size) {
        record(bus, &(gxs_statement){.kind = GXS_STATEMENT_PALETTE, .address = address, .bytes = bytes});
        gxs_hw_write_palette(bus->hw, address, bytes.data, bytes.size);
    }
}

static void pass_vblank(gxs_bus *bus, gxs_statement_kind kind, gxs_frame *frame) {
    record(bus, &(gxs_statement){.kind = kind});
    gxs_hw_drain(bus->hw);
    gxs_hw_vblank(bus->hw);
    if (frame) {
        gxs_hw_render(bus->hw, frame);
    }
    finish_count(bus);
}

void gxs_bus_frame(gxs_bus *bus, gxs_frame *frame) {
    pass_vblank(bus, GXS_STATEMENT_FRAME, frame);
}

void gxs_bus_vblank(gxs_bus *bus) {
    pass_vblank(bus, GXS_STATEMENT_VBLANK, NULL);
}
