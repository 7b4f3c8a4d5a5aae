#include "debug/session.h"

#include "debug/debugger.h"

#include <stdlib.h>

/* All that can be seen of the engine at the cursor. */
typedef struct {
    gxs_geometry_state state;
    uint64_t polygons; /* a hash */
} snapshot;

static void take_snapshot(const gxs_debugger *debugger, snapshot *shot) {
    const gxs_hw *hw = gxs_debugger_engine(debugger);
    memset(shot, 0, sizeof *shot);
    gxs_hw_inspect(hw, &shot->state);
    for (int i = 0; i < gxs_hw_polygon_count(hw, GXS_BANK_FILLING); i++) {
        const gxs_polygon *polygon = gxs_hw_polygon(hw, GXS_BANK_FILLING, i);
        for (int corner = 0; corner < polygon->corner_count; corner++) {
            const gxs_corner *at = &polygon->corners[corner];
            shot->polygons = shot->polygons * 31 + polygon->attributes + (uint64_t)(at->x + 512 * at->y + at->depth);
        }
    }
}

static bool same_snapshot(const snapshot *a, const snapshot *b) {
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): gxs_hw_inspect fills every byte */
    return memcmp(&a->state, &b->state, sizeof a->state) == 0 && a->polygons == b->polygons;
}

TEST_EACH(going_back_gives_exactly_the_state_of_stopping_there, 4) {
    uint64_t seed = 7000 + (uint64_t)_i;
    const gxs_trace *trace = rig_random_trace(seed, 1 + _i % 2, 24);
    gxs_debugger *forwards = debug_trace(trace);
    int count = gxs_debugger_command_count(forwards);
    snapshot *expected = rig_keep(calloc((size_t)count + 1, sizeof *expected), free);
    for (int position = 0; position <= count; position++) {
        ck_assert_int_eq(gxs_debugger_position(forwards), position);
        take_snapshot(forwards, &expected[position]);
        gxs_debugger_step(forwards, GXS_STEP_COMMAND, 1);
    }

    gxs_debugger *wandering = debug_trace(trace);
    static gxs_frame frame;
    static snapshot found;
    for (int move = 0; move < 60; move++) {
        gxs_debugger_seek(wandering, (int)(test_random(&seed) % (uint32_t)(count + 1)));
        if (move % 20 == 0) {
            gxs_debugger_draw(wandering, true, &frame);
        }
        gxs_step_unit unit = (gxs_step_unit)(test_random(&seed) % (GXS_STEP_SBC + 1));
        gxs_debugger_step(wandering, unit, -1 - (int)(test_random(&seed) % 4));
        take_snapshot(wandering, &found);
        ck_assert_msg(same_snapshot(&found, &expected[gxs_debugger_position(wandering)]), "move %d", move);
    }
}

static void expect_same_command(void *user, const gxs_command_event *event) {
    gxs_debugger *debugger = user;
    gxs_debugger_step(debugger, GXS_STEP_COMMAND, 1);
    const gxs_debug_command *command = gxs_debugger_command(debugger, gxs_debugger_position(debugger));
    ck_assert(command->opcode == event->opcode && command->origin.offset == event->origin.offset);
    ck_assert(command->start == event->start && command->cycles == event->cycles);
}

TEST(stepping_sees_the_commands_cycles_and_pixels_of_a_bus) {
    const gxs_trace *trace = rig_random_trace(1, 1, 30);
    gxs_debugger *debugger = debug_trace(trace);
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), NULL);
    gxs_hw_observe(bus.hw, &(gxs_observer){.user = debugger, .command = expect_same_command});
    static gxs_frame frame;
    ck_assert(gxs_trace_play_frame(trace, 0, &bus, &frame, NULL));
    ck_assert_int_eq(gxs_debugger_position(debugger), gxs_debugger_command_count(debugger));
    ck_assert(memcmp(gxs_debugger_frame(debugger), &frame, sizeof frame) == 0);
    gxs_debugger_draw(debugger, false, &frame);
    ck_assert(memcmp(gxs_debugger_frame(debugger), &frame, sizeof frame) == 0);
}

static gxs_debugger *debug_frames_of_triangles(int frames, int count) {
    gxs_buffer *text = rig_buffer();
    gxs_buffer_printf(text, RIG_START);
    for (int frame = 0; frame < frames; frame++) {
        gxs_buffer_printf(text, "BEGIN_VTXS 0\n");
        for (int i = 0; i < count; i++) {
            gxs_buffer_printf(text, "fifo 0x23232321 0 0xff00ff00 0 0xff000100 0 0x01000000 0\n");
        }
        gxs_buffer_printf(text, RIG_END);
    }
    return debug_text(gxs_buffer_text(text));
}

static gxs_debugger *debug_triangles(int count) {
    return debug_frames_of_triangles(1, count);
}

