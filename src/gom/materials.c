/* From Phong materials and PNG files to the console's. */
#include "gom/convert.h"
#include "gxscope/file.h"
#include "mesh/mesh.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BRIGHTEST = 31, TRANSLUCENT_IDS = 62, PALETTE_STEP = 16 };

/* Phong has no ambient colour, and without one the side away from the light is black. */
static const double ambient_share = 0.375;

typedef struct {
    gxs_g3d_name name;
    const char *path;
    gxs_bytes png;
    int image_width, image_height;
    gxs_quantized texture; /* of GXS_FORMAT_NONE if the file is missing or bad */
} picture;

typedef struct {
    gxs_gom_job *job;
    const gxs_gom_material *slots[GXS_G3D_MAX_ENTRIES]; /* those in use */
    picture *slot_pictures[GXS_G3D_MAX_ENTRIES];
    picture pictures[GXS_G3D_MAX_ENTRIES];
    uint32_t tiling[GXS_G3D_MAX_ENTRIES]; /* the repeat bits of TEXIMAGE_PARAM */
    int slot_count, picture_count;
} material_set;

static const char *model_name(const material_set *all) {
    return all->job->input->model->name;
}

static bool list_used_slots(material_set *all, gxs_error *error) {
    const gxs_gom *model = all->job->input->model;
    int *index = all->job->material_index;
    for (size_t m = 0; m < model->mesh_count; m++) {
        for (size_t s = 0; s < model->meshes[m].submesh_count; s++) {
            index[model->meshes[m].submeshes[s].material] |= model->meshes[m].submeshes[s].count > 0;
        }
    }
    for (size_t slot = 0; slot < model->material_count; slot++) {
        if (index[slot] && all->slot_count == GXS_G3D_MAX_ENTRIES) {
            return GXS_GOM_FAIL(model, model->materials[slot].place, error,
                                "more materials are in use than the %d that an nsbmd holds", GXS_G3D_MAX_ENTRIES);
        }
        if (index[slot]) {
            index[slot] = all->slot_count;
            all->slots[all->slot_count++] = &model->materials[slot];
        }
    }
    return true;
}

/* A texture repeats only where it has to. Otherwise a coordinate of exactly 1 would show the opposite edge. */
static void find_tiling(material_set *all, const gxs_gom_mesh *mesh) {
    for (const gxs_gom_submesh *part = mesh->submeshes; part < mesh->submeshes + mesh->submesh_count; part++) {
        for (size_t i = part->start; i < (size_t)part->start + part->count; i++) {
            const float *uv = mesh->vertices[mesh->indices[i].vertex].uv;
            all->tiling[all->job->material_index[part->material]] |=
                gxs_put(GXS_TEX_REPEAT_S, uv[0] < 0 || uv[0] > 1) | gxs_put(GXS_TEX_REPEAT_T, uv[1] < 0 || uv[1] > 1);
        }
    }
}

/* ---- Textures */

static void quantize(material_set *all, picture *target, size_t budget) {
    gxs_image image;
    gxs_error error;
    gxs_quantized_free(&target->texture);
    if (!gxs_png_decode(target->path, target->png, &image, &error) ||
        !gxs_quantize(&image, &(gxs_quantize_options){.budget = budget}, &target->texture, &error)) {
        gxs_notes_add(all->job->notes, GXS_NOTE_WARNING, "%s: a texture is left out: %s", model_name(all), error.text);
    }
    target->image_width = image.width;
    target->image_height = image.height;
    gxs_image_free(&image);
}

static gxs_g3d_name picture_name(const material_set *all, const char *path) {
    const char *backslash = strrchr(path, '\\');
    const char *file_name = gxs_path_name(backslash ? backslash + 1 : path);
    char stem[2 * GXS_G3D_NAME_SIZE] = "";
    size_t length = (size_t)(gxs_path_extension(file_name) - file_name);
    memcpy(stem, file_name, length < sizeof stem ? length : sizeof stem - 1);
    return gxs_gom_unique_name(stem, "texture", all->pictures, all->picture_count, sizeof(picture));
}

