/* What both paths need to finish a frame. */
#ifndef GXS_HW_RENDER_FINISH_H
#define GXS_HW_RENDER_FINISH_H

#include "render/renderer.h"

enum {
    MARKED_COVERAGE = 16,
    IDS_PER_EDGE_COLOR = 8,
    FOG_TABLE_SIZE = 32,
    FOG_OFFSET_SCALE = 512,
    FOG_DEPTH_SHIFT = 2,
    FOG_STEP_BITS = 17, /* of a scaled depth, within one step of the table */
    FOG_DENSITY_BITS = 7,
    FOG_SOLID = 1 << FOG_DENSITY_BITS,
};

static inline int fog_table_at(const gxs_render_registers *registers, int index) {
    return registers->fog_table[clamp32(index, 0, FOG_TABLE_SIZE - 1)];
}

static inline gxs_color fog_color(const gxs_render_registers *registers) {
    return widen_rgb15(registers->fog_color, gxs_get(registers->fog_color, GXS_COLOR_ALPHA));
}

#endif
