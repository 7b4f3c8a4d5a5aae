/* Telling the text form of a cell sprite file from the binary one, and reading either. */
#include "ninja/objects.h"

#include <stdlib.h>

bool gxs_ninja_detect(gxs_bytes bytes) {
    return gxs_ninja_is_binary(bytes) || gxs_ninja_is_text(bytes);
}

static bool load(gxs_ninja_loader *loader, const char *name, gxs_bytes bytes) {
    if (bytes.size > GXS_NINJA_MAX_FILE_SIZE) {
        return GXS_FAIL(loader->error, "%s: a CellSprite file may have at most %d bytes", name,
                        GXS_NINJA_MAX_FILE_SIZE);
    }
    loader->file = (gxs_ninja_file){
        .name = gxs_arena_copy(&loader->arena, name, strlen(name)),
        .is_text = !gxs_ninja_is_binary(bytes),
        .texlists = loader->texlists,
        .sprites = loader->sprites,
        .streams = loader->streams,
        .motions = loader->motions,
    };
    if (!loader->file.name) {
        return GXS_FAIL_MEMORY(loader->error);
    }
    return loader->file.is_text ? gxs_ninja_read_text(loader, bytes) : gxs_ninja_read_binary(loader, bytes);
}

gxs_ninja_file *gxs_ninja_read(const char *name, gxs_bytes bytes, gxs_notes *notes, gxs_error *error) {
    gxs_ninja_loader *loader = calloc(1, sizeof *loader);
    if (!loader) {
        (void)GXS_FAIL_MEMORY(error);
        return NULL;
    }
    loader->notes = notes;
    loader->error = error;
    if (!load(loader, name, bytes)) {
        gxs_ninja_free(&loader->file);
        return NULL;
    }
    return &loader->file;
}

void gxs_ninja_free(gxs_ninja_file *file) {
    gxs_ninja_loader *loader = (gxs_ninja_loader *)file; /* whose first member it is */
    if (loader) {
        gxs_arena_free(&loader->arena);
        free(loader);
    }
}