static picture *picture_at(material_set *all, const char *path) {
    for (int i = 0; i < all->picture_count; i++) {
        if (strcmp(all->pictures[i].path, path) == 0) {
            return &all->pictures[i];
        }
    }
    const gxs_gom_input *input = all->job->input;
    picture *added = &all->pictures[all->picture_count];
    *added = (picture){.name = picture_name(all, path), .path = path};
    all->picture_count++;
    if (input->find_file && input->find_file(input->user, path, &added->png)) {
        quantize(all, added, GXS_GOM_TEXTURE_BUDGET);
    } else {
        gxs_notes_add(all->job->notes, GXS_NOTE_WARNING, "%s: the texture %s was not found", model_name(all), path);
    }
    return added;
}

/* From the smallest up, each texture gets an equal share of what the smaller ones have left. */
static void share_memory(material_set *all) {
    bool placed[GXS_G3D_MAX_ENTRIES] = {0};
    size_t left = GXS_GOM_TEXTURE_BUDGET;
    for (int waiting = all->picture_count; waiting > 0; waiting--) {
        int next = -1;
        for (int i = 0; i < all->picture_count; i++) {
            if (!placed[i] &&
                (next < 0 || all->pictures[i].texture.texels.size < all->pictures[next].texture.texels.size)) {
                next = i;
            }
        }
        placed[next] = true;
        if (all->pictures[next].texture.texels.size > left / waiting) {
            quantize(all, &all->pictures[next], left / waiting);
        }
        left -= all->pictures[next].texture.texels.size;
    }
}

static void report_texture(const material_set *all, const picture *source) {
    static const char *const format_names[] = {"", "a3i5", "4 colours",    "16 colours", "256 colours",
                                               "", "a5i3", "direct colour"};
    const gxs_quantized *texture = &source->texture;
    bool shrunk = texture->width < source->image_width || texture->height < source->image_height;
    bool exact =
        texture->width == source->image_width && texture->height == source->image_height && !texture->color_error;
    if (exact || texture->format == GXS_FORMAT_NONE) {
        return;
    }
    gxs_notes_add(all->job->notes, shrunk ? GXS_NOTE_WARNING : GXS_NOTE_INFO,
                  "%s: the texture %s (%dx%d) became %dx%d in %s, %zu bytes, with a colour error of %d in 255",
                  model_name(all), source->path, source->image_width, source->image_height, texture->width,
                  texture->height, format_names[texture->format], texture->texels.size, texture->color_error);
}

static bool add_textures(material_set *all, gxs_g3d_builder *builder, gxs_error *error) {
    for (int i = 0; i < all->slot_count; i++) {
        const char *path = all->slots[i]->maps[GXS_GOM_DIFFUSE];
        all->slot_pictures[i] = *path ? picture_at(all, path) : NULL;
    }
    share_memory(all);
    size_t palette_size = 0;
    for (const picture *source = all->pictures; source < all->pictures + all->picture_count; source++) {
        palette_size += (source->texture.palette.size + PALETTE_STEP - 1) / PALETTE_STEP * PALETTE_STEP;
        report_texture(all, source);
        if (!gxs_mesh_add_texture(builder, source->name, &source->texture, error)) {
            gxs_error_prefix(error, "%s", model_name(all));
            return false;
        }
    }
    if (palette_size > GXS_PALETTE_MEMORY_SIZE) {
        gxs_notes_add(all->job->notes, GXS_NOTE_WARNING, "%s: the palettes take %zu bytes, and the console has %d",
                      model_name(all), palette_size, GXS_PALETTE_MEMORY_SIZE);
    }
    return true;
}

/* ---- Materials */

static uint32_t five_bits(double value) {
    return (uint32_t)round(fmax(0, fmin(1, value)) * BRIGHTEST);
}

static uint32_t rgb15(const float color[3], double share) {
    return gxs_put(GXS_RED, five_bits(color[0] * share)) | gxs_put(GXS_GREEN, five_bits(color[1] * share)) |
           gxs_put(GXS_BLUE, five_bits(color[2] * share));
}

