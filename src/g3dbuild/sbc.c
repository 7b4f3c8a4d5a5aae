/* Writing the SBC of a model.
 *
 * The first attempt follows the official converter: a transform is made once, and keeps its slot until its last use.
 * If the stack is too small for that, the model is *crowded*, and the second attempt treats the stack as a cache. The
 * root stays in it, and any other transform is made again when it is needed. */
#include "g3dbuild/slots.h"

#include "gxscope/sbc.h"

#include <math.h>

enum { MAX_SBC_SIZE = 4 << 20, FULL_WEIGHT = 256 };
enum { MATERIAL_ONCE, MATERIAL_COMES_AGAIN, MATERIAL_LAST_TIME }; /* options of MAT */
enum { SCALE_UP, SCALE_BACK };                                    /* options of POSSCALE */

typedef struct {
    gxs_model_job *job;
    const gxs_model_draft *draft;
    bool crowded, out_of_slots, failed;
    gxs_buffer code;

    gxs_slot_map stack;
    int *uses_left; /* of each transform */
    int current;    /* the transform that the hardware holds */
    bool placed;    /* the display before has left its matrix ready for this one */
    int named_node; /* by the last NODE */
    int material_draws[GXS_G3D_MAX_ENTRIES], material_drawn[GXS_G3D_MAX_ENTRIES];
} sbc_writer;

static void put_opcode(sbc_writer *writer, gxs_sbc_opcode opcode, int option) {
    if (writer->code.size > MAX_SBC_SIZE && !writer->failed) {
        writer->failed = true;
        gxs_error_set(writer->job->error, "its SBC takes more than %d MiB", MAX_SBC_SIZE >> 20);
    }
    gxs_buffer_u8(&writer->code, (uint32_t)opcode | (uint32_t)option << GXS_SBC_OPTION_SHIFT);
}

/* Leaves out GXS_NO_SLOT, as the options say. */
static void put_operand(sbc_writer *writer, int operand) {
    if (operand != GXS_NO_SLOT) {
        gxs_buffer_u8(&writer->code, (uint32_t)operand);
    }
}

static int slot_options(int store, int restore) {
    return (store != GXS_NO_SLOT ? GXS_SBC_STORES : 0) | (restore != GXS_NO_SLOT ? GXS_SBC_RESTORES : 0);
}

static void spend_use(sbc_writer *writer, int transform) {
    if (!writer->crowded && --writer->uses_left[transform] == 0) {
        gxs_slot_release(&writer->stack, transform);
    }
}

/* ---- Transforms */

static int compensation_flags(const gxs_model_draft *draft, int node) {
    int flags = draft->nodes[node].compensates ? GXS_SBC_COMPENSATES : 0;
    for (int i = 0; i < draft->node_count; i++) {
        flags |= draft->nodes[i].parent == node && draft->nodes[i].compensates ? GXS_SBC_CHILD_COMPENSATES : 0;
    }
    return draft->info.scaling_rule == GXS_G3D_SCALING_MAYA ? flags : 0;
}

/* Makes a node's matrix from that of its nearest ancestor that is at hand. */
static void put_node(sbc_writer *writer, int node, int store) {
    int parent = writer->draft->nodes[node].parent;
    int restore = GXS_NO_SLOT;
    if (parent >= 0 && parent != writer->current) {
        restore = gxs_slot_find(&writer->stack, parent);
        if (restore == GXS_NO_SLOT) {
            put_node(writer, parent, GXS_NO_SLOT);
        }
    }
    put_opcode(writer, GXS_SBC_NODEDESC, slot_options(store, restore));
    put_operand(writer, node);
    put_operand(writer, parent >= 0 ? parent : 0);
    put_operand(writer, compensation_flags(writer->draft, node));
    put_operand(writer, store);
    put_operand(writer, restore);
    writer->current = node;
}

static void put_envelope(sbc_writer *writer, int transform, int store);

