#include "support/test.h"

#include "runtime/material.h"

TEST_EACH(each_mode_has_its_texture_matrix, 4) {
    static const gxs_fx32 cells[4][6] = {
        {5320, -768, 6144, 2660, -2723840, 826368},
        {6144, 0, 0, 3072, -1572864, 196608},
        {5320, 768, -6144, 2660, -1005568, -982272},
        {5320, 768, -6144, 2660, 2178048, 368640},
    };
    const gxs_fx32 *c = cells[_i];
    const gxs_fx32 expected[16] = {c[0], c[1], [4] = c[2], c[3], [12] = c[4], c[5], 0, GXS_FX_ONE};
    gxs_material_state material = {
        .srt = {{6144, 3072}, 2048, 3547, {1024, -512}}, .width = 64, .height = 32, .magnification = {4096, 4096}};
    gxs_fx32 matrix[16];
    gxs_texture_matrix(&material, (gxs_g3d_texmtx_mode)_i, matrix);
    ck_assert_mem_eq(matrix, expected, sizeof expected);
}

TEST(the_scene_fills_in_what_a_material_leaves_open) {
    gxs_g3d_material material = {.flags = GXS_G3D_MATERIAL_AMBIENT | GXS_G3D_MATERIAL_SHININESS,
                                 .attributes_mask = 0xFF};
    gxs_actor actor = {.model = &(gxs_g3d_model){.materials = &material}, .bindings = &(gxs_binding){.parameters = 5}};
    gxs_draw_context context = {.diffuse_ambient = ~0U, .specular_emission = ~0U, .attributes = ~0U};
    gxs_material_state state = gxs_evaluate_material(&actor, 0, &context);
    ck_assert_uint_eq(state.diffuse_ambient, 0x8000FFFF);
    ck_assert_uint_eq(state.specular_emission, 0xFFFF7FFF);
    ck_assert_uint_eq(state.attributes, 0xFFFFFF00);
    ck_assert_uint_eq(state.texture, 5);
}
