/* The builder's state, and what its parts share. */
#ifndef GXS_G3DBUILD_BUILDER_H
#define GXS_G3DBUILD_BUILDER_H

#include "base/arena.h"
#include "gxscope/g3d_build.h"

/* A texture or a palette that has no place yet. */
typedef struct {
    gxs_g3d_name name;
    uint32_t parameters, extra; /* of a texture; the address is 0 */
    uint16_t flags;             /* of a palette */
    gxs_bytes data, indices;
} gxs_loose_image;

typedef struct {
    gxs_loose_image items[GXS_G3D_MAX_ENTRIES];
    int count;
} gxs_loose_images;

struct gxs_g3d_builder {
    gxs_g3d_kind kind;
    gxs_g3d_build_options options;
    gxs_notes *notes;
    gxs_arena arena;

    gxs_g3d_model models[GXS_G3D_MAX_ENTRIES];
    gxs_g3d_animation animations[GXS_G3D_MAX_ENTRIES];
    int model_count, animation_count;

    gxs_loose_images textures, palettes;
    const gxs_g3d_texture_set *only_set; /* the block that they all came from, if there is one */
};

bool gxs_builder_keep_model(gxs_g3d_builder *builder, const gxs_g3d_model *model, gxs_error *error);
bool gxs_builder_keep_animation(gxs_g3d_builder *builder, const gxs_g3d_animation *animation, gxs_error *error);

/* ---- textures.c */

bool gxs_builder_add_texture_set(gxs_g3d_builder *builder, const gxs_g3d_texture_set *set, gxs_error *error);

/* Gives every texture and palette its place. The set's memory is the builder's. */
bool gxs_builder_place_textures(gxs_g3d_builder *builder, gxs_g3d_texture_set *set, gxs_error *error);

/* ---- rotation.c */

/* Rounds to fixed point. Fails unless the result fits 32 bits; `what` names the value: "a scale". */
bool gxs_round_fx32(double value, gxs_fx32 *result, const char *what, gxs_error *error);

/* The stored inverse of a scale: 0 if there is none, or if it would not fit. */
gxs_fx32 gxs_inverse_scale(double scale);

bool gxs_round_rotation(const double rotation[9], gxs_fx32 cells[9], gxs_error *error);
bool gxs_is_identity_rotation(const gxs_fx32 cells[9]);

/* Returns false unless the rotation is about one axis. */
bool gxs_find_pivot(const gxs_fx32 cells[9], gxs_g3d_pivot *pivot);
gxs_g3d_packed_rotation gxs_pack_rotation(const gxs_fx32 cells[9]);

/* ---- animation.c and joints.c */

/* Gives a track the timing of a curve, and zeroed samples. */
bool gxs_open_track(gxs_arena *arena, const gxs_curve *curve, int frame_count, bool partners, gxs_g3d_track *track,
                    gxs_error *error);

/* The first of the `width` values of a sample, or `neutral` if the curve has none. */
const double *gxs_curve_sample(const gxs_curve *curve, int sample, size_t width, const double *neutral);

/* Rounds a curve of single values into a track, which is narrow if they all fit 16 bits. */
bool gxs_round_track(gxs_arena *arena, const gxs_curve *curve, int frame_count, double neutral, bool inverses,
                     gxs_g3d_track *track, gxs_error *error);

bool gxs_build_joints(gxs_arena *arena, const gxs_animation_draft *draft, gxs_g3d_animation *animation,
                      gxs_error *error);

#endif
