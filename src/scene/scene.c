/* The default scene: a game's initial state, with a rear plane and lights that show a model well. */
#include "gxscope/scene.h"

enum { GREY_STEP = 0x0421, SLATE_BLUE = 0x24C5, FARTHEST = 0x7FFF };

static const gxs_scene defaults = {
    .camera =
        {
            .azimuth = 35 * GXS_FX_ONE,
            .elevation = 25 * GXS_FX_ONE,
            .up = {0, GXS_FX_ONE, 0},
            .fovy = 30 * GXS_FX_ONE,
            .aspect = GXS_FX_ONE * GXS_SCREEN_WIDTH / GXS_SCREEN_HEIGHT,
            .scale_w = GXS_FX_ONE,
        },
    .lights =
        {
            {{-296, -296, -296}, GXS_RGB15_WHITE},
            {{-512, 0, 0}, 14 * GREY_STEP},
            {{511, 0, 0}, 14 * GREY_STEP},
            {{0, -512, 0}, 14 * GREY_STEP},
        },
    .clear = {.color = SLATE_BLUE, .alpha = 31, .polygon_id = 63, .depth = FARTHEST},
    .texturing = true,
    .alpha_blending = true,
    .antialiasing = true,
    .one_dot_depth = FARTHEST,
    .viewport = {0, 0, GXS_SCREEN_WIDTH - 1, GXS_SCREEN_HEIGHT - 1},
    .diffuse_ambient = 0x4210C210,   /* grey 16 for both; diffuse sets the vertex colour */
    .specular_emission = 0x4210C210, /* grey 16 for both; the shininess table is on */
    .attributes = 0x001F008F,        /* opaque, front faces, all four lights */
};

gxs_scene gxs_scene_default(void) {
    static const uint16_t toon_greys[] = {12, 18, 25, 31};
    gxs_scene scene = defaults;
    for (size_t i = 0; i < GXS_COUNT(scene.shininess_table); i++) {
        scene.shininess_table[i] = (uint8_t)(2 * i);
    }
    for (size_t i = 0; i < GXS_COUNT(scene.toon_table); i++) {
        scene.toon_table[i] = (uint16_t)(toon_greys[i / 8] * GREY_STEP);
    }
    return scene;
}
