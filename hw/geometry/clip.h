/* Clipping against the view volume. The arithmetic is melonDS's; a console's is known to differ by a pixel at
 * the screen's edge, but not how. */
#ifndef GXS_HW_GEOMETRY_CLIP_H
#define GXS_HW_GEOMETRY_CLIP_H

#include "bits.h"
#include "differences.h"

enum { AXIS_X, AXIS_Y, AXIS_Z, AXIS_W };

/* In the order of clipping. */
enum { PLANE_FAR, PLANE_NEAR, PLANE_TOP, PLANE_BOTTOM, PLANE_RIGHT, PLANE_LEFT, PLANE_COUNT };

/* A vertex on its way to vertex RAM. */
typedef struct {
    gxs_vertex vertex;
    uint8_t outside; /* bit p: beyond plane p */
    bool made_by_clipping;
    int16_t x, y;    /* these three once it is projected */
    int32_t z_depth; /* its depth if Z-buffered */
} clip_vertex;

typedef struct {
    clip_vertex corners[GXS_MAX_CORNERS];
    int count;
    int shared; /* 2 if the first two corners are the previous polygon's, which are never clipped; or 0 */
} clip_polygon;

/* A vertex on a plane is inside. */
static inline uint8_t planes_outside(const gxs_fx32 clip[4]) {
    int32_t w = clip[AXIS_W];
    int32_t minus_w = wrap32(-(int64_t)w);
    return (uint8_t)((clip[AXIS_Z] > w) << PLANE_FAR | (clip[AXIS_Z] < minus_w) << PLANE_NEAR |
                     (clip[AXIS_Y] > w) << PLANE_TOP | (clip[AXIS_Y] < minus_w) << PLANE_BOTTOM |
                     (clip[AXIS_X] > w) << PLANE_RIGHT | (clip[AXIS_X] < minus_w) << PLANE_LEFT);
}

/* Gives KEPT, CLIPPED, OUT_OF_VIEW or PAST_FAR_PLANE. Corners past the tenth, which only crossed quads can
 * make, are dropped. */
gxs_polygon_fate gxs_clip_polygon(clip_polygon *polygon, uint32_t attributes, difference_set differences);

#endif
