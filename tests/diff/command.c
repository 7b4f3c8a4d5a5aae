/* gxscope diff */
#include "container/fixtures.h"
#include "fixtures.h"
#include "stage/fixtures.h"

TEST(a_model_equals_what_it_converts_to) {
    WRITE_FLAG("a.imd", 0);
    EXPECT(0, "convert", "a.imd", "-o", "a.nsbmd");
    ck_assert_str_eq(EXPECT(0, "diff", "a.imd", "a.nsbmd"),
                     "no pixel differs\n  searched 1 frame from 4 views\n  the commands are the same\n");
}

TEST(a_warning_about_a_file_that_both_share_is_given_once) {
    WRITE_FLAG("a.imd", 0);
    const char *warnings = RUN_GXSCOPE("diff", "a.imd", "a.imd", source_path("roms/penguin/penguin.nsbma")).err;
    const char *first = strstr(warnings, "fits nothing");
    ck_assert(first && !strstr(first + 1, "fits nothing"));
}

TEST(a_changed_field_is_named_with_its_owner) {
    WRITE_FLAG("a.imd", 0);
    WRITE_FLAG("b.imd", .body = "name='body' alpha='30'");
    const char *out = EXPECT(1, "diff", "a.imd", "b.imd", "-o", "d.png");
    ASSERT_CONTAINS(out, "pixels in node \"pole\", material \"body\", shape \"face\"\n");
    ASSERT_CONTAINS(out, "POLYGON_ATTR in material \"body\", alpha 31 became 30 [line 4]");
    ck_assert(test_file_exists("d.png"));

    const char *json = EXPECT(1, "diff", "a.imd", "b.imd", "--json");
    ck_assert_str_eq(json_at(json, "owners.0.pixels"), json_at(json, "changed_pixels"));
    ck_assert_str_eq(json_at(json, "first_change.after.fields.alpha"), "30");
    ck_assert_str_eq(json_at(json, "first_change.material.name"), "\"body\"");
    ASSERT_CONTAINS(EXPECT(0, "diff", "a.imd", "b.imd", "--tolerance", "63"), "that is tolerated");
}

TEST(a_change_that_does_not_show_is_set_apart_from_one_that_does) {
    WRITE_FLAG("a.imd", 0);
    WRITE_FLAG("b.imd", .body = "name='body' polygon_id='5'", .cape = "name='cape' alpha='9'");
    const char *out = EXPECT(1, "diff", "a.imd", "b.imd");
    ASSERT_CONTAINS(out, "first command that differs: POLYGON_ATTR in material \"body\"");
    ASSERT_CONTAINS(out, "first in the main owner: POLYGON_ATTR in material \"cape\", alpha 31 became 9");
    ASSERT_CONTAINS(out, "view back: --eye");
    EXPECT(0, "diff", "a.imd", "b.imd", "--azimuth", "0");
}

TEST(two_models_share_one_camera) {
    WRITE_FLAG("a.imd", 0);
    WRITE_FLAG("b.imd", .node = "scale='2 2 2'");
    ASSERT_CONTAINS(EXPECT(1, "diff", "a.imd", "b.imd"), "in node \"pole\"");
}

TEST(changed_texels_are_put_down_to_their_material) {
    write_square("a.nsbmd", (square){.texture = "skin"});
    WRITE_TEXTURES("a.nsbtx", 0x001F, "skin");
    EXPECT(0, "test", ".", "--update");
    WRITE_TEXTURES("a.nsbtx", 0x03E0, "skin");
    const char *out = EXPECT(1, "diff", "golden/a.nsbmd/front.png", "a.nsbmd", "a.nsbtx");
    ASSERT_CONTAINS(out, " in material \"paint\", ");
    ASSERT_CONTAINS(out, " at 0x");
    ASSERT_LACKS(out, "[offset");
}

TEST(a_later_frame_of_two_traces_is_found) {
    write_test_text("a.gxt", "gxtrace 1\nframe\nw32 0x04000350 1\nframe\n");
    write_test_text("b.gxt", "gxtrace 1\nframe\nw32 0x04000350 2\nframe\n");
    const char *out = EXPECT(1, "diff", "a.gxt", "b.gxt");
    ASSERT_CONTAINS(out, "CLEAR_COLOR at line 3");
    ASSERT_CONTAINS(out, "--frame 1");
    EXPECT(0, "diff", "a.gxt", "b.gxt", "--frame", "0");
}

