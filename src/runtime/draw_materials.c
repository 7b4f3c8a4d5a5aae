/* The SBC commands that set a material and its texture matrix. */
#include "runtime/draw.h"

#include "fixed/linear.h"
#include "runtime/matrices.h"

enum {
    TEXEL = 16 * GXS_FX_ONE, /* in a texture matrix */
    PROJECTION_MAP_SLOT = 30,
};

static void send_texture_matrix(gxs_bus *bus, const gxs_material_state *state, gxs_g3d_texmtx_mode mode) {
    gxs_fx32 m[16];
    gxs_texture_matrix(state, mode, m);
    gxs_send_mode(bus, GXS_MATRIX_TEXTURE);
    if (mode == GXS_G3D_TEXMTX_SI3D) {
        gxs_send_fx(bus, GXS_CMD_MTX_LOAD_4x3, (const gxs_fx32[12]){m[0], [4] = m[5], [9] = m[12], m[13]});
    } else {
        gxs_send_fx(bus, GXS_CMD_MTX_LOAD_4x4, m);
    }
    gxs_send_mode(bus, GXS_MATRIX_VECTOR);
}

void gxs_draw_material(gxs_draw *draw, const gxs_sbc_instruction *instruction) {
    if (!draw->node_visible && instruction->material == draw->material) {
        return;
    }
    gxs_material_state *state = &draw->material_state;
    *state = gxs_evaluate_material(draw->actor, instruction->material, draw->context);
    draw->material = instruction->material;
    draw->material_transparent = !gxs_has(state->attributes, GXS_ATTR_ALPHA);
    if (draw->material_transparent) { /* alpha 0 hides; only the flag below makes wires */
        return;
    }
    if (draw->model->materials[draw->material].flags & GXS_G3D_MATERIAL_WIREFRAME) {
        state->attributes = gxs_with(state->attributes, GXS_ATTR_ALPHA, 0);
    }
    gxs_bus_send(draw->bus, GXS_CMD_DIF_AMB, state->diffuse_ambient);
    gxs_bus_send(draw->bus, GXS_CMD_SPE_EMI, state->specular_emission);
    gxs_bus_send(draw->bus, GXS_CMD_POLYGON_ATTR, state->attributes);
    gxs_bus_send(draw->bus, GXS_CMD_TEXIMAGE_PARAM, state->texture);
    gxs_bus_send(draw->bus, GXS_CMD_PLTT_BASE, state->palette_base);
    if (state->has_texture_matrix) {
        send_texture_matrix(draw->bus, state, (gxs_g3d_texmtx_mode)draw->model->info.texmtx_mode);
    }
}

/* ---- ENVMAP and PRJMAP. Both map -1 to 1 onto the texture, with T downward. */

static void require_texgen(gxs_draw *draw, gxs_texgen texgen) {
    uint32_t *texture = &draw->material_state.texture;
    if (gxs_get(*texture, GXS_TEX_TEXGEN) != texgen) {
        *texture = gxs_with(*texture, GXS_TEX_TEXGEN, texgen);
        gxs_bus_send(draw->bus, GXS_CMD_TEXIMAGE_PARAM, *texture);
    }
}

static void send_effect_matrix(gxs_draw *draw, int index) {
    const gxs_g3d_material *material = &draw->model->materials[index];
    if (material->flags & GXS_G3D_MATERIAL_EFFECT_MATRIX) {
        gxs_send_fx(draw->bus, GXS_CMD_MTX_MULT_4x4, material->effect_matrix);
    }
}

static void send_texcoord(gxs_bus *bus, gxs_fx32 s, gxs_fx32 t) {
    gxs_bus_send(bus, GXS_CMD_TEXCOORD,
                 gxs_put(GXS_LOW_HALF, (uint32_t)(s >> 12)) | gxs_put(GXS_HIGH_HALF, (uint32_t)(t >> 12)));
}

void gxs_draw_environment_map(gxs_draw *draw, const gxs_sbc_instruction *instruction) {
    gxs_bus *bus = draw->bus;
    gxs_fx32 half_width = draw->material_state.width * (TEXEL / 2);
    gxs_fx32 half_height = draw->material_state.height * (TEXEL / 2);
    require_texgen(draw, GXS_TEXGEN_NORMAL);
    gxs_send_mode(bus, GXS_MATRIX_TEXTURE);
    gxs_send_fx(bus, GXS_CMD_MTX_SCALE, (const gxs_fx32[]){half_width, -half_height, TEXEL});
    send_texcoord(bus, half_width, half_height);
    send_effect_matrix(draw, instruction->material);

    gxs_fx32 normals[9];
    gxs_send_mode(bus, GXS_MATRIX_VECTOR);
    gxs_peek_matrix(bus, GXS_READ_VECTOR_3x3, normals);
    gxs_send_mode(bus, GXS_MATRIX_VECTOR);
    gxs_send_mode(bus, GXS_MATRIX_TEXTURE);
    gxs_send_fx(bus, GXS_CMD_MTX_MULT_3x3, normals);
    gxs_send_mode(bus, GXS_MATRIX_VECTOR);
}

/* The product is built in the position matrix, since only that can be read back. */
void gxs_draw_projection_map(gxs_draw *draw, const gxs_sbc_instruction *instruction) {
    gxs_bus *bus = draw->bus;
    gxs_fx32 position[12];
    gxs_peek_matrix(bus, GXS_READ_CLIP_4x3, position);
    gxs_send_mode(bus, GXS_MATRIX_VECTOR);
    gxs_bus_send(bus, GXS_CMD_MTX_STORE, PROJECTION_MAP_SLOT);
    require_texgen(draw, GXS_TEXGEN_VERTEX);

    gxs_fx32 half_width = draw->material_state.width * (TEXEL / 2);
    gxs_fx32 half_height = draw->material_state.height * (TEXEL / 2);
    gxs_fx32 matrix[16] = {half_width, [5] = -half_height, [10] = TEXEL, [12] = half_width, half_height, 0, TEXEL};
    gxs_fx32 to_world[12];
    gxs_fx_invert_4x3(draw->context->camera, to_world);
    gxs_send_fx(bus, GXS_CMD_MTX_LOAD_4x4, matrix);
    send_effect_matrix(draw, instruction->material);
    gxs_send_fx(bus, GXS_CMD_MTX_MULT_4x3, to_world);
    gxs_send_fx(bus, GXS_CMD_MTX_MULT_4x3, position);

    gxs_peek_matrix(bus, GXS_READ_CLIP_4x4, matrix);
    gxs_send_mode(bus, GXS_MATRIX_TEXTURE);
    gxs_send_fx(bus, GXS_CMD_MTX_LOAD_4x4, matrix);
    send_texcoord(bus, matrix[12], matrix[13]);
    gxs_send_mode(bus, GXS_MATRIX_VECTOR);
    gxs_bus_send(bus, GXS_CMD_MTX_RESTORE, PROJECTION_MAP_SLOT);
}
