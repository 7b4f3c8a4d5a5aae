/* One model of an MDL0 block. */
#include "g3d/parser.h"

enum { ENVELOPE_SIZE = 84, MATERIAL_SET_HEADER_SIZE = 4, PIVOT_FORM_MASK = 0x7F };

/* The sections of a model, in the order of their offsets in its header. */
enum { SECTION_END, SECTION_SBC, SECTION_MATERIALS, SECTION_SHAPES, SECTION_ENVELOPES, SECTION_COUNT };

static void read_fx32s(gxs_reader *in, gxs_fx32 *values, int count, const char *what) {
    for (int i = 0; i < count; i++) {
        values[i] = gxs_read_s32(in, what);
    }
}

static void read_info(gxs_reader *in, gxs_g3d_model_info *info) {
    const char *what = "a model's header";
    info->sbc_type = gxs_read_u8(in, what);
    info->scaling_rule = gxs_read_u8(in, what);
    info->texmtx_mode = gxs_read_u8(in, what);
    info->node_count = gxs_read_u8(in, what);
    info->material_count = gxs_read_u8(in, what);
    info->shape_count = gxs_read_u8(in, what);
    info->first_unused_slot = gxs_read_u8(in, what);
    gxs_read_u8(in, what);
    info->position_scale = gxs_read_s32(in, what);
    info->inverse_position_scale = gxs_read_s32(in, what);
    info->vertex_count = gxs_read_u16(in, what);
    info->polygon_count = gxs_read_u16(in, what);
    info->triangle_count = gxs_read_u16(in, what);
    info->quad_count = gxs_read_u16(in, what);
    for (int i = 0; i < 3; i++) {
        info->box_corner[i] = gxs_read_s16(in, what);
    }
    for (int i = 0; i < 3; i++) {
        info->box_size[i] = gxs_read_s16(in, what);
    }
    info->box_scale = gxs_read_s32(in, what);
    info->inverse_box_scale = gxs_read_s32(in, what);
}

static void read_node_rotation(gxs_reader *in, gxs_g3d_node *node) {
    if (node->flags & GXS_G3D_NODE_PIVOT) {
        node->pivot.form = (node->flags >> GXS_G3D_NODE_PIVOT_SHIFT) & PIVOT_FORM_MASK;
        node->pivot.a = gxs_read_s16(in, "a node's rotation");
        node->pivot.b = gxs_read_s16(in, "a node's rotation");
        gxs_g3d_expand_pivot(&node->pivot, node->rotation);
        return;
    }
    node->rotation[0] = node->first_cell;
    for (int i = 1; i < 9; i++) {
        node->rotation[i] = gxs_read_s16(in, "a node's rotation");
    }
}

static void read_node(gxs_reader *in, gxs_g3d_node *node) {
    for (int i = 0; i < 3; i++) {
        node->rotation[4 * i] = node->scale[i] = node->inverse_scale[i] = GXS_FX_ONE;
    }
    node->flags = gxs_read_u16(in, "a node");
    node->first_cell = gxs_read_s16(in, "a node");
    if (!(node->flags & GXS_G3D_NODE_NO_TRANSLATION)) {
        read_fx32s(in, node->translation, 3, "a node's translation");
    }
    if (!(node->flags & GXS_G3D_NODE_NO_ROTATION)) {
        read_node_rotation(in, node);
    }
    if (!(node->flags & GXS_G3D_NODE_NO_SCALE)) {
        read_fx32s(in, node->scale, 3, "a node's scale");
        read_fx32s(in, node->inverse_scale, 3, "a node's scale");
    }
}

static void read_nodes(gxs_g3d_parser *parser, uint32_t base, gxs_g3d_model *model) {
    gxs_g3d_dictionary names = gxs_g3d_read_dictionary(parser, base, 4, "the node dictionary");
    model->node_tree = names.tree;
    model->node_count = names.count;
    model->nodes = gxs_g3d_allocate(parser, &model->node_count, sizeof *model->nodes);
    for (int i = 0; i < model->node_count; i++) {
        gxs_g3d_node *node = &model->nodes[i];
        node->offset = gxs_g3d_follow_entry(parser, &names, i, base, &node->name, "a node");
        read_node(&parser->in, node);
    }
}

