#include "fixtures.h"

/* A triangle around the origin, with its count word. */
static const uint32_t triangle[] = {5, 0x24242440, GXS_TRIANGLES, 0x000F03C0, 0x000F0040, 0x00010000};

static void write_filled(const char *path, int value, size_t size) {
    uint8_t bytes[256];
    write_test_file(path, memset(bytes, value, size), size);
}

TEST_EACH(a_list_draws_with_or_without_its_count, 2) {
    write_test_file("list", triangle + _i, sizeof triangle - 4 * (size_t)_i);
    ck_assert_int_eq(center_of(RENDER("list").image).g, 255);
    ck_assert_int_eq(center_of(RENDER("list", "--azimuth", "180").image).g, 255);
    ASSERT_CONTAINS(RENDER("list", "--azimuth", "180", "--cull", "back").err, "faces away");
}

TEST(a_png_is_its_texture) {
    write_test_file("list", triangle, sizeof triangle);
    gxs_rgba green = {0, 255, 0, 255};
    ck_assert(gxs_png_write("skin", &(gxs_image){1, 1, &green}, NULL));
    ck_assert_mem_eq((gxs_rgba[]){center_of(RENDER("list", "skin").image)}, &green, sizeof green);
    ck_assert_mem_eq((gxs_rgba[]){center_of(RENDER("list", "--texture", "skin").image)}, &green, sizeof green);
    ASSERT_CONTAINS(RENDER(MADE("bb.nsbmd"), "skin").err, "skin: this is not used");
}

TEST(raw_texels_are_guessed_or_described) {
    write_test_file("list", triangle, sizeof triangle);
    write_filled("texels", 0x55, 64);
    write_test_file("colors", (uint8_t[]){0, 0, 0x1F, 0, 0, 0, 0, 0}, 8);
    rendering r = RENDER("list", "--texture", "texels", "--palette", "colors");
    ASSERT_CONTAINS(r.err, "texels: taken for 16x16 texels of format palette4");
    ck_assert(center_of(r.image).r == 255 && center_of(r.image).g == 0);

    program_result result =
        RUN_GXSCOPE("render", "list", "--texture", "texels", "--texture-size", "8x8", "-o", "x.png");
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.err, "8x8 texels of format direct need 128 bytes");
}

TEST(a_texture_that_cannot_be_used_as_given_says_why) {
    write_test_file("list", triangle, sizeof triangle);
    ck_assert(gxs_png_write("skin", &(gxs_image){1, 1, &(gxs_rgba){0, 255, 0, 255}}, NULL));
    const char *warnings = RENDER("list", "--texture", "skin", "--texture-size", "8x8").err;
    ASSERT_CONTAINS(warnings, "list: the list has no texture coordinates");
    ASSERT_CONTAINS(warnings, "skin: a PNG has its own size and colours");

    WRITE_TEXTURES("set", 0x1F, "brick");
    ASSERT_CONTAINS(RUN_GXSCOPE("render", "list", "--texture", "set", "-o", "x.png").err, "name it without --texture");
    ck_assert_int_eq(center_of(RENDER("list", "set").image).g, 0);
}
