#include "stage/scene_words.h"

#include "base/reader.h"
#include "fixed/linear.h"
#include "runtime/matrices.h"

enum { RESET_ONE_DOT_DEPTH = 0x7FFF };

static uint32_t display_control(const gxs_scene *scene) {
    return gxs_put(GXS_DISP_TEXTURES, scene->texturing) | gxs_put(GXS_DISP_HIGHLIGHT, scene->highlight) |
           gxs_put(GXS_DISP_ALPHA_TEST, scene->alpha_test) | gxs_put(GXS_DISP_BLENDING, scene->alpha_blending) |
           gxs_put(GXS_DISP_ANTIALIASING, scene->antialiasing) | gxs_put(GXS_DISP_EDGE_MARKING, scene->edge_marking) |
           gxs_put(GXS_DISP_FOG_ALPHA_ONLY, scene->fog.alpha_only) | gxs_put(GXS_DISP_FOG, scene->fog.enabled) |
           gxs_put(GXS_DISP_FOG_SHIFT, scene->fog.shift);
}

static void send_colors(gxs_bus *bus, uint32_t address, const uint16_t *colors, size_t count) {
    for (uint32_t i = 0; i < count; i += 2) {
        gxs_bus_write(bus, address + 2 * i, 4,
                      gxs_put(GXS_LOW_HALF, colors[i]) | gxs_put(GXS_HIGH_HALF, colors[i + 1]));
    }
}

static void send_fog(const gxs_scene_fog *fog, gxs_bus *bus) {
    gxs_bus_write(bus, GXS_REG_FOG_COLOR, 4, gxs_put(GXS_RGB, fog->color) | gxs_put(GXS_COLOR_ALPHA, fog->alpha));
    gxs_bus_write(bus, GXS_REG_FOG_OFFSET, 2, fog->offset);
    for (uint32_t i = 0; i < sizeof fog->table; i += 4) {
        gxs_bus_write(bus, GXS_REG_FOG_TABLE + i, 4, gxs_load_u32(&fog->table[i]));
    }
}

/* What is switched off is left as the reset made it. */
static void send_effects(const gxs_scene *scene, gxs_bus *bus) {
    if (scene->fog.enabled) {
        send_fog(&scene->fog, bus);
    }
    if (scene->edge_marking) {
        send_colors(bus, GXS_REG_EDGE_COLOR, scene->edge_colors, GXS_COUNT(scene->edge_colors));
    }
    if (scene->alpha_test) {
        gxs_bus_write(bus, GXS_REG_ALPHA_TEST_REF, 2, scene->alpha_reference);
    }
    if (scene->one_dot_depth != RESET_ONE_DOT_DEPTH) {
        gxs_bus_write(bus, GXS_REG_DISP_1DOT_DEPTH, 2, scene->one_dot_depth);
    }
}

void gxs_send_setup(const gxs_scene *scene, gxs_bus *bus) {
    const gxs_scene_clear *clear = &scene->clear;
    gxs_bus_write(bus, GXS_REG_DISP3DCNT, 2, display_control(scene));
    gxs_bus_write(bus, GXS_REG_CLEAR_COLOR, 4,
                  gxs_put(GXS_RGB, clear->color) | gxs_put(GXS_CLEAR_FOG, clear->fog) |
                      gxs_put(GXS_COLOR_ALPHA, clear->alpha) | gxs_put(GXS_CLEAR_ID, clear->polygon_id));
    gxs_bus_write(bus, GXS_REG_CLEAR_DEPTH, 2, clear->depth);
    send_colors(bus, GXS_REG_TOON_TABLE, scene->toon_table, GXS_COUNT(scene->toon_table));
    uint32_t shininess[sizeof scene->shininess_table / 4];
    for (size_t i = 0; i < GXS_COUNT(shininess); i++) {
        shininess[i] = gxs_load_u32(&scene->shininess_table[4 * i]);
    }
    gxs_bus_command(bus, GXS_CMD_SHININESS, shininess);
    send_effects(scene, bus);
    if (scene->w_buffer) { /* polygons take their kind of depth from the swap before them */
        gxs_send_swap(scene, bus);
        gxs_bus_vblank(bus);
    }
}

