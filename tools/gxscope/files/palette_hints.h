/* Which palette the models in and around a file use with each texture, for sets whose own names do not tell. */
#ifndef GXSCOPE_PALETTE_HINTS_H
#define GXSCOPE_PALETTE_HINTS_H

#include "gxscope/container.h"
#include "gxscope/textures.h"

#include <jansson.h>

typedef struct {
    const gxs_member *place;
    json_t *palettes; /* by texture name, an object whose keys are palette names; NULL until the first need */
} cli_palette_hints;

/* As gxs_texture_pair, but it asks those models before it guesses. The caller releases `hints->palettes`. */
gxs_pairing cli_pair_texture(cli_palette_hints *hints, const gxs_g3d_file *file, int texture);

#endif
