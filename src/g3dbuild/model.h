/* The steps from the draft of a model to its G3D form.
 *
 * A *transform* is a matrix that can sit in a stack slot. Node n is transform n, and a matrix m of several terms
 * (an envelope) is transform node_count + m. */
#ifndef GXS_G3DBUILD_MODEL_H
#define GXS_G3DBUILD_MODEL_H

#include "g3dbuild/builder.h"
#include "gxscope/list.h"

enum { GXS_NO_TRANSFORM = -1, GXS_NO_SLOT = -1, GXS_USABLE_SLOTS = GXS_STACK_SLOTS - 1 };

/* As much of a shape as is drawn with one filling of the stack. */
typedef struct gxs_shape_part {
    const gxs_command_draft *commands; /* MTX_RESTORE holds a place in `needs` */
    size_t command_count;
    int needs[GXS_USABLE_SLOTS]; /* transforms; it starts with the first */
    int need_count;
    bool restores;
    struct gxs_shape_part *next;

    int shape; /* the latest made of it, or -1, and the slots that are written into that */
    int slots[GXS_USABLE_SLOTS];
} gxs_shape_part;

typedef enum { GXS_DRAW_STEP_NODE, GXS_DRAW_STEP_ENVELOPE, GXS_DRAW_STEP_DISPLAY } gxs_step_kind;

typedef struct {
    int turn; /* the place, among the nodes, of the one that it follows */
    gxs_step_kind kind;
    int priority, polygon_count, material;
    int index; /* of the node, the matrix or the display */
} gxs_draw_step;

typedef struct {
    const gxs_model_draft *draft;
    gxs_g3d_model model;
    gxs_arena *arena;  /* for the model */
    gxs_arena scratch; /* for the rest */
    gxs_error *error;

    int node_order[GXS_G3D_MAX_ENTRIES]; /* depth first */
    gxs_shape_part *parts[GXS_G3D_MAX_ENTRIES];
    gxs_draw_step *steps;
    int step_count;
    size_t list_bytes;
} gxs_model_job;

static inline int gxs_transform_of(const gxs_model_draft *draft, int matrix) {
    return draft->matrices[matrix].term_count == 1 ? draft->matrices[matrix].terms[0].node : draft->node_count + matrix;
}

bool gxs_build_nodes(gxs_model_job *job); /* and their order */
bool gxs_build_envelopes(gxs_model_job *job);
bool gxs_build_materials(gxs_model_job *job);

/* ---- parts.c: cuts every shape into parts that need at most `limit` transforms. */

bool gxs_cut_shapes(gxs_model_job *job, int limit);

/* ---- shapes.c */

typedef struct {
    size_t vertices, triangles, quads;
} gxs_shape_counts;

gxs_shape_counts gxs_count_shape(const gxs_shape_draft *shape);

/* Forgets the shapes that were made. */
void gxs_reset_shapes(gxs_model_job *job);

/* The number of a shape that draws a part of draft shape `source` out of those slots, or -1 on failure. */
int gxs_make_shape(gxs_model_job *job, int source, gxs_shape_part *part, const int *slots);

/* Makes the shapes that no display draws. */
bool gxs_make_idle_shapes(gxs_model_job *job);

/* ---- schedule.c: puts nodes, envelopes and displays in the order of the SBC. Needs the parts. */

bool gxs_schedule_steps(gxs_model_job *job);

/* ---- sbc.c: makes the SBC and the shapes. */

bool gxs_build_sbc(gxs_model_job *job);

#endif
