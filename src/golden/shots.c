/* One frame from one viewpoint: comparing it with its golden, explaining it, and writing the golden anew. */
#include "golden/golden.h"
#include "golden/trial.h"
#include "gxscope/file.h"
#include "gxscope/record.h"

#include <string.h>

/* ---- Drawing */

static bool frame_afresh(gxs_trial *trial, gxs_trial_view *view, gxs_error *error) {
    const gxs_scene *scene = view->is_framed ? &view->framed : &view->asked;
    if (!gxs_stage_set_scene(trial->stage, scene, GXS_FRAMING_KEEP_SIDE, error)) {
        return false;
    }
    view->framed = *gxs_stage_scene(trial->stage);
    view->is_framed = true;
    return true;
}

/* Without a golden, or if its camera cannot be squared with what the case now asks for, the view is framed. */
static bool aim(gxs_trial *trial, gxs_trial_view *view, const gxs_golden *golden, gxs_error *error) {
    if (!gxs_stage_uses_camera(trial->stage)) {
        return gxs_stage_set_scene(trial->stage, &view->asked, GXS_FRAMING_KEEP_SIDE, error);
    }
    gxs_scene scene = view->asked;
    if (golden) {
        gxs_golden_aim(golden, &scene.camera);
    }
    return (golden && gxs_stage_set_scene(trial->stage, &scene, GXS_FRAMING_KEEP_SIDE, NULL)) ||
           frame_afresh(trial, view, error);
}

static bool measure(gxs_trial *trial, const gxs_shot *shot, gxs_error *error) {
    gxs_usage usage;
    if (!trial->result.subject->budgets) {
        return true;
    }
    if (!gxs_measure_frame(trial->stage, shot->time, trial->bench->hw, NULL, &usage, error)) {
        return false;
    }
    for (int i = 0; i < GXS_BUDGET_COUNT; i++) {
        if (usage.used.of[i] > trial->peaks[i].used) {
            trial->peaks[i] = (gxs_overrun){.used = usage.used.of[i], .shot = shot};
        }
    }
    return true;
}

static bool draw(gxs_trial *trial, const gxs_trial_view *view, const gxs_shot *shot, gxs_image *image,
                 gxs_error *error) {
    gxs_workbench *bench = trial->bench;
    gxs_notes *notes = view->is_first ? &trial->result.notes : NULL;
    gxs_image_free(image);
    if (!gxs_stage_draw(trial->stage, shot->time, bench->hw, bench->frame, notes, error)) {
        return false;
    }
    trial->result.hangs |= gxs_hw_get_status(bench->hw) == GXS_HW_HUNG;
    return gxs_image_from_frame(image, bench->frame, error);
}

/* ---- The golden */

static gxs_golden *read_golden(gxs_trial *trial, const char *path, gxs_error *error) {
    gxs_buffer *file = &trial->bench->golden_file;
    gxs_buffer_clear(file);
    if (gxs_file_stat(path).kind != GXS_PATH_IS_FILE) {
        gxs_error_set(error, "%s: not a file", path);
        return NULL;
    }
    gxs_golden *golden = gxs_file_read(path, file, error) ? gxs_golden_read(path, gxs_buffer_bytes(file), error) : NULL;
    if (golden && gxs_stage_uses_camera(trial->stage) && !gxs_golden_get_info(golden)->scene.camera.has_eye) {
        gxs_error_set(error, "%s: it records no camera; was it saved by another program?", path);
        gxs_golden_free(golden);
        return NULL;
    }
    return golden;
}

/* Without one, the shot has its outcome. */
static gxs_golden *find_golden(gxs_trial *trial, gxs_shot *shot) {
    gxs_error problem;
    gxs_golden *golden = read_golden(trial, shot->golden, &problem);
    if (!golden && gxs_file_stat(shot->golden).kind == GXS_PATH_IS_MISSING) {
        shot->outcome = GXS_SHOT_MISSING;
    } else if (!golden) {
        shot->outcome = GXS_SHOT_UNUSABLE;
        shot->problem = gxs_arena_copy(&trial->arena, problem.text, strlen(problem.text));
    }
    return golden;
}

static bool write_golden(gxs_trial *trial, gxs_trial_view *view, gxs_shot *shot, gxs_image *image, gxs_error *error) {
    const gxs_case *subject = trial->result.subject;
    gxs_buffer *png = &trial->bench->scratch;
    gxs_trace *commands = NULL;
    bool ok = aim(trial, view, NULL, error) && draw(trial, view, shot, image, error) &&
              (subject->omit_commands ||
               gxs_stage_record(trial->stage, shot->time, trial->bench->hw, &commands, NULL, error));
    gxs_golden_making making = {subject->name, shot->view,    trial->assets, trial->stage,
                                shot->time,    trial->engine, commands};
    ok = ok && gxs_golden_encode(image, &making, png, error) && gxs_folder_make(subject->folder, error) &&
         gxs_file_write(shot->golden, gxs_buffer_bytes(png), error);
    if (ok) {
        shot->outcome = GXS_SHOT_WRITTEN;
        shot->problem = NULL;
    }
    gxs_trace_destroy(commands);
    return ok;
}

