/* Running one case: its stage, the shots that it has, and its verdict. */
#include "golden/trial.h"

#include "golden/suite.h"
#include "gxscope/file.h"
#include "gxscope/fixed.h"
#include "gxscope/system.h"

#include <stdlib.h>
#include <string.h>

/* ---- The stage */

/* How an importer went about its work is not a test's concern, but its warnings are. */
static bool open_assets(gxs_trial *trial, gxs_error *error) {
    const gxs_case *subject = trial->result.subject;
    const char **files = gxs_arena_alloc(&trial->arena, subject->file_count + 1, sizeof *files);
    if (!files) {
        return GXS_FAIL_MEMORY(error);
    }
    memcpy(files, subject->files, subject->file_count * sizeof *files);
    files[subject->file_count] = subject->scene_file;
    gxs_notes notes = {0};
    trial->assets = gxs_assets_open(files, subject->file_count + (subject->scene_file != NULL), NULL, &notes, error);
    for (size_t i = 0; i < notes.count; i++) {
        if (notes.items[i].level == GXS_NOTE_WARNING) {
            gxs_notes_add(&trial->result.notes, GXS_NOTE_WARNING, "%s", notes.items[i].text);
        }
    }
    gxs_notes_free(&notes);
    return trial->assets;
}

static bool open_stage(gxs_trial *trial, gxs_error *error) {
    const gxs_case *subject = trial->result.subject;
    gxs_scene unframed = gxs_scene_default(); /* any whole camera saves the framing, which each shot does its own way */
    gxs_camera *camera = &unframed.camera;
    camera->eye[2] = camera->near_plane = GXS_FX_ONE;
    camera->far_plane = 2 * GXS_FX_ONE;
    camera->has_eye = camera->has_target = camera->has_near = camera->has_far = true;
    gxs_stage_options options = {
        .models = subject->models,
        .model_count = subject->model_count,
        .animations = subject->animations,
        .animation_count = subject->animation_count,
        .scene = &unframed,
        .no_search = !subject->search,
        .search.recognize = gxs_recognize,
    };
    trial->stage = gxs_stage_create(trial->assets, &options, &trial->result.notes, error);
    return trial->stage;
}

/* ---- The plan: each view's shots follow one another */

typedef struct {
    gxs_scene scene;
    const gxs_viewpoint *views;
    size_t view_count;
    const gxs_fx32 *frames;
    size_t frame_count;
    gxs_shot *shots;
} plan;

/* By default the middle frame is off centre, where a swing to and fro is not back at rest. */
static bool plan_frames(gxs_trial *trial, plan *p, gxs_error *error) {
    const gxs_case *subject = trial->result.subject;
    if (subject->frame_count) {
        p->frames = subject->frames;
        p->frame_count = subject->frame_count;
        return true;
    }
    int length = gxs_stage_frame_count(trial->stage);
    if (subject->all_frames && length > GXS_MAX_CASE_FRAMES) {
        return GXS_FAIL(error, "%s: it has %d frames, and a case may have %d", subject->files[0], length,
                        GXS_MAX_CASE_FRAMES);
    }
    const int usual[] = {0, 2 * length / 5, length - 1};
    bool takes_all = subject->all_frames || length <= (int)GXS_COUNT(usual);
    p->frame_count = takes_all ? (size_t)length : GXS_COUNT(usual);
    gxs_fx32 *frames = gxs_arena_alloc(&trial->arena, p->frame_count, sizeof *frames);
    for (size_t i = 0; frames && i < p->frame_count; i++) {
        frames[i] = gxs_fx_from_double(takes_all ? (int)i : usual[i]);
    }
    p->frames = frames;
    return frames || GXS_FAIL_MEMORY(error);
}

static bool plan_views(gxs_trial *trial, plan *p, gxs_error *error) {
    const gxs_case *subject = trial->result.subject;
    const gxs_run_options *options = trial->options;
    p->scene = gxs_given_scene(trial->assets);
    if (!gxs_viewpoint_apply(&(gxs_viewpoint){"", subject->settings, subject->setting_count}, &p->scene, error) ||
        (options->adjust_scene && !options->adjust_scene(options->user, &p->scene, error))) {
        return false;
    }
    if (subject->view_count && gxs_stage_uses_camera(trial->stage)) {
        p->views = subject->views;
        p->view_count = subject->view_count;
    } else {
        p->views = gxs_usual_viewpoints(trial->stage, &p->scene, &p->view_count);
    }
    return true;
}

static const char *keep_scratch(gxs_trial *trial) {
    const gxs_buffer *text = &trial->bench->scratch;
    return text->failed ? NULL : gxs_arena_copy(&trial->arena, text->data, text->size);
}

static bool plan_shots(gxs_trial *trial, plan *p, gxs_error *error) {
    size_t count = p->view_count * p->frame_count;
    trial->result.shots = p->shots = gxs_arena_alloc(&trial->arena, count, sizeof *p->shots);
    gxs_buffer *path = &trial->bench->scratch;
    for (size_t i = 0; p->shots && i < count; i++) {
        gxs_shot *shot = &p->shots[i];
        shot->view = p->views[i / p->frame_count].name;
        shot->time = p->frames[i % p->frame_count];
        gxs_buffer_clear(path);
        gxs_path_join(path, trial->result.subject->folder, shot->view);
        gxs_buffer_printf(path, "%s%s.png", shot->time ? "." : "", shot->time ? gxs_fx_format(shot->time).text : "");
        shot->golden = keep_scratch(trial);
        if (!shot->golden) {
            return GXS_FAIL_MEMORY(error);
        }
    }
    return p->shots || GXS_FAIL_MEMORY(error);
}

