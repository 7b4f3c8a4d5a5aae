/* SBC, the byte code that draws a G3D model: its instructions, decoded and checked one at a time. */
#ifndef GXSCOPE_SBC_H
#define GXSCOPE_SBC_H

#include "gxscope/g3d.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    GXS_SBC_NOP,
    GXS_SBC_RET,
    GXS_SBC_NODE,
    GXS_SBC_MTX,
    GXS_SBC_MAT,
    GXS_SBC_SHP,
    GXS_SBC_NODEDESC,
    GXS_SBC_BB,
    GXS_SBC_BBY,
    GXS_SBC_NODEMIX,
    GXS_SBC_CALLDL,
    GXS_SBC_POSSCALE,
    GXS_SBC_ENVMAP,
    GXS_SBC_PRJMAP,
    GXS_SBC_OPCODE_COUNT,
} gxs_sbc_opcode;

enum {
    GXS_SBC_OPTION_SHIFT = 5, /* the first byte is opcode | option << 5 */
    GXS_SBC_STORES = 1,       /* options of NODEDESC, BB and BBY */
    GXS_SBC_RESTORES = 2,
    GXS_SBC_VISIBLE = 1,     /* flags of NODE */
    GXS_SBC_COMPENSATES = 1, /* flags of NODEDESC: Maya's segment scale compensation */
    GXS_SBC_CHILD_COMPENSATES = 2,
};

typedef struct {
    uint8_t slot, node;
    uint8_t weight; /* in 256ths */
} gxs_sbc_term;

/* An operand that the instruction does not have is -1. */
typedef struct {
    uint32_t offset; /* in the file */
    uint32_t size;
    gxs_sbc_opcode opcode;
    int option;
    int node, parent, material, shape;
    int flags;
    int store_slot, restore_slot;
    int term_count; /* NODEMIX */
    const gxs_sbc_term *terms;
    uint32_t list_offset; /* CALLDL */
    gxs_bytes list;
} gxs_sbc_instruction;

const char *gxs_sbc_name(gxs_sbc_opcode opcode);

/* Decodes the instruction at `offset` in the file. The first is at model->sbc_offset, each next one `size` bytes on,
 * and the last is RET. Fails, with "offset 0xN: CAUSE", if the opcode is unknown, the code ends first, or an operand
 * names something that the model lacks; so every index but `parent` and the slots is safe to use. */
bool gxs_sbc_decode(const gxs_g3d_model *model, uint32_t offset, gxs_sbc_instruction *instruction, gxs_error *error);

/* Appends one line without its end, safe to print: `NODEDESC node 2 "arm", parent 1 "body", store 3`. */
void gxs_sbc_describe(const gxs_g3d_model *model, const gxs_sbc_instruction *instruction, gxs_buffer *text);

#ifdef __cplusplus
}
#endif
#endif
