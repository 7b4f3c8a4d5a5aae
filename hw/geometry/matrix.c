#include "geometry/matrix.h"

#include <stddef.h>

enum { LAST_GOOD_SLOT = GXS_STACK_SLOTS - 2, LEVEL_BITS = 6 };

gxs_matrix gxs_matrix_from_params(const uint32_t *params, int rows, int columns) {
    gxs_matrix matrix = {{{GXS_FX_ONE, 0, 0, 0}, {0, GXS_FX_ONE, 0, 0}, {0, 0, GXS_FX_ONE, 0}, {0, 0, 0, GXS_FX_ONE}}};
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            matrix.m[row][column] = (gxs_fx32)params[row * columns + column];
        }
    }
    return matrix;
}

/* Each cell is summed first and rounded once. */
gxs_matrix gxs_matrix_product(const gxs_matrix *a, const gxs_matrix *b) {
    gxs_matrix result;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            uint64_t sum = 0;
            for (int k = 0; k < 4; k++) {
                sum += product(a->m[row][k], b->m[k][column]);
            }
            result.m[row][column] = (gxs_fx32)(sum >> FX_SHIFT);
        }
    }
    return result;
}

void gxs_matrices_reset(matrix_unit *unit) {
    gxs_matrix one = gxs_matrix_from_params(NULL, 0, 0);
    *unit = (matrix_unit){.state = {.projection = one, .position = one, .vector = one, .texture = one, .clip = one}};
}

/* The matrix that the mode selects, about to be changed. */
static gxs_matrix *touch_current(matrix_unit *unit) {
    gxs_matrix_state *state = &unit->state;
    if (state->mode == GXS_MATRIX_TEXTURE) {
        return &state->texture;
    }
    unit->clip_stale = true;
    return state->mode == GXS_MATRIX_PROJECTION ? &state->projection : &state->position;
}

void gxs_matrices_load(matrix_unit *unit, const gxs_matrix *matrix) {
    *touch_current(unit) = *matrix;
    if (unit->state.mode == GXS_MATRIX_VECTOR) {
        unit->state.vector = *matrix;
    }
}

void gxs_matrices_multiply(matrix_unit *unit, const gxs_matrix *matrix) {
    gxs_matrix *current = touch_current(unit);
    *current = gxs_matrix_product(matrix, current);
    if (unit->state.mode == GXS_MATRIX_VECTOR) {
        unit->state.vector = gxs_matrix_product(matrix, &unit->state.vector);
    }
}

void gxs_matrices_scale(matrix_unit *unit, const uint32_t factors[3]) {
    gxs_matrix *current = touch_current(unit);
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 4; column++) {
            current->m[row][column] = (gxs_fx32)(product((gxs_fx32)factors[row], current->m[row][column]) >> FX_SHIFT);
        }
    }
}

static void translate(gxs_matrix *matrix, const uint32_t offsets[3]) {
    for (int column = 0; column < 4; column++) {
        uint64_t sum = product(GXS_FX_ONE, matrix->m[3][column]);
        for (int row = 0; row < 3; row++) {
            sum += product((gxs_fx32)offsets[row], matrix->m[row][column]);
        }
        matrix->m[3][column] = (gxs_fx32)(sum >> FX_SHIFT);
    }
}

void gxs_matrices_translate(matrix_unit *unit, const uint32_t offsets[3]) {
    translate(touch_current(unit), offsets);
    if (unit->state.mode == GXS_MATRIX_VECTOR) {
        translate(&unit->state.vector, offsets);
    }
}

/* Modes 1 and 2 share a stack of 32 pairs. The other two have one slot each, and a 1-bit pointer. */
static bool uses_pair_stack(const gxs_matrix_state *state) {
    return state->mode == GXS_MATRIX_POSITION || state->mode == GXS_MATRIX_VECTOR;
}

static gxs_matrix *single_slot(gxs_matrix_state *state) {
    return state->mode == GXS_MATRIX_PROJECTION ? &state->projection_slot : &state->texture_slot;
}

static int toggle_single_level(gxs_matrix_state *state) {
    int *level = state->mode == GXS_MATRIX_PROJECTION ? &state->projection_level : &state->texture_level;
    *level ^= 1;
    return *level;
}

bool gxs_matrices_store(matrix_unit *unit, int slot) {
    gxs_matrix_state *state = &unit->state;
    if (!uses_pair_stack(state)) {
        *single_slot(state) = state->mode == GXS_MATRIX_PROJECTION ? state->projection : state->texture;
        return true;
    }
    state->position_stack[slot % GXS_STACK_SLOTS] = state->position;
    state->vector_stack[slot % GXS_STACK_SLOTS] = state->vector;
    return slot <= LAST_GOOD_SLOT;
}

bool gxs_matrices_restore(matrix_unit *unit, int slot) {
    gxs_matrix_state *state = &unit->state;
    if (!uses_pair_stack(state)) {
        *touch_current(unit) = *single_slot(state);
        return true;
    }
    *touch_current(unit) = state->position_stack[slot % GXS_STACK_SLOTS];
    state->vector = state->vector_stack[slot % GXS_STACK_SLOTS];
    return slot <= LAST_GOOD_SLOT;
}

bool gxs_matrices_push(matrix_unit *unit) {
    gxs_matrix_state *state = &unit->state;
    bool fits = gxs_matrices_store(unit, state->position_level);
    if (!uses_pair_stack(state)) {
        return toggle_single_level(state) == 1;
    }
    state->position_level = wrap_unsigned(state->position_level + 1, LEVEL_BITS);
    return fits;
}

bool gxs_matrices_pop(matrix_unit *unit, int count) {
    gxs_matrix_state *state = &unit->state;
    if (!uses_pair_stack(state)) {
        gxs_matrices_restore(unit, 0);
        return toggle_single_level(state) == 0;
    }
    state->position_level = wrap_unsigned(state->position_level - count, LEVEL_BITS);
    return gxs_matrices_restore(unit, state->position_level);
}
