#include "options/content.h"

#include "gxscope/file.h"
#include "gxscope/settings.h"

#include <stdlib.h>
#include <string.h>

const cli_option_group cli_content_group = {
    "What to draw (with several models, each option but --frame is for the FILE before it)",
    (const cli_option[]){
        {"frame", "T", "the time in frames, fractions included; each animation loops (0)", 0},
        {"model", "NAME", "a model by name, number or #member, or all; may be repeated (the first)", 0},
        {"anim", "NAME[:WEIGHT]",
         "an animation by name, number, file or #member, or none; repeat it to blend joint animations (the first of "
         "each file)",
         0},
        {"textures-from", "PATH", "look for the missing textures of all models in this folder, archive or ROM", 0},
        {"no-search", NULL, "do not look for missing textures outside the files given", 0},
        {"at", "X,Y,Z", "move it there", 0},
        {"rotate", "X,Y,Z", "turn it by these degrees about X, then Y, then Z", 0},
        {"size", "S|X,Y,Z", "scale it", 0},
        {"texture", "FILE", "for a display list: a PNG, or raw texels", 0},
        {"palette", "FILE", "the raw palette of those texels", 0},
        {"texture-format", "F", "a3i5, palette4, palette16, palette256, tex4x4, a5i3 or direct (guessed)", 0},
        {"texture-size", "WxH", "of raw texels (guessed)", 0},
        {"transparent-0", NULL, "colour 0 of the palette is transparent", 0},
        {"cull", "none|back|front", "which faces of display lists are left out (none; back for long lists)", 0},
        {0},
    },
};

static bool add_animation(cli_request *r, const char *text, int operand, gxs_buffer *name, gxs_error *error) {
    gxs_pick pick = {operand, text, GXS_FX_ONE};
    const char *colon = strrchr(text, ':');
    gxs_fx32 weight = 0;
    if (colon && gxs_scan_fixed(colon + 1, &weight, 1, NULL)) {
        if (weight < 0 || weight > 1000 * GXS_FX_ONE) {
            return GXS_FAIL(error, "the weight in '%s' is not from 0 to 1000", text);
        }
        gxs_buffer_append(name, text, (size_t)(colon - text));
        pick = (gxs_pick){operand, gxs_buffer_text(name), weight};
    }
    r->animations[r->options.animation_count++] = pick;
    return true;
}

static gxs_transform *transform_for(cli_request *r, int operand) {
    size_t *count = &r->options.transform_count;
    if (*count == 0 || r->transforms[*count - 1].operand != operand) {
        r->transforms[(*count)++] = (gxs_operand_transform){operand, gxs_transform_identity()};
    }
    return &r->transforms[*count - 1].transform;
}

static bool scan_scale(const char *text, gxs_fx32 scale[3], gxs_error *error) {
    if (gxs_scan_fixed(text, scale, 1, NULL)) {
        scale[1] = scale[2] = scale[0];
        return true;
    }
    return gxs_scan_fixed(text, scale, 3, error);
}

static gxs_raw_texture *texture_for(cli_request *r, int operand) {
    size_t *count = &r->options.texture_count;
    if (*count == 0 || r->textures[*count - 1].operand != operand) {
        r->textures[(*count)++] = (gxs_raw_texture){.operand = operand};
    }
    return &r->textures[*count - 1];
}

static bool read_raw(const char *path, gxs_buffer *file, gxs_bytes *bytes, gxs_error *error) {
    bool ok = gxs_file_read(path, file, error);
    *bytes = gxs_buffer_bytes(file);
    return ok;
}

static bool scan_format(const char *text, gxs_texture_format *format, gxs_error *error) {
    for (*format = GXS_FORMAT_A3I5; *format <= GXS_FORMAT_DIRECT; ++*format) {
        if (strcmp(text, gxs_texture_format_name(*format)) == 0) {
            return true;
        }
    }
    return GXS_FAIL(error, "'%s' is not a texture format; --help lists them", text);
}

