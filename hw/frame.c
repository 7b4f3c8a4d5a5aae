/* From one engine to the other: the swap, the latching of registers, and the drawing of a frame. */
#include "engine.h"

#include <string.h>

static void latch_registers(const gxs_hw *hw, gxs_render_registers *latched) {
    memcpy(latched, &hw->registers, sizeof *latched);
    latched->control = gxs_read_disp3dcnt(hw);
    if (!gxs_has(latched->control, GXS_DISP_ALPHA_TEST)) {
        latched->alpha_test_ref = 0;
    }
}

static void sort_filling_bank(const gxs_hw *hw, render_input *input) {
    const geometry *g = &hw->geometry;
    gxs_sort_polygons(g->bank->polygons, g->bank->polygon_count, gxs_has(g->swap_flags, GXS_SWAP_MANUAL_SORT), input);
}

static void swap_banks(gxs_hw *hw) {
    geometry *g = &hw->geometry;
    hw->filling ^= 1;
    g->bank = &hw->banks[hw->filling];
    g->bank->polygon_count = g->bank->vertex_count = 0;
    g->polygons_formed = 0;
    g->activity = GEOMETRY_RUNNING;
    g->time.ready = hw->clock + SWAP_CYCLES;
}

void gxs_hw_vblank(gxs_hw *hw) {
    hw->picture_changed |= differs(hw->geometry.differences, DIFF_RENDER_TIMING); /* a console draws every frame */
    if (!gxs_has(hw->power, GXS_POWER_GEOMETRY)) {
        return;
    }
    bool swap = hw->geometry.activity == GEOMETRY_AWAITING_SWAP;
    if (gxs_has(hw->power, GXS_POWER_RENDERING)) {
        uint8_t before[sizeof hw->shown.registers];
        memcpy(before, &hw->shown.registers, sizeof before);
        latch_registers(hw, &hw->shown.registers);
        hw->picture_changed |= swap || memcmp(before, (const void *)&hw->shown.registers, sizeof before) != 0;
        if (swap) {
            sort_filling_bank(hw, &hw->shown);
        }
    }
    if (swap) {
        swap_banks(hw);
    }
}

static render_job job_for(gxs_hw *hw, const render_input *input, int bank, stencil_state *stencil) {
    return (render_job){
        .options = hw->options,
        .differences = hw->geometry.differences,
        .observer = &hw->geometry.observer,
        .registers = &input->registers,
        .polygons = hw->banks[bank].polygons,
        .order = input->order,
        .count = input->count,
        .memory = &hw->memory,
        .stencil = stencil,
        .scratch = &hw->scratch,
    };
}

void gxs_hw_render(gxs_hw *hw, gxs_frame *frame) {
    /* To keep an unchanged picture, draw it again from the stencil that it found. */
    if (hw->picture_changed) {
        hw->stencil_before = hw->stencil;
    } else {
        hw->stencil = hw->stencil_before;
    }
    hw->picture_changed = false;

    render_job job = job_for(hw, &hw->shown, hw->filling ^ 1, &hw->stencil);
    gxs_render_frame(&job, frame);
    if (differs(hw->geometry.differences, DIFF_RENDER_TIMING)) {
        line_schedule schedule;
        gxs_schedule_lines(&hw->scratch.load, &schedule);
        hw->rdlines_count = schedule.rdlines_count;
        hw->underrun |= schedule.first_late_line >= 0;
    }
}

void gxs_hw_preview(gxs_hw *hw, gxs_frame *frame) {
    render_input input;
    latch_registers(hw, &input.registers);
    sort_filling_bank(hw, &input);
    stencil_state stencil = hw->stencil;
    render_job job = job_for(hw, &input, hw->filling, &stencil);
    gxs_render_frame(&job, frame);
}

void gxs_hw_estimate_render_timing(gxs_hw *hw, gxs_render_timing *timing) {
    render_job job = job_for(hw, &hw->shown, hw->filling ^ 1, NULL);
    line_load load;
    line_schedule schedule;
    gxs_measure_lines(&job, &load, timing->line_spans);
    gxs_schedule_lines(&load, &schedule);
    memcpy(timing->line_units, load.units, sizeof timing->line_units);
    memcpy(timing->lines_in_hand, schedule.lines_in_hand, sizeof timing->lines_in_hand);
    timing->rdlines_count = schedule.rdlines_count;
    timing->first_late_line = schedule.first_late_line;
}

void gxs_hw_decode_texture(const gxs_hw *hw, uint32_t texture, uint32_t palette_base, gxs_color *texels) {
    texture_view view = gxs_view_texture(&hw->memory, texture, palette_base, hw->geometry.differences);
    gxs_decode_texture(&view, texels);
}
