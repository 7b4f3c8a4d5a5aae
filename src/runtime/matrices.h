/* Sending matrices to the engine, and reading them back. */
#ifndef GXS_RUNTIME_MATRICES_H
#define GXS_RUNTIME_MATRICES_H

#include "gxscope/bus.h"

/* Any command whose parameters are fixed-point numbers. */
static inline void gxs_send_fx(gxs_bus *bus, uint8_t opcode, const gxs_fx32 *values) {
    gxs_bus_command(bus, opcode, (const uint32_t *)values);
}

static inline void gxs_send_mode(gxs_bus *bus, gxs_matrix_mode mode) {
    gxs_bus_send(bus, GXS_CMD_MTX_MODE, mode);
}

/* MTX_MULT_4x3 or MTX_LOAD_4x3 from its two parts. */
void gxs_send_4x3(gxs_bus *bus, uint8_t opcode, const gxs_fx32 rotation[9], const gxs_fx32 translation[3]);

typedef enum { GXS_READ_CLIP_4x4, GXS_READ_CLIP_4x3, GXS_READ_VECTOR_3x3 } gxs_readback;

void gxs_read_matrix(gxs_bus *bus, gxs_readback which, gxs_fx32 *out);

/* Reads with the projection set aside, so that the clip matrix is the position matrix. Leaves matrix mode 0. */
void gxs_peek_matrix(gxs_bus *bus, gxs_readback which, gxs_fx32 *out);

#endif
