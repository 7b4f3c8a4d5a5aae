#include "debug/session.h"
#include "gxscope/bus.h"

#include <stdlib.h>

static bool same_color(gxs_color a, gxs_color b) {
    return a.r == b.r && a.g == b.g && a.b == b.b && a.a == b.a;
}

TEST_EACH(a_history_is_unbroken_and_ends_with_the_rendered_pixel, 4) {
    uint64_t seed = 300 + (uint64_t)_i;
    const gxs_trace *trace = rig_random_trace(seed, 1 + _i % 2, 4);
    const gxs_frame *rendered = rig_last_frame(trace);
    gxs_debugger *debugger = debug_trace(trace);
    for (int i = 0; i < 4; i++) {
        int x = 64 + (int)(test_random(&seed) % 128);
        int y = 48 + (int)(test_random(&seed) % 96);
        gxs_pixel_history history;
        ck_assert(gxs_debugger_pixel_history(debugger, x, y, &history, NULL));
        ck_assert_int_eq(history.entries[0].stage.stage, GXS_PIXEL_CLEARED);
        gxs_color color = history.entries[0].stage.after.color;
        for (const gxs_history_entry *entry = history.entries + 1; entry < history.entries + history.count; entry++) {
            ck_assert(same_color(color, (entry->is_fragment ? entry->fragment.before : entry->stage.before).color));
            color = (entry->is_fragment ? entry->fragment.after : entry->stage.after).color;
        }
        ck_assert_int_eq(history.entries[history.count - 1].stage.stage, GXS_PIXEL_FINISHED);
        ck_assert(same_color(color, rendered->pixels[y][x]));
        gxs_pixel_history_free(&history);
    }
}

static void compare_last_entry(void *user, const gxs_pixel_event *event) {
    gxs_frame *last = user;
    last->pixels[event->y][event->x] = event->after.color;
}

TEST_EACH(the_last_entry_of_every_pixel_is_the_rendered_one, 4) {
    const gxs_trace *trace = rig_random_trace(400 + (uint64_t)_i, 1, 6);
    static gxs_frame last;
    static gxs_frame observed;
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), NULL);
    gxs_hw_observe(bus.hw, &(gxs_observer){.user = &last, .pixel = compare_last_entry});
    ck_assert(gxs_trace_play_frame(trace, 0, &bus, &observed, NULL));
    ck_assert(memcmp(&last, rig_last_frame(trace), sizeof last) == 0);
}

/* At the centre: a red triangle, a green one at the same depth, and a translucent blue one in front. */
#define LAYERS                                                                                                         \
    RIG_START "w16 0x04000060 8\nCOLOR 0x1f\n" RIG_TRIANGLE "COLOR 0x3e0\n" RIG_TRIANGLE                               \
              "MTX_TRANS 0 0 -2048\nPOLYGON_ATTR 0x050f0080\nCOLOR 0x7c00\n" RIG_TRIANGLE RIG_END

TEST(a_history_tells_each_test_and_blend) {
    ck_assert_str_eq(run_lines(debug_text(LAYERS), "pixel 128 96"),
                     "pixel (128, 96) of the finished frame\n"
                     "  cleared to (0, 0, 0) alpha 31, depth 0xffffff, ID 0\n"
                     "  polygon 0 (ID 0, modulate) from line 10\n"
                     "    depth 0x7ffe00, color (63, 0, 0) alpha 31\n"
                     "    written\n"
                     "  polygon 1 (ID 0, modulate) from line 15\n"
                     "    depth 0x7ffe00, color (0, 63, 0) alpha 31\n"
                     "    failed the depth test (less) against 0x7ffe00\n"
                     "  polygon 2 (ID 5, modulate) from line 22\n"
                     "    depth 0x3ffe00, color (0, 0, 63) alpha 15\n"
                     "    blended with (63, 0, 0) alpha 31, giving (31, 0, 31) alpha 31\n"
                     "  final (31, 0, 31) alpha 31, in a PNG #7d007dff\n");
}

TEST(the_map_knows_each_pixel_s_polygon) {
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), NULL);
    ck_assert(gxs_trace_play_frame(rig_read(rig_bytes(LAYERS)), 0, &bus, NULL, NULL));
    gxs_pixel_map *map = rig_keep(malloc(sizeof *map), free);
    gxs_pixel_map_draw(map, bus.hw, GXS_BANK_SWAPPED);
    const gxs_pixel_info *centre = &map->pixels[96][128];
    ck_assert_uint_eq(gxs_pixel_map_owner(map, 128, 96)->origin.line, 22);
    ck_assert_int_eq(centre->opaque_polygon, 0);
    ck_assert_int_eq(centre->depth, 0x7FFE00);
    ck_assert_int_eq(centre->polygon_id, 5);
    ck_assert_int_eq(centre->overdraw, 2);
    ck_assert_int_eq(centre->fragments, 3);
    ck_assert_ptr_null(gxs_pixel_map_owner(map, 0, 0));
    ck_assert_ptr_null(gxs_pixel_map_owner(map, 256, 96));
}

TEST(the_frame_so_far_marks_the_current_polygon_even_where_it_is_hidden) {
    gxs_debugger *debugger = debug_text(LAYERS);
    static gxs_frame frame;
    gxs_debugger_draw(debugger, true, &frame);
    ck_assert(same_color(frame.pixels[96][128], (gxs_color){0, 0, 0, 31}));
    gxs_debugger_step(debugger, GXS_STEP_POLYGON, 2);
    gxs_debugger_draw(debugger, false, &frame);
    ck_assert(same_color(frame.pixels[96][128], (gxs_color){63, 0, 0, 31}));
    gxs_debugger_draw(debugger, true, &frame);
    ck_assert(same_color(frame.pixels[96][128], (gxs_color){63, 0, 31, 31}));
    ck_assert(same_color(frame.pixels[0][0], (gxs_color){0, 0, 0, 31}));
}

TEST(a_dropped_polygon_is_outlined_where_it_would_be) {
    gxs_debugger *debugger = debug_text(RIG_START "POLYGON_ATTR 0x001f0040\n" RIG_TRIANGLE RIG_END);
    static gxs_frame frame;
    gxs_debugger_step(debugger, GXS_STEP_POLYGON, 1);
    gxs_debugger_draw(debugger, true, &frame);
    ck_assert(same_color(frame.pixels[144][128], (gxs_color){63, 48, 0, 31}));
    ck_assert(same_color(frame.pixels[96][128], (gxs_color){0, 0, 0, 31}));
}

TEST(a_history_needs_no_debugger) {
    gxs_hw *hw = rig_engine(GXS_ACCURACY_CONSOLE);
    gxs_bus bus = gxs_bus_open(hw, NULL);
    gxs_bus_write(&bus, GXS_REG_CLEAR_COLOR, 4, gxs_mask(GXS_RED) | gxs_mask(GXS_COLOR_ALPHA));
    gxs_bus_vblank(&bus);
    gxs_pixel_history history;
    ck_assert(gxs_pixel_history_draw(&history, hw, GXS_BANK_SWAPPED, 3, 4, NULL));
    ck_assert_int_eq(history.entries[0].stage.stage, GXS_PIXEL_CLEARED);
    ck_assert(same_color(history.entries[history.count - 1].stage.after.color, (gxs_color){63, 0, 0, 31}));
    gxs_pixel_history_free(&history);
}
