/* gxscope info: what is inside. Members are printed as they are found, so that a ROM takes little memory. */
#include "cli/progress.h"
#include "commands/commands.h"
#include "reports/describe.h"

#include <stdio.h>

enum { INDENT = 2, NAME_COLUMN = 44, MAX_SUMMARY_NAMES = 3 };

typedef struct {
    const cli_arguments *arguments;
    bool json, details, known_only;
    const gxs_member *named;
    size_t listed; /* members of it so far */
    size_t damaged;
    gxs_notes notes;
} listing;

/* ---- Describing */

static gxs_format format_of(const gxs_member *member) {
    static const gxs_format containers[] = {
        [GXS_NOT_A_CONTAINER] = {"data", "unknown data"},
        [GXS_CONTAINER_ROM] = {"nds", "ROM"},
        [GXS_CONTAINER_NARC] = {"narc", "archive"},
        [GXS_CONTAINER_WRAPPER] = {"wrapper", "unknown format with G3D files in it"},
    };
    gxs_format format = containers[member->container];
    gxs_member_format(member, &format);
    return format;
}

static json_t *describe_member(const gxs_member *member) {
    json_t *compression = json_array();
    for (int i = 0; i < member->packing_count; i++) {
        json_array_append_new(compression, json_string(member->packings[i]));
    }
    gxs_format format = format_of(member);
    json_t *description = CLI_OBJECT(
        {"name", cli_json_text(member->name)}, {"format", json_string(format.id)},
        {"description", json_string(format.description)}, {"size", json_integer((json_int_t)member->bytes.size)},
        {"stored_size", json_integer((json_int_t)member->stored_size)}, {"compression", compression});
    if (member->parent) {
        json_object_update_new(description,
                               CLI_OBJECT({"index", json_integer((json_int_t)member->index)},
                                          {"offset", json_integer((json_int_t)member->offset)},
                                          {"path", member->path ? cli_json_text(member->path) : json_null()}));
    }
    if (member->container == GXS_CONTAINER_ROM) {
        json_object_set_new(description, "title", cli_json_text(member->title));
        json_object_set_new(description, "game_code", cli_json_text(member->game_code));
    }
    if (member->container != GXS_NOT_A_CONTAINER) {
        json_object_set_new(description, "member_count", json_integer((json_int_t)member->member_count));
    }
    return description;
}

static json_t *describe_contents(const gxs_assets *assets) {
    json_t *contents = json_object();
    for (size_t i = 0; i < gxs_assets_count(assets); i++) {
        cli_describe_asset(contents, gxs_assets_get(assets, i));
    }
    return contents;
}

/* The names of the models or animations in a member, or else of its textures. */
static json_t *list_names(const gxs_assets *assets) {
    json_t *names = json_array();
    for (size_t a = 0; a < gxs_assets_count(assets) && gxs_assets_get(assets, a)->kind == GXS_ASSET_G3D; a++) {
        const gxs_g3d_file *file = gxs_assets_get(assets, a)->g3d;
        for (int i = 0; i < file->model_count; i++) {
            json_array_append_new(names, cli_json_text(file->models[i].name.text));
        }
        for (int i = 0; i < file->animation_count; i++) {
            json_array_append_new(names, cli_json_text(file->animations[i].name.text));
        }
        for (int i = 0; file->kind == GXS_G3D_TEXTURES && file->texture_set && i < file->texture_set->texture_count;
             i++) {
            json_array_append_new(names, cli_json_text(file->texture_set->textures[i].name.text));
        }
    }
    return names;
}

static void describe_inside(json_t *description, const gxs_member *member, bool details) {
    gxs_error damage;
    gxs_assets *assets = gxs_assets_open_member(member, NULL, &damage);
    if (!assets) {
        json_object_set_new(description, "damage", cli_json_text(damage.text));
        return;
    }
    json_object_set_new(description, "names", list_names(assets));
    if (details) {
        json_object_set_new(description, "contents", describe_contents(assets));
    }
    gxs_assets_free(assets);
}

/* ---- Text */

static const char *text_of(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static void print_packings(const gxs_member *member) {
    for (int i = 0; i < member->packing_count; i++) {
        printf("%s%s", i == 0 ? ", packed as " : " and ", member->packings[i]);
    }
    if (member->packing_count > 0) {
        printf(" into %zu", member->stored_size);
    }
}

static void print_names(const json_t *names) {
    size_t count = json_array_size(names);
    for (size_t i = 0; i < count && i < MAX_SUMMARY_NAMES; i++) {
        printf("%s%s", i == 0 ? ": " : ", ", json_string_value(json_array_get(names, i)));
    }
    if (count > MAX_SUMMARY_NAMES) {
        printf(" and %zu more", count - MAX_SUMMARY_NAMES);
    }
}

/* The rest of a member's line, after its name and format. */
static void print_facts(const gxs_member *member, json_t *description, int indent) {
    printf("%zu bytes", member->bytes.size);
    print_packings(member);
    if (member->container == GXS_CONTAINER_ROM) {
        printf(", title \"%s\", game code \"%s\"", text_of(description, "title"), text_of(description, "game_code"));
    }
    if (member->container != GXS_NOT_A_CONTAINER) {
        printf(", %zu member%s", member->member_count, gxs_plural(member->member_count));
    }
    if (member->parent && member->parent->container != GXS_CONTAINER_NARC && !member->path) {
        printf(", at 0x%zx", member->offset);
    }
    print_names(json_object_get(description, "names"));
    if (json_object_get(description, "damage")) {
        printf(", damaged: %s", text_of(description, "damage"));
    }
    putchar('\n');
    cli_print_outline(json_object_get(description, "contents"), indent + INDENT);
}

/* ---- Listing */

static void print_member(listing *state, const gxs_member *member, json_t *description) {
    cli_progress_clear();
    if (state->json) {
        fputs(state->listed == 0 ? "\n  " : ",\n  ", stdout);
        json_dumpf(description, stdout, JSON_REAL_PRECISION(CLI_JSON_DIGITS));
    } else {
        printf("%*s%-*s %-7s ", INDENT, "", NAME_COLUMN, text_of(description, "name"), text_of(description, "format"));
        print_facts(member, description, INDENT);
    }
    state->listed++;
}

static gxs_walk_step list_member(void *user, const gxs_member *member, gxs_error *error) {
    listing *state = user;
    if (member->container != GXS_NOT_A_CONTAINER && member->doubt) {
        gxs_notes_add(&state->notes, GXS_NOTE_WARNING, "%s", member->doubt);
    }
    bool is_known = gxs_member_format(member, &(gxs_format){0});
    if (member == state->named || (state->known_only && !is_known && !member->damage)) {
        return GXS_WALK_ON;
    }
    json_t *description = describe_member(member);
    if (!description) {
        (void)GXS_FAIL_MEMORY(error);
        return GXS_WALK_FAILED;
    }
    if (member->damage) {
        json_object_set_new(description, "damage", cli_json_text(member->damage));
    } else if (is_known) {
        describe_inside(description, member, state->details);
    }
    state->damaged += json_object_get(description, "damage") != NULL;
    print_member(state, member, description);
    json_decref(description);
    return cli_check_output(error) ? GXS_WALK_ON : GXS_WALK_FAILED;
}

/* An MTA is described alone, but must fit the model that it is given with. */
static bool fits_other_files(const listing *state, const gxs_assets *alone, gxs_notes *notes, gxs_error *error) {
    const cli_arguments *arguments = state->arguments;
    const gxs_asset *first = gxs_assets_get(alone, 0);
    if (!first || first->kind != GXS_ASSET_CLIPS || arguments->operand_count == 1) {
        return true;
    }
    gxs_notes_free(notes);
    gxs_assets *together = gxs_assets_open(arguments->operands, (size_t)arguments->operand_count, NULL, NULL, error);
    bool fits = together != NULL;
    gxs_assets_free(together);
    return fits;
}

static json_t *open_contents(const listing *state, gxs_error *error) {
    gxs_notes notes = {0};
    gxs_assets *assets = gxs_assets_open_member(state->named, &notes, error);
    json_t *contents = NULL;
    if (assets && fits_other_files(state, assets, &notes, error)) {
        cli_flush_notes(&notes);
        contents = describe_contents(assets);
    }
    gxs_assets_free(assets);
    gxs_notes_free(&notes);
    return contents;
}

static bool print_heading(const listing *state, int operand, gxs_error *error) {
    const gxs_member *member = state->named;
    json_t *contents = member->container == GXS_NOT_A_CONTAINER ? open_contents(state, error) : json_object();
    if (!contents) {
        return false;
    }
    json_t *description = describe_member(member);
    if (json_object_set_new(description, "contents", contents) != 0) {
        json_decref(description);
        return GXS_FAIL_MEMORY(error);
    }
    if (state->json) {
        fputs(operand == 0 ? "{\"files\": [\n{" : ",\n{", stdout);
        json_dumpf(description, stdout, JSON_EMBED | JSON_REAL_PRECISION(CLI_JSON_DIGITS));
        fputs(", \"members\": [", stdout);
    } else {
        printf("%s: %s (%s), ", text_of(description, "name"), text_of(description, "description"),
               text_of(description, "format"));
        print_facts(member, description, 0);
    }
    json_decref(description);
    return true;
}

static bool list_operand(const cli_arguments *arguments, int operand, gxs_error *error) {
    gxs_member *member = gxs_member_open(arguments->operands[operand], &cli_container_options, error);
    listing state = {
        .arguments = arguments,
        .json = cli_flag(arguments, "json"),
        .details = cli_flag(arguments, "details"),
        .known_only = cli_flag(arguments, "known"),
        .named = member,
    };
    bool listed =
        member && print_heading(&state, operand, error) && gxs_member_walk(member, list_member, &state, error);
    if (listed && state.damaged > 0) {
        gxs_notes_add(&state.notes, GXS_NOTE_WARNING, "%s has %zu damaged member%s", member->name, state.damaged,
                      gxs_plural(state.damaged));
    }
    if (listed) {
        fputs(state.json ? "]}" : "", stdout);
        cli_flush_notes(&state.notes);
    }
    gxs_notes_free(&state.notes);
    gxs_member_close(member);
    return listed;
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    for (int i = 0; i < arguments->operand_count; i++) {
        if (!list_operand(arguments, i, error)) {
            return CLI_ERROR;
        }
    }
    fputs(cli_flag(arguments, "json") ? "\n]}\n" : "", stdout);
    return CLI_SUCCESS;
}

static const cli_option_group output_group = {
    "Output",
    (const cli_option[]){
        {"known", NULL, "list only the members that gxscope can open, and damaged ones", 0},
        {"details", NULL, "say as much of each member as of a file that is named", 0},
        {"json", NULL, "print JSON", 0},
        {0},
    },
};

const cli_command cli_info_command = {
    .name = "info",
    .usage = "FILE...",
    .summary = "say what is inside a file, an archive or a ROM",
    .description = "Describes models, textures, animations, traces, display lists and scenes. For a ROM or an archive "
                   "it lists every member, under the FILE#member name by which any command opens it.",
    .examples = "gxscope info model.nsbmd\n"
                "gxscope info game.nds --known\n"
                "gxscope info 'game.nds#data/title.narc#3' --json",
    .min_operands = 1,
    .groups = {&output_group},
    .run = run,
};
