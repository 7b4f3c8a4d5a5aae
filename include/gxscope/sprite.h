/* A Ninja2 cell sprite, animated and drawn as a DS game would: one quad for each cell, through the FIFO. */
#ifndef GXSCOPE_SPRITE_H
#define GXSCOPE_SPRITE_H

#include "gxscope/bus.h"
#include "gxscope/g3d_build.h"
#include "gxscope/image.h"
#include "gxscope/ninja.h"
#include "gxscope/scene.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- What a sprite is made from */

typedef struct {
    const char *name; /* for messages; NULL if there is no such file */
    gxs_bytes bytes;
    bool searched; /* it was not given, but found beside a file that was */
} gxs_sprite_source;

/* The files behind one entry of a texture list. */
typedef struct {
    gxs_sprite_source image;   /* a pvr or a PNG */
    gxs_sprite_source palette; /* a pvp */
    int bank;                  /* or GXS_NINJA_NONE for the one that the pvr names */
} gxs_sprite_picture;

/* Warns if a pvr lacks the palette or the bank that it needs. The picture must have an image. */
bool gxs_sprite_picture_decode(const gxs_sprite_picture *picture, gxs_image *image, gxs_notes *notes, gxs_error *error);

typedef struct {
    gxs_ninja_file *file;
    const gxs_sprite_picture *pictures; /* of all its texture lists, end to end; NULL if none was looked for */
} gxs_sprite_part;

typedef struct {
    const gxs_sprite_part *parts; /* their files must outlast the sprite */
    size_t part_count;
    size_t index; /* of the sprite, among those of the first part */

    /* Asked of each stream and motion, by its name; NULL says yes to all. Of several motions only the first plays. */
    bool (*plays)(void *user, size_t part, const char *name);
    void *user;

    bool no_search; /* count the sources that were `searched` as missing */
} gxs_sprite_options;

typedef struct gxs_sprite gxs_sprite;

/* Binds the streams, the motion and the textures. The notes say what the DS cannot draw as the files ask. */
gxs_sprite *gxs_sprite_create(const gxs_sprite_options *options, gxs_notes *notes, gxs_error *error);
void gxs_sprite_free(gxs_sprite *sprite); /* NULL is allowed */

typedef struct {
    const gxs_ninja_file *file; /* that holds the cells */
    const gxs_ninja_sprite *rest;
    const gxs_ninja_texlist *texlist; /* or NULL */
    const gxs_ninja_motion *motion;   /* or NULL */
    size_t stream_count;
    uint32_t frame_count; /* in which every stream and the motion play once; at least 1 */
    size_t texture_bytes, palette_bytes;
} gxs_sprite_facts;

const gxs_sprite_facts *gxs_sprite_get_facts(const gxs_sprite *sprite);

/* ---- Posing and drawing. These change nothing in the sprite, and fail only if memory runs out. */

/* The state at a frame, whatever frame came before. `cells` has room for all that the sprite has. */
bool gxs_sprite_pose(const gxs_sprite *sprite, uint32_t frame, gxs_ninja_cell *cells, gxs_ninja_placement *placement,
                     gxs_error *error);

/* To a camera, a sprite's point (x, y) is (x, -y, 0). It is always seen head on: the target is the middle of the
 * screen, and the eye's distance from it sets the size, with one pixel to a unit at this distance. */
enum { GXS_SPRITE_DISTANCE = 360 };

/* Gives the camera what it lacks, so that the whole animation is in view. */
void gxs_sprite_frame(const gxs_sprite *sprite, gxs_camera *camera);

/* Sends the textures and palettes, to the start of their memories. */
void gxs_sprite_load(const gxs_sprite *sprite, gxs_bus *bus);

/* Sends the matrices, and the cells from back to front. The frame needs the Z-buffer and manual sorting.
 * An origin has the place of the cell, `model`, the cell's index as its node and the texture's as its material. */
bool gxs_sprite_draw(const gxs_sprite *sprite, uint32_t frame, const gxs_camera *camera, int model, gxs_bus *bus,
                     gxs_error *error);

/* ---- As G3D. An error does not name the file. */

/* Adds the sprite's DS textures and their palettes. */
bool gxs_sprite_export_textures(const gxs_sprite *sprite, gxs_g3d_builder *builder, gxs_error *error);

/* Adds one frame as a flat model that uses those textures. It faces +Z, and has 64 pixels to a unit. */
bool gxs_sprite_export_model(const gxs_sprite *sprite, uint32_t frame, gxs_g3d_builder *builder, gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif
