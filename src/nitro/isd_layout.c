#include "nitro/isd_layout.h"

#include "gxscope/scene.h"

#define AT(member) offsetof(gxs_scene, member)
#define FIELDS(...) ((const gxs_isd_field[]){__VA_ARGS__, {0}})
#define CHILDREN(...) ((const gxs_isd_element[]){__VA_ARGS__, {0}})

/* clang-format off */
#define NUMBERS(name, kind, member, how_many, scale, min, max) \
    .attribute = (name), .type = (kind), .offset = AT(member), .count = (how_many), \
    .range = {scale, min, max, (scale) == 1}
#define WHOLE(name, kind, member, how_many, max) {NUMBERS(name, kind, member, how_many, 1, 0, max)}
#define COLORS(name, member, how_many) WHOLE(name, GXS_ISD_RGB, member, (size_t)3 * (how_many), 31)
#define CHOICE(name, member, choices) \
    {.attribute = (name), .type = GXS_ISD_BOOL, .offset = AT(member), .count = 1, .words = (choices)}
#define EITHER(name, member, no, yes) CHOICE(name, member, ((const char *const[]){no, yes, NULL}))
#define SWITCH(name, member) CHOICE(name, member, gxs_xml_switch_words)

#define VECTOR(name, member) NUMBERS(name, GXS_ISD_FX32, camera.member, 3, GXS_FX_ONE, INT32_MIN, INT32_MAX)
#define LENGTH(name, member, min) NUMBERS(name, GXS_ISD_FX32, camera.member, 1, GXS_FX_ONE, min, INT32_MAX)
#define ANGLE(name, member, min, max) \
    {NUMBERS(name, GXS_ISD_FX32, camera.member, 1, GXS_FX_ONE, (double)(min) * GXS_FX_ONE, (double)(max) * GXS_FX_ONE)}

#define LIGHT(n) {"light" #n, FIELDS( \
    {NUMBERS("direction", GXS_ISD_S16, lights[n].direction, 3, 512, -512, 511), .clamps = true}, \
    COLORS("color", lights[n].color, 1)), NULL}

const gxs_isd_element gxs_isd_body = {"body", NULL, CHILDREN(
    {"camera", FIELDS(
        {VECTOR("position", eye), .given = AT(camera.has_eye)},
        {VECTOR("lookat", target), .given = AT(camera.has_target)},
        ANGLE("twist", twist, -360, 360),
        EITHER("projection", camera.orthographic, "perspective", "ortho"),
        EITHER("depth_buffer", w_buffer, "z", "w"),
        {LENGTH("scale_w", scale_w, 1)},
        {LENGTH("near", near_plane, INT32_MIN), .given = AT(camera.has_near)},
        {LENGTH("far", far_plane, INT32_MIN), .given = AT(camera.has_far)},
        ANGLE("perspective_fovy", fovy, 0, 180),
        {LENGTH("perspective_aspect", aspect, 0)},
        {LENGTH("ortho_width", ortho_width, 0), .given = AT(camera.has_ortho_width)},
        {LENGTH("ortho_height", ortho_height, 0), .given = AT(camera.has_ortho_height)}), NULL},
    {"light", NULL, CHILDREN(LIGHT(0), LIGHT(1), LIGHT(2), LIGHT(3))},
    {"shininess_table", FIELDS(WHOLE(NULL, GXS_ISD_U8, shininess_table, 128, 255)), NULL},
    {"toon_highlight", FIELDS(EITHER("mode", highlight, "toon", "highlight")),
        CHILDREN({"toon_table", FIELDS(COLORS(NULL, toon_table, 32)), NULL})},
    {"fog", FIELDS(
        COLORS("color", fog.color, 1),
        WHOLE("alpha", GXS_ISD_U8, fog.alpha, 1, 31),
        WHOLE("offset", GXS_ISD_U16, fog.offset, 1, 32767),
        WHOLE("shift", GXS_ISD_U8, fog.shift, 1, 10),
        EITHER("mode", fog.alpha_only, "color_alpha", "alpha")),
        CHILDREN({"fog_table", FIELDS(WHOLE(NULL, GXS_ISD_U8, fog.table, 32, 127)), NULL})},
    {"alpha_test", FIELDS(
        SWITCH("enable", alpha_test),
        WHOLE("reference", GXS_ISD_U8, alpha_reference, 1, 31)), NULL},
    {"alpha_blending", FIELDS(SWITCH("enable", alpha_blending)), NULL},
    {"y_sorting", FIELDS(EITHER("mode", manual_sort, "auto", "manual")), NULL},
    {"edge_marking", FIELDS(SWITCH("enable", edge_marking)),
        CHILDREN({"edge_color", FIELDS(COLORS(NULL, edge_colors, 8)), NULL})},
    {"antialias", FIELDS(SWITCH("enable", antialiasing)), NULL},
    {"render_1_pixel_depth", FIELDS({NUMBERS("w", GXS_ISD_U16, one_dot_depth, 1, 8, 0, 32767), .clamps = true}), NULL},
    {"clear_color", FIELDS(
        COLORS("color", clear.color, 1),
        WHOLE("alpha", GXS_ISD_U8, clear.alpha, 1, 31),
        WHOLE("polygon_id", GXS_ISD_U8, clear.polygon_id, 1, 63),
        SWITCH("fog_enable", clear.fog),
        WHOLE("depth", GXS_ISD_U16, clear.depth, 1, 32767)), NULL})};

const gxs_isd_element gxs_isd_extension = {"ex_gxscope", NULL, CHILDREN(
    {"ex_camera", FIELDS(
        {VECTOR("up", up)},
        ANGLE("azimuth", azimuth, -360, 360),
        ANGLE("elevation", elevation, -360, 360),
        WHOLE("viewport", GXS_ISD_U8, viewport, 4, 255)), NULL},
    {"ex_rendering", FIELDS(
        SWITCH("texturing", texturing),
        SWITCH("fog", fog.enabled)), NULL},
    {"ex_material", FIELDS(
        WHOLE("dif_amb", GXS_ISD_U32, diffuse_ambient, 1, UINT32_MAX),
        WHOLE("spe_emi", GXS_ISD_U32, specular_emission, 1, UINT32_MAX),
        WHOLE("polygon_attr", GXS_ISD_U32, attributes, 1, UINT32_MAX)), NULL})};
/* clang-format on */