/* Both screens at twice the size and in 5-bit colour, with the picture on the lower one. */
static void write_screenshot(const char *path, gxs_image picture) {
    gxs_image shot;
    ck_assert(gxs_image_create(&shot, GXS_SCREEN_WIDTH, 2 * GXS_SCREEN_HEIGHT, NULL));
    gxs_image_paste(&shot, &picture, 0, GXS_SCREEN_HEIGHT);
    for (gxs_rgba *pixel = shot.pixels; pixel < shot.pixels + shot.width * shot.height; pixel++) {
        *pixel = (gxs_rgba){pixel->r & 0xF8, pixel->g & 0xF8, pixel->b & 0xF8, 255};
    }
    ck_assert(gxs_image_scale(&shot, 2, NULL) && gxs_png_write(path, &shot, NULL));
    gxs_image_free(&shot);
}

TEST(a_screenshot_is_compared_at_its_own_depth) {
    WRITE_FLAG("a.imd", 0);
    write_screenshot("shot.png", RENDER("a.imd").image);
    ASSERT_CONTAINS(EXPECT(0, "diff", "shot.png", "a.imd"), "compared as 5-bit colour");
    EXPECT(0, "diff", "out.png", "shot.png");
    EXPECT(0, "diff", "a.imd", "out.png");
    EXPECT(1, "diff", "shot.png", "a.imd", "--bits", "8");
    EXPECT(1, "diff", "shot.png", "a.imd", "--screen", "top");
    WRITE_FLAG("a.imd", .body = "name='body' alpha='9'");
    const char *out = EXPECT(1, "diff", "shot.png", "a.imd");
    ASSERT_CONTAINS(out, "material \"body\"");
    ASSERT_LACKS(out, "command");
}

TEST(bad_input_is_an_error_and_loses_nothing) {
    WRITE_FLAG("a.imd", 0);
    write_test_text("cut.png", "\x89PNG\r\n\x1A\n...");
    ASSERT_CONTAINS(EXPECT(2, "diff", "a.imd", "absent.imd"), "absent.imd");
    ASSERT_CONTAINS(EXPECT(2, "diff", "cut.png", "a.imd"), "cut.png: offset 0x8");
    ASSERT_CONTAINS(EXPECT(2, "diff", "a.imd", "a.imd", "-o", "a.imd"), "one of the inputs");
}

TEST(a_picture_of_no_screens_size_is_told_so) {
    WRITE_FLAG("a.imd", 0);
    ck_assert(gxs_png_write("dot.png", &(gxs_image){1, 1, &(gxs_rgba){0}}, NULL));
    ASSERT_CONTAINS(EXPECT(1, "diff", "dot.png", "a.imd"), "A is 1x1 and B is 256x192; a screenshot must");
}

TEST(the_picture_replaces_no_archive_that_an_operand_is_in_and_no_other_model) {
    gxs_bytes model = make_model("skin", "skin_pl");
    gxs_bytes archive = make_narc(FILES({NULL, model}));
    save("a.narc", archive);
    save("b.nsbmd", model);
    ASSERT_CONTAINS(EXPECT(2, "diff", "a.narc#0", "b.nsbmd", "-o", "a.narc"), "one of the inputs");
    ASSERT_CONTAINS(EXPECT(2, "diff", "a.narc#0", "a.narc#0", "-o", "b.nsbmd"), "would be lost");
    assert_same_bytes(read_test_file("a.narc"), archive);
    assert_same_bytes(read_test_file("b.nsbmd"), model);
}

TEST(the_options_for_a_picture_need_one) {
    WRITE_FLAG("a.imd", 0);
    ASSERT_CONTAINS(EXPECT(2, "diff", "a.imd", "a.imd", "--bits", "5"), "--bits is for a picture");
    ASSERT_CONTAINS(EXPECT(2, "diff", "a.imd", "a.imd", "--screen", "top"), "--screen is for a picture");
}
