/* Follows the engine's state, and applies the rules about single commands. */
#include "check/watch.h"

#include "gxscope/list.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LAST_SLOT = GXS_STACK_SLOTS - 2, LEVEL_MASK = 63 };

#define REPORT(watch, rule, origin, ...)                                                                               \
    gxs_report((watch)->showing->check, rule, gxs_site_of_write((watch)->showing, origin), __VA_ARGS__)

/* ---- The stacks */

static bool on_position_stack(const gxs_watch *watch) {
    return watch->mode == GXS_MATRIX_POSITION || watch->mode == GXS_MATRIX_VECTOR;
}

static uint64_t slot_bit(const gxs_watch *watch, uint32_t slot) {
    return UINT64_C(1) << (on_position_stack(watch) ? gxs_get(slot, GXS_STACK_SLOT) : GXS_STACK_SLOTS + watch->mode);
}

static void check_written(const gxs_watch *watch, const gxs_command_event *event) {
    if (watch->written & slot_bit(watch, event->params[0])) {
        return;
    }
    bool bare = gxs_site_of_write(watch->showing, &event->origin).subject->asset->kind == GXS_ASSET_LIST;
    gxs_rule_id rule = bare ? RULE_BORROWED_MATRIX : RULE_UNWRITTEN_MATRIX;
    if (on_position_stack(watch)) {
        REPORT(watch, rule, &event->origin, "slot %" PRIu32 " is restored before it is written", event->params[0]);
    } else {
        REPORT(watch, rule, &event->origin, "the %s matrix is restored before it is stored",
               gxs_matrix_mode_name(watch->mode));
    }
}

static void use_slot(gxs_watch *watch, const gxs_command_event *event) {
    uint32_t slot = event->params[0];
    bool stores = event->opcode == GXS_CMD_MTX_STORE;
    if (on_position_stack(watch) && slot > LAST_SLOT) {
        REPORT(watch, RULE_STACK_SLOT, &event->origin, "a matrix is %s slot %" PRIu32 ", and the last is %d",
               stores ? "stored to" : "restored from", slot, LAST_SLOT);
    } else if (!stores) {
        check_written(watch, event);
    }
    watch->written |= stores ? slot_bit(watch, slot) : 0;
}

static void move_stack(gxs_watch *watch, const gxs_command_event *event) {
    int change = 1;
    if (event->opcode == GXS_CMD_MTX_PUSH) {
        watch->written |= slot_bit(watch, (uint32_t)watch->level);
        watch->first_push = watch->pushes == 0 ? event->origin : watch->first_push;
    } else {
        change = on_position_stack(watch) ? -gxs_get_signed(event->params[0], GXS_POP_COUNT) : -1;
    }
    watch->pushes = watch->pushes + change > 0 ? watch->pushes + change : 0;
    watch->level = on_position_stack(watch) ? (watch->level + change) & LEVEL_MASK : watch->level;
}

/* A model or a list can count on nothing that was on the stack before it. A trace is never an instance here. */
static void change_instance(gxs_watch *watch, int instance) {
    if (watch->instance != GXS_NO_INDEX && watch->pushes > 0) {
        REPORT(watch, RULE_UNBALANCED_STACK, &watch->first_push, "MTX_PUSH has no MTX_POP; %d left on the stack",
               watch->pushes);
    }
    watch->instance = instance;
    watch->written = 0;
    watch->pushes = 0;
}

/* ---- Vertices */

static void learn_matrices(gxs_watch *watch) {
    if (watch->known_matrix != watch->matrix) {
        gxs_geometry_state state;
        gxs_hw_inspect(watch->showing->check->hw, &state);
        watch->position = state.matrices.position;
        watch->texture = state.matrices.texture;
        watch->known_matrix = watch->matrix;
    }
}

static void follow_texcoord(gxs_watch *watch, uint32_t texcoord) {
    int s = gxs_get_signed(texcoord, GXS_LOW_HALF);
    int t = gxs_get_signed(texcoord, GXS_HIGH_HALF);
    int reach = abs(s) > abs(t) ? abs(s) : abs(t);
    watch->texcoord_reach = reach > watch->texcoord_reach ? reach : watch->texcoord_reach;
    watch->wraps[0] = watch->wraps[1] = 0;
    if (watch->texgen != GXS_TEXGEN_TEXCOORD) {
        return;
    }
    learn_matrices(watch);
    const gxs_matrix *m = &watch->texture;
    for (int axis = 0; axis < 2; axis++) {
        int64_t sum = (int64_t)s * m->m[0][axis] + (int64_t)t * m->m[1][axis] + m->m[2][axis] + m->m[3][axis];
        watch->wraps[axis] = ((sum >> 12) - INT16_MIN) >> 16;
    }
}

static void check_step(const gxs_watch *watch, const gxs_command_event *event) {
    static const gxs_field fields[3] = {GXS_VEC10_X, GXS_VEC10_Y, GXS_VEC10_Z};
    for (int axis = 0; axis < 3; axis++) {
        int32_t sum = watch->last_position[axis] + gxs_get_signed(event->params[0], fields[axis]);
        if (sum < INT16_MIN || sum > INT16_MAX) {
            REPORT(watch, RULE_VERTEX_WRAP, &event->origin, "VTX_DIFF takes %c to %s, which wraps to %s", 'X' + axis,
                   gxs_fixed_text(sum, 12).text, gxs_fixed_text((int16_t)sum, 12).text);
        }
    }
}

static const gxs_watched_vertex *latest_vertex(const gxs_watch *watch) {
    return &watch->recent[(watch->vertex_count - 1) % GXS_RECENT_VERTICES];
}

