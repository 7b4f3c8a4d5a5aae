/* From bones to nodes. */
#include "gom/convert.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_RIGS = GXS_G3D_MAX_ENTRIES / 2 }; /* each needs a node of its own and one for a bone */

static const double scale_tolerance = 1e-4;
static const double shear_tolerance = 1e-3;

static bool same_matrices(const gxs_gom_matrix *a, const gxs_gom_matrix *b, size_t count) {
    for (size_t i = 0; i < count; i++) {
        for (size_t cell = 0; cell < GXS_COUNT(a->cells); cell++) {
            if (a[i].cells[cell] != b[i].cells[cell]) {
                return false;
            }
        }
    }
    return true;
}

static bool same_rig(const gxs_gom_mesh *a, const gxs_gom_mesh *b) {
    return same_matrices(&a->to_model, &b->to_model, 1) && a->bind_count == b->bind_count &&
           same_matrices(a->binds, b->binds, a->bind_count);
}

static bool is_sheared(const gxs_affine *matrix, const gxs_pose *pose) {
    gxs_affine kept = gxs_affine_from_pose(pose);
    for (int cell = 0; cell < 9; cell++) {
        int row = cell / 3;
        if (fabs(kept.m[row][cell % 3] - matrix->m[row][cell % 3]) > shear_tolerance * fabs(pose->scale[row])) {
            return true;
        }
    }
    return false;
}

static void add_joint(gxs_gom_job *job, int parent, int bone, const gxs_affine *local) {
    const gxs_gom *model = job->input->model;
    gxs_gom_joint joint = {.parent = parent, .bone = bone, .rest = gxs_affine_to_pose(local)};
    double scale = (fabs(joint.rest.scale[0]) + fabs(joint.rest.scale[1]) + fabs(joint.rest.scale[2])) / 3;
    joint.unit = (fabs(scale - 1) < scale_tolerance ? 1 : scale) * (parent < 0 ? 1 : job->joints[parent].unit);
    if (is_sheared(local, &joint.rest)) {
        gxs_notes_add(job->notes, GXS_NOTE_WARNING, "%s: the shear of %s is lost when it moves", model->name,
                      bone < 0 ? "meshBindGeoToModel" : model->bones[bone].path);
    }
    job->joints[job->joint_count++] = joint;
}

static bool add_rig(gxs_gom_job *job, const gxs_gom_mesh *mesh, gxs_error *error) {
    const gxs_gom *model = job->input->model;
    gxs_affine to_model = gxs_gom_affine(&mesh->to_model);
    gxs_affine *locals = gxs_arena_alloc(&job->arena, model->bone_count, sizeof *locals);
    if (!locals) {
        return GXS_FAIL_MEMORY(error);
    }
    if (!gxs_gom_bind_pose(model, mesh, locals, error)) {
        return false;
    }
    add_joint(job, 0, -1, &to_model);
    int first = job->joint_count;
    for (size_t bone = 0; bone < model->bone_count; bone++) {
        add_joint(job, first + model->bones[bone].parent, (int)bone, &locals[bone]);
    }
    return true;
}

/* Sets `first_joints`, and lists the first mesh of each rig. */
static bool find_rigs(gxs_gom_job *job, const gxs_gom_mesh **rigs, int *rig_count, gxs_error *error) {
    const gxs_gom *model = job->input->model;
    for (size_t i = 0; i < model->mesh_count; i++) {
        const gxs_gom_mesh *mesh = &model->meshes[i];
        if (mesh->inverse_bind_count == 0) {
            continue;
        }
        int rig = 0;
        while (rig < *rig_count && !same_rig(rigs[rig], mesh)) {
            rig++;
        }
        if (rig == MAX_RIGS) {
            return GXS_GOM_FAIL(model, mesh->place, error,
                                "the skinned meshes differ in more than %d ways in their bind pose or "
                                "meshBindGeoToModel, and an nsbmd has too few nodes for that",
                                MAX_RIGS);
        }
        if (rig == *rig_count) {
            rigs[(*rig_count)++] = mesh;
        }
        job->first_joints[i] = 1 + rig * ((int)model->bone_count + 1) + 1;
    }
    return true;
}

static bool make_joints(gxs_gom_job *job, gxs_error *error) {
    const gxs_gom *model = job->input->model;
    const gxs_gom_mesh *rigs[MAX_RIGS];
    int rig_count = 0;
    job->first_joints = gxs_arena_alloc(&job->arena, model->mesh_count, sizeof *job->first_joints);
    if (!job->first_joints) {
        return GXS_FAIL_MEMORY(error);
    }
    if (!find_rigs(job, rigs, &rig_count, error)) {
        return false;
    }
    if (rig_count == 0 && gxs_gom_clip_count(job->input) > 0) {
        gxs_notes_add(job->notes, GXS_NOTE_WARNING, "%s: no mesh has inverseBind matrices, so the clips move nothing",
                      model->name);
    }
    job->joints = gxs_arena_alloc(&job->arena, 1 + rig_count * (model->bone_count + 1), sizeof *job->joints);
    if (!job->joints) {
        return GXS_FAIL_MEMORY(error);
    }
    gxs_affine identity = gxs_affine_identity();
    add_joint(job, -1, -1, &identity);
    for (int rig = 0; rig < rig_count; rig++) {
        if (!add_rig(job, rigs[rig], error)) {
            return false;
        }
    }
    return true;
}

