/* What each of the debugger's text commands does, and the table of them. */
#include "debug/shell.h"

#include "gxscope/image.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { LISTED_AROUND = 5, MAX_ESCAPE_GROWTH = 4 };

static const char *const units[] = {
    [GXS_STEP_COMMAND] = "command", [GXS_STEP_VERTEX] = "vertex", [GXS_STEP_POLYGON] = "polygon",
    [GXS_STEP_SHAPE] = "shape",     [GXS_STEP_SBC] = "sbc",
};

static bool take_if(gxs_shell *shell, const char *word) {
    return gxs_word_is(gxs_shell_peek(shell), word) && gxs_shell_take(shell).length > 0;
}

/* Notes what the line told of, and succeeds. */
static bool told(gxs_shell *shell, gxs_topic_kind kind, int number) {
    shell->debugger->topic.kind = kind;
    shell->debugger->topic.number = number;
    return true;
}

/* ---- Moving */

static bool run_where(gxs_shell *shell) {
    if (!gxs_shell_finish(shell)) {
        return false;
    }
    gxs_report_position(shell->debugger, shell->out);
    return told(shell, GXS_TOPIC_POSITION, 0);
}

static bool take_unit(gxs_shell *shell, gxs_step_unit *unit) {
    for (size_t i = 0; i < GXS_COUNT(units); i++) {
        if (take_if(shell, units[i])) {
            *unit = (gxs_step_unit)i;
            return true;
        }
    }
    return false;
}

/* Otherwise a step by shape through a raw display list would run to the end without a word. */
static bool check_unit(gxs_shell *shell, gxs_step_unit unit) {
    bool found = unit == GXS_STEP_COMMAND;
    for (int number = 1; !found && number <= gxs_debugger_command_count(shell->debugger); number++) {
        found = gxs_is_stop(shell->debugger, unit, number);
    }
    return found || GXS_FAIL(shell->error, "this frame has no %s", unit == GXS_STEP_SBC ? "SBC" : units[unit]);
}

/* The count and the unit may come in either order. */
static bool move(gxs_shell *shell, int direction) {
    gxs_step_unit unit = GXS_STEP_COMMAND;
    int count = 1;
    bool has_unit = take_unit(shell, &unit);
    if (gxs_word_is_number(gxs_shell_peek(shell)) && !gxs_shell_number(shell, "the count", 0, INT_MAX, &count)) {
        return false;
    }
    if (!has_unit) {
        take_unit(shell, &unit);
    }
    if (!gxs_shell_finish(shell) || !check_unit(shell, unit)) {
        return false;
    }
    int from = shell->debugger->position;
    gxs_debugger_step(shell->debugger, unit, direction * count);
    int to = shell->debugger->position;
    if (unit == GXS_STEP_SBC) {
        gxs_report_passed_sbc(shell->debugger, from < to ? from : to, from < to ? to : from, shell->out);
    }
    return run_where(shell);
}

static bool run_step(gxs_shell *shell) {
    return move(shell, 1);
}

static bool run_back(gxs_shell *shell) {
    return move(shell, -1);
}

static bool read_destination(gxs_shell *shell, int *position) {
    int last = gxs_debugger_command_count(shell->debugger);
    if (take_if(shell, "start")) {
        *position = 0;
        return true;
    }
    if (take_if(shell, "end")) {
        *position = last;
        return true;
    }
    return gxs_word_is_number(gxs_shell_peek(shell)) ? gxs_shell_number(shell, "the command", 0, last, position)
                                                     : gxs_shell_find(shell, position);
}

static bool run_goto(gxs_shell *shell) {
    int position;
    if (!read_destination(shell, &position) || !gxs_shell_finish(shell)) {
        return false;
    }
    gxs_debugger_seek(shell->debugger, position);
    return run_where(shell);
}

/* ---- Breakpoints */

/* Prints the breakpoint of that number, or all for 0. */
static void report_breakpoints(const gxs_shell *shell, int number) {
    for (int i = 0; i < shell->debugger->breakpoint_count; i++) {
        const gxs_condition *breakpoint = &shell->debugger->breakpoints[i];
        if (number == 0 || breakpoint->number == number) {
            gxs_buffer_printf(shell->out, "breakpoint %d: ", breakpoint->number);
            gxs_describe_condition(shell->debugger, breakpoint, shell->out);
            gxs_buffer_printf(shell->out, "\n");
        }
    }
}

static bool run_to_breakpoint(gxs_shell *shell, bool backwards) {
    if (!gxs_shell_finish(shell)) {
        return false;
    }
    int hit = gxs_debugger_continue(shell->debugger, backwards);
    if (hit) {
        gxs_buffer_printf(shell->out, "stopped at ");
        report_breakpoints(shell, hit);
    } else if (!backwards) {
        gxs_buffer_printf(shell->out, "reached the end of the frame\n");
    }
    return run_where(shell) && told(shell, GXS_TOPIC_POSITION, hit);
}

static bool run_continue(gxs_shell *shell) {
    return run_to_breakpoint(shell, false);
}

static bool run_reverse(gxs_shell *shell) {
    return run_to_breakpoint(shell, true);
}

static bool run_break(gxs_shell *shell) {
    int number = 0;
    if (gxs_shell_has_more(shell)) {
        gxs_breakpoint on;
        if (!gxs_shell_condition(shell, &on) || !gxs_shell_finish(shell)) {
            return false;
        }
        number = gxs_debugger_add_breakpoint(shell->debugger, &on, shell->error);
        if (number == 0) {
            return false;
        }
    } else if (shell->debugger->breakpoint_count == 0) {
        gxs_buffer_printf(shell->out, "no breakpoints\n");
    }
    report_breakpoints(shell, number);
    return told(shell, number ? GXS_TOPIC_BREAKPOINT : GXS_TOPIC_NONE, number);
}

static bool run_delete(gxs_shell *shell) {
    if (!gxs_shell_has_more(shell)) {
        shell->debugger->breakpoint_count = 0;
        return true;
    }
    int number;
    return gxs_shell_number(shell, "the breakpoint", 1, INT_MAX, &number) && gxs_shell_finish(shell) &&
           (gxs_debugger_remove_breakpoint(shell->debugger, number) ||
            GXS_FAIL(shell->error, "there is no breakpoint %d", number));
}

/* ---- Looking */

static bool run_list(gxs_shell *shell) {
    int around = LISTED_AROUND;
    if ((gxs_shell_has_more(shell) && !gxs_shell_number(shell, "the count", 0, INT_MAX / 2, &around)) ||
        !gxs_shell_finish(shell)) {
        return false;
    }
    int position = shell->debugger->position;
    int count = gxs_debugger_command_count(shell->debugger);
    int first = position > around ? position - around : 1;
    shell->debugger->topic.last = position + around < count ? position + around : count;
    gxs_report_listing(shell->debugger, first, shell->debugger->topic.last, shell->out);
    return told(shell, GXS_TOPIC_COMMANDS, first);
}

static bool run_summary(gxs_shell *shell) {
    if (!gxs_shell_finish(shell)) {
        return false;
    }
    gxs_report_summary(shell->debugger, shell->out);
    return told(shell, GXS_TOPIC_SUMMARY, 0);
}

static bool run_state(gxs_shell *shell) {
    do {
        if (!gxs_report_state(shell->debugger, gxs_shell_take(shell), shell->out, shell->error)) {
            return false;
        }
    } while (gxs_shell_has_more(shell));
    return told(shell, GXS_TOPIC_STATE, 0);
}

/* Takes the number of a vertex or polygon, where `*number` comes in as the current one. */
static bool read_subject(gxs_shell *shell, const char *what, int count, int *number) {
    if (gxs_shell_has_more(shell)) {
        return gxs_shell_number(shell, what, 0, count - 1, number) && gxs_shell_finish(shell);
    }
    return *number != GXS_NO_INDEX || GXS_FAIL(shell->error, "none has been formed yet: step on, or give a number");
}

static bool run_vertex(gxs_shell *shell) {
    int number = gxs_debugger_current_vertex(shell->debugger);
    if (!read_subject(shell, "the vertex", gxs_debugger_vertex_count(shell->debugger), &number)) {
        return false;
    }
    gxs_report_vertex(shell->debugger, number, shell->out);
    return told(shell, GXS_TOPIC_VERTEX, number);
}

static bool run_polygon(gxs_shell *shell) {
    int number = gxs_debugger_current_polygon(shell->debugger);
    if (!read_subject(shell, "the polygon", gxs_debugger_polygon_count(shell->debugger), &number)) {
        return false;
    }
    gxs_report_polygon(shell->debugger, number, shell->out);
    return told(shell, GXS_TOPIC_POLYGON, number);
}

static bool run_pixel(gxs_shell *shell) {
    gxs_debug_topic *at = &shell->debugger->topic;
    return gxs_shell_pixel(shell, &at->x, &at->y) && gxs_shell_finish(shell) &&
           gxs_report_pixel(shell->debugger, at->x, at->y, shell->out, shell->error) && told(shell, GXS_TOPIC_PIXEL, 0);
}

static bool print_escaped(gxs_shell *shell, const char *lead, const char *text, size_t length) {
    size_t size = length * MAX_ESCAPE_GROWTH + 1;
    char *safe = malloc(size);
    if (!safe) {
        return GXS_FAIL_MEMORY(shell->error);
    }
    gxs_escape(safe, size, text, length);
    gxs_buffer_printf(shell->out, "%s%s\n", lead, safe);
    free(safe);
    return true;
}

static bool save_picture(gxs_debugger *debugger, const char *path, bool mark, gxs_error *error) {
    gxs_frame *frame = malloc(sizeof *frame);
    if (!frame) {
        return GXS_FAIL_MEMORY(error);
    }
    gxs_debugger_draw(debugger, mark, frame);
    gxs_image image;
    bool ok = gxs_image_from_frame(&image, frame, error) && gxs_png_write(path, &image, error);
    gxs_image_free(&image);
    free(frame);
    return ok;
}

