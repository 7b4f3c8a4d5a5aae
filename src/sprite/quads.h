/* A posed sprite as the words of DS quads. */
#ifndef GXS_SPRITE_QUADS_H
#define GXS_SPRITE_QUADS_H

#include "sprite/sprite.h"

/* Corners go clockwise from the cell's top left. */
typedef struct {
    int32_t position[CORNERS][2]; /* whole pixels from the screen's top left, within 16 bits */
    int32_t texcoord[CORNERS][2];
    uint32_t colors[CORNERS];
    uint32_t attributes;  /* POLYGON_ATTR */
    uint32_t wrapping;    /* the repeat flags of TEXIMAGE_PARAM */
    const gxs_skin *skin; /* or NULL */
    int cell, texture;
} gxs_sprite_quad;

/* Appends to `quads` one for each cell that shows, from back to front. Free it even after a failure. */
bool gxs_sprite_make_quads(const gxs_sprite *sprite, uint32_t frame, gxs_sprite_view view, gxs_buffer *quads,
                           gxs_error *error);

enum { MAX_QUAD_COMMANDS = 2 + 3 * CORNERS };

/* The commands from BEGIN_VTXS to END_VTXS, for a quad at depth `z`. Returns how many they are. */
size_t gxs_sprite_quad_commands(const gxs_sprite_quad *quad, int z, gxs_command_draft commands[MAX_QUAD_COMMANDS]);

#endif
