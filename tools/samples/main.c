/* make-samples [--check] FOLDER: writes each sample to FOLDER/NAME/, or checks that this is what lies there. The G3D
 * binaries are the library's own conversion of the sources beside them. */
#include "gxscope/assets.h"
#include "gxscope/file.h"
#include "sprite.h"
#include "writers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const sample *sample;
    bool checking;
    mesh mesh;
    gxs_buffer folder, path, contents;
    gxs_error error;
} job;

/* Lasts until the next call. */
static const char *path_of(job *work, const char *stem, const char *extension) {
    gxs_buffer_clear(&work->path);
    gxs_buffer_printf(&work->path, "%s/%s%s%s", gxs_buffer_text(&work->folder), stem, *extension ? "." : "", extension);
    return gxs_buffer_text(&work->path);
}

static bool check_file(const char *path, gxs_bytes expected, gxs_error *error) {
    gxs_buffer stored = {0};
    bool same =
        gxs_file_read(path, &stored, error) && (gxs_bytes_equal(gxs_buffer_bytes(&stored), expected) ||
                                                GXS_FAIL(error, "%s: it differs from what make-samples writes", path));
    gxs_buffer_free(&stored);
    return same;
}

static bool make_folder(job *work, const char *path) {
    return work->checking || gxs_folder_make(path, &work->error);
}

static bool save(job *work, const char *stem, const char *extension) {
    if (work->contents.failed) {
        return GXS_FAIL_MEMORY(&work->error);
    }
    bool saved = (work->checking ? check_file : gxs_file_write)(path_of(work, stem, extension),
                                                                gxs_buffer_bytes(&work->contents), &work->error);
    gxs_buffer_clear(&work->contents);
    return saved;
}

static bool save_document(job *work, const char *extension) {
    close_document(&work->contents, extension);
    return save(work, work->sample->name, extension);
}

static bool convert(job *work, const char *extension) {
    const char *source = path_of(work, work->sample->name, extension);
    gxs_assets *assets = gxs_assets_open(&source, 1, NULL, NULL, &work->error);
    if (!assets) {
        return false;
    }
    const gxs_g3d_file *file = gxs_assets_get(assets, 0)->g3d;
    gxs_buffer_append(&work->contents, file->bytes.data, file->bytes.size);
    bool saved = save(work, work->sample->name, gxs_g3d_format_of(file->kind)->extension);
    gxs_assets_free(assets);
    return saved;
}

static bool make_nitro_files(job *work) {
    static const struct {
        const char *extension;
        bool (*write)(const sample *, gxs_buffer *);
    } animations[] = {
        {"ica", write_ica}, {"iva", write_iva}, {"ima", write_ima}, {"itp", write_itp}, {"ita", write_ita}};
    open_document(&work->contents, "imd");
    bool made = write_imd(work->sample, &work->mesh, &work->contents, &work->error) && save_document(work, "imd") &&
                convert(work, "imd");
    for (size_t i = 0; i < GXS_COUNT(animations) && made; i++) {
        open_document(&work->contents, animations[i].extension);
        if (animations[i].write(work->sample, &work->contents)) {
            made = save_document(work, animations[i].extension) && convert(work, animations[i].extension);
        }
        gxs_buffer_clear(&work->contents);
    }
    return made;
}

static bool make_png(job *work, const texture *source) {
    gxs_image image;
    char stem[64];
    snprintf(stem, sizeof stem, "textures/%s", source->name);
    bool made = paint_image(source, &image, &work->error) && gxs_png_encode(&image, &work->contents, &work->error) &&
                save(work, stem, "png");
    gxs_image_free(&image);
    return made;
}

static bool make_gom_files(job *work) {
    const sample *s = work->sample;
    bool made = make_folder(work, path_of(work, "textures", ""));
    for (int i = 0; i < s->texture_count && made; i++) {
        made = make_png(work, &s->textures[i]);
    }
    write_gom_text(s, &work->mesh, &work->contents);
    made = made && save(work, s->name, "gomt");
    write_gom_binary(s, &work->mesh, &work->contents);
    made = made && save(work, s->name, "gom");
    write_mta(s, &work->contents);
    return made && save(work, s->name, "mta");
}

static bool save_both_forms(job *work, void (*write)(sprite_files *), const char *text, const char *binary) {
    sprite_files files = {0};
    write(&files);
    gxs_buffer_free(&work->contents);
    work->contents = files.text;
    bool saved = save(work, "submarine", text);
    gxs_buffer_free(&work->contents);
    work->contents = files.binary;
    return saved && save(work, "submarine", binary);
}

static bool make_sprite_files(job *work) {
    write_sprite_pvp(&work->contents);
    bool made = save(work, sprite_art_name(ART_PARTS), "pvp");
    for (int art = 0; art < ART_COUNT && made; art++) {
        write_sprite_pvr(art, &work->contents);
        made = save(work, sprite_art_name(art), "pvr");
    }
    return made && save_both_forms(work, write_submarine, "spa", "spj") &&
           save_both_forms(work, write_submarine_animation, "csa", "csj");
}

static bool make_model_and_scene(job *work) {
    work->sample->model(&work->mesh);
    open_document(&work->contents, "isd");
    gxs_buffer_printf(&work->contents, "%s", work->sample->scene);
    return save_document(work, "isd");
}

static bool make_sample(job *work, const char *root, bool (*make_files)(job *)) {
    gxs_path_join(&work->folder, root, work->sample->name);
    bool made = make_folder(work, gxs_buffer_text(&work->folder)) &&
                (!work->sample->model || make_model_and_scene(work)) && make_files(work);
    gxs_buffer_free(&work->folder);
    gxs_buffer_free(&work->path);
    gxs_buffer_free(&work->contents);
    return made;
}

int main(int argc, char **argv) {
    static const sample sprite_sample = {.name = "sprite"};
    static const struct {
        const sample *sample;
        bool (*make_files)(job *);
    } samples[] = {
        {&penguin_sample, make_nitro_files}, {&lighthouse_sample, make_nitro_files},
        {&rocket_sample, make_nitro_files},  {&knot_sample, make_nitro_files},
        {&koi_sample, make_gom_files},       {&sprite_sample, make_sprite_files},
    };
    static job work;
    bool checking = argc > 1 && strcmp(argv[1], "--check") == 0;
    if (argc != 2 + checking || argv[argc - 1][0] == '-') {
        fprintf(stderr, "usage: make-samples [--check] FOLDER\n");
        return 2;
    }
    for (size_t i = 0; i < GXS_COUNT(samples); i++) {
        work = (job){.sample = samples[i].sample, .checking = checking};
        if (!make_sample(&work, argv[argc - 1], samples[i].make_files)) {
            fprintf(stderr, "make-samples: %s\n", work.error.text);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
