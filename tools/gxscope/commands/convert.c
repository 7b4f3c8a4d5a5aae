/* gxscope convert: writes models, textures or animations as one G3D file. */
#include "cli/progress.h"
#include "commands/commands.h"
#include "files/inputs.h"

#include "gxscope/assets.h"
#include "gxscope/file.h"
#include "gxscope/g3d_build.h"
#include "gxscope/stage.h"

#include <ctype.h>

typedef struct {
    const char *path;
    gxs_g3d_kind kind;
    const gxs_assets *assets;
    bool has_sprite; /* there is a cell sprite, and the output can take it */
    gxs_notes notes;
} conversion;

static bool has_extension(const char *path, const char *extension) {
    const char *at = gxs_path_extension(path);
    if (*at++ != '.') {
        return false;
    }
    for (; *extension && tolower((unsigned char)*at) == *extension; extension++) {
        at++;
    }
    return !*at && !*extension;
}

static bool choose_kind(conversion *job, gxs_error *error) {
    if (!job->path) {
        return GXS_FAIL(error, "convert needs a file to write: -o OUT.nsbmd");
    }
    gxs_buffer known = {0};
    for (job->kind = 0; job->kind < GXS_G3D_KIND_COUNT; job->kind++) {
        const char *extension = gxs_g3d_format_of(job->kind)->extension;
        if (has_extension(job->path, extension)) {
            break;
        }
        gxs_buffer_printf(&known, "%s.%s", job->kind > 0 ? ", " : "", extension);
    }
    bool found =
        job->kind < GXS_G3D_KIND_COUNT || GXS_FAIL(error, "%s: the extension says what to write, and must be one of %s",
                                                   job->path, gxs_buffer_text(&known));
    gxs_buffer_free(&known);
    return found;
}

static bool is_wanted(const conversion *job, const gxs_asset *asset) {
    if (asset->kind == GXS_ASSET_SPRITE || asset->kind == GXS_ASSET_PALETTE) {
        return job->has_sprite;
    }
    return asset->kind == GXS_ASSET_G3D && gxs_g3d_kind_takes(job->kind, asset->g3d);
}

/* An image may have served a model. An MTA has no asset, because its clips are among those of its model. */
static bool is_left_out(const conversion *job, size_t operand) {
    size_t assets = 0;
    size_t images = 0;
    for (size_t i = 0; i < gxs_assets_count(job->assets); i++) {
        const gxs_asset *asset = gxs_assets_get(job->assets, i);
        if (asset->source->operand != operand) {
            continue;
        }
        if (is_wanted(job, asset)) {
            return false;
        }
        assets++;
        images += asset->kind == GXS_ASSET_IMAGE;
    }
    return assets > 0 ? assets > images : job->kind != GXS_G3D_JOINT;
}

/* Something must be of the output's kind: textures alone make no nsbmd. */
static bool check_inputs(conversion *job, const cli_arguments *arguments, gxs_error *error) {
    const gxs_g3d_format *format = gxs_g3d_format_of(job->kind);
    bool any = false;
    for (size_t i = 0; i < gxs_assets_count(job->assets); i++) {
        const gxs_asset *asset = gxs_assets_get(job->assets, i);
        if (asset->kind == GXS_ASSET_CLIPS && job->kind == GXS_G3D_JOINT && !asset->source->one_of_many) {
            return GXS_FAIL(error, "%s: an MTA has no skeleton, and an nsbca needs one: give its GOM model too",
                            asset->source->name);
        }
        job->has_sprite |= asset->kind == GXS_ASSET_SPRITE && asset->sprite.file->sprite_count > 0 &&
                           (job->kind == GXS_G3D_MODELS || job->kind == GXS_G3D_TEXTURES);
        any = any || job->has_sprite ||
              (is_wanted(job, asset) && (job->kind != GXS_G3D_MODELS || asset->g3d->kind == GXS_G3D_MODELS));
    }
    if (!any) {
        return GXS_FAIL(error, "%s%s: there is nothing for an %s (%s) in %s", arguments->operands[0],
                        arguments->operand_count > 1 ? " and the rest" : "", format->extension, format->description,
                        arguments->operand_count > 1 ? "them" : "it");
    }
    for (int i = 0; i < arguments->operand_count; i++) {
        if (is_left_out(job, (size_t)i)) {
            gxs_notes_add(&job->notes, GXS_NOTE_WARNING, "%s: left out, as there is nothing for an %s in it",
                          arguments->operands[i], format->extension);
        }
    }
    return true;
}

/* A stage knows which textures, streams and motion go with a sprite. */
static bool add_sprite(conversion *job, gxs_g3d_builder *builder, gxs_error *error) {
    gxs_stage *stage = gxs_stage_create(job->assets, NULL, &job->notes, error);
    const gxs_sprite *sprite = stage ? gxs_stage_instance(stage, 0)->sprite : NULL;
    bool ok = stage != NULL;
    if (sprite) {
        const char *file = gxs_sprite_get_facts(sprite)->file->name;
        bool as_model = job->kind == GXS_G3D_MODELS;
        if (as_model && gxs_stage_frame_count(stage) > 1) {
            gxs_notes_add(&job->notes, GXS_NOTE_WARNING, "%s: the model is frame 0; the animation is left out", file);
        }
        ok = gxs_sprite_export_textures(sprite, builder, error) &&
             (!as_model || gxs_sprite_export_model(sprite, 0, builder, error));
        if (!ok) {
            gxs_error_prefix(error, "%s", file);
        }
    }
    gxs_stage_destroy(stage);
    return ok;
}

