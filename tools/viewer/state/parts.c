#include "state/parts.h"

#include "gxscope/sbc.h"

#include <stdlib.h>

/* What the SBC says of a model's structure. A shape is listed where it is first drawn. */
typedef struct {
    const gxs_g3d_model *model;
    int instance;
    int parents[GXS_G3D_MAX_ENTRIES];
    int shape_nodes[GXS_G3D_MAX_ENTRIES], shape_materials[GXS_G3D_MAX_ENTRIES];
    bool listed[GXS_G3D_MAX_ENTRIES];
    gxs_buffer *rows;
} skeleton;

static void read_structure(skeleton *s) {
    for (int i = 0; i < GXS_G3D_MAX_ENTRIES; i++) {
        s->parents[i] = s->shape_nodes[i] = s->shape_materials[i] = GXS_NO_INDEX;
    }
    int node = GXS_NO_INDEX;
    int material = GXS_NO_INDEX;
    gxs_sbc_instruction in;
    for (uint32_t at = s->model->sbc_offset; gxs_sbc_decode(s->model, at, &in, NULL) && in.opcode != GXS_SBC_RET;
         at += in.size) {
        if (in.opcode == GXS_SBC_NODEDESC && in.parent != in.node && in.parent < s->model->node_count) {
            s->parents[in.node] = in.parent;
        } else if (in.opcode == GXS_SBC_NODE) {
            node = in.node;
        } else if (in.opcode == GXS_SBC_MAT) {
            material = in.material;
        } else if (in.opcode == GXS_SBC_SHP && s->shape_nodes[in.shape] == GXS_NO_INDEX) {
            s->shape_nodes[in.shape] = node;
            s->shape_materials[in.shape] = material;
        }
    }
}

static void add_row(const skeleton *s, gxs_origin_part part, int index, const char *name, int depth) {
    int material = part == GXS_PART_SHAPE ? s->shape_materials[index] : GXS_NO_INDEX;
    gxs_buffer_append(s->rows, &(part_row){{s->instance, part, index}, name, depth, material}, sizeof(part_row));
}

static void list_shapes(const skeleton *s, int node, int depth) {
    for (int shape = 0; shape < s->model->shape_count; shape++) {
        if (s->shape_nodes[shape] == node) {
            add_row(s, GXS_PART_SHAPE, shape, s->model->shapes[shape].name.text, depth);
        }
    }
}

static void list_node(skeleton *s, int node, int depth) {
    if (s->listed[node]) {
        return;
    }
    s->listed[node] = true;
    add_row(s, GXS_PART_NODE, node, s->model->nodes[node].name.text, depth);
    list_shapes(s, node, depth + 1);
    for (int child = 0; child < s->model->node_count; child++) {
        if (s->parents[child] == node) {
            list_node(s, child, depth + 1);
        }
    }
}

static void list_model(skeleton *s) {
    read_structure(s);
    for (int node = 0; node < s->model->node_count; node++) {
        if (s->parents[node] == GXS_NO_INDEX) {
            list_node(s, node, 1);
        }
    }
    for (int node = 0; node < s->model->node_count; node++) { /* those whose parents form a ring */
        list_node(s, node, 1);
    }
    list_shapes(s, GXS_NO_INDEX, 1);
    for (int material = 0; material < s->model->material_count; material++) {
        add_row(s, GXS_PART_MATERIAL, material, s->model->materials[material].name.text, 1);
    }
}

void part_tree_build(part_tree *tree, const gxs_stage *stage) {
    gxs_buffer rows = {0};
    const gxs_instance *instance = NULL;
    for (int i = 0; (instance = gxs_stage_instance(stage, i)); i++) {
        skeleton s = {.model = instance->actor.model, .instance = i, .rows = &rows};
        add_row(&s, GXS_PART_MODEL, i, instance->name, 0);
        if (s.model) {
            list_model(&s);
        }
    }
    part_tree_free(tree);
    *tree = (part_tree){(part_row *)rows.data, (int)(rows.size / sizeof(part_row))};
}

void part_tree_free(part_tree *tree) {
    free(tree->rows);
    *tree = (part_tree){0};
}

void part_tree_hide(const part_tree *tree, int row, viewer_document *document, bool hidden) {
    const part_row *top = &tree->rows[row];
    document_hide(document, top->part, hidden);
    for (const part_row *under = top + 1; under < tree->rows + tree->count && under->depth > top->depth; under++) {
        if (top->part.part == GXS_PART_NODE && under->part.part == GXS_PART_NODE) {
            document_hide(document, under->part, hidden);
        }
    }
}
