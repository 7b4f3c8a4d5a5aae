/* The panels of parts, textures, the scene and findings, and the strips around them. */
#include "rig.h"

#include "container/fixtures.h"
#include "panels/panels.h"

#include <stdio.h>

static ui_point checkbox_of(const char *name) {
    return (ui_point){middle_of("Files").x - 10, middle_of(name).y};
}

static uint64_t polygons(void) {
    return screen.viewer->output.usage.used.of[GXS_BUDGET_POLYGONS];
}

static viewer_state *open_box(void) {
    save("box.nsbmd", make_model("wood", "wood_pl"));
    save("box.nsbtx", make_textures("wood"));
    return OPEN_VIEWER("box.nsbmd", "box.nsbtx");
}

TEST(the_tree_has_every_part_once_and_each_shape_under_a_node) {
    const part_tree *tree = &open_rocket()->parts;
    const gxs_g3d_model *model = gxs_stage_instance(document_stage(&screen.viewer->document), 0)->actor.model;
    ck_assert_int_eq(tree->count, 1 + model->node_count + model->shape_count + model->material_count);
    for (int i = 1; i < tree->count; i++) {
        ck_assert_int_le(tree->rows[i].depth, tree->rows[i - 1].depth + 1);
        ck_assert(tree->rows[i].part.part != GXS_PART_SHAPE || tree->rows[i].depth > 1);
    }
}

TEST(hiding_a_node_hides_all_under_it_and_outlasts_a_reload) {
    viewer_state *viewer = open_rocket();
    uint64_t all = polygons();
    click_text("Parts");
    click(checkbox_of(viewer->parts.rows[1].name), false);
    ck_assert_uint_eq(polygons(), 0);
    press(UI_KEY_F5);
    ck_assert_uint_eq(polygons(), 0);
    press('u');
    ck_assert_uint_eq(polygons(), all);
}

TEST(a_click_on_the_picture_highlights_the_shape_there) {
    viewer_state *viewer = open_rocket();
    const gxs_image *plain = picture_now();
    click_text("Parts");
    click(on_picture(128, 96), false);
    const gxs_image *highlighted = picture_now();
    const gxs_pixel_map *map = viewer_pixel_map(viewer);
    ck_assert_int_eq(viewer->selection.index, gxs_pixel_map_owner(map, 128, 96)->origin.shape);
    ck_assert_mem_eq(&highlighted->pixels[96 * 256 + 128], &plain->pixels[96 * 256 + 128], sizeof(gxs_rgba));
    ck_assert_int_gt(count_differences(highlighted, plain), 256 * 192 / 2);
    uint64_t all = polygons();
    press('h');
    ck_assert_uint_lt(polygons(), all);
    press('h');
    press(UI_KEY_ESCAPE);
    ck_assert(same_picture(plain, picture_now()));
}

TEST(a_texture_shows_with_its_own_palette_and_then_with_another) {
    viewer_gallery *gallery = &open_box()->gallery;
    click_text("Textures");
    ASSERT_SHOWS("8×8 palette16");
    ASSERT_SHOWS("Palette wood_pl");
    ck_assert_uint_eq(ui_color_of(gallery_image(gallery, gallery->textures)->pixels[0]), 0xFF0000);
    click_text("other");
    ck_assert_uint_eq(ui_color_of(gallery_image(gallery, gallery->textures)->pixels[0]), 0x0000FF);
}

TEST(the_textures_of_a_trace_come_from_video_memory) {
    save("box.nsbmd", make_model("wood", "wood_pl"));
    save("box.nsbtx", make_textures("wood"));
    ck_assert_int_eq(RUN_GXSCOPE("trace", "box.nsbmd", "-o", "box.gxt").status, 0);
    viewer_gallery *gallery = &OPEN_VIEWER("box.gxt")->gallery;
    click_text("Textures");
    ASSERT_SHOWS("8×8 palette16");
    ck_assert_uint_eq(ui_color_of(gallery_image(gallery, gallery->textures)->pixels[63]), 0xFF0000);
}

static const struct {
    const char *label;
    int reach; /* from the label to the control */
    const char *option;
} controls[] = {
    {"melonDS", 0, "--accuracy melonds"},
    {"Cut late lines (estimate)", 0, "--cut-late-lines"},
    {"From above", 150, "--light0 "},
    {"Colour", 125, "--light0-color "},
    {"Anti-aliasing", 0, "--antialias off"},
    {"Edge marking", 0, "--edge-marking on"},
    {"Fog", 0, "--fog on"},
    {"Highlight", 0, "--shading highlight"},
    {"Bands", 250, "--toon-table "},
};

TEST_EACH(a_scene_control_does_what_its_option_does, GXS_COUNT(controls)) {
    OPEN_VIEWER(sample("rocket/rocket.nsbmd", NULL));
    click_text("Scene");
    ui_point label = middle_of(controls[_i].label);
    click((ui_point){label.x + controls[_i].reach, label.y}, false);
    ASSERT_CONTAINS(assert_render_agrees(), controls[_i].option);
}

TEST(the_budgets_follow_the_frame) {
    open_rocket();
    uint64_t before = polygons();
    type("++++");
    ck_assert_uint_ne(polygons(), before);
    char text[128];
    snprintf(text, sizeof text, "%s / 2,048", grouped(polygons()).text);
    ASSERT_SHOWS(text);
    ck_assert_int_eq(polygons(), gxs_hw_polygon_count(screen.viewer->output.hw, GXS_BANK_SWAPPED));
}

