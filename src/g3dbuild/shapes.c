/* The shapes of a model: packed display lists, with the slots written in. */
#include "g3dbuild/model.h"

#include "gxscope/g3d_write.h"

#include <stdio.h>
#include <string.h>

static void count_vertex(gxs_shape_counts *counts, gxs_primitive primitive, size_t number) {
    bool quads = primitive == GXS_QUADS || primitive == GXS_QUAD_STRIP;
    *(quads ? &counts->quads : &counts->triangles) += gxs_finishes_polygon(primitive, number);
    counts->vertices++;
}

gxs_shape_counts gxs_count_shape(const gxs_shape_draft *shape) {
    gxs_shape_counts counts = {0};
    gxs_primitive primitive = GXS_TRIANGLES;
    size_t vertices = 0;
    for (size_t i = 0; i < shape->command_count; i++) {
        const gxs_command_draft *command = &shape->commands[i];
        if (command->opcode == GXS_CMD_BEGIN_VTXS) {
            primitive = (gxs_primitive)gxs_get(command->params[0], GXS_PRIMITIVE);
            vertices = 0;
        } else if (gxs_is_vertex_command(command->opcode)) {
            count_vertex(&counts, primitive, ++vertices);
        }
    }
    return counts;
}

static uint32_t flag_of(uint8_t opcode) {
    switch (opcode) {
    case GXS_CMD_NORMAL:
        return GXS_G3D_SHAPE_NORMAL;
    case GXS_CMD_COLOR:
        return GXS_G3D_SHAPE_COLOR;
    case GXS_CMD_TEXCOORD:
        return GXS_G3D_SHAPE_TEXCOORD;
    case GXS_CMD_MTX_RESTORE:
        return GXS_G3D_SHAPE_RESTORE;
    default:
        return 0;
    }
}

static bool pack_part(gxs_model_job *job, const gxs_shape_part *part, gxs_g3d_shape *shape) {
    uint32_t scale = (uint32_t)job->draft->info.position_scale;
    gxs_list_packer packer = {0};
    for (size_t i = 0; i < part->command_count; i++) {
        const gxs_command_draft *command = &part->commands[i];
        shape->flags |= flag_of(command->opcode);
        if (command->opcode != GXS_CMD_MTX_RESTORE) {
            gxs_list_packer_add(&packer, command->opcode, command->params);
            continue;
        }
        gxs_list_packer_add(&packer, GXS_CMD_MTX_RESTORE, (uint32_t[]){(uint32_t)part->slots[command->params[0]]});
        if (scale != GXS_FX_ONE) {
            gxs_list_packer_add(&packer, GXS_CMD_MTX_SCALE, (uint32_t[]){scale, scale, scale});
        }
    }
    if (gxs_list_packer_finish(&packer)) {
        shape->list = (gxs_bytes){gxs_arena_copy(job->arena, packer.bytes.data, packer.bytes.size), packer.bytes.size};
    }
    gxs_buffer_free(&packer.bytes);
    job->list_bytes += shape->list.size;
    if (job->list_bytes > GXS_G3D_MAX_WRITTEN_SIZE) {
        return GXS_FAIL(job->error, "its display lists take more than %d MiB", GXS_G3D_MAX_WRITTEN_SIZE >> 20);
    }
    return shape->list.data || GXS_FAIL_MEMORY(job->error);
}

/* A further shape is named after its source and its own number: "body~7". */
static gxs_g3d_name further_name(const gxs_g3d_name *source, int number) {
    enum { STEM_SIZE = GXS_G3D_NAME_SIZE - 4 };
    char text[2 * GXS_G3D_NAME_SIZE];
    snprintf(text, sizeof text, "%.*s~%d", STEM_SIZE, source->bytes, number);
    return gxs_g3d_make_name(text);
}

void gxs_reset_shapes(gxs_model_job *job) {
    job->model.shape_count = job->draft->shape_count;
    memset(job->model.shapes, 0, GXS_G3D_MAX_ENTRIES * sizeof *job->model.shapes);
    job->list_bytes = 0;
}

int gxs_make_shape(gxs_model_job *job, int source, gxs_shape_part *part, const int *slots) {
    gxs_g3d_model *model = &job->model;
    size_t slots_size = (size_t)part->need_count * sizeof *slots;
    if (part->shape >= 0 && (!part->restores || memcmp(part->slots, slots, slots_size) == 0)) {
        return part->shape;
    }
    const gxs_g3d_name *name = &job->draft->shapes[source].name;
    bool further = model->shapes[source].list.data != NULL;
    if (further && model->shape_count == GXS_G3D_MAX_ENTRIES) {
        gxs_error_set(job->error, "shape \"%s\": drawing it in parts takes more than the %d shapes that a model holds",
                      name->text, GXS_G3D_MAX_ENTRIES);
        return -1;
    }
    part->shape = further ? model->shape_count++ : source;
    memcpy(part->slots, slots, slots_size);
    model->shapes[part->shape].name = further ? further_name(name, part->shape) : *name;
    return pack_part(job, part, &model->shapes[part->shape]) ? part->shape : -1;
}

bool gxs_make_idle_shapes(gxs_model_job *job) {
    static const int NO_SLOTS[GXS_USABLE_SLOTS] = {0};
    for (int i = 0; i < job->draft->shape_count; i++) {
        for (gxs_shape_part *part = job->parts[i]; part; part = part->next) {
            if (part->shape < 0 && gxs_make_shape(job, i, part, NO_SLOTS) < 0) {
                return false;
            }
        }
    }
    return true;
}
