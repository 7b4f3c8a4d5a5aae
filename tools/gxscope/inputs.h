/* Keeping the files that were read from being written over. */
#ifndef GXSCOPE_INPUTS_H
#define GXSCOPE_INPUTS_H

#include "gxscope/assets.h"

/* Fails if `path` leads to one of the files that the assets came from. */
bool cli_spare_inputs(const gxs_assets *assets, const char *path, gxs_error *error);

#endif
