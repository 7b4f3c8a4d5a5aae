/* Small CellSprite files for the tests, and the way from them to a picture. */
#ifndef GXS_TESTS_NINJA_FIXTURES_H
#define GXS_TESTS_NINJA_FIXTURES_H

#include "support/test.h"

#include "gxscope/sprite.h"

/* Operands as the text form writes them. What is NULL is that of a white, untextured 8x8 cell at the origin. */
typedef struct {
    const char *texture, *attributes, *offset, *size, *angle, *priority, *center, *colors[4], *uv0, *uv2;
} cell_spec;

typedef struct {
    const char *position, *angle, *scale, *diffuse, *specular;
} sprite_spec;

const char *sprite_text(sprite_spec sprite, const cell_spec *cells, size_t count);
#define CELLS(...) (const cell_spec[]){__VA_ARGS__}, sizeof((cell_spec[]){__VA_ARGS__}) / sizeof(cell_spec)
#define SPRITE(...) sprite_text((sprite_spec){0}, CELLS(__VA_ARGS__))

/* A whole section, whose chunks start on line 2. The end chunk is added. */
const char *stream_text(const char *name, int offset, int time_max, const char *chunks);

/* These last for the test. The second returns the error. */
gxs_ninja_file *read_ninja(gxs_bytes bytes, gxs_notes *notes);
const char *read_bad_ninja(gxs_bytes bytes);

/* The sprite of a text, whose every texture is `image` unless that is NULL. NULL on failure. It lasts for the test. */
gxs_sprite *make_sprite(const char *text, const gxs_image *image, gxs_notes *notes, gxs_error *error);

void assert_placement(const gxs_ninja_placement *actual, const gxs_ninja_placement *expected);

/* Little-endian words, appended. */
void append_words(gxs_buffer *out, const uint32_t *words, size_t count);
#define APPEND_WORDS(out, ...)                                                                                         \
    append_words(out, (const uint32_t[]){__VA_ARGS__}, sizeof((uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t))

#endif
