/* Taking a view out of the window. */
#include "state/viewer.h"

#include "gxscope/file.h"
#include "gxscope/fixed.h"
#include "gxscope/nitro.h"
#include "gxscope/settings.h"

#include <string.h>

/* ---- Files */

/* STEM-001.EXTENSION, or the first such name that is free in the current folder: nothing is ever replaced. */
static void find_fresh_name(gxs_buffer *path, const gxs_stage *stage, const char *extension) {
    const gxs_instance *first = gxs_stage_instance(stage, 0);
    const char *name = first->name;
    size_t length = first->actor.model ? strlen(name) : (size_t)(gxs_path_extension(name) - name);
    gxs_file_stamp stamp = {.kind = GXS_PATH_IS_FILE};
    for (int number = 1; !path->failed && (stamp.kind != GXS_PATH_IS_MISSING || stamp.is_link); number++) {
        gxs_buffer_clear(path);
        gxs_path_safe_name(path, name, length);
        gxs_buffer_printf(path, "-%03d.%s", number, extension);
        stamp = gxs_file_stat(gxs_buffer_text(path));
    }
}

/* Frees `contents`. */
static void save(viewer_state *viewer, gxs_buffer *contents, const char *extension) {
    gxs_buffer path = {0};
    gxs_error error = {"out of memory"};
    find_fresh_name(&path, document_stage(&viewer->document), extension);
    if (!contents->failed && !path.failed &&
        gxs_file_write(gxs_buffer_text(&path), gxs_buffer_bytes(contents), &error)) {
        viewer_say(viewer, false, "Saved %s", gxs_buffer_text(&path));
    } else {
        viewer_say(viewer, true, "%s", error.text);
    }
    gxs_buffer_free(&path);
    gxs_buffer_free(contents);
}

void viewer_save_screenshot(viewer_state *viewer) {
    gxs_buffer png = {0};
    png.failed = !gxs_png_encode(&viewer->output.picture, &png, NULL);
    save(viewer, &png, "png");
}

void viewer_save_scene(viewer_state *viewer) {
    gxs_buffer text = {0};
    gxs_isd_write(gxs_stage_scene(document_stage(&viewer->document)), &text);
    save(viewer, &text, "isd");
}

/* ---- The render command, quoted for a POSIX shell */

static bool is_plain(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || strchr("+,-./:=@_", c);
}

/* A word with a quote, or with anything that a terminal should not get, goes byte by byte in $'...'. */
static void add_quoted(gxs_buffer *command, const char *word) {
    gxs_error shown;
    gxs_error_set(&shown, "%s", word);
    bool needs_escapes = strcmp(shown.text, word) != 0 || strchr(word, '\'');
    bool needs_quotes = !*word;
    for (const char *c = word; *c; c++) {
        needs_quotes |= !is_plain(*c);
    }
    if (!needs_escapes) {
        gxs_buffer_printf(command, needs_quotes ? " '%s'" : " %s", word);
        return;
    }
    gxs_buffer_printf(command, " $'");
    for (const char *c = word; *c; c++) {
        gxs_buffer_printf(command, is_plain(*c) ? "%c" : "\\x%02x", (unsigned char)*c);
    }
    gxs_buffer_printf(command, "'");
}

static void add_option(gxs_buffer *command, const cli_given_option *given) {
    if (cli_group_has(&cli_content_group, given->option) && strcmp(given->option->name, "frame") != 0) {
        gxs_buffer_printf(command, " --%s", given->option->name);
        if (given->value) {
            add_quoted(command, given->value);
        }
    }
}

/* The options spell the scene out from the default one, so an isd would only get in their way. */
static bool is_scene(const gxs_assets *assets, int operand) {
    const gxs_asset *asset = NULL;
    for (size_t i = 0; (asset = gxs_assets_get(assets, i)); i++) {
        if (asset->source->operand == (size_t)operand && asset->kind != GXS_ASSET_SCENE) {
            return false;
        }
    }
    return true;
}

static void add_content(gxs_buffer *command, const viewer_staging *shown) {
    const cli_arguments *arguments = &shown->arguments;
    const cli_given_option *given = arguments->options;
    for (int operand = 0; operand <= arguments->operand_count; operand++) {
        for (; given < arguments->options + arguments->option_count && given->operands_before == operand; given++) {
            add_option(command, given);
        }
        if (operand < arguments->operand_count && !is_scene(shown->opened.assets, operand)) {
            add_quoted(command, arguments->operands[operand]);
        }
    }
}

static bool hides_parts(const viewer_state *viewer) {
    for (int i = 0; i < viewer->parts.count; i++) {
        if (document_is_hidden(&viewer->document, viewer->parts.rows[i].part)) {
            return true;
        }
    }
    return false;
}

static void add_scene(gxs_buffer *command, const gxs_stage *stage) {
    gxs_scene scene = *gxs_stage_scene(stage);
    if (!gxs_stage_uses_camera(stage)) {
        scene.camera = gxs_scene_default().camera;
    }
    gxs_buffer options = {0};
    gxs_scene_write_options(&scene, &options);
    if (options.size && gxs_stage_instance(stage, 0)->asset->kind != GXS_ASSET_TRACE) {
        gxs_buffer_printf(command, " %s", gxs_buffer_text(&options));
    }
    gxs_buffer_free(&options);
}

void viewer_copy_command(viewer_state *viewer) {
    gxs_buffer *command = &viewer->copied;
    gxs_buffer_clear(command);
    gxs_buffer_printf(command, "gxscope render");
    add_content(command, document_shown(&viewer->document));
    if (viewer->playback.time) {
        gxs_buffer_printf(command, " --frame %s", gxs_fx_format(viewer->playback.time).text);
    }
    add_scene(command, document_stage(&viewer->document));
    gxs_buffer_printf(command, "%s%s -o view.png",
                      viewer->engine.accuracy == GXS_ACCURACY_MELONDS ? " --accuracy melonds" : "",
                      viewer->engine.cut_late_lines ? " --cut-late-lines" : "");
    viewer_say(viewer, false, "The render command is on the clipboard and in the terminal%s",
               hides_parts(viewer) ? "; it draws the hidden parts too" : "");
}
