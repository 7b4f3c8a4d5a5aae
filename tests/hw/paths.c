/* The vector paths against the plain one, on seeded random scenes. GXSCOPE_SCENES asks for more of them. */
#include "engine.h"
#include "render/interpolate.h"
#include "render/vector/ramps.h"
#include "rig.h"

#include <stdlib.h>

enum { BATCHES = 8, DEFAULT_SCENES = 64, FRAMES = 3 };

static uint32_t below(uint64_t *seed, uint32_t limit) {
    return test_random(seed) % limit;
}

/* Random bits, of which those in `rare` are set one time in eight. */
static uint32_t random_word(uint64_t *seed, uint32_t rare) {
    return test_random(seed) & (below(seed, 8) ? ~rare : UINT32_MAX);
}

static void fill_memory(gxs_hw *hw, uint64_t *seed) {
    static uint8_t noise[4099];
    for (size_t i = 0; i < sizeof noise; i++) {
        noise[i] = (uint8_t)test_random(seed);
    }
    for (uint32_t at = 0; at < GXS_TEXTURE_MEMORY_SIZE; at += sizeof noise) {
        gxs_hw_write_texture(hw, at, noise, sizeof noise);
        gxs_hw_write_palette(hw, at, noise, sizeof noise);
    }
}

static void set_registers(gxs_hw *hw, uint64_t *seed) {
    for (uint32_t address = GXS_REG_EDGE_COLOR; address < GXS_REG_GXFIFO; address += 4) {
        gxs_hw_write(hw, address, 4, test_random(seed));
    }
    gxs_hw_write(hw, GXS_REG_CLEAR_DEPTH, 2, 0x7FFF - random_word(seed, 0x7FFF));
    gxs_hw_write(hw, GXS_REG_DISP3DCNT, 2,
                 random_word(seed, gxs_mask(GXS_DISP_REAR_BITMAP) | gxs_mask(GXS_DISP_ALPHA_TEST)));
    SEND(hw, VIEWPORT, below(seed, 6) ? 0xBFFF0000 : test_random(seed));
}

static void set_material(gxs_hw *hw, uint64_t *seed, bool shadows) {
    static const uint8_t alphas[] = {31, 31, 31, 31, 0, 15, 30, 1};
    uint32_t attributes = random_word(seed, gxs_mask(GXS_ATTR_DEPTH_EQUAL)) & ~gxs_mask(GXS_ATTR_ID);
    attributes = gxs_with(attributes, GXS_ATTR_MODE, below(seed, shadows ? 4 : 3));
    attributes =
        gxs_with(attributes, GXS_ATTR_ALPHA, 0) | attributes_of(alphas[below(seed, 8)], 9 * (int)below(seed, 3));
    uint32_t large = gxs_put(GXS_TEX_WIDTH, 4) | gxs_put(GXS_TEX_HEIGHT, 4) | gxs_mask(GXS_TEX_TEXGEN);
    SEND(hw, POLYGON_ATTR, attributes);
    SEND(hw, TEXIMAGE_PARAM, random_word(seed, large));
    SEND(hw, PLTT_BASE, test_random(seed));
}

/* Small and large, in perspective and not, and often on a coarse grid, where edges coincide and depths tie. */
static void draw_primitive(gxs_hw *hw, uint64_t *seed) {
    uint32_t scale = 1U << below(seed, 12);
    uint32_t lean = below(seed, 3) ? below(seed, 2 * GXS_FX_ONE) : 0;
    SEND(hw, MTX_LOAD_4x4, [0] = GXS_FX_ONE * scale, [5] = GXS_FX_ONE * scale, [10] = 2048 * scale,
         lean * scale, [15] = GXS_FX_ONE * scale);
    uint32_t reach = 16U << below(seed, 11);
    uint32_t grid = below(seed, 2) ? ~0xFFU : UINT32_MAX;
    uint32_t depth_grid = below(seed, 3) ? UINT32_MAX : 0;
    uint32_t x = below(seed, 8192) - 4096 - reach / 2;
    uint32_t y = below(seed, 8192) - 4096 - reach / 2;
    gxs_primitive type = (gxs_primitive)below(seed, 4);
    SEND(hw, BEGIN_VTXS, type);
    for (int i = 0; i < (is_strip(type) ? 6 : corners_of(type)); i++) {
        SEND(hw, COLOR, test_random(seed));
        SEND(hw, TEXCOORD, random_word(seed, 0xF800F800));
        uint32_t across = (x + below(seed, reach)) & grid;
        uint32_t down = (y + below(seed, reach)) & grid;
        SEND(hw, VTX_16, gxs_put(GXS_LOW_HALF, across) | gxs_put(GXS_HIGH_HALF, down),
             (below(seed, 8192) - 4096) & depth_grid);
    }
}

static void draw_frame(gxs_hw *hw, uint64_t seed, gxs_frame *frame) {
    set_registers(hw, &seed);
    bool shadows = below(&seed, 3) == 0;
    for (uint32_t count = 5 + below(&seed, 40); count > 0; count--) {
        set_material(hw, &seed, shadows);
        draw_primitive(hw, &seed);
    }
    SEND(hw, SWAP_BUFFERS, test_random(&seed));
    gxs_hw_vblank(hw);
    gxs_hw_render(hw, frame);
}

static void compare_paths(gxs_hw *const engines[], int scene) {
    static gxs_frame frames[GXS_PATH_PLAIN + 1];
    for (int path = 0; path <= GXS_PATH_PLAIN; path++) {
        uint64_t seed = (uint64_t)scene;
        gxs_hw_reset(engines[path],
                     &(gxs_hw_options){.accuracy = (gxs_accuracy)(scene % 2), .path = (gxs_render_path)path});
        fill_memory(engines[path], &seed);
    }
    for (int frame = 0; frame < FRAMES; frame++) {
        for (int path = GXS_PATH_PLAIN; path >= 0; path--) {
            draw_frame(engines[path], (uint64_t)scene * FRAMES + (uint64_t)frame, &frames[path]);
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
