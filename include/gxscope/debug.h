/* The debugger: a cursor over the geometry commands of one frame, which moves forwards and backwards.
 *
 * Commands count from 1. At position N the engine has just carried out command N, and position 0 is before the first.
 * Vertices and polygons count from 0 in the order in which they were formed, dropped polygons included.
 * docs/debugger.md describes the text commands. */
#ifndef GXSCOPE_DEBUG_H
#define GXSCOPE_DEBUG_H

#include "gxscope/pixels.h"
#include "gxscope/trace.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gxs_debugger gxs_debugger;

/* Debugs the last frame of `trace`, or all of a trace that has none. The trace, and what `namer` refers to, must
 * outlive the debugger. `options` and `namer` may be NULL. */
gxs_debugger *gxs_debugger_create(const gxs_trace *trace, const gxs_hw_options *options, const gxs_namer *namer,
                                  gxs_error *error);
void gxs_debugger_destroy(gxs_debugger *debugger);

/* ---- What happens in the frame. All of it is known from the start, wherever the cursor is. */

typedef struct {
    uint8_t opcode;
    const uint32_t *params;
    gxs_origin origin;
    uint64_t start; /* in cycles from the start of the frame */
    uint32_t cycles, stall_cycles;
    int vertex, polygon; /* the one that it formed, or GXS_NO_INDEX */
    bool has_fault;
    gxs_fault_event fault;
} gxs_debug_command;

/* A vertex on its way to the screen. */
typedef struct {
    int command;
    gxs_vertex vertex; /* in model space and in clip space */
    gxs_fx32 view[3];  /* after the position matrix */
    bool projects;     /* w > 0 */
    int x, y;          /* where the viewport then puts it, which may be off the screen */
    int polygon_count; /* of which it is a corner: up to three, in a strip */
    int polygons[3];
} gxs_debug_vertex;

typedef struct {
    int command;             /* the one that completed it */
    gxs_polygon_event event; /* its fate, and what was stored */
    int vertices[4];         /* in corner order; GXS_NO_INDEX for one that an earlier frame sent */
} gxs_debug_polygon;

int gxs_debugger_command_count(const gxs_debugger *debugger);
int gxs_debugger_vertex_count(const gxs_debugger *debugger);
int gxs_debugger_polygon_count(const gxs_debugger *debugger);

/* NULL if there is none of that number. They last as long as the debugger. */
const gxs_debug_command *gxs_debugger_command(const gxs_debugger *debugger, int number);
const gxs_debug_vertex *gxs_debugger_vertex(const gxs_debugger *debugger, int number);
const gxs_debug_polygon *gxs_debugger_polygon(const gxs_debugger *debugger, int number);

/* The number of a polygon that the finished frame shows, or GXS_NO_INDEX if an earlier frame sent it. */
int gxs_debugger_polygon_number(const gxs_debugger *debugger, const gxs_polygon *stored);

/* The finished frame, and the history of one of its pixels. The caller frees the history, whose polygons last
 * until the debugger next draws or makes one. */
const gxs_frame *gxs_debugger_frame(const gxs_debugger *debugger);
bool gxs_debugger_pixel_history(gxs_debugger *debugger, int x, int y, gxs_pixel_history *history, gxs_error *error);

/* ---- The cursor */

typedef enum {
    GXS_STEP_COMMAND,
    GXS_STEP_VERTEX,
    GXS_STEP_POLYGON,
    GXS_STEP_SHAPE, /* this and the next stop at the last command that one sent, if it sent any */
    GXS_STEP_SBC,
} gxs_step_unit;

int gxs_debugger_position(const gxs_debugger *debugger);

/* Both stop at the ends of the frame. A negative `count` steps back. */
void gxs_debugger_seek(gxs_debugger *debugger, int position);
void gxs_debugger_step(gxs_debugger *debugger, gxs_step_unit unit, int count);

