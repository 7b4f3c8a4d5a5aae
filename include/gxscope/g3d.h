/* G3D files (nsbmd, nsbtx, nsbca, nsbva, nsbma, nsbtp, nsbta) as plain structures.
 *
 * Reading keeps what is stored, right or wrong, and refuses only what lies outside the file. Every `offset` counts
 * from the start of the file. A program that builds these structures for the writer may leave offsets and trees zero.
 */
#ifndef GXSCOPE_G3D_H
#define GXSCOPE_G3D_H

#include "gxscope/base.h"
#include "gxscope/gx.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    GXS_G3D_MODELS,     /* nsbmd */
    GXS_G3D_TEXTURES,   /* nsbtx */
    GXS_G3D_JOINT,      /* nsbca; this and all that follow are animations */
    GXS_G3D_VISIBILITY, /* nsbva */
    GXS_G3D_COLOR,      /* nsbma */
    GXS_G3D_PATTERN,    /* nsbtp */
    GXS_G3D_SRT,        /* nsbta */
    GXS_G3D_KIND_COUNT,
} gxs_g3d_kind;

typedef struct {
    const char *extension;     /* "nsbca" */
    const char *description;   /* "joint animation" */
    const char *signature;     /* "BCA0" */
    const char *block;         /* "JNT0" */
    const char *animation_tag; /* the four bytes that open each animation, or NULL */
    uint16_t version;          /* the usual one */
} gxs_g3d_format;

const gxs_g3d_format *gxs_g3d_format_of(gxs_g3d_kind kind);

/* ---- Names */

enum { GXS_G3D_NAME_SIZE = 16, GXS_G3D_MAX_ENTRIES = 255 };

/* Only the reader and the two functions below make a name, so that its two forms agree. */
typedef struct {
    char bytes[GXS_G3D_NAME_SIZE + 1];    /* as stored; all 16 count, even after a zero */
    char text[3 * GXS_G3D_NAME_SIZE + 1]; /* for people: Shift_JIS is decoded. Escape it before showing it */
} gxs_g3d_name;

gxs_g3d_name gxs_g3d_make_name(const char *bytes);  /* cut or zero-filled to 16 bytes */
gxs_g3d_name gxs_g3d_encode_name(const char *text); /* the same from UTF-8, in Shift_JIS if that has its characters */
bool gxs_g3d_same_name(const gxs_g3d_name *a, const gxs_g3d_name *b);

/* The index of the first of that name, or -1, in an array of any structure below that begins with its name. */
int gxs_g3d_find(const void *items, int count, size_t item_size, const gxs_g3d_name *name);
#define GXS_G3D_FIND(items, count, name) gxs_g3d_find(items, count, sizeof *(items), name)

typedef struct {
    uint8_t bit, left, right, entry;
} gxs_g3d_tree_node;

/* The Patricia tree of a dictionary, which a game searches when there are 16 names or more. */
typedef struct {
    uint32_t offset; /* of the dictionary */
    int count;       /* as many as are stored: one more than the names in a sound file */
    gxs_g3d_tree_node *nodes;
} gxs_g3d_tree;

/* ---- Models */

typedef enum { GXS_G3D_SCALING_STANDARD, GXS_G3D_SCALING_MAYA, GXS_G3D_SCALING_SOFTIMAGE } gxs_g3d_scaling_rule;
typedef enum {
    GXS_G3D_TEXMTX_MAYA,
    GXS_G3D_TEXMTX_SI3D,
    GXS_G3D_TEXMTX_3DSMAX,
    GXS_G3D_TEXMTX_XSI
} gxs_g3d_texmtx_mode;

/* A rotation about one axis: cell `form & INDEX` is 1 or -1, and A, B, C, D fill the cells outside its row and column.
 */
enum {
    GXS_G3D_PIVOT_INDEX = 0x0F,
    GXS_G3D_PIVOT_NEGATIVE = 0x10,
    GXS_G3D_PIVOT_NEGATE_C = 0x20, /* C is -B, not B */
    GXS_G3D_PIVOT_NEGATE_D = 0x40, /* D is -A, not A */
};

typedef struct {
    uint16_t form;
    int16_t a, b;
} gxs_g3d_pivot;

