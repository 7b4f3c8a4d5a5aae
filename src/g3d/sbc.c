#include "gxscope/sbc.h"

#include "base/reader.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_OPERANDS = 5, OPCODE_MASK = (1 << GXS_SBC_OPTION_SHIFT) - 1 };

typedef enum {
    END,
    NODE,
    PARENT,
    MATERIAL,
    SHAPE,
    FLAGS,
    STORE,
    RESTORE,
    OPTIONAL_STORE,
    OPTIONAL_RESTORE,
    TERMS,
    LIST,
} operand;

static const struct {
    const char *name;
    operand operands[MAX_OPERANDS];
} forms[GXS_SBC_OPCODE_COUNT] = {
    [GXS_SBC_NOP] = {"NOP", {END}},
    [GXS_SBC_RET] = {"RET", {END}},
    [GXS_SBC_NODE] = {"NODE", {NODE, FLAGS}},
    [GXS_SBC_MTX] = {"MTX", {RESTORE}},
    [GXS_SBC_MAT] = {"MAT", {MATERIAL}},
    [GXS_SBC_SHP] = {"SHP", {SHAPE}},
    [GXS_SBC_NODEDESC] = {"NODEDESC", {NODE, PARENT, FLAGS, OPTIONAL_STORE, OPTIONAL_RESTORE}},
    [GXS_SBC_BB] = {"BB", {NODE, OPTIONAL_STORE, OPTIONAL_RESTORE}},
    [GXS_SBC_BBY] = {"BBY", {NODE, OPTIONAL_STORE, OPTIONAL_RESTORE}},
    [GXS_SBC_NODEMIX] = {"NODEMIX", {STORE, TERMS}},
    [GXS_SBC_CALLDL] = {"CALLDL", {LIST}},
    [GXS_SBC_POSSCALE] = {"POSSCALE", {END}},
    [GXS_SBC_ENVMAP] = {"ENVMAP", {MATERIAL, FLAGS}},
    [GXS_SBC_PRJMAP] = {"PRJMAP", {MATERIAL, FLAGS}},
};

_Static_assert(sizeof(gxs_sbc_term) == 3, "terms are used where they lie in the file");

const char *gxs_sbc_name(gxs_sbc_opcode opcode) {
    return forms[opcode].name;
}

/* ---- Decoding */

static void read_operand(gxs_reader *code, operand kind, gxs_sbc_instruction *out) {
    int *const fields[] = {
        [NODE] = &out->node,
        [PARENT] = &out->parent,
        [MATERIAL] = &out->material,
        [SHAPE] = &out->shape,
        [FLAGS] = &out->flags,
        [STORE] = &out->store_slot,
        [RESTORE] = &out->restore_slot,
        [OPTIONAL_STORE] = out->option & GXS_SBC_STORES ? &out->store_slot : NULL,
        [OPTIONAL_RESTORE] = out->option & GXS_SBC_RESTORES ? &out->restore_slot : NULL,
    };
    if (kind == TERMS) {
        out->term_count = gxs_read_u8(code, "");
        out->terms = (const gxs_sbc_term *)gxs_read_bytes(code, (size_t)out->term_count * sizeof *out->terms, "");
    } else if (kind == LIST) {
        out->list_offset = out->offset + gxs_read_u32(code, ""); /* it may wrap, to point backward */
        out->list.size = gxs_read_u32(code, "");
    } else if (fields[kind]) {
        *fields[kind] = gxs_read_u8(code, "");
    }
}

static bool check_index(const gxs_sbc_instruction *in, const char *what, int index, int count, gxs_error *error) {
    return index < count ||
           GXS_FAIL(error, "%s names %s %d, but the model has %d", gxs_sbc_name(in->opcode), what, index, count);
}

static bool check_operands(const gxs_g3d_model *model, gxs_sbc_instruction *in, gxs_error *error) {
    for (int i = 0; i < in->term_count; i++) {
        if (!check_index(in, "node", in->terms[i].node, model->node_count, error)) {
            return false;
        }
    }
    if (in->term_count > 0 && !model->envelopes) {
        return GXS_FAIL(error, "NODEMIX needs envelope matrices, and the model has none");
    }
    if (in->opcode == GXS_SBC_CALLDL) {
        if ((uint64_t)in->list_offset + in->list.size > model->file.size) {
            return GXS_FAIL(error, "CALLDL calls %zu bytes at 0x%" PRIx32 ", but the file ends at 0x%zx", in->list.size,
                            in->list_offset, model->file.size);
        }
        in->list.data = model->file.data + in->list_offset;
    }
    return check_index(in, "node", in->node, model->node_count, error) &&
           check_index(in, "material", in->material, model->material_count, error) &&
           check_index(in, "shape", in->shape, model->shape_count, error);
}

