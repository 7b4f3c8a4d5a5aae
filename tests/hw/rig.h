/* An engine for tests, with a projection in which a vertex is given by its pixel. */
#ifndef GXS_TESTS_HW_RIG_H
#define GXS_TESTS_HW_RIG_H

#include "gxscope/hw.h"
#include "portable/send.h"
#include "support/test.h"

enum { RIG_W = 6144, BLACK = 0, RED = 0x001F, GREEN = 0x03E0, BLUE = 0x7C00, WHITE = 0x7FFF };

typedef struct {
    int x, y, z; /* z from -RIG_W (near) to RIG_W (far) */
} point;

/* The test's one engine, just reset. */
gxs_hw *bare_engine(gxs_accuracy accuracy);

/* The same with the projection, the viewport, an opaque black rear plane, and solid white polygons. */
gxs_hw *drawing_engine(gxs_accuracy accuracy, uint32_t control);

/* Both faces are drawn. */
uint32_t attributes_of(int alpha, int id);
uint32_t texture_of(gxs_texture_format format);
void write_port(gxs_hw *hw, uint8_t opcode, uint32_t word);
uint32_t status_field(gxs_hw *hw, gxs_field field);

void send_vertices(gxs_hw *hw, gxs_primitive type, const point *points, size_t count);
#define DRAW(hw, type, ...)                                                                                            \
    send_vertices(hw, type, (const point[]){__VA_ARGS__}, GXS_COUNT(((const point[]){__VA_ARGS__})))

/* A front-facing rectangle of the pixels left <= x < right, top <= y < bottom. */
typedef struct {
    int left, top, right, bottom, z;
} box;

void draw_box(gxs_hw *hw, box where, uint32_t attributes, uint16_t color);

/* Swaps, with translucent polygons in the order sent, and draws. */
const gxs_frame *show(gxs_hw *hw);

/* The same, and gives the top layer of one pixel as it was finished. */
gxs_pixel show_pixel(gxs_hw *hw, int x, int y);

int count_lit_pixels(const gxs_frame *frame);

#define ASSERT_COLOR(color, red, green, blue, alpha)                                                                   \
    do {                                                                                                               \
        gxs_color got = (color);                                                                                       \
        ck_assert_msg(got.r == (red) && got.g == (green) && got.b == (blue) && got.a == (alpha),                       \
                      "%s is (%d, %d, %d, %d)", #color, got.r, got.g, got.b, got.a);                                   \
    } while (0)

#endif