static void read_material_matrices(gxs_reader *in, gxs_g3d_material *material) {
    const char *what = "a material's texture matrix";
    material->srt = (gxs_g3d_srt){.scale = {GXS_FX_ONE, GXS_FX_ONE}, .cosine = GXS_FX_ONE};
    for (int i = 0; i < 4; i++) {
        material->effect_matrix[5 * i] = GXS_FX_ONE;
    }
    if (!(material->flags & GXS_G3D_MATERIAL_NO_SCALE)) {
        read_fx32s(in, material->srt.scale, 2, what);
    }
    if (!(material->flags & GXS_G3D_MATERIAL_NO_ROTATION)) {
        material->srt.sine = gxs_read_s16(in, what);
        material->srt.cosine = gxs_read_s16(in, what);
    }
    if (!(material->flags & GXS_G3D_MATERIAL_NO_TRANSLATION)) {
        read_fx32s(in, material->srt.translation, 2, what);
    }
    if (material->flags & GXS_G3D_MATERIAL_EFFECT_MATRIX) {
        read_fx32s(in, material->effect_matrix, 16, what);
    }
}

static void read_material(gxs_reader *in, gxs_g3d_material *material) {
    const char *what = "a material";
    material->tag = gxs_read_u16(in, what);
    material->stored_size = gxs_read_u16(in, what);
    material->diffuse_ambient = gxs_read_u32(in, what);
    material->specular_emission = gxs_read_u32(in, what);
    material->attributes = gxs_read_u32(in, what);
    material->attributes_mask = gxs_read_u32(in, what);
    material->texture = gxs_read_u32(in, what);
    material->texture_mask = gxs_read_u32(in, what);
    material->palette_base = gxs_read_u16(in, what);
    material->flags = gxs_read_u16(in, what);
    material->width = gxs_read_u16(in, what);
    material->height = gxs_read_u16(in, what);
    read_fx32s(in, material->magnification, 2, what);
    read_material_matrices(in, material);
}

static gxs_g3d_use *read_uses(gxs_g3d_parser *parser, uint32_t base, uint32_t dictionary, int *count,
                              gxs_g3d_tree *tree) {
    const char *what = "a model's list of textures or palettes";
    gxs_reader *in = &parser->in;
    gxs_g3d_dictionary names = gxs_g3d_read_dictionary(parser, base + dictionary, 4, what);
    *tree = names.tree;
    *count = names.count;
    gxs_g3d_use *uses = gxs_g3d_allocate(parser, count, sizeof *uses);
    for (int i = 0; i < *count; i++) {
        uses[i].offset = gxs_g3d_open_entry(parser, &names, i, &uses[i].name);
        uint32_t list = base + gxs_read_u16(in, what);
        uses[i].material_count = gxs_read_u8(in, what);
        uses[i].flags = gxs_read_u8(in, what);
        uses[i].materials = gxs_g3d_read_span(in, list, (uint64_t)uses[i].material_count, what).data;
    }
    return uses;
}

static void read_materials(gxs_g3d_parser *parser, uint64_t offset, gxs_g3d_model *model) {
    gxs_reader *in = &parser->in;
    gxs_reader_seek(in, offset, "the materials");
    uint32_t base = (uint32_t)in->offset;
    uint32_t textures = gxs_read_u16(in, "the materials");
    uint32_t palettes = gxs_read_u16(in, "the materials");
    gxs_g3d_dictionary names =
        gxs_g3d_read_dictionary(parser, base + MATERIAL_SET_HEADER_SIZE, 4, "the material dictionary");
    model->material_tree = names.tree;
    model->material_count = names.count;
    model->materials = gxs_g3d_allocate(parser, &model->material_count, sizeof *model->materials);
    for (int i = 0; i < model->material_count; i++) {
        gxs_g3d_material *material = &model->materials[i];
        material->offset = gxs_g3d_follow_entry(parser, &names, i, base, &material->name, "a material");
        read_material(in, material);
    }
    model->texture_uses = read_uses(parser, base, textures, &model->texture_use_count, &model->texture_use_tree);
    model->palette_uses = read_uses(parser, base, palettes, &model->palette_use_count, &model->palette_use_tree);
}

