#include "state/inspector.h"

#include "gxscope/record.h"

#include <stdio.h>
#include <string.h>

bool inspector_is_at_end(const viewer_inspector *inspector) {
    const gxs_debugger *debugger = inspector->debugger;
    return !debugger || gxs_debugger_position(debugger) == gxs_debugger_command_count(debugger);
}

bool inspector_open(viewer_inspector *inspector, const gxs_stage *stage, gxs_fx32 time, gxs_hw *hw, gxs_error *error) {
    int position = inspector_is_at_end(inspector) ? INT32_MAX : gxs_debugger_position(inspector->debugger);
    inspector_close(inspector);
    gxs_stage_record(stage, time, hw, &inspector->trace, NULL, NULL); /* a damaged model is worth debugging too */
    if (!inspector->trace || gxs_trace_failed(inspector->trace)) {
        return GXS_FAIL_MEMORY(error);
    }
    gxs_hw_options options = gxs_hw_get_options(hw);
    inspector->namer = gxs_stage_namer(stage);
    inspector->debugger = gxs_debugger_create(inspector->trace, &options, &inspector->namer, error);
    if (inspector->debugger) {
        gxs_debugger_seek(inspector->debugger, position);
    }
    return inspector->debugger;
}

void inspector_close(viewer_inspector *inspector) {
    gxs_debugger_destroy(inspector->debugger);
    gxs_trace_destroy(inspector->trace);
    inspector->debugger = NULL;
    inspector->trace = NULL;
    inspector->has_history = false;
    gxs_buffer_free(&inspector->report);
    gxs_buffer_free(&inspector->steps);
}

/* ---- The pixel */

static pixel_step describe_fragment(const viewer_inspector *inspector, const gxs_fragment_event *fragment) {
    gxs_fragment_outcome outcome = fragment->outcome;
    int number = gxs_debugger_polygon_number(inspector->debugger, fragment->polygon);
    const gxs_debug_polygon *polygon = gxs_debugger_polygon(inspector->debugger, number);
    pixel_step step = {
        .color = fragment->color,
        .took_effect = !fragment->under && (outcome == GXS_FRAGMENT_WRITTEN || outcome == GXS_FRAGMENT_BLENDED),
        .command = polygon ? polygon->command : 0,
    };
    gxs_buffer origin = {0};
    gxs_origin parts = fragment->polygon->origin;
    if (parts.shape != GXS_NO_INDEX) { /* the command's own page tells the rest */
        parts.offset = parts.sbc_offset = GXS_NO_OFFSET;
        parts.node = GXS_NO_INDEX;
    }
    gxs_describe_origin(&origin, &parts, &inspector->namer);
    snprintf(step.title, sizeof step.title, "Polygon %d: %s%s", number, fragment->under ? "under the edge, " : "",
             gxs_fragment_outcome_text(outcome));
    snprintf(step.detail, sizeof step.detail, "%s", gxs_buffer_text(&origin));
    gxs_buffer_free(&origin);
    return step;
}

static pixel_step describe_stage(const gxs_pixel_event *event) {
    static const char *const titles[] = {
        [GXS_PIXEL_CLEARED] = "Rear plane",        [GXS_PIXEL_EDGE_MARKED] = "Edge marking", [GXS_PIXEL_FOGGED] = "Fog",
        [GXS_PIXEL_ANTIALIASED] = "Anti-aliasing", [GXS_PIXEL_FINISHED] = "Final colour",
    };
    pixel_step step = {.color = event->after.color, .took_effect = true};
    snprintf(step.title, sizeof step.title, "%s", titles[event->stage]);
    snprintf(step.detail, sizeof step.detail, "%s", gxs_color_text(step.color).text);
    return step;
}

static void trace_pixel(viewer_inspector *inspector) {
    gxs_pixel_history history;
    if (!gxs_debugger_pixel_history(inspector->debugger, inspector->x, inspector->y, &history, NULL)) {
        return;
    }
    for (size_t i = 0; i < history.count; i++) {
        const gxs_history_entry *entry = &history.entries[i];
        pixel_step step =
            entry->is_fragment ? describe_fragment(inspector, &entry->fragment) : describe_stage(&entry->stage);
        gxs_buffer_append(&inspector->steps, &step, sizeof step);
    }
    gxs_pixel_history_free(&history);
}

const pixel_step *inspector_step(const viewer_inspector *inspector, size_t index) {
    const gxs_buffer *steps = &inspector->steps;
    return index < steps->size / sizeof(pixel_step) ? (const pixel_step *)steps->data + index : NULL;
}

/* ---- The pages are what the text debugger prints */

static void ask(viewer_inspector *inspector, const char *line) {
    gxs_debugger_execute(inspector->debugger, line, &inspector->report, NULL);
}

/* A matrix with its name beside it is wider than the panel, so the name goes above. */
static void fold_matrices(gxs_buffer *report) {
    enum { NAME_WIDTH = 14 };
    gxs_buffer folded = {0};
    for (const char *line = gxs_buffer_text(report); *line;) {
        size_t length = strcspn(line, "\n");
        if (length > NAME_WIDTH && strspn(line + NAME_WIDTH, " -.0123456789") == length - NAME_WIDTH &&
            line[NAME_WIDTH] == ' ') {
            bool is_named = strspn(line, " ") < NAME_WIDTH;
            gxs_buffer_printf(&folded, is_named ? "%.*s\n  " : "%.*s", is_named ? NAME_WIDTH : 2, line);
            line += NAME_WIDTH;
            length -= NAME_WIDTH;
        }
        length += line[length] == '\n';
        gxs_buffer_append(&folded, line, length);
        line += length;
    }
    gxs_buffer_free(report);
    *report = folded;
}

void inspector_choose_pixel(viewer_inspector *inspector, int x, int y) {
    inspector->page = PAGE_PIXEL;
    inspector->has_pixel = true;
    inspector->has_history = false;
    inspector->x = x;
    inspector->y = y;
}

void inspector_report(viewer_inspector *inspector) {
    if (inspector->page == PAGE_PIXEL && inspector->has_history) {
        return;
    }
    inspector->has_history = inspector->page == PAGE_PIXEL;
    gxs_buffer_clear(&inspector->report);
    gxs_buffer_clear(&inspector->steps);
    if (inspector->page == PAGE_COMMAND) {
        ask(inspector, "where");
        ask(inspector, "polygon");
        ask(inspector, "vertex");
    } else if (inspector->page != PAGE_PIXEL) {
        ask(inspector, inspector->page == PAGE_STATE ? "state" : "summary");
        fold_matrices(&inspector->report);
    } else if (inspector->has_pixel) {
        char line[32];
        snprintf(line, sizeof line, "pixel %d %d", inspector->x, inspector->y);
        ask(inspector, line);
        trace_pixel(inspector);
    }
}
