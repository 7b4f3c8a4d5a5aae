/* Small files of every kind, made from the formats' descriptions. What these return lasts for the test. */
#ifndef GXS_TESTS_CONTAINER_FIXTURES_H
#define GXS_TESTS_CONTAINER_FIXTURES_H

#include "gxscope/assets.h"
#include "support/test.h"

#define LITERAL(text)                                                                                                  \
    { (const uint8_t *)(text), sizeof(text) - 1 }
#define BYTES(text) ((gxs_bytes)LITERAL(text))

/* Frees the buffer. */
gxs_bytes keep_bytes(gxs_buffer *buffer);
gxs_bytes join_bytes(gxs_bytes first, gxs_bytes second);
gxs_bytes cut_bytes(gxs_bytes bytes, size_t size);
gxs_bytes with_u32(gxs_bytes bytes, size_t offset, uint32_t value);
void save(const char *path, gxs_bytes bytes);

/* An nsbtx with an 8x8 texture of 16 colours, all index 1, and two palettes: "other", blue, and NAME_pl, red. */
gxs_bytes make_textures(const char *name);

/* An nsbmd with the model "box": one triangle, whose material "paint" asks for that texture and palette. */
gxs_bytes make_model(const char *texture, const char *palette);

/* With literals only. */
gxs_bytes pack_lz(uint8_t type, gxs_bytes bytes);

typedef struct {
    const char *path; /* NULL in a nameless archive; at most one folder deep, with each folder's files together */
    gxs_bytes bytes;
} packed_file;

gxs_bytes make_narc(const packed_file *files, size_t count);
gxs_bytes make_rom(const packed_file *files, size_t count);

/* Archives within archives whose members overlap, so that they hold the bytes ten thousand million times. */
gxs_bytes make_bomb(gxs_bytes bytes);

#define FILES(...) (const packed_file[]){__VA_ARGS__}, GXS_COUNT(((const packed_file[]){__VA_ARGS__}))

enum { ROM_NAMES_OFFSET = 0x200, NARC_FIRST_EXTENT = 0x1C };

/* "NAME=FORMAT " for the file and each member, with "!" for the format of a damaged one; or else the error. */
const char *outline_of(const char *name);

#endif