/* ---- Which joints become nodes */

static void weigh_joints(gxs_gom_job *job) {
    const gxs_gom *model = job->input->model;
    for (size_t i = 0; i < model->mesh_count; i++) {
        const gxs_gom_mesh *mesh = &model->meshes[i];
        for (size_t v = 0; v < mesh->vertex_count && job->first_joints[i] > 0; v++) {
            for (int k = 0; k < GXS_GOM_INFLUENCES; k++) {
                job->joints[job->first_joints[i] + mesh->vertices[v].bones[k]].weight += mesh->vertices[v].weights[k];
            }
        }
    }
    for (int i = job->joint_count - 1; i > 0; i--) {
        job->joints[job->joints[i].parent].weight += job->joints[i].weight;
    }
}

typedef struct {
    double weight;
    int joint;
} candidate;

/* A parent always comes before its children. */
static int by_falling_weight(const void *left, const void *right) {
    const candidate *a = left;
    const candidate *b = right;
    return a->weight != b->weight ? (a->weight < b->weight) - (a->weight > b->weight) : a->joint - b->joint;
}

/* Sets `node` to -1 in the lightest joints, as many as there is no room for. */
static bool drop_surplus(gxs_gom_job *job) {
    candidate *ranking = gxs_arena_alloc(&job->arena, (size_t)job->joint_count, sizeof *ranking);
    if (!ranking) {
        return false;
    }
    for (int i = 0; i < job->joint_count; i++) {
        ranking[i] = (candidate){job->joints[i].weight, i};
    }
    qsort(ranking, (size_t)job->joint_count, sizeof *ranking, by_falling_weight);
    int weighted = 0;
    for (int i = GXS_G3D_MAX_ENTRIES; i < job->joint_count; i++) {
        job->joints[ranking[i].joint].node = -1;
        weighted += ranking[i].weight > 0;
    }
    if (job->joint_count > GXS_G3D_MAX_ENTRIES) {
        gxs_notes_add(job->notes, weighted ? GXS_NOTE_WARNING : GXS_NOTE_INFO,
                      "%s: an nsbmd holds %d nodes, so %d bones were merged into their parents; %d of them had weights",
                      job->input->model->name, GXS_G3D_MAX_ENTRIES, job->joint_count - GXS_G3D_MAX_ENTRIES, weighted);
    }
    return true;
}

/* A rig exported in centimetres has a scale of 0.01 somewhere, which 12 fraction bits hold badly. So each node is
 * its joint with the rest scale divided out, and the lengths below it carry that scale instead. */
gxs_node_draft gxs_gom_node_pose(const gxs_gom_job *job, const gxs_gom_joint *joint, gxs_pose pose) {
    double outer_unit = joint->parent < 0 ? 1 : job->joints[joint->parent].unit;
    gxs_quaternion turn = pose.rotation;
    gxs_affine rotation =
        gxs_affine_from_pose(&(gxs_pose){.scale = {1, 1, 1}, .rotation = {-turn.x, -turn.y, turn.z, turn.w}});
    gxs_node_draft node = {0};
    memcpy(node.rotation, rotation.m, sizeof node.rotation);
    for (int axis = 0; axis < 3; axis++) {
        node.scale[axis] = pose.scale[axis] * outer_unit / joint->unit;
        node.translation[axis] = pose.translation[axis] * (axis == 2 ? -outer_unit : outer_unit);
    }
    return node;
}

bool gxs_gom_draft_nodes(gxs_gom_job *job, gxs_error *error) {
    if (!make_joints(job, error)) {
        return false;
    }
    weigh_joints(job);
    gxs_node_draft *nodes = gxs_arena_alloc(&job->arena, GXS_G3D_MAX_ENTRIES, sizeof *nodes);
    job->node_joints = gxs_arena_alloc(&job->arena, GXS_G3D_MAX_ENTRIES, sizeof *job->node_joints);
    if (!nodes || !job->node_joints || !drop_surplus(job)) {
        return GXS_FAIL_MEMORY(error);
    }
    int count = 0;
    for (int i = 0; i < job->joint_count; i++) {
        gxs_gom_joint *joint = &job->joints[i];
        int parent = i == 0 ? -1 : job->joints[joint->parent].node;
        if (joint->node < 0) {
            joint->node = parent;
            continue;
        }
        const char *name = joint->bone >= 0 ? job->input->model->bones[joint->bone].name : "geometry";
        nodes[count] = gxs_gom_node_pose(job, joint, joint->rest);
        nodes[count].name = gxs_gom_unique_name(i == 0 ? "world_root" : name, "bone", nodes, count, sizeof *nodes);
        nodes[count].parent = parent;
        job->node_joints[count] = i;
        joint->node = count++;
    }
    job->draft.nodes = nodes;
    job->draft.node_count = count;
    return true;
}
