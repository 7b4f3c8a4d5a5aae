/* The viewer's life cycle, its files, and the passing of time. */
#include "state/viewer.h"

#include "state/camera.h"

#include "gxscope/file.h"
#include "gxscope/nitro.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define POLL_INTERVAL (250 * MILLISECOND)
#define SETTLING_TIME (80 * MILLISECOND)
#define MESSAGE_TIME (5000 * MILLISECOND)
#define CHECK_DELAY (150 * MILLISECOND)
#define CHECK_POLL_INTERVAL (50 * MILLISECOND)

/* ---- Small changes */

void viewer_touch(viewer_state *viewer, viewer_staleness staleness) {
    viewer->stale = staleness > viewer->stale ? staleness : viewer->stale;
    if (staleness == STALE_SCENE) {
        findings_outdate(&viewer->findings);
        viewer->next_check = viewer->now + CHECK_DELAY;
    }
}

void viewer_say(viewer_state *viewer, bool is_bad, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vsnprintf(viewer->message.text, sizeof viewer->message.text, format, values);
    va_end(values);
    viewer->message_is_bad = is_bad;
    viewer->message_ends = viewer->now + MESSAGE_TIME;
    viewer_touch(viewer, STALE_WINDOW);
}

const char *viewer_problem(const viewer_state *viewer) {
    const gxs_error *problems[] = {&viewer->load_problem, &viewer->reference_problem, &viewer->output.damage};
    for (size_t i = 0; i < GXS_COUNT(problems); i++) {
        if (problems[i]->text[0]) {
            return problems[i]->text;
        }
    }
    return NULL;
}

void viewer_reset_view(viewer_state *viewer) {
    gxs_stage *stage = document_stage(&viewer->document);
    const cli_arguments *arguments = &document_shown(&viewer->document)->arguments;
    bool keeps_side = cli_flag(arguments, "azimuth") || cli_flag(arguments, "elevation");
    viewer->scene.camera = viewer->home;
    gxs_stage_set_scene(stage, &viewer->scene, keeps_side ? GXS_FRAMING_KEEP_SIDE : 0, NULL);
    camera_pin(&viewer->scene.camera, &gxs_stage_scene(stage)->camera);
    viewer_touch(viewer, STALE_SCENE);
}

void viewer_show_panel(viewer_state *viewer, viewer_panel panel) {
    viewer->panel = panel;
    viewer->playback.playing &= panel != PANEL_DEBUG;
    viewer_touch(viewer, STALE_FRAME);
}

void viewer_show_view(viewer_state *viewer, viewer_view view) {
    viewer->view = view;
    viewer_touch(viewer, STALE_FRAME);
}

void viewer_seek(viewer_state *viewer, int frame) {
    playback_seek(&viewer->playback, frame);
    viewer_touch(viewer, STALE_FRAME);
}

bool viewer_is_selected(const viewer_state *viewer, viewer_part part) {
    const viewer_part *selection = &viewer->selection;
    return selection->instance == part.instance && selection->part == part.part && selection->index == part.index;
}

void viewer_toggle_selection(viewer_state *viewer, viewer_part part) {
    viewer->selection = viewer_is_selected(viewer, part) ? (viewer_part){.instance = GXS_NO_INDEX} : part;
    viewer_touch(viewer, STALE_PICTURE);
}

/* ---- Taking over a new stage */

static bool same_scene(const gxs_scene *a, const gxs_scene *b) {
    gxs_buffer texts[2] = {{0}};
    gxs_isd_write(a, &texts[0]);
    gxs_isd_write(b, &texts[1]);
    bool same = strcmp(gxs_buffer_text(&texts[0]), gxs_buffer_text(&texts[1])) == 0;
    gxs_buffer_free(&texts[0]);
    gxs_buffer_free(&texts[1]);
    return same;
}

