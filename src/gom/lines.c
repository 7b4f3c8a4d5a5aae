/* Which line of a GOMT file each part of its G3D files came from. */
#include "gom/convert.h"
#include "gxscope/assets.h"

typedef struct {
    size_t material_line, submesh_line;
    size_t submesh_count;
} material_source;

static void mark(gxs_buffer *lines, uint32_t offset, size_t line) {
    gxs_buffer_append(lines, &(gxs_line_mark){offset, (uint32_t)line}, sizeof(gxs_line_mark));
}

static void find_sources(const gxs_gom_job *job, material_source *sources) {
    const gxs_gom *gom = job->input->model;
    for (const gxs_gom_mesh *mesh = gom->meshes; mesh < gom->meshes + gom->mesh_count; mesh++) {
        for (const gxs_gom_submesh *part = mesh->submeshes; part < mesh->submeshes + mesh->submesh_count; part++) {
            if (part->count > 0) {
                material_source *source = &sources[job->material_index[part->material]];
                source->material_line = gom->materials[part->material].place;
                source->submesh_line = part->place;
                source->submesh_count++;
            }
        }
    }
}

/* A shape gathers the triangles of one material, so it has a line only if they all come from one submesh. */
static size_t shape_line(const gxs_model_draft *draft, const material_source *sources, int shape) {
    for (const gxs_display_draft *display = draft->displays; display < draft->displays + draft->display_count;
         display++) {
        if (display->shape == shape && sources[display->material].submesh_count == 1) {
            return sources[display->material].submesh_line;
        }
    }
    return 0;
}

static void trace_model(const gxs_gom_job *job, const gxs_g3d_model *model, gxs_buffer *lines) {
    material_source sources[GXS_G3D_MAX_ENTRIES] = {0};
    find_sources(job, sources);
    for (int i = 0; i < model->node_count; i++) {
        int bone = job->joints[job->node_joints[i]].bone;
        mark(lines, model->nodes[i].offset, bone < 0 ? 0 : job->input->model->bones[bone].place);
    }
    mark(lines, model->sbc_offset, 0);
    for (int i = 0; i < model->material_count; i++) {
        mark(lines, model->materials[i].offset, sources[i].material_line);
    }
    for (int i = 0; i < model->shape_count; i++) {
        mark(lines, model->shapes[i].offset, shape_line(&job->draft, sources, i));
    }
    for (int i = 0; i < model->shape_count; i++) {
        const gxs_g3d_shape *shape = &model->shapes[i];
        mark(lines, shape->list_offset, shape_line(&job->draft, sources, i));
        mark(lines, shape->list_offset + shape->stored_list_size, 0);
    }
}

/* The model's own clips come after those of the MTA files, which are binary. */
static void trace_clips(const gxs_gom_input *input, const gxs_g3d_file *file, gxs_buffer *lines) {
    size_t first = gxs_gom_clip_count(input) - input->model->clip_count;
    for (size_t i = first; i < (size_t)file->animation_count; i++) {
        mark(lines, file->animations[i].offset, input->model->clips[i - first].place);
    }
}

bool gxs_gom_trace_lines(const gxs_gom_job *job, gxs_gom_output *output, gxs_error *error) {
    if (job->input->model->form != GXS_GOM_TEXT) {
        return true;
    }
    gxs_g3d_file *file = gxs_g3d_read(job->input->model->name, gxs_buffer_bytes(&output->bytes), error);
    if (!file) {
        return false;
    }
    if (file->model_count > 0) {
        trace_model(job, &file->models[0], &output->lines);
    }
    trace_clips(job->input, file, &output->lines);
    gxs_g3d_free(file);
    return !output->lines.failed || GXS_FAIL_MEMORY(error);
}
