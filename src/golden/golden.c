/* A golden's record: JSON in a text chunk, and the frame's commands in a private one. */
#include "golden/golden.h"

#include "golden/command_log.h"
#include "gxscope/file.h"
#include "gxscope/fixed.h"
#include "gxscope/settings.h"

#include <jansson.h>
#include <sha2.h>
#include <stdlib.h>
#include <string.h>

#define RECORD_KEYWORD "gxscope"
#define COMMANDS_CHUNK "gxCm"

enum { MAX_RECORD_SIZE = 1 << 20, MAX_RECORDED_FILES = 64, MAX_NAME = 256 };

struct gxs_golden {
    gxs_golden_info info;
    gxs_bytes png;
    json_t *record;
    gxs_command_log log; /* read when it is first needed */
    char name[];
};

static const char *const accuracies[] = {[GXS_ACCURACY_CONSOLE] = "console", [GXS_ACCURACY_MELONDS] = "melonds"};

bool gxs_scan_accuracy(const char *text, gxs_accuracy *accuracy) {
    for (size_t i = 0; i < GXS_COUNT(accuracies); i++) {
        if (strcmp(text, accuracies[i]) == 0) {
            *accuracy = (gxs_accuracy)i;
            return true;
        }
    }
    return false;
}

/* ---- Writing */

/* Names without their folders, so that a golden does not depend on where its suite is; and each one's SHA-256. */
static json_t *digest_files(const gxs_assets *assets) {
    json_t *files = json_object();
    const gxs_source *last = NULL;
    for (size_t i = 0; i < gxs_assets_count(assets) && json_object_size(files) < MAX_RECORDED_FILES; i++) {
        const gxs_source *source = gxs_assets_get(assets, i)->source;
        if (source != last) {
            char name[MAX_NAME];
            char digest[SHA256_DIGEST_STRING_LENGTH];
            gxs_escape(name, sizeof name, gxs_path_name(source->name), strlen(gxs_path_name(source->name)));
            json_object_set_new(files, name, json_string(SHA256Data(source->bytes.data, source->bytes.size, digest)));
        }
        last = source;
    }
    return files;
}

static char *make_record(const gxs_golden_making *making) {
    gxs_buffer options = {0};
    if (gxs_stage_uses_camera(making->stage)) {
        gxs_scene_write_options(gxs_stage_scene(making->stage), &options);
    }
    char case_name[4 * MAX_NAME];
    gxs_escape(case_name, sizeof case_name, making->case_name, strlen(making->case_name));
    json_t *record =
        json_pack("{si ss ss ss sf ss sb ss so}", "version", GXS_GOLDEN_VERSION, "program", gxs_version(), "case",
                  case_name, "view", making->view, "frame", gxs_fx_to_double(making->time), "accuracy",
                  accuracies[making->engine.accuracy], "cut-late-lines", making->engine.cut_late_lines, "options",
                  gxs_buffer_text(&options), "files", digest_files(making->assets));
    char *text = record && !options.failed ? json_dumps(record, JSON_ENSURE_ASCII) : NULL;
    json_decref(record);
    gxs_buffer_free(&options);
    return text;
}

bool gxs_golden_encode(const gxs_image *image, const gxs_golden_making *making, gxs_buffer *png, gxs_error *error) {
    char *record = make_record(making);
    gxs_namer namer = gxs_stage_namer(making->stage);
    gxs_buffer log = {0};
    bool ok = (record || GXS_FAIL_MEMORY(error)) && gxs_png_encode(image, png, error) &&
              (!making->commands || gxs_command_log_write(making->commands, &namer, &log, error));
    if (ok) {
        gxs_png_add_text(png, RECORD_KEYWORD, record);
    }
    if (ok && log.size) {
        gxs_png_add_chunk(png, COMMANDS_CHUNK, gxs_buffer_bytes(&log));
    }
    gxs_buffer_free(&log);
    free(record);
    return ok && (!png->failed || GXS_FAIL_MEMORY(error));
}

