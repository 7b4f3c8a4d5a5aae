/* gxscope test: models against their golden images. */
#include "cli/progress.h"
#include "commands/commands.h"
#include "files/inputs.h"
#include "options/stage.h"
#include "reports/differences.h"
#include "reports/test/report.h"

#include "gxscope/file.h"
#include "gxscope/system.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_REPORTS = 3, MAX_SHARDS = 1 << 20 };

typedef struct {
    const cli_arguments *arguments;
    gxs_suite *suite;
    gxs_case *cases; /* those that run */
    size_t count;
    bool looks_for_strays;
    gxs_fx32 frame;
    gxs_pick model, animation;
    cli_report reports[MAX_REPORTS];
    int report_count;
    cli_test_totals totals;
} test_run;

/* ---- Choosing cases */

/* A shell completes the path of a model, which has the suite's folder before the case's name. */
static bool names_case(const cli_arguments *arguments, const char *pattern, const gxs_case *c) {
    const char *folder = arguments->operands[0];
    size_t length = strlen(folder);
    length -= length && folder[length - 1] == '/';
    bool is_path = strncmp(pattern, folder, length) == 0 && pattern[length] == '/';
    return gxs_case_matches(pattern, c->name) || (is_path && gxs_case_matches(pattern + length + 1, c->name));
}

static bool is_named(const cli_arguments *arguments, const gxs_case *c) {
    for (int i = 1; i < arguments->operand_count; i++) {
        if (names_case(arguments, arguments->operands[i], c)) {
            return true;
        }
    }
    return arguments->operand_count == 1;
}

static bool check_names(const test_run *t, gxs_error *error) {
    for (int i = 1; i < t->arguments->operand_count; i++) {
        const char *pattern = t->arguments->operands[i];
        size_t found = 0;
        while (found < t->count && !names_case(t->arguments, pattern, &t->cases[found])) {
            found++;
        }
        if (found == t->count) {
            return GXS_FAIL(error, "%s: no case is called '%s'; --list shows them", t->arguments->operands[0], pattern);
        }
    }
    return true;
}

static bool scan_shard(const char *text, long *shard, long *shard_count, gxs_error *error) {
    char *end = NULL;
    *shard = strtol(text, &end, 10);
    *shard_count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    return (!*end && *shard >= 1 && *shard <= *shard_count && *shard_count <= MAX_SHARDS) ||
           GXS_FAIL(error, "--shard: '%s' is not I/N with I from 1 to N, such as 2/4", text);
}

/* Shards take turns, so that each gets its share of a folder of heavy models. */
static bool choose_cases(test_run *t, gxs_error *error) {
    const char *text = cli_value(t->arguments, "shard");
    long shard = 1;
    long shard_count = 1;
    t->cases = gxs_suite_cases(t->suite, &t->count);
    if ((text && !scan_shard(text, &shard, &shard_count, error)) || !check_names(t, error)) {
        return false;
    }
    size_t kept = 0;
    long named = 0;
    for (size_t i = 0; i < t->count; i++) {
        if (is_named(t->arguments, &t->cases[i]) && named++ % shard_count == shard - 1) {
            t->cases[kept++] = t->cases[i];
        }
    }
    t->count = kept;
    t->looks_for_strays = shard == 1 && t->arguments->operand_count == 1;
    return true;
}

/* ---- Options, which override the suite file */

static bool override_case(test_run *t, const gxs_hw_options *engine, gxs_case *c, gxs_error *error) {
    const cli_arguments *arguments = t->arguments;
    c->accuracy = cli_flag(arguments, "accuracy") ? engine->accuracy : c->accuracy;
    c->search = (c->search || cli_flag(arguments, "search")) && !cli_flag(arguments, "no-search");
    if (cli_flag(arguments, "frame")) {
        c->frames = &t->frame;
        c->frame_count = 1;
    }
    if (cli_flag(arguments, "azimuth") || cli_flag(arguments, "elevation")) {
        c->views = gxs_viewpoint_named("scene");
        c->view_count = 1;
    }
    if (t->model.name) {
        c->models = &t->model;
        c->model_count = 1;
    }
    if (t->animation.name) {
        c->animations = &t->animation;
        c->animation_count = 1;
    }
    return cli_tolerance(arguments, &c->tolerance, error);
}

