/* The SBC interpreter. */
#include "runtime/draw.h"

#include "runtime/matrices.h"

#include <inttypes.h>

/* ---- The commands that need no file of their own */

static void select_node(gxs_draw *draw, const gxs_sbc_instruction *in) {
    draw->node = in->node;
    draw->node_visible = gxs_node_visible(draw->actor, in->node, draw->context->time, in->flags & GXS_SBC_VISIBLE);
}

static void scale_positions(gxs_draw *draw, const gxs_sbc_instruction *in) {
    const gxs_g3d_model_info *info = &draw->model->info;
    gxs_fx32 scale = in->option ? info->inverse_position_scale : info->position_scale;
    gxs_send_fx(draw->bus, GXS_CMD_MTX_SCALE, (const gxs_fx32[]){scale, scale, scale});
}

static bool hidden_by_viewer(const gxs_draw *draw, int shape) {
    const gxs_hidden_parts *hidden = draw->actor->hidden;
    return hidden &&
           ((draw->node >= 0 && hidden->nodes[draw->node]) ||
            (draw->material >= 0 && hidden->materials[draw->material]) || (shape >= 0 && hidden->shapes[shape]));
}

static void send_list(gxs_draw *draw, const gxs_sbc_instruction *in) {
    bool is_shape = in->opcode == GXS_SBC_SHP;
    if ((is_shape && draw->material_transparent) || hidden_by_viewer(draw, in->shape)) {
        return;
    }
    gxs_bytes list = is_shape ? draw->model->shapes[in->shape].list : in->list;
    draw->list_bytes += list.size;
    gxs_bus_list_bytes(draw->bus, list);
}

/* ---- The loop */

/* MTX_RESTORE before `run` and MTX_STORE after it follow from the operands, and are all that MTX does. */
static const struct {
    void (*run)(gxs_draw *draw, const gxs_sbc_instruction *instruction);
    bool only_if_visible;
    bool of_material; /* its origin names the current material */
} commands[GXS_SBC_OPCODE_COUNT] = {
    [GXS_SBC_NODE] = {.run = select_node},
    [GXS_SBC_MTX] = {.only_if_visible = true},
    [GXS_SBC_MAT] = {.run = gxs_draw_material},
    [GXS_SBC_SHP] = {.run = send_list, .only_if_visible = true, .of_material = true},
    [GXS_SBC_NODEDESC] = {.run = gxs_draw_node},
    [GXS_SBC_BB] = {.run = gxs_draw_billboard},
    [GXS_SBC_BBY] = {.run = gxs_draw_billboard},
    [GXS_SBC_NODEMIX] = {.run = gxs_draw_skin},
    [GXS_SBC_CALLDL] = {.run = send_list, .of_material = true},
    [GXS_SBC_POSSCALE] = {.run = scale_positions},
    [GXS_SBC_ENVMAP] = {.run = gxs_draw_environment_map, .only_if_visible = true},
    [GXS_SBC_PRJMAP] = {.run = gxs_draw_projection_map, .only_if_visible = true},
};

/* Where the words that an instruction sends are stored. */
static uint32_t data_offset(const gxs_g3d_model *model, const gxs_sbc_instruction *in) {
    switch (in->opcode) {
    case GXS_SBC_NODEDESC:
        return model->nodes[in->node].offset;
    case GXS_SBC_MAT:
        return model->materials[in->material].offset;
    case GXS_SBC_SHP:
        return model->shapes[in->shape].list_offset;
    case GXS_SBC_CALLDL:
        return in->list_offset;
    default:
        return in->offset;
    }
}

static gxs_origin origin_of(const gxs_draw *draw, const gxs_sbc_instruction *in) {
    int current_node = in->opcode == GXS_SBC_NODEMIX ? GXS_NO_INDEX : draw->node;
    return (gxs_origin){
        .offset = data_offset(draw->model, in),
        .sbc_offset = in->offset,
        .model = (int16_t)draw->context->model_index,
        .node = (int16_t)(in->node >= 0 ? in->node : current_node),
        .material = (int16_t)(commands[in->opcode].of_material ? draw->material : in->material),
        .shape = (int16_t)in->shape,
    };
}

static void execute(gxs_draw *draw, const gxs_sbc_instruction *in) {
    if (commands[in->opcode].only_if_visible && !draw->node_visible) {
        return;
    }
    gxs_origin origin = origin_of(draw, in);
    gxs_bus_set_origin(draw->bus, &origin);
    if (in->restore_slot >= 0) {
        gxs_bus_send(draw->bus, GXS_CMD_MTX_RESTORE, (uint32_t)in->restore_slot);
    }
    if (commands[in->opcode].run) {
        commands[in->opcode].run(draw, in);
    }
    if (in->store_slot >= 0) {
        gxs_bus_send(draw->bus, GXS_CMD_MTX_STORE, (uint32_t)in->store_slot);
    }
}

static bool check_lists(const gxs_draw *draw, const gxs_sbc_instruction *in, gxs_error *error) {
    const gxs_g3d_shape *shape = in->shape >= 0 ? &draw->model->shapes[in->shape] : NULL;
    if (shape && shape->list.size < shape->stored_list_size) {
        return GXS_FAIL(error,
                        "offset 0x%" PRIx32 ": the display list of shape \"%s\" needs %" PRIu32
                        " bytes, and the file has %zu left",
                        shape->list_offset, shape->name.text, shape->stored_list_size, shape->list.size);
    }
    return draw->list_bytes <= GXS_MAX_DRAW_LIST_BYTES ||
           GXS_FAIL(error, "offset 0x%" PRIx32 ": the model sends more than the limit of %d MiB of display lists",
                    in->offset, GXS_MAX_DRAW_LIST_BYTES >> 20);
}

bool gxs_draw_model(const gxs_actor *actor, const gxs_draw_context *context, gxs_bus *bus, gxs_error *error) {
    gxs_draw draw = {
        .actor = actor,
        .model = actor->model,
        .context = context,
        .bus = bus,
        .node = GXS_NO_INDEX,
        .material = GXS_NO_INDEX,
        .node_visible = true,
    };
    uint32_t offset = actor->model->sbc_offset;
    for (int count = 0; count < GXS_MAX_DRAW_INSTRUCTIONS; count++) {
        gxs_sbc_instruction instruction;
        if (!gxs_sbc_decode(actor->model, offset, &instruction, error)) {
            return false;
        }
        if (instruction.opcode == GXS_SBC_RET) {
            return true;
        }
        execute(&draw, &instruction);
        if (!check_lists(&draw, &instruction, error)) {
            return false;
        }
        offset += instruction.size;
    }
    return GXS_FAIL(error, "offset 0x%" PRIx32 ": the SBC has more than the limit of %d commands", offset,
                    GXS_MAX_DRAW_INSTRUCTIONS);
}
