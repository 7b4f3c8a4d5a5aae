/* Writing G3D files from the structures of g3d.h, and packing display lists. To make those structures out of a mesh
 * and its animations, see g3d_build.h. */
#ifndef GXSCOPE_G3D_WRITE_H
#define GXSCOPE_G3D_WRITE_H

#include "gxscope/g3d.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { GXS_G3D_MAX_WRITTEN_SIZE = 64 << 20 };

/* Replaces the contents of `out` with a file laid out as the official converter would. Offsets, sizes, the version
 * and the name trees are worked out; everything else is stored as it is given. A list that CALLDL finds outside its
 * model's SBC is brought along. Fails if something outgrows its field. */
bool gxs_g3d_write(const gxs_g3d_file *file, gxs_buffer *out, gxs_error *error);

/* A display list in the making. All zeros is an empty one; free `bytes` afterwards. */
typedef struct {
    gxs_buffer bytes;
    size_t word_offset; /* of the word that takes the opcodes */
    int opcode_count;   /* in that word */
} gxs_list_packer;

/* `params` holds as many words as the command has. */
void gxs_list_packer_add(gxs_list_packer *packer, uint8_t opcode, const uint32_t *params);

/* Fills the last word with NOPs and adds its dummy word. Returns false if memory ran out at any point. */
bool gxs_list_packer_finish(gxs_list_packer *packer);

#ifdef __cplusplus
}
#endif
#endif
