#include "profile/signature.h"

#include "runtime/material.h"
#include "runtime/pose.h"

#include <stdlib.h>
#include <string.h>

enum { FRACTION_BITS = 12 };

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
        gxs_buffer_u8(out, alpha == 0 || alpha == GXS_OPAQUE_ALPHA ? alpha : 1);
        gxs_buffer_u32(out, state.texture);
        gxs_buffer_u8(out, state.has_texture_matrix);
        if (state.has_texture_matrix) {
            gxs_fx32 matrix[16];
            gxs_texture_matrix(&state, (gxs_g3d_texmtx_mode)actor->model->info.texmtx_mode, matrix);
            gxs_buffer_append(out, matrix, is_harmless(matrix, reach) ? 0 : sizeof matrix);
        }
    }
}

static bool write_signature(const gxs_stage *stage, gxs_fx32 time, int texcoord_reach, gxs_buffer *signature) {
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

void gxs_sign_frame(gxs_signature *signature, const gxs_stage *stage, gxs_fx32 time, int texcoord_reach) {
    signature->texcoord_reach = texcoord_reach;
    signature->known = write_signature(stage, time, texcoord_reach, &signature->kept);
}

bool gxs_signature_matches(gxs_signature *signature, const gxs_stage *stage, gxs_fx32 time) {
    const gxs_buffer *kept = &signature->kept;
    gxs_buffer *other = &signature->scratch;
    return signature->known && write_signature(stage, time, signature->texcoord_reach, other) &&
           other->size == kept->size && memcmp(gxs_buffer_text(other), gxs_buffer_text(kept), kept->size) == 0;
}

void gxs_signature_free(gxs_signature *signature) {
    gxs_buffer_free(&signature->kept);
    gxs_buffer_free(&signature->scratch);
}
