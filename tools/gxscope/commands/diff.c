/* gxscope diff: two pictures, models or traces, and why they differ. */
#include "commands/commands.h"
#include "files/diff_operand.h"
#include "files/inputs.h"
#include "reports/differences.h"

#include "gxscope/fixed.h"
#include "gxscope/settings.h"

#include <stdio.h>
#include <string.h>

enum { MAX_SEARCHED_FRAMES = 256, EITHER_SCREEN = -1 };

typedef struct {
    const cli_arguments *arguments;
    cli_diff_operand operands[2];
    cli_diff_operand *leader; /* the first that is drawn with a camera, which the other shares; or NULL */
    bool follows_golden;
    gxs_compare_options options;
    int searched_views, searched_frames; /* each view has so many frames */

    /* The comparison that is reported */
    const char *view; /* NULL for the one that was asked for */
    gxs_fx32 time;
    gxs_difference difference;
    gxs_explanation explanation;
} comparison;

static bool has_camera(const cli_diff_operand *operand) {
    return !operand->picture && gxs_stage_uses_camera(operand->opened.stage);
}

/* ---- Setting the scene */

static bool set_scene(comparison *c, const gxs_scene *scene, unsigned framing, gxs_error *error) {
    if (!gxs_stage_set_scene(c->leader->opened.stage, scene, framing, error)) {
        return false;
    }
    cli_diff_operand *follower = &c->operands[1];
    if (follower == c->leader || !has_camera(follower)) {
        return true;
    }
    gxs_scene own = *gxs_stage_scene(follower->opened.stage);
    own.camera = gxs_stage_scene(c->leader->opened.stage)->camera;
    return gxs_stage_set_scene(follower->opened.stage, &own, 0, error);
}

/* What is compared with a golden is drawn as the golden was, but for what the options say. */
static bool follow_golden(comparison *c, const gxs_golden_info *golden, cli_diff_operand *drawn, gxs_error *error) {
    gxs_hw_options engine = gxs_hw_get_options(drawn->opened.hw);
    engine.accuracy = cli_flag(c->arguments, "accuracy") ? engine.accuracy : golden->engine.accuracy;
    engine.cut_late_lines |= golden->engine.cut_late_lines;
    gxs_hw_reset(drawn->opened.hw, &engine);
    c->time = cli_flag(c->arguments, "frame") ? c->time : golden->time;
    c->follows_golden = true;
    gxs_scene scene = golden->scene;
    return !c->leader || !scene.camera.has_eye ||
           (cli_apply_scene_options(c->arguments, &scene, error) && set_scene(c, &scene, 0, error));
}

static bool prepare(comparison *c, gxs_error *error) {
    for (int i = 1; i >= 0; i--) {
        c->leader = has_camera(&c->operands[i]) ? &c->operands[i] : c->leader;
    }
    for (int i = 0; i < 2; i++) {
        const gxs_golden *picture = c->operands[i].picture;
        if (picture && gxs_golden_get_info(picture)->has_record && !c->operands[!i].picture) {
            return follow_golden(c, gxs_golden_get_info(picture), &c->operands[!i], error);
        }
    }
    if (!c->leader) {
        return true;
    }
    gxs_scene asked = *gxs_stage_asked_scene(c->leader->opened.stage);
    bool side_is_given = cli_flag(c->arguments, "azimuth") || cli_flag(c->arguments, "elevation");
    return set_scene(c, &asked, side_is_given ? GXS_FRAMING_KEEP_SIDE : 0, error);
}

/* ---- Pictures */

static void compare(comparison *c) {
    c->difference = gxs_compare_images(cli_diff_image(&c->operands[0]), cli_diff_image(&c->operands[1]), &c->options);
}

static bool is_opaque(const gxs_image *image) {
    for (int i = 0; i < image->width * image->height; i++) {
        if (image->pixels[i].a != UINT8_MAX) {
            return false;
        }
    }
    return true;
}

/* A screenshot has no alpha, and may have fewer bits than a frame. */
static bool compare_with_picture(comparison *c, gxs_error *error) {
    static const char *const depths[] = {"auto", "5", "6", "8", NULL};
    const cli_diff_operand *a = &c->operands[0];
    const cli_diff_operand *b = &c->operands[1];
    const int bits[] = {gxs_common_color_bits(cli_diff_image(a), cli_diff_image(b)), 5, 6, 0};
    int depth = 0;
    if (!cli_choice(c->arguments, "bits", depths, &depth, error)) {
        return false;
    }
    const cli_diff_operand *picture = a->picture ? a : b;
    c->options.bits = bits[depth];
    c->options.ignore_alpha = (!a->picture || !b->picture) && !gxs_golden_get_info(picture->picture)->has_record &&
                              is_opaque(cli_diff_image(picture));
    compare(c);
    return true;
}

