/* From skinned triangles to the matrices and shapes of a model's draft. */
#include "mesh/mesh.h"

#include "base/vector.h"
#include "gxscope/fixed.h"
#include "mesh/affine.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { NORMAL_ONE = 512, TEXEL_ONE = 16 };

/* From the model's space into a node's, at rest. The hardware turns normals but never scales them. */
typedef struct {
    gxs_affine positions, normals;
} node_space;

typedef struct {
    const gxs_mesh_triangle *triangles;
    size_t count;
    gxs_model_draft *model;
    gxs_arena *arena;
    gxs_mesh_report *report;

    node_space *spaces;
    gxs_blend *blends;  /* of each corner */
    uint32_t *matrices; /* of each corner */
    size_t matrix_count;
    gxs_batch_triangle *batched;
    size_t batch_count;
} job;

static const gxs_mesh_corner *corner_of(const job *work, size_t index) {
    return &work->triangles[index / 3].corners[index % 3];
}

static bool find_spaces(job *work, gxs_error *error) {
    for (int i = 0; i < work->model->node_count; i++) {
        const gxs_node_draft *node = &work->model->nodes[i];
        node_space local = {0};
        for (int cell = 0; cell < 9; cell++) {
            local.positions.m[cell / 3][cell % 3] = node->scale[cell / 3] * node->rotation[cell];
            local.positions.m[3][cell % 3] = node->translation[cell % 3];
            local.normals.m[cell / 3][cell % 3] = node->rotation[cell];
        }
        node_space *space = &work->spaces[i];
        if (!gxs_affine_invert(&local.positions, &space->positions) ||
            !gxs_affine_invert(&local.normals, &space->normals)) {
            return GXS_FAIL(error, "the rest pose of node \"%s\" has no inverse", node->name.text);
        }
        if (node->parent >= 0) {
            space->positions = gxs_affine_multiply(&work->spaces[node->parent].positions, &space->positions);
            space->normals = gxs_affine_multiply(&work->spaces[node->parent].normals, &space->normals);
        }
    }
    return true;
}

/* ---- Weights and shapes */

static bool is_envelope(const gxs_blend *blend) {
    return blend->shares[1] != 0;
}

static bool round_weights(job *work, int step) {
    gxs_mesh_report *report = work->report;
    report->weight_step = step;
    report->weight_error = 0;
    for (size_t i = 0; i < 3 * work->count; i++) {
        double change = 0;
        work->blends[i] = gxs_blend_round(corner_of(work, i)->nodes, corner_of(work, i)->weights, step, &change);
        report->weight_error = fmax(report->weight_error, change);
    }
    work->matrix_count = gxs_number_distinct(work->blends, 3 * work->count, sizeof *work->blends, work->matrices);
    if (work->matrix_count == SIZE_MAX) {
        return false;
    }
    report->envelopes = 0;
    for (size_t i = 0, known = 0; i < 3 * work->count; i++) {
        if (work->matrices[i] == known) {
            known++;
            report->envelopes += is_envelope(&work->blends[i]);
        }
    }
    report->weight_sets = step == 1 ? report->envelopes : report->weight_sets;
    return true;
}

static bool batch(job *work) {
    for (size_t i = 0; i < work->count; i++) {
        const uint32_t *m = &work->matrices[3 * i];
        work->batched[i] = (gxs_batch_triangle){
            .material = (uint32_t)work->triangles[i].material, .matrices = {m[0], m[1], m[2]}, .index = (uint32_t)i};
    }
    work->batch_count = gxs_batch_triangles(work->batched, work->count, work->matrix_count, GXS_MESH_SHAPE_MATRICES,
                                            GXS_G3D_MAX_ENTRIES);
    return work->batch_count != SIZE_MAX;
}

/* Coarser weights are more often the same, which makes for fewer matrices and fewer shapes. */
static bool fit_matrices(job *work, gxs_error *error) {
    for (int step = 1; step <= GXS_BLEND_WHOLE; step *= 2) {
        if (!round_weights(work, step)) {
            return GXS_FAIL_MEMORY(error);
        }
        if (work->report->envelopes > GXS_MESH_MAX_ENVELOPES) {
            continue;
        }
        if (!batch(work)) {
            return GXS_FAIL_MEMORY(error);
        }
        if (work->batch_count <= GXS_G3D_MAX_ENTRIES) {
            return true;
        }
    }
    return GXS_FAIL(error, "the model needs more than the %d shapes that an nsbmd holds", GXS_G3D_MAX_ENTRIES);
}

