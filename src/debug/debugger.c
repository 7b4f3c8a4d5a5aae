/* The debugger's life cycle and its cursor. A step back replays the frame from a snapshot of its start. */
#include "debug/debugger.h"

#include <stdlib.h>

static void count_command(void *user, const gxs_command_event *event) {
    (void)event;
    ((gxs_debugger *)user)->position++;
}

static void rewind_cursor(gxs_debugger *debugger) {
    gxs_hw_copy(debugger->cursor.hw, debugger->start);
    debugger->position = 0;
    debugger->cursor = gxs_slow_writer_start(debugger->cursor.hw, debugger->first, debugger->end);
}

/* Drawing leaves a stencil behind, so each drawing of the finished frame starts from a fresh copy. */
static gxs_hw *ready_to_draw(gxs_debugger *debugger) {
    gxs_hw_copy(debugger->scratch, debugger->finished);
    return debugger->scratch;
}

static bool passes_vblank(const gxs_statement *statement) {
    return statement->kind == GXS_STATEMENT_FRAME || statement->kind == GXS_STATEMENT_VBLANK;
}

/* Finds the last frame, and plays all before it on the `start` engine. */
static void play_up_to_frame(gxs_debugger *debugger, const gxs_trace *trace) {
    static const gxs_statement none;
    const gxs_statement *statements = gxs_trace_length(trace) ? gxs_trace_statements(trace) : &none;
    size_t end = gxs_trace_length(trace);
    if (gxs_trace_frame_count(trace) > 0) {
        while (statements[--end].kind != GXS_STATEMENT_FRAME) {
        }
    }
    size_t first = end;
    while (first > 0 && !passes_vblank(&statements[first - 1])) {
        first--;
    }
    gxs_bus bus = gxs_bus_open(debugger->start, NULL);
    for (size_t i = 0; i < first; i++) {
        gxs_statement_run(&statements[i], &bus, &debugger->frame);
    }
    debugger->first = &statements[first];
    debugger->end = &statements[end];
}

static bool set_up(gxs_debugger *debugger, const gxs_trace *trace, const gxs_hw_options *options) {
    debugger->start = gxs_hw_create(options);
    debugger->finished = gxs_hw_create(options);
    debugger->scratch = gxs_hw_create(options);
    debugger->cursor.hw = gxs_hw_create(options);
    if (!debugger->start || !debugger->finished || !debugger->scratch || !debugger->cursor.hw) {
        return false;
    }
    play_up_to_frame(debugger, trace);
    gxs_hw_copy(debugger->finished, debugger->start);
    if (!gxs_survey_take(&debugger->survey, debugger->finished, debugger->first, debugger->end)) {
        return false;
    }
    gxs_hw_vblank(debugger->finished);
    gxs_hw_render(ready_to_draw(debugger), &debugger->frame);
    gxs_hw_observe(debugger->cursor.hw, &(gxs_observer){.user = debugger, .command = count_command});
    rewind_cursor(debugger);
    return true;
}

gxs_debugger *gxs_debugger_create(const gxs_trace *trace, const gxs_hw_options *options, const gxs_namer *namer,
                                  gxs_error *error) {
    gxs_debugger *debugger = gxs_trace_failed(trace) ? NULL : calloc(1, sizeof *debugger);
    if (!debugger || !set_up(debugger, trace, options)) {
        gxs_debugger_destroy(debugger);
        gxs_error_set(error, "out of memory");
        return NULL;
    }
    if (namer) {
        debugger->namer = *namer;
    }
    return debugger;
}

void gxs_debugger_destroy(gxs_debugger *debugger) {
    if (debugger) {
        gxs_survey_free(&debugger->survey);
        gxs_hw_destroy(debugger->start);
        gxs_hw_destroy(debugger->finished);
        gxs_hw_destroy(debugger->scratch);
        gxs_hw_destroy(debugger->cursor.hw);
        free(debugger);
    }
}

/* ---- What happens in the frame */

int gxs_debugger_command_count(const gxs_debugger *debugger) {
    return debugger->survey.command_count;
}

int gxs_debugger_vertex_count(const gxs_debugger *debugger) {
    return debugger->survey.vertex_count;
}

