/* From GOM and MTA to G3D. */
#ifndef GXS_GOM_CONVERT_H
#define GXS_GOM_CONVERT_H

#include "gom/gom.h"
#include "gxscope/g3d_build.h"

enum {
    GXS_GOM_FRAME_RATE = 60,
    GXS_GOM_TEXTURE_BUDGET = GXS_TEXTURE_MEMORY_SIZE / 2, /* a game needs the other banks for the rest of its scene */
};

typedef struct {
    const char *model_name;
    const gxs_gom *model;
    const gxs_gom *motions; /* MTA files */
    size_t motion_count;

    /* Gives the file that a material names, which must last for the conversion. False if there is none. */
    bool (*find_file)(void *user, const char *path, gxs_bytes *bytes);
    void *user;
} gxs_gom_input;

typedef struct {
    gxs_buffer bytes; /* of a G3D file */
    gxs_buffer lines; /* a gxs_line_mark for each of its parts, if the model is text */
} gxs_gom_output;

/* `nsbca` gets the clips of the MTA files and then the model's own, and stays empty if there are none. What was lost
 * goes to `notes`. The caller frees both outputs even after a failure. */
bool gxs_gom_convert(const gxs_gom_input *input, gxs_gom_output *nsbmd, gxs_gom_output *nsbca, gxs_notes *notes,
                     gxs_error *error);
void gxs_gom_output_free(gxs_gom_output *output);

/* ---- Within this folder */

/* Meshes that agree in their bind pose and their meshBindGeoToModel share a rig: a joint for that matrix, and under
 * it one for each bone. Joint 0 is the model's root, and carries the meshes that are not skinned. */
typedef struct {
    int parent, bone; /* or -1 */
    gxs_pose rest;    /* as the file would have it */
    double unit;      /* its scale at rest, accumulated */
    double weight;    /* of all the vertices on it and below it */
    int node;         /* its own, or its nearest ancestor's if there was no room */
} gxs_gom_joint;

typedef struct {
    const gxs_gom_input *input;
    gxs_notes *notes;
    gxs_arena arena;
    gxs_model_draft draft;

    gxs_gom_joint *joints;
    int joint_count;
    int *first_joints;   /* for each mesh, the joint of bone 0; 0 if it is not skinned */
    int *node_joints;    /* for each node */
    int *material_index; /* for each slot that a triangle uses, its place in the draft */
} gxs_gom_job;

/* rig.c: makes the joints and the draft's nodes. */
bool gxs_gom_draft_nodes(gxs_gom_job *job, gxs_error *error);

/* A joint's pose as its node's: right-handed, and without the scale that the joint has at rest. */
gxs_node_draft gxs_gom_node_pose(const gxs_gom_job *job, const gxs_gom_joint *joint, gxs_pose pose);

/* materials.c: makes the draft's materials, and gives their textures to the builder. */
bool gxs_gom_draft_materials(gxs_gom_job *job, gxs_g3d_builder *builder, gxs_error *error);

/* clips.c */
size_t gxs_gom_clip_count(const gxs_gom_input *input);
bool gxs_gom_add_clips(gxs_gom_job *job, gxs_g3d_builder *builder, gxs_error *error);

/* lines.c: fills in the lines, once the bytes are there. */
bool gxs_gom_trace_lines(const gxs_gom_job *job, gxs_gom_output *output, gxs_error *error);

/* names.c: `wanted`, or `fallback` if it is empty, cut to 16 bytes between two characters. If one of `count` items,
 * each beginning with its name, has that name already, it gets a number. */
gxs_g3d_name gxs_gom_unique_name(const char *wanted, const char *fallback, const void *items, int count,
                                 size_t item_size);

#endif
