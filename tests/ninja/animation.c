/* Streams and motions at a given frame. */
#include "fixtures.h"

enum { MAX_CELLS = 2 };

/* The priority of cell 0 at each frame from `first` on, as digits. */
static const char *priorities(const char *text, uint32_t first, uint32_t count) {
    const gxs_sprite *sprite = make_sprite(text, NULL, NULL, NULL);
    const char *digits = "";
    for (uint32_t i = 0; i < count; i++) {
        gxs_ninja_cell cells[MAX_CELLS];
        gxs_ninja_placement placement;
        ck_assert(gxs_sprite_pose(sprite, first + i, cells, &placement, NULL));
        digits = format_text("%s%d", digits, cells[0].priority);
    }
    return digits;
}

static const char *with_stream(const char *attributes, int offset, int time_max, const char *chunks) {
    return format_text("%s%s", SPRITE({.attributes = attributes}, {0}), stream_text("s", offset, time_max, chunks));
}

static const char *const counting =
    "CCnk_TS(0, 1), CCnk_CP(0, 1), CCnk_TS(1, 1), CCnk_CP(0, 2), CCnk_TS(3, 1), CCnk_CP(0, 3),";

TEST(a_stream_waits_for_its_offset_and_holds_its_last_state) {
    ck_assert_str_eq(priorities(with_stream("0", 2, 4, counting), 0, 12), "001223333333");
}

TEST(a_repeating_cell_has_the_streams_length_as_its_period) {
    ck_assert_str_eq(priorities(with_stream("FCA_TR", 0, 4, counting), 0, 12), "122312231223");
    ck_assert_str_eq(priorities(with_stream("FCA_TR", 0, 4, counting), UINT32_MAX - 3, 4), "1223");
}

TEST(a_repeating_cell_repeats_before_its_offset_too) {
    ck_assert_str_eq(priorities(with_stream("FCA_TR", 9, 4, counting), 0, 12), "312231223122");
}

TEST(the_start_of_a_period_overrides_the_end_of_the_last) {
    ck_assert_str_eq(priorities(with_stream("FCA_TR", 0, 3, counting), 0, 7), "1221221");
}

TEST(what_a_period_leaves_lasts_into_the_next) {
    ck_assert_str_eq(priorities(with_stream("FCA_TR", 0, 4, "CCnk_TS(2, 1), CCnk_CP(0, 5),"), 0, 8), "00555555");
}

TEST(a_stream_may_set_or_clear_the_repeat_flag_itself) {
    ck_assert_str_eq(priorities(with_stream("0", 0, 4, format_text("%s CCnk_AT(0, FCA_TR),", counting)), 0, 6),
                     "122312");
    ck_assert_str_eq(priorities(with_stream("FCA_TR", 0, 4, format_text("%s CCnk_AT(0, 0),", counting)), 0, 6),
                     "122333");
}

TEST(of_several_streams_the_latest_write_wins_and_then_the_later_stream) {
    const char *once = stream_text("once", 4, 2, "CCnk_TS(0, 1), CCnk_CP(0, 8), CCnk_TS(2, 1), CCnk_CP(0, 9),");
    const char *both = format_text("%s%s", with_stream("FCA_TR", 0, 4, counting), once);
    ck_assert_str_eq(priorities(both, 0, 4), "8283");
    const char *single = format_text("%s%s", with_stream("0", 3, 4, counting), once);
    ck_assert_str_eq(priorities(single, 0, 8), "00018899");
}

TEST(a_block_leaves_the_other_half_of_its_word_alone) {
    const char *chunks = "CCnk_CP(0, 7), CCnk_CE(0, 5, FCB_MO1), Bk_MO1(1, 2, 3, 4, 90), CCnk_TD(0, -2),"
                         "CCnk_CZ(1, 45), CCnk_CE(1, 1, FCB_PR2), Bk_PR2(-3),"
                         "CBCnk_AD(15, 3), 0.5f, 0x0004FFFF, 6.0f, CBCnk_ED(1, 9, 1), ARGB(1, 2, 3, 4),";
    gxs_ninja_cell cells[MAX_CELLS];
    gxs_ninja_placement placement;
    ck_assert(gxs_sprite_pose(make_sprite(with_stream("FCA_HF", 0, 1, chunks), NULL, NULL, NULL), 0, cells, &placement,
                              NULL));
    ck_assert(cells[0].priority == 7 && cells[0].angle == 0x4000 && cells[0].size[1] == 4);
    ck_assert(cells[0].texture == -2 && cells[0].attributes == GXS_NINJA_FLIP_H && cells[0].uv[1][1] == 0.5F);
    ck_assert(cells[1].priority == -3 && cells[1].angle == 0x2000 && cells[1].attributes == GXS_NINJA_HIDDEN);
    ck_assert(cells[1].offset[0] == 6 && cells[1].colors[0] == 0xFFFFFFFF && cells[1].colors[1] == 0x01020304);
}

TEST(a_write_to_a_cell_that_is_not_there_is_an_error) {
    gxs_error error;
    ck_assert_ptr_null(make_sprite(with_stream("0", 0, 1, "CBCnk_AD(31, 2), 0, 0,"), NULL, NULL, &error));
    ck_assert_str_eq(error.text, "file: line 6: the CBC_AD chunk writes to cell 2, but the cell count of thing is 2");
}

TEST(the_frame_count_reaches_the_end_of_the_last_stream) {
    const char *looping = with_stream("FCA_TR", 50, 4, counting);
    const char *both = format_text("%s%s", looping, stream_text("late", 10, 20, "CCnk_CP(1, 1),"));
    ck_assert_uint_eq(gxs_sprite_get_facts(make_sprite(looping, NULL, NULL, NULL))->frame_count, 4);
    ck_assert_uint_eq(gxs_sprite_get_facts(make_sprite(both, NULL, NULL, NULL))->frame_count, 31);
}

/* ---- Motions */

static float x_at(gxs_ninja_interpolation interpolation, uint32_t frame) {
    static const gxs_ninja_key keys[] = {{.frame = 2, .value = {0}},
                                         {.frame = 6, .value = {16}},
                                         {.frame = 10, .value = {48}},
                                         {.frame = 14, .value = {0}}};
    gxs_ninja_motion motion = {.frame_count = 20, .interpolation = interpolation, .tracks = {{keys, GXS_COUNT(keys)}}};
    gxs_ninja_placement placement = {.scale = {3, 3}};
    gxs_ninja_apply_motion(&motion, frame, &placement);
    ck_assert_msg(placement.scale[0] == 3, "a track without keys leaves its member alone");
    return placement.position[0];
}

TEST(a_linear_motion_holds_its_ends_and_loops) {
    static const float expected[] = {0, 0, 0, 4, 8, 12, 16, 24, 32, 40, 48, 36, 24, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 4};
    for (uint32_t frame = 0; frame < GXS_COUNT(expected); frame++) {
        ck_assert_float_eq(x_at(GXS_NINJA_LINEAR, frame), expected[frame]);
    }
}

TEST(a_spline_is_catmull_rom) {
    for (int step = 0; step <= 4; step++) {
        float t = (float)step / 4;
        float p[] = {0, 16, 48, 0};
        float textbook = (2 * p[1] + (p[2] - p[0]) * t + (2 * p[0] - 5 * p[1] + 4 * p[2] - p[3]) * t * t +
                          (3 * p[1] - p[0] - 3 * p[2] + p[3]) * t * t * t) /
                         2;
        ck_assert_float_eq(x_at(GXS_NINJA_SPLINE, 6 + step), textbook);
    }
}
