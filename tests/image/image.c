#include "gxscope/image.h"
#include "support/test.h"

static gxs_image numbered(int width, int height) {
    gxs_image image;
    ck_assert(gxs_image_create(&image, width, height, NULL));
    for (int i = 0; i < width * height; i++) {
        image.pixels[i].r = (uint8_t)('a' + i);
    }
    return image;
}

/* Frees the image. */
static void assert_letters(gxs_image *image, int width, const char *letters) {
    ck_assert_int_eq(image->width, width);
    ck_assert_int_eq(image->width * image->height, (int)strlen(letters));
    for (size_t i = 0; letters[i]; i++) {
        ck_assert_int_eq(image->pixels[i].r, letters[i] == '.' ? 0 : letters[i]);
    }
    gxs_image_free(image);
}

TEST(a_frame_is_widened_by_repeating_top_bits) {
    static gxs_frame frame;
    frame.pixels[191][255] = (gxs_color){63, 32, 1, 16};
    gxs_image image;
    ck_assert(gxs_image_from_frame(&image, &frame, NULL));
    ck_assert_mem_eq(&image.pixels[256 * 192 - 1], "\xFF\x82\x04\x84", 4);
    gxs_image_free(&image);
}

TEST(scaling_repeats_pixels_within_the_limits) {
    gxs_image image = numbered(2, 2);
    gxs_error error;
    ck_assert(!gxs_image_scale(&image, INT32_MAX, &error));
    ASSERT_CONTAINS(error.text, "outside the limits");
    ck_assert(gxs_image_scale(&image, 2, NULL));
    assert_letters(&image, 4, "aabbaabbccddccdd");
}

TEST(pasting_is_clipped) {
    gxs_image source = numbered(2, 2);
    gxs_image image;
    ck_assert(gxs_image_create(&image, 3, 3, NULL));
    gxs_image_paste(&image, &source, -1, -1);
    gxs_image_paste(&image, &source, 2, 2);
    gxs_image_paste(&image, &source, 3, 0);
    assert_letters(&image, 3, "d.......a");
    gxs_image_free(&source);
}

TEST(a_sheet_is_as_square_as_can_be) {
    gxs_image cell = numbered(2, 1);
    gxs_image sheet;
    ck_assert(gxs_sheet_create(&sheet, &cell, 5, 0, NULL));
    for (int i = 0; i < 5; i++) {
        gxs_sheet_place(&sheet, &cell, i);
    }
    assert_letters(&sheet, 6, "ababababab..");
    gxs_image_free(&cell);
}
