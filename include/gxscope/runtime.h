/* What a game does with a G3D model: it loads textures, binds them, plays animations and runs the SBC.
 * The words sent are those of a game's own routines. Most programs want stage.h, which drives all this. */
#ifndef GXSCOPE_RUNTIME_H
#define GXSCOPE_RUNTIME_H

#include "gxscope/bus.h"
#include "gxscope/g3d.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Video memory */

#define GXS_UNPLACED UINT32_MAX

/* A texture set and the byte addresses of its blocks. One that is empty or does not fit is GXS_UNPLACED. */
typedef struct {
    const char *name; /* of its file */
    const gxs_g3d_texture_set *set;
    uint32_t texels, compressed_texels, compressed_indices; /* in texture memory */
    uint32_t colors;                                        /* in palette memory */
} gxs_placement;

enum { GXS_MAX_PLACEMENTS = 128 };

/* Fills in the addresses: 4x4 data first, then other texels, each as low as it fits, and palettes end to end.
 * Warns of what does not fit. `count` is at most GXS_MAX_PLACEMENTS. */
void gxs_place_textures(gxs_placement *placements, int count, gxs_notes *notes);
void gxs_load_textures(const gxs_placement *placement, gxs_bus *bus);

/* ---- Binding */

/* Where a texture or a palette came from. */
typedef struct {
    const gxs_g3d_name *name;       /* NULL if the material asks for none */
    const gxs_placement *placement; /* NULL if it was not found, or did not fit */
    int index;                      /* in that set */
} gxs_link;

/* A material once it is bound. */
typedef struct {
    gxs_link texture, palette;
    uint32_t parameters, palette_base; /* TEXIMAGE_PARAM and PLTT_BASE */
    gxs_fx32 magnification[2];
} gxs_binding;

/* Fills one binding for each material. A name comes from the first of `sets` that has it. */
void gxs_bind_textures(const gxs_g3d_model *model, const gxs_placement *const *sets, int set_count,
                       gxs_binding *bindings);

/* ---- Drawing */

typedef struct {
    const gxs_g3d_file *file; /* that holds it; the runtime does not look at this */
    const gxs_g3d_animation *animation;
    gxs_fx32 weight; /* among the joint animations that cover a node; usually GXS_FX_ONE */
} gxs_clip;

/* How many of the model's nodes or materials an animation drives. */
int gxs_animation_reach(const gxs_g3d_animation *animation, const gxs_g3d_model *model);

/* What a viewer leaves out, by index. */
typedef struct {
    bool nodes[GXS_G3D_MAX_ENTRIES], materials[GXS_G3D_MAX_ENTRIES], shapes[GXS_G3D_MAX_ENTRIES];
} gxs_hidden_parts;

/* A model that is ready to draw. It owns nothing. */
typedef struct {
    const gxs_g3d_model *model;
    const gxs_binding *bindings;
    const gxs_placement *const *sets; /* where a texture pattern finds its names */
    int set_count;
    const gxs_clip *clips;
    int clip_count;
    const gxs_hidden_parts *hidden; /* or NULL */
} gxs_actor;

/* What a model takes from the frame around it. */
typedef struct {
    gxs_fx32 time; /* in frames; each animation loops by its own length */
    gxs_fx32 camera[12];
    uint32_t diffuse_ambient, specular_emission, attributes; /* for what a material leaves open */
    int model_index;                                         /* for origins */
} gxs_draw_context;

/* Far above any real model, these keep the time of a draw in proportion to its file. */
enum { GXS_MAX_DRAW_INSTRUCTIONS = 1 << 16, GXS_MAX_DRAW_LIST_BYTES = 1 << 24 };

/* Runs the SBC once, on an engine in matrix mode 2 that has the camera and the model's place loaded.
 * Damage stops it there, with "offset 0xN: CAUSE"; what came before has been sent. */
bool gxs_draw_model(const gxs_actor *actor, const gxs_draw_context *context, gxs_bus *bus, gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif
