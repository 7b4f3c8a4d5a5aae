/* Breakpoints. The survey has the whole frame, so running to one is a search that needs no engine. */
#include "debug/debugger.h"

#include <string.h>

bool gxs_condition_prepare(gxs_debugger *debugger, const gxs_breakpoint *on, gxs_condition *condition,
                           gxs_error *error) {
    *condition = (gxs_condition){.on = *on};
    gxs_pixel_history history = {0};
    if (on->kind == GXS_BREAK_PIXEL && !gxs_debugger_pixel_history(debugger, on->x, on->y, &history, error)) {
        return false;
    }
    for (size_t i = 0; i < history.count; i++) {
        if (history.entries[i].is_fragment && debugger->survey.swapped) {
            condition->touches[history.entries[i].fragment.polygon->index] = true;
        }
    }
    gxs_pixel_history_free(&history);
    return true;
}

static bool belongs_to(const gxs_debug_command *command, gxs_origin_part part, const gxs_breakpoint *on) {
    return command && gxs_origin_index(&command->origin, part) == on->value &&
           (on->model == GXS_NO_INDEX || command->origin.model == on->model);
}

/* A shape that is drawn twice in a row is entered twice. */
static bool enters(const gxs_debug_command *command, const gxs_debug_command *previous, gxs_origin_part part,
                   const gxs_breakpoint *on) {
    return belongs_to(command, part, on) &&
           (!belongs_to(previous, part, on) || previous->origin.model != command->origin.model ||
            (part == GXS_PART_SHAPE && previous->origin.sbc_offset != command->origin.sbc_offset));
}

static bool is_at_offset(const gxs_debug_command *command, const gxs_debug_command *previous, uint32_t offset) {
    return command->origin.offset == offset ||
           (command->origin.sbc_offset == offset && (!previous || previous->origin.sbc_offset != offset));
}

static bool has_bit(int set, unsigned bit) {
    return (unsigned)set >> bit & 1;
}

bool gxs_condition_holds(const gxs_debugger *debugger, const gxs_condition *condition, int number) {
    const gxs_breakpoint *on = &condition->on;
    const gxs_debug_command *command = gxs_debugger_command(debugger, number);
    const gxs_debug_command *previous = gxs_debugger_command(debugger, number - 1);
    const gxs_debug_polygon *polygon = gxs_debugger_polygon(debugger, command->polygon);
    switch (on->kind) {
    case GXS_BREAK_COMMAND:
        return number == on->value;
    case GXS_BREAK_OPCODE:
        return command->opcode == on->value;
    case GXS_BREAK_NODE:
        return enters(command, previous, GXS_PART_NODE, on);
    case GXS_BREAK_MATERIAL:
        return enters(command, previous, GXS_PART_MATERIAL, on);
    case GXS_BREAK_SHAPE:
        return enters(command, previous, GXS_PART_SHAPE, on);
    case GXS_BREAK_VERTEX:
        return command->vertex == on->value;
    case GXS_BREAK_POLYGON:
        return command->polygon == on->value;
    case GXS_BREAK_LINE:
        return command->origin.line == (uint32_t)on->value;
    case GXS_BREAK_OFFSET:
        return is_at_offset(command, previous, (uint32_t)on->value);
    case GXS_BREAK_PIXEL:
        return polygon && polygon->event.stored && condition->touches[polygon->event.stored->index];
    case GXS_BREAK_FATE:
        return polygon && has_bit(on->value, polygon->event.fate);
    case GXS_BREAK_FAULT:
        return command->has_fault && has_bit(on->value, command->fault.fault);
    }
    return false;
}

int gxs_debugger_add_breakpoint(gxs_debugger *debugger, const gxs_breakpoint *breakpoint, gxs_error *error) {
    if (debugger->breakpoint_count == GXS_MAX_BREAKPOINTS) {
        gxs_error_set(error, "there are %d breakpoints already; delete one first", GXS_MAX_BREAKPOINTS);
        return 0;
    }
    gxs_condition *added = &debugger->breakpoints[debugger->breakpoint_count];
    if (!gxs_condition_prepare(debugger, breakpoint, added, error)) {
        return 0;
    }
    debugger->breakpoint_count++;
    added->number = ++debugger->last_breakpoint_number;
    return added->number;
}

bool gxs_debugger_remove_breakpoint(gxs_debugger *debugger, int number) {
    for (int i = 0; i < debugger->breakpoint_count; i++) {
        gxs_condition *removed = &debugger->breakpoints[i];
        if (removed->number == number) {
            debugger->breakpoint_count--;
            memmove(removed, removed + 1, (size_t)(debugger->breakpoint_count - i) * sizeof *removed);
            return true;
        }
    }
    return false;
}

static int breakpoint_at(const gxs_debugger *debugger, int position) {
    for (int i = 0; i < debugger->breakpoint_count; i++) {
        if (gxs_condition_holds(debugger, &debugger->breakpoints[i], position)) {
            return debugger->breakpoints[i].number;
        }
    }
    return 0;
}

int gxs_debugger_continue(gxs_debugger *debugger, bool backwards) {
    int position = debugger->position;
    int hit = 0;
    do {
        position += backwards ? -1 : 1;
    } while (gxs_debugger_command(debugger, position) && (hit = breakpoint_at(debugger, position)) == 0);
    gxs_debugger_seek(debugger, position);
    return hit;
}
