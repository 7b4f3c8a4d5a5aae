#include "geometry/lighting.h"

#include "geometry/matrix.h"

enum {
    UNIT_SHIFT = 9, /* of normals, directions and levels */
    UNIT = 1 << UNIT_SHIFT,
    DIRECTION_BITS = 11,
    SUM_SHIFT = 14, /* a 5-bit colour times a 5-bit colour times a level */
    DIFFUSE_BITS = 20,
};

void gxs_lighting_set_direction(lighting_unit *unit, uint32_t param, const gxs_matrix *vector_matrix) {
    uint32_t index = gxs_get(param, GXS_LIGHT_INDEX);
    int64_t rotated = 0;
    for (int axis = 0; axis < 3; axis++) {
        rotated = rotate_vec10(vector_matrix, axis, param) >> FX_SHIFT;
        touch_lighting(unit)->lights[index].direction[axis] = (int16_t)wrap_signed(-rotated, DIRECTION_BITS);
    }
    int32_t divisor = UNIT - wrap_signed(rotated, DIRECTION_BITS);
    unit->half_vector_scale[index] = divisor ? UNIT * UNIT / divisor : 0;
}

static void prepare_terms(lighting_unit *unit, uint32_t enabled) {
    const gxs_lighting_state *state = &unit->state;
    lighting_terms *terms = &unit->terms;
    *terms = (lighting_terms){.valid = true, .enabled = enabled};
    for (int c = 0; c < 3; c++) {
        terms->constant[c] = channel_of(state->emission, c) << SUM_SHIFT;
    }
    for (; enabled; enabled &= enabled - 1) {
        int index = __builtin_ctz(enabled);
        light_terms *light = &terms->lights[terms->count++];
        light->half_vector_scale = unit->half_vector_scale[index];
        for (int c = 0; c < 3; c++) {
            int32_t color = channel_of(state->lights[index].color, c);
            light->direction[c] = state->lights[index].direction[c];
            light->diffuse[c] = channel_of(state->diffuse, c) * color;
            light->specular[c] = channel_of(state->specular, c) * color;
            terms->constant[c] += channel_of(state->ambient, c) * color * UNIT;
        }
    }
}

static int32_t specular_level(const gxs_lighting_state *state, const light_terms *light, int32_t facing,
                              int32_t normal_z) {
    int32_t half = wrap_signed(facing + normal_z, DIRECTION_BITS);
    int32_t level = (wrap_unsigned(half * half >> 10, 10) * light->half_vector_scale >> 8) - UNIT;
    level = clamp32(wrap_signed(max32(level, 0), 14), 0, UNIT - 1) & mask_of(facing > 0);
    return state->shininess_enabled ? 2 * state->shininess[level >> 2] : level;
}

uint16_t gxs_lighting_color(lighting_unit *unit, uint32_t normal, uint32_t enabled, const gxs_matrix *vector_matrix) {
    const lighting_terms *terms = &unit->terms;
    if (!terms->valid || terms->enabled != enabled) {
        prepare_terms(unit, enabled);
    }
    int32_t n[3];
    int32_t sum[3];
    for (int i = 0; i < 3; i++) {
        n[i] = wrap_signed(rotate_vec10(vector_matrix, i, normal) >> FX_SHIFT, DIRECTION_BITS);
        sum[i] = terms->constant[i];
    }
    for (const light_terms *light = terms->lights; light < terms->lights + terms->count; light++) {
        int32_t facing = (light->direction[0] * n[0] >> UNIT_SHIFT) + (light->direction[1] * n[1] >> UNIT_SHIFT) +
                         (light->direction[2] * n[2] >> UNIT_SHIFT);
        int32_t diffuse = wrap_signed(max32(facing, 0), DIRECTION_BITS);
        int32_t specular = unit->state.specular ? specular_level(&unit->state, light, facing, n[2]) : 0;
        for (int c = 0; c < 3; c++) {
            sum[c] += wrap_unsigned(light->diffuse[c] * diffuse, DIFFUSE_BITS) + light->specular[c] * specular;
        }
    }
    uint32_t color = 0;
    for (int c = 0; c < 3; c++) {
        color |= (uint32_t)min32(sum[c] >> SUM_SHIFT, RGB15_MAX) << (RGB15_BITS * c);
    }
    return (uint16_t)color;
}