void gxs_g3d_expand_pivot(const gxs_g3d_pivot *pivot, gxs_fx32 rotation[9]);

enum {
    GXS_G3D_NODE_NO_TRANSLATION = 0x0001,
    GXS_G3D_NODE_NO_ROTATION = 0x0002,
    GXS_G3D_NODE_NO_SCALE = 0x0004,
    GXS_G3D_NODE_PIVOT = 0x0008,
    GXS_G3D_NODE_PIVOT_SHIFT = 4, /* the pivot's form is in the flags from this bit on */
};

/* A part that the flags leave out holds the identity. */
typedef struct {
    gxs_g3d_name name;
    uint32_t offset;
    uint16_t flags;
    int16_t first_cell;  /* always stored; rotation[0] of a full matrix */
    gxs_g3d_pivot pivot; /* with GXS_G3D_NODE_PIVOT; `rotation` has it expanded */
    gxs_fx32 translation[3], rotation[9], scale[3], inverse_scale[3];
} gxs_g3d_node;

/* The inverses of a node's rest pose, for NODEMIX. */
typedef struct {
    gxs_fx32 position[12], vector[9];
} gxs_g3d_envelope;

enum {
    GXS_G3D_MATERIAL_TEXTURE_MATRIX = 0x0001,
    GXS_G3D_MATERIAL_NO_SCALE = 0x0002,
    GXS_G3D_MATERIAL_NO_ROTATION = 0x0004,
    GXS_G3D_MATERIAL_NO_TRANSLATION = 0x0008,
    GXS_G3D_MATERIAL_SAME_SIZE = 0x0010,
    GXS_G3D_MATERIAL_WIREFRAME = 0x0020,
    GXS_G3D_MATERIAL_DIFFUSE = 0x0040, /* this and the next six: the material sets it, and not the scene */
    GXS_G3D_MATERIAL_AMBIENT = 0x0080,
    GXS_G3D_MATERIAL_VERTEX_COLOR = 0x0100,
    GXS_G3D_MATERIAL_SPECULAR = 0x0200,
    GXS_G3D_MATERIAL_EMISSION = 0x0400,
    GXS_G3D_MATERIAL_SHININESS = 0x0800,
    GXS_G3D_MATERIAL_PALETTE_BASE = 0x1000,
    GXS_G3D_MATERIAL_EFFECT_MATRIX = 0x2000,
};

/* A texture's scale, rotation and translation (in texture sizes); index 0 is S and 1 is T. */
typedef struct {
    gxs_fx32 scale[2], sine, cosine, translation[2];
} gxs_g3d_srt;

typedef struct {
    gxs_g3d_name name;
    uint32_t offset;
    uint16_t tag, stored_size;
    uint32_t diffuse_ambient, specular_emission; /* DIF_AMB, SPE_EMI */
    uint32_t attributes, attributes_mask;        /* POLYGON_ATTR, and which of its bits count */
    uint32_t texture, texture_mask;              /* TEXIMAGE_PARAM before binding */
    uint16_t palette_base;
    uint16_t flags;
    uint16_t width, height; /* of the texture that it was made for */
    gxs_fx32 magnification[2];
    gxs_g3d_srt srt; /* a part that the flags leave out holds the identity */
    gxs_fx32 effect_matrix[16];
} gxs_g3d_material;

/* A texture or a palette that a model asks for, and the materials that get it. */
typedef struct {
    gxs_g3d_name name;
    uint32_t offset; /* of the dictionary entry */
    uint8_t flags;
    int material_count;
    const uint8_t *materials; /* not checked against the model's count */
} gxs_g3d_use;

enum {
    GXS_G3D_SHAPE_NORMAL = 1,
    GXS_G3D_SHAPE_COLOR = 2,
    GXS_G3D_SHAPE_TEXCOORD = 4,
    GXS_G3D_SHAPE_RESTORE = 8,
};

typedef struct {
    gxs_g3d_name name;
    uint32_t offset;
    uint16_t tag, stored_size;
    uint32_t flags;
    uint32_t list_offset, stored_list_size;
    gxs_bytes list; /* packed commands; shorter than stored_list_size if that runs past the end of the file */
} gxs_g3d_shape;

