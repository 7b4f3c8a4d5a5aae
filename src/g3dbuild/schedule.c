/* The order of the SBC. After each node come the envelopes that it completes, then the displays that may go. */
#include "g3dbuild/model.h"

#include <stdlib.h>

enum { PRIORITY_COUNT = 256 };

/* For each transform, the turn of the last node that it depends on. */
static void find_turns(const gxs_model_job *job, int *turns) {
    const gxs_model_draft *draft = job->draft;
    for (int turn = 0; turn < draft->node_count; turn++) {
        turns[job->node_order[turn]] = turn;
    }
    for (int i = 0; i < draft->matrix_count; i++) {
        int *turn = &turns[draft->node_count + i];
        for (int term = 0; term < draft->matrices[i].term_count; term++) {
            int node_turn = turns[draft->matrices[i].terms[term].node];
            *turn = node_turn > *turn ? node_turn : *turn;
        }
    }
}

/* What the displays of a shape have in common. Marks the transforms that it needs. */
static gxs_draw_step step_of_shape(const gxs_model_job *job, int shape, const int *turns, bool *needed) {
    gxs_draw_step step = {.kind = GXS_DRAW_STEP_DISPLAY, .polygon_count = job->draft->shapes[shape].polygon_count};
    if (step.polygon_count == 0) {
        gxs_shape_counts counts = gxs_count_shape(&job->draft->shapes[shape]);
        step.polygon_count = (int)(counts.triangles + counts.quads);
    }
    for (const gxs_shape_part *part = job->parts[shape]; part; part = part->next) {
        for (int i = 0; i < part->need_count; i++) {
            needed[part->needs[i]] = true;
            step.turn = turns[part->needs[i]] > step.turn ? turns[part->needs[i]] : step.turn;
        }
    }
    return step;
}

/* A display with a priority waits for every display with a smaller one, except 0. */
static void wait_for_priorities(gxs_draw_step *displays, int count) {
    int earliest[PRIORITY_COUNT + 1] = {0};
    for (int i = 0; i < count; i++) {
        int *next = &earliest[displays[i].priority + 1];
        *next = displays[i].priority > 0 && displays[i].turn > *next ? displays[i].turn : *next;
    }
    for (int priority = 1; priority < PRIORITY_COUNT; priority++) {
        earliest[priority] = earliest[priority - 1] > earliest[priority] ? earliest[priority - 1] : earliest[priority];
    }
    for (int i = 0; i < count; i++) {
        int turn = earliest[displays[i].priority];
        displays[i].turn = turn > displays[i].turn ? turn : displays[i].turn;
    }
}

static void add_displays(gxs_model_job *job, const int *turns, bool *needed) {
    gxs_draw_step by_shape[GXS_G3D_MAX_ENTRIES] = {{0}};
    for (int i = 0; i < job->draft->display_count; i++) {
        const gxs_display_draft *display = &job->draft->displays[i];
        if (by_shape[display->shape].kind != GXS_DRAW_STEP_DISPLAY) {
            by_shape[display->shape] = step_of_shape(job, display->shape, turns, needed);
        }
        job->steps[i] = by_shape[display->shape];
        job->steps[i].priority = display->priority;
        job->steps[i].material = display->material;
        job->steps[i].index = i;
    }
    job->step_count = job->draft->display_count;
    wait_for_priorities(job->steps, job->step_count);
}

static int compare_steps(const void *first, const void *second) {
    const gxs_draw_step *a = first;
    const gxs_draw_step *b = second;
    const int keys[][2] = {{a->turn, b->turn},         {(int)a->kind, (int)b->kind},
                           {a->priority, b->priority}, {a->polygon_count, b->polygon_count},
                           {a->material, b->material}, {a->index, b->index}};
    for (size_t i = 0; i < GXS_COUNT(keys); i++) {
        if (keys[i][0] != keys[i][1]) {
            return keys[i][0] < keys[i][1] ? -1 : 1;
        }
    }
    return 0;
}

bool gxs_schedule_steps(gxs_model_job *job) {
    const gxs_model_draft *draft = job->draft;
    size_t transform_count = (size_t)draft->node_count + (size_t)draft->matrix_count;
    int *turns = gxs_arena_alloc(&job->scratch, transform_count, sizeof *turns);
    bool *needed = gxs_arena_alloc(&job->scratch, transform_count, sizeof *needed);
    job->steps = gxs_arena_alloc(&job->scratch, transform_count + (size_t)draft->display_count, sizeof *job->steps);
    if (!turns || !needed || !job->steps) {
        return GXS_FAIL_MEMORY(job->error);
    }
    find_turns(job, turns);
    add_displays(job, turns, needed);
    for (int i = 0; i < draft->node_count; i++) {
        job->steps[job->step_count++] = (gxs_draw_step){.turn = turns[i], .kind = GXS_DRAW_STEP_NODE, .index = i};
    }
    for (int i = 0; i < draft->matrix_count; i++) {
        int transform = draft->node_count + i;
        if (needed[transform]) {
            job->steps[job->step_count++] =
                (gxs_draw_step){.turn = turns[transform], .kind = GXS_DRAW_STEP_ENVELOPE, .index = i};
        }
    }
    qsort(job->steps, (size_t)job->step_count, sizeof *job->steps, compare_steps);
    return true;
}
