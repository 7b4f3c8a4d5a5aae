/* The engine's life cycle, its memory, and what it shows a debugger. */
#include "engine.h"

#include <stdlib.h>
#include <string.h>

enum { RESET_CLEAR_COLOR = 0x3F000000, RESET_DEPTH = 0x7FFF, RESET_RDLINES_COUNT = 63 };

void gxs_blank_render_input(render_input *input) {
    memset(&input->registers, 0, sizeof input->registers);
    input->registers.clear_color = RESET_CLEAR_COLOR;
    input->registers.clear_depth = RESET_DEPTH;
    input->count = 0;
}

/* Everything but the large parts. */
static void reset_state(gxs_hw *hw, gxs_hw_options options) {
    gxs_observer observer = hw->geometry.observer;
    gxs_hw_signals signals = hw->signals;
    memset(hw, 0, offsetof(gxs_hw, memory));
    hw->options = options;
    hw->signals = signals;
    hw->power = gxs_mask(GXS_POWER_RENDERING) | gxs_mask(GXS_POWER_GEOMETRY);
    hw->origin = gxs_no_origin();
    hw->rdlines_count = RESET_RDLINES_COUNT;
    hw->picture_changed = true;
    gxs_blank_render_input(&hw->shown);
    hw->registers = hw->shown.registers;

    geometry *g = &hw->geometry;
    g->differences = differences_of(options.accuracy);
    g->observer = observer;
    g->bank = &hw->banks[0];
    g->one_dot_depth = RESET_DEPTH;
    gxs_matrices_reset(&g->matrices);
    begin_primitive(&g->primitive, GXS_TRIANGLES);
}

/* Most of an engine is written before it is read, and stays untouched in one that never draws. */
gxs_hw *gxs_hw_create(const gxs_hw_options *options) {
    gxs_hw *hw = malloc(sizeof *hw);
    if (hw) {
        memset(hw, 0, offsetof(gxs_hw, memory));
        memset(&hw->scratch.textures, 0, offsetof(texture_cache, texels));
        hw->scratch.has_drawn = false;
        gxs_hw_reset(hw, options);
    }
    return hw;
}

void gxs_hw_destroy(gxs_hw *hw) {
    free(hw);
}

void gxs_hw_reset(gxs_hw *hw, const gxs_hw_options *options) {
    reset_state(hw, options ? *options : hw->options);
    memset(&hw->memory, 0, sizeof hw->memory);
    for (int i = 0; i < 2; i++) {
        hw->banks[i].polygon_count = hw->banks[i].vertex_count = 0;
    }
    gxs_texture_cache_clear(&hw->scratch.textures);
}

void gxs_hw_copy(gxs_hw *to, const gxs_hw *from) {
    if (to == from) {
        return;
    }
    gxs_observer observer = to->geometry.observer;
    gxs_hw_signals signals = to->signals;
    if (to->options.accuracy != from->options.accuracy || memcmp(&to->memory, &from->memory, sizeof to->memory) != 0) {
        to->memory = from->memory;
        gxs_texture_cache_clear(&to->scratch.textures);
    }
    memcpy(to, from, offsetof(gxs_hw, memory));
    for (int i = 0; i < 2; i++) {
        size_t used = (size_t)from->banks[i].polygon_count * sizeof(gxs_polygon);
        memcpy(&to->banks[i], &from->banks[i], offsetof(polygon_bank, polygons) + used);
    }
    to->signals = signals;
    to->geometry.observer = observer;
    to->geometry.bank = &to->banks[to->filling];
}

gxs_hw_options gxs_hw_get_options(const gxs_hw *hw) {
    return hw->options;
}

void gxs_hw_observe(gxs_hw *hw, const gxs_observer *observer) {
    hw->geometry.observer = observer ? *observer : (gxs_observer){0};
}

void gxs_hw_connect(gxs_hw *hw, const gxs_hw_signals *signals) {
    hw->signals = signals ? *signals : (gxs_hw_signals){0};
}

void gxs_hw_set_origin(gxs_hw *hw, const gxs_origin *origin) {
    hw->origin = *origin;
}

uint64_t gxs_hw_clock(const gxs_hw *hw) {
    return (uint64_t)hw->clock;
}

