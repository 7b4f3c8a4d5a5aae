/* Writes a frame dump, and checks it by playing it back. */
#include "trace/dump.h"

#include "gxscope/image.h"

#include <stdlib.h>
#include <string.h>

/* ---- The header, in the order of the file */

static void put_halves(gxs_buffer *out, const uint16_t *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        gxs_buffer_u16(out, values[i]);
    }
}

static void put_registers(gxs_buffer *out, const gxs_render_registers *registers) {
    gxs_buffer_u16(out, registers->control & ~(gxs_mask(GXS_DISP_UNDERRUN) | gxs_mask(GXS_DISP_RAM_OVERFLOW)));
    put_halves(out, registers->edge_colors, GXS_COUNT(registers->edge_colors));
    gxs_buffer_u8(out, registers->alpha_test_ref);
    gxs_buffer_u32(out, registers->clear_color);
    gxs_buffer_u16(out, registers->clear_depth);
    gxs_buffer_u16(out, registers->clear_image_offset);
    gxs_buffer_u32(out, registers->fog_color);
    gxs_buffer_u16(out, registers->fog_offset);
    gxs_buffer_append(out, registers->fog_table, sizeof registers->fog_table);
    put_halves(out, registers->toon_table, GXS_COUNT(registers->toon_table));
}

static void put_matrices(gxs_buffer *out, const gxs_matrix *matrices, int count) {
    for (int i = 0; i < count; i++) {
        for (int cell = 0; cell < 4 * 4; cell++) {
            gxs_buffer_u32(out, (uint32_t)matrices[i].m[cell / 4][cell % 4]);
        }
    }
}

static void put_matrix_state(gxs_buffer *out, const gxs_matrix_state *matrices) {
    put_matrices(out, &matrices->projection_slot, 1);
    put_matrices(out, matrices->position_stack, GXS_STACK_SLOTS);
    put_matrices(out, matrices->vector_stack, GXS_STACK_SLOTS);
    put_matrices(out, &matrices->texture_slot, 1);
    put_matrices(out, &matrices->projection, 1);
    put_matrices(out, &matrices->position, 1);
    put_matrices(out, &matrices->vector, 1);
    put_matrices(out, &matrices->texture, 1);
    gxs_buffer_u32(out, matrices->mode);
}

static void put_lighting(gxs_buffer *out, const gxs_lighting_state *lighting) {
    gxs_buffer_u32(out, gxs_put(GXS_DIFFUSE, lighting->diffuse) | gxs_put(GXS_AMBIENT, lighting->ambient));
    gxs_buffer_u32(out, gxs_put(GXS_SPECULAR, lighting->specular) | gxs_put(GXS_EMISSION, lighting->emission) |
                            gxs_put(GXS_SHININESS_TABLE, lighting->shininess_enabled));
    gxs_buffer_append(out, lighting->shininess, sizeof lighting->shininess);
    for (uint32_t i = 0; i < GXS_LIGHT_COUNT; i++) {
        const int16_t *toward = lighting->lights[i].direction; /* LIGHT_VECTOR points the other way */
        gxs_buffer_u32(out, gxs_put(GXS_LIGHT_INDEX, i) | gxs_put(GXS_VEC10_X, (uint32_t)-toward[0]) |
                                gxs_put(GXS_VEC10_Y, (uint32_t)-toward[1]) |
                                gxs_put(GXS_VEC10_Z, (uint32_t)-toward[2]));
    }
    for (uint32_t i = 0; i < GXS_LIGHT_COUNT; i++) {
        gxs_buffer_u32(out, gxs_put(GXS_LIGHT_INDEX, i) | gxs_put(GXS_RGB, lighting->lights[i].color));
    }
}

static void put_geometry(gxs_buffer *out, const gxs_geometry_state *state) {
    gxs_buffer_u16(out, state->one_dot_depth);
    gxs_buffer_u32(out, state->attributes);
    gxs_buffer_u32(out, state->pending_attributes);
    gxs_buffer_u32(out, state->color);
    gxs_buffer_u32(out, state->viewport);
    put_matrix_state(out, &state->matrices);
    gxs_buffer_u32(out, state->primitive);
    put_halves(out, (const uint16_t *)state->vertex, GXS_COUNT(state->vertex));
    put_halves(out, (const uint16_t *)state->texcoord, GXS_COUNT(state->texcoord));
    gxs_buffer_u32(out, state->texture);
    gxs_buffer_u32(out, state->palette_base);
    put_lighting(out, &state->lighting);
    gxs_buffer_u32(out, state->swap_flags);
}

/* ---- Video memory. An empty bank is left out: it reads as zeros, and the player needs a free one for screenshots. */

