/* Sending a sprite's quads to the bus. */
#include "sprite/quads.h"

enum {
    CLIP_W = 3 * GXS_FX_ONE, /* a multiple of both the screen's width and its height, so that no division rounds */
    DEPTH_STEP = 2,          /* from one cell to the next, out of 2 x CLIP_W: enough to differ in the depth buffer */
};

/* A vertex's x and y count pixels from the top left, and its z counts steps toward the eye. */
static void send_matrices(gxs_bus *bus) {
    static const int32_t projection[4][4] = {
        {2 * CLIP_W / GXS_SCREEN_WIDTH * GXS_FX_ONE, 0, 0, 0},
        {0, -2 * CLIP_W / GXS_SCREEN_HEIGHT * GXS_FX_ONE, 0, 0},
        {0, 0, -DEPTH_STEP * GXS_FX_ONE, 0},
        {-CLIP_W, CLIP_W, 0, CLIP_W},
    };
    gxs_bus_send(bus, GXS_CMD_MTX_MODE, GXS_MATRIX_PROJECTION);
    gxs_bus_command(bus, GXS_CMD_MTX_LOAD_4x4, (const uint32_t *)projection);
    gxs_bus_send(bus, GXS_CMD_MTX_MODE, GXS_MATRIX_VECTOR);
    gxs_bus_send(bus, GXS_CMD_MTX_IDENTITY, 0);
}

static void send_texture(const gxs_sprite_quad *quad, gxs_bus *bus) {
    const gxs_skin *skin = quad->skin;
    if (!skin) {
        gxs_bus_send(bus, GXS_CMD_TEXIMAGE_PARAM, 0);
        return;
    }
    gxs_bus_send(bus, GXS_CMD_TEXIMAGE_PARAM,
                 gxs_quantized_param(&skin->data) | gxs_put(GXS_TEX_ADDRESS, skin->address / 8) | quad->wrapping);
    if (skin->data.format != GXS_FORMAT_DIRECT) {
        gxs_bus_send(bus, GXS_CMD_PLTT_BASE,
                     skin->palette_address / (skin->data.format == GXS_FORMAT_PALETTE4 ? 8 : 16));
    }
}

static void send_quad(const gxs_sprite_quad *quad, int z, gxs_bus *bus) {
    gxs_bus_send(bus, GXS_CMD_POLYGON_ATTR, quad->attributes);
    send_texture(quad, bus);
    gxs_command_draft commands[MAX_QUAD_COMMANDS];
    size_t count = gxs_sprite_quad_commands(quad, z, commands);
    for (size_t i = 0; i < count; i++) {
        gxs_bus_command(bus, commands[i].opcode, commands[i].params);
    }
}

static gxs_origin origin_of(const gxs_sprite *sprite, const gxs_sprite_quad *quad, int model) {
    gxs_ninja_place place = sprite->facts.rest->cells[quad->cell].place;
    gxs_origin origin = gxs_no_origin();
    origin.offset = place.line ? GXS_NO_OFFSET : place.offset;
    origin.line = place.line;
    origin.model = (int16_t)model;
    origin.node = (int16_t)quad->cell;
    origin.material = (int16_t)(quad->texture < 0 ? GXS_NO_INDEX : quad->texture);
    return origin;
}

bool gxs_sprite_draw(const gxs_sprite *sprite, uint32_t frame, const gxs_camera *camera, int model, gxs_bus *bus,
                     gxs_error *error) {
    gxs_buffer made = {0};
    bool ok = gxs_sprite_make_quads(sprite, frame, gxs_sprite_view_of(sprite, camera), &made, error);
    const gxs_sprite_quad *quads = (const gxs_sprite_quad *)made.data;
    gxs_origin none = gxs_no_origin();
    gxs_bus_set_origin(bus, &none);
    send_matrices(bus);
    for (size_t i = 0; ok && i < made.size / sizeof *quads; i++) {
        gxs_origin origin = origin_of(sprite, &quads[i], model);
        gxs_bus_set_origin(bus, &origin);
        send_quad(&quads[i], (int)i, bus);
    }
    gxs_bus_set_origin(bus, &none);
    gxs_buffer_free(&made);
    return ok;
}

void gxs_sprite_load(const gxs_sprite *sprite, gxs_bus *bus) {
    gxs_skins_load(&sprite->skins, bus);
}
