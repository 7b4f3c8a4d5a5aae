#include "container/fixtures.h"

#include "base/arena.h"
#include "gxscope/g3d_build.h"

static gxs_arena memory;

gxs_bytes keep_bytes(gxs_buffer *buffer) {
    gxs_bytes kept = {gxs_arena_copy(&memory, buffer->data, buffer->size), buffer->size};
    gxs_buffer_free(buffer);
    return kept;
}

static void append(gxs_buffer *buffer, gxs_bytes bytes) {
    gxs_buffer_append(buffer, bytes.data, bytes.size);
}

gxs_bytes join_bytes(gxs_bytes first, gxs_bytes second) {
    gxs_buffer out = {0};
    append(&out, first);
    append(&out, second);
    return keep_bytes(&out);
}

gxs_bytes cut_bytes(gxs_bytes bytes, size_t size) {
    return join_bytes((gxs_bytes){bytes.data, size}, (gxs_bytes){0});
}

gxs_bytes with_u32(gxs_bytes bytes, size_t offset, uint32_t value) {
    gxs_buffer out = {0};
    append(&out, bytes);
    gxs_buffer_set_u32(&out, offset, value);
    return keep_bytes(&out);
}

void save(const char *path, gxs_bytes bytes) {
    write_test_file(path, bytes.data, bytes.size);
}

static gxs_bytes finish_g3d(gxs_g3d_builder *builder) {
    gxs_buffer out = {0};
    ck_assert(gxs_g3d_builder_write(builder, &out, NULL));
    gxs_g3d_builder_free(builder);
    return keep_bytes(&out);
}

gxs_bytes make_textures(const char *name) {
    uint8_t texels[32];
    memset(texels, 0x11, sizeof texels);
    gxs_texture_draft texture = {
        .name = gxs_g3d_make_name(name), .format = GXS_FORMAT_PALETTE16, .width = 8, .height = 8};
    texture.texels = (gxs_bytes){texels, sizeof texels};
    gxs_bytes own_name = join_bytes((gxs_bytes){(const uint8_t *)name, strlen(name)}, BYTES("_pl"));
    gxs_palette_draft blue = {gxs_g3d_make_name("other"), LITERAL("\0\0\0\x7C"), false};
    gxs_palette_draft red = {gxs_g3d_make_name((const char *)own_name.data), LITERAL("\0\0\x1F\0"), false};
    gxs_g3d_builder *builder = gxs_g3d_builder_create(GXS_G3D_TEXTURES, NULL, NULL);
    ck_assert(gxs_g3d_add_texture(builder, &texture, NULL));
    ck_assert(gxs_g3d_add_palette(builder, &blue, NULL) && gxs_g3d_add_palette(builder, &red, NULL));
    return finish_g3d(builder);
}

gxs_bytes make_model(const char *texture, const char *palette) {
    static const gxs_command_draft commands[] = {
        {GXS_CMD_BEGIN_VTXS, {GXS_TRIANGLES}}, {GXS_CMD_VTX_16, {0, 0}}, {GXS_CMD_VTX_16, {0x1000, 0}},
        {GXS_CMD_VTX_16, {0x10000000, 0}},     {GXS_CMD_END_VTXS, {0}},
    };
    gxs_node_draft node = gxs_node_draft_default("root", -1);
    gxs_material_draft material = gxs_material_draft_default("paint");
    material.texture_name = gxs_g3d_make_name(texture);
    material.palette_name = gxs_g3d_make_name(palette);
    gxs_model_draft model = {
        .name = gxs_g3d_make_name("box"),
        .info = {.position_scale = GXS_FX_ONE, .inverse_position_scale = GXS_FX_ONE},
        .nodes = &node,
        .materials = &material,
        .shapes = &(gxs_shape_draft){gxs_g3d_make_name("face"), 0, commands, GXS_COUNT(commands), 0},
        .matrices = &(gxs_matrix_draft){&(gxs_term_draft){0, 1}, 1},
        .displays = &(gxs_display_draft){0},
    };
    model.node_count = model.material_count = model.shape_count = model.matrix_count = model.display_count = 1;
    gxs_g3d_builder *builder = gxs_g3d_builder_create(GXS_G3D_MODELS, NULL, NULL);
    ck_assert(gxs_g3d_add_model(builder, &model, NULL));
    return finish_g3d(builder);
}

gxs_bytes pack_lz(uint8_t type, gxs_bytes bytes) {
    gxs_buffer out = {0};
    gxs_buffer_u32(&out, (uint32_t)bytes.size << 8 | type);
    for (size_t i = 0; i < bytes.size; i++) {
        gxs_buffer_extend(&out, i % 8 == 0);
        gxs_buffer_u8(&out, bytes.data[i]);
    }
    return keep_bytes(&out);
}

static size_t folder_length(const packed_file *file) {
    const char *slash = strchr(file->path, '/');
    return slash ? (size_t)(slash - file->path) : 0;
}

static bool starts_folder(const packed_file *files, size_t index) {
    size_t length = folder_length(&files[index]);
    return length > 0 && (index == 0 || strncmp(files[index - 1].path, files[index].path, length + 1) != 0);
}

static void append_name(gxs_buffer *list, const char *name, size_t length, uint32_t folder_flag) {
    gxs_buffer_u8(list, (uint32_t)length | folder_flag);
    gxs_buffer_append(list, name, length);
}

static gxs_bytes make_name_table(const packed_file *files, size_t count) {
    if (count == 0 || !files[0].path) {
        return BYTES("\4\0\0\0\0\0\1\0");
    }
    gxs_buffer root = {0};
    uint32_t folder_count = 1;
    for (size_t i = 0; i < count; i++) {
        if (folder_length(&files[i]) == 0) {
            append_name(&root, files[i].path, strlen(files[i].path), 0);
        } else if (starts_folder(files, i)) {
            append_name(&root, files[i].path, folder_length(&files[i]), 0x80);
            gxs_buffer_u16(&root, 0xF000 + folder_count++);
        }
    }
    gxs_buffer table = {0};
    gxs_buffer_extend(&table, 8 * folder_count);
    gxs_buffer_set_u32(&table, 0, 8 * folder_count);
    gxs_buffer_set_u16(&table, 6, folder_count);
    append(&table, keep_bytes(&root));
    for (size_t i = 0, entry = 8; i < count; i++) {
        if (starts_folder(files, i)) {
            gxs_buffer_u8(&table, 0);
            gxs_buffer_set_u32(&table, entry, (uint32_t)table.size);
            gxs_buffer_set_u32(&table, entry + 4, 0xF0000000 | (uint32_t)i);
            entry += 8;
        }
        if (folder_length(&files[i]) > 0) {
            const char *name = files[i].path + folder_length(&files[i]) + 1;
            append_name(&table, name, strlen(name), 0);
        }
    }
    gxs_buffer_u8(&table, 0);
    return keep_bytes(&table);
}

/* Returns the files' data. */
static gxs_bytes append_extents(gxs_buffer *out, const packed_file *files, size_t count, size_t base) {
    gxs_buffer data = {0};
    for (size_t i = 0; i < count; i++) {
        gxs_buffer_u32(out, (uint32_t)(base + data.size));
        append(&data, files[i].bytes);
        gxs_buffer_u32(out, (uint32_t)(base + data.size));
    }
    return keep_bytes(&data);
}

static void append_chunk(gxs_buffer *out, const char *tag, gxs_bytes body) {
    gxs_buffer_append(out, tag, 4);
    gxs_buffer_u32(out, (uint32_t)body.size + 8);
    append(out, body);
}

gxs_bytes make_narc(const packed_file *files, size_t count) {
    gxs_buffer table = {0};
    gxs_buffer_u32(&table, (uint32_t)count);
    gxs_bytes data = append_extents(&table, files, count, 0);
    gxs_buffer out = {0};
    append(&out, BYTES("NARC\xFE\xFF\0\1\0\0\0\0\x10\0\3\0"));
    append_chunk(&out, "BTAF", keep_bytes(&table));
    append_chunk(&out, "BTNF", make_name_table(files, count));
    append_chunk(&out, "GMIF", data);
    gxs_buffer_set_u32(&out, 8, (uint32_t)out.size);
    return keep_bytes(&out);
}

gxs_bytes make_rom(const packed_file *files, size_t count) {
    gxs_bytes names = make_name_table(files, count);
    gxs_buffer out = {0};
    append(&out, BYTES("0 GAME\0\0\0\0\0\0ABCE")); /* which begins as run-length data does */
    gxs_buffer_align(&out, ROM_NAMES_OFFSET);
    append(&out, names);
    gxs_buffer_set_u32(&out, 0x40, ROM_NAMES_OFFSET);
    gxs_buffer_set_u32(&out, 0x44, (uint32_t)names.size);
    gxs_buffer_set_u32(&out, 0x48, (uint32_t)out.size);
    gxs_buffer_set_u32(&out, 0x4C, (uint32_t)count * 8);
    append(&out, append_extents(&out, files, count, out.size + count * 8));
    return keep_bytes(&out);
}

static gxs_walk_step add_to_outline(void *user, const gxs_member *member, gxs_error *error) {
    static const char *const containers[] = {"data", "rom", "narc", "wrapper"};
    (void)error;
    gxs_format format = {containers[member->container], ""};
    gxs_member_format(member, &format);
    gxs_buffer_printf(user, "%s=%s ", member->name, member->damage ? "!" : format.id);
    return GXS_WALK_ON;
}

const char *outline_of(const char *name) {
    gxs_error error;
    gxs_buffer text = {0};
    gxs_member *member = gxs_member_open(name, &(gxs_container_options){.recognize = gxs_recognize}, &error);
    if (!member || !gxs_member_walk(member, add_to_outline, &text, &error)) {
        gxs_buffer_clear(&text);
        gxs_buffer_printf(&text, "%s", error.text);
    }
    gxs_member_close(member);
    return (const char *)keep_bytes(&text).data;
}

gxs_bytes make_bomb(gxs_bytes bytes) {
    enum { WIDTH = 100 };
    for (int level = 0; level < 5; level++) {
        packed_file files[WIDTH] = {{NULL, bytes}};
        bytes = make_narc(files, WIDTH);
        for (size_t i = 1; i < WIDTH; i++) {
            memset((uint8_t *)bytes.data + NARC_FIRST_EXTENT + 8 * i, 0, 4); /* from the start of the first */
        }
    }
    return bytes;
}
