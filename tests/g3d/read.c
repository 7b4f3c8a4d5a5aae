#include "support/test.h"

#include "gxscope/g3d.h"

#include <stdio.h>
#include <stdlib.h>

/* A copy that may be changed, and is to be freed. */
static uint8_t *load(gxs_g3d_kind kind, size_t *size) {
    char path[64];
    snprintf(path, sizeof path, "tests/stage/made/all-five.%s", gxs_g3d_format_of(kind)->extension);
    gxs_bytes file = read_test_file(source_path(path));
    *size = file.size;
    return memcpy(calloc(file.size + 16, 1), file.data, file.size);
}

TEST_EACH(each_kind_is_known_by_content_whatever_its_version_or_tail, GXS_G3D_KIND_COUNT) {
    size_t size = 0;
    uint8_t *bytes = load((gxs_g3d_kind)_i, &size);
    bytes[6] = 9;
    gxs_g3d_file *file = gxs_g3d_read("x", (gxs_bytes){bytes, size + 16}, NULL);
    free(bytes);
    ck_assert_ptr_nonnull(file);
    ck_assert_int_eq(file->kind, _i);
    ck_assert_int_eq(file->version, 9);
    ck_assert_uint_eq(file->stored_size, size);
    ck_assert_int_eq(file->model_count, _i == GXS_G3D_MODELS);
    ck_assert_int_eq(file->animation_count > 0, _i >= GXS_G3D_JOINT);
    gxs_g3d_free(file);
}

TEST(parts_keep_their_offsets_and_trees) {
    gxs_bytes bytes = read_test_file(source_path("tests/stage/made/bb.nsbmd"));
    gxs_g3d_file *file = gxs_g3d_read("bb", bytes, NULL);
    const gxs_g3d_model *model = &file->models[0];
    ck_assert_int_eq(model->node_count, 7);
    ck_assert_int_eq(model->node_tree.count, 8);
    ck_assert_int_eq(model->node_tree.nodes[0].bit, 127);
    ck_assert_int_eq(model->info.polygon_count, 46);
    ck_assert_str_eq(model->materials[1].name.text, "sixteen_letters1");
    ck_assert_mem_eq(bytes.data + model->materials[1].offset + 12, &model->materials[1].attributes, 4);
    ck_assert_mem_eq(bytes.data + model->shapes[2].list_offset, model->shapes[2].list.data, 460);
    gxs_g3d_name name = gxs_g3d_make_name("tex2");
    ck_assert_int_eq(GXS_G3D_FIND(file->texture_set->textures, file->texture_set->texture_count, &name), 2);
    gxs_g3d_free(file);
}

/* With the size in the header cleared, it is the inner reads that meet the cut. */
TEST_EACH(a_cut_file_names_the_place, GXS_G3D_KIND_COUNT) {
    size_t size = 0;
    uint8_t *bytes = load((gxs_g3d_kind)_i, &size);
    gxs_error error;
    ck_assert_ptr_null(gxs_g3d_read("x", (gxs_bytes){bytes, size - 1}, &error));
    ASSERT_CONTAINS(error.text, "x: offset 0x8: the file is cut short");
    memset(bytes + 8, 0, 4);
    for (size_t cut = 0; cut < size; cut += 1 + size / 200) {
        gxs_g3d_file *file = gxs_g3d_read("x", (gxs_bytes){bytes, cut}, &error);
        ck_assert(file ? cut > size / 4 : strncmp(error.text, "x: offset 0x", 12) == 0);
        gxs_g3d_free(file);
    }
    free(bytes);
}

TEST(a_pivot_fills_the_cells_outside_its_row_and_column) {
    gxs_fx32 rotation[9];
    gxs_g3d_expand_pivot(&(gxs_g3d_pivot){5 | GXS_G3D_PIVOT_NEGATIVE | GXS_G3D_PIVOT_NEGATE_C, 10, 20}, rotation);
    ck_assert_mem_eq(rotation, ((gxs_fx32[]){10, 20, 0, 0, 0, -4096, -20, 10, 0}), sizeof rotation);
}

TEST(only_sixteen_bytes_of_a_name_count) {
    const gxs_g3d_name names[] = {gxs_g3d_make_name("0123456789abcdef-one"), gxs_g3d_make_name("0123456789abcdef-two"),
                                  gxs_g3d_make_name("0123456789abcde")};
    ck_assert(gxs_g3d_same_name(&names[0], &names[1]));
    ck_assert(!gxs_g3d_same_name(&names[0], &names[2]));
}
