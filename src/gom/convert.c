/* The meshes, and the order of the whole conversion. Negating z makes the left-handed space right-handed. */
#include "gom/convert.h"

#include "base/vector.h"
#include "mesh/mesh.h"

#include <math.h>

/* ---- Triangles */

static gxs_mesh_corner corner_of(const gxs_gom_job *job, const gxs_gom_vertex *vertex, const gxs_affine *to_model,
                                 int first_joint) {
    gxs_mesh_corner corner = {.uv = {vertex->uv[0], vertex->uv[1]}, .weights = {1}};
    gxs_affine_point(to_model, (double[3]){vertex->position[0], vertex->position[1], vertex->position[2]},
                     corner.position);
    gxs_affine_normal(to_model, (double[3]){vertex->normal[0], vertex->normal[1], vertex->normal[2]}, corner.normal);
    for (int i = 0; i < GXS_GOM_INFLUENCES && first_joint > 0; i++) {
        corner.nodes[i] = job->joints[first_joint + vertex->bones[i]].node;
        corner.weights[i] = vertex->weights[i];
    }
    return corner;
}

/* The unit normal of the side from which the corners run anticlockwise. */
static void face_normal(const gxs_mesh_triangle *triangle, double normal[3]) {
    gxs_affine edges = {0};
    for (int axis = 0; axis < 3; axis++) {
        edges.m[0][axis] = triangle->corners[1].position[axis] - triangle->corners[0].position[axis];
        edges.m[1][axis] = triangle->corners[2].position[axis] - triangle->corners[0].position[axis];
    }
    gxs_affine_normal(&edges, (double[3]){0, 0, 1}, normal);
}

/* The format does not say which side is the front, but a mesh's normals do. Without any, it is the side from which
 * the corners run clockwise, as is usual in left-handed space. */
static bool runs_anticlockwise(const gxs_mesh_triangle *triangles, size_t count) {
    double agreement = 0;
    for (size_t i = 0; i < count; i++) {
        double face[3];
        face_normal(&triangles[i], face);
        for (int cell = 0; cell < 9; cell++) {
            agreement += face[cell % 3] * triangles[i].corners[cell / 3].normal[cell % 3];
        }
    }
    return agreement > 0;
}

static void orient(gxs_mesh_triangle *triangles, size_t count) {
    bool reverse = !runs_anticlockwise(triangles, count);
    for (gxs_mesh_triangle *triangle = triangles; triangle < triangles + count; triangle++) {
        if (reverse) {
            gxs_mesh_corner second = triangle->corners[1];
            triangle->corners[1] = triangle->corners[2];
            triangle->corners[2] = second;
        }
        for (int i = 0; i < 3; i++) {
            if (gxs_vector_length(triangle->corners[i].normal) == 0) {
                face_normal(triangle, triangle->corners[i].normal);
            }
        }
    }
}

static void collect_triangles(const gxs_gom_job *job, size_t mesh_index, gxs_mesh_triangle *out) {
    const gxs_gom_mesh *mesh = &job->input->model->meshes[mesh_index];
    gxs_affine to_model = gxs_gom_affine(&mesh->to_model);
    for (int row = 0; row < 4; row++) {
        to_model.m[row][2] = -to_model.m[row][2];
    }
    for (size_t s = 0; s < mesh->submesh_count; s++) {
        const gxs_gom_submesh *part = &mesh->submeshes[s];
        for (size_t i = part->start; i < (size_t)part->start + part->count; i++) {
            const gxs_gom_vertex *vertex = &mesh->vertices[mesh->indices[i].vertex];
            out[i / 3].corners[i % 3] = corner_of(job, vertex, &to_model, job->first_joints[mesh_index]);
            out[i / 3].material = job->material_index[part->material];
        }
    }
    orient(out, mesh->index_count / 3);
}

