#include "check/specimen.h"

#include "gxscope/profile.h"
#include "gxscope/sbc.h"

/* It lasts until the next call. */
static const gxs_profile *profile_of(const char *path, bool busiest) {
    static gxs_profile *profile;
    gxs_error error;
    gxs_assets *assets = gxs_assets_open(&path, 1, NULL, NULL, &error);
    gxs_stage *stage = assets ? gxs_stage_create(assets, NULL, NULL, &error) : NULL;
    gxs_profile_destroy(profile);
    profile = stage ? gxs_profile_create(stage, &(gxs_profile_options){.busiest = busiest}, &error) : NULL;
    ck_assert_msg(profile, "%s", error.text);
    gxs_stage_destroy(stage);
    gxs_assets_free(assets);
    return profile;
}

static const gxs_cost *row_named(const gxs_profile *profile, gxs_breakdown by, const char *name) {
    const gxs_costs *costs = &profile->costs[by];
    size_t i = 0;
    while (i < costs->count && strcmp(costs->rows[i].name, name) != 0) {
        i++;
    }
    ck_assert_msg(i < costs->count, "no row is named %s", name);
    return &costs->rows[i];
}

TEST(every_breakdown_adds_up_to_the_frame) {
    specimen *s = new_specimen();
    INSERT_SBC(s, GXS_SBC_BB, 0);
    write_specimen(s, "a");
    const gxs_profile *profile = profile_of("a", false);
    for (int by = 0; by < GXS_BREAKDOWN_COUNT; by++) {
        uint64_t cycles = 0;
        for (size_t i = 0; i < profile->costs[by].count; i++) {
            cycles += profile->costs[by].rows[i].cycles;
        }
        ck_assert_uint_eq(cycles, profile->usage.used.of[GXS_BUDGET_CYCLES]);
    }
    const gxs_cost *shape = row_named(profile, GXS_PER_SHAPE, "face");
    ck_assert_uint_eq(shape->vertices, 4);
    ck_assert_uint_eq(shape->polygons_by_fate[GXS_POLYGON_KEPT], 1);
    ck_assert_uint_eq(shape->fragments, profile->covered_pixels);
    ck_assert_uint_gt(row_named(profile, GXS_PER_NODE, "root")->cycles,
                      row_named(profile, GXS_PER_MATERIAL, "paint")->cycles);
    ck_assert_uint_gt(profile->fifo.reads, 0);
    ck_assert_int_eq(profile->stack_slots, 1);
}

TEST(commands_cost_what_the_hardware_takes_and_the_stack_has_a_peak) {
    write_trace("a", "MTX_MODE 2\nMTX_PUSH\nMTX_PUSH\nMTX_PUSH\nMTX_POP 3\nMTX_STORE 9\n");
    const gxs_profile *profile = profile_of("a", false);
    ck_assert_uint_eq(row_named(profile, GXS_PER_COMMAND, "MTX_PUSH")->cycles, 3 * 17);
    ck_assert_uint_eq(row_named(profile, GXS_PER_COMMAND, "MTX_POP")->cycles, 36);
    ck_assert_int_eq(profile->stack_peak, 3);
    ck_assert_int_eq(profile->stack_slots, 10);
    ck_assert_uint_eq(profile->fifo.stalls, 0);
}

/* The writer is done once all but a FIFO and a pipe of entries are taken. */
TEST(slow_commands_fill_the_fifo_and_halt_the_writer) {
    enum { COMMANDS = 1000 };
    gxs_buffer body = {0};
    for (int i = 0; i < COMMANDS; i++) {
        gxs_buffer_printf(&body, "MTX_STORE 0\n");
    }
    write_trace("a", gxs_buffer_text(&body));
    gxs_buffer_free(&body);
    gxs_fifo_use fifo = profile_of("a", false)->fifo;
    ck_assert_int_eq(fifo.peak_level, GXS_FIFO_SIZE);
    ck_assert_uint_eq(fifo.words, COMMANDS + 3);
    ck_assert_double_eq_tol((double)(fifo.stall_cycles + fifo.words * GXS_WRITER_CYCLES),
                            (COMMANDS - GXS_FIFO_SIZE - GXS_PIPE_SIZE) * 17, 3 * 17);
}

