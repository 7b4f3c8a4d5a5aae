/* What `break` and `goto` take, as text. */
#include "debug/shell.h"

#include <limits.h>
#include <string.h>

enum { OPCODE_COUNT = 256, MAX_NAME_TEXT = 80 };

/* Conditions that are a word and a value. */
static const char *const subjects[] = {
    [GXS_BREAK_COMMAND] = "command", [GXS_BREAK_NODE] = "node",     [GXS_BREAK_MATERIAL] = "material",
    [GXS_BREAK_SHAPE] = "shape",     [GXS_BREAK_VERTEX] = "vertex", [GXS_BREAK_POLYGON] = "polygon",
    [GXS_BREAK_LINE] = "line",       [GXS_BREAK_OFFSET] = "offset", [GXS_BREAK_PIXEL] = "pixel",
};

/* ---- Events: these groups, and each fate and fault by its own name */

typedef struct {
    const char *name;
    gxs_break_kind kind;
    int set;
} event;

static const event groups[] = {
    {"dropped", GXS_BREAK_FATE, (1 << GXS_POLYGON_FATE_COUNT) - (1 << GXS_POLYGON_CULLED)},
    {"ram-full", GXS_BREAK_FATE, 1 << GXS_POLYGON_POLYGON_RAM_FULL | 1 << GXS_POLYGON_VERTEX_RAM_FULL},
    {"stack-error", GXS_BREAK_FAULT, 1 << GXS_FAULT_STACK_OVERFLOW | 1 << GXS_FAULT_STACK_UNDERFLOW},
};

enum { EVENT_COUNT = GXS_COUNT(groups) + GXS_POLYGON_FATE_COUNT + GXS_FAULT_UNFINISHED_POLYGON + 1 };

static event event_at(int index) {
    int fate = index - (int)GXS_COUNT(groups);
    int fault = fate - GXS_POLYGON_FATE_COUNT;
    if (fault >= 0) {
        return (event){gxs_fault_name((gxs_fault)fault), GXS_BREAK_FAULT, 1 << fault};
    }
    return fate >= 0 ? (event){gxs_polygon_fate_name((gxs_polygon_fate)fate), GXS_BREAK_FATE, 1 << fate}
                     : groups[index];
}

static bool find_event(gxs_word word, gxs_breakpoint *on) {
    for (int i = 0; i < EVENT_COUNT; i++) {
        if (gxs_word_is(word, event_at(i).name)) {
            on->kind = event_at(i).kind;
            on->value = event_at(i).set;
            return true;
        }
    }
    return false;
}

static bool find_opcode(gxs_word word, gxs_breakpoint *on) {
    for (int opcode = 0; opcode < OPCODE_COUNT; opcode++) {
        const char *name = gxs_command_name((uint8_t)opcode);
        if (name && gxs_word_is(word, name)) {
            on->kind = GXS_BREAK_OPCODE;
            on->value = opcode;
            return true;
        }
    }
    return false;
}

/* ---- Nodes, materials and shapes */

static bool part_named(gxs_word word, gxs_origin_part *part) {
    for (*part = GXS_PART_NODE; *part < GXS_PART_COUNT; ++*part) {
        if (gxs_word_is(word, gxs_origin_part_name(*part))) {
            return true;
        }
    }
    return false;
}

/* The name of a command's part, as it is shown. False if it has none. */
static bool shown_name(const gxs_debugger *debugger, int number, gxs_origin_part part, char shown[MAX_NAME_TEXT]) {
    const gxs_origin *origin = &gxs_debugger_command(debugger, number)->origin;
    const gxs_namer *namer = &debugger->namer;
    bool is_known = namer->name && gxs_origin_index(origin, part) != GXS_NO_INDEX;
    const char *name = is_known ? namer->name(namer->user, origin, part) : NULL;
    if (name) {
        gxs_escape(shown, MAX_NAME_TEXT, name, strlen(name));
    }
    return name != NULL;
}

static bool read_part(gxs_shell *shell, gxs_origin_part part, gxs_breakpoint *on) {
    gxs_word word = gxs_shell_peek(shell);
    if (word.length == 0 || gxs_word_is_number(word)) {
        return gxs_shell_number(shell, "the name or index", 0, INT16_MAX, &on->value);
    }
    gxs_shell_take(shell);
    for (int number = 1; number <= gxs_debugger_command_count(shell->debugger); number++) {
        char name[MAX_NAME_TEXT];
        if (shown_name(shell->debugger, number, part, name) && strlen(name) == (size_t)word.length &&
            memcmp(name, word.text, strlen(name)) == 0) {
            const gxs_origin *origin = &gxs_debugger_command(shell->debugger, number)->origin;
            on->model = origin->model;
            on->value = gxs_origin_index(origin, part);
            return true;
        }
    }
    return GXS_FAIL(shell->error, "no command of this frame comes from a %s named '%.*s'", gxs_origin_part_name(part),
                    word.length, word.text);
}

/* ---- Whole conditions */

static bool read_value(gxs_shell *shell, gxs_word subject, gxs_breakpoint *on) {
    const gxs_survey *survey = &shell->debugger->survey;
    gxs_origin_part part;
    if (part_named(subject, &part)) {
        return read_part(shell, part, on);
    }
    switch (on->kind) {
    case GXS_BREAK_COMMAND:
        if (find_opcode(gxs_shell_peek(shell), on)) {
            return gxs_shell_take(shell).length > 0;
        }
        return gxs_shell_number(shell, "the command", 1, survey->command_count, &on->value);
    case GXS_BREAK_VERTEX:
        return gxs_shell_number(shell, "the vertex", 0, survey->vertex_count - 1, &on->value);
    case GXS_BREAK_POLYGON:
        return gxs_shell_number(shell, "the polygon", 0, survey->polygon_count - 1, &on->value);
    case GXS_BREAK_PIXEL:
        return gxs_shell_pixel(shell, &on->x, &on->y);
    case GXS_BREAK_LINE:
        return gxs_shell_number(shell, "the line", 1, INT_MAX, &on->value);
    default:
        return gxs_shell_number(shell, "the offset", 0, INT_MAX, &on->value);
    }
}

