/* Packing commands into a display list, four opcodes to a word. */
#include "gxscope/g3d_write.h"

enum { OPCODES_PER_WORD = 4 };

void gxs_list_packer_add(gxs_list_packer *packer, uint8_t opcode, const uint32_t *params) {
    gxs_buffer *bytes = &packer->bytes;
    if (packer->opcode_count == 0) {
        packer->word_offset = bytes->size;
        gxs_buffer_u32(bytes, 0);
    }
    if (bytes->failed) {
        return;
    }
    bytes->data[packer->word_offset + (size_t)packer->opcode_count] = opcode;
    int param_count = gxs_command_param_count(opcode);
    for (int i = 0; i < param_count; i++) {
        gxs_buffer_u32(bytes, params[i]);
    }
    packer->opcode_count = (packer->opcode_count + 1) % OPCODES_PER_WORD;
    if (packer->opcode_count == 0 && param_count == 0) {
        gxs_buffer_u32(bytes, 0); /* the console wants a dummy word when the last command has no parameter */
    }
}

bool gxs_list_packer_finish(gxs_list_packer *packer) {
    if (packer->opcode_count > 0 || packer->bytes.size == 0) {
        gxs_buffer_u32(&packer->bytes, 0);
    }
    packer->opcode_count = 0;
    return !packer->bytes.failed;
}