void gxs_send_frame_start(const gxs_scene *scene, gxs_bus *bus) {
    uint32_t acknowledge = gxs_mask(GXS_DISP_UNDERRUN) | gxs_mask(GXS_DISP_RAM_OVERFLOW);
    gxs_bus_write(bus, GXS_REG_DISP3DCNT, 2, display_control(scene) | acknowledge);
    gxs_bus_write(bus, GXS_REG_GXSTAT, 4, gxs_mask(GXS_STAT_STACK_ERROR));
    gxs_send_mode(bus, GXS_MATRIX_TEXTURE);
    gxs_bus_send(bus, GXS_CMD_MTX_IDENTITY, 0);
    gxs_send_mode(bus, GXS_MATRIX_PROJECTION); /* a game empties both stacks here; they are empty already */
    gxs_send_mode(bus, GXS_MATRIX_VECTOR);
    gxs_bus_send(bus, GXS_CMD_MTX_POP, 0);
    gxs_bus_send(bus, GXS_CMD_MTX_IDENTITY, 0);
    gxs_bus_send(bus, GXS_CMD_POLYGON_ATTR, gxs_put(GXS_ATTR_ALPHA, GXS_OPAQUE_ALPHA) | gxs_mask(GXS_ATTR_DRAW_FRONT));
    gxs_bus_send(bus, GXS_CMD_TEXIMAGE_PARAM, 0);
    gxs_bus_send(bus, GXS_CMD_PLTT_BASE, 0);
}

void gxs_send_swap(const gxs_scene *scene, gxs_bus *bus) {
    gxs_bus_send(bus, GXS_CMD_SWAP_BUFFERS,
                 gxs_put(GXS_SWAP_MANUAL_SORT, scene->manual_sort) | gxs_put(GXS_SWAP_W_BUFFER, scene->w_buffer));
}

static void send_transform(const gxs_transform *transform, gxs_bus *bus) {
    uint16_t angles[3];
    for (int i = 0; i < 3; i++) {
        angles[i] = gxs_fx_angle(gxs_fx_to_double(transform->rotation[i]));
    }
    gxs_fx32 rotation[9];
    gxs_fx_rotation(angles, rotation);
    gxs_send_4x3(bus, GXS_CMD_MTX_MULT_4x3, rotation, transform->position);
    gxs_send_fx(bus, GXS_CMD_MTX_SCALE, transform->scale);
}

void gxs_send_global_state(const gxs_scene *scene, const gxs_view *view, const gxs_transform *transform, gxs_bus *bus) {
    gxs_send_mode(bus, GXS_MATRIX_PROJECTION);
    gxs_send_fx(bus, GXS_CMD_MTX_LOAD_4x4, view->projection);
    gxs_send_mode(bus, GXS_MATRIX_VECTOR);
    gxs_send_fx(bus, GXS_CMD_MTX_LOAD_4x3, view->camera);
    for (uint32_t i = 0; i < GXS_LIGHT_COUNT; i++) {
        const int16_t *direction = scene->lights[i].direction;
        gxs_bus_send(bus, GXS_CMD_LIGHT_VECTOR,
                     gxs_put(GXS_VEC10_X, (uint32_t)direction[0]) | gxs_put(GXS_VEC10_Y, (uint32_t)direction[1]) |
                         gxs_put(GXS_VEC10_Z, (uint32_t)direction[2]) | gxs_put(GXS_LIGHT_INDEX, i));
    }
    gxs_bus_send(bus, GXS_CMD_DIF_AMB, scene->diffuse_ambient);
    gxs_bus_send(bus, GXS_CMD_SPE_EMI, scene->specular_emission);
    gxs_bus_send(bus, GXS_CMD_POLYGON_ATTR, scene->attributes);
    gxs_bus_send(bus, GXS_CMD_VIEWPORT, gxs_load_u32(scene->viewport));
    for (uint32_t i = 0; i < GXS_LIGHT_COUNT; i++) {
        gxs_bus_send(bus, GXS_CMD_LIGHT_COLOR, gxs_put(GXS_RGB, scene->lights[i].color) | gxs_put(GXS_LIGHT_INDEX, i));
    }
    send_transform(transform, bus);
    gxs_bus_send(bus, GXS_CMD_TEXIMAGE_PARAM, 0);
}