static bool adjust_scene(void *user, gxs_scene *scene, gxs_error *error) {
    return cli_apply_scene_options(((const test_run *)user)->arguments, scene, error);
}

static bool apply_options(test_run *t, gxs_run_options *options, gxs_error *error) {
    const cli_arguments *arguments = t->arguments;
    options->update = cli_flag(arguments, "update");
    options->keep_pictures = cli_flag(arguments, "html");
    t->model = (gxs_pick){.name = cli_value(arguments, "model")};
    t->animation = (gxs_pick){.name = cli_value(arguments, "anim"), .weight = GXS_FX_ONE};
    gxs_scene trial = gxs_scene_default();
    bool ok = cli_integer(arguments, "jobs", 1, GXS_MAX_THREADS, &options->threads, error) &&
              cli_engine_options(arguments, &options->engine, error) &&
              cli_fixed(arguments, "frame", &t->frame, 1, error) && adjust_scene(t, &trial, error);
    for (size_t i = 0; ok && i < t->count; i++) {
        ok = override_case(t, &options->engine, &t->cases[i], error);
    }
    return ok;
}

/* ---- Reports */

static bool check_output(const test_run *t, const char *path, gxs_error *error) {
    bool ok = cli_spare_input(t->arguments->operands[0], path, error);
    for (size_t i = 0; ok && i < t->count && gxs_file_stat(path).kind == GXS_PATH_IS_FILE; i++) {
        for (size_t f = 0; ok && f < t->cases[i].file_count; f++) {
            ok = cli_spare_input(t->cases[i].files[f], path, error);
        }
    }
    return ok && cli_spare_other_formats(path, "report", error);
}

static bool open_file_report(test_run *t, const char *option, const cli_report_format *format, gxs_error *error) {
    const char *path = cli_value(t->arguments, option);
    return !path ||
           (check_output(t, path, error) && cli_open_report(&t->reports[t->report_count++], format, path, error));
}

static bool open_reports(test_run *t, gxs_error *error) {
    const cli_report_format *printed = cli_flag(t->arguments, "json") ? &cli_json_report : &cli_text_report;
    return open_file_report(t, "junit", &cli_junit_report, error) &&
           open_file_report(t, "html", &cli_html_report, error) &&
           cli_open_report(&t->reports[t->report_count++], printed, NULL, error);
}

/* Only what is known to be a golden is ever removed. */
static bool take_unused(void *user, const char *path, gxs_error *error) {
    test_run *t = user;
    gxs_buffer png = {0};
    bool prunes = cli_flag(t->arguments, "prune") && gxs_file_stat(path).kind == GXS_PATH_IS_FILE &&
                  gxs_file_read(path, &png, NULL) && gxs_is_golden(gxs_buffer_bytes(&png));
    gxs_buffer_free(&png);
    json_array_append_new(prunes ? t->totals.pruned : t->totals.unused, cli_json_text(path));
    return !prunes || gxs_file_remove(path, error);
}

/* With one of these, a case leaves out shots that it has in other runs, and so their goldens are not unused. */
static bool options_choose_shots(const cli_arguments *arguments) {
    return cli_flag(arguments, "frame") || cli_flag(arguments, "anim") || cli_flag(arguments, "model") ||
           cli_flag(arguments, "azimuth") || cli_flag(arguments, "elevation");
}

static bool take_result(void *user, const gxs_case_result *result, gxs_error *error) {
    test_run *t = user;
    bool ok = true;
    for (int i = 0; ok && i < t->report_count; i++) {
        ok = cli_report_case(&t->reports[i], result, &t->totals, error);
    }
    for (size_t i = 0; ok && i < result->unused_count && !options_choose_shots(t->arguments); i++) {
        ok = take_unused(t, result->unused[i], error);
    }
    cli_count_result(&t->totals, result);
    cli_progress("testing", t->totals.cases, t->count);
    return ok;
}

/* ---- The command */

