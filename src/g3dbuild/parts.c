/* Cutting shapes into parts whose matrices fit the stack.
 *
 * A cut falls between primitives or between polygons. The colour and the texture coordinates stay in the hardware
 * from one part to the next; a strip is taken up again by repeating its last two vertices. */
#include "g3dbuild/model.h"

enum { NO_PRIMITIVE = -1, ATTRIBUTE_KINDS = 3 };

/* A COLOR, NORMAL or TEXCOORD, and the transform that it was sent under. */
typedef struct {
    const gxs_command_draft *command;
    int transform;
} sent_attribute;

typedef struct {
    sent_attribute attributes[ATTRIBUTE_KINDS]; /* the latest of each kind, oldest first */
    int transform;
    uint32_t position[3]; /* the low 16 bits count */
} vertex_state;

typedef struct {
    gxs_model_job *job;
    const gxs_shape_draft *shape;
    int limit;

    vertex_state now, strip[2];
    int primitive;
    size_t vertex_count; /* of the primitive */

    gxs_shape_part *part;
    gxs_buffer commands; /* of the part */
    int transform;       /* that the part has restored last */
    bool needs_position; /* its next vertex must not lean on the one before */
    bool overfull;
} shape_cutter;

static void follow_position(uint32_t position[3], const gxs_command_draft *command) {
    static const gxs_field VEC10[] = {GXS_VEC10_X, GXS_VEC10_Y, GXS_VEC10_Z};
    uint32_t word = command->params[0];
    if (command->opcode == GXS_CMD_VTX_10 || command->opcode == GXS_CMD_VTX_DIFF) {
        for (int axis = 0; axis < 3; axis++) {
            uint32_t value = (uint32_t)gxs_get_signed(word, VEC10[axis]);
            position[axis] = command->opcode == GXS_CMD_VTX_10 ? value << 6 : position[axis] + value;
        }
        return;
    }
    position[command->opcode == GXS_CMD_VTX_YZ ? 1 : 0] = gxs_get(word, GXS_LOW_HALF);
    position[command->opcode >= GXS_CMD_VTX_XZ ? 2 : 1] = gxs_get(word, GXS_HIGH_HALF);
    if (command->opcode == GXS_CMD_VTX_16) {
        position[2] = command->params[1];
    }
}

static void follow_attribute(vertex_state *state, const gxs_command_draft *command) {
    int replaced = 0; /* the first place is empty until every kind has been sent */
    for (int i = 0; i < ATTRIBUTE_KINDS; i++) {
        if (state->attributes[i].command && state->attributes[i].command->opcode == command->opcode) {
            replaced = i;
        }
    }
    for (int i = replaced; i + 1 < ATTRIBUTE_KINDS; i++) {
        state->attributes[i] = state->attributes[i + 1];
    }
    state->attributes[ATTRIBUTE_KINDS - 1] = (sent_attribute){command, state->transform};
}

/* Keeps track of what the hardware holds after a command. */
static void follow(shape_cutter *cutter, const gxs_command_draft *command) {
    uint8_t opcode = command->opcode;
    if (gxs_is_vertex_command(opcode)) {
        follow_position(cutter->now.position, command);
        cutter->strip[0] = cutter->strip[1];
        cutter->strip[1] = cutter->now;
        cutter->vertex_count++;
    } else if (opcode == GXS_CMD_MTX_RESTORE) {
        cutter->now.transform = gxs_transform_of(cutter->job->draft, (int)command->params[0]);
    } else if (opcode == GXS_CMD_BEGIN_VTXS || opcode == GXS_CMD_END_VTXS) {
        cutter->primitive = opcode == GXS_CMD_END_VTXS ? NO_PRIMITIVE : (int)gxs_get(command->params[0], GXS_PRIMITIVE);
        cutter->vertex_count = 0;
    } else if (opcode >= GXS_CMD_COLOR && opcode <= GXS_CMD_TEXCOORD) {
        follow_attribute(&cutter->now, command);
    }
}

/* Strips are cut after pairs of vertices, which keeps the winding of triangles. */
static bool at_polygon_end(const shape_cutter *cutter) {
    size_t count = cutter->vertex_count;
    if (cutter->primitive >= GXS_TRIANGLE_STRIP) {
        return count >= 4 && count % 2 == 0;
    }
    return count % (cutter->primitive == GXS_TRIANGLES ? 3 : 4) == 0;
}

/* The place of a transform among the part's needs, to which it is added if there is room. */
static uint32_t need(shape_cutter *cutter, gxs_shape_part *part, int transform) {
    int place = 0;
    while (place < part->need_count && part->needs[place] != transform) {
        place++;
    }
    if (place == cutter->limit) {
        cutter->overfull = true;
    } else if (place == part->need_count) {
        part->needs[part->need_count++] = transform;
    }
    return (uint32_t)place;
}

