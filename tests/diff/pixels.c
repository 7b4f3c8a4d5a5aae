#include "gxscope/diff.h"
#include "support/test.h"

enum { SIDE = 8 };

/* A pixel of each 6-bit level, times `width` / SIDE. */
static gxs_image ramp(int width, int height) {
    gxs_image image;
    ck_assert(gxs_image_create(&image, width, height, NULL));
    for (int i = 0; i < width * height; i++) {
        uint8_t level = (uint8_t)(i % 64);
        image.pixels[i] = gxs_rgba_from_color((gxs_color){level, level, level, 31});
    }
    return image;
}

TEST(tolerance_counts_steps_and_then_pixels) {
    gxs_image a = ramp(SIDE, SIDE);
    gxs_image b = ramp(SIDE, SIDE);
    ck_assert(gxs_compare_images(&a, &b, &(gxs_compare_options){0}).accepted);
    b.pixels[1 * SIDE + 5].r = b.pixels[1 * SIDE + 6].r;
    b.pixels[6 * SIDE + 2].a = gxs_rgba_from_color((gxs_color){.a = 28}).a;

    gxs_difference d = gxs_compare_images(&a, &b, &(gxs_compare_options){0});
    ck_assert(!d.accepted && d.changed == 2 && d.beyond == 2 && d.greatest_step == 3);
    ck_assert(d.left == 2 && d.top == 1 && d.right == 5 && d.bottom == 6);
    ck_assert(!gxs_compare_images(&a, &b, &(gxs_compare_options){.tolerance = {2, 0}}).accepted);
    ck_assert(!gxs_compare_images(&a, &b, &(gxs_compare_options){.tolerance = {0, 1}}).accepted);
    ck_assert(gxs_compare_images(&a, &b, &(gxs_compare_options){.tolerance = {3, 0}}).accepted);
    ck_assert_int_eq(gxs_compare_images(&a, &b, &(gxs_compare_options){.ignore_alpha = true}).changed, 1);

    gxs_compare_options loose = {.tolerance = {1, 1}};
    gxs_image picture;
    ck_assert(gxs_compare_images(&a, &b, &loose).accepted && gxs_draw_difference(&a, &b, &loose, &picture, NULL));
    ck_assert_mem_eq(&picture.pixels[1 * SIDE + 5], "\xFF\xFF\0\xFF", 4);
    ck_assert_mem_eq(&picture.pixels[6 * SIDE + 2], "\xFF\0\xFF\xFF", 4);
    ck_assert(picture.pixels[63].r == picture.pixels[63].g && picture.pixels[63].r < 128);
    gxs_image_free(&picture);
    gxs_image_free(&a);
    gxs_image_free(&b);
}

TEST(a_change_finer_than_a_step_is_still_one) {
    gxs_image a = ramp(SIDE, SIDE);
    gxs_image b = ramp(SIDE, SIDE);
    b.pixels[0].g = 1;
    ck_assert_int_eq(gxs_common_color_bits(&a, &b), 0);
    ck_assert_int_eq(gxs_compare_images(&a, &b, &(gxs_compare_options){0}).greatest_step, 1);
    gxs_image_free(&a);
    gxs_image_free(&b);
}

TEST(no_tolerance_accepts_another_size) {
    gxs_image a = ramp(SIDE, SIDE);
    gxs_image b = ramp(SIDE, SIDE + 2);
    gxs_difference d = gxs_compare_images(&a, &b, &(gxs_compare_options){.tolerance = {GXS_MAX_STEPS, 1000}});
    ck_assert(!d.accepted && !d.same_size && d.changed == 2 * SIDE && d.top == SIDE && d.bottom == SIDE + 1);
    gxs_image_free(&a);
    gxs_image_free(&b);
}

static int as_an_emulator_shows(int way, int level) {
    int five = level >> 1;
    const int shown[] = {
        five << 3, five << 3 | five >> 2, five * 255 / 31, five << 3 | five >> 3, level << 2, level * 255 / 63,
    };
    return shown[way];
}

TEST_EACH(each_way_of_widening_matches_the_frame, 6) {
    gxs_image frame = ramp(SIDE, SIDE);
    gxs_image shot = ramp(SIDE, SIDE);
    for (int i = 0; i < 64; i++) {
        shot.pixels[i].r = shot.pixels[i].g = shot.pixels[i].b = (uint8_t)as_an_emulator_shows(_i, i);
    }
    shot.pixels[9] = (gxs_rgba){201, 99, 3, 255};
    ck_assert_int_eq(gxs_image_color_bits(&shot), _i < 4 ? 5 : 6);
    gxs_compare_options options = {.bits = gxs_common_color_bits(&frame, &shot)};
    ck_assert_int_eq(gxs_compare_images(&frame, &shot, &options).changed, 1);
    gxs_image_free(&frame);
    gxs_image_free(&shot);
}

TEST_EACH(screens_are_told_by_size, 7) {
    static const int sizes[][3] = {{256, 192, 1}, {512, 384, 1}, {256, 384, 2}, {512, 800, 2},
                                   {512, 192, 2}, {256, 200, 0}, {100, 100, 0}};
    gxs_image image = {.width = sizes[_i][0], .height = sizes[_i][1]};
    ck_assert_int_eq(gxs_screenshot_screen_count(&image), sizes[_i][2]);
}
