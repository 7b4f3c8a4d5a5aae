/* Frames, register reads and cycle counts that melonDS gave, on every render path: see reference/README.md. */
#include "gxscope/file.h"
#include "gxscope/image.h"
#include "support/test.h"

#include <stdio.h>

enum { PATH_SIZE = 1024 };

static const char *const render_paths[] = {"fastest", "portable", "plain"};

static void expect_same_picture(const char *got_path, const char *want_path) {
    gxs_image got;
    gxs_image want;
    gxs_error error;
    ck_assert_msg(gxs_png_read(got_path, &got, &error) && gxs_png_read(want_path, &want, &error), "%s", error.text);
    ck_assert(got.width == want.width && got.height == want.height);
    ck_assert_msg(memcmp(got.pixels, want.pixels, sizeof *got.pixels * (size_t)(got.width * got.height)) == 0,
                  "%s differs", want_path);
    gxs_image_free(&got);
    gxs_image_free(&want);
}

/* `stem` is the trace's path without its extension. */
static void play_and_compare(const char *stem, const char *render_path) {
    char path[PATH_SIZE + 32];
    snprintf(path, sizeof path, "%s.gxt", stem);
    program_result result =
        RUN_GXSCOPE("play", path, "--accuracy", "melonds", "--render-path", render_path, "-o", "got");
    ck_assert_msg(result.status == 0, "%s", result.err);
    snprintf(path, sizeof path, "%s.out", stem);
    ck_assert_msg(strcmp(result.out, (const char *)read_test_file(path).data) == 0, "%s differs", path);
    int frame = 0;
    for (const char *line = result.out; (line = strstr(line, "frame ")); line++, frame++) {
        char got[32];
        snprintf(got, sizeof got, "got.%d.png", frame);
        snprintf(path, sizeof path, "%s.%d.png", stem, frame);
        expect_same_picture(got, path);
    }
}

TEST_EACH(every_trace_gives_what_melonds_gave, GXS_COUNT(render_paths)) {
    const char *folder = source_path("tests/hw/reference");
    gxs_listing listing;
    gxs_error error;
    ck_assert_msg(gxs_folder_list(folder, &listing, &error), "%s", error.text);
    int played = 0;
    for (size_t i = 0; i < listing.count; i++) {
        const char *name = listing.names[i];
        if (strcmp(gxs_path_extension(name), ".gxt") == 0) {
            char stem[PATH_SIZE];
            snprintf(stem, sizeof stem, "%s/%.*s", folder, (int)(gxs_path_extension(name) - name), name);
            play_and_compare(stem, render_paths[_i]);
            played++;
        }
    }
    ck_assert_int_gt(played, 100);
    gxs_listing_free(&listing);
}