/* Tries the commands from `start` up to the next place for a cut, which it returns in `end`. */
static bool stretch_fits(const shape_cutter *cutter, size_t start, size_t *end) {
    const gxs_shape_draft *shape = cutter->shape;
    shape_cutter trial = *cutter;
    gxs_shape_part part = *cutter->part;
    bool may_cut = false;
    for (*end = start; *end < shape->command_count; ++*end) {
        const gxs_command_draft *command = &shape->commands[*end];
        if (may_cut && command->opcode != GXS_CMD_END_VTXS) {
            break;
        }
        follow(&trial, command);
        if (command->opcode == GXS_CMD_MTX_RESTORE) {
            need(&trial, &part, trial.now.transform);
        }
        may_cut =
            command->opcode == GXS_CMD_END_VTXS || (gxs_is_vertex_command(command->opcode) && at_polygon_end(&trial));
    }
    return !trial.overfull;
}

static void put(shape_cutter *cutter, gxs_command_draft command) {
    gxs_buffer_append(&cutter->commands, &command, sizeof command);
}

static void put_restore(shape_cutter *cutter, int transform) {
    put(cutter, (gxs_command_draft){GXS_CMD_MTX_RESTORE, {need(cutter, cutter->part, transform)}});
    cutter->part->restores = true;
    cutter->transform = transform;
}

static void put_position(shape_cutter *cutter, const uint32_t position[3]) {
    uint32_t xy = gxs_put(GXS_LOW_HALF, position[0]) | gxs_put(GXS_HIGH_HALF, position[1]);
    put(cutter, (gxs_command_draft){GXS_CMD_VTX_16, {xy, gxs_put(GXS_LOW_HALF, position[2])}});
    cutter->needs_position = false;
}

static void repeat_vertex(shape_cutter *cutter, const vertex_state *vertex) {
    for (int i = 0; i < ATTRIBUTE_KINDS; i++) {
        const sent_attribute *sent = &vertex->attributes[i];
        if (sent->command && sent->command->opcode == GXS_CMD_NORMAL && sent->transform != cutter->transform) {
            put_restore(cutter, sent->transform); /* a normal is lit when it is sent */
        }
        if (sent->command) {
            put(cutter, *sent->command);
        }
    }
    if (vertex->transform != cutter->transform) {
        put_restore(cutter, vertex->transform);
    }
    put_position(cutter, vertex->position);
}

static bool open_part(shape_cutter *cutter, gxs_shape_part **link) {
    *link = cutter->part = gxs_arena_alloc(&cutter->job->scratch, 1, sizeof **link);
    if (!*link) {
        return GXS_FAIL_MEMORY(cutter->job->error);
    }
    **link = (gxs_shape_part){.needs = {cutter->now.transform}, .need_count = 1, .shape = -1};
    cutter->transform = cutter->now.transform;
    return true;
}

static bool close_part(shape_cutter *cutter) {
    cutter->part->command_count = cutter->commands.size / sizeof(gxs_command_draft);
    cutter->part->commands = gxs_arena_take(&cutter->job->scratch, &cutter->commands);
    return cutter->part->commands || GXS_FAIL_MEMORY(cutter->job->error);
}

static bool cut(shape_cutter *cutter) {
    if (cutter->primitive != NO_PRIMITIVE) {
        put(cutter, (gxs_command_draft){GXS_CMD_END_VTXS, {0}});
    }
    if (!close_part(cutter) || !open_part(cutter, &cutter->part->next)) {
        return false;
    }
    cutter->needs_position = true;
    if (cutter->primitive != NO_PRIMITIVE) {
        put(cutter, (gxs_command_draft){GXS_CMD_BEGIN_VTXS, {(uint32_t)cutter->primitive}});
    }
    if (cutter->primitive >= GXS_TRIANGLE_STRIP) {
        repeat_vertex(cutter, &cutter->strip[0]);
        repeat_vertex(cutter, &cutter->strip[1]);
    }
    return true;
}

static void take(shape_cutter *cutter, const gxs_command_draft *command) {
    follow(cutter, command);
    if (command->opcode == GXS_CMD_MTX_RESTORE) {
        put_restore(cutter, cutter->now.transform);
    } else if (gxs_is_vertex_command(command->opcode) && cutter->needs_position) {
        put_position(cutter, cutter->now.position);
    } else {
        put(cutter, *command);
    }
}

static bool cut_shape(shape_cutter *cutter, gxs_shape_part **first) {
    const gxs_shape_draft *shape = cutter->shape;
    if (!open_part(cutter, first)) {
        return false;
    }
    for (size_t at = 0, end = 0; at < shape->command_count;) {
        if (!stretch_fits(cutter, at, &end) && !cut(cutter)) {
            return false;
        }
        for (; at < end; at++) {
            take(cutter, &shape->commands[at]);
        }
        if (cutter->overfull) {
            return GXS_FAIL(cutter->job->error, "shape \"%s\": one polygon needs more matrices than the stack holds",
                            shape->name.text);
        }
    }
    return close_part(cutter);
}

bool gxs_cut_shapes(gxs_model_job *job, int limit) {
    bool ok = true;
    for (int i = 0; ok && i < job->draft->shape_count; i++) {
        shape_cutter cutter = {.job = job, .shape = &job->draft->shapes[i], .limit = limit, .primitive = NO_PRIMITIVE};
        cutter.now.transform = gxs_transform_of(job->draft, cutter.shape->matrix);
        ok = cut_shape(&cutter, &job->parts[i]);
        gxs_buffer_free(&cutter.commands);
    }
    return ok;
}