static bool show_screen(comparison *c, cli_diff_operand *operand, int screen, gxs_error *error) {
    gxs_image_free(&operand->image);
    if (!gxs_screenshot_screen(&gxs_golden_get_info(operand->picture)->image, screen, &operand->image, error)) {
        gxs_error_prefix(error, "%s", operand->name);
        return false;
    }
    return compare_with_picture(c, error);
}

/* Of two screens, the one that is closer to the other operand has the 3D picture. */
static bool choose_screen(comparison *c, cli_diff_operand *operand, int screen, gxs_error *error) {
    if (screen != EITHER_SCREEN || gxs_screenshot_screen_count(cli_diff_image(operand)) == 1) {
        return show_screen(c, operand, screen == EITHER_SCREEN ? 0 : screen, error);
    }
    if (!show_screen(c, operand, 1, error)) {
        return false;
    }
    int second = c->difference.changed;
    return show_screen(c, operand, 0, error) && (c->difference.changed <= second || show_screen(c, operand, 1, error));
}

static bool is_one_screen(const gxs_image *image) {
    return image->width == GXS_SCREEN_WIDTH && image->height == GXS_SCREEN_HEIGHT;
}

static bool compare_pictures(comparison *c, gxs_error *error) {
    static const char *const screens[] = {"top", "bottom", "left", "right", NULL};
    int screen = EITHER_SCREEN;
    if (!cli_choice(c->arguments, "screen", screens, &screen, error) || !compare_with_picture(c, error)) {
        return false;
    }
    for (int i = 0; i < 2; i++) {
        const gxs_image *image = cli_diff_image(&c->operands[i]);
        bool is_wanted = screen != EITHER_SCREEN || is_one_screen(cli_diff_image(&c->operands[!i]));
        if (is_wanted && !is_one_screen(image) && gxs_screenshot_screen_count(image) &&
            !choose_screen(c, &c->operands[i], screen == EITHER_SCREEN ? screen : screen % 2, error)) {
            return false;
        }
    }
    return true;
}

/* ---- Two things that are drawn */

static bool draw(comparison *c, bool takes_notes, gxs_error *error) {
    return cli_draw_diff_operand(&c->operands[0], c->time, takes_notes, error) &&
           cli_draw_diff_operand(&c->operands[1], c->time, takes_notes, error);
}

static int frames_to_search(comparison *c) {
    int first = gxs_stage_frame_count(c->operands[0].opened.stage);
    int second = gxs_stage_frame_count(c->operands[1].opened.stage);
    int count = first > second ? first : second;
    bool are_alike = has_camera(&c->operands[0]) == has_camera(&c->operands[1]); /* a trace has one frame of a model */
    if (cli_flag(c->arguments, "frame") || !are_alike) {
        return 1;
    }
    if (count > MAX_SEARCHED_FRAMES) {
        gxs_notes_add(&c->operands[0].opened.notes, GXS_NOTE_INFO,
                      "only the first %d of %d frames are searched; --frame chooses any", MAX_SEARCHED_FRAMES, count);
    }
    return count < MAX_SEARCHED_FRAMES ? count : MAX_SEARCHED_FRAMES;
}

/* Stops at the first frame that differs. */
static bool search_frames(comparison *c, gxs_fx32 start, gxs_error *error) {
    int count = c->searched_frames = frames_to_search(c);
    c->searched_views++;
    for (int i = 0; i < count && (i == 0 || c->difference.accepted); i++) {
        c->time = start + i * GXS_FX_ONE;
        if (!draw(c, false, error)) {
            return false;
        }
        compare(c);
    }
    return true;
}

static bool may_go_round(const comparison *c) {
    return c->leader == &c->operands[0] && has_camera(&c->operands[1]) && !cli_flag(c->arguments, "eye") &&
           !cli_flag(c->arguments, "azimuth") && !cli_flag(c->arguments, "elevation");
}

/* What the options leave open is searched for a difference. With none, the first comparison is the one reported. */
static bool compare_drawings(comparison *c, gxs_error *error) {
    gxs_fx32 start = c->time;
    gxs_scene first = c->leader ? *gxs_stage_scene(c->leader->opened.stage) : gxs_scene_default();
    gxs_scene asked = gxs_given_scene(c->operands[0].opened.assets);
    if (!search_frames(c, start, error) || !cli_apply_scene_options(c->arguments, &asked, error)) {
        return false;
    }
    size_t count = 0;
    const gxs_viewpoint *views = gxs_usual_viewpoints(c->operands[0].opened.stage, &asked, &count);
    for (size_t i = 0; may_go_round(c) && i < count && c->difference.accepted; i++) {
        gxs_scene scene = asked;
        c->view = views[i].name;
        if (!gxs_viewpoint_apply(&views[i], &scene, error) || !set_scene(c, &scene, GXS_FRAMING_KEEP_SIDE, error)) {
            return false;
        }
        const gxs_camera *camera = &gxs_stage_scene(c->leader->opened.stage)->camera;
        bool is_new = memcmp(camera->eye, first.camera.eye, sizeof camera->eye) != 0;
        if (is_new && !search_frames(c, start, error)) {
            return false;
        }
    }
    if (!c->difference.accepted) {
        return true;
    }
    c->view = NULL;
    c->time = start;
    bool ok = (!c->leader || set_scene(c, &first, 0, error)) && draw(c, false, error);
    compare(c);
    return ok;
}

/* ---- The report */

static bool explain(comparison *c, gxs_error *error) {
    if (!cli_record_diff_operand(&c->operands[0], c->time, error) ||
        !cli_record_diff_operand(&c->operands[1], c->time, error)) {
        return false;
    }
    gxs_diff_side before = cli_diff_side(&c->operands[0]);
    gxs_diff_side after = cli_diff_side(&c->operands[1]);
    gxs_hw *hw = cli_create_engine(c->arguments, error);
    bool ok = hw && gxs_explain_difference(&before, &after, &c->options, hw, &c->explanation, error);
    gxs_hw_destroy(hw);
    return ok;
}

static bool spare_operand(const comparison *c, const cli_diff_operand *operand, const char *path, gxs_error *error) {
    return operand->picture ? cli_spare_input(gxs_member_root(operand->file)->path, path, error)
                            : cli_spare_inputs(c->arguments, operand->opened.assets, path, error);
}

static bool write_picture(const comparison *c, gxs_error *error) {
    const char *path = cli_value(c->arguments, "output");
    gxs_image picture = {0};
    bool ok = !path || (spare_operand(c, &c->operands[0], path, error) &&
                        spare_operand(c, &c->operands[1], path, error) && cli_spare_other_formats(path, "png", error) &&
                        gxs_draw_difference(cli_diff_image(&c->operands[0]), cli_diff_image(&c->operands[1]),
                                            &c->options, &picture, error) &&
                        gxs_png_write(path, &picture, error));
    gxs_image_free(&picture);
    return ok;
}

/* The options that draw the frame that is reported. */
static void describe_view(const comparison *c, gxs_buffer *out) {
    if (c->leader) {
        gxs_scene_write_options(gxs_stage_scene(c->leader->opened.stage), out);
    }
    if (c->time) {
        gxs_buffer_printf(out, "%s--frame %s", out->size ? " " : "", gxs_fx_format(c->time).text);
    }
}

static bool print_json(const comparison *c, const char *view, gxs_error *error) {
    json_t *report = CLI_OBJECT({"a", cli_json_text(c->operands[0].name)}, {"b", cli_json_text(c->operands[1].name)},
                                {"view", json_string(view)}, {"frame", json_real(gxs_fx_to_double(c->time))},
                                {"bits", json_integer(c->options.bits ? c->options.bits : 8)});
    cli_json_add_difference(report, &c->difference);
    cli_json_add_explanation(report, &c->explanation);
    return cli_print_json(report, error);
}

static void describe_sizes(const comparison *c, gxs_buffer *out) {
    const gxs_image *a = cli_diff_image(&c->operands[0]);
    const gxs_image *b = cli_diff_image(&c->operands[1]);
    gxs_buffer_printf(
        out, "  A is %dx%d and B is %dx%d%s\n", a->width, a->height, b->width, b->height,
        is_one_screen(a) || is_one_screen(b) ? "; a screenshot must be of the screens alone, at a whole scale" : "");
}

static bool print_text(const comparison *c, const char *view, gxs_error *error) {
    gxs_buffer text = {0};
    gxs_describe_difference(&text, &c->difference);
    gxs_buffer_printf(&text, "%s\n", c->difference.changed && c->difference.accepted ? "; that is tolerated" : "");
    if (!c->difference.same_size) {
        describe_sizes(c, &text);
    }
    if (c->options.bits) {
        gxs_buffer_printf(&text, "  compared as %d-bit colour\n", c->options.bits);
    }
    if (c->difference.accepted && c->searched_views * c->searched_frames > 1) {
        gxs_buffer_printf(&text, "  searched %d frame%s from %d view%s\n", c->searched_frames,
                          gxs_plural(c->searched_frames), c->searched_views, gxs_plural(c->searched_views));
    }
    gxs_describe_explanation(&text, &c->explanation, GXS_MAX_OWNERS, "  ");
    if (c->difference.changed && *view && !c->follows_golden) {
        gxs_buffer_printf(&text, "  view%s%s: %s\n", c->view ? " " : "", c->view ? c->view : "", view);
    }
    fputs(gxs_buffer_text(&text), stdout);
    bool ok = !text.failed || GXS_FAIL_MEMORY(error);
    gxs_buffer_free(&text);
    return ok;
}