/* ---- Memory */

/* Stores into an address space of `space` bytes, of which the first `mapped` exist. */
static void store_wrapping(gxs_hw *hw, uint8_t *memory, size_t mapped, size_t space, size_t address,
                           const uint8_t *bytes, size_t size) {
    while (size > 0) {
        address %= space;
        size_t room = (address < mapped ? mapped : space) - address;
        size_t part = size < room ? size : room;
        if (address < mapped) {
            memcpy(memory + address, bytes, part);
        }
        address += part;
        bytes += part;
        size -= part;
    }
    hw->picture_changed = true;
    gxs_texture_cache_clear(&hw->scratch.textures);
}

void gxs_hw_write_texture(gxs_hw *hw, uint32_t address, const void *bytes, size_t size) {
    store_wrapping(hw, hw->memory.texels, GXS_TEXTURE_MEMORY_SIZE, GXS_TEXTURE_MEMORY_SIZE, address, bytes, size);
}

void gxs_hw_write_palette(gxs_hw *hw, uint32_t address, const void *bytes, size_t size) {
    store_wrapping(hw, hw->memory.palettes, GXS_PALETTE_MEMORY_SIZE, PALETTE_SPACE, address, bytes, size);
}

const uint8_t *gxs_hw_texture_memory(const gxs_hw *hw) {
    return hw->memory.texels;
}

const uint8_t *gxs_hw_palette_memory(const gxs_hw *hw) {
    return hw->memory.palettes;
}

/* ---- Looking inside */

static void inspect_vertex_state(const geometry *g, gxs_geometry_state *state) {
    memcpy(state->vertex, g->position, sizeof state->vertex);
    state->color = g->color;
    memcpy(state->raw_texcoord, g->raw_texcoord, sizeof state->raw_texcoord);
    memcpy(state->texcoord, g->texcoord, sizeof state->texcoord);
    state->pending_attributes = g->pending_attributes;
    state->attributes = g->attributes;
    state->texture = g->texture;
    state->palette_base = g->palette_base;
    state->primitive = g->primitive.type;
    state->unfinished_vertices = g->primitive.unfinished;
}

void gxs_hw_inspect(const gxs_hw *hw, gxs_geometry_state *state) {
    const geometry *g = &hw->geometry;
    memset(state, 0, sizeof *state);
    state->status = gxs_hw_get_status(hw);
    state->hang.fault = g->hang.fault; /* field by field, to keep the padding zero */
    state->hang.opcode = g->hang.opcode;
    state->hang.origin = g->hang.origin;
    state->hang.vertex_origin = g->hang.vertex_origin;
    state->clock = (uint64_t)hw->clock;
    state->next_entry_time = (uint64_t)g->time.ready;
    state->fifo_level = hw->queue.in_fifo;
    state->pipe_level = hw->queue.in_pipe;
    state->gxstat = gxs_read_gxstat(hw);

    state->matrices = g->matrices.state;
    state->matrices.clip = gxs_matrix_product(&g->matrices.state.position, &g->matrices.state.projection);
    memcpy(&state->lighting, &g->lighting.state, sizeof state->lighting);
    inspect_vertex_state(g, state);
    state->viewport = g->viewport.param;
    state->swap_flags = g->swap_flags;
    state->one_dot_depth = g->one_dot_depth;
    state->polygon_count = g->bank->polygon_count;
    state->vertex_count = g->bank->vertex_count;
    memcpy(&state->registers, &hw->registers, sizeof state->registers);
    state->registers.control = gxs_read_disp3dcnt(hw);
}

static const polygon_bank *bank_of(const gxs_hw *hw, gxs_bank bank) {
    return &hw->banks[hw->filling ^ (bank == GXS_BANK_SWAPPED)];
}

int gxs_hw_polygon_count(const gxs_hw *hw, gxs_bank bank) {
    return bank_of(hw, bank)->polygon_count;
}

const gxs_polygon *gxs_hw_polygon(const gxs_hw *hw, gxs_bank bank, int index) {
    return index >= 0 && index < gxs_hw_polygon_count(hw, bank) ? &bank_of(hw, bank)->polygons[index] : NULL;
}