static bool run_save(gxs_shell *shell) {
    gxs_word name = gxs_shell_take(shell);
    bool mark = !take_if(shell, "plain");
    if (name.length == 0) {
        return GXS_FAIL(shell->error, "the name of the PNG is missing");
    }
    gxs_buffer path = {0};
    gxs_buffer_append(&path, name.text, (size_t)name.length);
    bool ok = gxs_shell_finish(shell) && (!path.failed || GXS_FAIL_MEMORY(shell->error)) &&
              save_picture(shell->debugger, gxs_buffer_text(&path), mark, shell->error) &&
              print_escaped(shell, "saved ", name.text, (size_t)name.length);
    gxs_buffer_free(&path);
    return ok;
}

/* ---- The rest */

static bool run_echo(gxs_shell *shell) {
    const char *text = shell->rest + strspn(shell->rest, " \t");
    return print_escaped(shell, "", text, strcspn(text, "\r\n"));
}

static bool run_quit(gxs_shell *shell) {
    shell->quit = true;
    return gxs_shell_finish(shell);
}

static const char unit_help[] = "UNIT is command (the default), vertex, polygon, shape or sbc.\n"
                                "A step by shape or SBC instruction ends at the last command that it sends.\n"
                                "An SBC instruction that sends none, such as NODE, is named and passed over.\n";
static const char place_help[] =
    "WHERE is one of:\n"
    "  N, command N          a command by its number\n"
    "  NAME, command NAME    each command of that name, such as MTX_POP\n"
    "  node X, material X, shape X    its first command, by name or index\n"
    "  vertex N, polygon N   the command that forms it\n"
    "  line N, offset N      a line of a trace, or the offset of a command or an SBC instruction\n"
    "  pixel X Y             each polygon that touches that pixel\n"
    "  dropped               each polygon that is not stored; or by its fate: kept, clipped, culled, out-of-view,\n"
    "                        past-far-plane, one-dot, polygon-ram-full, vertex-ram-full, ram-full (either)\n"
    "  stack-error           stack-overflow or stack-underflow\n"
    "  unfinished-polygon    what hangs a console\n";
static const char section_help[] =
    "The sections are fifo, cycles, matrices, stacks, lights, material, attr, texture, primitive, ram and registers.\n";

const gxs_shell_command gxs_shell_commands[] = {
    {"step", "s", "[N] [UNIT]", run_step, GXS_TAKES_UNIT, "go forwards", unit_help},
    {"back", NULL, "[N] [UNIT]", run_back, GXS_TAKES_UNIT, "go backwards", unit_help},
    {"goto", "g", "WHERE|start|end", run_goto, GXS_TAKES_DESTINATION, "go to the first such place in the frame",
     place_help},
    {"continue", "c", "", run_continue, GXS_TAKES_OTHER, "run to the next breakpoint, or to the end", ""},
    {"reverse", "r", "", run_reverse, GXS_TAKES_OTHER, "run back to the last breakpoint, or to the start", ""},
    {"break", "b", "[WHERE]", run_break, GXS_TAKES_CONDITION, "set a breakpoint, or list them", place_help},
    {"delete", "d", "[N]", run_delete, GXS_TAKES_OTHER, "delete a breakpoint, or all", ""},
    {"where", "w", "", run_where, GXS_TAKES_OTHER, "show the current command and its origin", ""},
    {"list", "l", "[N]", run_list, GXS_TAKES_OTHER, "list N commands on each side, with their cycles", ""},
    {"summary", NULL, "", run_summary, GXS_TAKES_OTHER, "count the frame's polygons by fate, and its faults", ""},
    {"state", NULL, "[SECTION...]", run_state, GXS_TAKES_SECTIONS, "print the engine", section_help},
    {"vertex", "v", "[N]", run_vertex, GXS_TAKES_OTHER, "follow a vertex from model space to the screen", ""},
    {"polygon", "p", "[N]", run_polygon, GXS_TAKES_OTHER, "tell a polygon's fate", ""},
    {"pixel", NULL, "X Y", run_pixel, GXS_TAKES_OTHER, "tell the history of a pixel of the finished frame", ""},
    {"save", NULL, "FILE.png [plain]", run_save, GXS_TAKES_OTHER, "save the frame so far",
     "Unless it is plain, the current polygon is marked: in magenta, or with an orange outline if it was dropped.\n"},
    {"echo", NULL, "TEXT", run_echo, GXS_TAKES_OTHER, "print the text", ""},
    {"help", "h", "[COMMAND]", gxs_shell_help, GXS_TAKES_COMMAND, "list the commands, or explain one", ""},
    {"quit", "q", "", run_quit, GXS_TAKES_OTHER, "leave", ""},
};

const size_t gxs_shell_command_count = GXS_COUNT(gxs_shell_commands);

void gxs_complete_unit(const gxs_completion *completion) {
    for (size_t i = 0; i < GXS_COUNT(units); i++) {
        gxs_offer(completion, units[i]);
    }
}
