/* The name and the number of parameters of each geometry command. */
#include "gxscope/gx.h"

static const struct {
    const char *name;
    uint8_t param_count;
} commands[256] = {
#define ROW(name, opcode, params) [opcode] = {#name, params},
    GXS_COMMANDS(ROW)
#undef ROW
};

const char *gxs_command_name(uint8_t opcode) {
    return commands[opcode].name;
}

int gxs_command_param_count(uint8_t opcode) {
    return commands[opcode].param_count;
}
