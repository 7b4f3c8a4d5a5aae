/* Dreamcast textures, laid out by hand. */
#include "fixtures.h"

#include "gxscope/pvr.h"

enum { ARGB1555 = 0, RGB565 = 1, ARGB4444 = 2, YUV422 = 3, ARGB8888 = 6 };

/* Where each texel of a 4x4 square is stored. */
static const int twiddled[4][4] = {{0, 2, 8, 10}, {1, 3, 9, 11}, {4, 6, 12, 14}, {5, 7, 13, 15}};

static gxs_buffer start_pvr(int color_format, int layout, int width, int height) {
    gxs_buffer file = {0};
    gxs_buffer_printf(&file, "PVRT");
    APPEND_WORDS(&file, 0, color_format | layout << 8, width | height << 16);
    return file;
}

/* Frees the file. The image lasts until the next call. */
static const gxs_image *decode(gxs_buffer *file, const gxs_pvp *palette, uint32_t bank) {
    static gxs_image image;
    gxs_pvr pvr;
    gxs_error error;
    gxs_image_free(&image);
    ck_assert_msg(gxs_pvr_read("file", gxs_buffer_bytes(file), &pvr, &error), "%s", error.text);
    ck_assert(gxs_pvr_decode(&pvr, palette, bank, &image, NULL));
    ck_assert_msg(!gxs_pvr_read("file", (gxs_bytes){file->data, file->size - 1}, &pvr, NULL), "every byte is needed");
    gxs_buffer_free(file);
    return &image;
}

static uint32_t argb(gxs_rgba color) {
    return (uint32_t)color.a << 24 | color.r << 16 | color.g << 8 | color.b;
}

static const uint32_t colors[][3] = {
    {ARGB1555, 0xFC10, 0xFFFF0084}, {ARGB1555, 0x03E0, 0x0000FF00}, {RGB565, 0x841F, 0xFF8482FF},
    {ARGB4444, 0x1234, 0x11223344}, {YUV422, 0x4080, 0xFF404040},   {YUV422, 0x80A0, 0xFFAC5FB7},
};

TEST_EACH(colours_widen_to_eight_bits, GXS_COUNT(colors)) {
    gxs_buffer file = start_pvr((int)colors[_i][0], 0x09, 2, 2);
    APPEND_WORDS(&file, colors[_i][1] * 0x10001, 0);
    ck_assert_uint_eq(argb(decode(&file, NULL, 0)->pixels[1]), colors[_i][2]);
}

static const struct {
    int layout, width, height;
    size_t before; /* the bytes of the smaller levels */
} twiddled_layouts[] = {
    {0x01, 4, 4, 0}, {0x02, 4, 4, 2 + 2 + 8}, {0x12, 4, 4, 6 + 2 + 8}, {0x0D, 8, 4, 0}, {0x0D, 4, 8, 0}};

TEST_EACH(twiddled_texels_go_down_and_then_across, GXS_COUNT(twiddled_layouts)) {
    int width = twiddled_layouts[_i].width;
    int count = width * twiddled_layouts[_i].height;
    gxs_buffer file = start_pvr(ARGB4444, twiddled_layouts[_i].layout, width, twiddled_layouts[_i].height);
    gxs_buffer_extend(&file, twiddled_layouts[_i].before);
    for (int i = 0; i < count; i++) {
        gxs_buffer_u16(&file, i);
    }
    const gxs_image *image = decode(&file, NULL, 0);
    for (int i = 0; i < count; i++) {
        int x = i % width;
        int y = i / width;
        ck_assert_int_eq(image->pixels[i].b / 17, twiddled[y % 4][x % 4]);
        ck_assert_int_eq(image->pixels[i].g / 17, x / 4 + y / 4);
    }
}

static const size_t vector_layouts[][3] = {
    {0x03, 256, 0}, {0x04, 256, 1 + 1 + 4}, {0x10, 16, 0}, {0x11, 16, 1 + 1 + 4}};

TEST_EACH(a_vector_is_a_twiddled_square_of_four_texels, GXS_COUNT(vector_layouts)) {
    gxs_buffer file = start_pvr(ARGB4444, (int)vector_layouts[_i][0], 8, 8);
    for (uint32_t i = 0; i < 4 * vector_layouts[_i][1]; i++) {
        gxs_buffer_u16(&file, (i / 4) << 4 | i % 4);
    }
    gxs_buffer_extend(&file, vector_layouts[_i][2]);
    for (int i = 0; i < 16; i++) {
        gxs_buffer_u8(&file, 15 - i);
    }
    const gxs_image *image = decode(&file, NULL, 0);
    for (int i = 0; i < 64; i++) {
        ck_assert_int_eq(image->pixels[i].g / 17, 15 - twiddled[i / 16][i % 8 / 2]);
        ck_assert_int_eq(image->pixels[i].b / 17, twiddled[i / 8 % 2][i % 2]);
    }
}

/* 512 colours from bank 16 on, whose green and blue count them. */
static const gxs_pvp *counting_palette(void) {
    static gxs_pvp palette;
    gxs_buffer file = {0};
    gxs_buffer_printf(&file, "PVPL");
    APPEND_WORDS(&file, 8 + 4 * 512, ARGB8888 | 16 << 16, 0 | 512 << 16);
    for (uint32_t i = 0; i < 512; i++) {
        gxs_buffer_u32(&file, i);
    }
    ck_assert(!gxs_pvp_read("file", (gxs_bytes){file.data, file.size - 1}, &palette, NULL));
    ck_assert(gxs_pvp_read("file", gxs_buffer_bytes(&file), &palette, NULL));
    gxs_buffer_free(&file);
    return &palette;
}

static const struct {
    int layout;
    uint32_t bank;
    size_t before, size;
    uint32_t below; /* the colour of the second texel in the file, which is under the first */
} indexed_layouts[] = {
    {0x05, 18, 0, 2, 32 + 2}, {0x06, 18, 2, 2, 32 + 2},     {0x05, 3, 0, 2, 2},
    {0x07, 16, 0, 4, 0x43},   {0x08, 35, 4, 4, 256 + 0x43},
};

TEST_EACH(an_indexed_texture_takes_its_bank_of_the_palette, GXS_COUNT(indexed_layouts)) {
    gxs_buffer file = start_pvr(0, indexed_layouts[_i].layout, 2, 2);
    gxs_buffer_extend(&file, indexed_layouts[_i].before);
    gxs_buffer_append(&file, "\x21\x43\x65\x87", indexed_layouts[_i].size);
    ck_assert_uint_eq(argb(decode(&file, counting_palette(), indexed_layouts[_i].bank)->pixels[2]),
                      indexed_layouts[_i].below);
}

TEST_EACH(an_index_chunk_may_leave_its_size_zero, 2) {
    gxs_buffer file = {0};
    gxs_buffer_printf(&file, "GBIX");
    APPEND_WORDS(&file, 8 * _i, 77, 20);
    gxs_buffer_printf(&file, "PVRT");
    APPEND_WORDS(&file, 0, 0x0500, 2 | 2 << 16, 0);
    gxs_pvr pvr;
    ck_assert(gxs_pvr_read("file", gxs_buffer_bytes(&file), &pvr, NULL));
    ck_assert(pvr.has_index && pvr.global_index == 77 && pvr.bank == 20 && pvr.palette_size == 16);
    gxs_buffer_free(&file);
}

static const struct {
    int color_format, layout, width, height;
    const char *error;
} bad_headers[] = {
    {4, 0x01, 8, 8, "offset 0x8: the colour format 0x04 is not supported"},
    {1, 0x0E, 8, 8, "offset 0x9: the layout 0x0E is not supported"},
    {1, 0x09, 0, 8, "offset 0xc: the size is 0x8"},
    {1, 0x01, 24, 8, "must be powers of two"},
    {1, 0x02, 16, 8, "must be equal"},
    {1, 0x09, 8, 8, "the texels"},
};

TEST_EACH(a_bad_header_is_reported_with_its_offset_and_cause, GXS_COUNT(bad_headers)) {
    gxs_buffer file =
        start_pvr(bad_headers[_i].color_format, bad_headers[_i].layout, bad_headers[_i].width, bad_headers[_i].height);
    gxs_pvr pvr;
    gxs_error error;
    ck_assert(!gxs_pvr_read("file", gxs_buffer_bytes(&file), &pvr, &error));
    ASSERT_CONTAINS(error.text, bad_headers[_i].error);
    gxs_buffer_free(&file);
}

TEST(a_palette_has_only_its_own_banks) {
    const gxs_pvr pvr = {.palette_size = 16};
    ck_assert(!gxs_pvp_has_bank(counting_palette(), &pvr, 15));
    ck_assert(gxs_pvp_has_bank(counting_palette(), &pvr, 16) && gxs_pvp_has_bank(counting_palette(), &pvr, 47));
    ck_assert(!gxs_pvp_has_bank(counting_palette(), &pvr, 48));
}
