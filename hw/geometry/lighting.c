#include "geometry/lighting.h"

#include "geometry/matrix.h"

enum {
    UNIT_SHIFT = 9, /* of normals, directions and levels */
    UNIT = 1 << UNIT_SHIFT,
    DIRECTION_BITS = 11,
    SUM_SHIFT = 14, /* a 5-bit colour times a 5-bit colour times a level */
    CHANNEL_MAX = 31,
};

/* The three channels are summed side by side, in lanes wide enough that none carries into the next. */
typedef int32_t channels __attribute__((vector_size(16)));

static channels unpack(uint16_t color) {
    return (channels){(int32_t)gxs_get(color, GXS_RED), (int32_t)gxs_get(color, GXS_GREEN),
                      (int32_t)gxs_get(color, GXS_BLUE), 0};
}

void gxs_lighting_set_direction(lighting_unit *unit, uint32_t param, const gxs_matrix *vector_matrix) {
    uint32_t index = gxs_get(param, GXS_LIGHT_INDEX);
    int64_t rotated = 0;
    for (int axis = 0; axis < 3; axis++) {
        rotated = rotate_vec10(vector_matrix, axis, param) >> FX_SHIFT;
        unit->state.lights[index].direction[axis] = (int16_t)wrap_signed(-rotated, DIRECTION_BITS);
    }
    int32_t divisor = UNIT - wrap_signed(rotated, DIRECTION_BITS);
    unit->half_vector_scale[index] = divisor ? UNIT * UNIT / divisor : 0;
}

static int32_t specular_level(const lighting_unit *unit, int light, int32_t facing, int32_t normal_z) {
    int32_t half = wrap_signed(facing + normal_z, DIRECTION_BITS);
    int32_t level = (wrap_unsigned(half * half >> 10, 10) * unit->half_vector_scale[light] >> 8) - UNIT;
    level = facing > 0 && level >= 0 ? clamp32(wrap_signed(level, 14), 0, UNIT - 1) : 0;
    return unit->state.shininess_enabled ? 2 * unit->state.shininess[level >> 2] : level;
}

uint16_t gxs_lighting_color(const lighting_unit *unit, uint32_t normal, uint32_t enabled,
                            const gxs_matrix *vector_matrix) {
    const gxs_lighting_state *state = &unit->state;
    int32_t n[3];
    for (int axis = 0; axis < 3; axis++) {
        n[axis] = wrap_signed(rotate_vec10(vector_matrix, axis, normal) >> FX_SHIFT, DIRECTION_BITS);
    }
    channels sum = unpack(state->emission) << SUM_SHIFT;
    for (; enabled; enabled &= enabled - 1) {
        int index = __builtin_ctz(enabled);
        const gxs_light *light = &state->lights[index];
        int32_t facing = (light->direction[0] * n[0] >> UNIT_SHIFT) + (light->direction[1] * n[1] >> UNIT_SHIFT) +
                         (light->direction[2] * n[2] >> UNIT_SHIFT);
        int32_t diffuse_level = facing > 0 ? wrap_signed(facing, DIRECTION_BITS) : 0;
        channels color = unpack(light->color);
        sum += (unpack(state->specular) * specular_level(unit, index, facing, n[2]) + unpack(state->ambient) * UNIT) *
               color;
        sum += (unpack(state->diffuse) * color * diffuse_level) & 0xFFFFF;
    }
    sum >>= SUM_SHIFT;
    return (uint16_t)(gxs_put(GXS_RED, min32(sum[0], CHANNEL_MAX)) | gxs_put(GXS_GREEN, min32(sum[1], CHANNEL_MAX)) |
                      gxs_put(GXS_BLUE, min32(sum[2], CHANNEL_MAX)));
}
