/* The vector paths against the plain one, on seeded random scenes. GXSCOPE_SCENES asks for more of them. */
#include "engine.h"
#include "portable/scenes.h"
#include "render/interpolate.h"
#include "render/vector/ramps.h"
#include "rig.h"

#include <stdlib.h>

enum { BATCHES = 8, DEFAULT_SCENES = 64 };

static void compare_paths(gxs_hw *const engines[], int scene) {
    static gxs_frame frames[GXS_PATH_PLAIN + 1];
    for (int path = 0; path <= GXS_PATH_PLAIN; path++) {
        scene_begin(engines[path], scene, (gxs_render_path)path);
    }
    for (int frame = 0; frame < SCENE_FRAMES; frame++) {
        for (int path = GXS_PATH_PLAIN; path >= 0; path--) {
            scene_draw(engines[path], scene, frame, &frames[path]);
            ck_assert_msg(memcmp(&frames[path], &frames[GXS_PATH_PLAIN], sizeof *frames) == 0,
                          "scene %d, frame %d differs on path %d", scene, frame, path);
            ck_assert_mem_eq(engines[path]->scratch.load.units, engines[GXS_PATH_PLAIN]->scratch.load.units,
                             GXS_SCREEN_HEIGHT * sizeof(int32_t));
        }
    }
}

TEST_EACH(every_path_draws_the_same_pixels_in_the_same_time, BATCHES) {
    const char *asked = getenv("GXSCOPE_SCENES");
    int per_batch = (asked ? (int)strtol(asked, NULL, 10) : DEFAULT_SCENES) / BATCHES;
    gxs_hw *engines[] = {gxs_hw_create(NULL), gxs_hw_create(NULL), gxs_hw_create(NULL)};
    for (int scene = _i * per_batch; scene < (_i + 1) * per_batch; scene++) {
        compare_paths(engines, scene);
    }
    for (size_t i = 0; i < GXS_COUNT(engines); i++) {
        gxs_hw_destroy(engines[i]);
    }
}

TEST(textures_that_overflow_the_cache_are_still_drawn) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, gxs_mask(GXS_DISP_TEXTURES));
    gxs_hw_write_palette(hw, 0, (const uint8_t[]){RED, 0}, 2);
    gxs_hw_write_palette(hw, 16, (const uint8_t[]){0, BLUE >> 8}, 2);
    SEND(hw, TEXIMAGE_PARAM, texture_of(GXS_FORMAT_PALETTE16) | gxs_mask(GXS_TEX_WIDTH) | gxs_mask(GXS_TEX_HEIGHT));
    draw_box(hw, (box){0, 0, 9, 9, 0}, attributes_of(31, 0), WHITE);
    SEND(hw, PLTT_BASE, 1);
    draw_box(hw, (box){10, 0, 19, 9, 0}, attributes_of(31, 0), WHITE);
    const gxs_frame *frame = show(hw);
    ck_assert(hw->scratch.textures.overflowed);
    ASSERT_COLOR(frame->pixels[5][5], 63, 0, 0, 31);
    ASSERT_COLOR(frame->pixels[5][15], 0, 0, 63, 31);
}

/* The estimate never falls as `part` rises, so it is right everywhere if it is right on both sides of each step. */
static bool fraction_is_exact(int32_t whole, int bits) {
    for (int64_t step = 1; step <= 1 << bits; step++) {
        int32_t first = (int32_t)((step * whole + (1 << bits) - 1) >> bits);
        lanes found = fraction_of(first - (lane_numbers() & 1), all(whole), bits);
        if (found[0] != ((int64_t)first << bits) / whole || found[1] != ((int64_t)(first - 1) << bits) / whole) {
            return false;
        }
    }
    return true;
}

TEST(the_float_perspective_factor_is_exact) {
    for (int32_t whole = 1; whole <= 1 << 24; whole += 1 + whole / 512) {
        ck_assert_msg(fraction_is_exact(whole, SPAN_PRECISION) && fraction_is_exact(whole, EDGE_PRECISION), "%d",
                      whole);
    }
}

TEST_EACH(a_linear_ramp_is_exact_up_to_its_longest, 4) {
    static const int16_t ends[][2] = {{INT16_MIN, INT16_MAX}, {INT16_MAX, INT16_MIN}, {0, 1}, {511, -2}};
    lanes from = (lanes)join_halves(all((uint16_t)ends[_i][0]), all(0));
    lanes to = (lanes)join_halves(all((uint16_t)ends[_i][1]), all(0));
    int wrong = 0;
    for (int length = 1; length <= LONGEST_RAMP; length++) {
        ramp r = with_linear(perspective_ramp(from, to, SPAN_PRECISION), all(-1), to, all(length));
        for (int position = 0; position < length; position++) {
            int shifted = (ends[_i][0] - INT16_MIN) * length + (ends[_i][1] - ends[_i][0]) * position;
            wrong += (int16_t)ramp_at(&r, (half_lanes)all(position))[0] != shifted / length + INT16_MIN;
        }
    }
    ck_assert_int_eq(wrong, 0);
}