/* What both have to say, as of a file that they share, is said once. */
static void print_notes(comparison *c) {
    gxs_notes *all = &c->operands[0].opened.notes;
    const gxs_notes *second = &c->operands[1].opened.notes;
    for (size_t i = 0; i < second->count; i++) {
        gxs_notes_add(all, second->items[i].level, "%s", second->items[i].text);
    }
    all->omitted += second->omitted;
    gxs_notes_free(&c->operands[1].opened.notes);
    cli_flush_notes(all);
}

static bool report(comparison *c, gxs_error *error) {
    print_notes(c);
    gxs_buffer view = {0};
    describe_view(c, &view);
    bool ok = (cli_flag(c->arguments, "json") ? print_json : print_text)(c, gxs_buffer_text(&view), error);
    gxs_buffer_free(&view);
    return ok;
}

static bool open_operands(comparison *c, gxs_error *error) {
    if (!cli_open_diff_operand(c->arguments, 0, &c->operands[0], error) ||
        !cli_open_diff_operand(c->arguments, 1, &c->operands[1], error)) {
        return false;
    }
    static const char *const picture_options[] = {"bits", "screen"};
    for (size_t i = 0; i < GXS_COUNT(picture_options); i++) {
        if (!c->operands[0].picture && !c->operands[1].picture && cli_flag(c->arguments, picture_options[i])) {
            return GXS_FAIL(error, "--%s is for a picture, and neither A nor B is one", picture_options[i]);
        }
    }
    return !c->operands[0].picture || !c->operands[1].picture || c->arguments->operand_count == 2 ||
           GXS_FAIL(error, "%s: two pictures have no use for a further file", c->arguments->operands[2]);
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    comparison c = {.arguments = arguments};
    bool ok = cli_tolerance(arguments, &c.options.tolerance, error) &&
              cli_fixed(arguments, "frame", &c.time, 1, error) && open_operands(&c, error) && prepare(&c, error) &&
              draw(&c, true, error) &&
              (c.operands[0].picture || c.operands[1].picture ? compare_pictures : compare_drawings)(&c, error) &&
              explain(&c, error) && write_picture(&c, error) && report(&c, error);
    cli_close_diff_operand(&c.operands[0]);
    cli_close_diff_operand(&c.operands[1]);
    if (!ok) {
        return CLI_ERROR;
    }
    return c.difference.accepted ? CLI_SUCCESS : CLI_FINDING;
}

static const cli_option_group diff_group = {
    "Comparing",
    (const cli_option[]){
        {"output", "OUT.png", "write a picture of the difference", 'o'},
        {"bits", "N", "compare a picture as colour of 5, 6 or 8 bits (auto: as its colours show)", 0},
        {"screen", "S", "of a screenshot with two: top, bottom, left or right (the closer one)", 0},
        {"json", NULL, "print the report as JSON", 0},
        {0},
    },
};

const cli_command cli_diff_command = {
    .name = "diff",
    .usage = "A B [FILE...]",
    .summary = "compare two pictures, models or traces, and explain the difference",
    .description = "Tells how many pixels differ and where, which nodes, materials and shapes own them, and the first "
                   "command that differs. A and B are each a PNG, a model or a trace. FILE... are textures, animations "
                   "and a scene for both, and the options are for both too. Two models share A's camera; unless a "
                   "camera or a frame is given, several sides "
                   "and each frame are searched. The exit status is 1 if pixels differ.",
    .examples = "gxscope diff model.imd model.nsbmd -o difference.png\n"
                "gxscope diff old/hero.nsbmd new/hero.nsbmd walk.nsbca --frame 12\n"
                "gxscope diff screenshot.png hero.nsbmd --eye 0,2,8 --target 0,1,0 --accuracy melonds\n"
                "gxscope diff golden/hero.nsbmd/back.png hero.nsbmd\n"
                "gxscope diff before.gxt after.gxt --json",
    .min_operands = 2,
    .groups = {&diff_group, &cli_tolerance_group, CLI_STAGE_GROUPS},
    .run = run,
};