/* What a model says about itself. Drawing uses only the two modes and the position scales. */
typedef struct {
    uint8_t sbc_type;
    uint8_t scaling_rule; /* gxs_g3d_scaling_rule */
    uint8_t texmtx_mode;  /* gxs_g3d_texmtx_mode */
    uint8_t node_count, material_count, shape_count;
    uint8_t first_unused_slot;
    gxs_fx32 position_scale, inverse_position_scale;
    uint16_t vertex_count, polygon_count, triangle_count, quad_count;
    int16_t box_corner[3], box_size[3];
    gxs_fx32 box_scale, inverse_box_scale;
} gxs_g3d_model_info;

typedef struct {
    gxs_g3d_name name;
    uint32_t offset, stored_size;
    uint32_t info_offset;
    gxs_g3d_model_info info;

    int node_count, material_count, shape_count, texture_use_count, palette_use_count;
    gxs_g3d_node *nodes;
    gxs_g3d_material *materials;
    gxs_g3d_shape *shapes;
    gxs_g3d_use *texture_uses, *palette_uses;
    gxs_g3d_tree node_tree, material_tree, shape_tree, texture_use_tree, palette_use_tree;
    gxs_g3d_envelope *envelopes; /* one to a node, or NULL */

    uint32_t sbc_offset;
    gxs_bytes sbc;  /* with whatever follows RET; see sbc.h */
    gxs_bytes file; /* the whole file, since CALLDL may point anywhere in it */
} gxs_g3d_model;

/* ---- Textures */

typedef struct {
    gxs_g3d_name name;
    uint32_t offset;     /* of the dictionary entry */
    uint32_t parameters; /* TEXIMAGE_PARAM; the address counts from its block: compressed_texels for 4x4 */
    uint32_t extra;      /* the GXS_G3D_ORIGINAL_ fields */
} gxs_g3d_texture;

#define GXS_G3D_ORIGINAL_WIDTH ((gxs_field)GXS_FIELD(0, 11))
#define GXS_G3D_ORIGINAL_HEIGHT ((gxs_field)GXS_FIELD(11, 11))
#define GXS_G3D_ORIGINAL_UNPADDED ((gxs_field)GXS_FIELD(31, 1))

enum { GXS_G3D_PALETTE_4_COLORS = 0x0001, GXS_G3D_BLOCK_HAS_4_COLORS = 0x8000 };

typedef struct {
    gxs_g3d_name name;
    uint32_t offset;  /* of the dictionary entry */
    uint16_t address; /* in `colors`, in units of 8 bytes; no size is stored */
    uint16_t flags;
} gxs_g3d_palette;

/* A TEX0 block. */
typedef struct {
    uint32_t offset;
    int texture_count, palette_count;
    gxs_g3d_texture *textures;
    gxs_g3d_palette *palettes;
    gxs_g3d_tree texture_tree, palette_tree;
    gxs_bytes texels, compressed_texels, compressed_indices, colors;
    uint16_t texel_flags, compressed_flags, color_flags;
} gxs_g3d_texture_set;

/* The bytes of texels that a TEXIMAGE_PARAM word selects. A 4x4 texture has half as many again of index data. */
size_t gxs_g3d_texel_size(uint32_t parameters);

/* ---- Animations */

/* Sample i is for frame i * step up to frame `last_interpolated`; after that there is one to a frame. */
typedef struct {
    bool constant;
    bool narrow; /* stored in 16 bits */
    int step;    /* 1, 2 or 4 */
    int last_interpolated;
    int count; /* at least 1 */
    int32_t *values;
    int32_t *partners; /* the inverses of a joint's scales, or the cosines of a texture's sines; else NULL */
} gxs_g3d_track;

enum {
    GXS_G3D_JOINT_IDENTITY = 0x0001,
    GXS_G3D_JOINT_IDENTITY_T = 0x0002,
    GXS_G3D_JOINT_BASE_T = 0x0004,      /* BASE: the model's own value */
    GXS_G3D_JOINT_CONSTANT_TX = 0x0008, /* Y and Z follow */
    GXS_G3D_JOINT_IDENTITY_R = 0x0040,
    GXS_G3D_JOINT_BASE_R = 0x0080,
    GXS_G3D_JOINT_CONSTANT_R = 0x0100,
    GXS_G3D_JOINT_IDENTITY_S = 0x0200,
    GXS_G3D_JOINT_BASE_S = 0x0400,
    GXS_G3D_JOINT_CONSTANT_SX = 0x0800, /* Y and Z follow */
    GXS_G3D_JOINT_NODE_SHIFT = 24,      /* the node's index is in the flags from this bit on */
    GXS_G3D_ROTATION_IS_PIVOT = 0x8000, /* in a rotation sample, whose other bits are an index */
};

