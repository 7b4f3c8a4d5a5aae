/* Making a G3D file out of drafts: models, textures and animations as an importer has them.
 *
 * The builder does what is the same for every source format, by the official converter's rules: it rounds to fixed
 * point, encodes rotations, orders the drawing, assigns matrix slots, writes the SBC, inverts the rest pose for
 * envelopes, places textures and packs tracks. Vectors are rows, and a matrix is an array of its rows. */
#ifndef GXSCOPE_G3D_BUILD_H
#define GXSCOPE_G3D_BUILD_H

#include "gxscope/g3d.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Angles, in degrees. The results are the same on every machine. */

void gxs_sine_cosine(double degrees, double *sine, double *cosine);

/* The rotation about X, then Y, then Z. */
void gxs_euler_rotation(const double degrees[3], double rotation[9]);

/* ---- Models. Indices count from 0, and each array holds at most GXS_G3D_MAX_ENTRIES unless it says otherwise. */

typedef enum { GXS_BILLBOARD_NONE, GXS_BILLBOARD_FULL, GXS_BILLBOARD_Y } gxs_billboard;

/* Node 0 is the only root. Siblings are visited by rising `rank`, then by index. */
typedef struct {
    gxs_g3d_name name;
    int parent; /* -1 for the root */
    int rank;
    double scale[3], rotation[9], translation[3];
    bool hidden;
    bool compensates; /* for its parent's scale, under GXS_G3D_SCALING_MAYA */
    gxs_billboard billboard;
} gxs_node_draft;

/* A visible node that transforms nothing. */
gxs_node_draft gxs_node_draft_default(const char *name, int parent);

/* The flags that say which parts are stored follow from the values, and from the GXS_TEX_TEXGEN of `texture`. */
typedef struct {
    gxs_g3d_material material;
    gxs_g3d_name texture_name, palette_name; /* empty for none */
} gxs_material_draft;

/* White, unlit, opaque, untextured and drawn from the front. It leaves nothing to the scene. */
gxs_material_draft gxs_material_draft_default(const char *name);

typedef struct {
    int node;
    double weight; /* a share of 1 */
} gxs_term_draft;

/* What vertices are transformed by. With one term they are in that node's space; with more, in the model's. */
typedef struct {
    const gxs_term_draft *terms;
    int term_count;
} gxs_matrix_draft;

/* BEGIN_VTXS, END_VTXS, COLOR, NORMAL, TEXCOORD, a vertex, or MTX_RESTORE with an index into `matrices`. */
typedef struct {
    uint8_t opcode;
    uint32_t params[2];
} gxs_command_draft;

/* A shape that needs more matrices than the stack holds is drawn in parts, which become further shapes. */
typedef struct {
    gxs_g3d_name name;
    int matrix; /* the one that it starts with */
    const gxs_command_draft *commands;
    size_t command_count; /* any number */
    int polygon_count;    /* smaller shapes are drawn first; 0 to have them counted */
} gxs_shape_draft;

typedef struct {
    int node; /* whose visibility and billboard mode apply */
    int material, shape;
    int priority; /* 0 draws as soon as the matrices are ready; the others draw in rising order */
} gxs_display_draft;

enum { GXS_MAX_DRAFT_MATRICES = 16384, GXS_MAX_DRAFT_DISPLAYS = 4096 };

typedef struct {
    gxs_g3d_name name;

    /* Give the two modes, the position scales and the box. Without a vertex count, all four counts are worked out. */
    gxs_g3d_model_info info;

    const gxs_node_draft *nodes;
    const gxs_material_draft *materials;
    const gxs_shape_draft *shapes;
    const gxs_matrix_draft *matrices;
    const gxs_display_draft *displays;
    int node_count, material_count, shape_count, matrix_count, display_count;
} gxs_model_draft;

/* ---- Textures */

typedef struct {
    gxs_g3d_name name;
    gxs_texture_format format;
    int width, height;                   /* powers of two from 8 to 1024 */
    int original_width, original_height; /* before padding; 0 for the same */
    bool transparent_0;
    gxs_bytes texels;
    gxs_bytes indices; /* GXS_FORMAT_4X4 only */
} gxs_texture_draft;

typedef struct {
    gxs_g3d_name name;
    gxs_bytes colors; /* RGB15, little-endian */
    bool four_colors; /* it serves a GXS_FORMAT_PALETTE4 texture */
} gxs_palette_draft;

/* ---- Animations */

/* Samples at every `step` frames up to the last multiple of it, then at every frame. One sample is a constant, and
 * none is the neutral value. A short curve holds its last sample, and surplus samples are ignored. */
typedef struct {
    const double *values;
    size_t count; /* of samples */
    int step;     /* 1, 2 or 4 */
} gxs_curve;

/* How many samples a whole curve has, and the frame of one of them. */
int gxs_curve_length(int frame_count, int step);
int gxs_curve_frame(int frame_count, int step, int sample);

typedef struct {
    gxs_curve scale[3];
    gxs_curve rotation; /* a matrix of 9 values to a sample */
    gxs_curve translation[3];
} gxs_joint_draft;

typedef struct {
    gxs_g3d_name name; /* of the material */

    /* In the orders of g3d.h. Colours are RGB15, a rotation is in degrees and translations are in texture sizes. */
    gxs_curve curves[GXS_G3D_MATERIAL_TRACKS];

    const gxs_g3d_pattern_key *keys; /* by rising frame */
    int key_count;
} gxs_target_draft;

/* The second limits the frames times the nodes or targets of one animation. */
enum { GXS_MAX_DRAFT_FRAMES = 65535, GXS_MAX_DRAFT_POSES = 1 << 20 };

/* The builder's kind says which fields count. */
typedef struct {
    gxs_g3d_name name;
    int frame_count;
    uint32_t flags; /* GXS_G3D_INTERPOLATE and GXS_G3D_INTERPOLATE_END_TO_START */
    gxs_g3d_texmtx_mode texmtx_mode;

    int node_count;
    const gxs_joint_draft *joints;
    const bool *visible; /* at frame * node_count + node */

    int target_count;
    const gxs_target_draft *targets;
    int texture_name_count, palette_name_count;
    const gxs_g3d_name *texture_names, *palette_names;
} gxs_animation_draft;

/* ---- The builder. It copies what it needs of a draft. An error names the part at fault, and not the file. */

typedef struct gxs_g3d_builder gxs_g3d_builder;

/* All zeros is the official converter's behaviour. */
typedef struct {
    bool unshared;    /* store equal texels or colours once for each name */
    bool no_textures; /* leave textures and palettes out of an nsbmd */
} gxs_g3d_build_options;

/* `options` and `notes` may be NULL. Returns NULL if memory ran out. */
gxs_g3d_builder *gxs_g3d_builder_create(gxs_g3d_kind kind, const gxs_g3d_build_options *options, gxs_notes *notes);
void gxs_g3d_builder_free(gxs_g3d_builder *builder);

/* Two models or animations of one name are an error. Of two textures or palettes, the first wins. */
bool gxs_g3d_add_model(gxs_g3d_builder *builder, const gxs_model_draft *draft, gxs_error *error);
bool gxs_g3d_add_texture(gxs_g3d_builder *builder, const gxs_texture_draft *draft, gxs_error *error);
bool gxs_g3d_add_palette(gxs_g3d_builder *builder, const gxs_palette_draft *draft, gxs_error *error);
bool gxs_g3d_add_animation(gxs_g3d_builder *builder, const gxs_animation_draft *draft, gxs_error *error);

/* Whether a file of that kind can hold anything of `file`. */
bool gxs_g3d_kind_takes(gxs_g3d_kind kind, const gxs_g3d_file *file);

/* Adds all of `file` that the builder's kind holds. Nothing is copied: `file` must outlast the builder. */
bool gxs_g3d_add_file(gxs_g3d_builder *builder, const gxs_g3d_file *file, gxs_error *error);

/* Replaces the contents of `out` with the file. */
bool gxs_g3d_builder_write(gxs_g3d_builder *builder, gxs_buffer *out, gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif
