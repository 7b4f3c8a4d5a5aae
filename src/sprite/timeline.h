/* What the streams of a sprite write to its cells, and when. */
#ifndef GXS_SPRITE_TIMELINE_H
#define GXS_SPRITE_TIMELINE_H

#include "ninja/cell.h"

typedef struct {
    gxs_ninja_write write;
    int64_t first;  /* when it is first made; before 0 if a repeating stream is under way by then */
    int32_t period; /* 0 unless it repeats */
    uint16_t stream;
    bool ends_period; /* and so comes before what starts the next one, at the same time */
    const char *file;
    gxs_ninja_place place;
} gxs_timed_write;

/* All zeros is an empty one. */
typedef struct {
    gxs_buffer writes; /* of gxs_timed_write, stream by stream */
    uint16_t stream_count;
    uint32_t frame_count; /* in which each stream plays once */
} gxs_timeline;

const gxs_timed_write *gxs_timeline_writes(const gxs_timeline *timeline, size_t *count);

/* Fails if the stream writes to a cell that the sprite does not have. `file` must outlast the timeline. */
bool gxs_timeline_add(gxs_timeline *timeline, const gxs_ninja_sprite *sprite, const char *file,
                      const gxs_ninja_stream *stream, gxs_error *error);

/* Brings the sprite's cells to `frame`, in a time that does not depend on it. False if memory ran out. */
bool gxs_timeline_play(const gxs_timeline *timeline, uint32_t frame, gxs_ninja_cell *cells);

#endif
