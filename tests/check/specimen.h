/* A small, faultless model and its animations, to be spoilt in one way at a time. */
#ifndef GXS_TESTS_CHECK_SPECIMEN_H
#define GXS_TESTS_CHECK_SPECIMEN_H

#include "support/test.h"

#include "gxscope/check.h"
#include "gxscope/g3d_build.h"
#include "gxscope/g3d_write.h"

enum { ROOM = 20, HALF = GXS_FX_ONE / 2 };

/* The model "thing": the node "root", stored in slot 0, draws the shape "face" with the material "paint". That has the
 * 8x8 palette16 texture "skin" and the palette "skin_pl". The box is from -1 to 1. */
typedef struct {
    gxs_g3d_file file;
    gxs_g3d_model model;
    gxs_g3d_node nodes[ROOM];
    gxs_g3d_envelope envelopes[ROOM];
    gxs_g3d_material material;
    gxs_g3d_shape shape;
    gxs_g3d_use texture_uses[2], palette_use;
    gxs_g3d_texture_set set;
    gxs_g3d_texture textures[2];
    gxs_g3d_palette palettes[2];
    gxs_list_packer list;
    uint8_t sbc[64];
} specimen;

extern uint8_t specimen_texels[GXS_TEXTURE_MEMORY_SIZE + 64], specimen_colors[GXS_PALETTE_MEMORY_SIZE + 64];

/* With an empty list. There is one specimen, which each call makes anew. */
specimen *new_specimen(void);

void add_command(specimen *s, uint8_t opcode, uint32_t param);
void add_vertex(specimen *s, int x, int y, int z);
void add_square(specimen *s, int left, int bottom, int side); /* a quad of its own that faces +Z */

/* Puts instructions between the root's NODEDESC and its NODE. */
void insert_sbc(specimen *s, const uint8_t *bytes, size_t size);
#define INSERT_SBC(s, ...) insert_sbc(s, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

void add_nodes(specimen *s, int count);

/* An empty list becomes one square, with the right counts. */
void write_specimen(specimen *s, const char *path);
void write_specimen_textures(specimen *s, const char *path);

/* Adds to a byte of a file. */
void patch_file(const char *path, size_t offset, int change);
const gxs_g3d_file *read_back(const char *path); /* it lasts until the next call */

/* A file of `count` animations of one kind. */
void write_animations(const char *path, gxs_g3d_kind kind, const gxs_animation_draft *drafts, int count);

/* A trace of one frame, with a viewport and both faces enabled. `body` starts on line 4. */
void write_trace(const char *path, const char *body);

/* Checks everything in the files, as the program does, with a camera on +Z. It lasts until the next call. */
const gxs_check *check_files(const gxs_amounts *limits, const char *const *names);
#define CHECK(...) check_files(NULL, (const char *[]){__VA_ARGS__, NULL})

/* The first finding of a rule, or NULL; and all findings as text. */
const gxs_finding *finding_of(const gxs_check *check, const char *rule);
const char *describe_all(const gxs_check *check);

#endif