static bool draft_matrices(job *work) {
    gxs_matrix_draft *drafts = gxs_arena_alloc(work->arena, work->matrix_count, sizeof *drafts);
    gxs_term_draft *terms = gxs_arena_alloc(work->arena, work->matrix_count * GXS_BLEND_TERMS, sizeof *terms);
    if (!drafts || !terms) {
        return false;
    }
    for (size_t i = 0; i < 3 * work->count; i++) {
        const gxs_blend *blend = &work->blends[i];
        gxs_term_draft *own = &terms[work->matrices[i] * GXS_BLEND_TERMS];
        int count = 0;
        for (; count < GXS_BLEND_TERMS && blend->shares[count]; count++) {
            own[count] = (gxs_term_draft){blend->nodes[count], (double)blend->shares[count] / GXS_BLEND_WHOLE};
        }
        drafts[work->matrices[i]] = (gxs_matrix_draft){own, count};
    }
    work->model->matrices = drafts;
    work->model->matrix_count = (int)work->matrix_count;
    return true;
}

/* ---- Fixed point */

/* A vertex of one node is stored in that node's space, and one of an envelope in the model's. */
static gxs_mesh_corner as_stored(const job *work, size_t index) {
    gxs_mesh_corner corner = *corner_of(work, index);
    if (!is_envelope(&work->blends[index])) {
        const node_space *space = &work->spaces[work->blends[index].nodes[0]];
        gxs_affine_point(&space->positions, corner.position, corner.position);
        gxs_affine_point(&space->normals, corner.normal, corner.normal);
    }
    return corner;
}

/* The least power of two that brings `reach` into the range of a 16-bit coordinate, or -1. */
static int shift_for(double reach) {
    for (int shift = 0; shift <= GXS_MESH_MAX_POSITION_SHIFT; shift++) {
        if (reach * (GXS_FX_ONE >> shift) <= INT16_MAX) {
            return shift;
        }
    }
    return -1;
}

static bool choose_scales(job *work, gxs_error *error) {
    double stored_reach = 0;
    double box_reach = 0;
    double low[3] = {0};
    double high[3] = {0};
    for (size_t i = 0; i < 3 * work->count; i++) {
        gxs_mesh_corner stored = as_stored(work, i);
        for (int axis = 0; axis < 3; axis++) {
            double at = corner_of(work, i)->position[axis];
            low[axis] = i == 0 ? at : fmin(low[axis], at);
            high[axis] = i == 0 ? at : fmax(high[axis], at);
            stored_reach = isfinite(stored.position[axis]) ? fmax(stored_reach, fabs(stored.position[axis])) : HUGE_VAL;
            box_reach = fmax(box_reach, fmax(fabs(at), high[axis] - low[axis]));
        }
    }
    int shift = shift_for(stored_reach);
    int box_shift = shift_for(box_reach * 1.001); /* room for rounding outward */
    if (shift < 0 || box_shift < 0) {
        return GXS_FAIL(error, "the model reaches %g units, and fixed point ends at %d", fmax(stored_reach, box_reach),
                        INT16_MAX);
    }
    gxs_g3d_model_info *info = &work->model->info;
    work->report->position_shift = shift;
    info->position_scale = GXS_FX_ONE << shift;
    info->inverse_position_scale = GXS_FX_ONE >> shift;
    info->box_scale = GXS_FX_ONE << box_shift;
    info->inverse_box_scale = GXS_FX_ONE >> box_shift;
    for (int axis = 0; axis < 3; axis++) {
        info->box_corner[axis] = (int16_t)floor(low[axis] * info->inverse_box_scale);
        info->box_size[axis] = (int16_t)(ceil(high[axis] * info->inverse_box_scale) - info->box_corner[axis]);
    }
    return true;
}

static int32_t rounded(double value, int32_t most) {
    return (int32_t)fmax(-most - 1, fmin(most, round(value)));
}

static gxs_fixed_corner fix_corner(job *work, size_t index) {
    static const gxs_field normal_fields[3] = {GXS_VEC10_X, GXS_VEC10_Y, GXS_VEC10_Z};
    gxs_mesh_corner corner = as_stored(work, index);
    gxs_fixed_corner fixed = {.matrix = work->matrices[index]};
    double unit = work->model->info.inverse_position_scale;
    double moved[3];
    for (int axis = 0; axis < 3; axis++) {
        fixed.position[axis] = rounded(corner.position[axis] * unit, INT16_MAX);
        moved[axis] = fixed.position[axis] / unit - corner.position[axis];
        /* Short of 1, since the hardware wraps a component that reaches it. */
        int32_t normal = rounded(corner.normal[axis] * (NORMAL_ONE - 1), NORMAL_ONE - 1);
        fixed.normal |= gxs_put(normal_fields[axis], (uint32_t)normal);
    }
    work->report->position_error = fmax(work->report->position_error, gxs_vector_length(moved));
    return fixed;
}

/* A triangle that lies beyond the range of TEXCOORD is moved by whole repeats. False if that is not enough. */
static bool fix_texcoords(const gxs_mesh_triangle *triangle, int axis, int texels, gxs_fixed_corner out[3]) {
    const gxs_mesh_corner *corners = triangle->corners;
    double low = fmin(corners[0].uv[axis], fmin(corners[1].uv[axis], corners[2].uv[axis]));
    double high = fmax(corners[0].uv[axis], fmax(corners[1].uv[axis], corners[2].uv[axis]));
    double unit = texels * TEXEL_ONE;
    double origin = fmax(-low, high) * unit > INT16_MAX ? round((low + high) / 2) : 0;
    for (int i = 0; i < 3; i++) {
        int32_t value = rounded((corners[i].uv[axis] - origin) * unit, INT16_MAX);
        out[i].texcoord |= gxs_put(axis == 0 ? GXS_LOW_HALF : GXS_HIGH_HALF, (uint32_t)value);
    }
    return fmax(origin - low, high - origin) * unit <= -(double)INT16_MIN;
}

static bool draft_shape(job *work, const gxs_batch_triangle *members, size_t count, gxs_shape_draft *shape) {
    const gxs_g3d_material *material = &work->model->materials[members->material].material;
    gxs_fixed_corner *corners = calloc(3 * count, sizeof *corners);
    if (!corners) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const gxs_mesh_triangle *triangle = &work->triangles[members[i].index];
        for (size_t k = 0; k < 3; k++) {
            corners[3 * i + k] = fix_corner(work, 3 * (size_t)members[i].index + k);
        }
        bool s_fits = fix_texcoords(triangle, 0, material->width, &corners[3 * i]);
        bool t_fits = fix_texcoords(triangle, 1, material->height, &corners[3 * i]);
        work->report->clamped_uvs += !s_fits || !t_fits;
    }
    size_t vertices = gxs_mesh_list(corners, count, material->width > 0, shape, work->arena);
    free(corners);
    work->report->vertices += vertices;
    return vertices != SIZE_MAX;
}

static uint16_t saturated(size_t count) {
    return count < UINT16_MAX ? (uint16_t)count : UINT16_MAX;
}

static bool draft_shapes(job *work) {
    gxs_model_draft *model = work->model;
    gxs_shape_draft *shapes = gxs_arena_alloc(work->arena, work->batch_count, sizeof *shapes);
    gxs_display_draft *displays = gxs_arena_alloc(work->arena, work->batch_count, sizeof *displays);
    if (!shapes || !displays) {
        return false;
    }
    for (size_t start = 0, end = 0; start < work->count; start = end) {
        const gxs_batch_triangle *first = &work->batched[start];
        while (end < work->count && work->batched[end].batch == first->batch) {
            end++;
        }
        gxs_shape_draft *shape = &shapes[first->batch];
        char name[GXS_G3D_NAME_SIZE];
        snprintf(name, sizeof name, "polygon%u", (unsigned)(uint8_t)first->batch);
        shape->name = gxs_g3d_make_name(name);
        displays[first->batch] = (gxs_display_draft){.material = (int)first->material, .shape = (int)first->batch};
        if (!draft_shape(work, first, end - start, shape)) {
            return false;
        }
    }
    model->shapes = shapes;
    model->displays = displays;
    model->shape_count = model->display_count = (int)work->batch_count;
    model->info.polygon_count = model->info.triangle_count = saturated(work->count);
    model->info.vertex_count = saturated(work->report->vertices);
    return true;
}

bool gxs_mesh_draft(const gxs_mesh_triangle *triangles, size_t count, gxs_model_draft *model, gxs_arena *arena,
                    gxs_mesh_report *report, gxs_error *error) {
    *report = (gxs_mesh_report){.polygons = count};
    job work = {.triangles = triangles, .count = count, .model = model, .arena = arena, .report = report};
    work.spaces = gxs_arena_alloc(arena, (size_t)model->node_count, sizeof *work.spaces);
    work.blends = gxs_arena_alloc(arena, 3 * count, sizeof *work.blends);
    work.matrices = gxs_arena_alloc(arena, 3 * count, sizeof *work.matrices);
    work.batched = gxs_arena_alloc(arena, count, sizeof *work.batched);
    if (!work.spaces || !work.blends || !work.matrices || !work.batched) {
        return GXS_FAIL_MEMORY(error);
    }
    return find_spaces(&work, error) && fit_matrices(&work, error) && choose_scales(&work, error) &&
           ((draft_matrices(&work) && draft_shapes(&work)) || GXS_FAIL_MEMORY(error));
}
