/* Reading what is left of a damaged G3D file. */
#ifndef GXS_G3D_SALVAGE_H
#define GXS_G3D_SALVAGE_H

#include "gxscope/g3d.h"

/* For listing a file that gxs_g3d_read refused: reads its models alone, as far as they go, and fails at the damage.
 * Even then `*file`, unless it is NULL, has what came before, in place. A model that was not reached has no SBC.
 * gxs_g3d_free frees it. */
bool gxs_g3d_salvage(const char *name, gxs_bytes bytes, gxs_g3d_file **file, gxs_error *error);

#endif