TEST(findings_show_with_their_remedy_and_follow_the_files) {
    save("box.nsbmd", make_model("wood", "wood_pl"));
    save("box.nsbtx", make_textures("stone"));
    viewer_state *viewer = OPEN_VIEWER("box.nsbmd", "box.nsbtx");
    click_text("Check");
    pass_time(200);
    click_text("missing-texture");
    ck_assert_int_eq(viewer->selection.part, GXS_PART_MATERIAL);
    char remedy[24];
    snprintf(remedy, sizeof remedy, "%.20s", gxs_rule_named("missing-texture", NULL)->remedy);
    ASSERT_SHOWS(remedy);
    save("box.nsbtx", make_textures("wood"));
    pass_time(800);
    ck_assert_ptr_null(find_text("missing-texture"));
}

/* A thread that does its work when the test says so. */
static struct {
    int (*work)(void *data);
    void *data;
    int starts;
} worker;

static void *start_worker(int (*work)(void *data), void *data) {
    worker.work = work;
    worker.data = data;
    worker.starts++;
    return &worker;
}

static void join_worker(void *thread) {
    ck_assert_ptr_eq(thread, &worker);
}

TEST(the_window_goes_on_during_a_check_and_drops_one_that_is_overtaken) {
    viewer_findings *findings = &open_box()->findings;
    findings->threads = (viewer_threads){start_worker, join_worker};
    const gxs_image *before = picture_now();
    click_text("Check");
    pass_time(500);
    press(UI_KEY_LEFT);
    pass_time(500);
    ASSERT_SHOWS("Checking");
    ck_assert(!same_picture(before, picture_now()));
    ck_assert_int_eq(worker.starts, 1);

    worker.work(worker.data);
    pass_time(500);
    ck_assert_ptr_null(findings->check);
    ck_assert_int_eq(worker.starts, 2);
    worker.work(worker.data);
    pass_time(100);
    ASSERT_SHOWS("in 1 frame");
    ck_assert_int_eq(pass_time(5000), 0);
}

static bool after_three_frames(void *user) {
    return ++*(int *)user > 3;
}

TEST(a_cancelled_check_draws_no_more_frames) {
    int asked = 0;
    gxs_check *check = gxs_check_create(&(gxs_check_options){.is_cancelled = after_three_frames, .user = &asked});
    ck_assert(gxs_check_stage(check, document_stage(&open_rocket()->document), NULL));
    ck_assert_uint_eq(gxs_check_summarize(check).frames, 3);
    gxs_check_destroy(check);
}

TEST(one_key_shows_the_keys_and_the_next_only_closes_them) {
    viewer_state *viewer = open_rocket();
    press('?');
    ASSERT_SHOWS("reset the view");
    ASSERT_SHOWS("quit");
    press('2');
    ck_assert_ptr_null(find_text("reset the view"));
    ck_assert_int_eq(viewer->view, VIEW_COLOR);
    press(UI_KEY_CONTROL | 'q');
    ck_assert(screen.quits);
}

TEST(the_picture_takes_the_largest_whole_scale) {
    static const int sizes[][3] = {{1200, 760, 3}, {960, 600, 2}, {1920, 1080, 4}, {3840, 2160, 10}, {100, 50, 1}};
    open_rocket();
    for (size_t i = 0; i < GXS_COUNT(sizes); i++) {
        screen_resize(&screen, sizes[i][0], sizes[i][1]);
        for (int panel = 0; panel < PANEL_COUNT; panel++) {
            press(UI_KEY_TAB);
        }
        ck_assert_int_eq(screen_picture(&screen).w, 256 * sizes[i][2]);
        ck_assert_int_eq(screen_picture(&screen).h, 192 * sizes[i][2]);
    }
}

/* Under the sanitizers, this finds what outlives a stage that a pick or a reload replaced. */
TEST_EACH(random_input_leaves_a_picture_that_render_repeats, 2) {
    static const uint32_t keys[] = {
        UI_KEY_TAB, UI_KEY_TAB, UI_KEY_PAGE_DOWN, UI_KEY_F5, UI_KEY_LEFT, ']', 'j', 'o', '+', 'h', ' ', '3',
        '4',        'f',        UI_KEY_HOME};
    uint64_t seed = (uint64_t)_i;
    save("box.nsbmd", make_model("wood", "wood_pl"));
    save("box.nsbtx", make_textures("wood"));
    viewer_state *viewer =
        OPEN_VIEWER("box.nsbmd", "box.nsbtx", "box.nsbmd", "--at", "1,0,0", "--against", "box.nsbmd");
    for (int i = 0; i < 40; i++) {
        press(keys[test_random(&seed) % GXS_COUNT(keys)]);
        ui_point at = {600 + (int)(test_random(&seed) % 600), 80 + (int)(test_random(&seed) % 200)};
        drag((ui_event){.at = at}, (int)(test_random(&seed) % 8), 0);
    }
    press(UI_KEY_ESCAPE);
    viewer_show_panel(viewer, PANEL_FILES);
    type("1u");
    assert_render_agrees();
}
