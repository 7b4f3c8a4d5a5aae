/* The parts that make a profile. */
#ifndef GXS_PROFILE_PROFILE_H
#define GXS_PROFILE_PROFILE_H

#include "base/arena.h"
#include "gxscope/profile.h"

/* A copy that is safe to print, or NULL if memory ran out. */
const char *gxs_profile_keep_text(gxs_arena *arena, const char *text);

/* ---- ledger.c: costs by command and by part */

typedef struct gxs_ledger gxs_ledger;

/* The ledger lives in the arena, and writes the total and the stack's figures to the profile as it goes. */
gxs_ledger *gxs_ledger_create(gxs_arena *arena, gxs_profile *profile, const gxs_stage *stage, gxs_hw *hw);
gxs_observer gxs_ledger_observer(gxs_ledger *ledger);

/* Once the frame is measured: draws it to count fragments, and gives the profile its rows. False if memory ran out. */
bool gxs_ledger_close(gxs_ledger *ledger);

/* ---- fifo.c */

/* Writes a recorded frame to `hw`, which is as the engine was before it, a word at a time. */
gxs_fifo_use gxs_replay_fifo(const gxs_trace *recording, gxs_hw *hw);

/* ---- regions.c. False if memory ran out. */

bool gxs_map_regions(gxs_arena *arena, gxs_profile *profile, const gxs_stage *stage, const gxs_hw *hw);

/* ---- heat.c */

enum { GXS_HEAT_LEVELS = 9 }; /* for no fragment, one, and so on; the last is for that many or more */

gxs_rgba gxs_heat_color(int level);
bool gxs_draw_overdraw(const gxs_profile *profile, gxs_image *image, gxs_error *error);

/* Each line in the heat of its load, over the frame. */
bool gxs_draw_line_load(const gxs_profile *profile, gxs_image *image, gxs_error *error);

/* ---- legend.c. Each is as wide as its heat map. */

enum {
    GXS_LEGEND_HEIGHT = 16,
    GXS_SUSTAINED_BAR_WIDTH = GXS_SCREEN_WIDTH / 2, /* of a line that takes all the time that can be kept up */
};

bool gxs_draw_overdraw_legend(gxs_image *image, gxs_error *error);
bool gxs_draw_line_load_legend(gxs_image *image, gxs_error *error);

#endif
