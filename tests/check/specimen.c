#include "specimen.h"

#include "gxscope/sbc.h"

uint8_t specimen_texels[GXS_TEXTURE_MEMORY_SIZE + 64], specimen_colors[GXS_PALETTE_MEMORY_SIZE + 64];

enum { NODEDESC_SIZE = 5, ONE = GXS_FX_ONE };

static const uint8_t first_material[] = {0};
static const uint8_t plain_sbc[] = {GXS_SBC_NODEDESC | GXS_SBC_STORES << GXS_SBC_OPTION_SHIFT,
                                    0,
                                    0,
                                    0,
                                    0,
                                    GXS_SBC_NODE,
                                    0,
                                    GXS_SBC_VISIBLE,
                                    GXS_SBC_MAT,
                                    0,
                                    GXS_SBC_SHP,
                                    0,
                                    GXS_SBC_RET};

static void make_textures(specimen *s) {
    s->textures[0] = (gxs_g3d_texture){
        .name = gxs_g3d_make_name("skin"),
        .parameters = gxs_put(GXS_TEX_FORMAT, GXS_FORMAT_PALETTE16),
        .extra = gxs_put(GXS_G3D_ORIGINAL_WIDTH, 8) | gxs_put(GXS_G3D_ORIGINAL_HEIGHT, 8),
    };
    s->palettes[0].name = gxs_g3d_make_name("skin_pl");
    s->set = (gxs_g3d_texture_set){.texture_count = 1,
                                   .palette_count = 1,
                                   .textures = s->textures,
                                   .palettes = s->palettes,
                                   .texels = {specimen_texels, 32},
                                   .colors = {specimen_colors, 32}};
    s->texture_uses[0] = (gxs_g3d_use){.name = s->textures[0].name, .material_count = 1, .materials = first_material};
    s->palette_use = (gxs_g3d_use){.name = s->palettes[0].name, .material_count = 1, .materials = first_material};
}

specimen *new_specimen(void) {
    static specimen the_one;
    specimen *s = &the_one;
    gxs_buffer_free(&s->list.bytes);
    memset(s, 0, sizeof *s);
    make_textures(s);
    s->material = gxs_material_draft_default("paint").material;
    s->material.flags |= GXS_G3D_MATERIAL_NO_SCALE | GXS_G3D_MATERIAL_NO_ROTATION | GXS_G3D_MATERIAL_NO_TRANSLATION;
    s->material.width = s->material.height = 8;
    s->shape.name = gxs_g3d_make_name("face");
    memcpy(s->sbc, plain_sbc, sizeof plain_sbc);
    s->model = (gxs_g3d_model){
        .name = gxs_g3d_make_name("thing"),
        .info = {.material_count = 1,
                 .shape_count = 1,
                 .first_unused_slot = 1,
                 .position_scale = ONE,
                 .inverse_position_scale = ONE,
                 .box_corner = {-ONE, -ONE, -ONE},
                 .box_size = {2 * ONE, 2 * ONE, 2 * ONE},
                 .box_scale = ONE,
                 .inverse_box_scale = ONE},
        .material_count = 1,
        .shape_count = 1,
        .texture_use_count = 1,
        .palette_use_count = 1,
        .nodes = s->nodes,
        .materials = &s->material,
        .shapes = &s->shape,
        .texture_uses = s->texture_uses,
        .palette_uses = &s->palette_use,
        .sbc = {s->sbc, sizeof plain_sbc},
    };
    add_nodes(s, 1);
    s->nodes[0].name = gxs_g3d_make_name("root");
    s->file = (gxs_g3d_file){
        .name = "specimen", .kind = GXS_G3D_MODELS, .model_count = 1, .models = &s->model, .texture_set = &s->set};
    return s;
}

void add_nodes(specimen *s, int count) {
    for (int i = 0; i < count; i++) {
        gxs_g3d_node *node = &s->nodes[s->model.node_count];
        node->name = gxs_g3d_make_name((char[]){'n', (char)('a' + s->model.node_count), 0});
        node->flags = GXS_G3D_NODE_NO_TRANSLATION | GXS_G3D_NODE_NO_ROTATION | GXS_G3D_NODE_NO_SCALE;
        s->model.info.node_count = (uint8_t)++s->model.node_count;
    }
}

void add_command(specimen *s, uint8_t opcode, uint32_t param) {
    gxs_list_packer_add(&s->list, opcode, &param);
}

void add_vertex(specimen *s, int x, int y, int z) {
    const uint32_t params[] = {gxs_put(GXS_LOW_HALF, (uint32_t)x) | gxs_put(GXS_HIGH_HALF, (uint32_t)y),
                               gxs_put(GXS_LOW_HALF, (uint32_t)z)};
    gxs_list_packer_add(&s->list, GXS_CMD_VTX_16, params);
    s->model.info.vertex_count++;
}

void add_square(specimen *s, int left, int bottom, int side) {
    add_command(s, GXS_CMD_BEGIN_VTXS, GXS_QUADS);
    add_vertex(s, left, bottom, 0);
    add_vertex(s, left + side, bottom, 0);
    add_vertex(s, left + side, bottom + side, 0);
    add_vertex(s, left, bottom + side, 0);
    s->model.info.quad_count++;
    s->model.info.polygon_count++;
}

void insert_sbc(specimen *s, const uint8_t *bytes, size_t size) {
    memmove(s->sbc + NODEDESC_SIZE + size, s->sbc + NODEDESC_SIZE, s->model.sbc.size - NODEDESC_SIZE);
    memcpy(s->sbc + NODEDESC_SIZE, bytes, size);
    s->model.sbc.size += size;
}

static void write_g3d(const gxs_g3d_file *file, const char *path) {
    gxs_buffer out = {0};
    gxs_error error;
    ck_assert_msg(gxs_g3d_write(file, &out, &error), "%s", error.text);
    write_test_file(path, out.data, out.size);
    gxs_buffer_free(&out);
}

void write_specimen(specimen *s, const char *path) {
    if (s->model.info.vertex_count == 0) {
        add_square(s, -HALF, -HALF, ONE);
    }
    if (!s->shape.list.size) {
        ck_assert(gxs_list_packer_finish(&s->list));
        s->shape.list = gxs_buffer_bytes(&s->list.bytes);
    }
    write_g3d(&s->file, path);
}

void write_specimen_textures(specimen *s, const char *path) {
    write_g3d(&(gxs_g3d_file){.name = "specimen", .kind = GXS_G3D_TEXTURES, .texture_set = &s->set}, path);
}

void patch_file(const char *path, size_t offset, int change) {
    gxs_buffer copy = {0};
    gxs_bytes bytes = read_test_file(path);
    gxs_buffer_append(&copy, bytes.data, bytes.size);
    copy.data[offset] = (uint8_t)(copy.data[offset] + change);
    write_test_file(path, copy.data, copy.size);
    gxs_buffer_free(&copy);
}

const gxs_g3d_file *read_back(const char *path) {
    static gxs_g3d_file *file;
    gxs_error error;
    gxs_g3d_free(file);
    file = gxs_g3d_read(path, read_test_file(path), &error);
    ck_assert_msg(file, "%s", error.text);
    return file;
}

void write_animations(const char *path, gxs_g3d_kind kind, const gxs_animation_draft *drafts, int count) {
    gxs_g3d_builder *builder = gxs_g3d_builder_create(kind, NULL, NULL);
    gxs_buffer out = {0};
    gxs_error error;
    for (int i = 0; i < count; i++) {
        ck_assert_msg(gxs_g3d_add_animation(builder, &drafts[i], &error), "%s", error.text);
    }
    ck_assert_msg(gxs_g3d_builder_write(builder, &out, &error), "%s", error.text);
    write_test_file(path, out.data, out.size);
    gxs_buffer_free(&out);
    gxs_g3d_builder_free(builder);
}

void write_trace(const char *path, const char *body) {
    gxs_buffer text = {0};
    gxs_buffer_printf(&text, "gxtrace 1\nVIEWPORT 0xbfff0000\nPOLYGON_ATTR 0x001f00c0\n%sSWAP_BUFFERS 0\nframe\n",
                      body);
    write_test_text(path, gxs_buffer_text(&text));
    gxs_buffer_free(&text);
}

const gxs_check *check_files(const gxs_amounts *limits, const char *const *names) {
    static gxs_check *check;
    size_t count = 0;
    while (names[count]) {
        count++;
    }
    gxs_error error;
    gxs_assets *assets = gxs_assets_open(names, count, NULL, NULL, &error);
    ck_assert_msg(assets, "%s", error.text);
    gxs_check_destroy(check);
    check = gxs_check_create(&(gxs_check_options){.limits = limits});
    if (gxs_check_can_draw(assets)) {
        gxs_scene scene = gxs_scene_default();
        scene.camera.azimuth = scene.camera.elevation = 0;
        gxs_stage_options options = {.scene = &scene, .framing = GXS_FRAMING_KEEP_SIDE, .no_search = true};
        gxs_stage *stage = gxs_stage_create(assets, &options, NULL, &error);
        ck_assert_msg(stage && gxs_check_stage(check, stage, &error) &&
                          gxs_check_others(check, stage, &(gxs_check_extent){true, true, &options}, &error),
                      "%s", error.text);
        gxs_stage_destroy(stage);
    }
    ck_assert(gxs_check_files(check, assets, &error));
    gxs_assets_free(assets);
    return check;
}

const gxs_finding *finding_of(const gxs_check *check, const char *rule) {
    const gxs_finding *finding = NULL;
    for (size_t i = 0; (finding = gxs_check_finding(check, i)) && strcmp(finding->rule->name, rule) != 0; i++) {
    }
    return finding;
}

const char *describe_all(const gxs_check *check) {
    static gxs_buffer text;
    gxs_buffer_clear(&text);
    for (size_t i = 0; i < gxs_check_count(check); i++) {
        gxs_buffer_printf(&text, "[%s] ", gxs_check_finding(check, i)->rule->name);
        gxs_describe_finding(&text, gxs_check_finding(check, i));
        gxs_buffer_printf(&text, "\n");
    }
    return gxs_buffer_text(&text);
}
