/* The cells, chunks and keys of a CellSprite file. */
#include "disasm/listing.h"
#include "ninja/listing.h"

#include <string.h>

static void emit_at(gxs_listing_job *job, gxs_ninja_place place, gxs_listing_line line) {
    line.offset = place.line ? GXS_NO_OFFSET : place.offset;
    line.line = place.line;
    line.cycles = GXS_NO_CYCLES;
    gxs_emit_line(job, line);
}

static void emit_heading(gxs_listing_job *job) {
    gxs_ninja_place start = {.line = job->asset->sprite.file->is_text};
    emit_at(job, start, (gxs_listing_line){.kind = GXS_LISTING_HEADING});
}

static void emit_cells(gxs_listing_job *job, const gxs_ninja_sprite *sprite) {
    gxs_buffer_printf(&job->text, "cells of sprite \"%s\"", sprite->name);
    emit_heading(job);
    for (size_t i = 0; i < sprite->cell_count; i++) {
        gxs_buffer_printf(&job->text, "cell %zu: ", i);
        gxs_ninja_describe_cell(&sprite->cells[i], &job->text);
        emit_at(job, sprite->cells[i].place, (gxs_listing_line){.kind = GXS_LISTING_SPRITE, .name = "CELL"});
    }
}

static void emit_chunks(gxs_listing_job *job, const gxs_ninja_stream *stream) {
    gxs_buffer_printf(&job->text, "cell stream \"%s\": time 0 to %ld, offset %ld", stream->name, (long)stream->time_max,
                      (long)stream->time_offset);
    emit_heading(job);
    for (const gxs_ninja_chunk *chunk = stream->chunks; chunk < stream->chunks + stream->chunk_count; chunk++) {
        gxs_ninja_describe_chunk(chunk, &job->text);
        emit_at(job, chunk->place,
                (gxs_listing_line){.kind = GXS_LISTING_SPRITE,
                                   .name = gxs_ninja_chunk_name(chunk->type),
                                   .params = chunk->data,
                                   .param_count = (int)chunk->data_count});
    }
}

static void emit_keys(gxs_listing_job *job, const gxs_ninja_motion *motion) {
    gxs_buffer_printf(&job->text, "sprite motion \"%s\": %lu frames, %s", motion->name,
                      (unsigned long)motion->frame_count,
                      motion->interpolation == GXS_NINJA_SPLINE ? "spline" : "linear");
    emit_heading(job);
    for (gxs_ninja_track_kind kind = 0; kind < GXS_NINJA_TRACK_COUNT; kind++) {
        const gxs_ninja_track *track = &motion->tracks[kind];
        for (size_t i = 0; i < track->count; i++) {
            gxs_ninja_describe_key(kind, &track->keys[i], &job->text);
            emit_at(job, track->keys[i].place, (gxs_listing_line){.kind = GXS_LISTING_SPRITE, .name = "KEY"});
        }
    }
}

void gxs_emit_sprite_file(gxs_listing_job *job, const gxs_ninja_file *file) {
    for (size_t i = 0; i < file->sprite_count; i++) {
        if (!job->lister->model || strcmp(job->lister->model, file->sprites[i].name) == 0) {
            emit_cells(job, &file->sprites[i]);
        }
    }
    for (size_t i = 0; i < file->stream_count; i++) {
        emit_chunks(job, &file->streams[i]);
    }
    for (size_t i = 0; i < file->motion_count; i++) {
        emit_keys(job, &file->motions[i]);
    }
}
