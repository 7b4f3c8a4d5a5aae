/* gxscope check: will it run on a console? */
#include "check_report.h"
#include "commands.h"
#include "progress.h"
#include "stage_options.h"

#include <stdio.h>
#include <string.h>

enum { MAX_ITEM = 128 };

/* ---- Options that take lists */

typedef bool item_taker(void *user, char *item, gxs_error *error);

static bool take_items(const cli_arguments *arguments, const char *option, item_taker *take, void *user,
                       gxs_error *error) {
    int cursor = 0;
    for (const cli_given_option *given; (given = cli_next(arguments, option, &cursor));) {
        const char *rest = given->value;
        do {
            char item[MAX_ITEM];
            size_t length = strcspn(rest, ",");
            snprintf(item, sizeof item, "%.*s", (int)length, rest);
            if (!take(user, item, error)) {
                gxs_error_prefix(error, "--%s", option);
                return false;
            }
            rest += length;
        } while (*rest++);
    }
    return true;
}

static bool take_budget(void *limits, char *item, gxs_error *error) {
    char *equals = strchr(item, '=');
    if (!equals) {
        return GXS_FAIL(error, "'%s' is not NAME=AMOUNT, such as polygons=1500", item);
    }
    *equals = '\0';
    return gxs_limits_set(limits, item, equals + 1, error);
}

static bool take_silence(void *check, char *item, gxs_error *error) {
    const gxs_rule *rule = gxs_rule_named(item, error);
    if (rule) {
        gxs_check_silence(check, rule);
    }
    return rule;
}

static gxs_check *create_check(const cli_arguments *arguments, gxs_error *error) {
    gxs_amounts limits = gxs_console_limits();
    gxs_check_options options = {.limits = &limits, .progress = cli_container_options.progress};
    if (!cli_engine_options(arguments, &options.engine, error) ||
        !take_items(arguments, "budget", take_budget, &limits, error)) {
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
    gxs_stage_options stages = {
        .scene = &scene, .no_search = cli_flag(arguments, "no-search"), .search = cli_container_options};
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

/* Adds the notes of opening to `notes`. */
static bool check_operands(const cli_arguments *arguments, int first, int count, gxs_check *check, gxs_notes *notes,
                           gxs_error *error) {
    cli_stage opened = {0};
    bool ok = open_stage(arguments, first, count, &opened, error);
    if (ok) {
        ok = check_opened(arguments, check, &opened, error);
    } else {
        ok = opened.assets && !gxs_check_can_draw(opened.assets);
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

static bool check_all(const cli_arguments *arguments, gxs_check *check, gxs_error *error) {
    int step = cli_flag(arguments, "each") ? 1 : arguments->operand_count;
    gxs_notes notes = {0};
    bool ok = true;
    for (int first = 0; ok && first < arguments->operand_count; first += step) {
        ok = check_operands(arguments, first, step, check, &notes, error);
    }
    cli_progress_clear();
    if (ok) {
        cli_flush_notes(&notes);
    }
    gxs_notes_free(&notes);
    return ok;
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
        check && take_items(arguments, "ignore", take_silence, check, error) && check_all(arguments, check, error);
    if (ok && cli_flag(arguments, "json")) {
        ok = cli_print_json(cli_findings_json(check), error);
    } else if (ok) {
        cli_print_findings(check, cli_flag(arguments, "all"));
    }
    cli_status verdict = ok && gxs_check_summarize(check).findings[GXS_LEVEL_ERROR] ? CLI_FINDING : CLI_SUCCESS;
    gxs_check_destroy(check);
    return ok ? verdict : CLI_ERROR;
}

static const cli_option_group check_group = {
    "Checking",
    (const cli_option[]){
        {"ignore", "RULE,...", "silence these rules; may be repeated", 0},
        {"budget", "NAME=AMOUNT,...",
         "lower the limit on polygons, vertices, texture-memory, palette-memory, cycles or line-load, to 1500, 96K or "
         "50%; may be repeated",
         0},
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
    .groups = {&check_group, CLI_STAGE_GROUPS},
    .run = run,
};
