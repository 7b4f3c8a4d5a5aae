#include "state/reference.h"

#include "gxscope/file.h"

#include <stdlib.h>

static bool is_screen_shaped(const gxs_image *image) {
    int scale = image->width / GXS_SCREEN_WIDTH;
    return scale > 0 && image->width == scale * GXS_SCREEN_WIDTH && image->height == scale * GXS_SCREEN_HEIGHT;
}

bool reference_is_golden(const char *path) {
    gxs_image image = {0};
    bool is_golden = gxs_png_read(path, &image, NULL) && is_screen_shaped(&image);
    gxs_image_free(&image);
    return is_golden;
}

static bool take_picture(viewer_reference *reference, const gxs_image *golden, gxs_error *error) {
    if (!is_screen_shaped(golden)) {
        return GXS_FAIL(error, "%s: it is %d by %d, and a golden is %d by %d or a whole multiple of that",
                        reference_name(reference), golden->width, golden->height, GXS_SCREEN_WIDTH, GXS_SCREEN_HEIGHT);
    }
    if (!gxs_image_create(&reference->picture, GXS_SCREEN_WIDTH, GXS_SCREEN_HEIGHT, error)) {
        return false;
    }
    int scale = golden->width / GXS_SCREEN_WIDTH;
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            reference->picture.pixels[y * GXS_SCREEN_WIDTH + x] = golden->pixels[(y * golden->width + x) * scale];
        }
    }
    return true;
}

static bool take_golden(viewer_reference *reference, gxs_bytes png, gxs_error *error) {
    gxs_golden *golden = gxs_golden_read(reference_name(reference), png, error);
    bool ok = golden && take_picture(reference, &gxs_golden_get_info(golden)->image, error);
    if (ok) {
        reference->record = *gxs_golden_get_info(golden);
        reference->record.image = (gxs_image){0};
        reference->record.program = NULL;
    }
    gxs_golden_free(golden);
    return ok;
}

/* The options of what is shown may name a model or an animation that these files lack. They then open alone. */
static bool open_in_place(viewer_reference *reference, const viewer_staging *shown, gxs_error *error) {
    cli_words words = {0};
    int replaced = (int)gxs_stage_instance(shown->opened.stage, 0)->asset->source->operand;
    cli_add_arguments(&words, &shown->arguments, replaced, &reference->files);
    bool ok =
        staging_open(&reference->staging, &words, NULL) || staging_open(&reference->staging, &reference->files, error);
    cli_free_words(&words);
    return ok;
}

bool reference_open(viewer_reference *reference, const cli_words *files, const viewer_staging *shown,
                    gxs_error *error) {
    viewer_reference heir = {0};
    gxs_buffer file = {0};
    cli_add_words(&heir.files, files);
    const char *name = gxs_buffer_text(&files->text);
    watch_file(&heir.watch, name);
    bool is_picture =
        files->count == 1 && gxs_file_read(name, &file, NULL) && gxs_png_recognize(gxs_buffer_bytes(&file));
    bool ok = is_picture ? take_golden(&heir, gxs_buffer_bytes(&file), error) : open_in_place(&heir, shown, error);
    gxs_buffer_free(&file);
    watch_staging(&heir.watch, &heir.staging);
    reference_close(ok ? reference : &heir);
    if (ok) {
        *reference = heir;
    }
    return ok;
}

void reference_close(viewer_reference *reference) {
    cli_free_words(&reference->files);
    staging_close(&reference->staging);
    gxs_image_free(&reference->picture);
    watch_clear(&reference->watch);
    *reference = (viewer_reference){0};
}

const char *reference_name(const viewer_reference *reference) {
    return reference->files.count ? gxs_buffer_text(&reference->files.text) : NULL;
}

bool reference_draw(viewer_reference *reference, const gxs_scene *scene, gxs_fx32 time, const gxs_hw_options *engine,
                    gxs_error *error) {
    const cli_stage *opened = &reference->staging.opened;
    if (!opened->stage) {
        return true;
    }
    gxs_frame *frame = malloc(sizeof *frame);
    gxs_hw_reset(opened->hw, engine);
    gxs_image_free(&reference->picture);
    bool ok = (frame || GXS_FAIL_MEMORY(error)) && gxs_stage_set_scene(opened->stage, scene, 0, error) &&
              gxs_stage_draw(opened->stage, time, opened->hw, frame, NULL, error) &&
              gxs_image_from_frame(&reference->picture, frame, error);
    free(frame);
    return ok;
}
