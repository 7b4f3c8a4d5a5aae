/* The textures of a G3D file as pictures. A file does not say which palette belongs to which texture. */
#ifndef GXSCOPE_TEXTURES_H
#define GXSCOPE_TEXTURES_H

#include "gxscope/g3d.h"
#include "gxscope/image.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { GXS_NO_PALETTE = -1 };

typedef enum {
    GXS_PAIRED_NEEDLESS,    /* the texture has direct colours */
    GXS_PAIRED_BY_USE,      /* a material or a pattern animation uses the two together */
    GXS_PAIRED_BY_NAME,     /* NAME with NAME_pl or NAME, or the only palette there is */
    GXS_PAIRED_BY_LIKENESS, /* a guess: the palette whose name begins most alike */
    GXS_PAIRED_NOT,         /* there is no palette */
} gxs_pairing_basis;

typedef struct {
    int palette; /* among the set's, or GXS_NO_PALETTE */
    gxs_pairing_basis basis;
} gxs_pairing;

/* `users` are the files whose models and animations may use the set, its own among them. There may be none. */
gxs_pairing gxs_texture_pair(const gxs_g3d_texture_set *set, int texture, const gxs_g3d_file *const *users,
                             size_t user_count);

/* The name of the texture or the palette that a material asks for, given the model's list of those; or NULL. */
const gxs_g3d_name *gxs_texture_use_of(const gxs_g3d_use *uses, int use_count, int material);

/* The size of the picture, without the padding that brings it to a power of two. */
void gxs_texture_size(const gxs_g3d_texture *texture, int *width, int *height);

/* Decodes a texture at that size, as the hardware does. `scratch` is any engine whose texture and palette memory may
 * be overwritten. With GXS_NO_PALETTE, indices show as greys. An error gives an offset, but no file name. */
bool gxs_texture_decode(gxs_hw *scratch, const gxs_g3d_texture_set *set, int texture, int palette, gxs_image *image,
                        gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif
