/* Measuring what a stage really draws, over all its frames, by sending it to an engine of its own. */
#ifndef GXS_STAGE_SURVEY_H
#define GXS_STAGE_SURVEY_H

#include "stage/stage.h"

enum { GXS_SIDE_RIGHT, GXS_SIDE_LEFT, GXS_SIDE_TOP, GXS_SIDE_BOTTOM, GXS_SIDE_FRONT, GXS_SIDE_COUNT };

/* Vectors are in world space, and lengths in units. */
typedef struct {
    /* What to measure */
    gxs_fx32 camera[12];               /* without a translation; billboards face it */
    double normals[GXS_SIDE_COUNT][3]; /* of any length */
    const double *pivot;               /* if not NULL, everything counts as swept about the vertical through it */
    const double *eye;                 /* from where polygons are culled; NULL for far away */

    /* The results. */
    bool found;
    double to_world[3][3]; /* the camera's inverse: [axis of the view][axis of the world] */
    gxs_bounds bounds;
    double reach[GXS_SIDE_COUNT];       /* the greatest product of a vertex and each normal */
    double shown_reach[GXS_SIDE_COUNT]; /* the same, of the polygons that are not culled */
    double shown_area, whole_area;      /* as the camera sees them: of those, and of all */
} gxs_survey;

/* Fails only if memory runs out. A damaged model counts up to its damage. */
bool gxs_survey_stage(const gxs_stage *stage, gxs_survey *survey, gxs_error *error);

#endif