static void report_losses(const material_set *all, const gxs_gom_material *slot) {
    static const char *const map_names[GXS_GOM_MAP_COUNT] = {"diffuse", "normal", "specular", "emissive"};
    for (int map = GXS_GOM_NORMAL; map < GXS_GOM_MAP_COUNT; map++) {
        if (*slot->maps[map]) {
            gxs_notes_add(all->job->notes, GXS_NOTE_WARNING,
                          "%s: material \"%s\": the %s map %s is ignored, since a polygon has one texture",
                          model_name(all), slot->name, map_names[map], slot->maps[map]);
        }
    }
    if (rgb15(slot->specular, 1) != 0) {
        gxs_notes_add(all->job->notes, GXS_NOTE_INFO, "%s: shininess is ignored, since a scene has one table for it",
                      model_name(all));
    }
}

static gxs_material_draft draft_material(const material_set *all, int index) {
    const gxs_gom_material *slot = all->slots[index];
    const picture *source = all->slot_pictures[index];
    gxs_texture_format format = source ? source->texture.format : GXS_FORMAT_NONE;
    uint32_t alpha = five_bits(slot->opacity);
    alpha += alpha == 0 && slot->opacity > 0;
    /* Translucent polygons of one ID do not blend with each other. */
    bool translucent = alpha < BRIGHTEST || format == GXS_FORMAT_A3I5 || format == GXS_FORMAT_A5I3;

    gxs_material_draft draft = gxs_material_draft_default("");
    draft.material.diffuse_ambient = gxs_put(GXS_DIFFUSE, rgb15(slot->diffuse, 1)) | gxs_mask(GXS_DIFFUSE_SETS_COLOR) |
                                     gxs_put(GXS_AMBIENT, rgb15(slot->diffuse, ambient_share));
    draft.material.specular_emission =
        gxs_put(GXS_SPECULAR, rgb15(slot->specular, 1)) | gxs_put(GXS_EMISSION, rgb15(slot->emission, 1));
    draft.material.attributes = gxs_put(GXS_ATTR_LIGHTS, 1) | gxs_mask(GXS_ATTR_DRAW_FRONT) |
                                gxs_mask(GXS_ATTR_FAR_CLIP) | gxs_mask(GXS_ATTR_FOG) | gxs_put(GXS_ATTR_ALPHA, alpha) |
                                gxs_put(GXS_ATTR_ID, translucent ? 1 + index % TRANSLUCENT_IDS : 0);
    if (format != GXS_FORMAT_NONE) {
        gxs_mesh_bind_texture(&draft, source->name, &source->texture);
        draft.material.texture = all->tiling[index];
    }
    report_losses(all, slot);
    return draft;
}

bool gxs_gom_draft_materials(gxs_gom_job *job, gxs_g3d_builder *builder, gxs_error *error) {
    material_set *all = gxs_arena_alloc(&job->arena, 1, sizeof *all);
    gxs_material_draft *drafts = gxs_arena_alloc(&job->arena, GXS_G3D_MAX_ENTRIES, sizeof *drafts);
    job->material_index = gxs_arena_alloc(&job->arena, job->input->model->material_count, sizeof(int));
    if (!all || !drafts || !job->material_index) {
        return GXS_FAIL_MEMORY(error);
    }
    all->job = job;
    bool done = list_used_slots(all, error) && add_textures(all, builder, error);
    for (size_t i = 0; i < job->input->model->mesh_count && done; i++) {
        find_tiling(all, &job->input->model->meshes[i]);
    }
    for (int i = 0; i < all->slot_count && done; i++) {
        drafts[i] = draft_material(all, i);
        drafts[i].material.name = gxs_gom_unique_name(all->slots[i]->name, "material", drafts, i, sizeof *drafts);
    }
    for (int i = 0; i < all->picture_count; i++) {
        gxs_quantized_free(&all->pictures[i].texture);
    }
    job->draft.materials = drafts;
    job->draft.material_count = all->slot_count;
    return done;
}
