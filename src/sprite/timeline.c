#include "sprite/timeline.h"

#include "ninja/chunk.h"
#include "ninja/memory.h"

#include <stdlib.h>

enum { MAX_WRITES = 1 << 18 };

const gxs_timed_write *gxs_timeline_writes(const gxs_timeline *timeline, size_t *count) {
    *count = timeline->writes.size / sizeof(gxs_timed_write);
    return (const gxs_timed_write *)timeline->writes.data;
}

/* ---- Adding a stream */

static bool add_chunk(gxs_timeline *timeline, const gxs_ninja_sprite *sprite, const char *file,
                      const gxs_ninja_chunk *chunk, gxs_error *error) {
    for (size_t i = 0; i < gxs_ninja_count_writes(chunk); i++) {
        gxs_timed_write timed = {.write = gxs_ninja_get_write(chunk, i),
                                 .first = chunk->time,
                                 .stream = timeline->stream_count,
                                 .file = file,
                                 .place = chunk->place};
        if (timed.write.cell >= sprite->cell_count) {
            gxs_ninja_fail(error, file, chunk->place,
                           "the %s chunk writes to cell %zu, but the cell count of %s is %zu",
                           gxs_ninja_chunk_name(chunk->type), timed.write.cell, sprite->name, sprite->cell_count);
            return false;
        }
        if (timeline->writes.size == MAX_WRITES * sizeof timed) {
            gxs_ninja_fail(error, file, chunk->place, "the streams write to cells more than %d times", MAX_WRITES);
            return false;
        }
        gxs_buffer_append(&timeline->writes, &timed, sizeof timed);
    }
    return !timeline->writes.failed || GXS_FAIL_MEMORY(error);
}

/* Turns the times of a stream's writes into the sprite's, and returns how many frames it takes to see them all.
 * A write repeats if its cell has the repeat flag once the stream has played. */
static uint32_t schedule(gxs_timed_write *writes, size_t count, const gxs_ninja_sprite *sprite,
                         const gxs_ninja_stream *stream) {
    bool repeats[GXS_NINJA_MAX_CELLS] = {0};
    for (size_t i = 0; i < sprite->cell_count; i++) {
        repeats[i] = sprite->cells[i].attributes & GXS_NINJA_REPEAT;
    }
    for (size_t i = 0; i < count; i++) {
        const gxs_ninja_write *write = &writes[i].write;
        if (write->halves & HALVES_ATTRIBUTES) {
            repeats[write->cell] = write->words[CELL_TEXTURE_ATTRIBUTES] >> HALF_BITS & GXS_NINJA_REPEAT;
        }
    }
    uint32_t length = (uint32_t)stream->time_max;
    for (size_t i = 0; i < count; i++) {
        gxs_timed_write *timed = &writes[i];
        if (repeats[timed->write.cell] && stream->time_max > 0) {
            /* It repeats before its offset too, from the period in which frame 0 lies. */
            timed->period = stream->time_max;
            timed->ends_period = timed->first == timed->period;
            timed->first -= (timed->period - stream->time_offset % timed->period) % timed->period;
        } else {
            timed->first += stream->time_offset;
            length = (uint32_t)stream->time_offset + (uint32_t)stream->time_max + 1;
        }
    }
    return length;
}

bool gxs_timeline_add(gxs_timeline *timeline, const gxs_ninja_sprite *sprite, const char *file,
                      const gxs_ninja_stream *stream, gxs_error *error) {
    if (timeline->stream_count == GXS_NINJA_MAX_OBJECTS) {
        return GXS_FAIL(error, "%s: stream %s: at most %d streams can play together", file, stream->name,
                        GXS_NINJA_MAX_OBJECTS);
    }
    size_t first;
    gxs_timeline_writes(timeline, &first);
    for (size_t i = 0; i < stream->chunk_count && stream->chunks[i].time <= stream->time_max; i++) {
        if (!add_chunk(timeline, sprite, file, &stream->chunks[i], error)) {
            return false;
        }
    }
    size_t end;
    gxs_timeline_writes(timeline, &end);
    gxs_timed_write *added = end > first ? (gxs_timed_write *)timeline->writes.data + first : NULL;
    uint32_t length = schedule(added, end - first, sprite, stream);
    timeline->frame_count = length > timeline->frame_count ? length : timeline->frame_count;
    timeline->stream_count++;
    return true;
}

/* ---- Playing. Only the last time that a write was made matters, so each is made once, in that order. */

typedef struct {
    int64_t time;
    const gxs_timed_write *timed;
} due_write;

static int compare_due(const void *left, const void *right) {
    const due_write *a = left;
    const due_write *b = right;
    if (a->time != b->time) {
        return a->time < b->time ? -1 : 1;
    }
    if (a->timed->stream == b->timed->stream && a->timed->ends_period != b->timed->ends_period) {
        return a->timed->ends_period ? -1 : 1;
    }
    return (a->timed > b->timed) - (a->timed < b->timed);
}

bool gxs_timeline_play(const gxs_timeline *timeline, uint32_t frame, gxs_ninja_cell *cells) {
    size_t count;
    const gxs_timed_write *writes = gxs_timeline_writes(timeline, &count);
    due_write *due = malloc((count + 1) * sizeof *due);
    if (!due) {
        return false;
    }
    size_t due_count = 0;
    for (size_t i = 0; i < count; i++) {
        int64_t since = frame - writes[i].first;
        if (since >= 0) {
            due[due_count++] = (due_write){frame - (writes[i].period ? since % writes[i].period : since), &writes[i]};
        }
    }
    qsort(due, due_count, sizeof *due, compare_due);
    for (size_t i = 0; i < due_count; i++) {
        gxs_ninja_apply_write(&due[i].timed->write, &cells[due[i].timed->write.cell]);
    }
    free(due);
    return true;
}