typedef struct {
    gxs_debugger *debugger;
    int commands, pixels;
} work;

static void count_command(void *user, const gxs_command_event *event) {
    (void)event;
    work *done = user;
    done->commands++;
    done->debugger->position++; /* for the debugger's own observer, which this one replaces */
}

static void count_pixel(void *user, const gxs_pixel_event *event) {
    (void)event;
    ((work *)user)->pixels++;
}

/* This is what makes it instant; docs/debugger.md has the time. */
TEST(steps_back_in_a_full_frame_replay_that_frame_once_and_draw_nothing) {
    enum { STEPS = 10 };
    gxs_debugger *debugger = debug_frames_of_triangles(2, GXS_POLYGON_RAM_SIZE);
    gxs_debugger_seek(debugger, gxs_debugger_command_count(debugger));
    ck_assert_int_eq(gxs_hw_polygon_count(gxs_debugger_engine(debugger), GXS_BANK_FILLING), GXS_POLYGON_RAM_SIZE);
    work done = {.debugger = debugger};
    gxs_observer counter = {.user = &done, .command = count_command, .pixel = count_pixel};
    gxs_hw *engines[] = {debugger->cursor.hw, debugger->start, debugger->finished, debugger->scratch};
    for (size_t i = 0; i < GXS_COUNT(engines); i++) {
        gxs_hw_observe(engines[i], &counter);
    }
    gxs_debugger_step(debugger, GXS_STEP_POLYGON, -STEPS);
    ck_assert_int_eq(gxs_debugger_current_polygon(debugger), GXS_POLYGON_RAM_SIZE - STEPS);
    ck_assert_int_eq(done.commands, gxs_debugger_position(debugger));
    ck_assert_int_eq(done.pixels, 0);
}

TEST(the_fifo_is_full_until_the_writer_runs_out) {
    gxs_debugger *debugger = debug_triangles(100);
    ASSERT_CONTAINS(run_lines(debugger, "step 10\nstate fifo"), "engine busy, FIFO 256 of 256");
    ASSERT_CONTAINS(run_lines(debugger, "goto end\nstate fifo"), "engine awaiting-swap, FIFO 0 of 256 entries, PIPE 0");
}

TEST(full_polygon_ram_is_an_event) {
    ASSERT_CONTAINS(run_lines(debug_triangles(GXS_POLYGON_RAM_SIZE + 1), "break ram-full\ncontinue"),
                    "completes polygon 2048, dropped: polygon RAM is full");
}

TEST_EACH(a_vertex_lands_where_the_engine_stores_it, 3) {
    gxs_debugger *debugger = debug_trace(rig_random_trace(50 + (uint64_t)_i, 1, 40));
    int checked = 0;
    for (int number = 0; number < gxs_debugger_polygon_count(debugger); number++) {
        const gxs_debug_polygon *polygon = gxs_debugger_polygon(debugger, number);
        for (int i = 0; polygon->event.fate == GXS_POLYGON_KEPT && i < polygon->event.vertex_count; i++, checked++) {
            const gxs_debug_vertex *vertex = gxs_debugger_vertex(debugger, polygon->vertices[i]);
            ck_assert_int_eq(vertex->x, polygon->event.stored->corners[i].x);
            ck_assert_int_eq(vertex->y, polygon->event.stored->corners[i].y);
            ck_assert_mem_eq(vertex->view, vertex->vertex.clip, sizeof vertex->view); /* there is no projection */
        }
    }
    ck_assert_int_gt(checked, 20);
}

TEST(a_trace_without_commands_has_only_a_start) {
    gxs_debugger *debugger = debug_text("gxtrace 1\n");
    ck_assert_str_eq(run_lines(debugger, "step\nback"), "command 0 of 0: the start of the frame\n"
                                                        "command 0 of 0: the start of the frame\n");
}

TEST(a_breakpoint_stops_the_cursor_until_it_is_removed) {
    gxs_debugger *debugger = debug_text(RIG_START RIG_TRIANGLE RIG_END);
    int number = gxs_debugger_add_breakpoint(debugger, &(gxs_breakpoint){.kind = GXS_BREAK_VERTEX, .value = 1}, NULL);
    ck_assert_int_eq(number, 1);
    ck_assert_int_eq(gxs_debugger_continue(debugger, false), number);
    ck_assert_int_eq(gxs_debugger_current_vertex(debugger), 1);

    ck_assert(gxs_debugger_remove_breakpoint(debugger, number));
    ck_assert(!gxs_debugger_remove_breakpoint(debugger, number));
    gxs_debugger_seek(debugger, 0);
    ck_assert_int_eq(gxs_debugger_continue(debugger, false), 0);
    ck_assert_int_eq(gxs_debugger_position(debugger), gxs_debugger_command_count(debugger));
}
