/* A posed sprite as a flat G3D model: a material and a shape for each cell that shows. */
#include "sprite/quads.h"

#include "mesh/mesh.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    POSITION_SHIFT = 6, /* a vertex counts pixels, and a unit is 64 of them */
    MAX_REACH = 16383,  /* in pixels, so that the size of the box fits in 16 bits */
};

typedef struct {
    gxs_material_draft materials[GXS_G3D_MAX_ENTRIES];
    gxs_shape_draft shapes[GXS_G3D_MAX_ENTRIES];
    gxs_display_draft displays[GXS_G3D_MAX_ENTRIES];
    gxs_command_draft commands[GXS_G3D_MAX_ENTRIES][MAX_QUAD_COMMANDS];
    int low[3], high[3];
} parts;

/* The number keeps apart the looks of one texture, and names that differ only after the place where they are cut. */
static gxs_g3d_name name_skin(const gxs_sprite *sprite, const gxs_skin *skin) {
    char name[2 * GXS_G3D_NAME_SIZE];
    snprintf(name, sizeof name, "%.11s.%d", sprite->facts.texlist->textures[skin->texture].name,
             (int)(skin - (const gxs_skin *)sprite->skins.items.data));
    return gxs_g3d_make_name(name);
}

bool gxs_sprite_export_textures(const gxs_sprite *sprite, gxs_g3d_builder *builder, gxs_error *error) {
    const gxs_skin *skins = (const gxs_skin *)sprite->skins.items.data;
    for (size_t i = 0; i < sprite->skins.items.size / sizeof *skins; i++) {
        if (!gxs_mesh_add_texture(builder, name_skin(sprite, &skins[i]), &skins[i].data, error)) {
            return false;
        }
    }
    return true;
}

static gxs_material_draft draft_material(const gxs_sprite *sprite, const gxs_sprite_quad *quad, const char *name) {
    gxs_material_draft draft = gxs_material_draft_default(name);
    draft.material.attributes = quad->attributes;
    if (quad->skin) {
        gxs_mesh_bind_texture(&draft, name_skin(sprite, quad->skin), &quad->skin->data);
        draft.material.texture = quad->wrapping;
    }
    return draft;
}

/* From the screen's coordinates to ones about its middle, with y upward. False if that is too far out. */
static bool center_quad(gxs_sprite_quad *quad, int z, parts *all) {
    for (int i = 0; i < CORNERS; i++) {
        quad->position[i][0] -= GXS_SCREEN_WIDTH / 2;
        quad->position[i][1] = GXS_SCREEN_HEIGHT / 2 - quad->position[i][1];
        const int point[] = {quad->position[i][0], quad->position[i][1], z};
        for (int axis = 0; axis < 3; axis++) {
            bool first = z == 0 && i == 0;
            all->low[axis] = first || point[axis] < all->low[axis] ? point[axis] : all->low[axis];
            all->high[axis] = first || point[axis] > all->high[axis] ? point[axis] : all->high[axis];
            if (abs(point[axis]) > MAX_REACH) {
                return false;
            }
        }
    }
    return true;
}

static gxs_g3d_model_info draft_info(const parts *all) {
    gxs_g3d_model_info info = {0};
    info.position_scale = info.box_scale = GXS_FX_ONE << POSITION_SHIFT;
    info.inverse_position_scale = info.inverse_box_scale = GXS_FX_ONE >> POSITION_SHIFT;
    for (int axis = 0; axis < 3; axis++) {
        info.box_corner[axis] = (int16_t)all->low[axis];
        info.box_size[axis] = (int16_t)(all->high[axis] - all->low[axis]);
    }
    return info;
}

static bool add_model(const gxs_sprite *sprite, gxs_sprite_quad *quads, int count, parts *all, gxs_g3d_builder *builder,
                      gxs_error *error) {
    if (count == 0 || count > GXS_G3D_MAX_ENTRIES) {
        return GXS_FAIL(error, "%d cells show, and a model takes from 1 to %d", count, GXS_G3D_MAX_ENTRIES);
    }
    for (int i = 0; i < count; i++) {
        if (!center_quad(&quads[i], i, all)) {
            return GXS_FAIL(error, "cell %d reaches more than %d pixels from the origin", quads[i].cell, MAX_REACH);
        }
        char name[GXS_G3D_NAME_SIZE];
        snprintf(name, sizeof name, "cell%d", quads[i].cell);
        all->materials[i] = draft_material(sprite, &quads[i], name);
        all->shapes[i] = (gxs_shape_draft){.name = gxs_g3d_make_name(name),
                                           .commands = all->commands[i],
                                           .command_count = gxs_sprite_quad_commands(&quads[i], i, all->commands[i])};
        all->displays[i] = (gxs_display_draft){.material = i, .shape = i, .priority = 1 + i};
    }
    gxs_node_draft root = gxs_node_draft_default("world_root", -1);
    gxs_matrix_draft matrix = {&(gxs_term_draft){.node = 0, .weight = 1}, 1};
    gxs_model_draft model = {.name = gxs_g3d_make_name(sprite->facts.rest->name),
                             .info = draft_info(all),
                             .nodes = &root,
                             .materials = all->materials,
                             .shapes = all->shapes,
                             .matrices = &matrix,
                             .displays = all->displays,
                             .node_count = 1,
                             .material_count = count,
                             .shape_count = count,
                             .matrix_count = 1,
                             .display_count = count};
    return gxs_g3d_add_model(builder, &model, error);
}

bool gxs_sprite_export_model(const gxs_sprite *sprite, uint32_t frame, gxs_g3d_builder *builder, gxs_error *error) {
    gxs_buffer quads = {0};
    parts *all = calloc(1, sizeof *all);
    bool ok = (all || GXS_FAIL_MEMORY(error)) &&
              gxs_sprite_make_quads(sprite, frame, (gxs_sprite_view){.zoom = 1}, &quads, error) &&
              add_model(sprite, (gxs_sprite_quad *)quads.data, (int)(quads.size / sizeof(gxs_sprite_quad)), all,
                        builder, error);
    free(all);
    gxs_buffer_free(&quads);
    return ok;
}
