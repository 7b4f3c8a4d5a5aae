/* Commands that give a dumped frame the state that the player does not. A frame that starts from reset needs none. */
#include "trace/dump.h"

#include <string.h>

enum { VEC10_MIN = -512, VEC10_MAX = 511 };

static void send(gxs_dump_frame *frame, uint8_t opcode, uint32_t param) {
    gxs_dump_add_command(frame, opcode, &param);
}

static void load(gxs_dump_frame *frame, gxs_matrix_mode mode, const gxs_matrix *matrix) {
    uint32_t params[sizeof matrix->m / sizeof(uint32_t)];
    memcpy(params, matrix->m, sizeof params);
    send(frame, GXS_CMD_MTX_MODE, mode);
    gxs_dump_add_command(frame, GXS_CMD_MTX_LOAD_4x4, params);
}

static bool slot_is_empty(const gxs_matrix_state *matrices, int slot) {
    static const gxs_matrix zero;
    return memcmp(&matrices->position_stack[slot], &zero, sizeof zero) == 0 &&
           memcmp(&matrices->vector_stack[slot], &zero, sizeof zero) == 0;
}

/* The player restores no slot, puts the last one in slot 0, and has no stack pointer. */
static void restore_stack(gxs_dump_frame *frame) {
    const gxs_matrix_state *matrices = &frame->start.matrices;
    for (int slot = 0; slot < GXS_STACK_SLOTS; slot++) {
        if (!slot_is_empty(matrices, slot) || (slot == 0 && !slot_is_empty(matrices, GXS_STACK_SLOTS - 1))) {
            load(frame, GXS_MATRIX_VECTOR, &matrices->vector_stack[slot]);
            load(frame, GXS_MATRIX_POSITION, &matrices->position_stack[slot]);
            send(frame, GXS_CMD_MTX_STORE, (uint32_t)slot);
        }
    }
    if (matrices->position_level) {
        send(frame, GXS_CMD_MTX_MODE, GXS_MATRIX_POSITION);
        send(frame, GXS_CMD_MTX_POP, gxs_put(GXS_POP_COUNT, (uint32_t)-matrices->position_level));
    }
}

/* The header lacks a light's eleventh bit. The smallest vector along X picks a wider one out of a matrix's top row. */
static void restore_light(gxs_dump_frame *frame, uint32_t index) {
    gxs_matrix matrix = {0};
    bool fits = true;
    for (int axis = 0; axis < 3; axis++) {
        int32_t rotated = -frame->start.lighting.lights[index].direction[axis];
        fits &= rotated >= VEC10_MIN && rotated <= VEC10_MAX;
        matrix.m[0][axis] = rotated * GXS_FX_ONE;
    }
    if (!fits) {
        load(frame, GXS_MATRIX_VECTOR, &matrix);
        send(frame, GXS_CMD_LIGHT_VECTOR, gxs_put(GXS_LIGHT_INDEX, index) | gxs_put(GXS_VEC10_X, 1));
    }
}

/* The header lacks the raw coordinates. A matrix that only translates turns them into the current ones. */
static void restore_texcoord(gxs_dump_frame *frame) {
    const gxs_geometry_state *start = &frame->start;
    if (memcmp(start->raw_texcoord, start->texcoord, sizeof start->texcoord) == 0) {
        return;
    }
    gxs_matrix matrix = {.m[3] = {start->texcoord[0] * GXS_FX_ONE, start->texcoord[1] * GXS_FX_ONE}};
    load(frame, GXS_MATRIX_TEXTURE, &matrix);
    send(frame, GXS_CMD_TEXIMAGE_PARAM, gxs_put(GXS_TEX_TEXGEN, GXS_TEXGEN_TEXCOORD));
    send(frame, GXS_CMD_TEXCOORD,
         gxs_put(GXS_LOW_HALF, (uint32_t)start->raw_texcoord[0]) |
             gxs_put(GXS_HIGH_HALF, (uint32_t)start->raw_texcoord[1]));
    send(frame, GXS_CMD_TEXIMAGE_PARAM, start->texture);
}

void gxs_dump_add_preamble(gxs_dump_frame *frame) {
    const gxs_matrix_state *matrices = &frame->start.matrices;
    restore_stack(frame);
    for (uint32_t light = 0; light < GXS_LIGHT_COUNT; light++) {
        restore_light(frame, light);
    }
    restore_texcoord(frame);
    bool matrices_disturbed = frame->opcodes.size > 0;
    if (matrices_disturbed) {
        load(frame, GXS_MATRIX_VECTOR, &matrices->vector);
        load(frame, GXS_MATRIX_POSITION, &matrices->position);
        load(frame, GXS_MATRIX_TEXTURE, &matrices->texture);
        send(frame, GXS_CMD_MTX_MODE, matrices->mode);
    }
}
