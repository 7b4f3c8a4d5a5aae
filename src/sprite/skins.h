/* The DS textures of a sprite. A skin is one of its textures in one look, with its place in texture memory. */
#ifndef GXS_SPRITE_SKINS_H
#define GXS_SPRITE_SKINS_H

#include "gxscope/quantize.h"
#include "gxscope/sprite.h"
#include "sprite/survey.h"

typedef struct {
    int texture, look;
    int source_width, source_height;
    gxs_quantized data; /* without texels if it did not fit */
    uint32_t address, palette_address;
} gxs_skin;

/* All zeros is none. */
typedef struct {
    gxs_buffer items; /* of gxs_skin, in order of texture and then of look */
    size_t texture_bytes, palette_bytes;
} gxs_skins;

typedef struct {
    const char *file; /* that has the list */
    const gxs_ninja_texlist *list;
    const gxs_sprite_picture *pictures; /* for each texture, or NULL */
    const gxs_texture_demand *demands;  /* for each texture */
    bool no_search;
} gxs_skin_order;

/* Makes a skin for every demand that it can, within the console's memory. Free them even after a failure. */
bool gxs_skins_make(gxs_skins *skins, const gxs_skin_order *order, gxs_notes *notes, gxs_error *error);
void gxs_skins_free(gxs_skins *skins);

const gxs_skin *gxs_skins_find(const gxs_skins *skins, int texture, gxs_look look); /* or NULL */
void gxs_skins_load(const gxs_skins *skins, gxs_bus *bus);

#endif