/* ---- Reading */

/* "--eye 1,2,3 --fog on" */
static bool read_options(const char *options, gxs_scene *scene, gxs_error *error) {
    *scene = gxs_scene_default();
    gxs_buffer copy = {0};
    gxs_buffer_printf(&copy, "%s ", options);
    bool ok = !copy.failed || GXS_FAIL_MEMORY(error);
    for (char *name = (char *)copy.data; ok && *options && *name;) {
        char *value = strchr(name, ' ');
        char *end = value ? strchr(value + 1, ' ') : NULL;
        if (!end || strncmp(name, "--", 2) != 0) {
            ok = GXS_FAIL(error, "its options are not pairs of --name and value");
            break;
        }
        *value = *end = 0;
        ok = gxs_scene_set(scene, name + 2, value + 1, error);
        name = end + 1;
    }
    gxs_buffer_free(&copy);
    return ok;
}

static bool read_record(gxs_golden *golden, gxs_bytes text, gxs_error *error) {
    if (text.size > MAX_RECORD_SIZE) {
        return GXS_FAIL(error, "it is longer than the limit of %d bytes", MAX_RECORD_SIZE);
    }
    json_error_t problem;
    golden->record = json_loadb((const char *)text.data, text.size, 0, &problem);
    json_int_t version = json_integer_value(json_object_get(golden->record, "version"));
    if (version > GXS_GOLDEN_VERSION) {
        return GXS_FAIL(error, "version %lld needs a later gxscope than %s", (long long)version, gxs_version());
    }
    gxs_golden_info *info = &golden->info;
    double frame = 0;
    int cut_late_lines = 0;
    const char *accuracy = NULL;
    const char *options = NULL;
    if (!golden->record || json_unpack_ex(golden->record, &problem, 0, "{sI ss sF ss sb ss}", "version", &version,
                                          "program", &info->program, "frame", &frame, "accuracy", &accuracy,
                                          "cut-late-lines", &cut_late_lines, "options", &options) != 0) {
        return GXS_FAIL(error, "%s", problem.text);
    }
    info->has_record = true;
    info->time = gxs_fx_from_double(frame);
    info->engine.cut_late_lines = cut_late_lines;
    return (gxs_scan_accuracy(accuracy, &info->engine.accuracy) || GXS_FAIL(error, "no accuracy is '%s'", accuracy)) &&
           read_options(options, &info->scene, error);
}

bool gxs_is_golden(gxs_bytes png) {
    gxs_bytes text;
    return gxs_png_find_text(png, RECORD_KEYWORD, &text);
}

gxs_golden *gxs_golden_read(const char *name, gxs_bytes png, gxs_error *error) {
    gxs_golden *golden = calloc(1, sizeof *golden + strlen(name) + 1);
    if (!golden) {
        gxs_error_set(error, "out of memory");
        return NULL;
    }
    memcpy(golden->name, name, strlen(name) + 1);
    golden->png = png;
    gxs_bytes text;
    bool ok = gxs_png_decode(name, png, &golden->info.image, error);
    if (ok && gxs_png_find_text(png, RECORD_KEYWORD, &text) && !read_record(golden, text, error)) {
        gxs_error_prefix(error, "%s: the record", name);
        ok = false;
    }
    if (!ok) {
        gxs_golden_free(golden);
        return NULL;
    }
    return golden;
}

void gxs_golden_free(gxs_golden *golden) {
    if (golden) {
        gxs_image_free(&golden->info.image);
        json_decref(golden->record);
        gxs_command_log_free(&golden->log);
        free(golden);
    }
}

/* ---- Using */

const gxs_golden_info *gxs_golden_get_info(const gxs_golden *golden) {
    return &golden->info;
}

