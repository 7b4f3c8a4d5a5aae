/* A GOM model or an MTA animation file, as the file has it: left-handed, in metres, in 32-bit floats.
 * docs/gom.md gives the layouts, and the readings that were chosen where the format's document is silent.
 *
 * A `place` is a byte offset in a binary file and a line in a text file. */
#ifndef GXS_GOM_GOM_H
#define GXS_GOM_GOM_H

#include "base/arena.h"
#include "gxscope/base.h"
#include "mesh/affine.h"

/* The format's limits. Vertices, indices and submeshes count over the file, tracks and keys over a clip. */
enum {
    GXS_GOM_MAX_BONES = 4096,
    GXS_GOM_MAX_VERTICES = 10000000,
    GXS_GOM_MAX_INDICES = 30000000,
    GXS_GOM_MAX_MATERIALS = 65535,
    GXS_GOM_MAX_SUBMESHES = 65535,
    GXS_GOM_MAX_CLIPS = 1024,
    GXS_GOM_MAX_TRACKS = 8192,
    GXS_GOM_MAX_KEYS = 1000000,
};

/* Ours. */
enum { GXS_GOM_MAX_MESHES = 65535, GXS_GOM_MAX_STRING = 4095 };

enum { GXS_GOM_INFLUENCES = 4, GXS_GOM_SIGNATURE_SIZE = 32, GXS_GOM_LINEAR_SLERP = 1 };

typedef enum { GXS_GOM_UNKNOWN, GXS_GOM_BINARY, GXS_GOM_TEXT, GXS_GOM_MTA } gxs_gom_form;
typedef enum { GXS_GOM_DIFFUSE, GXS_GOM_NORMAL, GXS_GOM_SPECULAR, GXS_GOM_EMISSIVE, GXS_GOM_MAP_COUNT } gxs_gom_map;
typedef enum { GXS_GOM_TRANSLATION, GXS_GOM_ROTATION, GXS_GOM_SCALE, GXS_GOM_CHANNEL_COUNT } gxs_gom_channel;

typedef struct {
    size_t place;
    float cells[16]; /* row by row */
} gxs_gom_matrix;

typedef struct {
    size_t place;
    const char *name, *path;
    int32_t parent; /* or -1 */
    gxs_gom_matrix bind;
} gxs_gom_bone;

typedef struct {
    size_t place;
    const char *name;
    float diffuse[3], specular[3], emission[3], shininess, opacity;
    const char *maps[GXS_GOM_MAP_COUNT]; /* paths; "" for none */
} gxs_gom_material;

typedef struct {
    size_t place;
    float position[3], normal[3], tangent[4], uv[2];
    uint32_t bones[GXS_GOM_INFLUENCES];
    float weights[GXS_GOM_INFLUENCES];
} gxs_gom_vertex;

typedef struct {
    size_t place;
    uint32_t vertex;
} gxs_gom_index;

typedef struct {
    size_t place;
    uint32_t material, start, count;
} gxs_gom_submesh;

typedef struct {
    size_t place;
    const char *name;
    gxs_gom_vertex *vertices;
    gxs_gom_index *indices;
    gxs_gom_submesh *submeshes;
    gxs_gom_matrix *inverse_binds; /* one for each bone, or none if the mesh is not skinned */
    gxs_gom_matrix *binds;         /* the mesh's own bind pose, or none */
    size_t vertex_count, index_count, submesh_count, inverse_bind_count, bind_count;
    gxs_gom_matrix to_model; /* applies after skinning */
} gxs_gom_mesh;

typedef struct {
    size_t place;
    float time, value[4];
} gxs_gom_key;

typedef struct {
    size_t place;
    uint32_t bone;
    gxs_gom_key *keys[GXS_GOM_CHANNEL_COUNT];
    size_t key_counts[GXS_GOM_CHANNEL_COUNT];
} gxs_gom_track;

typedef struct {
    size_t place;
    const char *name;
    float duration; /* in seconds */
    int32_t root_bone;
    uint32_t interpolation, flags;
    gxs_gom_track *tracks;
    size_t track_count;
} gxs_gom_clip;

typedef struct {
    gxs_arena arena;
    const char *name; /* of the file */
    gxs_gom_form form;
    uint8_t signature[GXS_GOM_SIGNATURE_SIZE]; /* of its own skeleton, or of the one that an MTA was made for */
    gxs_gom_bone *bones;
    gxs_gom_material *materials;
    gxs_gom_mesh *meshes;
    gxs_gom_clip *clips;
    size_t bone_count, material_count, mesh_count, clip_count;
} gxs_gom;

extern const gxs_gom_matrix gxs_gom_identity;
extern const gxs_gom_material gxs_gom_default_material;

/* ---- file.c */

/* By the first bytes. A version that cannot be read still counts, so that reading it can say why. */
gxs_gom_form gxs_gom_form_of(gxs_bytes bytes);

/* Parses and validates. On failure there is nothing to free. */
bool gxs_gom_read(const char *name, gxs_bytes bytes, gxs_gom *gom, gxs_notes *notes, gxs_error *error);
void gxs_gom_free(gxs_gom *gom);

/* Sets "NAME: PLACE: CAUSE". */
void gxs_gom_fail(const gxs_gom *gom, size_t place, gxs_error *error, const char *format, ...) GXS_PRINTF(4);
#define GXS_GOM_FAIL(gom, place, error, ...) (gxs_gom_fail(gom, place, error, __VA_ARGS__), false)

/* ---- binary.c and text.c: into a gxs_gom that has its name and form */

bool gxs_gom_parse_binary(gxs_gom *gom, gxs_bytes bytes, gxs_notes *notes, gxs_error *error);
bool gxs_gom_parse_text(gxs_gom *gom, gxs_bytes bytes, gxs_notes *notes, gxs_error *error);
bool gxs_gom_looks_like_text(gxs_bytes bytes);

/* ---- validate.c */

bool gxs_gom_validate(const gxs_gom *gom, gxs_error *error);

/* Whether the clips of `motions` can drive `model`: the skeleton, the bone numbers and the clips' names. */
bool gxs_gom_validate_motions(const gxs_gom *model, const gxs_gom *motions, size_t motion_count, gxs_error *error);

/* ---- skeleton.c */

bool gxs_gom_sign_skeleton(gxs_gom *gom, gxs_error *error);

typedef struct {
    char digits[2 * GXS_GOM_SIGNATURE_SIZE + 1];
} gxs_gom_hex;

gxs_gom_hex gxs_gom_signature_text(const gxs_gom *gom);
gxs_affine gxs_gom_affine(const gxs_gom_matrix *matrix);

/* Each bone of a skinned mesh at rest, relative to its parent. Fails unless the inverse bind matrices undo it. */
bool gxs_gom_bind_pose(const gxs_gom *gom, const gxs_gom_mesh *mesh, gxs_affine *locals, gxs_error *error);

/* Replaces the parts of `pose` for which the track has keys. */
void gxs_gom_sample(const gxs_gom_track *track, double seconds, gxs_pose *pose);

#endif
