/* A material at some time, and its texture matrix. */
#ifndef GXS_RUNTIME_MATERIAL_H
#define GXS_RUNTIME_MATERIAL_H

#include "gxscope/runtime.h"

typedef struct {
    uint32_t diffuse_ambient, specular_emission, attributes, texture, palette_base; /* the words of those commands */
    bool has_texture_matrix;
    gxs_g3d_srt srt;
    int width, height;
    gxs_fx32 magnification[2];
} gxs_material_state;

/* Merges the material with the context, and applies every animation that names it. */
gxs_material_state gxs_evaluate_material(const gxs_actor *actor, int index, const gxs_draw_context *context);

/* Each modelling program has its own idea of where a texture turns and which way it moves. */
void gxs_texture_matrix(const gxs_material_state *material, gxs_g3d_texmtx_mode mode, gxs_fx32 matrix[16]);

#endif
