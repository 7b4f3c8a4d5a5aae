/* Finding textures and palettes by name, for binding and for texture patterns. */
#ifndef GXS_RUNTIME_TEXTURES_H
#define GXS_RUNTIME_TEXTURES_H

#include "gxscope/runtime.h"

gxs_link gxs_link_texture(const gxs_placement *const *sets, int set_count, const gxs_g3d_name *name);
gxs_link gxs_link_palette(const gxs_placement *const *sets, int set_count, const gxs_g3d_name *name);

/* The part of TEXIMAGE_PARAM, and the PLTT_BASE, of a link that has a placement. */
uint32_t gxs_linked_parameters(const gxs_link *texture);
uint32_t gxs_linked_palette_base(const gxs_link *palette);

#endif