int gxs_debugger_polygon_count(const gxs_debugger *debugger) {
    return debugger->survey.polygon_count;
}

const gxs_debug_command *gxs_debugger_command(const gxs_debugger *debugger, int number) {
    return number >= 1 && number <= debugger->survey.command_count ? &debugger->survey.commands[number - 1] : NULL;
}

const gxs_debug_vertex *gxs_debugger_vertex(const gxs_debugger *debugger, int number) {
    return number >= 0 && number < debugger->survey.vertex_count ? &debugger->survey.vertices[number] : NULL;
}

const gxs_debug_polygon *gxs_debugger_polygon(const gxs_debugger *debugger, int number) {
    return number >= 0 && number < debugger->survey.polygon_count ? &debugger->survey.polygons[number] : NULL;
}

int gxs_debugger_polygon_number(const gxs_debugger *debugger, const gxs_polygon *stored) {
    return debugger->survey.swapped ? debugger->survey.polygon_in_ram[stored->index] : GXS_NO_INDEX;
}

const gxs_frame *gxs_debugger_frame(const gxs_debugger *debugger) {
    return &debugger->frame;
}

bool gxs_debugger_pixel_history(gxs_debugger *debugger, int x, int y, gxs_pixel_history *history, gxs_error *error) {
    return gxs_pixel_history_draw(history, ready_to_draw(debugger), GXS_BANK_SWAPPED, x, y, error);
}

/* ---- The cursor */

int gxs_debugger_position(const gxs_debugger *debugger) {
    return debugger->position;
}

const gxs_hw *gxs_debugger_engine(const gxs_debugger *debugger) {
    return debugger->cursor.hw;
}

void gxs_debugger_seek(gxs_debugger *debugger, int position) {
    if (position < debugger->position) {
        rewind_cursor(debugger);
    }
    while (debugger->position < position && debugger->position < debugger->survey.command_count &&
           gxs_slow_writer_tick(&debugger->cursor)) {
    }
}

static bool ends_instruction(const gxs_debug_command *command, const gxs_debug_command *next) {
    return !next || next->origin.sbc_offset != command->origin.sbc_offset ||
           next->origin.model != command->origin.model;
}

bool gxs_is_stop(const gxs_debugger *debugger, gxs_step_unit unit, int number) {
    const gxs_debug_command *command = gxs_debugger_command(debugger, number);
    const gxs_debug_command *next = gxs_debugger_command(debugger, number + 1);
    switch (unit) {
    case GXS_STEP_VERTEX:
        return command->vertex != GXS_NO_INDEX;
    case GXS_STEP_POLYGON:
        return command->polygon != GXS_NO_INDEX;
    case GXS_STEP_SHAPE:
        return command->origin.shape != GXS_NO_INDEX &&
               (ends_instruction(command, next) || next->origin.shape != command->origin.shape);
    case GXS_STEP_SBC:
        return command->origin.sbc_offset != GXS_NO_OFFSET && ends_instruction(command, next);
    case GXS_STEP_COMMAND:
        break;
    }
    return true;
}

void gxs_debugger_step(gxs_debugger *debugger, gxs_step_unit unit, int count) {
    int direction = count < 0 ? -1 : 1;
    int position = debugger->position;
    while (count != 0) {
        position += direction;
        if (!gxs_debugger_command(debugger, position)) {
            break;
        }
        count -= gxs_is_stop(debugger, unit, position) ? direction : 0;
    }
    gxs_debugger_seek(debugger, position);
}

/* The number of the vertex or polygon that was formed last. */
static int latest(const gxs_debugger *debugger, gxs_step_unit unit) {
    for (int number = debugger->position; number > 0; number--) {
        const gxs_debug_command *command = gxs_debugger_command(debugger, number);
        if (gxs_is_stop(debugger, unit, number)) {
            return unit == GXS_STEP_VERTEX ? command->vertex : command->polygon;
        }
    }
    return GXS_NO_INDEX;
}

int gxs_debugger_current_vertex(const gxs_debugger *debugger) {
    return latest(debugger, GXS_STEP_VERTEX);
}

int gxs_debugger_current_polygon(const gxs_debugger *debugger) {
    return latest(debugger, GXS_STEP_POLYGON);
}