/* ---- Carrying it out */

static bool open_view(const plan *p, size_t index, gxs_trial_view *view, gxs_error *error) {
    *view = (gxs_trial_view){.asked = p->scene, .is_first = index == 0};
    return gxs_viewpoint_apply(&p->views[index], &view->asked, error);
}

/* Explaining takes the slow renderer, so only the shot that differs most gets it. */
static bool take_shots(gxs_trial *trial, const plan *p, gxs_error *error) {
    gxs_trial_view view;
    gxs_shot *worst = NULL;
    for (size_t i = 0; i < p->view_count * p->frame_count; i++) {
        gxs_shot *shot = &p->shots[i];
        if ((i % p->frame_count == 0 && !open_view(p, i / p->frame_count, &view, error)) ||
            !gxs_take_shot(trial, &view, shot, error)) {
            return false;
        }
        trial->result.shot_count++;
        if (shot->outcome == GXS_SHOT_DIFFERS && (!worst || shot->difference.beyond > worst->difference.beyond)) {
            worst = shot;
        }
    }
    return !worst || (open_view(p, (size_t)(worst - p->shots) / p->frame_count, &view, error) &&
                      gxs_explain_shot(trial, &view, worst, error));
}

static int by_name(const void *name, const void *listed) {
    return strcmp(name, *(char *const *)listed);
}

static bool list_unused(gxs_trial *trial, gxs_error *error) {
    gxs_case_result *result = &trial->result;
    gxs_listing listing = {0};
    if (!gxs_folder_list(result->subject->folder, &listing, NULL) || !listing.count) {
        gxs_listing_free(&listing);
        return true;
    }
    bool *used = gxs_arena_alloc(&trial->arena, listing.count, sizeof *used);
    const char **unused = gxs_arena_alloc(&trial->arena, listing.count, sizeof *unused);
    bool ok = used && unused;
    for (size_t i = 0; ok && i < result->shot_count; i++) {
        char **found =
            bsearch(gxs_path_name(result->shots[i].golden), listing.names, listing.count, sizeof *found, by_name);
        if (found) {
            used[found - listing.names] = true;
        }
    }
    for (size_t i = 0; ok && i < listing.count; i++) {
        if (!used[i] && gxs_is_golden_name(listing.names[i])) {
            gxs_buffer_clear(&trial->bench->scratch);
            gxs_path_join(&trial->bench->scratch, result->subject->folder, listing.names[i]);
            unused[result->unused_count] = keep_scratch(trial);
            ok = unused[result->unused_count] != NULL;
            result->unused_count += ok;
        }
    }
    result->unused = unused;
    gxs_listing_free(&listing);
    return ok || GXS_FAIL_MEMORY(error);
}

static gxs_case_outcome judge(gxs_trial *trial) {
    gxs_case_result *result = &trial->result;
    const gxs_amounts *limits = result->subject->budgets;
    for (gxs_budget budget = 0; limits && budget < GXS_BUDGET_COUNT; budget++) {
        const gxs_overrun *peak = &trial->peaks[budget];
        if (peak->used > limits->of[budget]) {
            result->overruns[result->overrun_count++] =
                (gxs_overrun){budget, peak->used, limits->of[budget], peak->shot};
        }
    }
    gxs_shot_outcome gravest = GXS_SHOT_MATCHES;
    for (size_t i = 0; i < result->shot_count; i++) {
        gravest = result->shots[i].outcome > gravest ? result->shots[i].outcome : gravest;
    }
    if (result->overrun_count || gravest >= GXS_SHOT_DIFFERS) {
        return GXS_CASE_FAILED;
    }
    return gravest == GXS_SHOT_WRITTEN ? GXS_CASE_UPDATED : GXS_CASE_PASSED;
}

void gxs_trial_run(gxs_trial *trial, const gxs_case *subject, const gxs_run_options *options, gxs_workbench *bench) {
    uint64_t start = gxs_monotonic_time();
    *trial = (gxs_trial){.result.subject = subject, .options = options, .bench = bench, .engine = options->engine};
    trial->engine.accuracy = subject->accuracy;
    gxs_hw_reset(bench->hw, &trial->engine);
    gxs_error *error = &trial->result.error;
    plan p = {0};
    bool ok = open_assets(trial, error) && open_stage(trial, error) && plan_frames(trial, &p, error) &&
              plan_views(trial, &p, error) && plan_shots(trial, &p, error) && take_shots(trial, &p, error) &&
              list_unused(trial, error);
    trial->result.outcome = ok ? judge(trial) : GXS_CASE_ERROR;
    gxs_stage_destroy(trial->stage);
    gxs_assets_free(trial->assets);
    trial->result.nanoseconds = gxs_monotonic_time() - start;
}

void gxs_trial_free(gxs_trial *trial) {
    gxs_notes_free(&trial->result.notes);
    gxs_arena_free(&trial->arena);
}