/* The tracks of a part that is IDENTITY or BASE are all zeros. */
typedef struct {
    uint32_t offset;
    uint32_t flags;
    gxs_g3d_track translation[3], rotation, scale[3];
} gxs_g3d_joint;

/* Two rows of a rotation, in five words. */
typedef struct {
    int16_t words[5];
} gxs_g3d_packed_rotation;

typedef struct {
    uint16_t frame;
    uint8_t texture, palette; /* among the animation's names; not checked */
} gxs_g3d_pattern_key;

enum { GXS_G3D_KEEP_PALETTE = 0xFF, GXS_G3D_PATTERN_NO_PALETTES = 0x0001, GXS_G3D_MATERIAL_TRACKS = 5 };
enum { GXS_G3D_DIFFUSE, GXS_G3D_AMBIENT, GXS_G3D_SPECULAR, GXS_G3D_EMISSION, GXS_G3D_ALPHA };
enum { GXS_G3D_SCALE_S, GXS_G3D_SCALE_T, GXS_G3D_ROTATION, GXS_G3D_TRANSLATION_S, GXS_G3D_TRANSLATION_T };

/* What an animation does to the material of that name. */
typedef struct {
    gxs_g3d_name name;
    uint32_t offset;                               /* of the dictionary entry */
    gxs_g3d_track tracks[GXS_G3D_MATERIAL_TRACKS]; /* colour and SRT, in the orders above */
    int key_count;                                 /* pattern, from here on */
    gxs_g3d_pattern_key *keys;
    uint16_t flags;
    int16_t keys_per_frame; /* a hint for searching, with 12 fraction bits */
} gxs_g3d_target;

enum { GXS_G3D_INTERPOLATE = 1, GXS_G3D_INTERPOLATE_END_TO_START = 2 };

/* Fields that the kind does not have are zero. */
typedef struct {
    gxs_g3d_name name;
    uint32_t offset;
    gxs_g3d_kind kind;
    int frame_count;
    uint32_t flags;

    int node_count; /* joint and visibility */
    gxs_g3d_joint *joints;
    int pivot_count, packed_rotation_count; /* as far as the tracks use them */
    gxs_g3d_pivot *pivots;
    gxs_g3d_packed_rotation *packed_rotations;
    gxs_bytes visibility; /* bit frame * node_count + node, lowest first */

    int target_count; /* colour, pattern and SRT */
    gxs_g3d_target *targets;
    gxs_g3d_tree target_tree;
    int texture_name_count, palette_name_count;
    gxs_g3d_name *texture_names, *palette_names;
    uint8_t texmtx_mode; /* often garbage; a game uses the model's */
} gxs_g3d_animation;

/* ---- Files */

typedef struct {
    const char *name; /* for messages */
    gxs_bytes bytes;  /* trailing bytes included */
    gxs_g3d_kind kind;
    uint16_t version;
    uint32_t stored_size;

    int model_count, animation_count;
    gxs_g3d_model *models;
    gxs_g3d_animation *animations;
    gxs_g3d_tree tree;                /* of the models or the animations */
    gxs_g3d_texture_set *texture_set; /* or NULL */
} gxs_g3d_file;

/* Tells the kind from the first 6 bytes. */
bool gxs_g3d_identify(gxs_bytes bytes, gxs_g3d_kind *kind);

/* The result has its own copies of `name` and `bytes`. */
gxs_g3d_file *gxs_g3d_read(const char *name, gxs_bytes bytes, gxs_error *error);

/* The same without a copy of `bytes`, which must outlast the result. */
gxs_g3d_file *gxs_g3d_read_in_place(const char *name, gxs_bytes bytes, gxs_error *error);

void gxs_g3d_free(gxs_g3d_file *file); /* only for a result of those two, or NULL */

#ifdef __cplusplus
}
#endif
#endif
