/* Every sample under roms/, in whatever form it comes. */
#include "trace/rig.h"

#include "gxscope/file.h"
#include "gxscope/image.h"

#include <stdio.h>

enum { MAX_WORDS = 24 };

typedef struct {
    const char *words[MAX_WORDS]; /* the first is left for the subcommand */
    int count;
} command_line;

static program_result run(command_line line, const char *subcommand, const char *output, const char *input) {
    line.words[0] = subcommand;
    line.words[line.count++] = output ? "-o" : NULL;
    line.words[line.count] = output;
    program_result result = run_gxscope_with(line.words, input);
    ck_assert_msg(result.status == 0, "%s: %s", line.words[1], result.err);
    return result;
}

static void check_replay(command_line sample, const char *recording) {
    run(sample, "trace", recording, "");
    ck_assert_int_eq(RUN_GXSCOPE("render", recording, "-o", "replayed.png").status, 0);
    gxs_bytes rendered = read_test_file("rendered.png");
    gxs_bytes replayed = read_test_file("replayed.png");
    ck_assert_msg(replayed.size == rendered.size && memcmp(replayed.data, rendered.data, rendered.size) == 0,
                  "%s replays to other pixels from %s", sample.words[1], recording);
}

static void check_history(command_line sample) {
    gxs_image image;
    ck_assert(gxs_png_read("rendered.png", &image, NULL));
    gxs_rgba centre = image.pixels[96 * GXS_SCREEN_WIDTH + 128];
    gxs_image_free(&image);
    char last_words[32];
    snprintf(last_words, sizeof last_words, "in a PNG #%02x%02x%02x%02x\n", centre.r, centre.g, centre.b, centre.a);
    const char *history = run(sample, "debug", NULL, "pixel 128 96").out;
    ASSERT_CONTAINS(history, last_words);
}

static void check_sample(command_line sample) {
    run(sample, "render", "rendered.png", "");
    check_replay(sample, "recording.gxt");
    check_replay(sample, "recording.ndsfd");
    check_history(sample);
}

static bool has_extension(const char *path, const char *extensions) {
    char word[16];
    snprintf(word, sizeof word, "%s ", gxs_path_extension(path));
    return word[0] == '.' && strstr(extensions, word);
}

/* A trace is a sample by itself. The other files of a folder are one, taking the binaries where there are both. */
static int check_folder(const char *folder) {
    gxs_listing listing;
    ck_assert(gxs_folder_list(folder, &listing, NULL));
    command_line model = {.count = 1};
    int samples = 0;
    for (size_t i = 0; i < listing.count; i++) {
        gxs_buffer *joined = rig_buffer();
        gxs_path_join(joined, folder, listing.names[i]);
        const char *path = gxs_buffer_text(joined);
        if (gxs_file_stat(path).kind == GXS_PATH_IS_FOLDER) {
            samples += check_folder(path);
        } else if (has_extension(path, ".gxt ")) {
            check_sample((command_line){{NULL, path}, 2});
            samples++;
        } else if (has_extension(path, ".nsbmd .nsbtx .nsbca .nsbva .nsbma .nsbtp .nsbta .gom .mta .spj .csj .isd ")) {
            ck_assert_int_lt(model.count, MAX_WORDS - 5);
            model.words[model.count++] = path;
        }
    }
    gxs_listing_free(&listing);
    if (model.count > 1) {
        model.words[model.count++] = "--frame";
        model.words[model.count++] = "7";
        check_sample(model);
        samples++;
    }
    return samples;
}

TEST(every_sample_replays_to_the_same_pixels_in_both_formats) {
    ck_assert_int_ge(check_folder(source_path("roms")), 8);
}