/* The slot of a transform, which is made if it has none. It stays there until it is unpinned. */
static int pin(sbc_writer *writer, int transform) {
    int slot = gxs_slot_find(&writer->stack, transform);
    bool missing = slot == GXS_NO_SLOT;
    slot = missing ? gxs_slot_take_any(&writer->stack, transform) : slot;
    writer->stack.slots[slot].pins++;
    if (missing && transform < writer->draft->node_count) {
        put_node(writer, transform, slot);
    } else if (missing) {
        put_envelope(writer, transform, slot);
    }
    return slot;
}

static void unpin(sbc_writer *writer, const int *slots, int count) {
    for (int i = 0; i < count; i++) {
        writer->stack.slots[slots[i]].pins--;
    }
}

static void put_envelope(sbc_writer *writer, int transform, int store) {
    const gxs_matrix_draft *matrix = &writer->draft->matrices[transform - writer->draft->node_count];
    int slots[UINT8_MAX];
    int count = matrix->term_count;
    for (int i = 0; i < count; i++) {
        slots[i] = pin(writer, matrix->terms[i].node);
    }
    put_opcode(writer, GXS_SBC_NODEMIX, 0);
    put_operand(writer, store);
    put_operand(writer, count);
    for (int i = 0; i < count; i++) {
        int ratio = (int)round(matrix->terms[i].weight * FULL_WEIGHT);
        put_operand(writer, slots[i]);
        put_operand(writer, matrix->terms[i].node);
        put_operand(writer, ratio < FULL_WEIGHT ? ratio : FULL_WEIGHT - 1);
    }
    unpin(writer, slots, count);
    writer->current = transform;
}

/* ---- Steps */

static const gxs_draw_step *step_after(const sbc_writer *writer, const gxs_draw_step *step) {
    return step + 1 < writer->job->steps + writer->job->step_count ? step + 1 : NULL;
}

static gxs_shape_part *first_part(const sbc_writer *writer, const gxs_draw_step *display) {
    return writer->job->parts[writer->draft->displays[display->index].shape];
}

/* Whether a step can take the node's matrix straight from the hardware. */
static bool takes_over(const sbc_writer *writer, const gxs_draw_step *step, int node) {
    if (step && step->kind == GXS_DRAW_STEP_DISPLAY) {
        return !first_part(writer, step)->restores && first_part(writer, step)->needs[0] == node;
    }
    return step && step->kind == GXS_DRAW_STEP_NODE && writer->draft->nodes[step->index].parent == node;
}

static void run_node(sbc_writer *writer, const gxs_draw_step *step) {
    int node = step->index;
    int parent = writer->draft->nodes[node].parent;
    int uses = writer->uses_left[node];
    bool kept = writer->crowded && parent < 0;
    int store = GXS_NO_SLOT;
    if (kept || uses > 1 || (uses == 1 && !takes_over(writer, step_after(writer, step), node))) {
        store = gxs_slot_take_free(&writer->stack, node);
        writer->out_of_slots = store == GXS_NO_SLOT && !writer->crowded;
    }
    put_node(writer, node, store);
    if (kept) {
        pin(writer, node);
    } else if (parent >= 0) {
        spend_use(writer, parent);
    }
}

static void run_envelope(sbc_writer *writer, const gxs_draw_step *step) {
    const gxs_matrix_draft *matrix = &writer->draft->matrices[step->index];
    int transform = writer->draft->node_count + step->index;
    int store = gxs_slot_take_free(&writer->stack, transform);
    writer->out_of_slots = store == GXS_NO_SLOT;
    put_envelope(writer, transform, store);
    for (int i = 0; i < matrix->term_count; i++) {
        spend_use(writer, matrix->terms[i].node);
    }
}

static void put_position_scale(sbc_writer *writer, int option) {
    if (writer->draft->info.position_scale != GXS_FX_ONE) {
        put_opcode(writer, GXS_SBC_POSSCALE, option);
    }
}