static bool scan_size(const char *text, gxs_raw_texture *texture, gxs_error *error) {
    char *end = NULL;
    long width = strtol(text, &end, 10);
    long height = *end == 'x' ? strtol(end + 1, &end, 10) : 0;
    texture->width = (int)width;
    texture->height = (int)height;
    return (!*end && width > 0 && height > 0 && width <= UINT16_MAX && height <= UINT16_MAX) ||
           GXS_FAIL(error, "'%s' is not a size such as 64x32", text);
}

static bool take_texture_option(cli_request *r, const cli_given_option *given, int operand, gxs_buffer *file,
                                gxs_error *error) {
    if (cli_is_named(given, "texture")) {
        texture_for(r, operand)->name = given->value;
        return read_raw(given->value, file, &texture_for(r, operand)->texels, error);
    }
    if (cli_is_named(given, "palette")) {
        return read_raw(given->value, file, &texture_for(r, operand)->palette, error);
    }
    if (cli_is_named(given, "texture-format")) {
        return scan_format(given->value, &texture_for(r, operand)->format, error);
    }
    if (cli_is_named(given, "transparent-0")) {
        texture_for(r, operand)->transparent_0 = true;
    }
    return !cli_is_named(given, "texture-size") || scan_size(given->value, texture_for(r, operand), error);
}

static bool take_option(cli_request *r, const cli_given_option *given, int operand, gxs_buffer *buffer,
                        gxs_error *error) {
    if (cli_is_named(given, "model")) {
        r->models[r->options.model_count++] = (gxs_pick){.operand = operand, .name = given->value};
        return true;
    }
    if (cli_is_named(given, "anim")) {
        return add_animation(r, given->value, operand, buffer, error);
    }
    if (cli_is_named(given, "at")) {
        return gxs_scan_fixed(given->value, transform_for(r, operand)->position, 3, error);
    }
    if (cli_is_named(given, "rotate")) {
        return gxs_scan_fixed(given->value, transform_for(r, operand)->rotation, 3, error);
    }
    if (cli_is_named(given, "size")) {
        return scan_scale(given->value, transform_for(r, operand)->scale, error);
    }
    return take_texture_option(r, given, operand, buffer, error);
}

bool cli_read_request(const cli_arguments *arguments, int first_operand, cli_request *r, gxs_error *error) {
    static const char *const cullings[] = {
        [GXS_CULL_AUTO] = "auto", [GXS_CULL_NONE] = "none", [GXS_CULL_BACK] = "back", [GXS_CULL_FRONT] = "front", NULL};
    size_t room = (size_t)arguments->option_count + 1;
    r->options.models = r->models = calloc(room, sizeof *r->models);
    r->options.animations = r->animations = calloc(room, sizeof *r->animations);
    r->options.transforms = r->transforms = calloc(room, sizeof *r->transforms);
    r->options.textures = r->textures = calloc(room, sizeof *r->textures);
    r->buffers = calloc(room, sizeof *r->buffers);
    if (!r->models || !r->animations || !r->transforms || !r->textures || !r->buffers) {
        return GXS_FAIL_MEMORY(error);
    }
    for (int i = 0; i < arguments->option_count; i++) {
        const cli_given_option *given = &arguments->options[i];
        if (cli_group_has(&cli_content_group, given->option) &&
            !take_option(r, given, given->operands_before - 1 - first_operand, &r->buffers[i], error)) {
            return cli_blame(given, error);
        }
    }
    for (size_t i = 0; i < r->options.texture_count; i++) {
        if (!r->textures[i].name) {
            return GXS_FAIL(error, "a palette, or a texture's format or size, needs --texture beside it");
        }
    }
    int culling = GXS_CULL_AUTO;
    bool ok = cli_choice(arguments, "cull", cullings, &culling, error);
    r->options.list_culling = (gxs_culling)culling;
    return ok;
}

void cli_free_request(const cli_arguments *arguments, cli_request *r) {
    for (int i = 0; r->buffers && i < arguments->option_count; i++) {
        gxs_buffer_free(&r->buffers[i]);
    }
    free(r->buffers);
    free(r->textures);
    free(r->transforms);
    free(r->animations);
    free(r->models);
}
