/* Which line of an intermediate file each part of its G3D file came from. */
#include "nitro/import.h"

#include "base/reader.h"

static void mark(const gxs_nitro_tracer *tracer, size_t offset, unsigned line) {
    tracer->mark(tracer->user, (uint32_t)offset, line);
}

static unsigned line_of(gxs_xml_list list, int index) {
    return (size_t)index < list.count ? list.items[index]->line : 0;
}

/* The list has the commands of the draft, and a MTX_SCALE after some. A word of opcodes counts as its first. */
static void trace_commands(const gxs_nitro_tracer *tracer, const gxs_g3d_shape *shape, const unsigned *lines) {
    for (size_t at = 0; at < shape->list.size;) {
        uint32_t opcodes = gxs_load_u32(shape->list.data + at);
        size_t start = at;
        for (at += 4; opcodes != 0; opcodes >>= 8) {
            uint8_t opcode = (uint8_t)opcodes;
            size_t end = at + 4 * (size_t)gxs_command_param_count(opcode);
            unsigned line = opcode == GXS_CMD_MTX_SCALE ? lines[-1] : *lines++;
            if (end > start) {
                mark(tracer, shape->list_offset + start, line);
            }
            start = at = end;
        }
    }
}

static void trace_model(const gxs_nitro_sources *sources, const gxs_g3d_model *model, const gxs_nitro_tracer *tracer) {
    for (int i = 0; i < model->node_count; i++) {
        mark(tracer, model->nodes[i].offset, line_of(sources->nodes, i));
    }
    mark(tracer, model->sbc_offset, 0);
    for (int i = 0; i < model->material_count; i++) {
        mark(tracer, model->materials[i].offset, line_of(sources->materials, i));
    }
    for (int i = 0; i < model->shape_count; i++) {
        mark(tracer, model->shapes[i].offset, line_of(sources->shapes, i));
    }
    bool in_parts = (size_t)model->shape_count > sources->shapes.count;
    for (int i = 0; i < model->shape_count; i++) {
        if (in_parts) {
            mark(tracer, model->shapes[i].list_offset, line_of(sources->shapes, i));
        } else {
            trace_commands(tracer, &model->shapes[i], sources->command_lines[i]);
        }
    }
}

/* Of two with one name only the first was kept, and then the places no longer agree. */
static void trace_textures(const gxs_nitro_sources *sources, const gxs_g3d_texture_set *set,
                           const gxs_nitro_tracer *tracer) {
    mark(tracer, set->offset, 0);
    for (int i = 0; i < set->texture_count && (size_t)set->texture_count == sources->textures.count; i++) {
        mark(tracer, set->textures[i].offset, line_of(sources->textures, i));
    }
    for (int i = 0; i < set->palette_count && (size_t)set->palette_count == sources->palettes.count; i++) {
        mark(tracer, set->palettes[i].offset, line_of(sources->palettes, i));
    }
}

static void trace_animation(const gxs_nitro_sources *sources, const gxs_g3d_animation *animation,
                            const gxs_nitro_tracer *tracer) {
    for (int i = 0; animation->joints && i < animation->node_count; i++) {
        mark(tracer, animation->joints[i].offset, line_of(sources->nodes, i));
    }
    for (int i = 0; i < animation->target_count; i++) {
        mark(tracer, animation->targets[i].offset, line_of(sources->materials, i));
    }
}

bool gxs_nitro_trace_lines(const gxs_nitro_import *import, gxs_bytes bytes, const gxs_nitro_tracer *tracer) {
    gxs_g3d_file *file = gxs_g3d_read(import->xml->name, bytes, import->xml->error);
    if (!file) {
        return false;
    }
    mark(tracer, 0, import->sources.info->line);
    if (file->model_count > 0) {
        trace_model(&import->sources, &file->models[0], tracer);
    }
    if (file->texture_set) {
        trace_textures(&import->sources, file->texture_set, tracer);
    }
    if (file->animation_count > 0) {
        trace_animation(&import->sources, &file->animations[0], tracer);
    }
    gxs_g3d_free(file);
    return true;
}
