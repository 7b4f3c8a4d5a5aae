/* What the flip view compares with: a golden picture, or other files drawn from the same camera. */
#ifndef VIEWER_REFERENCE_H
#define VIEWER_REFERENCE_H

#include "state/watch.h"

#include "gxscope/golden.h"

/* All zeros is none. */
typedef struct {
    cli_words files;
    viewer_staging staging; /* closed for a golden */
    gxs_image picture;      /* the size of the screen */
    gxs_golden_info record; /* of a golden, without its image and its program */
    viewer_watch watch;
} viewer_reference;

/* Whether `path` is a PNG the size of the screen, or a whole multiple of that. */
bool reference_is_golden(const char *path);

/* Files that are not a golden stand in for the first model of `shown`, and get its textures and animations.
 * `files` may be the reference's own. A failure leaves it as it was. */
bool reference_open(viewer_reference *reference, const cli_words *files, const viewer_staging *shown, gxs_error *error);
void reference_close(viewer_reference *reference);

/* The first of its files, or NULL if there is no reference. */
const char *reference_name(const viewer_reference *reference);

/* Brings `picture` up to date. */
bool reference_draw(viewer_reference *reference, const gxs_scene *scene, gxs_fx32 time, const gxs_hw_options *engine,
                    gxs_error *error);

#endif