static void reload_reference(viewer_state *viewer) {
    viewer_reference *reference = &viewer->reference;
    viewer->reference_problem.text[0] = 0;
    if (reference_name(reference)) {
        reference_open(reference, &reference->files, document_shown(&viewer->document), &viewer->reference_problem);
    }
    viewer_touch(viewer, STALE_FRAME);
}

typedef enum { KEEP_VIEW, NEW_VIEW, NEW_SCENE } adoption;

/* What was set in the window stays, unless the files now bring another scene. */
static void adopt_stage(viewer_state *viewer, adoption way) {
    const gxs_stage *stage = document_stage(&viewer->document);
    gxs_scene given = gxs_given_scene(viewer->document.whole.opened.assets);
    if (way == NEW_SCENE || !same_scene(&given, &viewer->given_scene)) {
        viewer->given_scene = given;
        viewer->scene = *gxs_stage_asked_scene(stage);
        way = NEW_SCENE;
    }
    viewer->home = gxs_stage_asked_scene(stage)->camera;
    if (way != KEEP_VIEW) {
        viewer->scene.camera = viewer->home;
        camera_pin(&viewer->scene.camera, &gxs_stage_scene(stage)->camera);
        viewer->selection.instance = GXS_NO_INDEX;
    }
    viewer_playback *playback = &viewer->playback;
    playback->frame_count = gxs_stage_frame_count(stage);
    playback->playing &= playback->frame_count > 1;
    part_tree_build(&viewer->parts, stage);
    gallery_build(&viewer->gallery, stage, playback->time);
    reload_reference(viewer);
    viewer_touch(viewer, STALE_SCENE);
    viewer_refresh(viewer);
}

static void restart_playback(viewer_state *viewer) {
    viewer_seek(viewer, 0);
    playback_play(&viewer->playback, viewer->panel != PANEL_DEBUG, viewer->now);
}

/* A golden of `gxscope test` records how it was drawn. A scene file, which may be what has changed since, and the
 * options in `given` win over that. */
static void take_view_of_golden(viewer_state *viewer, const cli_arguments *given) {
    const gxs_golden_info *record = &viewer->reference.record;
    if (!record->has_record) {
        return;
    }
    gxs_scene plain = gxs_scene_default();
    if (same_scene(&viewer->given_scene, &plain)) {
        viewer->scene = record->scene;
    }
    viewer->scene.camera = record->scene.camera;
    cli_apply_scene_options(given, &viewer->scene, NULL);
    viewer->home = viewer->scene.camera;
    viewer->engine.accuracy = cli_flag(given, "accuracy") ? viewer->engine.accuracy : record->engine.accuracy;
    viewer->playback.time = cli_flag(given, "frame") ? viewer->playback.time : record->time;
    viewer->playback.playing = false;
    viewer_reset_view(viewer);
}

/* ---- Life cycle */

static bool open_reference(viewer_state *viewer, const cli_arguments *arguments, gxs_error *error) {
    cli_words files = {0};
    int cursor = 0;
    for (const cli_given_option *given; (given = cli_next(arguments, "against", &cursor));) {
        cli_add_operand(&files, given->value);
        viewer->view = VIEW_FLIP;
    }
    bool ok = !files.count || reference_open(&viewer->reference, &files, &viewer->document.whole, error);
    cli_free_words(&files);
    take_view_of_golden(viewer, arguments);
    return ok;
}

static bool show_first_files(viewer_state *viewer, gxs_error *error) {
    const cli_arguments *arguments = &viewer->document.whole.arguments;
    viewer->playback.time = viewer->document.whole.opened.time;
    adopt_stage(viewer, NEW_SCENE);
    playback_play(&viewer->playback, !cli_flag(arguments, "frame"), viewer->now);
    viewer_touch(viewer, STALE_FRAME);
    return open_reference(viewer, arguments, error);
}