static void report_losses(const gxs_gom_job *job, const gxs_mesh_report *report) {
    const char *name = job->input->model->name;
    gxs_notes_add(
        job->notes, GXS_NOTE_INFO,
        "%s: %zu triangles became %zu vertices in %d shape%s; the position error is at most %.0f micrometres, "
        "at a position scale of %d",
        name, report->polygons, report->vertices, job->draft.shape_count, gxs_plural(job->draft.shape_count),
        ceil(report->position_error * 1e6), 1 << report->position_shift);
    if (report->weight_sets > 0 && report->weight_error > 0) {
        gxs_notes_add(job->notes, report->weight_step > 1 ? GXS_NOTE_WARNING : GXS_NOTE_INFO,
                      "%s: %zu sets of skin weights were merged into %zu envelopes, in steps of 1/%d; no weight moved "
                      "by more than %.0f thousandths",
                      name, report->weight_sets, report->envelopes, GXS_BLEND_WHOLE / report->weight_step,
                      ceil(report->weight_error * 1e3));
    }
    if (report->clamped_uvs > 0) {
        gxs_notes_add(job->notes, GXS_NOTE_WARNING,
                      "%s: the texture is distorted on the triangles that span more than 4096 texels (%zu)", name,
                      report->clamped_uvs);
    }
    if (report->polygons > GXS_POLYGON_RAM_SIZE || report->vertices > GXS_VERTEX_RAM_SIZE) {
        gxs_notes_add(job->notes, GXS_NOTE_WARNING,
                      "%s: %zu polygons and %zu vertices exceed the budget of %d and %d that a frame can show", name,
                      report->polygons, report->vertices, GXS_POLYGON_RAM_SIZE, GXS_VERTEX_RAM_SIZE);
    }
}

static bool add_meshes(gxs_gom_job *job, gxs_g3d_builder *builder, gxs_error *error) {
    const gxs_gom *model = job->input->model;
    size_t count = 0;
    for (size_t i = 0; i < model->mesh_count; i++) {
        count += model->meshes[i].index_count / 3;
        if (count > GXS_MESH_MAX_TRIANGLES) {
            return GXS_GOM_FAIL(model, model->meshes[i].place, error,
                                "%zu triangles are over the %d that can be converted; the console draws %d", count,
                                GXS_MESH_MAX_TRIANGLES, GXS_POLYGON_RAM_SIZE);
        }
    }
    gxs_mesh_triangle *triangles = gxs_arena_alloc(&job->arena, count, sizeof *triangles);
    if (!triangles) {
        return GXS_FAIL_MEMORY(error);
    }
    for (size_t i = 0, done = 0; i < model->mesh_count; done += model->meshes[i++].index_count / 3) {
        collect_triangles(job, i, triangles + done);
    }
    gxs_mesh_report report;
    gxs_error cause;
    if (!gxs_mesh_draft(triangles, count, &job->draft, &job->arena, &report, &cause) ||
        !gxs_g3d_add_model(builder, &job->draft, &cause)) {
        return GXS_GOM_FAIL(model, model->mesh_count ? model->meshes[0].place : 1, error, "%s", cause.text);
    }
    report_losses(job, &report);
    return true;
}

/* ---- The two files */

static bool add_model(gxs_gom_job *job, gxs_g3d_builder *builder, gxs_error *error) {
    job->draft.name = gxs_gom_unique_name(job->input->model_name, "model", NULL, 0, 0);
    return gxs_gom_draft_nodes(job, error) && gxs_gom_draft_materials(job, builder, error) &&
           add_meshes(job, builder, error);
}

static bool build(gxs_gom_job *job, gxs_g3d_kind kind, bool (*fill)(gxs_gom_job *, gxs_g3d_builder *, gxs_error *),
                  gxs_gom_output *out, gxs_error *error) {
    gxs_g3d_builder *builder = gxs_g3d_builder_create(kind, NULL, job->notes);
    bool built = builder ? fill(job, builder, error) : GXS_FAIL_MEMORY(error);
    if (built && !gxs_g3d_builder_write(builder, &out->bytes, error)) {
        gxs_error_prefix(error, "%s", job->input->model->name);
        built = false;
    }
    gxs_g3d_builder_free(builder);
    return built && gxs_gom_trace_lines(job, out, error);
}

bool gxs_gom_convert(const gxs_gom_input *input, gxs_gom_output *nsbmd, gxs_gom_output *nsbca, gxs_notes *notes,
                     gxs_error *error) {
    gxs_gom_job job = {.input = input, .notes = notes};
    bool converted = gxs_gom_validate_motions(input->model, input->motions, input->motion_count, error) &&
                     build(&job, GXS_G3D_MODELS, add_model, nsbmd, error) &&
                     (gxs_gom_clip_count(input) == 0 || build(&job, GXS_G3D_JOINT, gxs_gom_add_clips, nsbca, error));
    gxs_arena_free(&job.arena);
    return converted;
}

void gxs_gom_output_free(gxs_gom_output *output) {
    gxs_buffer_free(&output->bytes);
    gxs_buffer_free(&output->lines);
}
