#include "gxscope/g3d_write.h"
#include "gxscope/sbc.h"
#include "support/test.h"

static gxs_g3d_file *write_and_read(const gxs_g3d_file *file) {
    gxs_buffer out = {0};
    gxs_error error = {{0}};
    ck_assert_msg(gxs_g3d_write(file, &out, &error), "%s", error.text);
    gxs_g3d_file *back = gxs_g3d_read("back", gxs_buffer_bytes(&out), &error);
    ck_assert_msg(back != NULL, "%s", error.text);
    gxs_buffer_free(&out);
    return back;
}

static gxs_g3d_file *file_of_palettes(gxs_g3d_palette *palettes, int count) {
    gxs_g3d_texture_set set = {.palette_count = count, .palettes = palettes};
    return write_and_read(&(gxs_g3d_file){.kind = GXS_G3D_TEXTURES, .texture_set = &set});
}

/* As a game does it. */
static int look_up(const gxs_g3d_tree *tree, const gxs_g3d_name *name) {
    const gxs_g3d_tree_node *from = tree->nodes;
    const gxs_g3d_tree_node *to = &tree->nodes[from->left];
    while (to->bit < from->bit) {
        from = to;
        to = &tree->nodes[(uint8_t)name->bytes[from->bit / 8] >> from->bit % 8 & 1 ? from->right : from->left];
    }
    return to->entry;
}

TEST(a_tree_is_numbered_as_in_official_files) {
    static const gxs_g3d_tree_node expected[] = {{127, 1, 0, 0}, {53, 2, 3, 0}, {46, 0, 2, 2}, {49, 1, 3, 1}};
    gxs_g3d_palette palettes[] = {{.name = gxs_g3d_make_name("c1_fun1")},
                                  {.name = gxs_g3d_make_name("c1_fun2")},
                                  {.name = gxs_g3d_make_name("h_kage")}};
    gxs_g3d_file *file = file_of_palettes(palettes, 3);
    ck_assert_mem_eq(file->texture_set->palette_tree.nodes, expected, sizeof expected);
    gxs_g3d_free(file);
}

TEST_EACH(a_game_finds_the_first_of_every_name, 8) {
    gxs_g3d_palette palettes[GXS_G3D_MAX_ENTRIES] = {0};
    uint64_t state = (uint64_t)_i + 1;
    for (size_t i = 0; i < GXS_COUNT(palettes); i++) { /* some repeat, some are empty and some have the top bit */
        for (size_t at = test_random(&state) % (GXS_G3D_NAME_SIZE + 1); at-- > 0;) {
            palettes[i].name.bytes[at] = "ab\xE3"[test_random(&state) % 3];
        }
    }
    gxs_g3d_file *file = file_of_palettes(palettes, GXS_G3D_MAX_ENTRIES);
    for (size_t i = 0; i < GXS_COUNT(palettes); i++) {
        ck_assert_int_eq(look_up(&file->texture_set->palette_tree, &palettes[i].name),
                         GXS_G3D_FIND(palettes, GXS_G3D_MAX_ENTRIES, &palettes[i].name));
    }
    gxs_g3d_free(file);
}

TEST(a_word_that_ends_without_parameters_gets_a_dummy) {
    static const uint8_t expected[] = {0x11, 0x20, 0x15, 0x41, 7, 0, 0, 0, 0, 0, 0, 0,
                                       0x20, 0,    0,    0,    9, 0, 0, 0, 0, 0, 0, 0};
    gxs_list_packer packer = {0};
    gxs_list_packer_add(&packer, GXS_CMD_MTX_PUSH, NULL);
    gxs_list_packer_add(&packer, GXS_CMD_COLOR, (uint32_t[]){7});
    gxs_list_packer_add(&packer, GXS_CMD_MTX_IDENTITY, NULL);
    gxs_list_packer_add(&packer, GXS_CMD_END_VTXS, NULL);
    gxs_list_packer_add(&packer, GXS_CMD_COLOR, (uint32_t[]){9});
    ck_assert(gxs_list_packer_finish(&packer));
    ck_assert_uint_eq(packer.bytes.size, sizeof expected);
    ck_assert_mem_eq(packer.bytes.data, expected, sizeof expected);
    gxs_buffer_free(&packer.bytes);
}

TEST(a_called_list_is_brought_along) {
    static const uint8_t old_file[] = {GXS_SBC_CALLDL, 16,          0,           0,       0, 8, 0, 0, 0,
                                       GXS_SBC_RET,    [16] = 0x20, [20] = 0x1F, [23] = 0};
    gxs_g3d_model model = {.name = gxs_g3d_make_name("m"), .sbc = {old_file, 10}, .file = {old_file, sizeof old_file}};
    gxs_g3d_file *file = write_and_read(&(gxs_g3d_file){.kind = GXS_G3D_MODELS, .model_count = 1, .models = &model});
    gxs_sbc_instruction call;
    ck_assert(gxs_sbc_decode(file->models, file->models->sbc_offset, &call, NULL));
    ck_assert(call.list.size == 8 && call.list_offset % 4 == 0);
    ck_assert_mem_eq(call.list.data, old_file + 16, 8);

    gxs_g3d_file *again = write_and_read(file);
    ck_assert_uint_eq(again->bytes.size, file->bytes.size);
    ck_assert_mem_eq(again->bytes.data, file->bytes.data, file->bytes.size);
    gxs_g3d_free(again);
    gxs_g3d_free(file);
}

TEST(what_outgrows_its_field_is_an_error) {
    gxs_g3d_animation animation = {.name = gxs_g3d_make_name("blink"), .frame_count = 60000, .node_count = 10};
    gxs_g3d_file file = {.kind = GXS_G3D_VISIBILITY, .animation_count = 1, .animations = &animation};
    gxs_buffer out = {0};
    gxs_error error;
    ck_assert(!gxs_g3d_write(&file, &out, &error));
    ck_assert_str_eq(error.text,
                     "animation \"blink\": the size of the animation is 75012, and a G3D file allows 65535 at most");
    gxs_buffer_free(&out);
}