static bool list_cases(const test_run *t, gxs_error *error) {
    json_t *names = json_array();
    for (size_t i = 0; i < t->count; i++) {
        json_t *name = cli_json_text(t->cases[i].name);
        if (name && !cli_flag(t->arguments, "json")) {
            puts(json_string_value(name));
        }
        json_array_append_new(names, name);
    }
    bool ok = !cli_flag(t->arguments, "json") || cli_print_json(CLI_OBJECT({"cases", json_incref(names)}), error);
    json_decref(names);
    return ok;
}

static bool run_cases(test_run *t, uint64_t start, gxs_error *error) {
    gxs_run_options options = {.user = t, .adjust_scene = adjust_scene, .report = take_result};
    bool ok = apply_options(t, &options, error) && open_reports(t, error) &&
              gxs_run_cases(t->cases, t->count, &options, error) &&
              (!t->looks_for_strays || gxs_suite_visit_strays(t->suite, take_unused, t, error));
    t->totals.nanoseconds = gxs_monotonic_time() - start;
    for (int i = 0; ok && i < t->report_count; i++) {
        ok = cli_finish_report(&t->reports[i], &t->totals, error);
    }
    return ok;
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    uint64_t start = gxs_monotonic_time();
    test_run t = {.arguments = arguments, .suite = gxs_suite_open(arguments->operands[0], error)};
    t.totals = (cli_test_totals){.suite = arguments->operands[0],
                                 .verbose = cli_flag(arguments, "verbose"),
                                 .strict = cli_flag(arguments, "strict"),
                                 .unused = json_array(),
                                 .pruned = json_array()};
    bool ok = t.suite && choose_cases(&t, error) &&
              (cli_flag(arguments, "list") ? list_cases(&t, error) : run_cases(&t, start, error));
    cli_status status = cli_run_passed(&t.totals) ? CLI_SUCCESS : CLI_FINDING;
    for (int i = 0; i < t.report_count; i++) {
        cli_close_report(&t.reports[i]);
    }
    json_decref(t.totals.unused);
    json_decref(t.totals.pruned);
    gxs_suite_free(t.suite);
    return ok ? status : CLI_ERROR;
}

static const cli_option_group test_group = {
    "Testing",
    (const cli_option[]){
        {"update", NULL, "accept what is drawn: write the goldens that are missing or differ", 0},
        {"prune", NULL, "remove the goldens that no case uses", 0},
        {"strict", NULL, "fail if a golden is unused, as when a converter no longer writes a model", 0},
        {"shard", "I/N", "run part I of N, counted from 1", 0},
        {"jobs", "N", "run so many cases at once (one for each core)", 'j'},
        {"list", NULL, "print the names of the cases, and run none", 0},
        {"verbose", NULL, "print the cases that pass too", 'v'},
        {"json", NULL, "print the results as JSON", 0},
        {"junit", "FILE", "write them as JUnit XML", 0},
        {"html", "FILE", "write them as one page, with the pictures of what failed", 0},
        {"frame", "T", "draw only this frame of each case", 0},
        {"model", "NAME", "draw this model of each case", 0},
        {"anim", "NAME", "play this animation in each case, or none", 0},
        {"search", NULL, "look for missing textures outside each case's files", 0},
        {"no-search", NULL, "do not look for them", 0},
        {0},
    },
};

const cli_command cli_test_command = {
    .name = "test",
    .usage = "DIR [CASE...]",
    .summary = "compare models with their golden images",
    .description =
        "Each model under DIR is a case, with the textures, animations and scene of the same name beside it. It is "
        "drawn from several sides and compared with its goldens, the accepted pictures in DIR/" GXS_GOLDEN_FOLDER ". "
        "A DIR/" GXS_SUITE_FILE ", or a suite file in place of DIR, can say more; options override it. "
        "CASE is a case's name, with or without its extension, a folder, or a pattern with *. The exit status is 1 if "
        "any case fails.",
    .examples = "gxscope test models --update\n"
                "gxscope test models --junit results.xml --html report.html\n"
                "gxscope test models --update chars/hero\n"
                "gxscope test models --shard 2/4",
    .min_operands = 1,
    .groups = {&test_group, &cli_tolerance_group, &cli_camera_group, &cli_scene_group, &cli_engine_group},
    .run = run,
};