static void put_placement(sbc_writer *writer, int node, int transform) {
    gxs_billboard billboard = writer->draft->nodes[node].billboard;
    int restore = transform == writer->current ? GXS_NO_SLOT : gxs_slot_find(&writer->stack, transform);
    if (billboard != GXS_BILLBOARD_NONE) {
        put_opcode(writer, billboard == GXS_BILLBOARD_Y ? GXS_SBC_BBY : GXS_SBC_BB, slot_options(GXS_NO_SLOT, restore));
        put_operand(writer, node);
    } else if (restore != GXS_NO_SLOT) {
        put_opcode(writer, GXS_SBC_MTX, 0);
    }
    put_operand(writer, restore);
    put_position_scale(writer, SCALE_UP);
    writer->current = transform;
}

static void put_material(sbc_writer *writer, int material) {
    int drawn = ++writer->material_drawn[material];
    int last = drawn > 1 ? MATERIAL_LAST_TIME : MATERIAL_ONCE;
    put_opcode(writer, GXS_SBC_MAT, drawn < writer->material_draws[material] ? MATERIAL_COMES_AGAIN : last);
    put_operand(writer, material);
    uint32_t texgen = gxs_get(writer->draft->materials[material].material.texture, GXS_TEX_TEXGEN);
    if (texgen >= GXS_TEXGEN_NORMAL) {
        put_opcode(writer, texgen == GXS_TEXGEN_NORMAL ? GXS_SBC_ENVMAP : GXS_SBC_PRJMAP, 0);
        put_operand(writer, material);
        put_operand(writer, 0);
    }
}

/* Only the first part sends the material, since that would reset the colour that a part leaves to the next. */
static void put_part(sbc_writer *writer, const gxs_display_draft *display, gxs_shape_part *part, bool first) {
    int slots[GXS_USABLE_SLOTS] = {0};
    int pinned = part->restores || writer->crowded ? part->need_count : 0;
    for (int i = 0; i < pinned; i++) {
        slots[i] = pin(writer, part->needs[i]);
    }
    if (!writer->placed) {
        put_placement(writer, display->node, part->needs[0]);
    }
    if (first) {
        put_material(writer, display->material);
    }
    int shape = writer->failed ? -1 : gxs_make_shape(writer->job, display->shape, part, slots);
    writer->failed = shape < 0;
    put_opcode(writer, GXS_SBC_SHP, 0);
    put_operand(writer, shape);
    unpin(writer, slots, pinned);
    for (int i = 0; i < part->need_count; i++) {
        spend_use(writer, part->needs[i]);
    }
    if (part->restores || writer->crowded) {
        writer->current = GXS_NO_TRANSFORM;
    }
}

static void run_display(sbc_writer *writer, const gxs_draw_step *step) {
    const gxs_display_draft *display = &writer->draft->displays[step->index];
    if (display->node != writer->named_node) {
        put_opcode(writer, GXS_SBC_NODE, 0);
        put_operand(writer, display->node);
        put_operand(writer, writer->draft->nodes[display->node].hidden ? 0 : GXS_SBC_VISIBLE);
        writer->named_node = display->node;
    }
    for (gxs_shape_part *part = first_part(writer, step); part && !writer->failed; part = part->next) {
        put_part(writer, display, part, part == first_part(writer, step));
    }
    const gxs_draw_step *next = step_after(writer, step);
    bool node_goes_on =
        next && next->kind == GXS_DRAW_STEP_DISPLAY && writer->draft->displays[next->index].node == display->node;
    writer->placed = node_goes_on && first_part(writer, next)->needs[0] == writer->current;
    if (!node_goes_on && writer->current != GXS_NO_TRANSFORM) {
        put_position_scale(writer, SCALE_BACK);
    }
}

/* ---- Attempts */

static void count_uses(sbc_writer *writer, const gxs_draw_step *step) {
    const gxs_model_draft *draft = writer->draft;
    if (step->kind == GXS_DRAW_STEP_DISPLAY) {
        writer->material_draws[draft->displays[step->index].material]++;
        const gxs_shape_part *part = first_part(writer, step);
        for (int i = 0; i < part->need_count; i++) {
            writer->uses_left[part->needs[i]]++;
        }
        writer->out_of_slots |= part->next && !writer->crowded;
    } else if (step->kind == GXS_DRAW_STEP_ENVELOPE) {
        for (int i = 0; i < draft->matrices[step->index].term_count; i++) {
            writer->uses_left[draft->matrices[step->index].terms[i].node]++;
        }
    } else if (draft->nodes[step->index].parent >= 0) {
        writer->uses_left[draft->nodes[step->index].parent]++;
    }
}

static void run_steps(sbc_writer *writer) {
    const gxs_draw_step *end = writer->job->steps + writer->job->step_count;
    for (const gxs_draw_step *step = writer->job->steps; step < end; step++) {
        count_uses(writer, step);
    }
    for (const gxs_draw_step *step = writer->job->steps; step < end && !writer->failed && !writer->out_of_slots;
         step++) {
        if (step->kind == GXS_DRAW_STEP_NODE) {
            run_node(writer, step);
        } else if (step->kind == GXS_DRAW_STEP_DISPLAY) {
            run_display(writer, step);
        } else if (!writer->crowded) {
            run_envelope(writer, step);
        }
    }
    put_opcode(writer, GXS_SBC_RET, 0);
}

/* PRJMAP overwrites the last usable slot. */
static int stack_capacity(const gxs_model_draft *draft) {
    for (int i = 0; i < draft->material_count; i++) {
        if (gxs_get(draft->materials[i].material.texture, GXS_TEX_TEXGEN) == GXS_TEXGEN_VERTEX) {
            return GXS_USABLE_SLOTS - 1;
        }
    }
    return GXS_USABLE_SLOTS;
}

/* The slots that a crowded model keeps from its shapes: one for the root, and those for the terms of an envelope. */
static int reserved_slots(const gxs_model_draft *draft) {
    int terms = 0;
    for (int i = 0; i < draft->matrix_count; i++) {
        int count = draft->matrices[i].term_count;
        terms = count > 1 && count > terms ? count : terms;
    }
    return 1 + terms;
}

static bool attempt(gxs_model_job *job, bool crowded, bool *out_of_slots) {
    const gxs_model_draft *draft = job->draft;
    sbc_writer writer = {.job = job, .draft = draft, .crowded = crowded, .current = GXS_NO_TRANSFORM, .named_node = -1};
    writer.stack.capacity = stack_capacity(draft);
    int limit = writer.stack.capacity - (crowded ? reserved_slots(draft) : 0);
    if (limit < 1) {
        return GXS_FAIL(job->error, "an envelope blends more nodes than the matrix stack holds");
    }
    gxs_reset_shapes(job);
    if (!gxs_cut_shapes(job, limit) || !gxs_schedule_steps(job)) {
        return false;
    }
    writer.uses_left =
        gxs_arena_alloc(&job->scratch, (size_t)draft->node_count + (size_t)draft->matrix_count, sizeof(int));
    if (!writer.uses_left) {
        return GXS_FAIL_MEMORY(job->error);
    }
    run_steps(&writer);
    job->model.sbc.size = writer.code.size;
    job->model.sbc.data = gxs_arena_take(job->arena, &writer.code);
    job->model.info.first_unused_slot = (uint8_t)writer.stack.first_unused;
    *out_of_slots = writer.out_of_slots;
    return !writer.failed && (job->model.sbc.data || GXS_FAIL_MEMORY(job->error));
}

bool gxs_build_sbc(gxs_model_job *job) {
    job->model.shapes = gxs_arena_alloc(job->arena, GXS_G3D_MAX_ENTRIES, sizeof *job->model.shapes);
    if (!job->model.shapes) {
        return GXS_FAIL_MEMORY(job->error);
    }
    bool out_of_slots = false;
    return attempt(job, false, &out_of_slots) && (!out_of_slots || attempt(job, true, &out_of_slots)) &&
           gxs_make_idle_shapes(job);
}
