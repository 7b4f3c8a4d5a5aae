#include "fixtures.h"

static const char *repeat(const char *values, int count) {
    return count == 0 ? "" : format_text("%s %s", values, repeat(values, count - 1));
}

static gxs_scene read_scene(const char *text) {
    gxs_scene scene = gxs_scene_default();
    gxs_error error = {{0}};
    ck_assert_msg(gxs_isd_read("a.isd", text_bytes(text), &scene, NULL, &error), "%s", error.text);
    return scene;
}

static const char *written(gxs_scene scene) {
    gxs_buffer buffer = {0};
    gxs_isd_write(&scene, &buffer);
    const char *text = format_text("%s", gxs_buffer_text(&buffer));
    gxs_buffer_free(&buffer);
    return text;
}

static gxs_scene whole_scene(void) {
    return read_scene(document(
        "isd",
        format_text(
            "<camera position='1 2 3' lookat='0 0.5 0' twist='-15' projection='ortho' depth_buffer='w' scale_w='2' "
            "near='0.1' far='300' perspective_fovy='45' perspective_aspect='1.5' ortho_width='8' ortho_height='6'/>"
            "<light><light2 direction='1 -1 0.5' color='1 2 3'/></light><shininess_table>%s</shininess_table>"
            "<toon_highlight mode='highlight'><toon_table>%s</toon_table></toon_highlight>"
            "<fog color='31 0 0' alpha='9' offset='32000' shift='10' mode='alpha'><fog_table>%s</fog_table></fog>"
            "<alpha_test enable='on' reference='7'/><alpha_blending enable='off'/><y_sorting mode='manual'/>"
            "<edge_marking enable='on'><edge_color>%s</edge_color></edge_marking><antialias enable='off'/>"
            "<render_1_pixel_depth w='10.5'/>"
            "<clear_color color='0 0 31' alpha='4' polygon_id='5' fog_enable='on' depth='600'/>",
            repeat("255", 128), repeat("0 31 0", 32), repeat("127", 32), repeat("1 0 1", 8))));
}

TEST(every_element_reaches_the_scene) {
    gxs_scene scene = whole_scene();
    const gxs_camera *camera = &scene.camera;
    ck_assert(camera->has_eye && camera->eye[2] == 3 * 4096 && camera->has_target && camera->target[1] == 2048);
    ck_assert(camera->twist == -15 * 4096 && camera->orthographic && scene.w_buffer && camera->scale_w == 8192);
    ck_assert(camera->near_plane == 410 && camera->far_plane == 300 * 4096 && camera->has_near && camera->has_far);
    ck_assert(camera->fovy == 45 * 4096 && camera->aspect == 6144);
    ck_assert(camera->ortho_width == 8 * 4096 && camera->ortho_height == 6 * 4096 && camera->has_ortho_height);
    const int16_t *direction = scene.lights[2].direction;
    ck_assert(direction[0] == 511 && direction[1] == -512 && direction[2] == 256 && scene.lights[2].color == 0x0C41);
    ck_assert(scene.shininess_table[127] == 255 && scene.highlight && scene.toon_table[31] == 0x03E0);
    ck_assert(scene.fog.enabled && scene.fog.alpha_only && scene.fog.color == 31 && scene.fog.alpha == 9);
    ck_assert(scene.fog.offset == 32000 && scene.fog.shift == 10 && scene.fog.table[31] == 127);
    ck_assert(scene.alpha_test && scene.alpha_reference == 7 && !scene.alpha_blending && scene.manual_sort);
    ck_assert(scene.edge_marking && scene.edge_colors[7] == 0x0401 && !scene.antialiasing && scene.one_dot_depth == 84);
    ck_assert(scene.clear.color == 0x7C00 && scene.clear.alpha == 4 && scene.clear.polygon_id == 5);
    ck_assert(scene.clear.fog && scene.clear.depth == 600);
}

TEST(a_partial_file_keeps_the_rest) {
    gxs_scene expected = gxs_scene_default();
    expected.clear.alpha = 0;
    expected.one_dot_depth = 0x7FFF;
    gxs_scene scene = read_scene(document("isd", "<clear_color alpha='0'/><camera/><render_1_pixel_depth w='4096'/>"));
    ck_assert_str_eq(written(scene), written(expected));
    ck_assert(!scene.camera.has_eye && !scene.fog.enabled && scene.clear.color == expected.clear.color);
}

