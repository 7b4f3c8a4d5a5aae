/* The inverses of the rest pose, which NODEMIX needs. Each is its parent's, times the inverses of the steps that
 * NODEDESC sends under the model's scaling rule, in the same order. */
#include "g3dbuild/model.h"

#include "gxscope/fixed.h"

#include <math.h>
#include <string.h>

typedef struct {
    double position[4][3], vector[3][3];
    double total_scale[3]; /* of the node and its ancestors */
} inverse_pose;

static void scale(inverse_pose *pose, const double factors[3]) {
    for (int cell = 0; cell < 12; cell++) {
        pose->position[cell / 3][cell % 3] *= factors[cell % 3];
    }
}

static void undo_scale(inverse_pose *pose, const double factors[3]) {
    double inverses[3];
    for (int axis = 0; axis < 3; axis++) {
        inverses[axis] = factors[axis] != 0 ? 1 / factors[axis] : 0;
    }
    scale(pose, inverses);
}

static void undo_translation(inverse_pose *pose, const double translation[3]) {
    for (int axis = 0; axis < 3; axis++) {
        pose->position[3][axis] -= translation[axis];
    }
}

static void undo_rotation(double (*rows)[3], int row_count, const double rotation[9]) {
    for (int row = 0; row < row_count; row++) {
        double old[3];
        memcpy(old, rows[row], sizeof old);
        for (int column = 0; column < 3; column++) {
            const double *axis = &rotation[3 * column];
            rows[row][column] = old[0] * axis[0] + old[1] * axis[1] + old[2] * axis[2];
        }
    }
}

/* Turns the inverse of a node's parent into its own. */
static void undo_node(inverse_pose *pose, const gxs_model_draft *draft, const gxs_node_draft *node) {
    bool softimage = draft->info.scaling_rule == GXS_G3D_SCALING_SOFTIMAGE;
    undo_translation(pose, node->translation);
    if (softimage) {
        scale(pose, pose->total_scale);
    } else if (draft->info.scaling_rule == GXS_G3D_SCALING_MAYA && node->compensates && node->parent >= 0) {
        scale(pose, draft->nodes[node->parent].scale);
    }
    undo_rotation(pose->position, 4, node->rotation);
    undo_rotation(pose->vector, 3, node->rotation);
    for (int axis = 0; axis < 3; axis++) {
        pose->total_scale[axis] *= node->scale[axis];
    }
    undo_scale(pose, softimage ? pose->total_scale : node->scale);
}

static gxs_fx32 round_cell(double value) {
    return isnan(value) ? 0 : gxs_fx_from_double(value);
}

static bool has_envelopes(const gxs_model_draft *draft) {
    for (int i = 0; i < draft->matrix_count; i++) {
        if (draft->matrices[i].term_count > 1) {
            return true;
        }
    }
    return false;
}

bool gxs_build_envelopes(gxs_model_job *job) {
    static const inverse_pose IDENTITY = {
        {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {1, 1, 1}};
    const gxs_model_draft *draft = job->draft;
    if (!has_envelopes(draft)) {
        return true;
    }
    inverse_pose *poses = gxs_arena_alloc(&job->scratch, (size_t)draft->node_count, sizeof *poses);
    gxs_g3d_envelope *envelopes = gxs_arena_alloc(job->arena, (size_t)draft->node_count, sizeof *envelopes);
    if (!poses || !envelopes) {
        return GXS_FAIL_MEMORY(job->error);
    }
    for (int turn = 0; turn < draft->node_count; turn++) {
        int index = job->node_order[turn];
        const gxs_node_draft *node = &draft->nodes[index];
        poses[index] = node->parent >= 0 ? poses[node->parent] : IDENTITY;
        undo_node(&poses[index], draft, node);
        for (int cell = 0; cell < 12; cell++) {
            envelopes[index].position[cell] = round_cell(poses[index].position[cell / 3][cell % 3]);
        }
        for (int cell = 0; cell < 9; cell++) {
            envelopes[index].vector[cell] = round_cell(poses[index].vector[cell / 3][cell % 3]);
        }
    }
    job->model.envelopes = envelopes;
    return true;
}
