#include "gxscope/image.h"
#include "image/png_chunks.h"
#include "support/test.h"

enum { WIDTH = 7, HEIGHT = 5 };

static gxs_rgba pixels[WIDTH * HEIGHT];

static gxs_buffer encode_noise(void) {
    uint64_t seed = 1;
    for (size_t i = 0; i < GXS_COUNT(pixels); i++) {
        uint32_t noise = test_random(&seed);
        memcpy(&pixels[i], &noise, sizeof noise);
    }
    gxs_buffer png = {0};
    ck_assert(gxs_png_encode(&(gxs_image){WIDTH, HEIGHT, pixels}, &png, NULL));
    return png;
}

TEST(pixels_and_added_chunks_come_back) {
    gxs_buffer png = encode_noise();
    gxs_png_add_text(&png, "Comment", "plain");
    gxs_png_add_text(&png, "Title", "車");
    gxs_png_add_chunk(&png, "miNe", (gxs_bytes){(const uint8_t *)"\0\1", 2});
    gxs_bytes file = gxs_buffer_bytes(&png);

    gxs_image image;
    ck_assert(gxs_png_decode("a.png", file, &image, NULL));
    ck_assert(image.width == WIDTH && image.height == HEIGHT);
    ck_assert_mem_eq(image.pixels, pixels, sizeof pixels);
    gxs_bytes found;
    ck_assert(gxs_png_find_text(file, "Comment", &found) && found.size == 5 && !memcmp(found.data, "plain", 5));
    ck_assert(gxs_png_find_text(file, "Title", &found) && found.size == 3 && !memcmp(found.data, "車", 3));
    ck_assert(gxs_png_find_chunk(file, "miNe", &found) && found.size == 2 && found.data[1] == 1);
    ck_assert(!gxs_png_find_text(file, "Comm", &found));
    gxs_image_free(&image);
    gxs_buffer_free(&png);
}

TEST(any_cut_or_changed_byte_is_refused_by_offset) {
    gxs_buffer png = encode_noise();
    gxs_image image;
    gxs_error error;
    for (size_t at = 0; at < png.size; at++) {
        ck_assert(!gxs_png_decode("a.png", (gxs_bytes){png.data, at}, &image, &error));
        ASSERT_CONTAINS(error.text, "a.png: offset 0x");
        png.data[at] ^= 1;
        ck_assert(!gxs_png_decode("a.png", gxs_buffer_bytes(&png), &image, &error));
        ASSERT_CONTAINS(error.text, "a.png: offset 0x");
        png.data[at] ^= 1;
    }
    gxs_buffer_free(&png);
}

/* A header for that size, before the data of a blank 512x512 picture. */
static void assert_refused_with_side(uint32_t side, const char *cause) {
    gxs_image image;
    gxs_buffer blank = {0};
    gxs_bytes data;
    ck_assert(gxs_image_create(&image, 512, 512, NULL) && gxs_png_encode(&image, &blank, NULL));
    ck_assert(gxs_png_find_chunk(gxs_buffer_bytes(&blank), "IDAT", &data));
    gxs_image_free(&image);

    gxs_buffer header = {0};
    gxs_png_append_number(&header, side, 4);
    gxs_png_append_number(&header, side, 4);
    gxs_buffer_append(&header, "\x08\x06\0\0\0", 5);
    gxs_buffer png = {0};
    gxs_buffer_append(&png, GXS_PNG_SIGNATURE, GXS_PNG_SIGNATURE_SIZE);
    gxs_png_append_chunk(&png, "IHDR", gxs_buffer_bytes(&header));
    gxs_png_append_chunk(&png, "IDAT", data);
    gxs_png_append_chunk(&png, "IEND", (gxs_bytes){0});

    gxs_error error;
    ck_assert(!gxs_png_decode("a.png", gxs_buffer_bytes(&png), &image, &error));
    ASSERT_CONTAINS(error.text, cause);
    gxs_buffer_free(&png);
    gxs_buffer_free(&header);
    gxs_buffer_free(&blank);
}

TEST(a_huge_picture_is_refused_before_it_is_unpacked) {
    assert_refused_with_side(30000, "offset 0x8: an image of 30000x30000 is past the limits");
}

TEST(data_far_beyond_the_stated_size_is_not_unpacked) {
    assert_refused_with_side(1, "cannot be decoded");
}

/* Two pixels, of indices 0 and 200, with one colour in the palette and an empty chunk of that type before the data. */
static bool decode_with_empty_chunk(const char *type, gxs_image *image, gxs_error *error) {
    static const uint8_t header[] = {0, 0, 0, 2, 0, 0, 0, 1, 8, 3, 0, 0, 0};
    static const uint8_t color[] = {10, 20, 30};
    static const uint8_t stored_row[] = {0x78, 1, 1, 3, 0, 0xFC, 0xFF, 0, 0, 200, 0, 0xCB, 0, 0xC9};
    gxs_buffer png = {0};
    gxs_buffer_append(&png, GXS_PNG_SIGNATURE, GXS_PNG_SIGNATURE_SIZE);
    gxs_png_append_chunk(&png, "IHDR", (gxs_bytes){header, sizeof header});
    gxs_png_append_chunk(&png, "PLTE", (gxs_bytes){color, sizeof color});
    gxs_png_append_chunk(&png, type, (gxs_bytes){0});
    gxs_png_append_chunk(&png, "IDAT", (gxs_bytes){stored_row, sizeof stored_row});
    gxs_png_append_chunk(&png, "IEND", (gxs_bytes){0});
    bool decoded = gxs_png_decode("a.png", gxs_buffer_bytes(&png), image, error);
    gxs_buffer_free(&png);
    return decoded;
}

TEST_EACH(an_index_past_the_palette_is_black_and_an_empty_chunk_is_passed_over, 2) {
    gxs_image image;
    ck_assert(decode_with_empty_chunk(_i ? "IDAT" : "noTe", &image, NULL));
    ck_assert_mem_eq(image.pixels, ((gxs_rgba[]){{10, 20, 30, 255}, {0, 0, 0, 255}}), 2 * sizeof(gxs_rgba));
    gxs_image_free(&image);
}

TEST(an_unknown_chunk_that_the_picture_depends_on_is_refused_by_offset) {
    gxs_image image;
    gxs_error error;
    ck_assert(!decode_with_empty_chunk("NoTe", &image, &error));
    ck_assert_str_eq(error.text, "a.png: offset 0x30: the picture depends on a chunk of the unknown type 'NoTe'");
}
