/* The state of one run of a model's SBC, and the commands that have a file of their own. Each begins and ends in
 * matrix mode 2. */
#ifndef GXS_RUNTIME_DRAW_H
#define GXS_RUNTIME_DRAW_H

#include "gxscope/sbc.h"
#include "runtime/material.h"
#include "runtime/pose.h"

typedef struct {
    const gxs_actor *actor;
    const gxs_g3d_model *model;
    const gxs_draw_context *context;
    gxs_bus *bus;

    int node, material; /* the current ones, or GXS_NO_INDEX */
    bool node_visible, material_transparent;
    gxs_material_state material_state;
    size_t list_bytes; /* sent so far */

    /* By node: the scale that its children undo, and its matrices as NODEMIX first met them. */
    gxs_scale parent_scales[GXS_G3D_MAX_ENTRIES + 1];
    bool has_skin[GXS_G3D_MAX_ENTRIES];
    gxs_g3d_envelope skins[GXS_G3D_MAX_ENTRIES];
} gxs_draw;

void gxs_draw_node(gxs_draw *draw, const gxs_sbc_instruction *instruction);      /* NODEDESC */
void gxs_draw_billboard(gxs_draw *draw, const gxs_sbc_instruction *instruction); /* BB and BBY */
void gxs_draw_skin(gxs_draw *draw, const gxs_sbc_instruction *instruction);      /* NODEMIX */
void gxs_draw_material(gxs_draw *draw, const gxs_sbc_instruction *instruction);
void gxs_draw_environment_map(gxs_draw *draw, const gxs_sbc_instruction *instruction);
void gxs_draw_projection_map(gxs_draw *draw, const gxs_sbc_instruction *instruction);

#endif
