/* Charges each command, polygon and fragment to its opcode, model, node, material and shape. */
#include "profile/profile.h"

#include "gxscope/list.h"

#include <stdlib.h>

enum { OPCODES = 256, ACCOUNTS = GXS_BREAKDOWN_COUNT + 1 };

struct gxs_ledger {
    gxs_arena *arena;
    gxs_profile *profile;
    const gxs_stage *stage;
    gxs_hw *hw;
    gxs_costs books[GXS_BREAKDOWN_COUNT]; /* a row for everything that there is; the first is for no part */
    size_t first_rows[GXS_BREAKDOWN_COUNT][GXS_MAX_INSTANCES];
};

const char *gxs_breakdown_name(gxs_breakdown breakdown) {
    return breakdown == GXS_PER_COMMAND ? "command"
                                        : gxs_origin_part_name((gxs_origin_part)(breakdown - GXS_PER_MODEL));
}

/* ---- Opening the books */

/* Its cells are nodes, and its textures materials. */
static int sprite_part_count(const gxs_sprite_facts *facts, gxs_breakdown by) {
    size_t textures = facts->texlist ? facts->texlist->count : 0;
    size_t count = by == GXS_PER_NODE ? facts->rest->cell_count : textures;
    return by == GXS_PER_SHAPE ? 0 : (int)(count < INT16_MAX ? count : INT16_MAX);
}

static int part_count(const gxs_instance *instance, gxs_breakdown by) {
    const gxs_g3d_model *model = instance->actor.model;
    if (by == GXS_PER_MODEL) {
        return 1;
    }
    if (!model) {
        return instance->sprite ? sprite_part_count(gxs_sprite_get_facts(instance->sprite), by) : 0;
    }
    const int counts[] = {[GXS_PER_NODE] = model->node_count,
                          [GXS_PER_MATERIAL] = model->material_count,
                          [GXS_PER_SHAPE] = model->shape_count};
    return counts[by];
}

static bool open_book(gxs_ledger *ledger, gxs_breakdown by) {
    int instances = by == GXS_PER_COMMAND ? 0 : gxs_stage_instance_count(ledger->stage);
    gxs_costs *book = &ledger->books[by];
    book->count = by == GXS_PER_COMMAND ? 1 + OPCODES : 1;
    for (int i = 0; i < instances; i++) {
        ledger->first_rows[by][i] = book->count;
        book->count += (size_t)part_count(gxs_stage_instance(ledger->stage, i), by);
    }
    book->rows = gxs_arena_alloc(ledger->arena, book->count, sizeof *book->rows);
    int instance = GXS_NO_INDEX;
    for (size_t row = 0; book->rows && row < book->count; row++) {
        while (instance + 1 < instances && row >= ledger->first_rows[by][instance + 1]) {
            instance++;
        }
        book->rows[row].instance = instance;
        book->rows[row].index = (int)row - (instance < 0 ? 1 : (int)ledger->first_rows[by][instance]);
        book->rows[row].index = by == GXS_PER_MODEL ? instance : book->rows[row].index;
    }
    return book->rows;
}

gxs_ledger *gxs_ledger_create(gxs_arena *arena, gxs_profile *profile, const gxs_stage *stage, gxs_hw *hw) {
    gxs_ledger *ledger = gxs_arena_alloc(arena, 1, sizeof *ledger);
    if (!ledger) {
        return NULL;
    }
    *ledger = (gxs_ledger){.arena = arena, .profile = profile, .stage = stage, .hw = hw};
    for (int by = 0; by < GXS_BREAKDOWN_COUNT; by++) {
        if (!open_book(ledger, (gxs_breakdown)by)) {
            return NULL;
        }
    }
    return ledger;
}

/* ---- Charging */

/* The total, and a row of each book. `opcode` may be GXS_NO_INDEX. */
static void find_accounts(gxs_ledger *ledger, const gxs_origin *origin, int opcode, gxs_cost *accounts[ACCOUNTS]) {
    const gxs_instance *instance = gxs_stage_instance(ledger->stage, origin->model);
    accounts[GXS_BREAKDOWN_COUNT] = &ledger->profile->total;
    accounts[GXS_PER_COMMAND] = &ledger->books[GXS_PER_COMMAND].rows[1 + opcode];
    for (int by = GXS_PER_MODEL; by < GXS_BREAKDOWN_COUNT; by++) {
        int index = by == GXS_PER_MODEL ? 0 : gxs_origin_index(origin, (gxs_origin_part)(by - GXS_PER_MODEL));
        bool known = instance && index >= 0 && index < part_count(instance, (gxs_breakdown)by);
        accounts[by] = &ledger->books[by].rows[known ? ledger->first_rows[by][origin->model] + (size_t)index : 0];
    }
}

static void follow_stack(gxs_ledger *ledger, const gxs_command_event *event) {
    gxs_geometry_state state;
    gxs_hw_inspect(ledger->hw, &state);
    if (state.matrices.mode != GXS_MATRIX_POSITION && state.matrices.mode != GXS_MATRIX_VECTOR) {
        return;
    }
    gxs_profile *profile = ledger->profile;
    int level = state.matrices.position_level;
    int slots = event->opcode == GXS_CMD_MTX_PUSH ? level : (int)gxs_get(event->params[0], GXS_STACK_SLOT) + 1;
    profile->stack_peak = level > profile->stack_peak ? level : profile->stack_peak;
    profile->stack_slots = slots > profile->stack_slots ? slots : profile->stack_slots;
}

static void on_command(void *user, const gxs_command_event *event) {
    gxs_cost *accounts[ACCOUNTS];
    find_accounts(user, &event->origin, event->opcode, accounts);
    for (int i = 0; i < ACCOUNTS; i++) {
        accounts[i]->commands++;
        accounts[i]->cycles += event->opcode == GXS_CMD_SWAP_BUFFERS ? GXS_SWAP_CYCLES : event->cycles;
        accounts[i]->stall_cycles += event->stall_cycles;
        accounts[i]->vertices += gxs_is_vertex_command(event->opcode);
    }
    if (event->opcode == GXS_CMD_MTX_PUSH || event->opcode == GXS_CMD_MTX_STORE) {
        follow_stack(user, event);
    }
}

static void on_polygon(void *user, const gxs_polygon_event *event) {
    gxs_cost *accounts[ACCOUNTS];
    find_accounts(user, &event->origin, GXS_NO_INDEX, accounts);
    for (int i = GXS_PER_MODEL; i < ACCOUNTS; i++) {
        accounts[i]->polygons++;
        accounts[i]->polygons_by_fate[event->fate]++;
    }
}

static void on_fragment(void *user, const gxs_fragment_event *event) {
    gxs_cost *accounts[ACCOUNTS];
    find_accounts(user, &event->polygon->origin, GXS_NO_INDEX, accounts);
    for (int i = GXS_PER_MODEL; i < ACCOUNTS; i++) {
        accounts[i]->fragments++;
    }
}

gxs_observer gxs_ledger_observer(gxs_ledger *ledger) {
    return (gxs_observer){.user = ledger, .command = on_command, .polygon = on_polygon};
}

/* ---- Closing the books */

/* Before a result is read, the engine's pipelines run empty, and that time is no command's. */
static void charge_waiting(gxs_ledger *ledger) {
    const gxs_profile *profile = ledger->profile;
    uint64_t cycles = profile->usage.used.of[GXS_BUDGET_CYCLES];
    uint64_t waiting = cycles > profile->total.cycles ? cycles - profile->total.cycles : 0;
    gxs_origin none = gxs_no_origin();
    gxs_cost *accounts[ACCOUNTS];
    find_accounts(ledger, &none, GXS_NO_INDEX, accounts);
    for (int i = 0; i < ACCOUNTS; i++) {
        accounts[i]->cycles += waiting;
    }
}

static const char *name_row(const gxs_ledger *ledger, gxs_breakdown by, const gxs_cost *row) {
    static const char *const remainders[GXS_BREAKDOWN_COUNT] = {"(waiting)", "(scene)", "(no node)", "(no material)",
                                                                "(no shape)"};
    if (row->index == GXS_NO_INDEX) {
        return remainders[by];
    }
    if (by == GXS_PER_COMMAND) {
        const uint32_t params[GXS_MAX_PARAMS] = {0};
        gxs_decoded decoded;
        gxs_decode_command((uint8_t)row->index, params, &decoded);
        return gxs_profile_keep_text(ledger->arena, decoded.name);
    }
    int16_t index = (int16_t)row->index;
    gxs_origin origin = {GXS_NO_OFFSET, GXS_NO_OFFSET, 0,           (int16_t)row->instance,
                         GXS_NO_INDEX,  GXS_NO_INDEX,  GXS_NO_INDEX};
    int16_t *const parts[] = {&origin.model, &origin.node, &origin.material, &origin.shape};
    *parts[by - GXS_PER_MODEL] = index;
    const char *name = gxs_stage_locate(ledger->stage, &origin).names[by - GXS_PER_MODEL];
    return gxs_profile_keep_text(ledger->arena, name ? name : "");
}

static int compare_rows(const void *first, const void *second) {
    const gxs_cost *a = first;
    const gxs_cost *b = second;
    if (a->cycles != b->cycles) {
        return a->cycles > b->cycles ? -1 : 1;
    }
    return a->instance != b->instance ? a->instance - b->instance : a->index - b->index;
}

static bool close_book(gxs_ledger *ledger, gxs_breakdown by) {
    const gxs_costs *book = &ledger->books[by];
    gxs_costs *kept = &ledger->profile->costs[by];
    *kept = (gxs_costs){book->rows, 0};
    for (size_t i = 0; i < book->count; i++) {
        gxs_cost row = book->rows[i];
        if (!row.commands && !row.cycles && !row.fragments) {
            continue;
        }
        row.name = name_row(ledger, by, &row);
        if (!row.name) {
            return false;
        }
        kept->rows[kept->count++] = row;
    }
    qsort(kept->rows, kept->count, sizeof *kept->rows, compare_rows);
    return true;
}

bool gxs_ledger_close(gxs_ledger *ledger) {
    gxs_frame *frame = gxs_arena_alloc(ledger->arena, 1, sizeof *frame);
    if (!frame) {
        return false;
    }
    gxs_hw_observe(ledger->hw, &(gxs_observer){.user = ledger, .fragment = on_fragment});
    gxs_hw_render(ledger->hw, frame);
    gxs_hw_observe(ledger->hw, NULL);
    charge_waiting(ledger);
    bool ok = true;
    for (int by = 0; ok && by < GXS_BREAKDOWN_COUNT; by++) {
        ok = close_book(ledger, (gxs_breakdown)by);
    }
    return ok;
}
