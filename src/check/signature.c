/* Most frames of a long animation differ from the one before in nothing that a rule looks at: a colour fades, or a
 * texture slides. A signature tells those from the frames that must go through the engine. */
#include "check/check.h"

#include "runtime/material.h"
#include "runtime/pose.h"

#include <stdlib.h>

enum { OPAQUE = 31, FRACTION_BITS = 12 };

static void sign_nodes(gxs_buffer *out, const gxs_actor *actor, gxs_fx32 time) {
    for (int node = 0; node < actor->model->node_count; node++) {
        gxs_pose pose = gxs_node_pose(actor, node, time);
        gxs_buffer_append(out, pose.rotation, sizeof pose.rotation);
        gxs_buffer_append(out, pose.translation, sizeof pose.translation);
        gxs_buffer_append(out, pose.scale.factors, sizeof pose.scale.factors);
        gxs_buffer_append(out, pose.scale.inverse, sizeof pose.scale.inverse);
        gxs_buffer_u8(out, gxs_node_visible(actor, node, time, true));
    }
}

/* Whether coordinates up to `reach` stay so small that they neither wrap nor seem to. */
static bool is_harmless(const gxs_fx32 matrix[16], int reach) {
    for (int axis = 0; axis < 2; axis++) {
        int64_t spread = (llabs(matrix[axis]) + llabs(matrix[4 + axis])) * reach >> FRACTION_BITS;
        if (spread >= INT16_MAX / 2 || spread + (llabs(matrix[12 + axis]) >> FRACTION_BITS) >= INT16_MAX - 1) {
            return false;
        }
    }
    return true;
}

static void sign_materials(gxs_buffer *out, const gxs_actor *actor, const gxs_draw_context *context, int reach) {
    for (int i = 0; i < actor->model->material_count; i++) {
        gxs_material_state state = gxs_evaluate_material(actor, i, context);
        uint32_t alpha = gxs_get(state.attributes, GXS_ATTR_ALPHA);
        gxs_buffer_u8(out, alpha == 0 || alpha == OPAQUE ? alpha : 1);
        gxs_buffer_u32(out, state.texture);
        if (state.has_texture_matrix) {
            gxs_fx32 matrix[16];
            gxs_texture_matrix(&state, (gxs_g3d_texmtx_mode)actor->model->info.texmtx_mode, matrix);
            gxs_buffer_append(out, matrix, is_harmless(matrix, reach) ? 0 : sizeof matrix);
        }
    }
}

bool gxs_sign_frame(const gxs_stage *stage, gxs_fx32 time, int texcoord_reach, gxs_buffer *signature) {
    gxs_draw_context context = {.time = time, .attributes = gxs_stage_scene(stage)->attributes};
    gxs_buffer_clear(signature);
    for (int i = 0; i < gxs_stage_instance_count(stage); i++) {
        const gxs_actor *actor = &gxs_stage_instance(stage, i)->actor;
        if (!actor->model) {
            return false;
        }
        sign_nodes(signature, actor, time);
        sign_materials(signature, actor, &context, texcoord_reach);
    }
    return !signature->failed;
}
