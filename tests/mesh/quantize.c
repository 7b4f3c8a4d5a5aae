#include "gxscope/quantize.h"
#include "support/test.h"

enum { MOST = 128 };
static gxs_rgba pixels[MOST * MOST];

static void put(int index, int red, int green, int blue, int alpha) {
    pixels[index] = (gxs_rgba){(uint8_t)red, (uint8_t)green, (uint8_t)blue, (uint8_t)alpha};
}

/* Pixel i has colour i mod `colors`, and the colours stay apart at 5 bits. */
static gxs_image with_colors(int width, int height, int colors) {
    for (int i = 0; i < width * height; i++) {
        int color = i % colors;
        put(i, color % 32 * 255 / 31, color / 32 % 32 * 255 / 31, color / 1024 * 255 / 31, 255);
    }
    return (gxs_image){.width = width, .height = height, .pixels = pixels};
}

static gxs_quantized quantized(gxs_image image, gxs_quantize_options options) {
    gxs_quantized texture;
    ck_assert(gxs_quantize(&image, &options, &texture, NULL));
    return texture;
}

static int color_at(const gxs_quantized *texture, int bits, int index) {
    const uint8_t *at = texture->texels.data + index * bits / 8;
    if (bits < 16) {
        at = texture->palette.data + 2 * (*at >> (index * bits % 8) & ((1 << bits) - 1));
    }
    return (at[0] | at[1] << 8) & 0x7FFF;
}

static const struct {
    int colors, bits;
    gxs_texture_format format;
} exact_cases[] = {
    {4, 2, GXS_FORMAT_PALETTE4},    {5, 4, GXS_FORMAT_PALETTE16},    {16, 4, GXS_FORMAT_PALETTE16},
    {17, 8, GXS_FORMAT_PALETTE256}, {256, 8, GXS_FORMAT_PALETTE256}, {257, 16, GXS_FORMAT_DIRECT},
};

TEST_EACH(the_smallest_exact_format_is_taken, GXS_COUNT(exact_cases)) {
    gxs_quantized texture = quantized(with_colors(32, 16, exact_cases[_i].colors), (gxs_quantize_options){0});
    ck_assert_int_eq(texture.format, exact_cases[_i].format);
    ck_assert_int_eq(texture.color_error, 0);
    ck_assert_uint_eq(gxs_quantized_param(&texture), 2 << 20 | 1 << 23 | texture.format << 26);
    for (int i = 0; i < 32 * 16; i++) {
        ck_assert_int_eq(color_at(&texture, exact_cases[_i].bits, i), i % exact_cases[_i].colors);
    }
    gxs_quantized_free(&texture);
}

TEST(a_hole_takes_palette_entry_0) {
    gxs_image image = with_colors(8, 8, 4);
    put(5, 9, 9, 9, 0);
    gxs_quantized texture = quantized(image, (gxs_quantize_options){0});
    ck_assert_int_eq(texture.format, GXS_FORMAT_PALETTE16);
    ck_assert(texture.transparent_0);
    ck_assert_int_eq(texture.texels.data[2] >> 4, 0);
    ck_assert_int_ne(texture.texels.data[0] & 15, 0);
    ck_assert_int_eq(color_at(&texture, 4, 3), 3);
    gxs_quantized_free(&texture);
}

TEST(translucency_chooses_between_fine_alpha_and_many_colours) {
    for (int i = 0; i < 64; i++) {
        put(i, 255, 0, 0, i * 4);
    }
    gxs_quantized texture =
        quantized((gxs_image){.width = 8, .height = 8, .pixels = pixels}, (gxs_quantize_options){0});
    ck_assert_int_eq(texture.format, GXS_FORMAT_A5I3);
    ck_assert_int_eq(texture.texels.data[32], 16 << 3);
    gxs_quantized_free(&texture);

    gxs_image image = with_colors(8, 8, 32);
    put(0, 0, 0, 0, 148);
    texture = quantized(image, (gxs_quantize_options){0});
    ck_assert_int_eq(texture.format, GXS_FORMAT_A3I5);
    ck_assert_int_eq(texture.color_error, 0);
    gxs_quantized_free(&texture);
}

static const size_t budgets[] = {16384, 8192, 1000, 16};

TEST_EACH(a_budget_is_kept, GXS_COUNT(budgets)) {
    gxs_quantized texture = quantized(with_colors(MOST, MOST, 1024), (gxs_quantize_options){.budget = budgets[_i]});
    ck_assert_uint_le(texture.texels.size, budgets[_i]);
    ck_assert_uint_gt(texture.texels.size, budgets[_i] / 4);
    ck_assert_int_lt(texture.color_error, _i < 3 ? 7 : 60);
    gxs_quantized_free(&texture);
}

TEST(an_odd_size_is_stretched_or_padded) {
    gxs_quantized texture = quantized(with_colors(4, 12, 4), (gxs_quantize_options){0});
    ck_assert(texture.width == 8 && texture.height == 16 && texture.used_width == 8 && texture.used_height == 16);
    for (int s = 0; s < 8; s++) {
        ck_assert_int_eq(color_at(&texture, 2, 15 * 8 + s), s / 2);
    }
    gxs_quantized_free(&texture);

    texture = quantized(with_colors(4, 12, 4), (gxs_quantize_options){.pad = true});
    ck_assert(texture.width == 8 && texture.height == 16 && texture.used_width == 4 && texture.used_height == 12);
    for (int s = 0; s < 8; s++) {
        ck_assert_int_eq(color_at(&texture, 2, 15 * 8 + s), s < 4 ? s : 3);
    }
    gxs_quantized_free(&texture);
}
