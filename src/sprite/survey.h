/* All that the cells of a sprite ask for, at rest and at any time of its streams. */
#ifndef GXS_SPRITE_SURVEY_H
#define GXS_SPRITE_SURVEY_H

#include "sprite/blend.h"
#include "sprite/timeline.h"

typedef struct {
    bool looks[LOOK_COUNT];
    bool wraps; /* some texture coordinate lies outside 0 to 1 */
} gxs_texture_demand;

/* Fills in a zeroed demand for each texture, and warns of what cannot be drawn as asked. Since streams may combine
 * in any way, each texture that a cell ever has is taken to meet each look that it ever has. */
bool gxs_survey_sprite(const char *file, const gxs_ninja_sprite *sprite, const gxs_timeline *timeline,
                       gxs_texture_demand *demands, size_t texture_count, gxs_notes *notes);

/* Whether a cell's coordinates go round its texture, along u (0) or v (1). */
bool gxs_cell_wraps(const gxs_ninja_cell *cell, int axis);

#endif
