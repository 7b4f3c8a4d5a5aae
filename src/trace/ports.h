/* Where geometry commands are written. */
#ifndef GXS_TRACE_PORTS_H
#define GXS_TRACE_PORTS_H

#include "gxscope/observer.h"

enum { GXS_WORD_SIZE = 4 };

static inline uint32_t gxs_port_of(uint8_t opcode) {
    return GXS_REG_GXFIFO + GXS_WORD_SIZE * (uint32_t)opcode;
}

/* GXFIFO and its mirrors count as ports. */
static inline bool gxs_is_port(uint32_t address) {
    return address >= GXS_REG_GXFIFO && address < GXS_REG_PORTS_END;
}

/* The writes that a command takes: one without parameters is still a write, of 0. */
static inline int gxs_write_count(uint8_t opcode) {
    int count = gxs_command_param_count(opcode);
    return count ? count : 1;
}

typedef struct {
    uint32_t address, value;
} gxs_port_write;

/* Write number `index` of a command. An opcode that the hardware does not define may have no port, so it is packed. */
static inline gxs_port_write gxs_command_write(uint8_t opcode, const uint32_t *params, int index) {
    if (!gxs_command_name(opcode)) {
        return (gxs_port_write){GXS_REG_GXFIFO, opcode};
    }
    return (gxs_port_write){gxs_port_of(opcode), gxs_command_param_count(opcode) ? params[index] : 0};
}

/* Takes the next opcode out of a packed word, skipping zero bytes. A word that is wholly zero gives one NOP. */
static inline uint8_t gxs_take_opcode(uint32_t *opcodes) {
    uint8_t opcode;
    do {
        opcode = (uint8_t)*opcodes;
        *opcodes >>= 8;
    } while (!opcode && *opcodes);
    return opcode;
}

/* The origin of the word that lies `words` further on in a list. */
static inline gxs_origin gxs_origin_after(gxs_origin origin, size_t words) {
    if (origin.offset != GXS_NO_OFFSET) {
        origin.offset += (uint32_t)(words * GXS_WORD_SIZE);
    }
    return origin;
}

#endif
