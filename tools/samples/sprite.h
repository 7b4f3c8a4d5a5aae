/* The cell sprite sample: a submarine, in the text and the binary form of the format. */
#ifndef SAMPLES_SPRITE_H
#define SAMPLES_SPRITE_H

#include "gxscope/base.h"

/* ---- sprite_art.c */

enum { ART_HULL, ART_PARTS, ART_BEAM, ART_BUBBLE, ART_SPLASH, ART_COUNT };

/* Where things are in ART_PARTS, in texels. Frames stand side by side. */
enum { PARTS_SIDE = 64, PROPELLER_FRAMES = 4, FISH_TOP = 32, PERISCOPE_TOP = 48, LAMP_LEFT = 32 };

const char *sprite_art_name(int art);
void write_sprite_pvr(int art, gxs_buffer *out);
void write_sprite_pvp(gxs_buffer *out); /* of ART_PARTS */

/* ---- sprite_files.c: each call adds the same thing to both forms */

typedef struct {
    gxs_buffer text, binary;
} sprite_files;

typedef struct {
    int texture;
    uint32_t attributes;
    float offset[2], size[2];
    float degrees;
    int priority;
    float center[2];
    uint32_t color; /* of every corner */
    float uv[4];
} sprite_cell;

/* A stream in the making. */
typedef struct {
    sprite_files under; /* the chunks under the latest time stamp, which cannot be written until its size is known */
    sprite_files all;
    int time;
} sprite_stream;

/* Position and angle, at one of evenly spaced frames. */
typedef struct {
    float x, y, degrees;
} sprite_key;

void add_sprite_texlist(sprite_files *files);
void add_sprite_cells(sprite_files *files, const sprite_cell *cells, int count, sprite_key rest);
void add_sprite_motion(sprite_files *files, const sprite_key *keys, int count, int frames);

void stream_at(sprite_stream *stream, int time);
void stream_move(sprite_stream *stream, int index, const sprite_cell *cell); /* offset, size, angle and priority */
void stream_map(sprite_stream *stream, int index, const float uv[4]);
void stream_texture(sprite_stream *stream, int index, int texture);
void stream_attributes(sprite_stream *stream, int index, uint32_t attributes);
void stream_tint(sprite_stream *stream, int index, uint32_t color); /* as a burst */
void stream_event(sprite_stream *stream, int event, uint32_t data);

/* Empties `stream`. */
void add_sprite_stream(sprite_files *files, sprite_stream *stream, const char *name, int offset, int length);

/* ---- submarine.c */

void write_submarine(sprite_files *files);           /* the texture list and the sprite */
void write_submarine_animation(sprite_files *files); /* the motion and the streams */

#endif