static gxs_bytes bank_contents(const gxs_hw *hw, int index, uint8_t vramcnt) {
    gxs_vram_bank bank = gxs_vram_bank_of(index, vramcnt);
    const uint8_t *bytes = (bank.palette ? gxs_hw_palette_memory(hw) : gxs_hw_texture_memory(hw)) + bank.address;
    bool empty = bytes[0] == 0 && memcmp(bytes, bytes + 1, bank.size - 1) == 0;
    return (gxs_bytes){bytes, empty ? 0 : bank.size};
}

static void put_banks(gxs_buffer *out, const gxs_hw *hw) {
    static const uint8_t offsets[GXS_BANK_COUNT] = {0, 1, 2, 3, 0, 2, 3}; /* that lay the banks end to end */
    gxs_bytes contents[GXS_BANK_COUNT];
    for (int i = 0; i < GXS_BANK_COUNT; i++) {
        uint8_t vramcnt = (uint8_t)(GXS_VRAMCNT_MAPPED | offsets[i] << GXS_VRAMCNT_OFFSET_SHIFT);
        contents[i] = bank_contents(hw, i, vramcnt);
        gxs_buffer_u8(out, contents[i].size ? vramcnt : 0);
    }
    for (int i = 0; i < GXS_BANK_COUNT; i++) {
        gxs_buffer_append(out, contents[i].data, contents[i].size);
    }
}

/* ---- The file */

typedef struct {
    gxs_hw *hw;
    gxs_dump_frame frame;
    gxs_frame picture, replayed;
    gxs_buffer dump;
} dumper;

static bool put_dump(dumper *d, gxs_error *error) {
    gxs_buffer *out = &d->dump;
    gxs_buffer_printf(out, "%s", GXS_DUMP_SIGNATURE);
    gxs_buffer_u16(out, 0); /* the version */
    gxs_buffer_u8(out, 0);  /* no compression */
    put_registers(out, &d->frame.registers);
    put_geometry(out, &d->frame.start);
    put_banks(out, d->hw);
    gxs_buffer_u32(out, (uint32_t)d->frame.opcodes.size);
    gxs_buffer_u32(out, (uint32_t)(d->frame.params.size / sizeof(uint32_t)));
    gxs_buffer_append(out, d->frame.opcodes.data, d->frame.opcodes.size);
    gxs_buffer_append(out, d->frame.params.data, d->frame.params.size);
    return !out->failed || GXS_FAIL_MEMORY(error);
}

static int count_differences(const gxs_frame *a, const gxs_frame *b) {
    int count = 0;
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            count += memcmp(&a->pixels[y][x], &b->pixels[y][x], sizeof(gxs_color)) != 0;
        }
    }
    return count;
}

static bool check_replay(dumper *d, gxs_notes *notes, gxs_error *error) {
    gxs_trace *trace = gxs_trace_read("the new frame dump", gxs_buffer_bytes(&d->dump), error);
    gxs_hw_reset(d->hw, NULL);
    gxs_bus bus = gxs_bus_open(d->hw, NULL);
    bool ok = trace && gxs_trace_play_frame(trace, GXS_LAST_FRAME, &bus, &d->replayed, error);
    int differences = ok ? count_differences(&d->picture, &d->replayed) : 0;
    if (differences) {
        gxs_notes_add(notes, GXS_NOTE_WARNING,
                      "the frame dump replays with %d other pixels: the frame depends on something that the format "
                      "cannot hold, such as a primitive begun in the frame before",
                      differences);
    }
    gxs_trace_destroy(trace);
    return ok;
}

static bool wrap_in_png(dumper *d, gxs_error *error) {
    gxs_image image;
    gxs_buffer png = {0};
    bool ok = gxs_image_from_frame(&image, &d->picture, error) && gxs_png_encode(&image, &png, error);
    if (ok) {
        gxs_png_add_chunk(&png, GXS_DUMP_PNG_CHUNK, gxs_buffer_bytes(&d->dump));
    }
    gxs_image_free(&image);
    gxs_buffer_free(&d->dump);
    d->dump = png;
    return ok;
}

bool gxs_trace_write_frame_dump(const gxs_trace *trace, const gxs_frame_dump_options *options, gxs_buffer *out,
                                gxs_notes *notes, gxs_error *error) {
    dumper *d = calloc(1, sizeof *d);
    if (!d) {
        return GXS_FAIL_MEMORY(error);
    }
    d->hw = gxs_hw_create(&options->engine);
    bool ok = (d->hw || GXS_FAIL_MEMORY(error)) && gxs_dump_capture(trace, d->hw, &d->frame, &d->picture, error) &&
              put_dump(d, error) && check_replay(d, notes, error) && (!options->in_png || wrap_in_png(d, error));
    if (ok) {
        gxs_buffer_append(out, d->dump.data, d->dump.size);
        ok = !(out->failed || d->dump.failed) || GXS_FAIL_MEMORY(error);
    }
    gxs_buffer_free(&d->dump);
    gxs_buffer_free(&d->frame.opcodes);
    gxs_buffer_free(&d->frame.params);
    gxs_hw_destroy(d->hw);
    free(d);
    return ok;
}
