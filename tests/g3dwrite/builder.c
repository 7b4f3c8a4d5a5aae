/* What the builder does for any importer. The intermediate files' tests cover the rest through imd and ica. */
#include "gxscope/g3d_build.h"
#include "support/test.h"

#include <math.h>

TEST(sines_are_exact_at_quarter_turns_and_close_between) {
    for (int tenths = -7200; tenths <= 7200; tenths += 9) {
        double sine = 0;
        double cosine = 0;
        gxs_sine_cosine(tenths / 10.0, &sine, &cosine);
        ck_assert_double_eq_tol(sine, sin(tenths * acos(-1) / 1800), 1e-14);
        ck_assert_double_eq_tol(cosine, cos(tenths * acos(-1) / 1800), 1e-14);
        ck_assert(tenths % 900 != 0 || (sine * cosine == 0 && fabs(sine + cosine) == 1));
    }
}

TEST(a_curve_steps_to_the_last_multiple_and_then_goes_by_frames) {
    static const int frames[] = {0, 4, 8, 12, 13, 14, 15};
    ck_assert_int_eq(gxs_curve_length(16, 4), GXS_COUNT(frames));
    for (size_t i = 0; i < GXS_COUNT(frames); i++) {
        ck_assert_int_eq(gxs_curve_frame(16, 4, (int)i), frames[i]);
    }
    ck_assert_int_eq(gxs_curve_length(16, 1), 16);
    ck_assert_int_eq(gxs_curve_length(1, 2), 1);
}

static const char *const faults[] = {
    "model \"m\": node \"child\": it does not descend from the first",
    "model \"m\": node \"child\": a translation does not fit",
    "model \"m\": matrix 0: it needs from 1 to 255 nodes that exist",
    "model \"m\": shape \"s\": it has a matrix that does not exist",
    "model \"m\": display 0: its node, material, shape or priority does not exist",
};

TEST_EACH(a_draft_is_checked, GXS_COUNT(faults)) {
    gxs_node_draft nodes[] = {gxs_node_draft_default("root", -1), gxs_node_draft_default("child", _i == 0 ? 1 : 0)};
    nodes[1].translation[0] = _i == 1 ? NAN : 1;
    gxs_material_draft material = gxs_material_draft_default("white");
    gxs_model_draft draft = {
        .name = gxs_g3d_make_name("m"),
        .nodes = nodes,
        .materials = &material,
        .matrices = &(gxs_matrix_draft){&(gxs_term_draft){_i == 2 ? 2 : 1, 1}, 1},
        .shapes = &(gxs_shape_draft){.name = gxs_g3d_make_name("s"), .matrix = _i == 3},
        .displays = &(gxs_display_draft){.material = _i == 4},
        .node_count = 2,
        .material_count = 1,
        .matrix_count = 1,
        .shape_count = 1,
        .display_count = 1,
    };
    gxs_g3d_builder *builder = gxs_g3d_builder_create(GXS_G3D_MODELS, NULL, NULL);
    gxs_error error;
    ck_assert(!gxs_g3d_add_model(builder, &draft, &error));
    ASSERT_CONTAINS(error.text, faults[_i]);
    gxs_g3d_builder_free(builder);
}

TEST(texels_past_512_kib_are_an_error) {
    static const uint8_t texels[512 * 512];
    gxs_texture_draft draft = {
        .format = GXS_FORMAT_A3I5, .width = 512, .height = 512, .texels = {texels, sizeof texels}};
    gxs_g3d_builder *builder =
        gxs_g3d_builder_create(GXS_G3D_TEXTURES, &(gxs_g3d_build_options){.unshared = true}, NULL);
    for (int i = 0; i < 3; i++) {
        draft.name.bytes[0] = (char)('a' + i);
        ck_assert(gxs_g3d_add_texture(builder, &draft, NULL));
    }
    gxs_buffer out = {0};
    gxs_error error;
    ck_assert(!gxs_g3d_builder_write(builder, &out, &error));
    ASSERT_CONTAINS(error.text, "the textures take more than");
    gxs_buffer_free(&out);
    gxs_g3d_builder_free(builder);
}
