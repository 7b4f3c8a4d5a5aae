/* Pictures and raw texel files as sets of one texture, with one palette if the format has any. */
#ifndef GXS_STAGE_RAW_TEXTURE_H
#define GXS_STAGE_RAW_TEXTURE_H

#include "base/arena.h"
#include "gxscope/stage.h"

/* The result and all that it points to are in `arena`. */
const gxs_g3d_texture_set *gxs_set_from_image(gxs_arena *arena, const char *name, const gxs_image *image,
                                              gxs_texture_format format, gxs_notes *notes, gxs_error *error);

const gxs_g3d_texture_set *gxs_set_from_raw(gxs_arena *arena, const gxs_raw_texture *raw, gxs_notes *notes,
                                            gxs_error *error);

#endif
