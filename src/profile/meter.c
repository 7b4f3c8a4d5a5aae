#include "profile/meter.h"

#include "profile/memory.h"

#include <string.h>

enum { SHARED_CORNERS = 2 }; /* between neighbours in a strip */

/* ---- Counting */

static void mark(gxs_overrun *overrun, int polygon, const gxs_origin *origin) {
    if (!overrun->happened) {
        *overrun = (gxs_overrun){true, polygon, *origin};
    }
}

static void set_amount(gxs_meter *meter, gxs_budget budget, uint64_t amount, const gxs_origin *origin) {
    gxs_reading *running = &meter->running;
    running->usage.used.of[budget] = amount;
    if (amount > meter->limits.of[budget]) {
        mark(&running->over_limit[budget], (int)running->usage.polygons_sent, origin);
    }
}

/* If a trace swaps more than once in a frame, the longest list stands for it. */
static void keep_reading(gxs_meter *meter) {
    if (meter->running.usage.used.of[GXS_BUDGET_CYCLES] >= meter->reading.usage.used.of[GXS_BUDGET_CYCLES]) {
        meter->reading = meter->running;
    }
}

static void start_list(gxs_meter *meter) {
    meter->running = (gxs_reading){0};
    meter->started = false;
    meter->lost_vertices = 0;
}

static void on_command(void *user, const gxs_command_event *event) {
    gxs_meter *meter = user;
    bool swaps = event->opcode == GXS_CMD_SWAP_BUFFERS;
    if (meter->in_setup) {
        meter->in_setup = !swaps;
        return;
    }
    if (!meter->started) {
        meter->started = true;
        meter->start = event->start;
    }
    uint64_t end = event->start + (swaps ? GXS_SWAP_CYCLES : event->cycles);
    set_amount(meter, GXS_BUDGET_CYCLES, end - meter->start, &event->origin);
    if (event->opcode == GXS_CMD_BEGIN_VTXS) {
        meter->in_strip = gxs_get(event->params[0], GXS_PRIMITIVE) >= GXS_TRIANGLE_STRIP;
        meter->after_loss = false;
    } else if (swaps) {
        keep_reading(meter);
        start_list(meter);
        meter->swapped = true;
    }
    if (meter->observer.command) {
        meter->observer.command(meter->observer.user, event);
    }
}

static void on_polygon(void *user, const gxs_polygon_event *event) {
    gxs_meter *meter = user;
    gxs_usage *usage = &meter->running.usage;
    bool lost = event->fate == GXS_POLYGON_POLYGON_RAM_FULL || event->fate == GXS_POLYGON_VERTEX_RAM_FULL;
    if (lost) {
        meter->lost_vertices +=
            (uint32_t)event->vertex_count - (meter->in_strip && meter->after_loss ? SHARED_CORNERS : 0);
    }
    meter->after_loss = lost;
    if (lost || event->stored) {
        uint32_t vertices = gxs_get(gxs_hw_read(meter->bus.hw, GXS_REG_RAM_COUNT, 4), GXS_HIGH_HALF);
        set_amount(meter, GXS_BUDGET_POLYGONS, usage->used.of[GXS_BUDGET_POLYGONS] + 1, &event->origin);
        set_amount(meter, GXS_BUDGET_VERTICES, vertices + meter->lost_vertices, &event->origin);
    }
    mark(&meter->running.first_of_fate[event->fate], (int)usage->polygons_sent, &event->origin);
    usage->polygons_sent++;
    usage->polygons_by_fate[event->fate]++;
    if (meter->observer.polygon) {
        meter->observer.polygon(meter->observer.user, event);
    }
}

static void on_vertex(void *user, const gxs_vertex *vertex, const gxs_origin *origin) {
    const gxs_meter *meter = user;
    meter->observer.vertex(meter->observer.user, vertex, origin);
}

static void on_fault(void *user, const gxs_fault_event *event) {
    const gxs_meter *meter = user;
    meter->observer.fault(meter->observer.user, event);
}

static void measure_lines(gxs_hw *hw, gxs_usage *usage) {
    gxs_hw_estimate_render_timing(hw, &usage->timing);
    const uint32_t *units = usage->timing.line_units;
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        usage->heaviest_line = units[y] > units[usage->heaviest_line] ? y : usage->heaviest_line;
    }
    usage->used.of[GXS_BUDGET_LINE_LOAD] = units[usage->heaviest_line];
}

/* ---- Traces */

