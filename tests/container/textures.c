#include "gxscope/textures.h"
#include "container/fixtures.h"

static gxs_g3d_file *read_g3d(gxs_bytes bytes) {
    gxs_g3d_file *file = gxs_g3d_read("file", bytes, NULL);
    ck_assert_ptr_nonnull(file);
    return file;
}

static void assert_pairing(const gxs_g3d_file *file, const gxs_g3d_file *user, const char *palette,
                           gxs_pairing_basis basis) {
    gxs_pairing pairing = gxs_texture_pair(file->texture_set, 0, &user, user != NULL);
    ck_assert_int_eq(pairing.basis, basis);
    ck_assert_pstr_eq(pairing.palette < 0 ? NULL : file->texture_set->palettes[pairing.palette].name.text, palette);
}

TEST(a_palette_is_found_by_use_then_name_then_likeness) {
    gxs_g3d_file *file = read_g3d(make_textures("wood"));
    gxs_g3d_file *model = read_g3d(make_model("wood", "other"));
    assert_pairing(file, model, "other", GXS_PAIRED_BY_USE);
    assert_pairing(file, NULL, "wood_pl", GXS_PAIRED_BY_NAME);
    file->texture_set->textures[0].name = gxs_g3d_make_name("wood.2");
    assert_pairing(file, model, "wood_pl", GXS_PAIRED_BY_LIKENESS);
    file->texture_set->palette_count = 0;
    assert_pairing(file, model, NULL, GXS_PAIRED_NOT);
    gxs_g3d_free(model);
    gxs_g3d_free(file);
}

static const uint8_t ones[] = {0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55,
                               0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55};

/* Decodes an 8x8 texture that was padded from 5x3, with every 2-bit texel 1, and colours red at 5 and green at 1. */
static bool decode(gxs_texture_format format, int palette, gxs_rgba *first, gxs_error *error) {
    gxs_g3d_texture texture = {
        .name = gxs_g3d_make_name("t"),
        .offset = 0x60,
        .parameters = gxs_put(GXS_TEX_FORMAT, format),
        .extra = gxs_put(GXS_G3D_ORIGINAL_WIDTH, 5) | gxs_put(GXS_G3D_ORIGINAL_HEIGHT, 3),
    };
    gxs_g3d_texture_set set = {
        .textures = &texture,
        .palettes = (gxs_g3d_palette[]){{.address = 0}, {.address = 1, .flags = GXS_G3D_PALETTE_4_COLORS}},
        .texels = {ones, sizeof ones},
        .compressed_texels = {ones, sizeof ones},
        .compressed_indices = LITERAL("\2\0\0\0\0\0\0\0"),
        .colors = LITERAL("\0\0\xE0\3\0\0\0\0\0\0\x1F\0"),
    };
    gxs_hw *hw = gxs_hw_create(NULL);
    gxs_image image;
    bool decoded = gxs_texture_decode(hw, &set, 0, palette, &image, error);
    if (decoded) {
        ck_assert(image.width == 5 && image.height == 3);
        *first = image.pixels[0];
    }
    gxs_image_free(&image);
    gxs_hw_destroy(hw);
    return decoded;
}

static const struct {
    gxs_texture_format format;
    int palette;
    gxs_rgba color;
} cases[] = {
    {GXS_FORMAT_PALETTE4, 0, {0, 255, 0, 255}},
    {GXS_FORMAT_PALETTE4, 1, {255, 0, 0, 255}},
    {GXS_FORMAT_PALETTE4, GXS_NO_PALETTE, {85, 85, 85, 255}},
    {GXS_FORMAT_4X4, 0, {255, 0, 0, 255}}, /* its first block's colours begin at 4 */
};

TEST_EACH(a_texture_is_decoded_without_its_padding, GXS_COUNT(cases)) {
    gxs_rgba first = {0};
    ck_assert(decode(cases[_i].format, cases[_i].palette, &first, NULL));
    ck_assert_mem_eq(&first, &cases[_i].color, sizeof first);
}

TEST(texels_outside_their_block_are_an_error) {
    gxs_rgba first;
    gxs_error error;
    ck_assert(!decode(GXS_FORMAT_DIRECT, GXS_NO_PALETTE, &first, &error));
    ck_assert_str_eq(error.text, "offset 0x60: texture 't': its 128 bytes at 0x0 lie outside the 16 of its block");
}
