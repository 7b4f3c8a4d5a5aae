/* Lists a model: its SBC, the lists that it calls, and its shapes. */
#include "disasm/listing.h"

#include "gxscope/runtime.h"
#include "gxscope/sbc.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NAME_TEXT = 4 * GXS_G3D_NAME_SIZE + 1 };

typedef struct {
    uint32_t offset, attributes;
    gxs_bytes list;
} called_list;

typedef struct {
    gxs_listing_job *job;
    const gxs_g3d_model *model;
    int64_t *sbc_cycles;                            /* by offset from the start of the SBC */
    uint32_t attributes;                            /* of the current material */
    uint32_t shape_attributes[GXS_G3D_MAX_ENTRIES]; /* with which each was last drawn */
    gxs_buffer calls;                               /* called_list */
    size_t list_bytes;                              /* listed so far */
    gxs_binding bindings[GXS_G3D_MAX_ENTRIES];
} model_lister;

static void add_cycles(void *user, const gxs_command_event *event) {
    model_lister *m = user;
    uint32_t at = event->origin.sbc_offset - m->model->sbc_offset;
    if (at < m->model->sbc.size) {
        m->sbc_cycles[at] += event->cycles;
    }
}

/* Damage ends this run where the listing meets it too. */
static void time_sbc(model_lister *m) {
    gxs_bus bus = gxs_open_timing_bus(m->job);
    gxs_hw_observe(bus.hw, &(gxs_observer){.user = m, .command = add_cycles});
    gxs_bind_textures(m->model, NULL, 0, m->bindings);
    gxs_draw_model(&(gxs_actor){.model = m->model, .bindings = m->bindings}, &(gxs_draw_context){0}, &bus, NULL);
    gxs_hw_observe(bus.hw, NULL);
}

static void name_part(gxs_buffer *text, const char *part, int index, const gxs_g3d_name *name) {
    char safe[MAX_NAME_TEXT];
    gxs_escape(safe, sizeof safe, name->text, strlen(name->text));
    gxs_buffer_printf(text, "%s %d \"%s\"", part, index, safe);
}

static void emit_instruction(model_lister *m, const gxs_sbc_instruction *instruction) {
    const char *name = gxs_sbc_name(instruction->opcode);
    gxs_buffer whole = {0};
    gxs_sbc_describe(m->model, instruction, &whole);
    const char *operands = gxs_buffer_text(&whole) + strcspn(gxs_buffer_text(&whole), " ");
    gxs_buffer_printf(&m->job->text, "%s", operands + strspn(operands, " "));
    gxs_buffer_free(&whole);
    int64_t cycles = m->sbc_cycles ? m->sbc_cycles[instruction->offset - m->model->sbc_offset] : GXS_NO_CYCLES;
    gxs_emit_line(m->job, (gxs_listing_line){
                              .kind = GXS_LISTING_SBC, .offset = instruction->offset, .name = name, .cycles = cycles});
}

/* NORMAL takes longer with each light, so a list is timed under the material that it is drawn with. */
static void follow_instruction(model_lister *m, const gxs_sbc_instruction *instruction) {
    if (instruction->opcode == GXS_SBC_MAT) {
        const gxs_g3d_material *material = &m->model->materials[instruction->material];
        m->attributes = material->attributes & material->attributes_mask;
    } else if (instruction->opcode == GXS_SBC_SHP) {
        m->shape_attributes[instruction->shape] = m->attributes;
    } else if (instruction->opcode == GXS_SBC_CALLDL) {
        called_list call = {instruction->list_offset, m->attributes, instruction->list};
        gxs_buffer_append(&m->calls, &call, sizeof call);
    }
}

static void emit_sbc(model_lister *m) {
    gxs_sbc_instruction instruction = {.offset = m->model->sbc_offset};
    do {
        gxs_error damage;
        if (!gxs_sbc_decode(m->model, instruction.offset + instruction.size, &instruction, &damage)) {
            gxs_emit_damage(m->job, &damage);
            return;
        }
        emit_instruction(m, &instruction);
        follow_instruction(m, &instruction);
    } while (instruction.opcode != GXS_SBC_RET);
}

/* Lists may overlap, so only a limit keeps the listing in proportion to the file. False once it is reached. */
static bool emit_list(model_lister *m, gxs_bytes list, uint32_t offset, uint32_t attributes) {
    gxs_buffer_printf(&m->job->text, ": %zu bytes", list.size);
    gxs_emit_heading(m->job, offset);
    m->list_bytes += list.size;
    if (m->list_bytes > GXS_MAX_DRAW_LIST_BYTES) {
        gxs_error damage;
        gxs_error_set(&damage, "offset 0x%" PRIx32 ": the model's display lists come to more than %d bytes", offset,
                      GXS_MAX_DRAW_LIST_BYTES);
        gxs_emit_damage(m->job, &damage);
        return false;
    }
    gxs_emit_list(m->job, list, offset, attributes);
    return true;
}

static bool emit_shape(model_lister *m, int index) {
    const gxs_g3d_shape *shape = &m->model->shapes[index];
    if (shape->stored_list_size == 0) {
        return true; /* empty, or lost to damage */
    }
    name_part(&m->job->text, "shape", index, &shape->name);
    bool more = emit_list(m, shape->list, shape->list_offset, m->shape_attributes[index]);
    if (shape->list.size < shape->stored_list_size) {
        gxs_error damage;
        gxs_error_set(&damage, "offset 0x%zx: the file ends, with %zu bytes of shape %d still to come",
                      m->model->file.size, shape->stored_list_size - shape->list.size, index);
        gxs_emit_damage(m->job, &damage);
    }
    return more;
}

static void emit_lists(model_lister *m) {
    const called_list *calls = (const void *)m->calls.data;
    bool more = true;
    for (size_t i = 0; more && i < m->calls.size / sizeof *calls; i++) {
        gxs_buffer_printf(&m->job->text, "list called by CALLDL");
        more = emit_list(m, calls[i].list, calls[i].offset, calls[i].attributes);
    }
    for (int i = 0; more && i < m->model->shape_count; i++) {
        more = emit_shape(m, i);
    }
}

void gxs_emit_model(gxs_listing_job *job, const gxs_g3d_model *model, int index) {
    model_lister m = {.job = job, .model = model, .sbc_cycles = calloc(model->sbc.size + 1, sizeof(int64_t))};
    if (m.sbc_cycles) {
        time_sbc(&m);
    }
    name_part(&job->text, "model", index, &model->name);
    gxs_buffer_printf(&job->text, ": SBC");
    gxs_emit_heading(job, model->sbc_offset);
    emit_sbc(&m);
    emit_lists(&m);
    gxs_buffer_free(&m.calls);
    free(m.sbc_cycles);
}