static bool decode(const gxs_g3d_model *model, gxs_sbc_instruction *out, gxs_error *error) {
    gxs_reader code = gxs_reader_open("", model->sbc, NULL);
    uint32_t start = out->offset - model->sbc_offset;
    gxs_reader_seek(&code, start, "");
    int first = gxs_read_u8(&code, "");
    if (code.failed) {
        return GXS_FAIL(error, "the SBC ends without RET");
    }
    if ((first & OPCODE_MASK) >= GXS_SBC_OPCODE_COUNT) {
        return GXS_FAIL(error, "0x%02x is not an SBC command", (unsigned)first);
    }
    out->opcode = (gxs_sbc_opcode)(first & OPCODE_MASK);
    out->option = first >> GXS_SBC_OPTION_SHIFT;
    for (int i = 0; i < MAX_OPERANDS && forms[out->opcode].operands[i] != END; i++) {
        read_operand(&code, forms[out->opcode].operands[i], out);
    }
    if (code.failed) {
        return GXS_FAIL(error, "the SBC ends in the middle of %s", gxs_sbc_name(out->opcode));
    }
    out->size = (uint32_t)code.offset - start;
    return check_operands(model, out, error);
}

bool gxs_sbc_decode(const gxs_g3d_model *model, uint32_t offset, gxs_sbc_instruction *instruction, gxs_error *error) {
    *instruction = (gxs_sbc_instruction){.offset = offset,
                                         .node = -1,
                                         .parent = -1,
                                         .material = -1,
                                         .shape = -1,
                                         .flags = -1,
                                         .store_slot = -1,
                                         .restore_slot = -1,
                                         .term_count = -1};
    if (!decode(model, instruction, error)) {
        gxs_error_prefix(error, "offset 0x%" PRIx32, offset);
        return false;
    }
    return true;
}

/* ---- Describing */

typedef struct {
    const gxs_g3d_model *model;
    gxs_buffer *text;
    const char *separator;
} describer;

static void put_word(describer *d, const char *word) {
    gxs_buffer_printf(d->text, "%s%s", d->separator, word);
    d->separator = ", ";
}

static void put_operand(describer *d, const char *label, int value, const gxs_g3d_name *name) {
    if (value < 0) {
        return;
    }
    put_word(d, label);
    gxs_buffer_printf(d->text, " %d", value);
    if (name) {
        char safe[4 * GXS_G3D_NAME_SIZE + 1];
        gxs_escape(safe, sizeof safe, name->text, strlen(name->text));
        gxs_buffer_printf(d->text, " \"%s\"", safe);
    }
}

static void put_node(describer *d, const char *label, int node) {
    put_operand(d, label, node, node >= 0 && node < d->model->node_count ? &d->model->nodes[node].name : NULL);
}

static void put_details(describer *d, const gxs_sbc_instruction *in) {
    if (in->opcode == GXS_SBC_NODE) {
        put_word(d, in->flags & GXS_SBC_VISIBLE ? "visible" : "hidden");
    }
    if (in->opcode == GXS_SBC_NODEDESC && (in->flags & GXS_SBC_COMPENSATES)) {
        put_word(d, "compensates");
    }
    if (in->opcode == GXS_SBC_NODEDESC && (in->flags & GXS_SBC_CHILD_COMPENSATES)) {
        put_word(d, "a child compensates");
    }
    if (in->opcode == GXS_SBC_POSSCALE && in->option) {
        put_word(d, "inverse");
    }
    if (in->opcode == GXS_SBC_CALLDL) {
        gxs_buffer_printf(d->text, " %zu bytes at 0x%" PRIx32, in->list.size, in->list_offset);
    }
    for (int i = 0; i < in->term_count; i++) {
        put_node(d, "node", in->terms[i].node);
        gxs_buffer_printf(d->text, " in slot %d x %d/256", in->terms[i].slot, in->terms[i].weight);
    }
}

void gxs_sbc_describe(const gxs_g3d_model *model, const gxs_sbc_instruction *instruction, gxs_buffer *text) {
    const gxs_sbc_instruction *in = instruction;
    describer d = {model, text, " "};
    gxs_buffer_printf(text, "%s", gxs_sbc_name(in->opcode));
    put_node(&d, "node", in->node);
    put_node(&d, "parent", in->parent);
    put_operand(&d, "material", in->material, in->material >= 0 ? &model->materials[in->material].name : NULL);
    put_operand(&d, "shape", in->shape, in->shape >= 0 ? &model->shapes[in->shape].name : NULL);
    put_operand(&d, "restore", in->restore_slot, NULL);
    put_operand(&d, "store", in->store_slot, NULL);
    put_details(&d, in);
}
