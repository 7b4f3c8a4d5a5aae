#include "check/specimen.h"

static const struct {
    const char *name, *text;
    gxs_budget budget;
    int64_t limit; /* or -1 if it is refused */
} settings[] = {
    {"polygons", "1500", GXS_BUDGET_POLYGONS, 1500}, {"polygons", "2049", GXS_BUDGET_POLYGONS, -1},
    {"vertices", "50%", GXS_BUDGET_VERTICES, 3072},  {"texture-memory", "96K", GXS_BUDGET_TEXTURE_MEMORY, 98304},
    {"cycles", "200%", GXS_BUDGET_CYCLES, 1120380},  {"cycles", "-1", GXS_BUDGET_CYCLES, -1},
    {"line-load", "12x", GXS_BUDGET_LINE_LOAD, -1},  {"line-load", "", GXS_BUDGET_LINE_LOAD, -1},
};

TEST_EACH(a_limit_is_set_or_left_alone, GXS_COUNT(settings)) {
    gxs_amounts limits = gxs_console_limits();
    uint64_t before = limits.of[settings[_i].budget];
    bool valid = settings[_i].limit >= 0;
    ck_assert(gxs_limits_set(&limits, settings[_i].name, settings[_i].text, NULL) == valid);
    ck_assert_uint_eq(limits.of[settings[_i].budget], valid ? (uint64_t)settings[_i].limit : before);
}

static gxs_usage measure(const gxs_scene *scene, int frame) {
    gxs_assets *assets = gxs_assets_open((const char *[]){"a"}, 1, NULL, NULL, NULL);
    gxs_stage *stage = gxs_stage_create(assets, &(gxs_stage_options){.scene = scene}, NULL, NULL);
    gxs_hw *hw = gxs_hw_create(NULL);
    gxs_usage usage;
    ck_assert(gxs_measure_frame(stage, frame * GXS_FX_ONE, hw, NULL, &usage, NULL));
    gxs_hw_destroy(hw);
    gxs_stage_destroy(stage);
    gxs_assets_free(assets);
    return usage;
}

TEST(a_frame_of_a_trace_is_measured_alone) {
    write_trace("a", "SWAP_BUFFERS 0\nframe\nMTX_STORE 0\nMTX_STORE 0\n");
    ck_assert_uint_eq(measure(NULL, 0).used.of[GXS_BUDGET_CYCLES], 2 + GXS_SWAP_CYCLES);
    ck_assert_uint_eq(measure(NULL, 1).used.of[GXS_BUDGET_CYCLES], 2 * 17 + GXS_SWAP_CYCLES);
}

TEST(a_trace_uses_the_memory_that_its_polygons_read_once) {
    write_trace("a", "TEXIMAGE_PARAM 0x0c000000\nBEGIN_VTXS 2\nVTX_XY 0\nVTX_XY 0x800\nVTX_XY 0x8000000\n"
                     "TEXIMAGE_PARAM 0x0c000002\nVTX_XY 0x8000800\n");
    gxs_usage usage = measure(NULL, 0);
    ck_assert_uint_eq(usage.used.of[GXS_BUDGET_TEXTURE_MEMORY], 48);
    ck_assert_uint_eq(usage.used.of[GXS_BUDGET_PALETTE_MEMORY], 32);
    ck_assert_uint_eq(usage.used.of[GXS_BUDGET_POLYGONS], 2);
    ck_assert_uint_eq(usage.used.of[GXS_BUDGET_VERTICES], 4);
}

TEST(the_swap_that_chooses_the_w_buffer_is_not_counted) {
    write_specimen(new_specimen(), "a");
    gxs_scene scene = gxs_scene_default();
    gxs_usage plain = measure(&scene, 0);
    scene.w_buffer = true;
    gxs_usage usage = measure(&scene, 0);
    ck_assert_uint_eq(usage.used.of[GXS_BUDGET_POLYGONS], 1);
    ck_assert_uint_le(usage.used.of[GXS_BUDGET_CYCLES], plain.used.of[GXS_BUDGET_CYCLES]);
}
