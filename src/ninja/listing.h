/* Cells, chunks and keys as text. */
#ifndef GXS_NINJA_LISTING_H
#define GXS_NINJA_LISTING_H

#include "gxscope/ninja.h"

/* How many of a key's values a track uses. */
int gxs_ninja_track_width(gxs_ninja_track_kind kind);

/* These append one line's worth of text, with no line end. */
void gxs_ninja_describe_cell(const gxs_ninja_cell *cell, gxs_buffer *out);
void gxs_ninja_describe_chunk(const gxs_ninja_chunk *chunk, gxs_buffer *out);
void gxs_ninja_describe_key(gxs_ninja_track_kind kind, const gxs_ninja_key *key, gxs_buffer *out);

#endif