#define FULL_QUAD "VTX_XY 0xf000f000\nVTX_XY 0xf0001000\nVTX_XY 0x10001000\nVTX_XY 0x1000f000\n"

TEST(the_busiest_frame_has_its_fates_overdraw_and_lines) {
    write_trace("a", "SWAP_BUFFERS 0\nframe\nBEGIN_VTXS 1\n" FULL_QUAD FULL_QUAD
                     "VTX_XY 0\nVTX_XY 0x2000\nVTX_XY 0x1002000\nVTX_XY 0x1000000\n"
                     "POLYGON_ATTR 0x001f0040\nBEGIN_VTXS 1\n" FULL_QUAD);
    const gxs_profile *profile = profile_of("a", true);
    ck_assert_int_eq(profile->time, GXS_FX_ONE);
    ck_assert_uint_eq(profile->timeline[0].of[GXS_BUDGET_POLYGONS], 0);
    ck_assert_uint_eq(profile->timeline[1].of[GXS_BUDGET_POLYGONS], 3);
    ck_assert_uint_eq(profile->total.polygons, 4);
    ck_assert_uint_eq(profile->total.polygons_by_fate[GXS_POLYGON_CLIPPED], 1);
    ck_assert_uint_eq(profile->total.polygons_by_fate[GXS_POLYGON_CULLED], 1);
    ck_assert_uint_eq(profile->most_fragments, 3);
    ck_assert_uint_eq(profile->usage.timing.line_units[10], 2 * 264);
}

TEST(the_map_of_memory_tells_what_is_drawn) {
    specimen *s = new_specimen();
    s->set.texels.size = 64;
    s->textures[s->set.texture_count++] =
        (gxs_g3d_texture){gxs_g3d_make_name("fur"), 0, s->textures[0].parameters + 4, 0};
    write_specimen(s, "a");
    const gxs_profile *profile = profile_of("a", false);
    const gxs_region *r = profile->regions;
    ck_assert_uint_eq(profile->region_count, 3);
    ck_assert(strcmp(r[0].name, "skin") == 0 && r[0].address == 0 && r[0].size == 32 && r[0].used);
    ck_assert(strcmp(r[1].name, "fur") == 0 && r[1].address == 32 && !r[1].used);
    ck_assert(r[2].kind == GXS_REGION_COLORS && r[2].size == 32 && r[2].used);
}

TEST(a_sprite_costs_by_cell_and_by_texture) {
    const gxs_profile *profile = profile_of(source_path("roms/sprite/submarine.spa"), false);
    ck_assert_uint_eq(row_named(profile, GXS_PER_NODE, "cell")->vertices, 4);
    ck_assert_uint_gt(row_named(profile, GXS_PER_MATERIAL, "hull")->fragments, 0);
    ck_assert_str_eq(profile->regions[0].name, "hull");
    ck_assert_uint_gt(profile->usage.used.of[GXS_BUDGET_TEXTURE_MEMORY], profile->regions[0].size);
}

TEST(frames_that_are_passed_over_cost_what_they_would_if_sent) {
    static const bool visible[] = {true, true, false, false, false, true};
    write_specimen(new_specimen(), "a");
    write_animations(
        "b", GXS_G3D_VISIBILITY,
        &(gxs_animation_draft){gxs_g3d_make_name("blink"), GXS_COUNT(visible), .node_count = 1, .visible = visible}, 1);
    gxs_assets *assets = gxs_assets_open((const char *[]){"a", "b"}, 2, NULL, NULL, NULL);
    gxs_stage *stage = gxs_stage_create(assets, NULL, NULL, NULL);
    gxs_profile *profile = gxs_profile_create(stage, NULL, NULL);
    gxs_hw *hw = gxs_hw_create(NULL);
    for (int frame = 0; frame < (int)GXS_COUNT(visible); frame++) {
        gxs_usage usage;
        ck_assert(gxs_measure_frame(stage, frame * GXS_FX_ONE, hw, NULL, &usage, NULL));
        ck_assert_mem_eq(&profile->timeline[frame], &usage.used, sizeof usage.used);
        ck_assert_uint_eq(usage.used.of[GXS_BUDGET_POLYGONS], visible[frame]);
    }
    gxs_hw_destroy(hw);
    gxs_profile_destroy(profile);
    gxs_stage_destroy(stage);
    gxs_assets_free(assets);
}