static bool build(conversion *job, const gxs_g3d_build_options *options, gxs_buffer *out, gxs_error *error) {
    gxs_g3d_builder *builder = gxs_g3d_builder_create(job->kind, options, &job->notes);
    bool ok = (builder || GXS_FAIL_MEMORY(error)) && (!job->has_sprite || add_sprite(job, builder, error));
    for (size_t i = 0; ok && i < gxs_assets_count(job->assets); i++) {
        const gxs_asset *asset = gxs_assets_get(job->assets, i);
        if (asset->kind == GXS_ASSET_G3D && is_wanted(job, asset) && !gxs_g3d_add_file(builder, asset->g3d, error)) {
            gxs_error_prefix(error, "%s", asset->source->name);
            ok = false;
        }
    }
    if (ok && !gxs_g3d_builder_write(builder, out, error)) {
        gxs_error_prefix(error, "%s", job->path);
        ok = false;
    }
    gxs_g3d_builder_free(builder);
    return ok;
}

/* Of an array of structures that begin with their names. */
static json_t *list_names(const void *items, int count, size_t item_size) {
    json_t *names = json_array();
    for (int i = 0; i < count; i++) {
        const gxs_g3d_name *name = (const void *)((const char *)items + (size_t)i * item_size);
        json_array_append_new(names, cli_json_text(name->text));
    }
    return names;
}
#define LIST_NAMES(items, count) list_names(items, count, sizeof *(items))

static bool print_report(const conversion *job, gxs_bytes written, gxs_error *error) {
    static const gxs_g3d_texture_set NO_TEXTURES = {0};
    gxs_g3d_file *file = gxs_g3d_read(job->path, written, error);
    if (!file) {
        return false;
    }
    const gxs_g3d_texture_set *set = file->texture_set ? file->texture_set : &NO_TEXTURES;
    json_t *notes = json_array();
    for (size_t i = 0; i < job->notes.count; i++) {
        const gxs_note *note = &job->notes.items[i];
        json_array_append_new(notes,
                              CLI_OBJECT({"level", json_string(note->level == GXS_NOTE_WARNING ? "warning" : "info")},
                                         {"text", cli_json_text(note->text)}));
    }
    json_t *report = CLI_OBJECT(
        {"output", cli_json_text(job->path)}, {"format", json_string(gxs_g3d_format_of(job->kind)->extension)},
        {"size", json_integer((json_int_t)written.size)}, {"models", LIST_NAMES(file->models, file->model_count)},
        {"textures", LIST_NAMES(set->textures, set->texture_count)},
        {"palettes", LIST_NAMES(set->palettes, set->palette_count)},
        {"animations", LIST_NAMES(file->animations, file->animation_count)}, {"notes", notes});
    gxs_g3d_free(file);
    return cli_print_json(report, error);
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    conversion job = {.path = cli_value(arguments, "output")};
    gxs_g3d_build_options options = {cli_flag(arguments, "no-sharing"), cli_flag(arguments, "no-textures")};
    if (!choose_kind(&job, error)) {
        return CLI_ERROR;
    }
    if (options.no_textures && job.kind != GXS_G3D_MODELS) {
        gxs_error_set(error, "--no-textures is for writing an nsbmd");
        return CLI_ERROR;
    }
    gxs_assets *assets = gxs_assets_open(arguments->operands, (size_t)arguments->operand_count, &cli_container_options,
                                         &job.notes, error);
    job.assets = assets;
    gxs_buffer out = {0};
    bool ok = assets && cli_spare_inputs(arguments, assets, job.path, error) && check_inputs(&job, arguments, error) &&
              build(&job, &options, &out, error) && gxs_file_write(job.path, gxs_buffer_bytes(&out), error) &&
              (!cli_flag(arguments, "json") || print_report(&job, gxs_buffer_bytes(&out), error));
    if (ok) {
        cli_flush_notes(&job.notes);
    }
    gxs_buffer_free(&out);
    gxs_assets_free(assets);
    gxs_notes_free(&job.notes);
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option_group output_group = {
    "Output",
    (const cli_option[]){
        {"output", "OUT", "the file to write: .nsbmd, .nsbtx, .nsbca, .nsbva, .nsbma, .nsbtp or .nsbta", 'o'},
        {"no-textures", NULL, "leave textures and palettes out of an nsbmd", 0},
        {"no-sharing", NULL, "store equal texels or colours once for each name", 0},
        {"json", NULL, "say what was written, as JSON", 0},
        {0},
    },
};

const cli_command cli_convert_command = {
    .name = "convert",
    .usage = "FILE... -o OUT",
    .summary = "write models, textures or animations as a G3D file that a game loads",
    .description =
        "Takes intermediate files (imd, ica, iva, ima, itp, ita), GOM and MTA, or G3D files. The extension of\n"
        "OUT says what to write, and everything of that kind goes into the one file. An nsbmd gets the\n"
        "textures too. A model or an animation that has no name is named after its file. A cell sprite\n"
        "becomes a flat model of its first frame.",
    .examples = "gxscope convert hero.imd -o hero.nsbmd\n"
                "gxscope convert hero.imd -o hero.nsbmd --no-textures\n"
                "gxscope convert hero.imd sword.imd -o shared.nsbtx\n"
                "gxscope convert walk.ica run.ica -o moves.nsbca",
    .min_operands = 1,
    .groups = {&output_group},
    .run = run,
};
