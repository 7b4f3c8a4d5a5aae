/* gxscope extract: the G3D files of a ROM or an archive, unpacked, and their textures as PNG. */
#include "cli/progress.h"
#include "commands/commands.h"
#include "files/output_tree.h"
#include "files/palette_hints.h"

#include "gxscope/assets.h"
#include "gxscope/file.h"
#include "gxscope/textures.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *folder;
    const gxs_member *named;
    cli_output_tree tree;
    cli_palette_hints hints;
    gxs_hw *decoder; /* NULL if textures are not wanted */
    json_t *written; /* NULL unless the report is JSON */
    size_t file_count, texture_count, guess_count;
    gxs_notes notes;
    gxs_error first_damage;
} extraction;

/* ---- Names */

static gxs_bytes span(const char *start, size_t length) {
    return (gxs_bytes){(const uint8_t *)start, length};
}

/* The last component of its path, or its number. */
static void append_base_name(gxs_buffer *name, const gxs_member *member) {
    if (member->path) {
        gxs_buffer_printf(name, "%s", gxs_path_name(member->path));
    } else {
        gxs_buffer_printf(name, "%04zu", member->index);
    }
}

/* "car.NSBMD.lz" and "car.bin" both give "car", but "car.1.bin" gives "car.1". */
static void append_stem(gxs_buffer *stem, const gxs_member *member, const char *extension) {
    append_base_name(stem, member);
    const char *name = gxs_buffer_text(stem);
    const char *end = gxs_path_extension(name);
    for (const char *dot = strchr(name, '.'); dot && dot < end; dot = strchr(dot + 1, '.')) {
        size_t same = 0;
        while (extension[same] && tolower((uint8_t)dot[1 + same]) == extension[same]) {
            same++;
        }
        end = extension[same] ? end : dot;
    }
    if (strspn(end, ".0123456789") < strlen(end)) { /* a number is part of the name */
        stem->size = (size_t)(end - name);
    }
}

/* Adds the folders of a member's path, and one for each container between it and the file that was named. */
static bool enter_folders(extraction *job, const gxs_member *member, gxs_buffer *path, gxs_error *error) {
    if (member == job->named) {
        return true;
    }
    bool entered = enter_folders(job, member->parent, path, error);
    if (entered && member->parent != job->named) {
        gxs_buffer name = {0};
        append_base_name(&name, member->parent);
        entered = cli_tree_enter(&job->tree, path, gxs_buffer_bytes(&name), error);
        gxs_buffer_free(&name);
    }
    for (const char *part = member->path, *slash; entered && part && (slash = strchr(part, '/')); part = slash + 1) {
        entered = cli_tree_enter(&job->tree, path, span(part, (size_t)(slash - part)), error);
    }
    return entered;
}

/* ---- Writing */

static bool write_output(const gxs_buffer *path, gxs_bytes contents, gxs_error *error) {
    gxs_buffer folder = {0};
    gxs_path_folder(&folder, gxs_buffer_text(path));
    bool written =
        gxs_folder_make(gxs_buffer_text(&folder), error) && gxs_file_write(gxs_buffer_text(path), contents, error);
    gxs_buffer_free(&folder);
    return written;
}

static void leave_out(extraction *job, const char *damage) {
    gxs_notes_add(&job->notes, GXS_NOTE_WARNING, "%s; it is left out", damage);
    if (!job->first_damage.text[0]) {
        gxs_error_set(&job->first_damage, "%s", damage);
    }
}

static void report_texture(extraction *job, const gxs_g3d_file *file, int texture, gxs_pairing pairing,
                           const char *path) {
    const gxs_g3d_texture_set *set = file->texture_set;
    const char *name = set->textures[texture].name.text;
    if (pairing.basis == GXS_PAIRED_NOT) {
        gxs_notes_add(&job->notes, GXS_NOTE_WARNING, "%s has no palettes, so its textures are written in greys",
                      file->name);
    }
    job->texture_count++;
    job->guess_count += pairing.basis == GXS_PAIRED_BY_LIKENESS;
    if (job->written) {
        json_t *palette = pairing.palette >= 0 ? cli_json_text(set->palettes[pairing.palette].name.text) : json_null();
        json_array_append_new(job->written,
                              CLI_OBJECT({"path", cli_json_text(path)}, {"source", cli_json_text(file->name)},
                                         {"format", json_string("png")}, {"texture", cli_json_text(name)},
                                         {"palette", palette},
                                         {"palette_guessed", json_boolean(pairing.basis == GXS_PAIRED_BY_LIKENESS)}));
    }
}

