/* The inside of the debugger. */
#ifndef GXS_DEBUG_DEBUGGER_H
#define GXS_DEBUG_DEBUGGER_H

#include "gxscope/debug.h"

#include "debug/writer.h"

/* What one play of the whole frame showed. */
typedef struct {
    gxs_debug_command *commands; /* command N is at N - 1 */
    gxs_debug_vertex *vertices;
    gxs_debug_polygon *polygons;
    int command_count, vertex_count, polygon_count;
    uint32_t *params;
    gxs_polygon *stored;
    int polygon_in_ram[GXS_POLYGON_RAM_SIZE]; /* the number of the polygon at each index, or GXS_NO_INDEX */
    bool swapped;                             /* the frame ends with a swap, and so shows these polygons */
} gxs_survey;

/* Plays the statements on `hw`, which is left without an observer. False if memory ran out. */
bool gxs_survey_take(gxs_survey *survey, gxs_hw *hw, const gxs_statement *first, const gxs_statement *end);
void gxs_survey_free(gxs_survey *survey);

/* A breakpoint, ready to be tested. */
typedef struct {
    int number;
    gxs_breakpoint on;
    bool touches[GXS_POLYGON_RAM_SIZE]; /* for a pixel: by index in polygon RAM */
} gxs_condition;

struct gxs_debugger {
    const gxs_statement *first, *end; /* the frame's statements, without the one that draws it */
    gxs_namer namer;
    gxs_survey survey;

    gxs_hw *start, *finished; /* before the first statement, and at the vertical blank after the last */
    gxs_hw *scratch;
    gxs_frame frame;

    gxs_slow_writer cursor;
    int position;

    gxs_condition breakpoints[GXS_MAX_BREAKPOINTS];
    int breakpoint_count, last_breakpoint_number;

    gxs_debug_topic topic; /* of the last text command */
};

/* Whether a step by `unit` stops at command `number`. */
bool gxs_is_stop(const gxs_debugger *debugger, gxs_step_unit unit, int number);

bool gxs_condition_prepare(gxs_debugger *debugger, const gxs_breakpoint *on, gxs_condition *condition,
                           gxs_error *error);

/* Whether command `number` meets the condition. */
bool gxs_condition_holds(const gxs_debugger *debugger, const gxs_condition *condition, int number);

#endif
