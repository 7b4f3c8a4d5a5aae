/* One model of an MDL0 block. */
#include "g3dwrite/writer.h"

#include "gxscope/sbc.h"

/* Offsets of the fields that open a model. */
enum { MODEL_SIZE = 0, SBC_OFFSET = 4, MATERIALS_OFFSET = 8, SHAPES_OFFSET = 12, ENVELOPES_OFFSET = 16, INFO = 20 };

enum { SHAPE_SIZE = 16, SHAPE_LIST_OFFSET = 8 };

static void put_info(gxs_g3d_writer *writer, const gxs_g3d_model_info *info) {
    const uint8_t bytes[8] = {info->sbc_type,       info->scaling_rule, info->texmtx_mode,      info->node_count,
                              info->material_count, info->shape_count,  info->first_unused_slot};
    gxs_buffer *out = writer->out;
    gxs_buffer_append(out, bytes, sizeof bytes);
    gxs_g3d_put_words(writer, (gxs_fx32[]){info->position_scale, info->inverse_position_scale}, 2);
    gxs_buffer_u16(out, info->vertex_count);
    gxs_buffer_u16(out, info->polygon_count);
    gxs_buffer_u16(out, info->triangle_count);
    gxs_buffer_u16(out, info->quad_count);
    for (int i = 0; i < 6; i++) {
        gxs_buffer_u16(out, (uint16_t)(i < 3 ? info->box_corner[i] : info->box_size[i - 3]));
    }
    gxs_g3d_put_words(writer, (gxs_fx32[]){info->box_scale, info->inverse_box_scale}, 2);
}

static void put_rotation(gxs_buffer *out, const gxs_g3d_node *node) {
    if (node->flags & GXS_G3D_NODE_PIVOT) {
        gxs_buffer_u16(out, (uint16_t)node->pivot.a);
        gxs_buffer_u16(out, (uint16_t)node->pivot.b);
        return;
    }
    for (int cell = 1; cell < 9; cell++) {
        gxs_buffer_u16(out, (uint16_t)node->rotation[cell]);
    }
}

static void put_nodes(gxs_g3d_writer *writer, const gxs_g3d_model *model) {
    size_t start = writer->out->size;
    size_t entry = GXS_G3D_PUT_DICTIONARY(writer, model->nodes, model->node_count, 4);
    for (int i = 0; i < model->node_count; i++, entry += 4) {
        const gxs_g3d_node *node = &model->nodes[i];
        gxs_g3d_mark32(writer, entry, start);
        gxs_buffer_u16(writer->out, node->flags);
        gxs_buffer_u16(writer->out, (uint16_t)node->first_cell);
        if (!(node->flags & GXS_G3D_NODE_NO_TRANSLATION)) {
            gxs_g3d_put_words(writer, node->translation, 3);
        }
        if (!(node->flags & GXS_G3D_NODE_NO_ROTATION)) {
            put_rotation(writer->out, node);
        }
        if (!(node->flags & GXS_G3D_NODE_NO_SCALE)) {
            gxs_g3d_put_words(writer, node->scale, 3);
            gxs_g3d_put_words(writer, node->inverse_scale, 3);
        }
    }
}

/* Moves `call` on to the next CALLDL whose list lies outside the SBC, in a model that was read from a file. */
static bool next_far_call(const gxs_g3d_model *model, gxs_sbc_instruction *call) {
    size_t end = model->sbc_offset + model->sbc.size;
    while (model->file.data && gxs_sbc_decode(model, call->offset + call->size, call, NULL) &&
           call->opcode != GXS_SBC_RET) {
        if (call->opcode == GXS_SBC_CALLDL &&
            (call->list_offset < model->sbc_offset || call->list_offset + call->list.size > end)) {
            return true;
        }
    }
    return false;
}

/* Appends the stretch of the old file that holds such lists, and points the calls of the SBC at `code` to it. */
static void put_called_lists(gxs_g3d_writer *writer, const gxs_g3d_model *model, size_t code) {
    size_t low = SIZE_MAX;
    size_t high = 0;
    for (gxs_sbc_instruction call = {.offset = model->sbc_offset}; next_far_call(model, &call);) {
        low = call.list_offset < low ? call.list_offset : low;
        high = call.list_offset + call.list.size > high ? call.list_offset + call.list.size : high;
    }
    if (low > high) {
        return;
    }
    size_t copy = writer->out->size;
    gxs_g3d_put_bytes(writer, (gxs_bytes){model->file.data + low, high - low});
    for (gxs_sbc_instruction call = {.offset = model->sbc_offset}; next_far_call(model, &call);) {
        size_t opcode = code + (call.offset - model->sbc_offset);
        gxs_buffer_set_u32(writer->out, opcode + 1, (uint32_t)(copy + (call.list_offset - low) - opcode));
    }
}

static void put_sbc(gxs_g3d_writer *writer, const gxs_g3d_model *model) {
    size_t code = writer->out->size;
    gxs_g3d_put_bytes(writer, model->sbc);
    gxs_buffer_align(writer->out, 4);
    put_called_lists(writer, model, code);
    gxs_buffer_align(writer->out, 4);
}