static bool extract_texture(extraction *job, const gxs_g3d_file *file, int texture, const char *folder,
                            gxs_error *error) {
    const gxs_g3d_texture_set *set = file->texture_set;
    gxs_pairing pairing = cli_pair_texture(&job->hints, file, texture);
    gxs_image image;
    gxs_error damage;
    if (!gxs_texture_decode(job->decoder, set, texture, pairing.palette, &image, &damage)) {
        gxs_error_prefix(&damage, "%s", file->name);
        leave_out(job, damage.text);
        return true;
    }
    const char *name = set->textures[texture].name.text;
    gxs_buffer path = {0};
    gxs_buffer png = {0};
    gxs_buffer_printf(&path, "%s", folder);
    bool written = cli_tree_name_file(&job->tree, &path, span(name, strlen(name)), "png", error) &&
                   gxs_png_encode(&image, &png, error) && write_output(&path, gxs_buffer_bytes(&png), error);
    if (written) {
        report_texture(job, file, texture, pairing, gxs_buffer_text(&path));
    }
    gxs_buffer_free(&png);
    gxs_buffer_free(&path);
    gxs_image_free(&image);
    return written;
}

/* The textures of FOLDER/NAME.nsbtx go into FOLDER/NAME_textures. */
static bool extract_textures(extraction *job, const gxs_g3d_file *file, const char *file_path, gxs_error *error) {
    const char *file_name = gxs_path_name(file_path);
    gxs_buffer name = {0};
    gxs_buffer folder = {0};
    gxs_buffer_printf(&name, "%.*s_textures", (int)(gxs_path_extension(file_name) - file_name), file_name);
    gxs_path_folder(&folder, file_path);
    bool going = cli_tree_enter(&job->tree, &folder, gxs_buffer_bytes(&name), error);
    for (int i = 0; going && i < file->texture_set->texture_count; i++) {
        going = extract_texture(job, file, i, gxs_buffer_text(&folder), error);
    }
    gxs_buffer_free(&folder);
    gxs_buffer_free(&name);
    return going;
}

static bool extract_file(extraction *job, const gxs_member *member, const gxs_g3d_file *file, gxs_error *error) {
    const char *extension = gxs_g3d_format_of(file->kind)->extension;
    gxs_buffer stem = {0};
    gxs_buffer path = {0};
    append_stem(&stem, member, extension);
    gxs_buffer_printf(&path, "%s", job->folder);
    bool written = enter_folders(job, member, &path, error) &&
                   cli_tree_name_file(&job->tree, &path, gxs_buffer_bytes(&stem), extension, error) &&
                   write_output(&path, file->bytes, error);
    job->file_count++;
    if (job->written) {
        json_array_append_new(job->written,
                              CLI_OBJECT({"path", cli_json_text(gxs_buffer_text(&path))},
                                         {"source", cli_json_text(file->name)}, {"format", json_string(extension)}));
    }
    if (written && job->decoder && file->texture_set) {
        written = extract_textures(job, file, gxs_buffer_text(&path), error);
    }
    gxs_buffer_free(&path);
    gxs_buffer_free(&stem);
    return written;
}

/* A Dreamcast texture, under the name of its file. */
static bool extract_picture(extraction *job, const gxs_member *member, const char *source, const gxs_image *image,
                            gxs_error *error) {
    const char *name = gxs_path_name(strrchr(source, '#') ? strrchr(source, '#') + 1 : source);
    gxs_buffer path = {0};
    gxs_buffer png = {0};
    gxs_buffer_printf(&path, "%s", job->folder);
    bool written =
        enter_folders(job, member, &path, error) &&
        cli_tree_name_file(&job->tree, &path, span(name, (size_t)(gxs_path_extension(name) - name)), "png", error) &&
        gxs_png_encode(image, &png, error) && write_output(&path, gxs_buffer_bytes(&png), error);
    job->texture_count++;
    if (job->written) {
        json_array_append_new(job->written,
                              CLI_OBJECT({"path", cli_json_text(gxs_buffer_text(&path))},
                                         {"source", cli_json_text(source)}, {"format", json_string("png")}));
    }
    gxs_buffer_free(&png);
    gxs_buffer_free(&path);
    return written;
}

static bool extract_sprite_pictures(extraction *job, const gxs_sprite_part *part, gxs_error *error) {
    bool going = true;
    for (size_t i = 0; going && i < part->file->texture_count; i++) {
        const gxs_sprite_picture *picture = &part->pictures[i];
        gxs_image image = {0};
        going = !picture->image.name || (gxs_sprite_picture_decode(picture, &image, &job->notes, error) &&
                                         extract_picture(job, job->named, picture->image.name, &image, error));
        gxs_image_free(&image);
    }
    return going;
}

