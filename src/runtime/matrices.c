#include "runtime/matrices.h"

#include <string.h>

void gxs_send_4x3(gxs_bus *bus, uint8_t opcode, const gxs_fx32 rotation[9], const gxs_fx32 translation[3]) {
    gxs_fx32 matrix[12];
    memcpy(matrix, rotation, 9 * sizeof *matrix);
    memcpy(matrix + 9, translation, 3 * sizeof *matrix);
    gxs_send_fx(bus, opcode, matrix);
}

void gxs_read_matrix(gxs_bus *bus, gxs_readback which, gxs_fx32 *out) {
    static const struct {
        uint32_t address, size, columns; /* `size` rows and columns are there, and `columns` are wanted */
    } forms[] = {
        [GXS_READ_CLIP_4x4] = {GXS_REG_CLIPMTX_RESULT, 4, 4},
        [GXS_READ_CLIP_4x3] = {GXS_REG_CLIPMTX_RESULT, 4, 3},
        [GXS_READ_VECTOR_3x3] = {GXS_REG_VECMTX_RESULT, 3, 3},
    };
    for (uint32_t row = 0; row < forms[which].size; row++) {
        for (uint32_t column = 0; column < forms[which].columns; column++) {
            *out++ = (gxs_fx32)gxs_bus_read(bus, forms[which].address + 4 * (row * forms[which].size + column));
        }
    }
}

void gxs_peek_matrix(gxs_bus *bus, gxs_readback which, gxs_fx32 *out) {
    gxs_send_mode(bus, GXS_MATRIX_PROJECTION);
    gxs_bus_send(bus, GXS_CMD_MTX_PUSH, 0);
    gxs_bus_send(bus, GXS_CMD_MTX_IDENTITY, 0);
    gxs_read_matrix(bus, which, out);
    gxs_bus_send(bus, GXS_CMD_MTX_POP, 1);
}
