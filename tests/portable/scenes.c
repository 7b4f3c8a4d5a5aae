/* No expression here draws two random numbers in an order that C leaves to the compiler. */
#include "portable/scenes.h"

#include "portable/send.h"
#include "support/random.h"

static uint32_t below(uint64_t *seed, uint32_t limit) {
    return test_random(seed) % limit;
}

/* Random bits, of which those in `rare` are set one time in eight. */
static uint32_t random_word(uint64_t *seed, uint32_t rare) {
    uint32_t word = test_random(seed);
    return below(seed, 8) ? word & ~rare : word;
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
    uint32_t attributes = random_word(seed, gxs_mask(GXS_ATTR_DEPTH_EQUAL));
    attributes = gxs_with(attributes, GXS_ATTR_MODE, below(seed, shadows ? 4 : 3));
    attributes = gxs_with(attributes, GXS_ATTR_ALPHA, alphas[below(seed, 8)]);
    attributes = gxs_with(attributes, GXS_ATTR_ID, 9 * below(seed, 3));
    attributes |= gxs_mask(GXS_ATTR_DRAW_BACK) | gxs_mask(GXS_ATTR_DRAW_FRONT);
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
    static const int vertex_counts[] = {
        [GXS_TRIANGLES] = 3, [GXS_QUADS] = 4, [GXS_TRIANGLE_STRIP] = 6, [GXS_QUAD_STRIP] = 6};
    gxs_primitive type = (gxs_primitive)below(seed, 4);
    SEND(hw, BEGIN_VTXS, type);
    for (int i = 0; i < vertex_counts[type]; i++) {
        SEND(hw, COLOR, test_random(seed));
        SEND(hw, TEXCOORD, random_word(seed, 0xF800F800));
        uint32_t across = (x + below(seed, reach)) & grid;
        uint32_t down = (y + below(seed, reach)) & grid;
        SEND(hw, VTX_16, gxs_put(GXS_LOW_HALF, across) | gxs_put(GXS_HIGH_HALF, down),
             (below(seed, 8192) - 4096) & depth_grid);
    }
}

void scene_begin(gxs_hw *hw, int scene, gxs_render_path path) {
    uint64_t seed = (uint64_t)scene;
    gxs_hw_reset(hw, &(gxs_hw_options){.accuracy = scene_accuracy(scene), .path = path});
    fill_memory(hw, &seed);
}

void scene_draw(gxs_hw *hw, int scene, int number, gxs_frame *frame) {
    uint64_t seed = (uint64_t)scene * SCENE_FRAMES + (uint64_t)number;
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
