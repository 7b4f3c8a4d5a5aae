/* The nodes of a model: their stored form, and the order in which they are visited. */
#include "g3dbuild/model.h"

enum { UNUSED_FLAG_BITS = 0xF800 }; /* official files have them set */

gxs_node_draft gxs_node_draft_default(const char *name, int parent) {
    return (gxs_node_draft){
        .name = gxs_g3d_make_name(name), .parent = parent, .scale = {1, 1, 1}, .rotation = {1, 0, 0, 0, 1, 0, 0, 0, 1}};
}

static bool all_are(const gxs_fx32 values[3], gxs_fx32 value) {
    return values[0] == value && values[1] == value && values[2] == value;
}

static bool build_node(const gxs_node_draft *draft, gxs_g3d_node *node, gxs_error *error) {
    for (int axis = 0; axis < 3; axis++) {
        if (!gxs_round_fx32(draft->translation[axis], &node->translation[axis], "a translation", error) ||
            !gxs_round_fx32(draft->scale[axis], &node->scale[axis], "a scale", error)) {
            return false;
        }
        node->inverse_scale[axis] = gxs_inverse_scale(draft->scale[axis]);
    }
    if (!gxs_round_rotation(draft->rotation, node->rotation, error)) {
        return false;
    }
    int flags = UNUSED_FLAG_BITS | (all_are(node->translation, 0) ? GXS_G3D_NODE_NO_TRANSLATION : 0) |
                (all_are(node->scale, GXS_FX_ONE) ? GXS_G3D_NODE_NO_SCALE : 0);
    if (gxs_is_identity_rotation(node->rotation)) {
        flags |= GXS_G3D_NODE_NO_ROTATION;
    } else if (gxs_find_pivot(node->rotation, &node->pivot)) {
        flags |= GXS_G3D_NODE_PIVOT | node->pivot.form << GXS_G3D_NODE_PIVOT_SHIFT;
    }
    node->name = draft->name;
    node->flags = (uint16_t)flags;
    node->first_cell = (int16_t)node->rotation[0];
    return true;
}

/* The child of `parent` that comes first among those not yet visited, or -1. */
static int next_child(const gxs_model_draft *draft, int parent, const bool *visited) {
    int next = -1;
    for (int i = 1; i < draft->node_count; i++) {
        if (draft->nodes[i].parent == parent && !visited[i] &&
            (next < 0 || draft->nodes[i].rank < draft->nodes[next].rank)) {
            next = i;
        }
    }
    return next;
}

static bool order_nodes(gxs_model_job *job) {
    const gxs_model_draft *draft = job->draft;
    if (draft->nodes[0].parent != -1) {
        return GXS_FAIL(job->error, "node \"%s\": the first node must have no parent", draft->nodes[0].name.text);
    }
    bool visited[GXS_G3D_MAX_ENTRIES] = {true};
    int count = 1;
    for (int at = 0; at >= 0;) {
        int child = next_child(draft, at, visited);
        if (child >= 0) {
            visited[child] = true;
            job->node_order[count++] = child;
        }
        at = child >= 0 ? child : draft->nodes[at].parent;
    }
    for (int i = 0; i < draft->node_count; i++) {
        if (!visited[i]) {
            return GXS_FAIL(job->error, "node \"%s\": it does not descend from the first", draft->nodes[i].name.text);
        }
    }
    return true;
}

bool gxs_build_nodes(gxs_model_job *job) {
    gxs_g3d_model *model = &job->model;
    model->node_count = job->draft->node_count;
    model->nodes = gxs_arena_alloc(job->arena, (size_t)model->node_count, sizeof *model->nodes);
    if (!model->nodes) {
        return GXS_FAIL_MEMORY(job->error);
    }
    for (int i = 0; i < model->node_count; i++) {
        if (!build_node(&job->draft->nodes[i], &model->nodes[i], job->error)) {
            gxs_error_prefix(job->error, "node \"%s\"", job->draft->nodes[i].name.text);
            return false;
        }
    }
    return order_nodes(job);
}
