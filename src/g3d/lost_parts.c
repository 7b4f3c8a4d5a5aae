/* Makes a model that the parser left half read safe to list. */
#include "g3d/parser.h"

enum { SHAPE_LIST_FIELD = 8 };

static bool list_was_reached(gxs_bytes file, const gxs_g3d_shape *shape) {
    gxs_reader in = gxs_reader_open("", file, NULL);
    gxs_reader_seek(&in, (uint64_t)shape->offset + SHAPE_LIST_FIELD, "a shape");
    return shape->list_offset == (uint64_t)shape->offset + gxs_read_u32(&in, "a shape");
}

void gxs_g3d_stand_in_for_lost_parts(gxs_g3d_model *model, gxs_arena *arena) {
    for (gxs_g3d_shape *shape = model->shapes; shape && shape < model->shapes + model->shape_count; shape++) {
        if (!list_was_reached(model->file, shape)) {
            *shape = (gxs_g3d_shape){.name = shape->name};
        }
    }
    model->texture_use_count = model->palette_use_count = 0; /* the last may be half read */
    if (model->material_count == 0) {
        model->materials = gxs_arena_alloc(arena, GXS_G3D_MAX_ENTRIES, sizeof *model->materials);
        model->material_count = model->materials ? GXS_G3D_MAX_ENTRIES : 0;
    }
    if (model->shape_count == 0) {
        model->shapes = gxs_arena_alloc(arena, GXS_G3D_MAX_ENTRIES, sizeof *model->shapes);
        model->shape_count = model->shapes ? GXS_G3D_MAX_ENTRIES : 0;
    }
}