static bool start(viewer_state *viewer, const cli_arguments *arguments, gxs_error *error) {
    cli_words words = {0};
    cli_add_arguments(&words, arguments, 0, NULL);
    bool ok =
        (viewer->output.hw = cli_create_engine(arguments, error)) && document_open(&viewer->document, &words, error);
    cli_free_words(&words);
    if (!ok) {
        return false;
    }
    viewer->engine = gxs_hw_get_options(viewer->output.hw);
    viewer_touch(viewer, STALE_WINDOW);
    return document_is_empty(&viewer->document) || show_first_files(viewer, error);
}

viewer_state *viewer_create(const cli_arguments *arguments, uint64_t now, gxs_error *error) {
    viewer_state *viewer = calloc(1, sizeof *viewer);
    if (!viewer) {
        gxs_error_set(error, "out of memory");
        return NULL;
    }
    viewer->now = now;
    viewer->scale = 1;
    if (!start(viewer, arguments, error)) {
        viewer_destroy(viewer);
        return NULL;
    }
    viewer_refresh(viewer);
    return viewer;
}

void viewer_destroy(viewer_state *viewer) {
    if (!viewer) {
        return;
    }
    findings_close(&viewer->findings);
    inspector_close(&viewer->inspector);
    gallery_free(&viewer->gallery);
    part_tree_free(&viewer->parts);
    gxs_image_free(&viewer->output.picture);
    gxs_notes_free(&viewer->output.notes);
    gxs_hw_destroy(viewer->output.hw);
    reference_close(&viewer->reference);
    document_close(&viewer->document);
    gxs_buffer_free(&viewer->copied);
    free(viewer);
}

/* ---- Files */

void viewer_reload(viewer_state *viewer) {
    viewer->load_problem.text[0] = 0;
    viewer->message.text[0] = 0;
    if (document_reload(&viewer->document, NULL, viewer->playback.time, &viewer->load_problem)) {
        adopt_stage(viewer, KEEP_VIEW);
        viewer_say(viewer, false, "Reloaded");
    }
    viewer_touch(viewer, STALE_WINDOW);
}

void viewer_pick(viewer_state *viewer, catalog_entry *entry, bool add) {
    gxs_error error;
    if (!document_pick(&viewer->document, entry, add, &error)) {
        viewer_say(viewer, true, "%s", error.text);
        return;
    }
    viewer->playback.time = 0;
    adopt_stage(viewer, entry->is_animation ? KEEP_VIEW : NEW_VIEW);
    restart_playback(viewer);
}

static bool drop_as_reference(viewer_state *viewer, const cli_words *files, gxs_error *error) {
    if (!reference_open(&viewer->reference, files, document_shown(&viewer->document), error)) {
        return false;
    }
    viewer->reference_problem.text[0] = 0;
    viewer->side = FLIP_OTHER;
    take_view_of_golden(viewer, &(cli_arguments){0});
    viewer_show_view(viewer, VIEW_FLIP);
    return true;
}

static bool drop_in_place(viewer_state *viewer, const cli_words *files) {
    cli_words words = {0};
    cli_add_words(&words, files);
    if (cli_flag(&viewer->document.whole.arguments, "no-search")) {
        cli_add_option(&words, "no-search", NULL);
    }
    bool ok = document_open(&viewer->document, &words, NULL);
    cli_free_words(&words);
    if (ok) {
        viewer->load_problem.text[0] = 0;
        viewer->playback.time = 0;
        adopt_stage(viewer, NEW_VIEW);
        restart_playback(viewer);
    }
    return ok;
}

/* A dropped animation takes over from the one of its kind that was playing. */
static bool drop_beside(viewer_state *viewer, const cli_words *files, gxs_error *error) {
    size_t first_new = (size_t)viewer->document.whole.arguments.operand_count;
    if (!document_reload(&viewer->document, files, viewer->playback.time, error)) {
        return false;
    }
    viewer->load_problem.text[0] = 0;
    adopt_stage(viewer, KEEP_VIEW);
    const viewer_catalog *catalog = &viewer->document.catalog;
    for (catalog_entry *entry = catalog->entries; entry < catalog->entries + catalog->count; entry++) {
        if (entry->is_animation && entry->offered && entry->asset->source->operand >= first_new) {
            entry->chosen = false;
            viewer_pick(viewer, entry, false);
            break;
        }
    }
    return true;
}

