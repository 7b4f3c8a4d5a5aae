/* gxscope check: will it run on a console? */
#include "cli/progress.h"
#include "commands/commands.h"
#include "options/budget.h"
#include "options/stage.h"
#include "reports/findings.h"

#include <stdio.h>
#include <string.h>

/* ---- Options */

static bool take_silence(void *check, char *item, gxs_error *error) {
    const gxs_rule *rule = gxs_rule_named(item, error);
    if (rule) {
        gxs_check_silence(check, rule);
    }
    return rule;
}

static gxs_check *create_check(const cli_arguments *arguments, gxs_error *error) {
    gxs_amounts limits;
    gxs_check_options options = {.limits = &limits, .progress = cli_container_options.progress};
    if (!cli_engine_options(arguments, &options.engine, error) || !cli_limits(arguments, &limits, error)) {
        return NULL;
    }
    gxs_check *check = gxs_check_create(&options);
    if (!check) {
        gxs_error_set(error, "out of memory");
    }
    return check;
}

/* ---- Checking */

static bool check_opened(const cli_arguments *arguments, gxs_check *check, cli_stage *opened, gxs_error *error) {
    if (cli_flag(arguments, "frame")) {
        return gxs_check_frame(check, opened->stage, opened->time, error);
    }
    gxs_scene scene = *gxs_stage_asked_scene(opened->stage);
    gxs_stage_options stages = {.scene = &scene,
                                .textures_from = cli_value(arguments, "textures-from"),
                                .no_search = cli_flag(arguments, "no-search"),
                                .search = cli_container_options};
    gxs_check_extent extent = {!cli_flag(arguments, "model"), !cli_flag(arguments, "anim"), &stages};
    return gxs_check_stage(check, opened->stage, error) && gxs_check_others(check, opened->stage, &extent, error);
}

/* More files than could play at once are opened with --anim none, and then played one by one. */
static bool open_stage(const cli_arguments *arguments, int first, int count, cli_stage *opened, gxs_error *error) {
    if (count <= GXS_MAX_CLIPS || cli_flag(arguments, "anim")) {
        return cli_open_stage_of(arguments, first, count, 0, opened, error);
    }
    const cli_option *anim = cli_content_group.options;
    while (strcmp(anim->name, "anim") != 0) {
        anim++;
    }
    gxs_buffer options = {0};
    gxs_buffer_append(&options, &(cli_given_option){anim, "none", 0}, sizeof(cli_given_option));
    gxs_buffer_append(&options, arguments->options, (size_t)arguments->option_count * sizeof(cli_given_option));
    cli_arguments unanimated = *arguments;
    unanimated.options = (cli_given_option *)options.data;
    unanimated.option_count++;
    bool ok =
        (!options.failed || GXS_FAIL_MEMORY(error)) && cli_open_stage_of(&unanimated, first, count, 0, opened, error);
    gxs_buffer_free(&options);
    return ok;
}

/* A scene, a picture or an MTA has no rules of its own, and silence would pass for a clean bill. */
static void warn_if_unchecked(const gxs_assets *assets, const char *name, gxs_notes *notes) {
    for (size_t i = 0; i < gxs_assets_count(assets); i++) {
        if (gxs_assets_get(assets, i)->kind == GXS_ASSET_G3D) {
            return;
        }
    }
    gxs_notes_add(notes, GXS_NOTE_WARNING, "%s: nothing was checked; name it together with its model or sprite", name);
}

/* Adds the notes of opening to `notes`. */
static bool check_operands(const cli_arguments *arguments, int first, int count, gxs_check *check, gxs_notes *notes,
                           gxs_error *error) {
    cli_stage opened = {0};
    bool ok = open_stage(arguments, first, count, &opened, error);
    if (ok) {
        ok = check_opened(arguments, check, &opened, error);
    } else if (opened.assets && !gxs_check_can_draw(opened.assets)) {
        warn_if_unchecked(opened.assets, arguments->operands[first], notes);
        ok = true;
    }
    ok = ok && (cli_flag(arguments, "model") || gxs_check_files(check, opened.assets, error));
    for (size_t i = 0; ok && i < opened.notes.count; i++) {
        const gxs_note *note = &opened.notes.items[i];
        if (!strstr(note->text, "--model chooses another")) { /* a check goes on to the others by itself */
            gxs_notes_add(notes, note->level, "%s", note->text);
        }
    }
    cli_close_stage(&opened);
    return ok;
}

