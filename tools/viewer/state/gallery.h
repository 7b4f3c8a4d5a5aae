/* The textures in video memory, each decoded when it is first looked at. */
#ifndef VIEWER_GALLERY_H
#define VIEWER_GALLERY_H

#include "gxscope/stage.h"
#include "gxscope/textures.h"

typedef struct {
    const gxs_placement *placement;
    int index;   /* in its set */
    int palette; /* likewise, or GXS_NO_PALETTE */
    bool used;   /* a material is bound to it */
    bool decoded;
    gxs_image image;
} gallery_texture;

/* All zeros is empty. */
typedef struct {
    gallery_texture *textures; /* by placement; those that are used come first in each */
    int count;
    const gxs_placement *placements[GXS_MAX_PLACEMENTS];
    int placement_count;
    struct gallery_capture *capture; /* for a trace */
    gxs_hw *scratch;
} viewer_gallery;

/* It points into the stage. Where that loads no texture file, as for a trace, it has what the polygons of the frame at
 * `time` read. If memory runs out, it is cut short. */
void gallery_build(viewer_gallery *gallery, const gxs_stage *stage, gxs_fx32 time);
void gallery_free(viewer_gallery *gallery);

/* It has no pixels if the texture is damaged. */
const gxs_image *gallery_image(viewer_gallery *gallery, gallery_texture *texture);
void gallery_set_palette(gallery_texture *texture, int palette);

enum { MAX_PALETTE_COLORS = 256 };

/* Reads a palette's first colours, as far as the start of the next palette, and returns how many. */
int gallery_palette(const gxs_g3d_texture_set *set, int palette, uint16_t colors[MAX_PALETTE_COLORS]);

#endif
