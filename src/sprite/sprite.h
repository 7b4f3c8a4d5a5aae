/* The inside of a sprite, and the geometry that framing and drawing share. */
#ifndef GXS_SPRITE_SPRITE_H
#define GXS_SPRITE_SPRITE_H

#include "sprite/skins.h"

typedef struct {
    double x, y;
} gxs_sprite_point;

typedef struct {
    gxs_sprite_point center; /* the point of the sprite's plane that is in the middle of the screen */
    double zoom;
} gxs_sprite_view;

struct gxs_sprite {
    gxs_sprite_facts facts;
    gxs_timeline timeline;
    gxs_skins skins;
    gxs_sprite_view view; /* that shows the whole animation */
};

enum { CORNERS = 4 };

/* The corners of a cell in the sprite's plane, clockwise from its top left. False if it is not to be drawn. */
bool gxs_sprite_corners(const gxs_ninja_cell *cell, const gxs_ninja_placement *placement,
                        gxs_sprite_point corners[CORNERS]);

/* Sets `sprite->view`, once all else is there. */
bool gxs_sprite_choose_view(gxs_sprite *sprite, gxs_notes *notes, gxs_error *error);

/* What a camera sees, with the sprite's own view for what the camera lacks. */
gxs_sprite_view gxs_sprite_view_of(const gxs_sprite *sprite, const gxs_camera *camera);

#endif