static void put_material(gxs_g3d_writer *writer, const gxs_g3d_material *material) {
    gxs_buffer *out = writer->out;
    size_t start = out->size;
    gxs_buffer_u16(out, material->tag);
    gxs_buffer_u16(out, 0);
    const uint32_t words[] = {material->diffuse_ambient, material->specular_emission, material->attributes,
                              material->attributes_mask, material->texture,           material->texture_mask};
    for (size_t i = 0; i < GXS_COUNT(words); i++) {
        gxs_buffer_u32(out, words[i]);
    }
    gxs_buffer_u16(out, material->palette_base);
    gxs_buffer_u16(out, material->flags);
    gxs_buffer_u16(out, material->width);
    gxs_buffer_u16(out, material->height);
    gxs_g3d_put_words(writer, material->magnification, 2);
    if (!(material->flags & GXS_G3D_MATERIAL_NO_SCALE)) {
        gxs_g3d_put_words(writer, material->srt.scale, 2);
    }
    if (!(material->flags & GXS_G3D_MATERIAL_NO_ROTATION)) {
        gxs_buffer_u16(out, (uint16_t)material->srt.sine);
        gxs_buffer_u16(out, (uint16_t)material->srt.cosine);
    }
    if (!(material->flags & GXS_G3D_MATERIAL_NO_TRANSLATION)) {
        gxs_g3d_put_words(writer, material->srt.translation, 2);
    }
    if (material->flags & GXS_G3D_MATERIAL_EFFECT_MATRIX) {
        gxs_g3d_put_words(writer, material->effect_matrix, 16);
    }
    gxs_g3d_mark16(writer, start + 2, start, "the size of a material");
}

static void put_use_lists(gxs_g3d_writer *writer, const gxs_g3d_use *uses, int count, size_t entry, size_t start) {
    for (int i = 0; i < count; i++, entry += 4) {
        size_t length = gxs_g3d_fit(writer, (size_t)uses[i].material_count, UINT8_MAX, "a list of materials");
        gxs_g3d_mark16(writer, entry, start, "the offset of a list of materials");
        gxs_buffer_set_u16(writer->out, entry + 2, (uint32_t)length | (uint32_t)uses[i].flags << 8);
        gxs_g3d_put_bytes(writer, (gxs_bytes){uses[i].materials, length});
    }
}

static void put_materials(gxs_g3d_writer *writer, const gxs_g3d_model *model) {
    size_t start = writer->out->size;
    gxs_buffer_u32(writer->out, 0);
    size_t entry = GXS_G3D_PUT_DICTIONARY(writer, model->materials, model->material_count, 4);
    gxs_g3d_mark16(writer, start, start, "the offset of the texture names");
    size_t textures = GXS_G3D_PUT_DICTIONARY(writer, model->texture_uses, model->texture_use_count, 4);
    gxs_g3d_mark16(writer, start + 2, start, "the offset of the palette names");
    size_t palettes = GXS_G3D_PUT_DICTIONARY(writer, model->palette_uses, model->palette_use_count, 4);
    put_use_lists(writer, model->texture_uses, model->texture_use_count, textures, start);
    put_use_lists(writer, model->palette_uses, model->palette_use_count, palettes, start);
    gxs_buffer_align(writer->out, 4);
    for (int i = 0; i < model->material_count; i++, entry += 4) {
        gxs_g3d_mark32(writer, entry, start);
        put_material(writer, &model->materials[i]);
    }
}

static void put_shapes(gxs_g3d_writer *writer, const gxs_g3d_model *model) {
    gxs_buffer *out = writer->out;
    size_t start = out->size;
    size_t entry = GXS_G3D_PUT_DICTIONARY(writer, model->shapes, model->shape_count, 4);
    size_t header = out->size;
    for (int i = 0; i < model->shape_count; i++, entry += 4) {
        gxs_g3d_mark32(writer, entry, start);
        gxs_buffer_u16(out, model->shapes[i].tag);
        gxs_buffer_u16(out, SHAPE_SIZE);
        gxs_buffer_u32(out, model->shapes[i].flags);
        gxs_buffer_u32(out, 0);
        gxs_buffer_u32(out, (uint32_t)model->shapes[i].list.size);
    }
    for (int i = 0; i < model->shape_count; i++, header += SHAPE_SIZE) {
        gxs_g3d_mark32(writer, header + SHAPE_LIST_OFFSET, header);
        gxs_g3d_put_bytes(writer, model->shapes[i].list);
        gxs_buffer_align(out, 4);
    }
}

void gxs_g3d_put_model(gxs_g3d_writer *writer, const gxs_g3d_model *model) {
    size_t start = writer->out->size;
    gxs_buffer_extend(writer->out, INFO);
    put_info(writer, &model->info);
    put_nodes(writer, model);
    gxs_g3d_mark32(writer, start + SBC_OFFSET, start);
    put_sbc(writer, model);
    gxs_g3d_mark32(writer, start + MATERIALS_OFFSET, start);
    put_materials(writer, model);
    gxs_g3d_mark32(writer, start + SHAPES_OFFSET, start);
    put_shapes(writer, model);
    gxs_g3d_mark32(writer, start + ENVELOPES_OFFSET, start);
    for (int i = 0; model->envelopes && i < model->node_count; i++) {
        gxs_g3d_put_words(writer, model->envelopes[i].position, 12);
        gxs_g3d_put_words(writer, model->envelopes[i].vector, 9);
    }
    gxs_g3d_mark32(writer, start + MODEL_SIZE, start);
}