TEST(a_written_scene_reads_back_with_what_the_format_lacks) {
    gxs_scene scene = whole_scene();
    scene.camera.eye[0] = INT32_MIN;
    scene.camera.eye[1] = -1;
    scene.camera.up[0] = 77;
    scene.camera.has_far = false;
    scene.viewport[2] = 100;
    scene.fog.enabled = scene.texturing = false;
    scene.attributes = 0xFF1F0081;
    gxs_scene back = read_scene(written(scene));
    ck_assert_str_eq(written(back), written(scene));
    ck_assert(back.camera.eye[0] == INT32_MIN && back.camera.eye[1] == -1 && back.camera.up[0] == 77);
    ck_assert(!back.camera.has_far && back.viewport[2] == 100 && !back.fog.enabled && !back.texturing);
    ck_assert_uint_eq(back.attributes, 0xFF1F0081);
}

static const struct {
    const char *body, *message;
} bad_scenes[] = {
    {"<antialias enable='off'/>\n<fog shift='11'/>", "a.isd: line 3: <fog>: shift: \"11\" does not fit"},
    {"<fog><fog_table>1 2</fog_table></fog>", "line 2: <fog_table>: expected 32 values, found 2"},
    {"<camera depth_buffer='y'/>", "<camera>: depth_buffer: \"y\" is not z or w"},
    {"<camera near='10'\nfar='0.5'/>", "a.isd: line 3: <camera>: far (0.5) must be greater than near (10)"},
    {"<camera/><camera/>", "<camera>: there is one already"},
    {"<ex_gxscope version='2'/>", "version 2 is newer than this program"},
};

TEST_EACH(a_bad_scene_changes_nothing, GXS_COUNT(bad_scenes)) {
    gxs_scene scene = gxs_scene_default();
    gxs_error error = {{0}};
    ck_assert(!gxs_isd_read("a.isd", text_bytes(document("isd", bad_scenes[_i].body)), &scene, NULL, &error));
    ASSERT_CONTAINS(error.text, bad_scenes[_i].message);
    ck_assert_str_eq(written(scene), written(gxs_scene_default()));
}

TEST(the_saved_scene_repeats_the_picture) {
    write_test_text("a.imd", IMD(0));
    write_test_text("first.isd", document("isd", "<clear_color color='31 0 0'/><camera perspective_fovy='20'/>"));
    write_test_text("second.isd", document("isd", "<camera depth_buffer='w'/>"));
    ck_assert_int_eq(RUN_GXSCOPE("render", "first.isd", "a.imd", "second.isd", "--fovy", "50", "-o", "a.png",
                                 "--save-scene", "all.isd")
                         .status,
                     0);
    gxs_scene saved = read_scene((const char *)read_test_file("all.isd").data);
    ck_assert(saved.clear.color == 31 && saved.w_buffer && saved.camera.fovy == 50 * 4096 && saved.camera.has_eye);
    ck_assert_int_eq(RUN_GXSCOPE("render", "a.imd", "all.isd", "-o", "b.png").status, 0);
    assert_same_bytes(read_test_file("b.png"), read_test_file("a.png"));
}

static const char *const doubtful_scenes[][2] = {
    {"<camera positon='0 0 1'/>", "a.isd: line 2: <camera>: it has no attribute positon; that is ignored\n"},
    {"<light><light4/></light>", "a.isd: line 2: <light4>: <light> has no such element; it is ignored\n"},
    {"<camera position='0 0 0' lookat='0 0 0'/>",
     "a.isd: line 2: <camera>: position and lookat are one point, so the position is chosen automatically\n"},
    {"<ex_nns_3dme><ex_scene a='1'/></ex_nns_3dme><ex_gxscope version='1'/>", ""},
};

TEST_EACH(what_has_no_effect_is_warned_of, GXS_COUNT(doubtful_scenes)) {
    gxs_scene scene = gxs_scene_default();
    gxs_notes notes = {0};
    ck_assert(gxs_isd_read("a.isd", text_bytes(document("isd", doubtful_scenes[_i][0])), &scene, &notes, NULL));
    ck_assert_str_eq(notes_text(&notes), doubtful_scenes[_i][1]);
    ck_assert(!scene.camera.has_eye);
}
