#include "gxscope/image.h"
#include "support/test.h"

static gxs_rgba colors[2] = {{1, 2, 3, 4}, {5, 6, 7, 0}};
static const gxs_image first = {1, 1, &colors[0]};
static const gxs_image second = {1, 1, &colors[1]};

static gxs_bytes chunk_of(gxs_bytes png, const char *type) {
    gxs_bytes body;
    ck_assert(gxs_png_find_chunk(png, type, &body));
    return body;
}

TEST(frames_are_stored_whole_and_in_sequence) {
    gxs_apng *apng = gxs_apng_open("a.png", 2, 60, NULL);
    ck_assert(gxs_apng_add(apng, &first, NULL) && gxs_apng_add(apng, &second, NULL) && gxs_apng_commit(apng, NULL));
    gxs_bytes file = read_test_file("a.png");
    ck_assert_mem_eq(chunk_of(file, "acTL").data, "\0\0\0\2\0\0\0\0", 8);
    ck_assert_mem_eq(chunk_of(file, "fcTL").data, "\0\0\0\0\0\0\0\1\0\0\0\1\0\0\0\0\0\0\0\0\0\1\0\x3C\0\0", 26);

    gxs_image image;
    ck_assert(gxs_png_read("a.png", &image, NULL));
    ck_assert_mem_eq(image.pixels, first.pixels, 4);
    gxs_image_free(&image);

    gxs_buffer still = {0};
    ck_assert(gxs_png_encode(&second, &still, NULL));
    gxs_bytes expected = chunk_of(gxs_buffer_bytes(&still), "IDAT");
    ck_assert_mem_eq(chunk_of(file, "fdAT").data, "\0\0\0\2", 4);
    ck_assert_mem_eq(chunk_of(file, "fdAT").data + 4, expected.data, expected.size);
    gxs_buffer_free(&still);
}

TEST(an_unfinished_animation_leaves_no_file) {
    gxs_error error;
    gxs_apng *apng = gxs_apng_open("a.png", 2, 60, NULL);
    ck_assert(gxs_apng_add(apng, &first, NULL));
    ck_assert(!gxs_apng_add(apng, &(gxs_image){2, 1, colors}, &error));
    ASSERT_CONTAINS(error.text, "is 2x1, but the first is 1x1");
    ck_assert(!gxs_apng_commit(apng, &error));
    ck_assert(!test_file_exists("a.png"));
}
