/* The sizes that a G3D file stores, against what it holds. */
#include "check/check.h"

#include "base/reader.h"

#include <inttypes.h>

enum {
    FILE_SIZE_FIELD = 8,
    BLOCK_COUNT_FIELD = 14,
    FILE_HEADER_SIZE = 16,
    BLOCK_SIZE_FIELD = 4,
    SHAPE_SIZE = 16,
    PLAIN_MATERIAL_SIZE = 44,
};

static uint64_t later(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

static uint64_t end_of(const gxs_g3d_file *file, gxs_bytes part) {
    return part.size ? (uint64_t)(part.data - file->bytes.data) + part.size : 0;
}

/* ---- Models */

static int material_size(uint16_t flags) {
    return PLAIN_MATERIAL_SIZE + (flags & GXS_G3D_MATERIAL_NO_SCALE ? 0 : 8) +
           (flags & GXS_G3D_MATERIAL_NO_ROTATION ? 0 : 4) + (flags & GXS_G3D_MATERIAL_NO_TRANSLATION ? 0 : 8) +
           (flags & GXS_G3D_MATERIAL_EFFECT_MATRIX ? 64 : 0);
}

/* Returns where the model's contents end. */
static uint64_t check_records(gxs_check *check, const gxs_subject *subject) {
    const gxs_g3d_model *model = subject->model;
    uint64_t end = model->sbc_offset;
    for (int i = 0; i < model->material_count; i++) {
        const gxs_g3d_material *material = &model->materials[i];
        int size = material_size(material->flags);
        end = later(end, (uint64_t)material->offset + (uint64_t)size);
        if (material->stored_size != size) {
            gxs_report(check, RULE_RECORD_SIZE, gxs_site_of_part(subject, material->offset, GXS_PART_MATERIAL, i),
                       "the material says that it has %d bytes, and its flags make it %d", material->stored_size, size);
        }
    }
    for (int i = 0; i < model->shape_count; i++) {
        const gxs_g3d_shape *shape = &model->shapes[i];
        end = later(end, (uint64_t)shape->list_offset + shape->list.size);
        if (shape->stored_size != SHAPE_SIZE) {
            gxs_report(check, RULE_RECORD_SIZE, gxs_site_of_part(subject, shape->offset, GXS_PART_SHAPE, i),
                       "the shape says that it has %d bytes, and every shape has %d", shape->stored_size, SHAPE_SIZE);
        }
    }
    return end;
}

/* ---- Sizes that hold other things */

typedef struct {
    const char *what;
    uint32_t field; /* the offset of the size */
    uint64_t start, size;
    uint64_t contents_end, room_end;
} extent;

static void check_extent(gxs_check *check, const gxs_subject *subject, const extent *e) {
    gxs_site site = gxs_site_at(subject, e->field);
    if (e->start + e->size < e->contents_end) {
        gxs_report(check, RULE_BLOCK_SIZE, site,
                   "%s says that it has %" PRIu64 " bytes, and its contents take %" PRIu64, e->what, e->size,
                   e->contents_end - e->start);
    } else if (e->start + e->size > e->room_end) {
        gxs_report(check, RULE_BLOCK_SIZE, site,
                   "%s says that it has %" PRIu64 " bytes, and there is room for %" PRIu64, e->what, e->size,
                   e->room_end - e->start);
    }
}

static uint64_t check_models(gxs_check *check, const gxs_asset *asset, uint64_t room_end) {
    uint64_t end = 0;
    for (int i = 0; i < asset->g3d->model_count; i++) {
        const gxs_g3d_model *model = &asset->g3d->models[i];
        gxs_subject subject = gxs_subject_of(asset, model);
        uint64_t contents_end = check_records(check, &subject);
        check_extent(check, &subject,
                     &(extent){"the model", model->offset, model->offset, model->stored_size, contents_end,
                               later(room_end, contents_end)});
        end = later(end, contents_end);
    }
    return end;
}

static uint64_t end_of_textures(const gxs_g3d_file *file) {
    const gxs_g3d_texture_set *set = file->texture_set;
    return later(later(end_of(file, set->texels), end_of(file, set->colors)),
                 later(end_of(file, set->compressed_texels), end_of(file, set->compressed_indices)));
}

/* As far as the reader keeps track: up to the last record that it has an offset for. */
static uint64_t end_of_animations(const gxs_g3d_file *file) {
    uint64_t end = 0;
    for (int k = 0; k < file->animation_count; k++) {
        const gxs_g3d_animation *a = &file->animations[k];
        end = later(end, a->offset);
        for (int i = 0; a->joints && i < a->node_count; i++) {
            end = later(end, a->joints[i].offset);
        }
        for (int i = 0; i < a->target_count; i++) {
            end = later(end, a->targets[i].offset);
        }
    }
    return end;
}

/* The offset of a block, or 0 if its header is not in the file. */
static uint32_t block_offset(const gxs_g3d_file *file, uint32_t index) {
    size_t field = FILE_HEADER_SIZE + 4 * (size_t)index;
    uint32_t offset = field + 4 <= file->bytes.size ? gxs_load_u32(file->bytes.data + field) : 0;
    return (uint64_t)offset + BLOCK_SIZE_FIELD + 4 <= file->bytes.size ? offset : 0;
}

/* Returns where the block's contents end. */
static uint64_t check_block(gxs_check *check, const gxs_subject *subject, uint32_t start, uint32_t next) {
    const gxs_g3d_file *file = subject->asset->g3d;
    extent e = {
        .what = "the block",
        .field = start + BLOCK_SIZE_FIELD,
        .start = start,
        .size = gxs_load_u32(file->bytes.data + start + BLOCK_SIZE_FIELD),
        .room_end = next > start ? next : file->bytes.size,
    };
    if (file->texture_set && file->texture_set->offset == start) {
        e.contents_end = end_of_textures(file);
    } else if (file->tree.offset == start + BLOCK_SIZE_FIELD + 4) {
        e.contents_end = later(check_models(check, subject->asset, e.room_end), end_of_animations(file));
    }
    check_extent(check, subject, &e);
    return start + e.size <= e.room_end ? later(e.contents_end, start + e.size) : e.contents_end;
}

void gxs_check_layout(gxs_check *check, const gxs_subject *file) {
    const gxs_g3d_file *g3d = file->asset->g3d;
    uint32_t count = gxs_load_u16(g3d->bytes.data + BLOCK_COUNT_FIELD);
    extent whole = {"the file", FILE_SIZE_FIELD, 0, g3d->stored_size, 0, g3d->bytes.size};
    for (uint32_t i = 0; i < count && i < GXS_G3D_KIND_COUNT; i++) {
        uint32_t start = block_offset(g3d, i);
        uint32_t next = i + 1 < count ? block_offset(g3d, i + 1) : 0;
        whole.contents_end = later(whole.contents_end, start ? check_block(check, file, start, next) : 0);
    }
    check_extent(check, file, &whole);
}
