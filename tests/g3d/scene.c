#include "support/test.h"

#include "gxscope/settings.h"

static gxs_scene scene_with(const char *name, const char *text) {
    gxs_scene scene = gxs_scene_default();
    gxs_error error;
    ck_assert_msg(gxs_scene_set(&scene, name, text, &error), "%s", error.text);
    return scene;
}

TEST(the_camera_gives_a_games_matrices) {
    gxs_camera camera = scene_with("eye", "3,4,10").camera;
    camera.near_plane = GXS_FX_ONE;
    camera.far_plane = 400 * GXS_FX_ONE;
    const gxs_fx32 view[12] = {3923, -421, 1099, 0, 3825, 1465, -1177, -1403, 3664, 1, -7, -45797};
    const gxs_fx32 projection[16] = {11515, [5] = 15352, [10] = -4117, -4096, [14] = -8213};
    gxs_fx32 matrix[16];
    gxs_camera_view(&camera, matrix);
    ck_assert_mem_eq(matrix, view, sizeof view);
    gxs_camera_projection(&camera, matrix);
    ck_assert_mem_eq(matrix, projection, sizeof projection);
}

TEST(an_orthographic_view_is_a_box) {
    gxs_camera camera = {.orthographic = true,
                         .ortho_width = 8 * GXS_FX_ONE,
                         .ortho_height = 4 * GXS_FX_ONE,
                         .near_plane = GXS_FX_ONE,
                         .far_plane = 5 * GXS_FX_ONE,
                         .scale_w = 2 * GXS_FX_ONE};
    const gxs_fx32 expected[16] = {2048, [5] = 4096, [10] = -4096, [14] = -12288, 8192};
    gxs_fx32 matrix[16];
    gxs_camera_projection(&camera, matrix);
    ck_assert_mem_eq(matrix, expected, sizeof expected);
}

TEST(twist_leans_left_and_looking_straight_down_works) {
    gxs_camera camera = scene_with("eye", "0,0,1").camera;
    camera.twist = 90 * GXS_FX_ONE;
    gxs_fx32 matrix[12];
    gxs_camera_view(&camera, matrix);
    ck_assert_int_eq(matrix[1], -GXS_FX_ONE); /* the top of the picture is toward -X */
    camera = scene_with("eye", "0,9,0").camera;
    gxs_camera_view(&camera, matrix);
    ck_assert_mem_eq(matrix, ((gxs_fx32[]){4096, 0, 0, 0, 0, 4096, 0, -4096, 0}), 9 * sizeof *matrix);
}

TEST(an_orbit_keeps_height_and_distance) {
    gxs_camera camera = scene_with("eye", "1,2,3").camera;
    camera.target[0] = GXS_FX_ONE;
    gxs_camera_orbit(&camera, 90);
    ck_assert_mem_eq(camera.eye, ((gxs_fx32[]){4 * GXS_FX_ONE, 2 * GXS_FX_ONE, 0}), sizeof camera.eye);
}

TEST(every_setting_reads_back_what_it_writes) {
    gxs_scene scene = gxs_scene_default();
    scene.camera.has_eye = scene.camera.has_target = scene.camera.has_near = scene.camera.has_far = true;
    scene.camera.has_ortho_width = scene.camera.has_ortho_height = true;
    scene.camera.ortho_width = scene.camera.ortho_height = 77;
    const char *name = NULL;
    for (size_t i = 0; (name = gxs_scene_setting_name(i)); i++) {
        gxs_buffer before = {0};
        gxs_buffer after = {0};
        ck_assert(gxs_scene_get(&scene, name, &before));
        gxs_scene read = scene_with(name, gxs_buffer_text(&before));
        ck_assert(gxs_scene_get(&read, name, &after));
        ck_assert_str_eq(gxs_buffer_text(&after), gxs_buffer_text(&before));
        gxs_buffer_free(&before);
        gxs_buffer_free(&after);
    }
}

TEST(colours_have_three_spellings_and_short_tables_are_spread) {
    ck_assert_int_eq(scene_with("fog-color", "1, 2, 3").fog.color, 0x0C41);
    ck_assert_int_eq(scene_with("fog-color", "#ff0008").fog.color, 0x041F);
    gxs_scene scene = scene_with("toon-table", "red,0,0,31");
    ck_assert_int_eq(scene.toon_table[15], 0x001F);
    ck_assert_int_eq(scene.toon_table[16], 0x7C00);
    scene = scene_with("fog-table", "0,124");
    ck_assert_int_eq(scene.fog.table[10], 40);
    ck_assert_int_eq(scene.fog.table[31], 124);
    ck_assert_int_eq(scene_with("light1", "1,0,-1").lights[1].direction[0], 511);
}

static const char *const refusals[][3] = {
    {"eye", "1,2", "is not 3 numbers"},      {"eye", "1,2,3,", "is not 3 numbers"},
    {"fovy", "180", "from 0.25 to 179.75"},  {"fog-alpha", "1.5", "whole number from 0 to 31"},
    {"fog", "only", "not one of off|on"},    {"clear-color", "32,0,0", "R,G,B from 0 to 31"},
    {"dif-amb", "100000000", "32-bit word"}, {"glow", "1", "no such setting"},
};

TEST_EACH(a_bad_value_says_what_is_wanted, GXS_COUNT(refusals)) {
    gxs_scene scene = gxs_scene_default();
    gxs_error error;
    ck_assert(!gxs_scene_set(&scene, refusals[_i][0], refusals[_i][1], &error));
    ASSERT_CONTAINS(error.text, refusals[_i][2]);
    ck_assert(!scene.camera.has_eye);
}

TEST(only_changes_are_written_as_options) {
    gxs_scene scene = scene_with("near", "0");
    scene.w_buffer = true;
    gxs_buffer text = {0};
    gxs_scene_write_options(&scene, &text);
    ck_assert_str_eq(gxs_buffer_text(&text), "--near 0 --depth-buffer w");
    gxs_buffer_free(&text);
}
