/* A golden: an ordinary PNG of a frame that also records what made it. docs/test-formats.md has the format. */
#ifndef GXSCOPE_GOLDEN_H
#define GXSCOPE_GOLDEN_H

#include "gxscope/diff.h"
#include "gxscope/stage.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Viewpoints */

/* As gxs_scene_set takes them. */
typedef struct {
    const char *name, *value;
} gxs_setting;

typedef struct {
    const char *name;
    const gxs_setting *settings;
    size_t setting_count;
} gxs_viewpoint;

/* "scene", which changes nothing, "front", "back", "left", "right", "top" or "bottom"; otherwise NULL. */
const gxs_viewpoint *gxs_viewpoint_named(const char *name);

/* Four sides, which between them see every face of a box; and before them "scene", if the scene has an eye. A trace
 * or a cell sprite has no sides, and so only "scene". */
const gxs_viewpoint *gxs_usual_viewpoints(const gxs_stage *stage, const gxs_scene *scene, size_t *count);

/* One that gives an azimuth or an elevation sets aside a camera that has an eye, and with it the fog, which is set for
 * that camera's depths and could hide everything from another. */
bool gxs_viewpoint_apply(const gxs_viewpoint *viewpoint, gxs_scene *scene, gxs_error *error);

/* ---- Reading. Goldens are written by running a suite. */

enum { GXS_GOLDEN_VERSION = 1 };

typedef struct gxs_golden gxs_golden;

typedef struct {
    gxs_image image;
    bool has_record;       /* false for any other PNG, and then all below is zero */
    const char *program;   /* the version that drew it */
    gxs_hw_options engine; /* on the fastest path */
    gxs_fx32 time;
    gxs_scene scene; /* its camera has an eye, unless what was drawn brought its own */
} gxs_golden_info;

/* Whether a PNG has a record, of any version. */
bool gxs_is_golden(gxs_bytes png);

/* Any PNG, which must outlast the result. A record that is damaged or of a later version is an error. */
gxs_golden *gxs_golden_read(const char *name, gxs_bytes png, gxs_error *error);
void gxs_golden_free(gxs_golden *golden); /* NULL is allowed */

const gxs_golden_info *gxs_golden_get_info(const gxs_golden *golden);

/* The golden as one side of a difference, which lasts as long as it does. The side has no trace if no commands were
 * recorded, nor if this fails because they are damaged. */
bool gxs_golden_side(gxs_golden *golden, gxs_diff_side *side, gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif
