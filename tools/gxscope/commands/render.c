/* gxscope render: a frame, a range of frames or a turntable, as PNG. */
#include "cli/progress.h"
#include "commands/commands.h"
#include "files/inputs.h"
#include "files/reel.h"
#include "options/stage.h"
#include "reports/hints.h"

#include "gxscope/file.h"
#include "gxscope/fixed.h"
#include "gxscope/nitro.h"
#include "gxscope/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SCALE = 32, MAX_PICTURES = 1 << 16, ANIMATION_RATE = 60, TURNTABLE_RATE = 20, MAX_RATE = 1000 };

/* Picture i is at time first + step * (i mod time_count), and i / turn_count of the way round. */
typedef struct {
    gxs_fx32 first, step;
    int time_count;
    int turn_count; /* 0 if the camera stands still */
    int scale;
} shoot;

/* ---- Planning */

/* "A..B", where a missing end is that of the animation, or "all". */
static bool scan_range(const char *text, gxs_fx32 *first, gxs_fx32 *last) {
    const char *dots = strstr(text, "..");
    char start[32];
    if (!dots || dots - text >= (int)sizeof start) {
        return strcmp(text, "all") == 0;
    }
    snprintf(start, sizeof start, "%.*s", (int)(dots - text), text);
    return (!*start || gxs_scan_fixed(start, first, 1, NULL)) && (!dots[2] || gxs_scan_fixed(dots + 2, last, 1, NULL));
}

static bool plan_times(const cli_arguments *arguments, cli_stage *opened, shoot *s, gxs_error *error) {
    const char *range = cli_value(arguments, "frames");
    int length = gxs_stage_frame_count(opened->stage);
    if (range && cli_flag(arguments, "frame")) {
        return GXS_FAIL(error, "give either --frame or --frames");
    }
    if (length == 1 && (range || (opened->time != 0 && !cli_flag(arguments, "anim")))) {
        gxs_notes_add(&opened->notes, GXS_NOTE_WARNING, "%s: no animation plays, so --%s has only one frame to show",
                      arguments->operands[0], range ? "frames" : "frame");
    }
    if (!range) {
        s->first = opened->time;
        return true;
    }
    gxs_fx32 last = gxs_fx_from_double(length) - 1;
    if (!scan_range(range, &s->first, &last) || s->first < 0 || last < s->first) {
        return GXS_FAIL(error, "--frames: '%s' is neither all nor a rising range; the frames here are 0..%d", range,
                        length - 1);
    }
    if (s->step <= 0) {
        return GXS_FAIL(error, "--step: it must be more than 0");
    }
    s->time_count = (last - s->first) / s->step + 1;
    return s->time_count <= MAX_PICTURES ||
           GXS_FAIL(error, "--frames: that is %d pictures, and the limit is %d", s->time_count, MAX_PICTURES);
}

static bool plan_output(const cli_arguments *arguments, const shoot *s, cli_reel *reel, gxs_error *error) {
    bool has_range = cli_flag(arguments, "frames");
    bool apng = cli_flag(arguments, "apng") || strcmp(gxs_path_extension(reel->path), ".apng") == 0;
    bool sheet = cli_flag(arguments, "sheet") || cli_flag(arguments, "columns");
    if (apng && sheet) {
        return GXS_FAIL(error, "give either an animated PNG or a sheet");
    }
    reel->form = has_range || s->turn_count ? CLI_REEL_NUMBERED : CLI_REEL_SINGLE;
    if (apng || sheet) {
        reel->form = apng ? CLI_REEL_APNG : CLI_REEL_SHEET;
    }
    reel->count = s->turn_count > s->time_count ? s->turn_count : s->time_count;
    reel->first_number = s->step == GXS_FX_ONE && !s->turn_count ? s->first / GXS_FX_ONE : 0;
    reel->frames_per_second = has_range ? ANIMATION_RATE : TURNTABLE_RATE;
    return cli_integer(arguments, "fps", 1, MAX_RATE, &reel->frames_per_second, error) &&
           cli_integer(arguments, "columns", 1, MAX_PICTURES, &reel->columns, error);
}

static void warn_of_idle_options(const cli_arguments *arguments, const cli_reel *reel, gxs_notes *notes) {
    bool has_range = cli_flag(arguments, "frames");
    bool has_several = has_range || cli_flag(arguments, "turntable");
    const struct {
        const char *name;
        bool has_effect;
        const char *needs;
    } rules[] = {
        {"step", has_range, "--frames"},
        {"apng", has_several, "--frames or --turntable"},
        {"sheet", has_several, "--frames or --turntable"},
        {"columns", has_several, "--frames or --turntable"},
        {"fps", reel->form == CLI_REEL_APNG, "--apng"},
    };
    for (size_t i = 0; i < GXS_COUNT(rules); i++) {
        if (!rules[i].has_effect && cli_flag(arguments, rules[i].name)) {
            gxs_notes_add(notes, GXS_NOTE_WARNING, "--%s does nothing without %s", rules[i].name, rules[i].needs);
        }
    }
}

/* ---- Where it goes. All is checked before the first file is written. */

static bool check_output_name(const char *path, gxs_error *error) {
    static const char *const other_formats[] = {".bmp", ".gif", ".jpeg", ".jpg", ".mp4", ".tga", ".webp"};
    if (!path || !*path) {
        return GXS_FAIL(error, "render needs -o OUT.png");
    }
    for (size_t i = 0; i < GXS_COUNT(other_formats); i++) {
        if (strcmp(gxs_path_extension(path), other_formats[i]) == 0) {
            return GXS_FAIL(error, "%s: render writes only PNG, and with --apng animated PNG", path);
        }
    }
    return strcmp(path, "-") != 0 || GXS_FAIL(error, "-o: '-' does not stand for standard output; name a file");
}

static bool check_destination(const cli_arguments *arguments, const cli_stage *opened, const char *path,
                              const char *format_id, gxs_error *error) {
    gxs_buffer folder = {0};
    gxs_path_folder(&folder, path);
    bool ok = gxs_file_stat(gxs_buffer_text(&folder)).kind != GXS_PATH_IS_MISSING ||
              GXS_FAIL(error, "%s: cannot write: there is no folder %s", path, gxs_buffer_text(&folder));
    gxs_buffer_free(&folder);
    return ok && cli_spare_inputs(arguments, opened->assets, path, error) &&
           cli_spare_other_formats(path, format_id, error);
}

static bool check_pictures(const cli_arguments *arguments, const cli_stage *opened, const cli_reel *reel,
                           gxs_error *error) {
    const char *scene_path = cli_value(arguments, "save-scene");
    gxs_buffer path = {0};
    bool ok = !scene_path || strcmp(scene_path, reel->path) != 0 ||
              GXS_FAIL(error, "%s: -o and --save-scene name the same file", scene_path);
    for (int i = 0; ok && i < (reel->form == CLI_REEL_NUMBERED ? reel->count : 1); i++) {
        ok = cli_reel_path(reel, i, &path, error) &&
             check_destination(arguments, opened, gxs_buffer_text(&path), "png", error);
    }
    gxs_buffer_free(&path);
    return ok;
}

static bool save_scene(const cli_arguments *arguments, const cli_stage *opened, gxs_error *error) {
    const char *path = cli_value(arguments, "save-scene");
    if (!path) {
        return true;
    }
    if (!gxs_stage_uses_camera(opened->stage)) {
        return GXS_FAIL(error, "%s: a %s brings its own scene, so --save-scene has none to save",
                        arguments->operands[0], gxs_stage_instance(opened->stage, 0)->kind);
    }
    gxs_buffer text = {0};
    gxs_isd_write(gxs_stage_scene(opened->stage), &text);
    bool ok = (!text.failed || GXS_FAIL_MEMORY(error)) && check_destination(arguments, opened, path, "isd", error) &&
              gxs_file_write(path, gxs_buffer_bytes(&text), error);
    gxs_buffer_free(&text);
    return ok;
}

/* ---- Drawing */

static json_t *describe_view(const gxs_stage *stage) {
    gxs_buffer options = {0};
    if (gxs_stage_uses_camera(stage)) {
        gxs_scene_write_options(gxs_stage_scene(stage), &options);
    }
    json_t *text = json_string(gxs_buffer_text(&options));
    gxs_buffer_free(&options);
    return text;
}

static bool draw_picture(cli_stage *opened, gxs_fx32 time, int scale, cli_reel *reel, gxs_notes *notes,
                         gxs_error *error) {
    gxs_frame *frame = malloc(sizeof *frame);
    gxs_image picture = {0};
    bool ok = (frame || GXS_FAIL_MEMORY(error)) &&
              gxs_stage_draw(opened->stage, time, opened->hw, frame, notes, error) &&
              gxs_image_from_frame(&picture, frame, error) && gxs_image_scale(&picture, scale, error) &&
              cli_reel_add(reel, &picture, error);
    gxs_image_free(&picture);
    free(frame);
    return ok;
}

/* `seen` has the warnings of earlier frames, so one that repeats is given once, with the frame that first had it. */
static bool draw_in_range(cli_stage *opened, gxs_fx32 time, int scale, cli_reel *reel, gxs_notes *seen,
                          gxs_error *error) {
    size_t known = seen->count;
    bool ok = draw_picture(opened, time, scale, reel, seen, error);
    for (size_t i = known; i < seen->count; i++) {
        gxs_notes_add(&opened->notes, seen->items[i].level, "%s (first in frame %s)", seen->items[i].text,
                      gxs_fx_format(time).text);
    }
    return ok;
}

/* Adds to the list of pictures in `report`, if that has one. */
static bool draw_pictures(cli_stage *opened, const shoot *s, cli_reel *reel, json_t *report, gxs_error *error) {
    const gxs_scene framed = *gxs_stage_scene(opened->stage);
    json_t *pictures = json_object_get(report, "pictures");
    gxs_notes seen = {0};
    bool ok = true;
    for (int i = 0; ok && i < reel->count; i++) {
        gxs_scene scene = framed;
        gxs_camera_orbit(&scene.camera, s->turn_count ? 360.0 * i / s->turn_count : 0);
        gxs_fx32 time = s->first + s->step * (i % s->time_count);
        ok = gxs_stage_set_scene(opened->stage, &scene, 0, error) &&
             (s->time_count > 1 ? draw_in_range(opened, time, s->scale, reel, &seen, error)
                                : draw_picture(opened, time, s->scale, reel, &opened->notes, error));
        if (ok && pictures) {
            json_array_append_new(
                pictures, CLI_OBJECT({"file", cli_json_text(gxs_buffer_text(&reel->last_path))},
                                     {"frame", json_real(gxs_fx_to_double(time))},
                                     {"polygons", json_integer(gxs_hw_polygon_count(opened->hw, GXS_BANK_SWAPPED))}));
        }
        cli_progress(reel->path, (uint64_t)i + 1, (uint64_t)reel->count);
    }
    opened->notes.omitted += seen.omitted;
    gxs_notes_free(&seen);
    return ok;
}