/* The engine at the cursor, for gxs_hw_inspect. Its FIFO is as full as an ideal writer keeps it. */
const gxs_hw *gxs_debugger_engine(const gxs_debugger *debugger);

/* The last vertex and polygon formed up to the cursor, or GXS_NO_INDEX. */
int gxs_debugger_current_vertex(const gxs_debugger *debugger);
int gxs_debugger_current_polygon(const gxs_debugger *debugger);

/* Draws the polygons stored up to the cursor, with the registers and textures of the finished frame. With `mark`,
 * the current polygon is tinted and outlined, even where it is hidden or was dropped. */
void gxs_debugger_draw(gxs_debugger *debugger, bool mark, gxs_frame *frame);

/* ---- Breakpoints. The cursor stops after the command that meets one. */

typedef enum {
    GXS_BREAK_COMMAND, /* `value` is its number */
    GXS_BREAK_OPCODE,
    GXS_BREAK_NODE, /* these three: the first command of each stretch with that origin */
    GXS_BREAK_MATERIAL,
    GXS_BREAK_SHAPE,
    GXS_BREAK_VERTEX,
    GXS_BREAK_POLYGON,
    GXS_BREAK_LINE,   /* of a trace */
    GXS_BREAK_OFFSET, /* of the command in its file, or of its SBC instruction */
    GXS_BREAK_PIXEL,  /* each polygon with a fragment at x, y, whether that passed its tests or not */
    GXS_BREAK_FATE,   /* `value` has bit 1 << fate for each gxs_polygon_fate to stop at */
    GXS_BREAK_FAULT,  /* likewise for gxs_fault */
} gxs_break_kind;

typedef struct {
    gxs_break_kind kind;
    int value;
    int model; /* for a node, material or shape; GXS_NO_INDEX for any */
    int x, y;
} gxs_breakpoint;

enum { GXS_MAX_BREAKPOINTS = 64 };

/* Returns the breakpoint's number, from 1, or 0 on failure. Numbers are not used again. */
int gxs_debugger_add_breakpoint(gxs_debugger *debugger, const gxs_breakpoint *breakpoint, gxs_error *error);
bool gxs_debugger_remove_breakpoint(gxs_debugger *debugger, int number); /* false if there is none */

/* Runs to the next breakpoint and returns its number, or to an end of the frame and returns 0. */
int gxs_debugger_continue(gxs_debugger *debugger, bool backwards);

/* ---- Text commands */

typedef enum { GXS_DEBUG_DONE, GXS_DEBUG_FAILED, GXS_DEBUG_QUIT } gxs_debug_result;

/* Carries out one line and appends what it prints, which is safe to show. A blank line or a comment does nothing. */
gxs_debug_result gxs_debugger_execute(gxs_debugger *debugger, const char *line, gxs_buffer *out, gxs_error *error);

/* What a line told of, for a front end that shows the same as data. */
typedef enum {
    GXS_TOPIC_NONE,
    GXS_TOPIC_POSITION,   /* `number` is the breakpoint that stopped the cursor, or 0 */
    GXS_TOPIC_BREAKPOINT, /* `number` was set */
    GXS_TOPIC_COMMANDS,   /* from `number` to `last` */
    GXS_TOPIC_SUMMARY,
    GXS_TOPIC_STATE,
    GXS_TOPIC_VERTEX,  /* `number` */
    GXS_TOPIC_POLYGON, /* `number` */
    GXS_TOPIC_PIXEL,   /* at `x`, `y` */
} gxs_topic_kind;

typedef struct {
    gxs_topic_kind kind;
    int number, last;
    int x, y;
} gxs_debug_topic;

/* Of the line that was last carried out. */
gxs_debug_topic gxs_debugger_topic(const gxs_debugger *debugger);

/* Appends each word that could complete the last one of `line`, with a newline after each. */
void gxs_debugger_complete(const gxs_debugger *debugger, const char *line, gxs_buffer *out);

#ifdef __cplusplus
}
#endif
#endif
