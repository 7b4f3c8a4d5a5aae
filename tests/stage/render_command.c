#include "fixtures.h"

static void write_files(void) {
    write_square("a", (square){0});
    write_moves("moves");
}

TEST(scale_and_background_shape_the_picture) {
    write_files();
    gxs_image image = RENDER("a", "--scale", "3", "--background", "transparent").image;
    ck_assert(image.width == 768 && image.height == 576 && image.pixels[0].a == 0 && center_of(image).a == 255);
    ck_assert_mem_eq(RENDER("a", "--background", "#00ff00").image.pixels, (&(gxs_rgba){0, 255, 0, 255}), 4);
}

TEST(a_range_is_the_same_as_its_frames_and_loops) {
    write_files();
    RENDER("a", "moves", "--frames", "2..10");
    ck_assert(!test_file_exists("out.01.png") && !test_file_exists("out.11.png"));
    ck_assert(fingerprint_of_file("out.02.png") == fingerprint_of_file("out.10.png"));
    ck_assert(fingerprint_of_file("out.02.png") != fingerprint_of_file("out.03.png"));
    ck_assert(fingerprint_of_file("out.03.png") == fingerprint(RENDER("a", "moves", "--frame", "3").image));

    RENDER("a", "moves", "--frames", "..1", "--step", "0.5", "-o", "f%03d.png");
    ck_assert(fingerprint_of_file("f001.png") == fingerprint(RENDER("a", "moves", "--frame", "0.5").image));
}

TEST(a_range_can_be_one_animated_png_or_one_sheet) {
    write_files();
    RENDER("a", "moves", "--frames", "all", "--apng");
    gxs_bytes control;
    ck_assert(gxs_png_find_chunk(read_test_file("out.png"), "acTL", &control));
    ck_assert_int_eq(control.data[3], 8);
    gxs_image sheet = RENDER("a", "--turntable", "6", "--columns", "3").image;
    ck_assert(sheet.width == 3 * 256 && sheet.height == 2 * 192);
    ck_assert_int_eq(sheet.pixels[96 * sheet.width + 128].r, 255);
    ck_assert_int_ne(sheet.pixels[288 * sheet.width + 128].r, 255); /* from behind, it is culled */
}

TEST(no_numbered_picture_is_written_if_one_would_replace_an_input) {
    write_square("out.2.png", (square){0});
    program_result result = RUN_GXSCOPE("render", "out.2.png", "--turntable", "3", "-o", "out.png");
    ASSERT_CONTAINS(result.err, "out.2.png: this is one of the inputs");
    ck_assert(result.status == 2 && !test_file_exists("out.0.png"));
}

TEST(weights_blend_joint_animations) {
    write_files();
    uint64_t placed = fingerprint(RENDER("a", "--at", "1,3,0", "--eye", "0,0,20", "--target", "0,0,0").image);
    rendering blended = RENDER("a", "moves", "--anim", "right:1", "--anim", "up:3", "--frame", "4", "--eye", "0,0,20",
                               "--target", "0,0,0");
    ck_assert(fingerprint(blended.image) == placed);
}

TEST(a_trace_is_drawn_as_it_was_recorded) {
    rendering r = RENDER(MADE("all-five.gxt"), "--accuracy", "melonds", "--fovy", "60");
    ck_assert(fingerprint(r.image) == fingerprint_of_file(MADE("all-five.png")));
    ASSERT_CONTAINS(r.err, "--fovy does nothing");
}

TEST(scene_options_reach_the_registers) {
    write_files();
    ck_assert_int_eq(
        RENDER("a", "--fog", "on", "--clear-fog", "on", "--fog-table", "127", "--fog-color", "red", "--fog-alpha", "31")
            .image.pixels[0]
            .r,
        255);
    gxs_image edged = RENDER("a", "--edge-marking", "on", "--edge-colors", "blue", "--antialias", "off").image;
    const gxs_rgba *pixel = &edged.pixels[96 * 256];
    while (pixel->b == edged.pixels[0].b) {
        pixel++;
    }
    ck_assert(pixel->b == 255 && pixel->r == 0);

    gxs_scene scene = gxs_scene_default();
    scene.w_buffer = true;
    rig *r = OPEN_RIG(&(gxs_stage_options){.scene = &scene}, "a");
    draw_rig(r, 0);
    ck_assert(gxs_hw_polygon(r->hw, GXS_BANK_SWAPPED, 0)->w_buffered);
    close_rig(r);
}

