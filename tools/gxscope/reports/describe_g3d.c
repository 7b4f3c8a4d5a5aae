/* What a G3D file holds, as JSON. */
#include "reports/describe.h"

#include "gxscope/decode.h"
#include "gxscope/textures.h"

static json_t *name_of(const gxs_g3d_name *name) {
    return name ? cli_json_text(name->text) : json_null();
}

/* The names of `count` structures that begin with one, as strings or as objects. */
static json_t *list_names(const void *items, int count, size_t item_size, bool as_objects) {
    json_t *list = json_array();
    for (int i = 0; i < count; i++) {
        json_t *name = name_of((const gxs_g3d_name *)((const char *)items + (size_t)i * item_size));
        json_array_append_new(list, as_objects ? json_pack("{so}", "name", name) : name);
    }
    return list;
}

#define NAMES(items, count) list_names(items, count, sizeof *(items), false)
#define NAMED_OBJECTS(items, count) list_names(items, count, sizeof *(items), true)

static json_t *list_lights(uint32_t mask) {
    json_t *lights = json_array();
    for (int light = 0; light < GXS_LIGHT_COUNT; light++) {
        if (mask >> light & 1) {
            json_array_append_new(lights, json_integer(light));
        }
    }
    return lights;
}

static json_t *describe_material(const gxs_g3d_model *model, int index) {
    static const char *const faces[2][2] = {{"none", "back"}, {"front", "both"}};
    const gxs_g3d_material *material = &model->materials[index];
    uint32_t attributes = material->attributes;
    return CLI_OBJECT(
        {"name", name_of(&material->name)},
        {"texture", name_of(gxs_texture_use_of(model->texture_uses, model->texture_use_count, index))},
        {"palette", name_of(gxs_texture_use_of(model->palette_uses, model->palette_use_count, index))},
        {"mode", json_string(gxs_polygon_mode_name(gxs_get(attributes, GXS_ATTR_MODE)))},
        {"faces",
         json_string(faces[gxs_has(attributes, GXS_ATTR_DRAW_FRONT)][gxs_has(attributes, GXS_ATTR_DRAW_BACK)])},
        {"alpha", json_integer(gxs_get(attributes, GXS_ATTR_ALPHA))},
        {"polygon_id", json_integer(gxs_get(attributes, GXS_ATTR_ID))},
        {"lights", list_lights(gxs_get(attributes, GXS_ATTR_LIGHTS))},
        {"fog", json_boolean(gxs_has(attributes, GXS_ATTR_FOG))},
        {"wireframe", json_boolean((material->flags & GXS_G3D_MATERIAL_WIREFRAME) != 0)});
}

/* Shapes may share one list, so in a file made to be slow, those past `*allowance` bytes go uncounted. */
static json_t *describe_shape(const gxs_g3d_shape *shape, size_t *allowance) {
    json_t *description = CLI_OBJECT({"name", name_of(&shape->name)});
    if (shape->list.size <= *allowance) {
        *allowance -= shape->list.size;
        cli_describe_list(description, shape->list);
    }
    return description;
}

static json_t *choice_of(const char *const *names, size_t count, size_t index) {
    return json_string(index < count ? names[index] : "unknown");
}

static json_t *describe_model(const gxs_g3d_model *model, size_t *allowance) {
    static const char *const scaling_rules[] = {"standard", "maya", "softimage"};
    static const char *const matrix_modes[] = {"maya", "si3d", "3dsmax", "xsi"};
    json_t *materials = json_array();
    for (int i = 0; i < model->material_count; i++) {
        json_array_append_new(materials, describe_material(model, i));
    }
    json_t *shapes = json_array();
    for (int i = 0; i < model->shape_count; i++) {
        json_array_append_new(shapes, describe_shape(&model->shapes[i], allowance));
    }
    const gxs_g3d_model_info *info = &model->info;
    return CLI_OBJECT({"name", name_of(&model->name)}, {"polygons", json_integer(info->polygon_count)},
                      {"triangles", json_integer(info->triangle_count)}, {"quads", json_integer(info->quad_count)},
                      {"vertices", json_integer(info->vertex_count)},
                      {"scaling_rule", choice_of(scaling_rules, GXS_COUNT(scaling_rules), info->scaling_rule)},
                      {"texture_matrix", choice_of(matrix_modes, GXS_COUNT(matrix_modes), info->texmtx_mode)},
                      {"position_scale", json_real((double)info->position_scale / GXS_FX_ONE)},
                      {"envelopes", json_boolean(model->envelopes != NULL)},
                      {"nodes", NAMED_OBJECTS(model->nodes, model->node_count)}, {"materials", materials},
                      {"shapes", shapes});
}

static json_t *describe_texture(const gxs_g3d_file *file, int index) {
    const gxs_g3d_texture_set *set = file->texture_set;
    const gxs_g3d_texture *texture = &set->textures[index];
    gxs_texture_format format = gxs_get(texture->parameters, GXS_TEX_FORMAT);
    size_t size = gxs_g3d_texel_size(texture->parameters);
    gxs_pairing pairing = gxs_texture_pair(set, index, &file, 1);
    int width = 0;
    int height = 0;
    gxs_texture_size(texture, &width, &height);
    return CLI_OBJECT({"name", name_of(&texture->name)}, {"format", json_string(gxs_texture_format_name(format))},
                      {"width", json_integer(width)}, {"height", json_integer(height)},
                      {"bytes", json_integer((json_int_t)(format == GXS_FORMAT_4X4 ? size + size / 2 : size))},
                      {"transparent_0", json_boolean(gxs_has(texture->parameters, GXS_TEX_TRANSPARENT_0))},
                      {"palette", name_of(pairing.palette >= 0 ? &set->palettes[pairing.palette].name : NULL)},
                      {"palette_guessed", json_boolean(pairing.basis == GXS_PAIRED_BY_LIKENESS)});
}

static void describe_textures(json_t *description, const gxs_g3d_file *file) {
    const gxs_g3d_texture_set *set = file->texture_set;
    size_t texel_bytes = set->texels.size + set->compressed_texels.size + set->compressed_indices.size;
    json_t *textures = json_array();
    for (int i = 0; i < set->texture_count; i++) {
        json_array_append_new(textures, describe_texture(file, i));
    }
    json_object_update_new(description, CLI_OBJECT({"texture_bytes", json_integer((json_int_t)texel_bytes)},
                                                   {"palette_bytes", json_integer((json_int_t)set->colors.size)},
                                                   {"textures", textures},
                                                   {"palettes", NAMED_OBJECTS(set->palettes, set->palette_count)}));
}

static json_t *describe_animation(const gxs_g3d_animation *animation) {
    return CLI_OBJECT({"name", name_of(&animation->name)},
                      {"format", json_string(gxs_g3d_format_of(animation->kind)->extension)},
                      {"frames", json_integer(animation->frame_count)},
                      {"nodes", animation->node_count ? json_integer(animation->node_count) : json_null()},
                      {"materials", NAMES(animation->targets, animation->target_count)},
                      {"textures", NAMES(animation->texture_names, animation->texture_name_count)},
                      {"palettes", NAMES(animation->palette_names, animation->palette_name_count)});
}

void cli_describe_g3d(json_t *description, const gxs_g3d_file *file) {
    enum { LIST_BYTES_PER_BYTE = 16 };
    size_t allowance = file->bytes.size * LIST_BYTES_PER_BYTE;
    for (int i = 0; i < file->model_count; i++) {
        cli_json_append(description, "models", describe_model(&file->models[i], &allowance));
    }
    if (file->texture_set) {
        describe_textures(description, file);
    }
    for (int i = 0; i < file->animation_count; i++) {
        cli_json_append(description, "animations", describe_animation(&file->animations[i]));
    }
}
