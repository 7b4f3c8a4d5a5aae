#include "options/stage.h"

#include "cli/progress.h"

#include "gxscope/settings.h"

#include <string.h>

#define SETTING_OPTION(name, syntax, type, field, least, greatest, help) {name, syntax, help, 0},

const cli_option_group cli_camera_group = {
    "Camera (what is not given is framed automatically)",
    (const cli_option[]){GXS_CAMERA_SETTINGS(SETTING_OPTION){0}},
};

const cli_option_group cli_scene_group = {
    "Scene (these override an isd; COLOR is R,G,B from 0 to 31, #RRGGBB or a name)",
    (const cli_option[]){
        {"background", "COLOR|transparent", "the colour and alpha of the rear plane at once", 0},
        GXS_SCENE_SETTINGS(SETTING_OPTION){0},
    },
};

bool cli_fixed(const cli_arguments *arguments, const char *name, gxs_fx32 *values, int count, gxs_error *error) {
    int cursor = 0;
    for (const cli_given_option *given; (given = cli_next(arguments, name, &cursor));) {
        if (!gxs_scan_fixed(given->value, values, count, error)) {
            return cli_blame(given, error);
        }
    }
    return true;
}

/* ---- The scene */

static bool set_background(gxs_scene *scene, const char *text, gxs_error *error) {
    bool transparent = strcmp(text, "transparent") == 0;
    return gxs_scene_set(scene, "clear-color", transparent ? "black" : text, error) &&
           gxs_scene_set(scene, "clear-alpha", transparent ? "0" : "31", error);
}

bool cli_apply_scene_options(const cli_arguments *arguments, gxs_scene *scene, gxs_error *error) {
    for (int i = 0; i < arguments->option_count; i++) {
        const cli_given_option *given = &arguments->options[i];
        if (!cli_group_has(&cli_camera_group, given->option) && !cli_group_has(&cli_scene_group, given->option)) {
            continue;
        }
        if (cli_is_named(given, "background") ? !set_background(scene, given->value, error)
                                              : !gxs_scene_set(scene, given->option->name, given->value, error)) {
            return cli_blame(given, error);
        }
    }
    if (cli_flag(arguments, "azimuth") || cli_flag(arguments, "elevation")) { /* they override an isd's eye too */
        scene->camera.has_eye = cli_flag(arguments, "eye");
    }
    return true;
}

/* ---- The stage */

static void warn_of_idle_options(const cli_arguments *arguments, cli_stage *opened) {
    const gxs_instance *first = gxs_stage_instance(opened->stage, 0);
    for (int i = 0; i < arguments->option_count && !gxs_stage_uses_camera(opened->stage); i++) {
        const cli_given_option *given = &arguments->options[i];
        if (cli_group_has(&cli_camera_group, given->option) ||
            (cli_group_has(&cli_scene_group, given->option) && first->asset->kind == GXS_ASSET_TRACE)) {
            gxs_notes_add(&opened->notes, GXS_NOTE_WARNING, "%s: --%s does nothing, since a %s sets that itself",
                          first->asset->source->name, given->option->name, first->kind);
        }
    }
}

static void warn_of_idle_culling(const cli_arguments *arguments, cli_stage *opened) {
    bool has_list = false;
    for (int i = 0; i < gxs_stage_instance_count(opened->stage); i++) {
        has_list |= gxs_stage_instance(opened->stage, i)->asset->kind == GXS_ASSET_LIST;
    }
    if (!has_list && cli_flag(arguments, "cull")) {
        gxs_notes_add(&opened->notes, GXS_NOTE_WARNING, "--cull does nothing, since it is for raw display lists");
    }
}

static bool create_stage(const cli_arguments *arguments, gxs_stage_options options, cli_stage *opened,
                         gxs_error *error) {
    gxs_scene scene = gxs_given_scene(opened->assets);
    if (!cli_apply_scene_options(arguments, &scene, error)) {
        return false;
    }
    options.scene = &scene;
    options.textures_from = cli_value(arguments, "textures-from");
    options.no_search = cli_flag(arguments, "no-search");
    options.search = cli_container_options;
    if (cli_flag(arguments, "azimuth") || cli_flag(arguments, "elevation")) {
        options.framing |= GXS_FRAMING_KEEP_SIDE;
    }
    opened->stage = gxs_stage_create(opened->assets, &options, &opened->notes, error);
    if (opened->stage) {
        warn_of_idle_options(arguments, opened);
        warn_of_idle_culling(arguments, opened);
    }
    return opened->stage;
}

bool cli_open_stage_of(const cli_arguments *arguments, int first, int count, unsigned framing, cli_stage *opened,
                       gxs_error *error) {
    *opened = (cli_stage){.hw = cli_create_engine(arguments, error)};
    cli_request r = {.options.framing = framing};
    gxs_scene trial = gxs_scene_default(); /* in "--eye 1 2 3", the fault is the option and not a file named 2 */
    if (opened->hw && cli_fixed(arguments, "frame", &opened->time, 1, error) &&
        cli_apply_scene_options(arguments, &trial, error) && cli_read_request(arguments, first, &r, error)) {
        opened->assets =
            gxs_assets_open(arguments->operands + first, (size_t)count, &cli_container_options, &opened->notes, error);
    }
    bool ok = opened->assets && create_stage(arguments, r.options, opened, error);
    cli_free_request(arguments, &r);
    return ok;
}

bool cli_open_stage(const cli_arguments *arguments, unsigned framing, cli_stage *opened, gxs_error *error) {
    return cli_open_stage_of(arguments, 0, arguments->operand_count, framing, opened, error);
}

void cli_close_stage(cli_stage *opened) {
    gxs_stage_destroy(opened->stage);
    gxs_assets_free(opened->assets);
    gxs_hw_destroy(opened->hw);
    gxs_notes_free(&opened->notes);
    *opened = (cli_stage){0};
}
