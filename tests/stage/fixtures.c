#include "fixtures.h"

#include <stdlib.h>

enum { MAX_WORDS = 48, MOVE_FRAMES = 8 };

static void finish(gxs_g3d_builder *builder, const char *path) {
    gxs_buffer file = {0};
    ck_assert(gxs_g3d_builder_write(builder, &file, NULL));
    write_test_file(path, file.data, file.size);
    gxs_buffer_free(&file);
    gxs_g3d_builder_free(builder);
}

static gxs_command_draft corner(int x, int y) {
    return (gxs_command_draft){GXS_CMD_VTX_10,
                               {gxs_put(GXS_VEC10_X, (uint32_t)(64 * x)) | gxs_put(GXS_VEC10_Y, (uint32_t)(64 * y))}};
}

void write_square(const char *path, square options) {
    gxs_node_draft node = gxs_node_draft_default("root", -1);
    node.hidden = options.hidden;
    for (int i = 0; i < 3 && options.scale != 0; i++) {
        node.scale[i] = options.scale;
    }
    gxs_material_draft material = gxs_material_draft_default("paint");
    material.material.attributes &= ~options.cleared_attributes;
    material.material.width = material.material.height = 8;
    material.texture_name = gxs_g3d_make_name(options.texture ? options.texture : "");
    int x = options.reversed ? -1 : 1;
    const gxs_command_draft commands[] = {
        {GXS_CMD_BEGIN_VTXS, {GXS_QUADS}}, corner(-x, -1), corner(x, -1), corner(x, 1), corner(-x, 1)};
    gxs_model_draft model = {
        .name = gxs_g3d_make_name("first"),
        .info = {.position_scale = GXS_FX_ONE, .inverse_position_scale = GXS_FX_ONE},
        .nodes = &node,
        .materials = &material,
        .shapes = &(gxs_shape_draft){.name = gxs_g3d_make_name("face"),
                                     .commands = commands,
                                     .command_count = GXS_COUNT(commands)},
        .matrices = &(gxs_matrix_draft){&(gxs_term_draft){0, 1}, 1},
        .displays = &(gxs_display_draft){0},
        .node_count = 1,
        .material_count = 1,
        .shape_count = 1,
        .matrix_count = 1,
        .display_count = 1,
    };
    gxs_g3d_builder *builder = gxs_g3d_builder_create(GXS_G3D_MODELS, NULL, NULL);
    ck_assert(gxs_g3d_add_model(builder, &model, NULL));
    model.name = gxs_g3d_make_name("second");
    ck_assert(gxs_g3d_add_model(builder, &model, NULL));
    finish(builder, path);
}

void write_textures(const char *path, uint16_t color, const char *const *names) {
    gxs_buffer texels = {0};
    for (int i = 0; i < 64; i++) {
        gxs_buffer_u16(&texels, 0x8000U | color);
    }
    gxs_g3d_builder *builder = gxs_g3d_builder_create(GXS_G3D_TEXTURES, NULL, NULL);
    for (; *names; names++) {
        gxs_texture_draft texture = {.name = gxs_g3d_make_name(*names),
                                     .format = GXS_FORMAT_DIRECT,
                                     .width = 8,
                                     .height = 8,
                                     .texels = gxs_buffer_bytes(&texels)};
        ck_assert(gxs_g3d_add_texture(builder, &texture, NULL));
    }
    finish(builder, path);
    gxs_buffer_free(&texels);
}

void write_moves(const char *path) {
    static const double steps[MOVE_FRAMES] = {0, 1, 2, 3, 4, 5, 6, 7};
    gxs_g3d_builder *builder = gxs_g3d_builder_create(GXS_G3D_JOINT, NULL, NULL);
    for (int axis = 0; axis < 2; axis++) {
        gxs_joint_draft joint = {0};
        joint.translation[axis] = (gxs_curve){steps, MOVE_FRAMES, 1};
        gxs_animation_draft animation = {.name = gxs_g3d_make_name(axis ? "up" : "right"),
                                         .frame_count = MOVE_FRAMES,
                                         .flags = GXS_G3D_INTERPOLATE,
                                         .node_count = 1,
                                         .joints = &joint};
        ck_assert(gxs_g3d_add_animation(builder, &animation, NULL));
    }
    finish(builder, path);
}

rig *open_rig(const gxs_stage_options *options, const char *const *names) {
    size_t count = 0;
    while (names[count]) {
        count++;
    }
    rig *r = calloc(1, sizeof *r);
    gxs_error error = {""};
    r->hw = gxs_hw_create(NULL);
    r->assets = gxs_assets_open(names, count, NULL, &r->notes, &error);
    r->stage = r->assets ? gxs_stage_create(r->assets, options, &r->notes, &error) : NULL;
    ck_assert_msg(r->stage, "%s", error.text);
    return r;
}

void close_rig(rig *r) {
    gxs_stage_destroy(r->stage);
    gxs_assets_free(r->assets);
    gxs_hw_destroy(r->hw);
    gxs_notes_free(&r->notes);
    free(r);
}

outline draw_rig(rig *r, int frame) {
    ck_assert(gxs_stage_draw(r->stage, frame * GXS_FX_ONE, r->hw, &r->frame, &r->notes, NULL));
    outline found = {GXS_SCREEN_WIDTH, GXS_SCREEN_HEIGHT, -1, -1};
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            if (r->frame.pixels[y][x].r != r->frame.pixels[0][0].r) {
                found = (outline){x < found.left ? x : found.left, y < found.top ? y : found.top,
                                  x > found.right ? x : found.right, y};
            }
        }
    }
    return found;
}

rendering render_with(const char *const *words) {
    static gxs_image image;
    const char *all[MAX_WORDS] = {"render", "-o", "out.png"};
    for (int i = 0; words[i]; i++) {
        all[3 + i] = words[i];
    }
    program_result result = run_gxscope_with(all, "");
    ck_assert_msg(result.status == 0, "%s", result.err);
    gxs_image_free(&image);
    gxs_png_read("out.png", &image, NULL);
    return (rendering){result.out, result.err, image};
}

gxs_rgba center_of(gxs_image image) {
    return image.pixels[image.height / 2 * image.width + image.width / 2];
}

uint64_t fingerprint(gxs_image image) {
    const uint8_t *bytes = (const uint8_t *)image.pixels;
    uint64_t hash = 0;
    for (int i = 0; i < image.width * image.height * 4; i++) {
        hash = hash * 1099511628211U + bytes[i];
    }
    return hash;
}

uint64_t fingerprint_of_file(const char *path) {
    gxs_image image = {0};
    ck_assert_msg(gxs_png_read(path, &image, NULL), "%s", path);
    uint64_t hash = fingerprint(image);
    gxs_image_free(&image);
    return hash;
}

int split_words(char *text, char separator, const char **words, int count) {
    while (text) {
        words[count++] = text;
        text = strchr(text, separator);
        if (text) {
            *text++ = 0;
        }
    }
    words[count] = NULL;
    return count;
}