/* ---- Pictures for reports */

static gxs_compare_options comparison(const gxs_trial *trial) {
    return (gxs_compare_options){.tolerance = trial->result.subject->tolerance};
}

static bool keep_picture(gxs_trial *trial, const gxs_image *image, gxs_bytes *kept, gxs_error *error) {
    gxs_buffer *png = &trial->bench->scratch;
    if (!gxs_png_encode(image, png, error)) {
        return false;
    }
    const uint8_t *copy = gxs_arena_copy(&trial->arena, png->data, png->size);
    *kept = (gxs_bytes){copy, copy ? png->size : 0};
    return copy || GXS_FAIL_MEMORY(error);
}

/* A golden of another size is no frame, and may be of any size at all. */
static bool keep_pictures(gxs_trial *trial, gxs_shot *shot, const gxs_golden *golden, const gxs_image *actual,
                          gxs_error *error) {
    trial->pictured_shots++;
    if (!keep_picture(trial, actual, &shot->pictures[GXS_PICTURE_ACTUAL], error)) {
        return false;
    }
    if (!golden || !shot->difference.same_size) {
        return true;
    }
    const gxs_image *expected = &gxs_golden_get_info(golden)->image;
    gxs_compare_options options = comparison(trial);
    gxs_image difference = {0};
    bool ok = keep_picture(trial, expected, &shot->pictures[GXS_PICTURE_EXPECTED], error) &&
              gxs_draw_difference(expected, actual, &options, &difference, error) &&
              keep_picture(trial, &difference, &shot->pictures[GXS_PICTURE_DIFFERENCE], error);
    gxs_image_free(&difference);
    return ok;
}

/* ---- A shot */

static bool is_outdated(const gxs_trial *trial, const gxs_golden *golden, const gxs_shot *shot) {
    const gxs_golden_info *info = golden ? gxs_golden_get_info(golden) : NULL;
    return !info || !info->has_record || shot->difference.changed || info->engine.accuracy != trial->engine.accuracy;
}

bool gxs_take_shot(gxs_trial *trial, gxs_trial_view *view, gxs_shot *shot, gxs_error *error) {
    const gxs_run_options *options = trial->options;
    gxs_golden *golden = find_golden(trial, shot);
    gxs_image actual = {0};
    bool ok =
        (!golden && options->update) || (aim(trial, view, golden, error) && draw(trial, view, shot, &actual, error));
    if (ok && golden) {
        gxs_compare_options how = comparison(trial);
        shot->difference = gxs_compare_images(&gxs_golden_get_info(golden)->image, &actual, &how);
        shot->outcome = shot->difference.accepted ? GXS_SHOT_MATCHES : GXS_SHOT_DIFFERS;
    }
    if (ok && options->update && is_outdated(trial, golden, shot)) {
        ok = write_golden(trial, view, shot, &actual, error);
    }
    if (ok && shot->outcome >= GXS_SHOT_DIFFERS && options->keep_pictures &&
        trial->pictured_shots < GXS_MAX_PICTURED_SHOTS) {
        ok = keep_pictures(trial, shot, golden, &actual, error);
    }
    gxs_image_free(&actual);
    gxs_golden_free(golden);
    return ok && measure(trial, shot, error);
}

static bool explain(gxs_trial *trial, const gxs_shot *shot, gxs_golden *golden, const gxs_image *actual,
                    gxs_error *error) {
    gxs_notes *notes = &trial->result.notes;
    gxs_golden_note_changes(golden, trial->assets, &trial->engine, notes);
    gxs_diff_side before;
    gxs_error damage;
    if (!gxs_golden_side(golden, &before, &damage)) {
        gxs_notes_add(notes, GXS_NOTE_WARNING, "%s", damage.text);
    }
    gxs_trace *commands = NULL;
    gxs_explanation *explanation = gxs_arena_alloc(&trial->arena, 1, sizeof *explanation);
    bool ok = (explanation || GXS_FAIL_MEMORY(error)) &&
              gxs_stage_record(trial->stage, shot->time, trial->bench->hw, &commands, NULL, error);
    gxs_diff_side after = {actual, commands, gxs_stage_namer(trial->stage), trial->engine};
    gxs_compare_options options = comparison(trial);
    ok = ok && gxs_explain_difference(&before, &after, &options, trial->bench->hw, explanation, error);
    trial->result.explanation = ok ? explanation : NULL;
    gxs_trace_destroy(commands);
    return ok;
}

bool gxs_explain_shot(gxs_trial *trial, gxs_trial_view *view, gxs_shot *shot, gxs_error *error) {
    trial->result.worst = shot;
    gxs_golden *golden = read_golden(trial, shot->golden, error);
    gxs_image actual = {0};
    bool needs_pictures = trial->options->keep_pictures && !shot->pictures[GXS_PICTURE_ACTUAL].size;
    bool ok = golden && aim(trial, view, golden, error) && draw(trial, view, shot, &actual, error) &&
              (!needs_pictures || keep_pictures(trial, shot, golden, &actual, error)) &&
              explain(trial, shot, golden, &actual, error);
    gxs_image_free(&actual);
    gxs_golden_free(golden);
    return ok;
}