static const struct {
    const char *words[5];
    const char *message;
} mistakes[] = {
    {{"moves"}, "moves: this is nsbca (joint animation), and none of the files holds a model"},
    {{"cut"}, "cut: offset 0x8: the file is cut short"},
    {{"a", "--model", "third"}, "there is no model \"third\"; there is \"first\", \"second\""},
    {{"a", "moves", "--anim", "down"}, "there is no animation \"down\"; there is \"right\", \"up\""},
    {{"a", "--eye", "1,2"}, "--eye: '1,2' is not 3 numbers"},
    {{"a", "--near", "5", "--far", "5"}, "must be nearer than its far plane"},
    {{"a", "--eye", "1,1,1", "--target", "1,1,1"}, "eye is on its target"},
    {{"a", "--frames", "5..2"}, "--frames: '5..2'"},
    {{"a", "--frames", "0..99999"}, "the limit is 65536"},
    {{"a", "--palette", "a"}, "needs --texture"},
    {{"skins"}, "'gxscope extract' writes textures as PNG"},
    {{"a", "--anim", "moves"}, "the files given hold none, so name its file"},
    {{"a", "--frme=3"}, "render has no option --frme; did you mean --frame?"},
    {{"a", "-scale", "3"}, "did you mean --scale?"},
    {{"a", "--zzzzzz"}, "see 'gxscope render --help'"},
    {{"a", "--fog", "--scale", "3"}, "--fog needs a value: off|on"},
    {{"a", "-o", "moves"}, "moves: this file (joint animation) is no png, and would be lost"},
    {{"a", "--save-scene", "skins"}, "skins: this file (textures) is no isd"},
    {{"a", "--save-scene", "out.png"}, "name the same file"},
    {{"a", "--texture", "cut", "-o", "cut"}, "cut: this is one of the inputs"},
    {{"a", "-o", "out.gif"}, "out.gif: render writes only PNG"},
    {{"a", "-o", "-"}, "does not stand for standard output"},
    {{"a", "-o", "far/out.png"}, "far/out.png: cannot write: there is no folder far"},
    {{"a", "--eye", "1", "2", "3"}, "--eye: '1' is not 3 numbers"},
    {{"a", "moves", "--frames", "9.."}, "the frames here are 0..7"},
    {{"a", "-o", "a"}, "a: this is one of the inputs"},
};

TEST_EACH(a_mistake_is_one_line_and_no_file, GXS_COUNT(mistakes)) {
    write_files();
    WRITE_TEXTURES("skins", 0, "brick");
    write_test_file("cut", read_test_file("a").data, 100);
    const char *const *w = mistakes[_i].words;
    program_result result = RUN_GXSCOPE("render", "-o", "out.png", w[0], w[1], w[2], w[3], w[4]);
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.err, mistakes[_i].message);
    ck_assert_str_eq(strchr(result.err, '\n'), "\n");
    ck_assert(!test_file_exists("out.png"));
}

static const struct {
    const char *words[2];
    const char *message;
} idle_options[] = {
    {{"--frame", "3"}, "a: no animation plays, so --frame has"},
    {{"--step", "2"}, "--step does nothing without --frames"},
    {{"--apng"}, "--apng does nothing without --frames or --turntable"},
    {{"--fps", "30"}, "--fps does nothing without --apng"},
    {{"--cull", "none"}, "--cull does nothing"},
};

TEST_EACH(an_option_that_does_nothing_says_so, GXS_COUNT(idle_options)) {
    write_square("a", (square){0});
    ASSERT_CONTAINS(RENDER("a", idle_options[_i].words[0], idle_options[_i].words[1]).err, idle_options[_i].message);
}