static int count_trace_frames(const gxs_trace *trace) {
    const gxs_statement *statements = gxs_trace_statements(trace);
    int count = gxs_trace_frame_count(trace);
    for (size_t i = gxs_trace_length(trace); i-- > 0 && statements[i].kind != GXS_STATEMENT_FRAME;) {
        if (statements[i].kind == GXS_STATEMENT_COMMAND || statements[i].kind == GXS_STATEMENT_LIST) {
            return count + 1;
        }
    }
    return count ? count : 1;
}

/* False if the trace ends first. */
static bool play_through(gxs_meter *meter, gxs_statement_kind last, gxs_frame *frame) {
    const gxs_statement *statements = gxs_trace_statements(meter->trace);
    bool ended = false;
    while (!ended && meter->next_statement < gxs_trace_length(meter->trace)) {
        const gxs_statement *statement = &statements[meter->next_statement++];
        gxs_statement_run(statement, &meter->bus, frame);
        ended = statement->kind == last;
    }
    return ended;
}

static void play_trace_frame(gxs_meter *meter, gxs_frame *frame) {
    if (!play_through(meter, GXS_STATEMENT_FRAME, frame)) {
        gxs_bus_frame(&meter->bus, frame);
    }
    meter->next_frame++;
}

/* A frame dump begins with a frame of its player's, which sets the state up and is none of the game's work. */
static void skip_player_frame(gxs_meter *meter, gxs_frame *frame) {
    if (strcmp(gxs_stage_instance(meter->stage, 0)->asset->source->format.id, "ndsfd") == 0) {
        play_through(meter, GXS_STATEMENT_VBLANK, frame);
    }
}

/* ---- Frames */

gxs_meter gxs_meter_open(const gxs_stage *stage, gxs_hw *hw, const gxs_amounts *limits, const gxs_observer *observer) {
    const gxs_asset *first = gxs_stage_instance(stage, 0)->asset;
    const gxs_trace *trace = first->kind == GXS_ASSET_TRACE ? first->trace : NULL;
    return (gxs_meter){
        .stage = stage,
        .trace = trace,
        .limits = limits ? *limits : gxs_console_limits(),
        .observer = observer ? *observer : (gxs_observer){0},
        .bus = {.hw = hw},
        .frame_count = trace ? count_trace_frames(trace) : gxs_stage_frame_count(stage),
    };
}

/* `frame` is for the frames on the way, since each leaves its stencil to the next. */
static void seek(gxs_meter *meter, gxs_fx32 time, gxs_frame *frame) {
    gxs_hw *hw = meter->bus.hw;
    int number = meter->trace ? ((time >> 12) % meter->frame_count + meter->frame_count) % meter->frame_count : 0;
    gxs_hw_observe(hw, NULL);
    meter->time = time;
    if (number == 0 || number != meter->next_frame) {
        start_list(meter);
    }
    if (meter->next_frame == 0 || number < meter->next_frame) {
        gxs_hw_reset(hw, NULL);
        meter->bus = gxs_bus_open(hw, NULL);
        meter->next_statement = 0;
        meter->next_frame = 0;
        skip_player_frame(meter, frame);
    }
    while (meter->next_frame < number) {
        play_trace_frame(meter, frame);
    }
}

void gxs_meter_seek(gxs_meter *meter, gxs_fx32 time) {
    seek(meter, time, NULL);
}

bool gxs_meter_send(gxs_meter *meter, gxs_frame *frame, gxs_error *error) {
    gxs_hw *hw = meter->bus.hw;
    meter->reading = (gxs_reading){0};
    meter->swapped = false;
    meter->in_setup = !meter->trace && gxs_stage_scene(meter->stage)->w_buffer; /* which takes a swap to choose */
    gxs_hw_observe(hw, &(gxs_observer){.user = meter,
                                       .command = on_command,
                                       .vertex = meter->observer.vertex ? on_vertex : NULL,
                                       .polygon = on_polygon,
                                       .fault = meter->observer.fault ? on_fault : NULL});
    bool ok = true;
    if (meter->trace) {
        play_trace_frame(meter, frame);
    } else {
        ok = gxs_stage_send(meter->stage, meter->time, &meter->bus, frame, error);
    }
    gxs_hw_observe(hw, NULL);
    if (!meter->swapped) {
        keep_reading(meter);
    }
    measure_lines(hw, &meter->reading.usage);
    gxs_measure_memory(meter->stage, hw, &meter->reading.usage.used);
    return ok;
}

bool gxs_measure_frame(const gxs_stage *stage, gxs_fx32 time, gxs_hw *hw, gxs_frame *frame, gxs_usage *usage,
                       gxs_error *error) {
    gxs_meter meter = gxs_meter_open(stage, hw, NULL, NULL);
    seek(&meter, time, frame);
    bool ok = gxs_meter_send(&meter, frame, error);
    *usage = meter.reading.usage;
    return ok;
}
