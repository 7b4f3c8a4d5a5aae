/* Collecting the contents of a file. */
#include "g3dbuild/builder.h"

#include "gxscope/g3d_write.h"

#include <stdlib.h>

gxs_g3d_builder *gxs_g3d_builder_create(gxs_g3d_kind kind, const gxs_g3d_build_options *options, gxs_notes *notes) {
    gxs_g3d_builder *builder = calloc(1, sizeof *builder);
    if (builder) {
        builder->kind = kind;
        builder->options = options ? *options : (gxs_g3d_build_options){0};
        builder->notes = notes;
    }
    return builder;
}

void gxs_g3d_builder_free(gxs_g3d_builder *builder) {
    if (builder) {
        gxs_arena_free(&builder->arena);
        free(builder);
    }
}

static bool check_entry(const char *what, const gxs_g3d_name *name, bool taken, int count, gxs_error *error) {
    if (taken) {
        return GXS_FAIL(error, "%s \"%s\": the file has one of that name already", what, name->text);
    }
    if (count == GXS_G3D_MAX_ENTRIES) {
        return GXS_FAIL(error, "%s \"%s\": a G3D file holds %d at most", what, name->text, GXS_G3D_MAX_ENTRIES);
    }
    return true;
}

bool gxs_builder_keep_model(gxs_g3d_builder *builder, const gxs_g3d_model *model, gxs_error *error) {
    bool taken = GXS_G3D_FIND(builder->models, builder->model_count, &model->name) >= 0;
    if (!check_entry("model", &model->name, taken, builder->model_count, error)) {
        return false;
    }
    builder->models[builder->model_count++] = *model;
    return true;
}

bool gxs_builder_keep_animation(gxs_g3d_builder *builder, const gxs_g3d_animation *animation, gxs_error *error) {
    bool taken = GXS_G3D_FIND(builder->animations, builder->animation_count, &animation->name) >= 0;
    if (!check_entry("animation", &animation->name, taken, builder->animation_count, error)) {
        return false;
    }
    builder->animations[builder->animation_count++] = *animation;
    return true;
}

static bool holds_textures(gxs_g3d_kind kind) {
    return kind == GXS_G3D_MODELS || kind == GXS_G3D_TEXTURES;
}

bool gxs_g3d_kind_takes(gxs_g3d_kind kind, const gxs_g3d_file *file) {
    return file->kind == kind || (holds_textures(kind) && file->texture_set);
}

bool gxs_g3d_add_file(gxs_g3d_builder *builder, const gxs_g3d_file *file, gxs_error *error) {
    bool ok = true;
    if (file->kind == builder->kind) {
        for (int i = 0; ok && i < file->model_count; i++) {
            ok = gxs_builder_keep_model(builder, &file->models[i], error);
        }
        for (int i = 0; ok && i < file->animation_count; i++) {
            ok = gxs_builder_keep_animation(builder, &file->animations[i], error);
        }
    }
    bool wants_textures = holds_textures(builder->kind) && !builder->options.no_textures;
    return ok &&
           (!wants_textures || !file->texture_set || gxs_builder_add_texture_set(builder, file->texture_set, error));
}

bool gxs_g3d_builder_write(gxs_g3d_builder *builder, gxs_buffer *out, gxs_error *error) {
    gxs_g3d_file file = {.kind = builder->kind,
                         .model_count = builder->model_count,
                         .animation_count = builder->animation_count,
                         .models = builder->models,
                         .animations = builder->animations};
    gxs_g3d_texture_set set;
    bool any_textures = builder->only_set || builder->textures.count > 0 || builder->palettes.count > 0;
    if (any_textures && !builder->options.no_textures) {
        if (!gxs_builder_place_textures(builder, &set, error)) {
            return false;
        }
        file.texture_set = &set;
    }
    return gxs_g3d_write(&file, out, error);
}