/* Returns how many files could not be checked. Each has its line on standard error, and the rest go on. */
static int check_each(const cli_arguments *arguments, gxs_check *check, gxs_notes *notes) {
    int failures = 0;
    for (int i = 0; i < arguments->operand_count; i++) {
        gxs_error error;
        if (!check_operands(arguments, i, 1, check, notes, &error)) {
            cli_progress_clear();
            fprintf(stderr, "gxscope: %s\n", error.text);
            failures++;
        }
    }
    return failures;
}

static bool print_report(const cli_arguments *arguments, const gxs_check *check, gxs_error *error) {
    if (cli_flag(arguments, "json")) {
        return cli_print_json(cli_findings_json(check), error);
    }
    cli_print_findings(check, cli_flag(arguments, "all"));
    return true;
}

static bool check_all(const cli_arguments *arguments, gxs_check *check, gxs_error *error) {
    gxs_notes notes = {0};
    bool each = cli_flag(arguments, "each");
    int failures = each ? check_each(arguments, check, &notes) : 0;
    bool ok = each || check_operands(arguments, 0, arguments->operand_count, check, &notes, error);
    cli_progress_clear();
    if (ok) {
        cli_flush_notes(&notes);
    }
    gxs_notes_free(&notes);
    return ok && print_report(arguments, check, error) &&
           (failures == 0 ||
            GXS_FAIL(error, "%d of the %d files could not be checked", failures, arguments->operand_count));
}

static bool list_rules(const cli_arguments *arguments, gxs_error *error) {
    if (cli_flag(arguments, "json")) {
        return cli_print_json(cli_rules_json(), error);
    }
    (cli_flag(arguments, "markdown") ? cli_print_rules_markdown : cli_print_rules)();
    return true;
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    if (cli_flag(arguments, "list-rules")) {
        return list_rules(arguments, error) ? CLI_SUCCESS : CLI_ERROR;
    }
    if (arguments->operand_count == 0) {
        gxs_error_set(error, "check needs FILE... or --list-rules");
        return CLI_ERROR;
    }
    gxs_check *check = create_check(arguments, error);
    bool ok =
        check && cli_take_items(arguments, "ignore", take_silence, check, error) && check_all(arguments, check, error);
    cli_status verdict = ok && gxs_check_summarize(check).findings[GXS_LEVEL_ERROR] ? CLI_FINDING : CLI_SUCCESS;
    gxs_check_destroy(check);
    return ok ? verdict : CLI_ERROR;
}

static const cli_option_group check_group = {
    "Checking",
    (const cli_option[]){
        {"ignore", "RULE,...", "silence these rules; may be repeated", 0},
        {"each", NULL, "check each FILE on its own, and not as one scene", 0},
        {"all", NULL, "list every warning and piece of advice, and not the first five of each rule", 0},
        {"json", NULL, "print every finding, or the rules, as JSON", 0},
        {"list-rules", NULL, "print the rules", 0},
        {"markdown", NULL, "print them as a table", 0},
        {0},
    },
};

const cli_command cli_check_command = {
    .name = "check",
    .usage = "FILE...",
    .summary = "will it run on a console?",
    .description =
        "Runs every frame of every animation through the hardware, and reports what a console or a game would "
        "get wrong. Errors give exit status 1; warnings and advice do not. Models that are named share the "
        "frame, and each further model of a file or an archive is checked alone. --model, --anim and "
        "--frame narrow the check.",
    .examples = "gxscope check hero.nsbmd hero.nsbtx moves.nsbca\n"
                "gxscope check map.nsbmd --eye 0,200,300 --target 0,0,0 --budget polygons=1500,texture-memory=256K\n"
                "gxscope check game.nds --ignore concave-quad,twisted-quad --json\n"
                "gxscope check --each models/*.nsbmd\n"
                "gxscope check --list-rules",
    .groups = {&check_group, &cli_budget_group, CLI_STAGE_GROUPS},
    .run = run,
};