bool gxs_shell_condition(gxs_shell *shell, gxs_breakpoint *on) {
    *on = (gxs_breakpoint){.kind = GXS_BREAK_COMMAND, .model = GXS_NO_INDEX};
    gxs_word word = gxs_shell_peek(shell);
    if (word.length == 0 || gxs_word_is_number(word)) {
        return read_value(shell, word, on);
    }
    gxs_shell_take(shell);
    for (size_t kind = 0; kind < GXS_COUNT(subjects); kind++) {
        if (subjects[kind] && gxs_word_is(word, subjects[kind])) {
            on->kind = (gxs_break_kind)kind;
            return read_value(shell, word, on);
        }
    }
    return find_event(word, on) || find_opcode(word, on) ||
           GXS_FAIL(shell->error, "'%.*s' is not a place or an event; see 'help break'", word.length, word.text);
}

/* 0 if no command does. */
static int first_to_meet(const gxs_debugger *debugger, const gxs_condition *condition) {
    for (int number = 1; number <= gxs_debugger_command_count(debugger); number++) {
        if (gxs_condition_holds(debugger, condition, number)) {
            return number;
        }
    }
    return 0;
}

bool gxs_shell_find(gxs_shell *shell, int *position) {
    gxs_breakpoint on;
    gxs_condition condition;
    if (!gxs_shell_condition(shell, &on) || !gxs_condition_prepare(shell->debugger, &on, &condition, shell->error)) {
        return false;
    }
    *position = first_to_meet(shell->debugger, &condition);
    if (*position == 0 && on.kind == GXS_BREAK_OFFSET) {
        return GXS_FAIL(shell->error, "no command comes from there; an SBC instruction that sends none has no stop");
    }
    return *position > 0 || GXS_FAIL(shell->error, "that happens nowhere in this frame");
}

static const char *event_name(const gxs_breakpoint *on) {
    for (int i = 0; i < EVENT_COUNT; i++) {
        if (event_at(i).kind == on->kind && event_at(i).set == on->value) {
            return event_at(i).name;
        }
    }
    return "several events";
}

static void describe_name(const gxs_debugger *debugger, const gxs_condition *condition, gxs_buffer *out) {
    const char *subject = subjects[condition->on.kind];
    gxs_origin_part part;
    char name[MAX_NAME_TEXT];
    int first = part_named((gxs_word){subject, (int)strlen(subject)}, &part) ? first_to_meet(debugger, condition) : 0;
    if (first && shown_name(debugger, first, part, name)) {
        gxs_buffer_printf(out, " \"%s\"", name);
    }
}

void gxs_describe_condition(const gxs_debugger *debugger, const gxs_condition *condition, gxs_buffer *out) {
    const gxs_breakpoint *on = &condition->on;
    if (on->kind == GXS_BREAK_FATE || on->kind == GXS_BREAK_FAULT) {
        gxs_buffer_printf(out, "%s", event_name(on));
    } else if (on->kind == GXS_BREAK_OPCODE) {
        const char *name = gxs_command_name((uint8_t)on->value);
        gxs_buffer_printf(out, "%s", name ? name : "an undefined command");
    } else if (on->kind == GXS_BREAK_PIXEL) {
        gxs_buffer_printf(out, "pixel %d %d", on->x, on->y);
    } else {
        gxs_buffer_printf(out, on->kind == GXS_BREAK_OFFSET ? "%s 0x%x" : "%s %d", subjects[on->kind], on->value);
        describe_name(debugger, condition, out);
    }
}

static void complete_name(const gxs_debugger *debugger, gxs_origin_part part, const gxs_completion *completion) {
    gxs_buffer seen = {0};
    gxs_buffer line = {0};
    gxs_buffer_printf(&seen, "\n");
    for (int number = 1; number <= gxs_debugger_command_count(debugger); number++) {
        char name[MAX_NAME_TEXT];
        if (!shown_name(debugger, number, part, name)) {
            continue;
        }
        gxs_buffer_clear(&line);
        gxs_buffer_printf(&line, "\n%s\n", name);
        if (!strstr(gxs_buffer_text(&seen), gxs_buffer_text(&line))) {
            gxs_buffer_printf(&seen, "%s\n", name);
            gxs_offer(completion, name);
        }
    }
    gxs_buffer_free(&seen);
    gxs_buffer_free(&line);
}

void gxs_complete_condition(const gxs_debugger *debugger, gxs_word previous, const gxs_completion *completion) {
    gxs_origin_part part;
    if (part_named(previous, &part)) {
        complete_name(debugger, part, completion);
    }
    for (size_t kind = 0; previous.length == 0 && kind < GXS_COUNT(subjects); kind++) {
        if (subjects[kind]) {
            gxs_offer(completion, subjects[kind]);
        }
    }
    for (int i = 0; previous.length == 0 && i < EVENT_COUNT; i++) {
        gxs_offer(completion, event_at(i).name);
    }
    bool takes_opcode = previous.length == 0 || gxs_word_is(previous, subjects[GXS_BREAK_COMMAND]);
    for (int opcode = 0; takes_opcode && opcode < OPCODE_COUNT; opcode++) {
        if (gxs_command_name((uint8_t)opcode)) {
            gxs_offer(completion, gxs_command_name((uint8_t)opcode));
        }
    }
}
