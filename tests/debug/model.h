/* A model for the command-line tests. */
#ifndef GXS_TESTS_DEBUG_MODEL_H
#define GXS_TESTS_DEBUG_MODEL_H

#include "trace/rig.h"

/* An nsbmd of the model "kite", whose node "root" draws the lit triangles "sail" and "tail" in the material "cloth". */
gxs_buffer *kite_model(void);

#endif
