/* The SBC that a model gets, instruction by instruction. */
#include "fixtures.h"

#define SHOW(material, polygon) "<display material='" #material "' polygon='" #polygon "'/>"
#define SHOW_AT(priority, polygon) "<display material='0' polygon='" #polygon "' priority='" #priority "'/>"
#define THREE_MATRICES "<matrix node_idx='0'/><matrix node_idx='1'/><matrix node_idx='2'/>"
#define SHAPE_PER_NODE                                                                                                 \
    POLYGON("name='a'", "0", TRIANGLE) POLYGON("name='b'", "1", TRIANGLE) POLYGON("name='c'", "2", TRIANGLE)

static void assert_sbc(const gxs_g3d_model *model, const char *expected) {
    const char *actual = "";
    for (size_t i = 0; i < model->sbc.size; i++) {
        actual = format_text("%s%02x", actual, model->sbc.data[i]);
    }
    const char *wanted = "";
    for (const char *at = expected; *at; at++) {
        wanted = *at == ' ' ? wanted : format_text("%s%c", wanted, *at);
    }
    ck_assert_str_eq(actual, format_text("%s%.*s", wanted, (int)(-strlen(wanted) % 8), "000000"));
}

TEST(a_matrix_that_is_used_at_once_is_not_stored) {
    const gxs_g3d_model *model = model_of(IMD(0));
    assert_sbc(model, "06000000 020001 0400 0500 01");
    ck_assert_int_eq(model->info.first_unused_slot, 0);
}

TEST(displays_go_by_size_then_material_and_share_the_position_scale) {
    assert_sbc(model_of(IMD(.info = "pos_scale='1'", .materials = "<material name='a'/><material name='b'/>",
                            .polygons = POLYGON("name='a'", "0", TRIANGLE TRIANGLE) POLYGON("name='b'", "0", TRIANGLE)
                                POLYGON("name='c'", "0", TRIANGLE),
                            .nodes = "<node name='n' visibility='off'>" SHOW(0, 0) SHOW(1, 1) SHOW(0, 2) "</node>")),
               "2600000000 020000 0b 2400 0502 0401 0501 4400 0500 2b 01");
}

TEST(children_follow_their_links_and_come_back_to_the_parent) {
    assert_sbc(model_of(IMD(.info = "scaling_rule='maya'", .matrices = THREE_MATRICES, .polygons = SHAPE_PER_NODE,
                            .nodes = "<node name='r' child='2'/>"
                                     "<node name='a' parent='0' billboard='y_on'>" SHOW(
                                         0, 1) "</node>"
                                               "<node name='b' parent='0' brother_next='1' scale_compensate='on' "
                                               "billboard='on'>" SHOW(0, 2) "</node>")),
               "2600000200 06020001 020201 0702 2400 0502 4601000000 020101 0801 4400 0501 01");
}

TEST(a_display_waits_for_every_smaller_priority) {
    const gxs_g3d_model *model = model_of(
        IMD(.matrices = THREE_MATRICES, .polygons = SHAPE_PER_NODE,
            .nodes = "<node name='r'>" SHOW_AT(7, 0) "</node>"
                                                     "<node name='a' parent='0'>" SHOW_AT(
                                                         0, 1) "</node>"
                                                               "<node name='b' parent='0'>" SHOW_AT(3, 2) "</node>"));
    assert_sbc(model, "2600000000 06010000 020101 2400 0501 4602000000 020201 2400 0502 020001 0300 4400 0500 01");
    ck_assert_int_eq(model->info.first_unused_slot, 1);
}

TEST(an_envelope_is_blended_once_its_nodes_are_there) {
    const gxs_g3d_model *model = model_of(
        IMD(.info = "pos_scale='2'", .extra = "<envelope><weight>70 30</weight><node_idx>1 0</node_idx></envelope>",
            .matrices = "<matrix mtx_weight='2' envelope_head='0'/><matrix mtx_weight='1' node_idx='1'/>",
            .polygons =
                POLYGON("name='s'", "1 0",
                        "<primitive type='triangles'><mtx idx='0'/><pos_s xyz='0 0 0'/><mtx idx='1'/></primitive>"),
            .nodes = "<node name='a'>" SHOW(0, 0) "</node><node name='b' parent='0'/>"));
    assert_sbc(model, "2600000000 2601000001 090202 0101b3 00004d 020001 0301 0b 0400 0500 01");
    ASSERT_WORDS(model->shapes[0].list, 0x1B142440, 0, 0, 2, 0x4000, 0x4000, 0x4000, 0x41, 0);
    ck_assert_uint_eq(model->shapes[0].flags, GXS_G3D_SHAPE_RESTORE);
}

TEST_EACH(mapped_materials_get_their_instruction, 2) {
    const gxs_g3d_model *model = model_of(
        IMD(.extra =
                format_text("<tex_image_array>%s</tex_image_array>", image("name='i' format='direct'", "ffff", 64)),
            .materials = format_text("<material name='m' tex_image_idx='0' tex_gen_mode='%s'/>", _i ? "pos" : "nrm")));
    assert_sbc(model, _i ? "06000000 020001 0400 0d0000 0500 01" : "06000000 020001 0400 0c0000 0500 01");
    ck_assert_uint_eq(model->materials[0].flags, 0x3FCF);
    ck_assert(model->materials[0].effect_matrix[5] == 4096 && model->materials[0].effect_matrix[6] == 0);
}