static void on_vertex(void *user, const gxs_vertex *vertex, const gxs_origin *origin) {
    (void)origin;
    gxs_watch *watch = user;
    learn_matrices(watch);
    gxs_watched_vertex *watched = &watch->recent[watch->vertex_count++ % GXS_RECENT_VERTICES];
    *watched = (gxs_watched_vertex){*vertex, watch->matrix, {0}, {watch->wraps[0], watch->wraps[1]}, watch->has_normal};
    const gxs_matrix *p = &watch->position;
    for (int axis = 0; axis < 3; axis++) {
        watched->view[axis] = (double)vertex->model[0] * p->m[0][axis] + (double)vertex->model[1] * p->m[1][axis] +
                              (double)vertex->model[2] * p->m[2][axis] + (double)GXS_FX_ONE * p->m[3][axis];
    }
}

/* ---- Events */

static void follow_origin(gxs_watch *watch, const gxs_origin *origin) {
    if (origin->model != watch->instance) {
        change_instance(watch, origin->model);
    }
    if (origin->shape != watch->shape) {
        watch->shape = origin->shape;
        watch->has_normal = false;
    }
}

static void follow_matrices(gxs_watch *watch, const gxs_command_event *event) {
    if (event->opcode == GXS_CMD_MTX_MODE) {
        watch->mode = (gxs_matrix_mode)gxs_get(event->params[0], GXS_MATRIX_MODE);
        return;
    }
    watch->matrix++;
    if (event->opcode == GXS_CMD_MTX_PUSH || event->opcode == GXS_CMD_MTX_POP) {
        move_stack(watch, event);
    } else if (event->opcode == GXS_CMD_MTX_STORE || event->opcode == GXS_CMD_MTX_RESTORE) {
        use_slot(watch, event);
    }
}

static void on_command(void *user, const gxs_command_event *event) {
    gxs_watch *watch = user;
    uint8_t opcode = event->opcode;
    follow_origin(watch, &event->origin);
    if (gxs_is_vertex_command(opcode)) {
        if (opcode == GXS_CMD_VTX_DIFF) {
            check_step(watch, event);
        }
        memcpy(watch->last_position, latest_vertex(watch)->vertex.model, sizeof watch->last_position);
    } else if (opcode == GXS_CMD_TEXCOORD) {
        follow_texcoord(watch, event->params[0]);
    } else if (opcode == GXS_CMD_NORMAL) {
        watch->has_normal = true;
    } else if (opcode >= GXS_CMD_MTX_MODE && opcode <= GXS_CMD_MTX_TRANS) {
        follow_matrices(watch, event);
    } else if (opcode == GXS_CMD_POLYGON_ATTR) {
        watch->pending_attributes = event->origin;
    } else if (opcode == GXS_CMD_BEGIN_VTXS) {
        watch->attributes = watch->pending_attributes;
    } else if (opcode == GXS_CMD_TEXIMAGE_PARAM) {
        watch->texgen = (gxs_texgen)gxs_get(event->params[0], GXS_TEX_TEXGEN);
    } else if (opcode == GXS_CMD_POS_TEST) { /* it moves the current vertex */
        watch->last_position[0] = (int16_t)gxs_get_signed(event->params[0], GXS_LOW_HALF);
        watch->last_position[1] = (int16_t)gxs_get_signed(event->params[0], GXS_HIGH_HALF);
        watch->last_position[2] = (int16_t)gxs_get_signed(event->params[1], GXS_LOW_HALF);
    } else if (!gxs_command_name(opcode)) {
        REPORT(watch, RULE_UNKNOWN_COMMAND, &event->origin, "there is no command 0x%02x", opcode);
    }
}

static void on_polygon(void *user, const gxs_polygon_event *event) {
    gxs_check_polygon(user, event);
}

/* The faults of MTX_STORE and MTX_RESTORE are left to use_slot, which sees the numbers that wrap too. */
static void on_fault(void *user, const gxs_fault_event *event) {
    const gxs_watch *watch = user;
    const char *stack = on_position_stack(watch) ? "position" : gxs_matrix_mode_name(watch->mode);
    if (event->fault == GXS_FAULT_UNFINISHED_POLYGON) {
        REPORT(watch, RULE_UNFINISHED_POLYGON, &event->vertex_origin,
               "the polygon of this vertex is still unfinished when %s comes", gxs_command_name(event->opcode));
    } else if (event->opcode == GXS_CMD_MTX_PUSH) {
        REPORT(watch, RULE_STACK_OVERFLOW, &event->origin, "MTX_PUSH overflows the %s stack", stack);
    } else if (event->opcode == GXS_CMD_MTX_POP) {
        REPORT(watch, RULE_STACK_UNDERFLOW, &event->origin, "MTX_POP goes past the end of the %s stack", stack);
    }
}

void gxs_watch_restart(gxs_watch *watch, bool midway) {
    gxs_geometry_state state;
    gxs_hw_inspect(watch->showing->check->hw, &state);
    *watch = (gxs_watch){
        .showing = watch->showing,
        .instance = GXS_NO_INDEX,
        .shape = GXS_NO_INDEX,
        .matrix = 1,
        .pending_attributes = gxs_no_origin(),
        .attributes = gxs_no_origin(),
    };
    if (midway) {
        watch->mode = state.matrices.mode;
        watch->level = state.matrices.position_level;
        watch->texgen = (gxs_texgen)gxs_get(state.texture, GXS_TEX_TEXGEN);
        watch->written = UINT64_MAX;
        memcpy(watch->last_position, state.vertex, sizeof watch->last_position);
    }
}

gxs_observer gxs_watch_observer(gxs_watch *watch) {
    gxs_watch_restart(watch, false);
    return (gxs_observer){
        .user = watch, .command = on_command, .vertex = on_vertex, .polygon = on_polygon, .fault = on_fault};
}
