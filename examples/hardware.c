/* Drives the 3D hardware alone, as an emulator would, and saves a triangle as a PPM picture.
 *
 *     cc hardware.c $(pkg-config --cflags --libs gxscope-hw) -o hardware && ./hardware triangle.ppm */
#include <gxscope/hw.h>

#include <stdio.h>
#include <stdlib.h>

enum { OPAQUE = 31, FARTHEST = 0x7FFF, RED = 0x001F, GREEN = 0x03E0, BLUE = 0x7C00, REACH = GXS_FX_ONE * 3 / 4 };

/* A store to a command's port. While the FIFO is full the processor waits, and the engine works. */
static void send(gxs_hw *hw, uint32_t command, uint32_t parameter) {
    gxs_hw_write(hw, GXS_REG_GXFIFO + 4 * command, 4, parameter);
    while (gxs_hw_writer_halted(hw) && gxs_hw_step(hw)) {
    }
}

static void send_vertex(gxs_hw *hw, int x, int y, uint32_t color) {
    send(hw, GXS_CMD_COLOR, color);
    send(hw, GXS_CMD_VTX_16, gxs_put(GXS_LOW_HALF, x) | gxs_put(GXS_HIGH_HALF, y));
    send(hw, GXS_CMD_VTX_16, 0);
}

/* Every matrix starts as the identity, so the screen runs from -1 to 1. */
static void send_triangle(gxs_hw *hw) {
    gxs_hw_write(hw, GXS_REG_CLEAR_COLOR, 4, gxs_put(GXS_COLOR_ALPHA, OPAQUE));
    gxs_hw_write(hw, GXS_REG_CLEAR_DEPTH, 2, FARTHEST);
    send(hw, GXS_CMD_VIEWPORT, (uint32_t)(GXS_SCREEN_WIDTH - 1) << 16 | (uint32_t)(GXS_SCREEN_HEIGHT - 1) << 24);
    send(hw, GXS_CMD_POLYGON_ATTR, gxs_put(GXS_ATTR_ALPHA, OPAQUE) | gxs_mask(GXS_ATTR_DRAW_FRONT));
    send(hw, GXS_CMD_BEGIN_VTXS, GXS_TRIANGLES);
    send_vertex(hw, 0, REACH, RED);
    send_vertex(hw, -REACH, -REACH, GREEN);
    send_vertex(hw, REACH, -REACH, BLUE);
    send(hw, GXS_CMD_SWAP_BUFFERS, 0);
}

static bool save(const gxs_frame *frame, const char *path) {
    FILE *file = fopen(path, "wb");
    if (!file) {
        return false;
    }
    fprintf(file, "P6 %d %d 63\n", GXS_SCREEN_WIDTH, GXS_SCREEN_HEIGHT); /* the DS has 6 bits a channel */
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            gxs_color color = frame->pixels[y][x];
            fprintf(file, "%c%c%c", color.r, color.g, color.b);
        }
    }
    bool written = !ferror(file);
    return fclose(file) == 0 && written;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: hardware OUT.ppm\n", stderr);
        return EXIT_FAILURE;
    }
    gxs_hw *hw = gxs_hw_create(NULL);
    if (!hw) {
        fputs("out of memory\n", stderr);
        return EXIT_FAILURE;
    }
    static gxs_frame frame;
    send_triangle(hw);
    gxs_hw_drain(hw); /* an emulator calls gxs_hw_advance as its own clock runs */
    gxs_hw_vblank(hw);
    gxs_hw_render(hw, &frame);
    printf("%d polygon in %d cycles\n", gxs_hw_polygon_count(hw, GXS_BANK_SWAPPED), (int)gxs_hw_clock(hw));
    gxs_hw_destroy(hw);

    if (!save(&frame, argv[1])) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
