/* What the parts of the G3D writer share. The first failure sticks, and is looked at when the file is done. */
#ifndef GXS_G3DWRITE_WRITER_H
#define GXS_G3DWRITE_WRITER_H

#include "gxscope/g3d_write.h"

typedef struct {
    gxs_buffer *out;
    bool failed;
    gxs_error *error;
} gxs_g3d_writer;

/* Returns `value`. It is a failure if that is above `limit`; `what` names it: "the number of nodes". */
uint32_t gxs_g3d_fit(gxs_g3d_writer *writer, size_t value, size_t limit, const char *what);

/* Appends bytes, unless the file would grow past its limit. */
void gxs_g3d_put_bytes(gxs_g3d_writer *writer, gxs_bytes bytes);
void gxs_g3d_put_words(gxs_g3d_writer *writer, const gxs_fx32 *words, size_t count);

/* Appends the samples of a track, each followed by its partner if it has one, in `width` bytes apiece. */
void gxs_g3d_put_samples(gxs_g3d_writer *writer, const gxs_g3d_track *track, size_t width);

/* Stores, in the field at `field`, how far the end of the file now is from `base`. */
void gxs_g3d_mark16(gxs_g3d_writer *writer, size_t field, size_t base, const char *what);
void gxs_g3d_mark32(gxs_g3d_writer *writer, size_t field, size_t base);

/* The step bits that every kind of track has; with the 13-bit frame that joint and colour tracks put below them. */
uint32_t gxs_g3d_step_bits(const gxs_g3d_track *track);
uint32_t gxs_g3d_timing_bits(gxs_g3d_writer *writer, const gxs_g3d_track *track);

/* Appends a dictionary of items that begin with their names. Returns where its entries are, which are left zero. */
size_t gxs_g3d_put_dictionary(gxs_g3d_writer *writer, const void *items, int count, size_t item_size,
                              size_t entry_size);
#define GXS_G3D_PUT_DICTIONARY(writer, items, count, entry_size)                                                       \
    gxs_g3d_put_dictionary(writer, items, count, sizeof *(items), entry_size)

void gxs_g3d_put_model(gxs_g3d_writer *writer, const gxs_g3d_model *model);

/* These write what follows the header of a block that starts at `block`. */
void gxs_g3d_put_texture_set(gxs_g3d_writer *writer, const gxs_g3d_texture_set *set, size_t block);
void gxs_g3d_put_animations(gxs_g3d_writer *writer, const gxs_g3d_file *file, size_t block);

/* Writes what follows the frame count of an animation that starts at `start`. */
void gxs_g3d_put_joint_animation(gxs_g3d_writer *writer, const gxs_g3d_animation *animation, size_t start);

#endif
