/* The engine's state as text, a section at a time. */
#include "debug/shell.h"

#include <inttypes.h>
#include <string.h>

enum { FX_BITS = 12, LIGHT_BITS = 9, TEXEL_BITS = 4 };

typedef struct {
    const gxs_debugger *debugger;
    gxs_geometry_state engine;
    gxs_buffer *out;
} report;

static void report_register(gxs_buffer *out, uint32_t address, int size, uint32_t value) {
    gxs_decoded decoded;
    gxs_decode_register(address, size, value, &decoded);
    gxs_buffer_printf(out, "  %s 0x%0*" PRIx32 ": ", decoded.name, 2 * size, value);
    gxs_describe_fields(out, &decoded);
    gxs_buffer_printf(out, "\n");
}

static void report_fifo(const report *r) {
    gxs_buffer_printf(r->out, "  engine %s, FIFO %d of %d entries, PIPE %d of %d\n",
                      gxs_hw_status_name(r->engine.status), r->engine.fifo_level, GXS_FIFO_SIZE, r->engine.pipe_level,
                      GXS_PIPE_SIZE);
    report_register(r->out, GXS_REG_GXSTAT, 4, r->engine.gxstat);
}

static void report_cycles(const report *r) {
    const gxs_debug_command *command = gxs_debugger_command(r->debugger, r->debugger->position);
    if (!command) {
        gxs_buffer_printf(r->out, "  0 of the %d in a frame\n", GXS_FRAME_CYCLES);
        return;
    }
    gxs_buffer_printf(r->out,
                      "  %" PRIu64 " of the %d in a frame; this command took %" PRIu32 ", %" PRIu32
                      " of them waiting for the pipelines\n",
                      command->start + command->cycles, GXS_FRAME_CYCLES, command->cycles, command->stall_cycles);
}

static void report_matrix(gxs_buffer *out, const char *name, const gxs_matrix *matrix) {
    for (int row = 0; row < 4; row++) {
        gxs_buffer_printf(out, "  %-12s", row ? "" : name);
        for (int column = 0; column < 4; column++) {
            gxs_buffer_printf(out, " %10s", gxs_fixed_text(matrix->m[row][column], FX_BITS).text);
        }
        gxs_buffer_printf(out, "\n");
    }
}

static void report_matrices(const report *r) {
    const gxs_matrix_state *matrices = &r->engine.matrices;
    gxs_buffer_printf(r->out, "  mode %s\n", gxs_matrix_mode_name(matrices->mode));
    report_matrix(r->out, "projection", &matrices->projection);
    report_matrix(r->out, "position", &matrices->position);
    report_matrix(r->out, "vector", &matrices->vector);
    report_matrix(r->out, "texture", &matrices->texture);
    report_matrix(r->out, "clip", &matrices->clip);
}

/* Slots start as zeros, so any other was written. */
static void report_slot(gxs_buffer *out, const char *name, int slot, const gxs_matrix *matrix) {
    static const gxs_matrix unwritten;
    if (memcmp(matrix, &unwritten, sizeof unwritten) == 0) {
        return;
    }
    gxs_buffer_printf(out, "  %s slot %d:", name, slot);
    for (int row = 0; row < 4; row++) {
        gxs_buffer_printf(out, " %s", gxs_vector_text(matrix->m[row], 4, FX_BITS).text);
    }
    gxs_buffer_printf(out, "\n");
}

static void report_stacks(const report *r) {
    const gxs_matrix_state *matrices = &r->engine.matrices;
    gxs_buffer_printf(r->out, "  levels: position %d, projection %d, texture %d%s; slots not shown are zero\n",
                      matrices->position_level, matrices->projection_level, matrices->texture_level,
                      gxs_has(r->engine.gxstat, GXS_STAT_STACK_ERROR) ? "; stack error" : "");
    report_slot(r->out, "projection", 0, &matrices->projection_slot);
    for (int slot = 0; slot < GXS_STACK_SLOTS; slot++) {
        report_slot(r->out, "position", slot, &matrices->position_stack[slot]);
        report_slot(r->out, "vector", slot, &matrices->vector_stack[slot]);
    }
    report_slot(r->out, "texture", 0, &matrices->texture_slot);
}

static gxs_number_text short_vector_text(const int16_t *values, int count, int fraction_bits) {
    int32_t wide[3] = {0};
    for (int i = 0; i < count; i++) {
        wide[i] = values[i];
    }
    return gxs_vector_text(wide, count, fraction_bits);
}

