#include "support/test.h"

#include "gxscope/runtime.h"

enum { KIB = 1024 };

static gxs_g3d_texture_set set_of(size_t texels, size_t compressed, size_t colors) {
    return (gxs_g3d_texture_set){.texels.size = texels, .compressed_texels.size = compressed, .colors.size = colors};
}

TEST(compressed_texels_go_first_and_the_rest_fill_the_gaps) {
    gxs_g3d_texture_set sets[] = {set_of(40 * KIB, 96 * KIB, 8), set_of(8, 64 * KIB, 32), set_of(8, 0, 0)};
    gxs_placement p[] = {{.set = &sets[0]}, {.set = &sets[1]}, {.set = &sets[2]}};
    gxs_place_textures(p, 3, NULL);
    ck_assert_uint_eq(p[0].compressed_texels, 0);
    ck_assert_uint_eq(p[0].compressed_indices, 128 * KIB);
    ck_assert_uint_eq(p[1].compressed_texels, 256 * KIB);
    ck_assert_uint_eq(p[1].compressed_indices, 192 * KIB);
    ck_assert_uint_eq(p[0].texels, 320 * KIB);
    ck_assert_uint_eq(p[1].texels, 96 * KIB);
    ck_assert_uint_eq(p[2].texels, 96 * KIB + 16);
    ck_assert_uint_eq(p[1].colors, 16);
    ck_assert_uint_eq(p[2].colors, GXS_UNPLACED);
}

TEST(what_does_not_fit_is_reported) {
    gxs_g3d_texture_set set = set_of(300 * KIB, 0, 0);
    gxs_placement p[] = {{.name = "a", .set = &set}, {.name = "b", .set = &set}};
    gxs_notes notes = {0};
    gxs_place_textures(p, 2, &notes);
    ck_assert_uint_eq(p[1].texels, GXS_UNPLACED);
    ck_assert_uint_eq(notes.count, 1);
    ASSERT_CONTAINS(notes.items[0].text, "b: its 307200 bytes of textures do not fit");
    gxs_notes_free(&notes);
}

TEST(binding_adds_addresses_and_magnifies) {
    gxs_g3d_texture texture = {.name = gxs_g3d_make_name("t"), .parameters = 2, .extra = 32 | 8 << 11};
    gxs_g3d_palette palette = {.name = gxs_g3d_make_name("p"), .address = 6};
    gxs_g3d_texture_set set = {.texture_count = 1, .textures = &texture, .palette_count = 1, .palettes = &palette};
    const gxs_placement *sets[] = {&(gxs_placement){.set = &set, .texels = 64, .colors = 32}};
    const uint8_t users[] = {0, 200}; /* the second is not in the model */
    gxs_g3d_model model = {
        .material_count = 1,
        .materials = &(gxs_g3d_material){.texture = 0x10000, .width = 16, .height = 16},
        .texture_use_count = 1,
        .texture_uses = &(gxs_g3d_use){.name = gxs_g3d_make_name("t"), .material_count = 2, .materials = users},
        .palette_use_count = 1,
        .palette_uses = &(gxs_g3d_use){.name = gxs_g3d_make_name("p"), .material_count = 1, .materials = users},
    };
    gxs_binding binding;
    gxs_bind_textures(&model, sets, 1, &binding);
    ck_assert_uint_eq(binding.parameters, 0x1000A);
    ck_assert_uint_eq(binding.palette_base, 5);
    ck_assert_mem_eq(binding.magnification, ((gxs_fx32[]){8192, 2048}), sizeof binding.magnification);
    palette.flags = GXS_G3D_PALETTE_4_COLORS;
    texture.name.bytes[0] = 'T';
    gxs_bind_textures(&model, sets, 1, &binding);
    ck_assert_uint_eq(binding.palette_base, 10);
    ck_assert_uint_eq(binding.parameters, 0x10000);
    ck_assert_ptr_null(binding.texture.placement);
}

TEST(texels_are_loaded_where_they_were_placed) {
    gxs_g3d_texture_set set = {.texels = text_bytes("8 texels")};
    gxs_placement placement = {"a", &set, 2 * KIB, GXS_UNPLACED, GXS_UNPLACED, GXS_UNPLACED};
    gxs_bus bus = gxs_bus_open(gxs_hw_create(NULL), NULL);
    gxs_load_textures(&placement, &bus);
    assert_same_bytes((gxs_bytes){gxs_hw_texture_memory(bus.hw) + placement.texels, set.texels.size}, set.texels);
    gxs_hw_destroy(bus.hw);
}
