/* Small files for a stage, and what it makes of them. */
#ifndef GXS_TESTS_STAGE_FIXTURES_H
#define GXS_TESTS_STAGE_FIXTURES_H

#include "support/test.h"

#include "gxscope/g3d_build.h"
#include "gxscope/stage.h"

#define MADE(name) source_path("tests/stage/made/" name)

/* A square from -1 to 1 that faces +Z. All zeros is a white one. */
typedef struct {
    const char *texture;
    double scale;
    uint32_t cleared_attributes;
    bool hidden, reversed;
} square;

/* An nsbmd with the models "first" and "second", each with the node "root", material "paint" and shape "face". */
void write_square(const char *path, square options);

/* An nsbtx of plain 8x8 textures. `names` ends with NULL. */
void write_textures(const char *path, uint16_t color, const char *const *names);
#define WRITE_TEXTURES(path, color, ...) write_textures(path, color, (const char *[]){__VA_ARGS__, NULL})

/* An nsbca of 8 frames with the animations "right" and "up", which move the root by 1 a frame. */
void write_moves(const char *path);

typedef struct {
    gxs_assets *assets;
    gxs_stage *stage;
    gxs_hw *hw;
    gxs_notes notes;
    gxs_frame frame;
} rig;

/* `names` ends with NULL. */
rig *open_rig(const gxs_stage_options *options, const char *const *names);
#define OPEN_RIG(options, ...) open_rig(options, (const char *[]){__VA_ARGS__, NULL})
void close_rig(rig *r);

/* The pixels that are not the colour of the top left one; `right` is below `left` if there are none. */
typedef struct {
    int left, top, right, bottom;
} outline;

outline draw_rig(rig *r, int frame);

/* Runs `gxscope render ... -o out.png`, which must succeed. The picture lasts until the next call. */
typedef struct {
    const char *out, *err;
    gxs_image image;
} rendering;

rendering render_with(const char *const *words);
#define RENDER(...) render_with((const char *[]){__VA_ARGS__, NULL})

gxs_rgba center_of(gxs_image image);
uint64_t fingerprint(gxs_image image);
uint64_t fingerprint_of_file(const char *path);

/* Splits `text` in place at `separator`, adding to `words`. Returns the new count. */
int split_words(char *text, char separator, const char **words, int count);

#endif