/* The options that the program was started with are for these files. */
static bool drop_first(viewer_state *viewer, const cli_words *files, gxs_error *error) {
    cli_words words = {0};
    cli_add_words(&words, &viewer->document.whole.words);
    cli_add_words(&words, files);
    bool ok = document_open(&viewer->document, &words, &viewer->load_problem);
    cli_free_words(&words);
    if (ok) {
        viewer->load_problem.text[0] = 0;
    }
    return !ok || show_first_files(viewer, error);
}

static bool take_drop(viewer_state *viewer, const cli_words *files, gxs_error *error) {
    if (document_is_empty(&viewer->document)) {
        return drop_first(viewer, files, error);
    }
    if (viewer->view == VIEW_FLIP || (files->count == 1 && reference_is_golden(gxs_buffer_text(&files->text)))) {
        return drop_as_reference(viewer, files, error);
    }
    return drop_in_place(viewer, files) || drop_beside(viewer, files, error);
}

void viewer_drop(viewer_state *viewer, const cli_words *files) {
    gxs_error error;
    const char *first = gxs_buffer_text(&files->text);
    viewer_say(viewer, false, "Opened %s%s", gxs_path_name(first), files->count > 1 ? " and more" : "");
    if (!take_drop(viewer, files, &error)) {
        viewer_say(viewer, true, "%s", error.text);
    }
    viewer_refresh(viewer);
}

/* ---- Time */

static void poll_files(viewer_state *viewer) {
    bool reference_changed = watch_poll(&viewer->reference.watch);
    if (watch_poll(&viewer->document.watch)) {
        viewer_reload(viewer);
    }
    if (reference_changed) {
        reload_reference(viewer);
    }
    bool unsettled = viewer->document.watch.unsettled || viewer->reference.watch.unsettled;
    viewer->next_poll = viewer->now + (unsettled ? SETTLING_TIME : POLL_INTERVAL);
}

/* A check starts when its panel is open and the scene has come to rest. */
static bool awaits_check(const viewer_state *viewer) {
    return viewer->findings.job || (viewer->panel == PANEL_CHECK && viewer->findings.outdated);
}

static void tend_check(viewer_state *viewer) {
    viewer_findings *findings = &viewer->findings;
    if (!findings->job) {
        findings_start(findings, &document_shown(&viewer->document)->words, &viewer->scene, &viewer->engine);
    }
    if (findings_poll(findings)) {
        viewer_touch(viewer, STALE_WINDOW);
    }
    viewer->next_check = viewer->now + CHECK_POLL_INTERVAL;
}

static uint64_t earlier(uint64_t time, bool counts, uint64_t other) {
    return counts && other < time ? other : time;
}

uint64_t viewer_tick(viewer_state *viewer, uint64_t now) {
    viewer->now = now;
    if (playback_advance(&viewer->playback, now)) {
        viewer_touch(viewer, STALE_FRAME);
    }
    if (now >= viewer->next_poll) {
        poll_files(viewer);
    }
    if (viewer->message.text[0] && now >= viewer->message_ends) {
        viewer->message.text[0] = 0;
        viewer_touch(viewer, STALE_WINDOW);
    }
    if (awaits_check(viewer) && now >= viewer->next_check) {
        tend_check(viewer);
    }
    uint64_t next = earlier(viewer->next_poll, viewer->playback.playing, viewer->playback.due);
    next = earlier(next, viewer->message.text[0], viewer->message_ends);
    return earlier(next, awaits_check(viewer), viewer->next_check);
}
