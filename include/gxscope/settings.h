/* Everything in a scene by name, as text: for command lines, suite files and viewers. */
#ifndef GXSCOPE_SETTINGS_H
#define GXSCOPE_SETTINGS_H

#include "gxscope/scene.h"

#ifdef __cplusplus
extern "C" {
#endif

#define GXS_MAX_COORDINATE 524287

/* X(name, syntax, type, field, least, greatest, help). Numbers are separated by commas. A colour is R,G,B from 0 to
 * 31, #RRGGBB or a common name. A switch is one of the two words of its syntax. */
/* clang-format off */
#define GXS_CAMERA_SETTINGS(X) \
    X("eye", "X,Y,Z", FIXED, camera.eye, -GXS_MAX_COORDINATE, GXS_MAX_COORDINATE, "where the camera stands") \
    X("target", "X,Y,Z", FIXED, camera.target, -GXS_MAX_COORDINATE, GXS_MAX_COORDINATE, "what it looks at") \
    X("near", "N", FIXED, camera.near_plane, 0, GXS_MAX_COORDINATE, "distance to the near plane") \
    X("far", "F", FIXED, camera.far_plane, 0, GXS_MAX_COORDINATE, "distance to the far plane") \
    X("fovy", "DEG", FIXED, camera.fovy, 0.25, 179.75, "vertical field of view (30)") \
    X("azimuth", "DEG", FIXED, camera.azimuth, -360, 360, "without --eye: the side to look from, 0 being +Z (35)") \
    X("elevation", "DEG", FIXED, camera.elevation, -90, 90, "without --eye: how far above (25)") \
    X("up", "X,Y,Z", FIXED, camera.up, -1024, 1024, "the direction that is up (0,1,0)") \
    X("twist", "DEG", FIXED, camera.twist, -180, 180, "lean the camera to its left (0)") \
    X("projection", "perspective|ortho", SWITCH, camera.orthographic, 0, 1, "the kind of projection (perspective)") \
    X("aspect", "A", FIXED, camera.aspect, 0.01, 100, "width over height, in perspective (1.3333)") \
    X("ortho-width", "W", FIXED, camera.ortho_width, 0.001, GXS_MAX_COORDINATE, "width of an orthographic view") \
    X("ortho-height", "H", FIXED, camera.ortho_height, 0.001, GXS_MAX_COORDINATE, "its height") \
    X("scale-w", "W", FIXED, camera.scale_w, 0.0002, 4096, "a factor on the whole projection (1)") \
    X("viewport", "X1,Y1,X2,Y2", BYTE, viewport, 0, 255, "the corners of the picture, Y upward (0,0,255,191)")

#define GXS_SCENE_SETTINGS(X) \
    X("light0", "X,Y,Z", DIRECTION, lights[0].direction, -1, 1, "the direction in which light 0 shines") \
    X("light1", "X,Y,Z", DIRECTION, lights[1].direction, -1, 1, "that of light 1") \
    X("light2", "X,Y,Z", DIRECTION, lights[2].direction, -1, 1, "that of light 2") \
    X("light3", "X,Y,Z", DIRECTION, lights[3].direction, -1, 1, "that of light 3") \
    X("light0-color", "COLOR", COLOR, lights[0].color, 0, 31, "the colour of light 0 (white)") \
    X("light1-color", "COLOR", COLOR, lights[1].color, 0, 31, "that of light 1 (14,14,14)") \
    X("light2-color", "COLOR", COLOR, lights[2].color, 0, 31, "that of light 2 (14,14,14)") \
    X("light3-color", "COLOR", COLOR, lights[3].color, 0, 31, "that of light 3 (14,14,14)") \
    X("shininess-table", "N,...", BYTE, shininess_table, 0, 255, "128 values to 255; fewer make a ramp") \
    X("shading", "toon|highlight", SWITCH, highlight, 0, 1, "what toon polygons do with the table (toon)") \
    X("toon-table", "COLOR,...", COLOR, toon_table, 0, 31, "32 colours; fewer make bands") \
    X("texturing", "off|on", SWITCH, texturing, 0, 1, "texture mapping (on)") \
    X("alpha-blending", "off|on", SWITCH, alpha_blending, 0, 1, "blend translucent polygons (on)") \
    X("alpha-test", "off|on", SWITCH, alpha_test, 0, 1, "drop pixels whose alpha is not above the reference (off)") \
    X("alpha-reference", "A", BYTE, alpha_reference, 0, 31, "that reference, to 31 (0)") \
    X("antialias", "off|on", SWITCH, antialiasing, 0, 1, "smooth the edges of opaque polygons (on)") \
    X("edge-marking", "off|on", SWITCH, edge_marking, 0, 1, "outline polygons by their IDs (off)") \
    X("edge-colors", "COLOR,...", COLOR, edge_colors, 0, 31, "8 colours, one to 8 IDs; fewer make bands (black)") \
    X("fog", "off|on", SWITCH, fog.enabled, 0, 1, "fog, for the materials that ask for it (off)") \
    X("fog-mode", "color|alpha", SWITCH, fog.alpha_only, 0, 1, "fog changes colour and alpha, or alpha alone (color)") \
    X("fog-color", "COLOR", COLOR, fog.color, 0, 31, "its colour (black)") \
    X("fog-alpha", "A", BYTE, fog.alpha, 0, 31, "its alpha, to 31 (0)") \
    X("fog-offset", "N", HALF, fog.offset, 0, 32767, "the depth at which it starts, to 32767 (0)") \
    X("fog-shift", "N", BYTE, fog.shift, 0, 10, "table entries are 1024 >> N apart in depth (0)") \
    X("fog-table", "N,...", BYTE, fog.table, 0, 127, "32 densities to 127; fewer make a ramp (0)") \
    X("sort", "auto|manual", SWITCH, manual_sort, 0, 1, "the order of translucent polygons (auto)") \
    X("depth-buffer", "z|w", SWITCH, w_buffer, 0, 1, "what depth is measured by (z)") \
    X("one-dot-depth", "W", EIGHTHS, one_dot_depth, 0, 4096, "drop one-pixel polygons beyond this W (4096)") \
    X("clear-color", "COLOR", COLOR, clear.color, 0, 31, "the colour of the rear plane (5,6,9)") \
    X("clear-alpha", "A", BYTE, clear.alpha, 0, 31, "its alpha, to 31 (31)") \
    X("clear-id", "ID", BYTE, clear.polygon_id, 0, 63, "its polygon ID (63)") \
    X("clear-depth", "N", HALF, clear.depth, 0, 32767, "its depth (32767)") \
    X("clear-fog", "off|on", SWITCH, clear.fog, 0, 1, "whether it takes fog (off)") \
    X("dif-amb", "WORD", WORD, diffuse_ambient, 0, 0, "DIF_AMB for what a material leaves open (0x4210c210)") \
    X("spe-emi", "WORD", WORD, specular_emission, 0, 0, "SPE_EMI likewise (0x4210c210)") \
    X("polygon-attr", "WORD", WORD, attributes, 0, 0, "POLYGON_ATTR likewise (0x001f008f)")
/* clang-format on */

/* The name of each setting in turn, then NULL. */
const char *gxs_scene_setting_name(size_t index);

/* Fails, changing nothing, with a cause that does not repeat the name. A camera's value becomes a given one. */
bool gxs_scene_set(gxs_scene *scene, const char *name, const char *text, gxs_error *error);

/* Appends text that gxs_scene_set reads back exactly. False for an unknown name or a value left to framing. */
bool gxs_scene_get(const gxs_scene *scene, const char *name, gxs_buffer *text);

/* Appends "--eye 1,2,3 --fog on" and so on, for all that differs from the default scene. */
void gxs_scene_write_options(const gxs_scene *scene, gxs_buffer *text);

/* Reads exactly `count` numbers separated by commas, each within GXS_MAX_COORDINATE of 0. */
bool gxs_scan_fixed(const char *text, gxs_fx32 *values, int count, gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif
