/* The materials of a model, and the lists that tie them to textures and palettes by name. */
#include "g3dbuild/model.h"

#include <stdlib.h>
#include <string.h>

enum {
    SETS_EVERYTHING = GXS_G3D_MATERIAL_DIFFUSE | GXS_G3D_MATERIAL_AMBIENT | GXS_G3D_MATERIAL_VERTEX_COLOR |
                      GXS_G3D_MATERIAL_SPECULAR | GXS_G3D_MATERIAL_EMISSION | GXS_G3D_MATERIAL_SHININESS |
                      GXS_G3D_MATERIAL_PALETTE_BASE,
    DERIVED_FLAGS = GXS_G3D_MATERIAL_TEXTURE_MATRIX | GXS_G3D_MATERIAL_NO_SCALE | GXS_G3D_MATERIAL_NO_ROTATION |
                    GXS_G3D_MATERIAL_NO_TRANSLATION | GXS_G3D_MATERIAL_EFFECT_MATRIX,
    EVERY_ATTRIBUTE = 0x3F1FF8FF,
};

gxs_material_draft gxs_material_draft_default(const char *name) {
    gxs_material_draft draft = {0};
    draft.material = (gxs_g3d_material){
        .name = gxs_g3d_make_name(name),
        .diffuse_ambient = gxs_put(GXS_DIFFUSE, GXS_RGB15_WHITE) | gxs_mask(GXS_DIFFUSE_SETS_COLOR),
        .attributes = gxs_mask(GXS_ATTR_DRAW_FRONT) | gxs_put(GXS_ATTR_ALPHA, GXS_OPAQUE_ALPHA),
        .attributes_mask = EVERY_ATTRIBUTE,
        .texture_mask = UINT32_MAX,
        .flags = SETS_EVERYTHING,
        .magnification = {GXS_FX_ONE, GXS_FX_ONE},
        .srt = {.scale = {GXS_FX_ONE, GXS_FX_ONE}, .cosine = GXS_FX_ONE},
        .effect_matrix = {[0] = GXS_FX_ONE, [5] = GXS_FX_ONE, [10] = GXS_FX_ONE, [15] = GXS_FX_ONE},
    };
    return draft;
}

static uint16_t derive_flags(const gxs_g3d_material *material) {
    const gxs_g3d_srt *srt = &material->srt;
    uint32_t texgen = gxs_get(material->texture, GXS_TEX_TEXGEN);
    return (uint16_t)((material->flags & ~DERIVED_FLAGS) |
                      (texgen != GXS_TEXGEN_NONE ? GXS_G3D_MATERIAL_TEXTURE_MATRIX : 0) |
                      (texgen >= GXS_TEXGEN_NORMAL ? GXS_G3D_MATERIAL_EFFECT_MATRIX : 0) |
                      (srt->scale[0] == GXS_FX_ONE && srt->scale[1] == GXS_FX_ONE ? GXS_G3D_MATERIAL_NO_SCALE : 0) |
                      (srt->sine == 0 && srt->cosine == GXS_FX_ONE ? GXS_G3D_MATERIAL_NO_ROTATION : 0) |
                      (srt->translation[0] == 0 && srt->translation[1] == 0 ? GXS_G3D_MATERIAL_NO_TRANSLATION : 0));
}

static int compare_uses(const void *a, const void *b) {
    return memcmp(((const gxs_g3d_use *)a)->name.bytes, ((const gxs_g3d_use *)b)->name.bytes, GXS_G3D_NAME_SIZE);
}

static const gxs_g3d_name *wanted_name(const gxs_material_draft *material, bool palette) {
    return palette ? &material->palette_name : &material->texture_name;
}

/* One list for each name, sorted by name. Returns NULL if memory ran out. */
static gxs_g3d_use *list_uses(gxs_model_job *job, bool palettes, int *count) {
    const gxs_model_draft *draft = job->draft;
    gxs_g3d_use *uses = gxs_arena_alloc(job->arena, (size_t)draft->material_count, sizeof *uses);
    uint8_t *members = gxs_arena_alloc(job->arena, (size_t)draft->material_count, 1);
    if (!uses || !members) {
        return NULL;
    }
    for (int first = 0; first < draft->material_count; first++) {
        const gxs_g3d_name *name = wanted_name(&draft->materials[first], palettes);
        if (!name->text[0] || GXS_G3D_FIND(uses, *count, name) >= 0) {
            continue;
        }
        gxs_g3d_use *use = &uses[(*count)++];
        *use = (gxs_g3d_use){.name = *name, .materials = members};
        for (int i = first; i < draft->material_count; i++) {
            if (gxs_g3d_same_name(wanted_name(&draft->materials[i], palettes), name)) {
                *members++ = (uint8_t)i;
                use->material_count++;
            }
        }
    }
    qsort(uses, (size_t)*count, sizeof *uses, compare_uses);
    return uses;
}

bool gxs_build_materials(gxs_model_job *job) {
    gxs_g3d_model *model = &job->model;
    model->material_count = job->draft->material_count;
    model->materials = gxs_arena_alloc(job->arena, (size_t)model->material_count, sizeof *model->materials);
    model->texture_uses = list_uses(job, false, &model->texture_use_count);
    model->palette_uses = list_uses(job, true, &model->palette_use_count);
    if (!model->materials || !model->texture_uses || !model->palette_uses) {
        return GXS_FAIL_MEMORY(job->error);
    }
    for (int i = 0; i < model->material_count; i++) {
        model->materials[i] = job->draft->materials[i].material;
        model->materials[i].flags = derive_flags(&model->materials[i]);
    }
    return true;
}