static void report_lights(const report *r) {
    for (int i = 0; i < GXS_LIGHT_COUNT; i++) {
        const gxs_light *light = &r->engine.lighting.lights[i];
        gxs_buffer_printf(r->out, "  light %d %s: color %s, toward %s\n", i,
                          gxs_get(r->engine.attributes, GXS_ATTR_LIGHTS) >> i & 1 ? "on" : "off",
                          gxs_rgb15_text(light->color).text, short_vector_text(light->direction, 3, LIGHT_BITS).text);
    }
}

static void report_material(const report *r) {
    const gxs_lighting_state *lighting = &r->engine.lighting;
    gxs_buffer_printf(r->out, "  diffuse %s, ambient %s, specular %s, emission %s, shininess table %s\n",
                      gxs_rgb15_text(lighting->diffuse).text, gxs_rgb15_text(lighting->ambient).text,
                      gxs_rgb15_text(lighting->specular).text, gxs_rgb15_text(lighting->emission).text,
                      lighting->shininess_enabled ? "on" : "off");
}

static void report_attributes(const report *r) {
    gxs_report_word(r->out, NULL, GXS_CMD_POLYGON_ATTR, r->engine.attributes);
    if (r->engine.pending_attributes != r->engine.attributes) {
        gxs_report_word(r->out, "from the next BEGIN_VTXS", GXS_CMD_POLYGON_ATTR, r->engine.pending_attributes);
    }
}

static void report_texture(const report *r) {
    gxs_report_word(r->out, NULL, GXS_CMD_TEXIMAGE_PARAM, r->engine.texture);
    gxs_report_word(r->out, NULL, GXS_CMD_PLTT_BASE, r->engine.palette_base);
}

static void report_primitive(const report *r) {
    const gxs_geometry_state *engine = &r->engine;
    gxs_buffer_printf(r->out, "  %s, unfinished vertices %d\n", gxs_primitive_name(engine->primitive),
                      engine->unfinished_vertices);
    gxs_buffer_printf(r->out, "  vertex %s, color %s, texture coordinates %s\n",
                      short_vector_text(engine->vertex, 3, FX_BITS).text, gxs_rgb15_text(engine->color).text,
                      short_vector_text(engine->texcoord, 2, TEXEL_BITS).text);
    gxs_report_word(r->out, NULL, GXS_CMD_VIEWPORT, engine->viewport);
}

static void report_ram(const report *r) {
    gxs_buffer_printf(r->out, "  %d of %d polygons, %d of %d vertices\n", r->engine.polygon_count, GXS_POLYGON_RAM_SIZE,
                      r->engine.vertex_count, GXS_VERTEX_RAM_SIZE);
}

static void report_registers(const report *r) {
    const gxs_render_registers *registers = &r->engine.registers;
    report_register(r->out, GXS_REG_DISP3DCNT, 2, registers->control);
    report_register(r->out, GXS_REG_CLEAR_COLOR, 4, registers->clear_color);
    report_register(r->out, GXS_REG_CLEAR_DEPTH, 2, registers->clear_depth);
    report_register(r->out, GXS_REG_ALPHA_TEST_REF, 1, registers->alpha_test_ref);
    report_register(r->out, GXS_REG_FOG_COLOR, 4, registers->fog_color);
    report_register(r->out, GXS_REG_FOG_OFFSET, 2, registers->fog_offset);
    report_register(r->out, GXS_REG_DISP_1DOT_DEPTH, 2, r->engine.one_dot_depth);
}

static const struct {
    const char *name;
    void (*print)(const report *r);
} sections[] = {
    {"fifo", report_fifo},       {"cycles", report_cycles},       {"matrices", report_matrices},
    {"stacks", report_stacks},   {"lights", report_lights},       {"material", report_material},
    {"attr", report_attributes}, {"texture", report_texture},     {"primitive", report_primitive},
    {"ram", report_ram},         {"registers", report_registers},
};

bool gxs_report_state(const gxs_debugger *debugger, gxs_word section, gxs_buffer *out, gxs_error *error) {
    report r = {.debugger = debugger, .out = out};
    gxs_hw_inspect(debugger->cursor.hw, &r.engine);
    bool known = false;
    for (size_t i = 0; i < GXS_COUNT(sections); i++) {
        if (section.length == 0 || gxs_word_is(section, sections[i].name)) {
            gxs_buffer_printf(out, "%s\n", sections[i].name);
            sections[i].print(&r);
            known = true;
        }
    }
    return known || GXS_FAIL(error, "'%.*s' is not a section; see 'help state'", section.length, section.text);
}

void gxs_complete_state(const gxs_completion *completion) {
    for (size_t i = 0; i < GXS_COUNT(sections); i++) {
        gxs_offer(completion, sections[i].name);
    }
}
