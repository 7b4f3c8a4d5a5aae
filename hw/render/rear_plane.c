/* What the top layer holds before any polygon: the clear registers, or a bitmap in texture slots 2 and 3. */
#include "render/renderer.h"

enum {
    COLOR_BITMAP = 2 * GXS_TEXTURE_SLOT_SIZE,
    DEPTH_BITMAP = 3 * GXS_TEXTURE_SLOT_SIZE,
    BITMAP_SIDE = 256,
    BITMAP_FLAG = 0x8000, /* opaque in the colour bitmap, fog in the depth bitmap */
};

static record clear_record(const gxs_render_registers *registers) {
    uint32_t clear = registers->clear_color;
    return (record){widen_rgb15(clear, gxs_get(clear, GXS_COLOR_ALPHA)), widen_depth(registers->clear_depth),
                    clear & (RECORD_OPAQUE_ID | RECORD_FOG)};
}

static void fill_from_bitmap(const render_job *job, int y) {
    uint32_t scroll = job->registers->clear_image_offset;
    uint32_t id = job->registers->clear_color & RECORD_OPAQUE_ID;
    uint32_t bitmap_row = ((uint32_t)y + scroll / BITMAP_SIDE) % BITMAP_SIDE;
    layer_row *row = row_at(&job->scratch->layers, TOP, y);
    for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
        uint32_t offset = 2 * (BITMAP_SIDE * bitmap_row + ((uint32_t)x + scroll) % BITMAP_SIDE);
        uint16_t color = halfword_at(job->memory->texels, COLOR_BITMAP + offset);
        uint16_t depth = halfword_at(job->memory->texels, DEPTH_BITMAP + offset);
        set_record(row, x,
                   (record){widen_rgb15(color, color & BITMAP_FLAG ? ALPHA_OPAQUE : 0), widen_depth(depth),
                            id | (depth & BITMAP_FLAG ? RECORD_FOG : 0)});
    }
}

/* The margins get the clear registers even with a bitmap: that is what edge marking sees off the screen. */
void gxs_fill_rear_plane(const render_job *job) {
    layers *buffer = &job->scratch->layers;
    layer_row *first = row_at(buffer, TOP, -1);
    record clear = clear_record(job->registers);
    for (int x = -MARGIN; x < GXS_SCREEN_WIDTH + MARGIN; x++) {
        set_record(first, x, clear);
    }
    for (int y = 0; y <= GXS_SCREEN_HEIGHT; y++) {
        *row_at(buffer, TOP, y) = *first;
    }
    for (int y = 0; y < GXS_SCREEN_HEIGHT && job_has(job, GXS_DISP_REAR_BITMAP); y++) {
        fill_from_bitmap(job, y);
    }
}
