#include "fixtures.h"

#include "gxscope/assets.h"

#define PRIMITIVE(commands) POLYGON("name='shape'", "0", "<primitive type='quads'>" commands "</primitive>")

TEST(the_model_information_is_carried_over) {
    const gxs_g3d_model *model =
        model_of(IMD(.info = "pos_scale='3' scaling_rule='si3d' tex_matrix_mode='3dsmax'",
                     .extra = "<box_test pos_scale='1' xyz='-1 -2 -3' whd='2 4 6'/>"
                              "<output_info vertex_size='9' polygon_size='8' triangle_size='7' quad_size='1'/>"));
    ck_assert_str_eq(model->name.text, "thing");
    ck_assert_int_eq(model->info.scaling_rule, GXS_G3D_SCALING_SOFTIMAGE);
    ck_assert_int_eq(model->info.texmtx_mode, GXS_G3D_TEXMTX_3DSMAX);
    ck_assert(model->info.position_scale == 32768 && model->info.inverse_position_scale == 512);
    ck_assert(model->info.box_corner[2] == -12288 && model->info.box_size[1] == 16384 && model->info.box_scale == 8192);
    ck_assert(model->info.vertex_count == 9 && model->info.polygon_count == 8 && model->info.quad_count == 1);
    ck_assert_int_eq(model_of(IMD(0))->info.triangle_count, 1);
}

TEST(a_box_that_does_not_fit_gets_a_larger_scale) {
    const char *text = IMD(.extra = "<box_test pos_scale='0' xyz='-5 0 0' whd='10 1 1'/>");
    ASSERT_CONTAINS(warnings(text), "line 3: <box_test>");
    ck_assert(model_of(text)->info.box_scale == 8192 && model_of(text)->info.box_size[0] == 5 * 4096);
}

static const struct {
    const char *attributes;
    uint16_t flags;
    gxs_fx32 rotation[9];
} nodes[] = {
    {"", 0xF807, {4096, 0, 0, 0, 4096, 0, 0, 0, 4096}},
    {"rotate='30 0 0' translate='1 0 0'", 0xFA0C, {4096, 0, 0, 0, 3547, 2048, 0, -2048, 3547}},
    {"rotate='0 90 0' scale='2 1 1'", 0xF929, {0, 0, -4096, 0, 4096, 0, 4096, 0, 0}},
    {"rotate='30 45 60'", 0xF805, {1448, 2508, -2896, -2348, 3028, 1448, 3028, 1148, 2508}},
};

TEST_EACH(a_node_takes_its_shortest_form, GXS_COUNT(nodes)) {
    const gxs_g3d_node *node = model_of(IMD(.nodes = format_text("<node name='n' %s/>", nodes[_i].attributes)))->nodes;
    ck_assert_uint_eq(node->flags & ~0x400U, nodes[_i].flags);
    ck_assert_mem_eq(node->rotation, nodes[_i].rotation, sizeof node->rotation);
}

TEST(an_inverse_scale_comes_from_the_decimal_value) {
    const gxs_g3d_node *node = model_of(IMD(.nodes = "<node name='n' scale='0.001 0 -3'/>"))->nodes;
    ck_assert(node->scale[0] == 4 && node->inverse_scale[0] == 4096000);
    ck_assert(node->inverse_scale[1] == 0 && node->inverse_scale[2] == -1365);
}

TEST(a_material_becomes_hardware_words) {
    const gxs_g3d_material *material =
        model_of(IMD(.materials =
                         "<material name='m' light1='on' light3='on' face='both' alpha='17' fog_flag='on' "
                         "polygon_mode='toon_highlight' polygon_id='42' far_clipping='on' render_1_pixel='off' "
                         "diffuse='1 2 3' ambient='4 5 6' specular='7 8 9' emission='10 11 12' "
                         "shininess_table_flag='on'/>"))
            ->materials;
    ck_assert_uint_eq(material->attributes, 0x2A1190EA);
    ck_assert_uint_eq(material->attributes_mask, 0x3F1FB0FF);
    ck_assert_uint_eq(material->diffuse_ambient, 0x18A48C41);
    ck_assert_uint_eq(material->specular_emission, 0x316AA507);
    ck_assert_uint_eq(material->flags, 0x1FCE);
}

TEST(wires_stay_visible_with_alpha_0) {
    const gxs_g3d_model *model = model_of(IMD(.materials = "<material name='m' wire_mode='on' alpha='0'/>"));
    ck_assert_uint_eq(model->materials[0].flags, 0x1FEE);
    ck_assert_uint_eq(gxs_get(model->materials[0].attributes, GXS_ATTR_ALPHA), 31);
}

