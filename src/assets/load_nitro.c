/* The NITRO intermediate files. */
#include "assets/loading.h"
#include "gxscope/nitro.h"

bool gxs_is_nitro(gxs_bytes bytes) {
    return gxs_nitro_identify(bytes) != NULL;
}

gxs_format gxs_refine_nitro(gxs_bytes bytes) {
    const gxs_nitro_format *format = gxs_nitro_identify(bytes);
    return format ? (gxs_format){format->extension, format->description} : (gxs_format){"xml", "intermediate file"};
}

/* A scene is laid over the one before it, so the last has what they all set. */
static bool load_scene(gxs_loading *loading, gxs_error *error) {
    gxs_scene *scene = gxs_arena_alloc(&loading->assets->arena, 1, sizeof *scene);
    if (!scene) {
        return GXS_FAIL_MEMORY(error);
    }
    *scene = gxs_scene_default();
    for (size_t i = 0; i < gxs_assets_count(loading->assets); i++) {
        const gxs_asset *asset = gxs_assets_get(loading->assets, i);
        if (asset->kind == GXS_ASSET_SCENE) {
            *scene = *asset->scene;
        }
    }
    return gxs_isd_read(loading->source->name, loading->source->bytes, scene, loading->notes, error) &&
           gxs_loading_add(loading, (gxs_asset){.kind = GXS_ASSET_SCENE, .scene = scene}, error);
}

static void add_mark(void *marks, uint32_t offset, uint32_t line) {
    gxs_buffer_append(marks, &(gxs_line_mark){offset, line}, sizeof(gxs_line_mark));
}

bool gxs_load_nitro(gxs_loading *loading, gxs_error *error) {
    const gxs_source *source = loading->source;
    const gxs_nitro_format *format = gxs_nitro_identify(source->bytes);
    if (format && format->is_scene) {
        return load_scene(loading, error);
    }
    gxs_buffer file = {0};
    gxs_buffer marks = {0};
    bool added = gxs_nitro_convert(source->name, source->bytes, &file, &(gxs_nitro_tracer){add_mark, &marks},
                                   loading->notes, error) &&
                 (!marks.failed || GXS_FAIL_MEMORY(error)) &&
                 gxs_loading_add_g3d(loading, gxs_buffer_bytes(&file), (const gxs_line_mark *)marks.data,
                                     marks.size / sizeof(gxs_line_mark), error);
    gxs_buffer_free(&file);
    gxs_buffer_free(&marks);
    return added;
}