static void fill_if_open(gxs_fx32 *values, bool *given, const gxs_fx32 *recorded, bool was_recorded, size_t count) {
    if (!*given && was_recorded) {
        memcpy(values, recorded, count * sizeof *values);
        *given = true;
    }
}

void gxs_golden_aim(const gxs_golden *golden, gxs_camera *camera) {
    const gxs_camera *old = &golden->info.scene.camera;
    bool same_side = camera->has_eye || (camera->azimuth == old->azimuth && camera->elevation == old->elevation);
    if (!old->has_eye || !same_side) {
        return;
    }
    if (!camera->has_far && camera->scale_w == GXS_FX_ONE) { /* framing chose the two together */
        camera->scale_w = old->scale_w;
    }
    fill_if_open(camera->eye, &camera->has_eye, old->eye, old->has_eye, 3);
    fill_if_open(camera->target, &camera->has_target, old->target, old->has_target, 3);
    fill_if_open(&camera->near_plane, &camera->has_near, &old->near_plane, old->has_near, 1);
    fill_if_open(&camera->far_plane, &camera->has_far, &old->far_plane, old->has_far, 1);
    if (!camera->has_ortho_width && !camera->has_ortho_height) { /* either one settles the other */
        fill_if_open(&camera->ortho_width, &camera->has_ortho_width, &old->ortho_width, old->has_ortho_width, 1);
        fill_if_open(&camera->ortho_height, &camera->has_ortho_height, &old->ortho_height, old->has_ortho_height, 1);
    }
}

bool gxs_golden_side(gxs_golden *golden, gxs_diff_side *side, gxs_error *error) {
    *side = (gxs_diff_side){.image = &golden->info.image, .engine = golden->info.engine};
    gxs_bytes packed;
    if (!golden->log.trace && golden->info.has_record && gxs_png_find_chunk(golden->png, COMMANDS_CHUNK, &packed) &&
        !gxs_command_log_read("the recorded commands", packed, &golden->log, error)) {
        gxs_command_log_free(&golden->log);
        gxs_error_prefix(error, "%s", golden->name);
        return false;
    }
    side->trace = golden->log.trace;
    side->namer = gxs_command_log_namer(&golden->log);
    return true;
}

static void note_changed_files(json_t *before, json_t *after, gxs_notes *notes) {
    const char *name = NULL;
    json_t *digest = NULL;
    json_object_foreach(after, name, digest) {
        const json_t *old = json_object_get(before, name);
        if (!json_equal(old, digest)) {
            gxs_notes_add(notes, GXS_NOTE_INFO, "%s %s since the golden was made", name,
                          old ? "has changed" : "is new");
        }
    }
    json_object_foreach(before, name, digest) {
        if (!json_object_get(after, name)) {
            gxs_notes_add(notes, GXS_NOTE_INFO, "the golden was made with %s, which is now missing", name);
        }
    }
}

void gxs_golden_note_changes(const gxs_golden *golden, const gxs_assets *assets, const gxs_hw_options *engine,
                             gxs_notes *notes) {
    const gxs_golden_info *info = &golden->info;
    if (!info->has_record) {
        return;
    }
    json_t *files = digest_files(assets);
    note_changed_files(json_object_get(golden->record, "files"), files, notes);
    json_decref(files);
    if (info->engine.accuracy != engine->accuracy) {
        gxs_notes_add(notes, GXS_NOTE_INFO, "the golden was drawn with accuracy %s, and this run with %s",
                      accuracies[info->engine.accuracy], accuracies[engine->accuracy]);
    }
    if (info->engine.cut_late_lines != engine->cut_late_lines) {
        gxs_notes_add(notes, GXS_NOTE_INFO, "late lines are cut short in only one of the golden and this run");
    }
    if (strcmp(info->program, gxs_version()) != 0) {
        gxs_notes_add(notes, GXS_NOTE_INFO, "the golden was drawn by gxscope %s, and this is %s", info->program,
                      gxs_version());
    }
}
