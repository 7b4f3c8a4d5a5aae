#include "rig.h"

gxs_hw *bare_engine(gxs_accuracy accuracy) {
    static gxs_hw *hw;
    gxs_hw_destroy(hw);
    hw = gxs_hw_create(&(gxs_hw_options){.accuracy = accuracy});
    ck_assert_ptr_nonnull(hw);
    return hw;
}

uint32_t attributes_of(int alpha, int id) {
    return gxs_put(GXS_ATTR_ALPHA, alpha) | gxs_put(GXS_ATTR_ID, id) | gxs_mask(GXS_ATTR_DRAW_BACK) |
           gxs_mask(GXS_ATTR_DRAW_FRONT);
}

uint32_t texture_of(gxs_texture_format format) {
    return gxs_put(GXS_TEX_FORMAT, format);
}

gxs_hw *drawing_engine(gxs_accuracy accuracy, uint32_t control) {
    gxs_hw *hw = bare_engine(accuracy);
    gxs_hw_write(hw, GXS_REG_DISP3DCNT, 2, control);
    gxs_hw_write(hw, GXS_REG_CLEAR_COLOR, 4, gxs_put(GXS_COLOR_ALPHA, 31) | gxs_put(GXS_CLEAR_ID, 63));
    SEND(hw, VIEWPORT, 0xBFFF0000);
    SEND(hw, MTX_LOAD_4x4, [0] = 48 * GXS_FX_ONE, [5] = -64 * GXS_FX_ONE, [10] = GXS_FX_ONE, [12] = -RIG_W, RIG_W, 0,
         RIG_W);
    SEND(hw, POLYGON_ATTR, attributes_of(31, 0));
    SEND(hw, COLOR, WHITE);
    return hw;
}

void write_port(gxs_hw *hw, uint8_t opcode, uint32_t word) {
    ck_assert(gxs_hw_write(hw, GXS_REG_GXFIFO + 4U * opcode, 4, word));
}

uint32_t status_field(gxs_hw *hw, gxs_field field) {
    return gxs_get(gxs_hw_read(hw, GXS_REG_GXSTAT, 4), field);
}

void send_vertices(gxs_hw *hw, gxs_primitive type, const point *points, size_t count) {
    SEND(hw, BEGIN_VTXS, type);
    for (const point *p = points; p < points + count; p++) {
        SEND(hw, VTX_16, gxs_put(GXS_LOW_HALF, p->x) | gxs_put(GXS_HIGH_HALF, p->y), gxs_put(GXS_LOW_HALF, p->z));
    }
}

void draw_box(gxs_hw *hw, box where, uint32_t attributes, uint16_t color) {
    SEND(hw, POLYGON_ATTR, attributes);
    SEND(hw, COLOR, color);
    DRAW(hw, GXS_QUADS, {where.left, where.top, where.z}, {where.left, where.bottom, where.z},
         {where.right, where.bottom, where.z}, {where.right, where.top, where.z});
}

const gxs_frame *show(gxs_hw *hw) {
    static gxs_frame frame;
    SEND(hw, SWAP_BUFFERS, gxs_mask(GXS_SWAP_MANUAL_SORT));
    gxs_hw_vblank(hw);
    gxs_hw_render(hw, &frame);
    return &frame;
}

static void keep_pixel(void *user, const gxs_pixel_event *event) {
    gxs_pixel_event *wanted = user;
    if (event->x == wanted->x && event->y == wanted->y) {
        *wanted = *event;
    }
}

gxs_pixel show_pixel(gxs_hw *hw, int x, int y) {
    gxs_pixel_event last = {.x = x, .y = y};
    gxs_hw_observe(hw, &(gxs_observer){.user = &last, .pixel = keep_pixel});
    show(hw);
    gxs_hw_observe(hw, NULL);
    ck_assert_int_eq(last.stage, GXS_PIXEL_FINISHED);
    return last.after;
}

int count_lit_pixels(const gxs_frame *frame) {
    int count = 0;
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            gxs_color pixel = frame->pixels[y][x];
            count += pixel.r || pixel.g || pixel.b;
        }
    }
    return count;
}
