/* The whole chip: what the units hold, and the little that joins them. */
#ifndef GXS_HW_ENGINE_H
#define GXS_HW_ENGINE_H

#include "geometry/geometry.h"
#include "geometry/queue.h"
#include "render/renderer.h"

/* The clock stops here, thousands of years in, so that no time overflows. */
#define CLOCK_END (INT64_MAX / 2)

typedef struct {
    int64_t taken, issued; /* when its first entry was */
} command_start;

/* The parameters of a long command, as far as they have come. */
typedef struct {
    uint32_t words[GXS_MAX_PARAMS];
    int count;
    uint8_t opcode; /* of the latest */
    command_start start;
    gxs_origin origin;
} param_list;

struct gxs_hw {
    gxs_hw_options options;
    gxs_hw_signals signals;

    int64_t clock;
    uint32_t power; /* POWCNT1 */
    gxs_origin origin;
    command_queue queue;
    gxs_irq_mode irq_mode;
    param_list gathered;
    geometry geometry;

    gxs_render_registers registers; /* as written; the two flags of DISP3DCNT are kept where they arise */
    bool underrun;
    int rdlines_count;
    int filling; /* which bank */
    render_input shown;
    stencil_state stencil;
    stencil_state stencil_before; /* as the last frame that was really drawn found it */
    bool picture_changed;

    /* The large parts. Reset and copy touch only what is in use. */
    texture_memory memory;
    polygon_bank banks[2];
    render_scratch scratch;
};

/* ---- geometry/sequencer.c */

/* A word to GXFIFO or a command port. False if there is no room even to wait. */
bool gxs_sequencer_write(gxs_hw *hw, uint32_t address, uint32_t word);
bool gxs_sequencer_is_busy(const gxs_hw *hw);

/* ---- registers.c */

uint32_t gxs_read_gxstat(const gxs_hw *hw);
uint16_t gxs_read_disp3dcnt(const gxs_hw *hw);

/* ---- engine.c */

/* The rendering registers at reset, with no polygons. */
void gxs_blank_render_input(render_input *input);

#endif