static bool extract_asset(extraction *job, const gxs_member *member, const gxs_asset *asset, gxs_error *error) {
    if (job->decoder && asset->kind == GXS_ASSET_IMAGE && gxs_pvr_detect(member->bytes)) {
        return extract_picture(job, member, member->name, &asset->image, error);
    }
    if (job->decoder && asset->kind == GXS_ASSET_SPRITE && member == job->named) { /* in an archive, they are members */
        return extract_sprite_pictures(job, &asset->sprite, error);
    }
    return asset->kind != GXS_ASSET_G3D || extract_file(job, member, asset->g3d, error);
}

static gxs_walk_step extract_member(void *user, const gxs_member *member, gxs_error *error) {
    extraction *job = user;
    if (member->damage) {
        leave_out(job, member->damage);
    }
    bool is_wanted = member == job->named || gxs_recognize(member->bytes) == GXS_EVIDENCE_SIGNATURE;
    if (member->container != GXS_NOT_A_CONTAINER || !is_wanted) {
        return GXS_WALK_ON;
    }
    gxs_error damage;
    gxs_assets *assets = gxs_assets_open_member(member, &job->notes, &damage);
    if (!assets) {
        leave_out(job, damage.text);
        return GXS_WALK_ON;
    }
    bool going = true;
    for (size_t i = 0; going && i < gxs_assets_count(assets); i++) {
        going = extract_asset(job, member, gxs_assets_get(assets, i), error);
    }
    gxs_assets_free(assets);
    return going ? GXS_WALK_ON : GXS_WALK_FAILED;
}

static bool report(extraction *job, gxs_error *error) {
    if (job->file_count + job->texture_count == 0) {
        return job->first_damage.text[0] ? GXS_FAIL(error, "%s", job->first_damage.text)
                                         : GXS_FAIL(error, "%s: there is no G3D file in it", job->named->name);
    }
    if (job->guess_count > 0) {
        gxs_notes_add(&job->notes, GXS_NOTE_INFO, "the palette is a guess for %zu of the textures; --json says which",
                      job->guess_count);
    }
    cli_flush_notes(&job->notes);
    if (job->written) {
        return cli_print_json(json_pack("{sO}", "written", job->written), error);
    }
    gxs_error line;
    gxs_error_set(&line, "%zu G3D file%s and %zu texture%s written to %s", job->file_count, gxs_plural(job->file_count),
                  job->texture_count, gxs_plural(job->texture_count), job->folder);
    puts(line.text);
    return true;
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    const char *folder = cli_value(arguments, "output");
    if (!folder || !*folder) {
        gxs_error_set(error, "extract needs a folder to write to: -o DIR");
        return CLI_ERROR;
    }
    gxs_member *member = gxs_member_open(arguments->operands[0], &cli_container_options, error);
    if (!member) {
        return CLI_ERROR;
    }
    bool wants_textures = !cli_flag(arguments, "no-textures");
    extraction job = {
        .folder = folder,
        .named = member,
        .tree = {gxs_member_root(member)->path, json_object()},
        .hints = {.place = member},
        .decoder = wants_textures ? gxs_hw_create(NULL) : NULL,
        .written = cli_flag(arguments, "json") ? json_array() : NULL,
    };
    bool done = (job.decoder || !wants_textures || GXS_FAIL_MEMORY(error)) && gxs_member_check_limits(member, error) &&
                gxs_member_walk(member, extract_member, &job, error) && report(&job, error);
    gxs_notes_free(&job.notes);
    json_decref(job.written);
    json_decref(job.tree.taken);
    json_decref(job.hints.palettes);
    gxs_hw_destroy(job.decoder);
    gxs_member_close(member);
    return done ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option_group output_group = {
    "Output",
    (const cli_option[]){
        {"output", "DIR", "the folder to write to; it is made if need be", 'o'},
        {"no-textures", NULL, "write the G3D files only", 0},
        {"json", NULL, "list what was written, and from where, as JSON", 0},
        {0},
    },
};

const cli_command cli_extract_command = {
    .name = "extract",
    .usage = "FILE -o DIR",
    .summary = "write out the G3D files of a ROM or an archive, and textures as PNG",
    .description = "Unpacks every model, texture set and animation, under the folders and names that it has inside, or "
                   "under its number. The textures of NAME.nsbmd or NAME.nsbtx go into the folder NAME_textures.\n"
                   "Nothing is written outside DIR, and a damaged member is left out with a warning.",
    .examples = "gxscope extract game.nds -o game\n"
                "gxscope extract 'game.nds#data/title.narc' -o title\n"
                "gxscope extract course.nsbtx -o course",
    .min_operands = 1,
    .max_operands = 1,
    .groups = {&output_group},
    .run = run,
};
