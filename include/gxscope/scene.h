/* A scene: everything about a frame that is not a model. It is plain data, so a copy is an assignment.
 * Start from gxs_scene_default(). Colours are RGB15. */
#ifndef GXSCOPE_SCENE_H
#define GXSCOPE_SCENE_H

#include "gxscope/base.h"
#include "gxscope/gx.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Angles are in degrees. A value whose `has_` flag is clear is left to automatic framing. */
typedef struct {
    gxs_fx32 eye[3], target[3];
    gxs_fx32 near_plane, far_plane;
    gxs_fx32 ortho_width, ortho_height;
    bool has_eye, has_target, has_near, has_far, has_ortho_width, has_ortho_height;

    gxs_fx32 azimuth, elevation; /* where an automatic eye stands: about Y from +Z toward +X, and above the target */
    gxs_fx32 up[3];
    gxs_fx32 twist; /* about the line of sight; positive leans the camera to its left */
    bool orthographic;
    gxs_fx32 fovy, aspect;
    gxs_fx32 scale_w;
} gxs_camera;

typedef struct {
    int16_t direction[3]; /* in which it shines, in world space: -512 to 511 for -1 to 1 */
    uint16_t color;
} gxs_scene_light;

typedef struct {
    bool enabled; /* for the materials that ask for it */
    bool alpha_only;
    uint16_t color;
    uint8_t alpha;     /* 0 to 31 */
    uint8_t shift;     /* 0 to 10 */
    uint16_t offset;   /* 0 to 32767 */
    uint8_t table[32]; /* 0 to 127 */
} gxs_scene_fog;

typedef struct {
    uint16_t color;
    uint8_t alpha;      /* 0 to 31 */
    uint8_t polygon_id; /* 0 to 63 */
    bool fog;
    uint16_t depth; /* 0 to 32767 */
} gxs_scene_clear;

typedef struct {
    gxs_camera camera;
    gxs_scene_light lights[GXS_LIGHT_COUNT];
    gxs_scene_fog fog;
    gxs_scene_clear clear;
    uint8_t shininess_table[128];
    uint16_t toon_table[32];
    uint16_t edge_colors[8];
    bool texturing, highlight, alpha_test, alpha_blending, antialiasing, edge_marking;
    bool manual_sort, w_buffer;
    uint8_t alpha_reference; /* 0 to 31 */
    uint16_t one_dot_depth;  /* W, with 3 fraction bits; 0 to 32767 */
    uint8_t viewport[4];     /* x1, y1, x2, y2, with Y upward */

    /* DIF_AMB, SPE_EMI and POLYGON_ATTR, for whatever a material leaves open */
    uint32_t diffuse_ambient, specular_emission, attributes;
} gxs_scene;

gxs_scene gxs_scene_default(void);

/* The matrices that a game's routines make of a camera. They take its values as they are, given or not. */
void gxs_camera_view(const gxs_camera *camera, gxs_fx32 matrix[12]);
void gxs_camera_projection(const gxs_camera *camera, gxs_fx32 matrix[16]);

/* Carries the eye about the vertical through the target, as a greater azimuth would. */
void gxs_camera_orbit(gxs_camera *camera, double degrees);

#ifdef __cplusplus
}
#endif
#endif