TEST(elements_become_commands_one_for_one) {
    const gxs_g3d_shape *shape =
        model_of(IMD(.polygons = PRIMITIVE("<mtx idx='0'/><tex st='1 -0.5'/><nrm xyz='1 -1 0.5'/><clr rgb='1 2 3'/>"
                                           "<pos_xyz xyz='1 -1 7.999756'/><pos_s xyz='0.5 0 -8'/><pos_xy xy='1 2'/>"
                                           "<pos_xz xz='1 2'/><pos_yz yz='1 2'/><pos_diff xyz='-1e-3 0 0.0625'/>")))
            ->shapes;
    ASSERT_WORDS(shape->list, 0x20212240, 1, 0xFFF80010, 0x100801FF, 0x0C41,         //
                 0x26252423, 0xF0001000, 0x7FFF, 0x20000020, 0x20001000, 0x20001000, //
                 0x00412827, 0x20001000, 0x100003FC, 0);
    ck_assert_uint_eq(shape->flags, GXS_G3D_SHAPE_NORMAL | GXS_G3D_SHAPE_COLOR | GXS_G3D_SHAPE_TEXCOORD);
}

TEST(the_index_style_gives_what_the_direct_style_does) {
    const char *indexed =
        IMD(.info = "vertex_style='index'",
            .extra = "<vtx_pos_data>0 0 0 1 2 3</vtx_pos_data><vtx_color_data>0 0 0 4 5 6</vtx_color_data>",
            .polygons = PRIMITIVE("<clr_idx idx='1'/><pos_idx idx='1'/><pos_idx idx='0'/>"));
    const char *direct = IMD(.polygons = PRIMITIVE("<clr rgb='4 5 6'/><pos_xyz xyz='1 2 3'/><pos_xyz xyz='0 0 0'/>"));
    assert_same_bytes(converted(indexed)->bytes, converted(direct)->bytes);
}

TEST(items_go_where_their_index_says) {
    const gxs_g3d_model *model =
        model_of(IMD(.materials = "<material index='1' name='a'/><material index='0' name='b'/>"));
    ck_assert_str_eq(model->materials[0].name.text, "b");
}

/* The child sits at (1, 0, 0) of a parent that is scaled by (2, 4, 1), and is turned a quarter about Z. */
static const struct {
    const char *rule;
    gxs_fx32 inverse[12];
} rest_poses[] = {
    {"standard", {0, -2048, 0, 1024, 0, 0, 0, 0, 4096, 0, 4096, 0}},
    {"maya", {0, -4096, 0, 4096, 0, 0, 0, 0, 4096, 0, 8192, 0}},
    {"si3d", {0, -1024, 0, 2048, 0, 0, 0, 0, 4096, 0, 2048, 0}},
};

TEST_EACH(envelope_matrices_undo_the_rest_pose, GXS_COUNT(rest_poses)) {
    static const gxs_fx32 unturn[9] = {0, -4096, 0, 4096, 0, 0, 0, 0, 4096};
    const gxs_g3d_model *model =
        model_of(IMD(.info = format_text("scaling_rule='%s'", rest_poses[_i].rule),
                     .extra = "<envelope><weight>70 30</weight><node_idx>1 0</node_idx></envelope>",
                     .matrices = "<matrix mtx_weight='2' envelope_head='0'/>",
                     .nodes = "<node name='a' scale='2 4 1'/>"
                              "<node name='b' parent='0' translate='1 0 0' rotate='0 0 90' scale_compensate='on'/>"));
    ck_assert_mem_eq(model->envelopes[1].position, rest_poses[_i].inverse, sizeof rest_poses[_i].inverse);
    ck_assert_mem_eq(model->envelopes[1].vector, unturn, sizeof unturn);
}

TEST(the_bytes_of_a_model_know_their_lines) {
    write_test_text("a.imd", IMD(.polygons = PRIMITIVE("\n<clr rgb='1 1 1'/>\n<pos_s xyz='0 0 0'/>")));
    gxs_assets *assets = gxs_assets_open((const char *[]){"a.imd"}, 1, NULL, NULL, NULL);
    const gxs_asset *asset = gxs_assets_get(assets, 0);
    const gxs_g3d_model *model = asset->g3d->models;
    ck_assert_str_eq(asset->source->format.id, "imd");
    ck_assert_uint_eq(gxs_asset_line(asset, model->materials[0].offset), 4);
    ck_assert_uint_eq(gxs_asset_line(asset, model->shapes[0].list_offset + 8), 7);
    ck_assert_uint_eq(gxs_asset_line(asset, model->shapes[0].list_offset + 12), 8);
    ck_assert_uint_eq(gxs_asset_line(asset, model->nodes[0].offset), 9);
    gxs_assets_free(assets);
}

static const struct {
    imd_parts parts;
    const char *message;
} bad_models[] = {
    {{.info = "scaling_rule='max'"}, "line 2: <model_info>: scaling_rule: \"max\" is not standard, maya or si3d"},
    {{.materials = "<material/>"}, "line 4: <material>: the attribute name is missing"},
    {{.materials = "<material name='m' diffuse='1 2'/>"}, "diffuse: expected 3 values, found 2"},
    {{.materials = "<material name='m' alpha='1.5'/>"}, "alpha: \"1.5\" is not a whole number"},
    {{.materials = "<material name='m' tex_image_idx='0'/>"}, "there is no number 0 among the 0 images"},
    {{.materials = "<material name='a' index='0'/><material name='b' index='0'/>"}, "index 0 is taken, on line 4"},
    {{.materials = "<material name='sixteen_letters_a'/><material name='sixteen_letters_b'/>"},
     "line 4: <material>: \"sixteen_letters_b\" and \"sixteen_letters_a\" on line 4 are one name once cut to 16 bytes"},
    {{.matrices = "<matrix mtx_weight='2' envelope_head='0'/>"}, "line 5: <matrix>: envelope_head"},
    {{.polygons = PRIMITIVE("<pos_xyz xyz='8 0 0'/>")},
     "line 6: <pos_xyz>: xyz: \"8\" does not fit: it must be from -8 to 7.999756"},
    {{.polygons = PRIMITIVE("<pos_diff xyz='0.125 0 0'/>")}, "<pos_diff>: xyz: \"0.125\" does not fit"},
    {{.polygons = PRIMITIVE("<nrm xyz='nan 0 0'/>")}, "<nrm>: xyz: \"nan\" is not a finite number"},
    {{.polygons = PRIMITIVE("<mtx idx='1'/>")}, "<mtx>: idx: there is no number 1 among the 1 entries"},
    {{.polygons = PRIMITIVE("<pos_idx idx='0'/>")}, "among the 0 positions of <vtx_pos_data>"},
    {{.polygons = POLYGON("name='s'", "-1", TRIANGLE)}, "<mtx_list>: entry 0 is -1"},
    {{.nodes = ""}, "there is no <node_array> with a <node> in it"},
    {{.nodes = "<node name='a'/><node name='b'/>"}, "line 7: <node>: node 0 must be the root"},
    {{.nodes = "<node name='a'/><node name='b' parent='1'/>"}, "its parents run in a circle"},
    {{.nodes = "<node name='a' child='1'/><node name='b' parent='0' brother_next='1'/>"}, "siblings run in a circle"},
    {{.nodes = "<node name='a' child='2'/><node name='b' parent='0'/><node name='c' parent='1'/>"},
     "child: node 2 has parent 1, not 0"},
    {{.nodes = "<node name='a'><display material='0' polygon='1'/></node>"},
     "<display>: polygon: there is no number 1"},
};

TEST_EACH(a_fault_is_named_with_its_line_and_element, GXS_COUNT(bad_models)) {
    ASSERT_CONTAINS(refusal(imd(bad_models[_i].parts)), bad_models[_i].message);
}

TEST(a_model_holds_255_nodes) {
    const char *many = "<node name='root'/>";
    for (int i = 1; i < 255; i++) {
        many = format_text("%s<node name='n%d' parent='%d'/>", many, i, i - 1);
    }
    ck_assert_int_eq(model_of(IMD(.nodes = many))->node_count, 255);
    ASSERT_CONTAINS(refusal(IMD(.nodes = format_text("%s\n<node/>", many))), "line 8: <node>: there are more than 255");
}

TEST(a_primitive_that_ends_within_a_polygon_is_warned_of) {
#define THREE_VERTICES(type)                                                                                           \
    IMD(.polygons = POLYGON("name='p'", "0",                                                                           \
                            "<primitive type='" type                                                                   \
                            "'><pos_s xyz='0 0 0'/><pos_xy xy='1 0'/><pos_xy xy='0 1'/></primitive>"))
    ck_assert_str_eq(warnings(THREE_VERTICES("triangle_strip")), "");
    ASSERT_CONTAINS(warnings(THREE_VERTICES("quad_strip")),
                    "line 6: <primitive>: 3 vertices as quad_strip leave a polygon unfinished");
}
