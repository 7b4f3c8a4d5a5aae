/* Checking the draft of a model, and taking it through the steps. */
#include "g3dbuild/model.h"

static bool within(int index, int count) {
    return index >= 0 && index < count;
}

static bool check_sizes(const gxs_model_draft *draft, gxs_error *error) {
    const struct {
        const char *what;
        int count, min, max;
    } sizes[] = {
        {"nodes", draft->node_count, 1, GXS_G3D_MAX_ENTRIES},
        {"materials", draft->material_count, 0, GXS_G3D_MAX_ENTRIES},
        {"shapes", draft->shape_count, 0, GXS_G3D_MAX_ENTRIES},
        {"matrices", draft->matrix_count, 0, GXS_MAX_DRAFT_MATRICES},
        {"displays", draft->display_count, 0, GXS_MAX_DRAFT_DISPLAYS},
    };
    for (size_t i = 0; i < GXS_COUNT(sizes); i++) {
        if (sizes[i].count < sizes[i].min || sizes[i].count > sizes[i].max) {
            return GXS_FAIL(error, "it has %d %s, and may have from %d to %d", sizes[i].count, sizes[i].what,
                            sizes[i].min, sizes[i].max);
        }
    }
    return true;
}

static bool check_matrices(const gxs_model_draft *draft, gxs_error *error) {
    for (int i = 0; i < draft->matrix_count; i++) {
        const gxs_matrix_draft *matrix = &draft->matrices[i];
        bool sound = matrix->term_count >= 1 && matrix->term_count <= UINT8_MAX;
        for (int t = 0; sound && t < matrix->term_count; t++) {
            const gxs_term_draft *term = &matrix->terms[t];
            sound = within(term->node, draft->node_count) && term->weight >= 0 && term->weight <= 1;
        }
        if (!sound) {
            return GXS_FAIL(error, "matrix %d: it needs from 1 to %d nodes that exist, with weights from 0 to 1", i,
                            UINT8_MAX);
        }
    }
    return true;
}

static bool is_sound_command(const gxs_model_draft *draft, const gxs_command_draft *command) {
    if (command->opcode == GXS_CMD_MTX_RESTORE) {
        return command->params[0] < (uint32_t)draft->matrix_count;
    }
    return (size_t)gxs_command_param_count(command->opcode) <= GXS_COUNT(command->params);
}

static bool check_drawing(const gxs_model_draft *draft, gxs_error *error) {
    for (int i = 0; i < draft->shape_count; i++) {
        const gxs_shape_draft *shape = &draft->shapes[i];
        bool sound = within(shape->matrix, draft->matrix_count);
        for (size_t c = 0; sound && c < shape->command_count; c++) {
            sound = is_sound_command(draft, &shape->commands[c]);
        }
        if (!sound) {
            return GXS_FAIL(error,
                            "shape \"%s\": it has a matrix that does not exist, or a command that no shape takes",
                            shape->name.text);
        }
    }
    for (int i = 0; i < draft->display_count; i++) {
        const gxs_display_draft *display = &draft->displays[i];
        if (!within(display->node, draft->node_count) || !within(display->material, draft->material_count) ||
            !within(display->shape, draft->shape_count) || !within(display->priority, UINT8_MAX + 1)) {
            return GXS_FAIL(error, "display %d: its node, material, shape or priority does not exist", i);
        }
    }
    return true;
}

static uint16_t saturate16(size_t count) {
    return count > UINT16_MAX ? UINT16_MAX : (uint16_t)count;
}

static void count_geometry(const gxs_model_draft *draft, gxs_g3d_model_info *info) {
    size_t times_drawn[GXS_G3D_MAX_ENTRIES] = {0};
    for (int i = 0; i < draft->display_count; i++) {
        times_drawn[draft->displays[i].shape]++;
    }
    gxs_shape_counts total = {0};
    for (int i = 0; i < draft->shape_count; i++) {
        gxs_shape_counts counts = gxs_count_shape(&draft->shapes[i]);
        total.vertices += times_drawn[i] * counts.vertices;
        total.triangles += times_drawn[i] * counts.triangles;
        total.quads += times_drawn[i] * counts.quads;
    }
    info->vertex_count = saturate16(total.vertices);
    info->polygon_count = saturate16(total.triangles + total.quads);
    info->triangle_count = saturate16(total.triangles);
    info->quad_count = saturate16(total.quads);
}

static void finish_info(gxs_model_job *job) {
    gxs_g3d_model *model = &job->model;
    model->info.node_count = (uint8_t)model->node_count;
    model->info.material_count = (uint8_t)model->material_count;
    model->info.shape_count = (uint8_t)model->shape_count;
    if (model->info.vertex_count == 0) {
        count_geometry(job->draft, &model->info);
    }
}

bool gxs_g3d_add_model(gxs_g3d_builder *builder, const gxs_model_draft *draft, gxs_error *error) {
    gxs_model_job job = {.draft = draft, .arena = &builder->arena, .error = error};
    job.model = (gxs_g3d_model){.name = draft->name, .info = draft->info};
    bool ok = check_sizes(draft, error) && check_matrices(draft, error) && check_drawing(draft, error) &&
              gxs_build_nodes(&job) && gxs_build_envelopes(&job) && gxs_build_materials(&job) && gxs_build_sbc(&job);
    gxs_arena_free(&job.scratch);
    if (!ok) {
        gxs_error_prefix(error, "model \"%s\"", draft->name.text);
        return false;
    }
    finish_info(&job);
    return gxs_builder_keep_model(builder, &job.model, error);
}
