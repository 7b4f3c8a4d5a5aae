/* Draws a model, with any textures, animations and scene, and saves it as a PNG.
 *
 *     cc model.c $(pkg-config --cflags --libs gxscope) -o model && ./model penguin.png penguin.nsbmd */
#include <gxscope/image.h>
#include <gxscope/stage.h>

#include <stdio.h>
#include <stdlib.h>

static bool draw(const gxs_stage *stage, const char *path, gxs_notes *notes, gxs_error *error) {
    gxs_hw *hw = gxs_hw_create(NULL);
    if (!hw) {
        return GXS_FAIL_MEMORY(error);
    }
    static gxs_frame frame;
    gxs_image image = {0};
    bool saved = gxs_stage_draw(stage, 0, hw, &frame, notes, error) && gxs_image_from_frame(&image, &frame, error) &&
                 gxs_png_write(path, &image, error);
    gxs_image_free(&image);
    gxs_hw_destroy(hw);
    return saved;
}

int main(int argc, char **argv) {
    if (argc < 3) {
        fputs("usage: model OUT.png FILE...\n", stderr);
        return EXIT_FAILURE;
    }
    gxs_notes notes = {0};
    gxs_error error;
    gxs_assets *assets = gxs_assets_open((const char *const *)&argv[2], (size_t)argc - 2, NULL, &notes, &error);
    gxs_stage *stage = assets ? gxs_stage_create(assets, NULL, &notes, &error) : NULL;
    bool drawn = stage && draw(stage, argv[1], &notes, &error);

    for (size_t i = 0; i < notes.count; i++) {
        fprintf(stderr, "%s\n", notes.items[i].text);
    }
    if (!drawn) {
        fprintf(stderr, "%s\n", error.text);
    }
    gxs_stage_destroy(stage);
    gxs_assets_free(assets);
    gxs_notes_free(&notes);
    return drawn ? EXIT_SUCCESS : EXIT_FAILURE;
}