static void read_shape(gxs_reader *in, gxs_g3d_shape *shape) {
    shape->tag = gxs_read_u16(in, "a shape");
    shape->stored_size = gxs_read_u16(in, "a shape");
    shape->flags = gxs_read_u32(in, "a shape");
    uint64_t list = (uint64_t)shape->offset + gxs_read_u32(in, "a shape");
    shape->stored_list_size = gxs_read_u32(in, "a shape");
    gxs_reader_seek(in, list, "a shape's display list");
    shape->list_offset = (uint32_t)in->offset;
    size_t left = in->bytes.size - in->offset;
    shape->list.size = shape->stored_list_size < left ? shape->stored_list_size : left;
    shape->list.data = in->bytes.data + in->offset;
}

static void read_shapes(gxs_g3d_parser *parser, uint64_t base, gxs_g3d_model *model) {
    gxs_g3d_dictionary names = gxs_g3d_read_dictionary(parser, base, 4, "the shape dictionary");
    model->shape_tree = names.tree;
    model->shape_count = names.count;
    model->shapes = gxs_g3d_allocate(parser, &model->shape_count, sizeof *model->shapes);
    for (int i = 0; i < model->shape_count; i++) {
        gxs_g3d_shape *shape = &model->shapes[i];
        shape->offset = gxs_g3d_follow_entry(parser, &names, i, (uint32_t)base, &shape->name, "a shape");
        read_shape(&parser->in, shape);
    }
}

/* Without envelopes the offset is the model's size, or 0, or from some converters junk; only NODEMIX would notice. */
static void read_envelopes(gxs_g3d_parser *parser, const uint64_t sections[SECTION_COUNT], gxs_g3d_model *model) {
    gxs_reader *in = &parser->in;
    uint64_t start = sections[SECTION_ENVELOPES];
    int count = model->node_count;
    if (start == model->offset || start == sections[SECTION_END] ||
        start + (uint64_t)count * ENVELOPE_SIZE > in->bytes.size) {
        return;
    }
    gxs_reader_seek(in, start, "the envelope matrices");
    model->envelopes = gxs_g3d_allocate(parser, &count, sizeof *model->envelopes);
    for (int i = 0; i < count; i++) {
        read_fx32s(in, model->envelopes[i].position, 12, "an envelope matrix");
        read_fx32s(in, model->envelopes[i].vector, 9, "an envelope matrix");
    }
}

/* No size is stored: the code runs up to the materials or the shapes, whichever follow it. */
static void read_sbc(gxs_reader *in, const uint64_t sections[SECTION_COUNT], gxs_g3d_model *model) {
    uint64_t start = sections[SECTION_SBC];
    uint64_t end = in->bytes.size;
    for (int i = SECTION_MATERIALS; i <= SECTION_SHAPES; i++) {
        if (sections[i] > start && sections[i] < end) {
            end = sections[i];
        }
    }
    if (gxs_reader_seek(in, start, "the SBC")) {
        model->sbc_offset = (uint32_t)start;
        model->sbc = (gxs_bytes){in->bytes.data + start, (size_t)(end - start)};
    }
}

void gxs_g3d_read_model(gxs_g3d_parser *parser, gxs_g3d_model *model) {
    gxs_reader *in = &parser->in;
    uint64_t sections[SECTION_COUNT];
    for (int i = 0; i < SECTION_COUNT; i++) {
        sections[i] = (uint64_t)model->offset + gxs_read_u32(in, "a model's header");
    }
    model->file = in->bytes;
    model->stored_size = (uint32_t)(sections[SECTION_END] - model->offset);
    model->info_offset = (uint32_t)in->offset;
    read_info(in, &model->info);
    read_nodes(parser, (uint32_t)in->offset, model);
    read_sbc(in, sections, model);
    read_materials(parser, sections[SECTION_MATERIALS], model);
    read_shapes(parser, sections[SECTION_SHAPES], model);
    read_envelopes(parser, sections, model);
}
