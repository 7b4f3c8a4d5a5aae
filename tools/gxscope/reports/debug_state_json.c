/* The engine's state as JSON, with a key for each section of the debugger's `state`. */
#include "reports/debug_json.h"

#include <string.h>

enum { LIGHT_BITS = 9 };

static json_t *register_json(uint32_t address, int size, uint32_t value) {
    gxs_decoded decoded;
    gxs_decode_register(address, size, value, &decoded);
    return CLI_OBJECT({"value", json_integer(value)}, {"fields", cli_json_fields(&decoded)});
}

static json_t *fifo_json(const gxs_geometry_state *engine) {
    return CLI_OBJECT({"status", json_string(gxs_hw_status_name(engine->status))},
                      {"entries", json_integer(engine->fifo_level)}, {"pipe_entries", json_integer(engine->pipe_level)},
                      {"GXSTAT", register_json(GXS_REG_GXSTAT, 4, engine->gxstat)});
}

static json_t *cycles_json(const gxs_debugger *debugger) {
    const gxs_debug_command *command = gxs_debugger_command(debugger, gxs_debugger_position(debugger));
    return CLI_OBJECT({"used", json_integer(command ? (json_int_t)(command->start + command->cycles) : 0)},
                      {"limit", json_integer(GXS_FRAME_CYCLES)});
}

static json_t *matrix_json(const gxs_matrix *matrix) {
    json_t *rows = json_array();
    for (int row = 0; row < 4; row++) {
        json_array_append_new(rows, cli_json_vector(matrix->m[row], 4, CLI_FX_BITS));
    }
    return rows;
}

static json_t *matrices_json(const gxs_matrix_state *m) {
    return CLI_OBJECT({"mode", json_string(gxs_matrix_mode_name(m->mode))}, {"projection", matrix_json(&m->projection)},
                      {"position", matrix_json(&m->position)}, {"vector", matrix_json(&m->vector)},
                      {"texture", matrix_json(&m->texture)}, {"clip", matrix_json(&m->clip)});
}

static json_t *stack_json(int level, const gxs_matrix *slots, int count) {
    static const gxs_matrix unwritten;
    json_t *array = json_array();
    for (const gxs_matrix *slot = slots; slot < slots + count; slot++) {
        json_array_append_new(array, memcmp(slot, &unwritten, sizeof unwritten) != 0 ? matrix_json(slot) : json_null());
    }
    return CLI_OBJECT({"level", json_integer(level)}, {"slots", array});
}

static json_t *stacks_json(const gxs_matrix_state *m) {
    return CLI_OBJECT({"projection", stack_json(m->projection_level, &m->projection_slot, 1)},
                      {"position", stack_json(m->position_level, m->position_stack, GXS_STACK_SLOTS)},
                      {"vector", stack_json(m->position_level, m->vector_stack, GXS_STACK_SLOTS)},
                      {"texture", stack_json(m->texture_level, &m->texture_slot, 1)});
}

static json_t *lights_json(const gxs_geometry_state *engine) {
    json_t *lights = json_array();
    for (int i = 0; i < GXS_LIGHT_COUNT; i++) {
        const gxs_light *light = &engine->lighting.lights[i];
        json_array_append_new(lights,
                              CLI_OBJECT({"on", json_boolean(gxs_get(engine->attributes, GXS_ATTR_LIGHTS) >> i & 1)},
                                         {"color", cli_json_rgb15(light->color)},
                                         {"toward", cli_json_short_vector(light->direction, 3, LIGHT_BITS)}));
    }
    return lights;
}

static json_t *material_json(const gxs_lighting_state *lighting) {
    return CLI_OBJECT({"diffuse", cli_json_rgb15(lighting->diffuse)}, {"ambient", cli_json_rgb15(lighting->ambient)},
                      {"specular", cli_json_rgb15(lighting->specular)},
                      {"emission", cli_json_rgb15(lighting->emission)},
                      {"shininess_table", json_boolean(lighting->shininess_enabled)});
}

static json_t *primitive_json(const gxs_geometry_state *engine) {
    return CLI_OBJECT({"type", json_string(gxs_primitive_name(engine->primitive))},
                      {"unfinished_vertices", json_integer(engine->unfinished_vertices)},
                      {"vertex", cli_json_short_vector(engine->vertex, 3, CLI_FX_BITS)},
                      {"color", cli_json_rgb15(engine->color)},
                      {"texcoord", cli_json_short_vector(engine->texcoord, 2, CLI_TEXEL_BITS)},
                      {"viewport", cli_json_parameter(GXS_CMD_VIEWPORT, engine->viewport)});
}

static json_t *registers_json(const gxs_geometry_state *engine) {
    const gxs_render_registers *registers = &engine->registers;
    return CLI_OBJECT({"DISP3DCNT", register_json(GXS_REG_DISP3DCNT, 2, registers->control)},
                      {"CLEAR_COLOR", register_json(GXS_REG_CLEAR_COLOR, 4, registers->clear_color)},
                      {"CLEAR_DEPTH", register_json(GXS_REG_CLEAR_DEPTH, 2, registers->clear_depth)},
                      {"ALPHA_TEST_REF", register_json(GXS_REG_ALPHA_TEST_REF, 1, registers->alpha_test_ref)},
                      {"FOG_COLOR", register_json(GXS_REG_FOG_COLOR, 4, registers->fog_color)},
                      {"FOG_OFFSET", register_json(GXS_REG_FOG_OFFSET, 2, registers->fog_offset)},
                      {"DISP_1DOT_DEPTH", register_json(GXS_REG_DISP_1DOT_DEPTH, 2, engine->one_dot_depth)});
}

json_t *cli_json_state(const gxs_debugger *debugger) {
    gxs_geometry_state engine;
    gxs_hw_inspect(gxs_debugger_engine(debugger), &engine);
    json_t *ram =
        CLI_OBJECT({"polygons", json_integer(engine.polygon_count)}, {"vertices", json_integer(engine.vertex_count)});
    return CLI_OBJECT({"fifo", fifo_json(&engine)}, {"cycles", cycles_json(debugger)},
                      {"matrices", matrices_json(&engine.matrices)}, {"stacks", stacks_json(&engine.matrices)},
                      {"lights", lights_json(&engine)}, {"material", material_json(&engine.lighting)},
                      {"attr", cli_json_parameter(GXS_CMD_POLYGON_ATTR, engine.attributes)},
                      {"next_attr", cli_json_parameter(GXS_CMD_POLYGON_ATTR, engine.pending_attributes)},
                      {"texture", cli_json_parameter(GXS_CMD_TEXIMAGE_PARAM, engine.texture)},
                      {"palette", cli_json_parameter(GXS_CMD_PLTT_BASE, engine.palette_base)},
                      {"primitive", primitive_json(&engine)}, {"ram", ram}, {"registers", registers_json(&engine)});
}
