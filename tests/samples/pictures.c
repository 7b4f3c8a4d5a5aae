/* The samples of roms/, drawn by the program. */
#include "gxscope/image.h"
#include "support/test.h"

#include <stdio.h>

enum { MAX_WORDS = 16 };

/* Draws the files of one sample, whose extensions are the words of `extensions`. */
static gxs_image draw(const char *sample, const char *extensions, const char *frame) {
    const char *words[MAX_WORDS] = {"render", "-o", "out.png", "--frame", frame};
    int count = 5;
    char extension[8];
    for (int length = 0; sscanf(extensions, "%7s%n", extension, &length) == 1; extensions += length) {
        char path[64];
        snprintf(path, sizeof path, "roms/%s/%s.%s", sample, sample, extension);
        words[count++] = source_path(path);
    }
    program_result result = run_gxscope_with(words, "");
    ck_assert_msg(result.status == 0 && !strstr(result.err, "warning"), "%s", result.err);
    gxs_image image;
    ck_assert(gxs_png_read("out.png", &image, NULL));
    return image;
}

/* Frees both. */
static int differing_pixels(gxs_image a, gxs_image b) {
    int count = 0;
    for (int i = 0; i < a.width * a.height; i++) {
        count += memcmp(&a.pixels[i], &b.pixels[i], sizeof(gxs_rgba)) != 0;
    }
    gxs_image_free(&a);
    gxs_image_free(&b);
    return count;
}

static const char *const forms[][3] = {
    {"penguin", "isd imd ica ima itp ita", "isd nsbmd nsbca nsbma nsbtp nsbta"},
    {"lighthouse", "isd imd ica ima ita", "isd nsbmd nsbca nsbma nsbta"},
    {"rocket", "isd imd ica iva", "isd nsbmd nsbca nsbva"},
    {"knot", "isd imd ica", "isd nsbmd nsbca"},
    {"koi", "isd gomt", "isd gom"},
};

TEST_EACH(text_and_binary_draw_the_same_pixels, GXS_COUNT(forms)) {
    const char *const *form = forms[_i];
    ck_assert_int_eq(differing_pixels(draw(form[0], form[1], "45"), draw(form[0], form[2], "45")), 0);
}

static const char *const animations[][2] = {
    {"penguin", "isd nsbmd nsbca"}, {"penguin", "isd nsbmd nsbtp"},    {"penguin", "isd nsbmd nsbta"},
    {"rocket", "isd nsbmd nsbva"},  {"lighthouse", "isd nsbmd nsbma"}, {"koi", "isd gom"},
};

TEST_EACH(each_kind_of_animation_shows, GXS_COUNT(animations)) {
    const char *const *files = animations[_i];
    ck_assert_int_gt(differing_pixels(draw(files[0], files[1], "0"), draw(files[0], files[1], "45")), 20);
}

TEST(a_converted_gom_and_mta_draw_as_they_did) {
    const char *model = source_path("roms/koi/koi.gom");
    const char *clip = source_path("roms/koi/koi.mta");
    ck_assert_int_eq(RUN_GXSCOPE("convert", model, "-o", "k.nsbmd").status, 0);
    ck_assert_int_eq(RUN_GXSCOPE("convert", model, clip, "-o", "k.nsbca").status, 0);
    gxs_image images[2];
    ck_assert_int_eq(RUN_GXSCOPE("render", "k.nsbmd", "k.nsbca", "--frame", "45", "-o", "a.png").status, 0);
    ck_assert_int_eq(RUN_GXSCOPE("render", model, clip, "--anim", "leap", "--frame", "45", "-o", "b.png").status, 0);
    ck_assert(gxs_png_read("a.png", &images[0], NULL) && gxs_png_read("b.png", &images[1], NULL));
    ck_assert_int_eq(differing_pixels(images[0], images[1]), 0);
}

TEST(the_trace_draws_a_frame) {
    program_result result = RUN_GXSCOPE("play", source_path("roms/triangle.gxt"), "-o", "t");
    ck_assert_str_eq(result.out, "frame 0\n");
    ck_assert(test_file_exists("t.0.png"));
}
