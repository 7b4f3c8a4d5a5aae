/* gxscope disasm: SBC, display lists and traces, decoded. */
#include "commands/commands.h"
#include "options/engine.h"
#include "reports/hardware_json.h"

#include "gxscope/disasm.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *file;      /* that is being listed */
    const char *announced; /* the file that was named last */
    size_t section_count;
    json_t *sections; /* NULL for text */
    json_t *section;  /* the last of them */
} printer;

/* ---- Text */

static void print_heading(printer *to, const gxs_listing_line *line) {
    printf("%s", to->section_count > 1 ? "\n" : "");
    if (to->announced != to->file) {
        gxs_error safe; /* which escapes it */
        gxs_error_set(&safe, "%s", to->file);
        printf("%s\n", safe.text);
        to->announced = to->file;
    }
    printf("%s\n%10s %7s\n", line->text, line->offset == GXS_NO_OFFSET ? "place" : "offset", "cycles");
}

static void print_code(const gxs_listing_line *line) {
    char place[24] = "";
    char cycles[24] = "";
    if (line->offset != GXS_NO_OFFSET) {
        snprintf(place, sizeof place, "0x%06" PRIx32, line->offset);
    } else if (line->line) {
        snprintf(place, sizeof place, "line %" PRIu32, line->line);
    }
    if (line->cycles != GXS_NO_CYCLES) {
        snprintf(cycles, sizeof cycles, "%" PRId64, line->cycles);
    }
    printf("%10s %7s  %-*s%s", place, cycles, *line->text ? 16 : 0, line->name, line->text);
    if (line->offset != GXS_NO_OFFSET && line->line) {
        printf("  (line %" PRIu32 ")", line->line);
    }
    putchar('\n');
}

static void print_line(void *user, const gxs_listing_line *line) {
    printer *to = user;
    if (line->kind == GXS_LISTING_HEADING) {
        to->section_count++;
        print_heading(to, line);
    } else if (line->kind == GXS_LISTING_DAMAGE) {
        printf("damaged: %s\n", line->text);
    } else if (line->kind == GXS_LISTING_FAULT) {
        printf("fault: %s\n", line->text);
    } else {
        print_code(line);
    }
}

/* ---- JSON */

static json_t *code_json(const gxs_listing_line *line) {
    return CLI_OBJECT({"offset", cli_json_known(line->offset, GXS_NO_OFFSET)}, {"line", cli_json_known(line->line, 0)},
                      {"name", json_string(line->name)}, {"text", json_string(line->text)},
                      {"params", cli_json_words(line->params, line->param_count)},
                      {"fields", line->decoded ? cli_json_fields(line->decoded) : json_object()},
                      {"cycles", cli_json_known(line->cycles, GXS_NO_CYCLES)});
}

static void collect_line(void *user, const gxs_listing_line *line) {
    printer *to = user;
    if (line->kind == GXS_LISTING_HEADING) {
        to->section_count++;
        to->section = CLI_OBJECT({"file", cli_json_text(to->file)}, {"title", json_string(line->text)},
                                 {"code", json_array()}, {"faults", json_array()}, {"damage", json_null()});
        to->section = json_array_append_new(to->sections, to->section) == 0 ? to->section : NULL;
    } else if (line->kind == GXS_LISTING_DAMAGE) {
        json_object_set_new(to->section, "damage", json_string(line->text));
    } else if (line->kind == GXS_LISTING_FAULT) {
        cli_json_append(to->section, "faults",
                        CLI_OBJECT({"name", json_string(line->name)}, {"text", json_string(line->text)}));
    } else {
        cli_json_append(to->section, "code", code_json(line));
    }
}

/* ---- The subcommand. Each of these lists all that it can, and fails with the first damage. */

static bool list_assets(const gxs_assets *assets, const gxs_lister *lister, gxs_error *error) {
    printer *to = lister->user;
    bool ok = true;
    for (size_t i = 0; i < gxs_assets_count(assets); i++) {
        const gxs_asset *asset = gxs_assets_get(assets, i);
        to->file = asset->source->name;
        ok &= gxs_disassemble(asset, lister, ok ? error : NULL);
    }
    return ok;
}

/* `error` says why the files did not open, and is made more exact if the listing meets the damage. */
static void list_damaged(const cli_arguments *arguments, const gxs_lister *lister, gxs_error *error) {
    printer *to = lister->user;
    for (int i = 0; i < arguments->operand_count; i++) {
        gxs_member *member = gxs_member_open(arguments->operands[i], NULL, NULL);
        to->file = arguments->operands[i];
        if (member && !gxs_disassemble_damaged(member->name, member->bytes, lister, error)) {
            error = NULL;
        }
        gxs_member_close(member);
    }
}

static bool list_files(const cli_arguments *arguments, const gxs_lister *lister, gxs_error *error) {
    const printer *to = lister->user;
    gxs_notes notes = {0};
    gxs_assets *assets = gxs_assets_open(arguments->operands, (size_t)arguments->operand_count, NULL, &notes, error);
    cli_flush_notes(&notes);
    if (!assets) {
        list_damaged(arguments, lister, error);
        return false;
    }
    bool ok = list_assets(assets, lister, error);
    gxs_assets_free(assets);
    if (ok && to->section_count == 0) {
        return lister->model ? GXS_FAIL(error, "%s: no model is named '%s'", arguments->operands[0], lister->model)
                             : GXS_FAIL(error, "%s: it has no model, display list or trace", arguments->operands[0]);
    }
    return ok;
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    printer to = {.sections = cli_flag(arguments, "json") ? json_array() : NULL};
    gxs_lister lister = {
        .user = &to, .line = to.sections ? collect_line : print_line, .model = cli_value(arguments, "model")};
    bool ok = cli_engine_options(arguments, &lister.engine, error) && list_files(arguments, &lister, error);
    if (to.sections && to.section_count > 0) {
        ok &= cli_print_json(json_pack("{sO}", "sections", to.sections), error);
    }
    json_decref(to.sections);
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option_group listing_group = {
    "Listing",
    (const cli_option[]){
        {"model", "NAME", "list only the model of that name", 0},
        {"json", NULL, "print the listing as JSON", 0},
        {0},
    },
};

const cli_command cli_disasm_command = {
    .name = "disasm",
    .usage = "FILE...",
    .summary = "list SBC and display lists, decoded",
    .description = "Lists each model's SBC and display lists, a raw display list, or a trace, with offsets, fields and "
                   "cycles. In a model or a list, cycles are those of a run in which every polygon is stored. Damaged "
                   "data is listed up to the damage, and the exit status is then 2.",
    .examples = "gxscope disasm hero.nsbmd\n"
                "gxscope disasm game.nds#data/hero.narc#0 --model body --json",
    .min_operands = 1,
    .groups = {&listing_group, &cli_engine_group},
    .run = run,
};