static bool render(const cli_arguments *arguments, cli_stage *opened, const shoot *s, cli_reel *reel,
                   gxs_error *error) {
    if (s->turn_count && !gxs_stage_uses_camera(opened->stage)) {
        return GXS_FAIL(error, "%s: --turntable cannot move the camera of a %s", arguments->operands[0],
                        gxs_stage_instance(opened->stage, 0)->kind);
    }
    bool as_json = cli_flag(arguments, "json");
    json_t *report = CLI_OBJECT({"view", describe_view(opened->stage)},
                                {"frame_count", json_integer(gxs_stage_frame_count(opened->stage))},
                                {"pictures", as_json ? json_array() : NULL});
    bool ok = (report || GXS_FAIL_MEMORY(error)) && draw_pictures(opened, s, reel, report, error);
    if (ok) {
        warn_of_idle_options(arguments, reel, &opened->notes);
        cli_hint_at_companions(arguments, opened);
        cli_flush_notes(&opened->notes);
    }
    if (ok && as_json) {
        ok = cli_print_json(json_incref(report), error);
    } else if (ok && cli_flag(arguments, "print-view")) {
        puts(json_string_value(json_object_get(report, "view")));
    }
    json_decref(report);
    return ok;
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    shoot s = {.step = GXS_FX_ONE, .time_count = 1, .scale = 1};
    cli_reel reel = {.path = cli_value(arguments, "output")};
    cli_stage opened = {0};
    bool ok = check_output_name(reel.path, error) && cli_integer(arguments, "scale", 1, MAX_SCALE, &s.scale, error) &&
              cli_integer(arguments, "turntable", 1, MAX_PICTURES, &s.turn_count, error) &&
              cli_fixed(arguments, "step", &s.step, 1, error) &&
              cli_open_stage(arguments, s.turn_count ? GXS_FRAMING_ORBIT : 0, &opened, error) &&
              plan_times(arguments, &opened, &s, error) && plan_output(arguments, &s, &reel, error) &&
              check_pictures(arguments, &opened, &reel, error) && save_scene(arguments, &opened, error) &&
              render(arguments, &opened, &s, &reel, error);
    cli_reel_close(&reel);
    cli_close_stage(&opened);
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option_group output_group = {
    "Output",
    (const cli_option[]){
        {"output", "OUT.png", "the picture; several become OUT.00.png and so on, or fill in a %d or %03d", 'o'},
        {"scale", "N", "make each pixel N by N (1)", 0},
        {"frames", "A..B", "draw these frames, both ends included, or all", 0},
        {"step", "S", "frames from one picture to the next, fractions included (1)", 0},
        {"turntable", "N", "orbit the camera once in N pictures", 0},
        {"apng", NULL, "write them as one animated PNG, as a name that ends in .apng does", 0},
        {"fps", "N", "its speed (60 with --frames, otherwise 20)", 0},
        {"sheet", NULL, "write them as one contact sheet", 0},
        {"columns", "N", "its width in pictures (as square as can be)", 0},
        {"save-scene", "OUT.isd", "also write the scene in use, with its camera, as an isd", 0},
        {"print-view", NULL, "print the options that repeat this view", 0},
        {"json", NULL, "print those options and the pictures written, as JSON", 0},
        {0},
    },
};

const cli_command cli_render_command = {
    .name = "render",
    .usage = "FILE... -o OUT.png",
    .summary = "draw a frame, a range of frames or a turntable",
    .description = "Draws models as the console does, 256 by 192. FILE... is a model, a cell sprite, a display list or "
                   "a trace, with any textures, animations and scene, in any order. FILE#N and FILE#path/name are "
                   "members of an archive or a ROM. Several models share the frame.",
    .examples = "gxscope render model.nsbmd textures.nsbtx -o model.png --scale 3\n"
                "gxscope render hero.nsbmd walk.nsbca --frames all --apng -o walk.png\n"
                "gxscope render hero.nsbmd moves.nsbca --anim walk:0.7 --anim run:0.3 --frame 4.5 -o jog.png\n"
                "gxscope render 'models.narc#12' --turntable 8 --sheet --background transparent -o sides.png\n"
                "gxscope render map.nsbmd house.nsbmd --at 64,0,32 --eye 0,200,300 --target 0,0,0 -o town.png\n"
                "gxscope render map.nsbmd --textures-from game.nds -o map.png\n"
                "gxscope render robot.bin robot.png -o out.png",
    .min_operands = 1,
    .groups = {&output_group, CLI_STAGE_GROUPS},
    .run = run,
};
