/* Commands, vertices and polygons as text. */
#include "debug/shell.h"

#include <inttypes.h>

enum { FX_BITS = 12, TEXEL_BITS = 4, MAX_PASSED_SHOWN = 8 };

void gxs_report_word(gxs_buffer *out, const char *label, uint8_t opcode, uint32_t param) {
    gxs_buffer_printf(out, "  %s 0x%08" PRIx32 ": ", label ? label : gxs_command_name(opcode), param);
    gxs_describe_command(out, opcode, &param);
    gxs_buffer_printf(out, "\n");
}

static void report_origin(const gxs_debugger *debugger, const gxs_origin *origin, gxs_buffer *out) {
    gxs_buffer_printf(out, "  from ");
    gxs_describe_origin(out, origin, &debugger->namer);
    gxs_buffer_printf(out, "\n");
}

/* ---- Commands */

static void describe_command(const gxs_debug_command *command, gxs_buffer *out) {
    gxs_decoded decoded;
    gxs_decode_command(command->opcode, command->params, &decoded);
    gxs_buffer_printf(out, "%s%s", decoded.name, decoded.field_count ? " " : "");
    gxs_describe_fields(out, &decoded);
}

static void report_effects(const gxs_debugger *debugger, const gxs_debug_command *command, gxs_buffer *out) {
    const gxs_debug_polygon *polygon = gxs_debugger_polygon(debugger, command->polygon);
    if (polygon) {
        gxs_buffer_printf(out, "  vertex %d completes polygon %d, %s\n", command->vertex, command->polygon,
                          gxs_polygon_fate_text(polygon->event.fate));
    } else if (command->vertex != GXS_NO_INDEX) {
        gxs_buffer_printf(out, "  vertex %d\n", command->vertex);
    }
    if (command->has_fault) {
        gxs_buffer_printf(out, "  fault: ");
        gxs_describe_fault(out, &command->fault, &debugger->namer);
        gxs_buffer_printf(out, "\n");
    }
}

void gxs_report_position(const gxs_debugger *debugger, gxs_buffer *out) {
    const gxs_debug_command *command = gxs_debugger_command(debugger, debugger->position);
    gxs_buffer_printf(out, "command %d of %d: ", debugger->position, debugger->survey.command_count);
    if (!command) {
        gxs_buffer_printf(out, "the start of the frame\n");
        return;
    }
    describe_command(command, out);
    gxs_buffer_printf(out, "\n");
    report_origin(debugger, &command->origin, out);
    if (command->origin.sbc_offset != GXS_NO_OFFSET && debugger->namer.describe_sbc) {
        gxs_buffer_printf(out, "  in ");
        debugger->namer.describe_sbc(debugger->namer.user, &command->origin, out);
        gxs_buffer_printf(out, "\n");
    }
    report_effects(debugger, command, out);
    if (gxs_hw_get_status(debugger->cursor.hw) == GXS_HW_HUNG) {
        gxs_buffer_printf(out, "  the engine hangs here, as a console's does\n");
    }
}

/* Tells the instructions after the one at `at` and before `end`. `*passed` counts them. */
static void report_gap(const gxs_namer *namer, gxs_origin at, uint32_t end, int *passed, gxs_buffer *out) {
    gxs_buffer text = {0};
    uint32_t size = namer->describe_sbc(namer->user, &at, &text);
    while (size > 0 && at.sbc_offset + size < end) {
        at.sbc_offset += size;
        gxs_buffer_clear(&text);
        size = namer->describe_sbc(namer->user, &at, &text);
        if (++*passed <= MAX_PASSED_SHOWN) {
            gxs_buffer_printf(out, "passed SBC 0x%" PRIx32 ", which sends nothing: %s\n", at.sbc_offset,
                              gxs_buffer_text(&text));
        }
    }
    gxs_buffer_free(&text);
}

void gxs_report_passed_sbc(const gxs_debugger *debugger, int first, int last, gxs_buffer *out) {
    int passed = 0;
    for (int number = first > 1 ? first : 1; number < last && debugger->namer.describe_sbc; number++) {
        const gxs_origin *origin = &gxs_debugger_command(debugger, number)->origin;
        const gxs_origin *next = &gxs_debugger_command(debugger, number + 1)->origin;
        if (origin->model == next->model && origin->sbc_offset < next->sbc_offset &&
            next->sbc_offset != GXS_NO_OFFSET) {
            report_gap(&debugger->namer, *origin, next->sbc_offset, &passed, out);
        }
    }
    if (passed > MAX_PASSED_SHOWN) {
        gxs_buffer_printf(out, "passed %d more that send nothing\n", passed - MAX_PASSED_SHOWN);
    }
}

void gxs_report_listing(const gxs_debugger *debugger, int first, int last, gxs_buffer *out) {
    gxs_buffer_printf(out, "  command  cycle  takes\n");
    for (int number = first; number <= last; number++) {
        const gxs_debug_command *command = gxs_debugger_command(debugger, number);
        const gxs_debug_polygon *polygon = gxs_debugger_polygon(debugger, command->polygon);
        gxs_buffer_printf(out, "%c %7d %6" PRIu64 " %6" PRIu32 "  ", number == debugger->position ? '>' : ' ', number,
                          command->start, command->cycles);
        describe_command(command, out);
        if (polygon) {
            gxs_buffer_printf(out, "  [polygon %d %s]", command->polygon, gxs_polygon_fate_name(polygon->event.fate));
        }
        if (command->has_fault) {
            gxs_buffer_printf(out, "  [%s]", gxs_fault_name(command->fault.fault));
        }
        gxs_buffer_printf(out, "\n");
    }
}

/* ---- Vertices */

static gxs_number_text model_text(const gxs_vertex *vertex) {
    return gxs_vector_text((const int32_t[]){vertex->model[0], vertex->model[1], vertex->model[2]}, 3, FX_BITS);
}

static gxs_number_text texcoord_text(int16_t s, int16_t t) {
    return gxs_vector_text((const int32_t[]){s, t}, 2, TEXEL_BITS);
}

static void describe_planes(const gxs_fx32 clip[4], gxs_buffer *out) {
    static const char *const planes[3][2] = {{"left", "right"}, {"bottom", "top"}, {"near", "far"}};
    const char *lead = ", outside the view:";
    for (int axis = 0; axis < 3; axis++) {
        const bool outside[2] = {clip[axis]<-(int64_t)clip[3], clip[axis]> clip[3]};
        for (int side = 0; side < 2; side++) {
            if (outside[side]) {
                gxs_buffer_printf(out, "%s %s", lead, planes[axis][side]);
                lead = ",";
            }
        }
    }
}

static void report_use(const gxs_debugger *debugger, int number, int vertex, gxs_buffer *out) {
    const gxs_debug_polygon *polygon = gxs_debugger_polygon(debugger, number);
    for (int corner = 0; corner < polygon->event.vertex_count; corner++) {
        if (polygon->vertices[corner] != vertex) {
            continue;
        }
        gxs_buffer_printf(out, "  corner %d of polygon %d, %s", corner, number,
                          gxs_polygon_fate_text(polygon->event.fate));
        if (polygon->event.fate == GXS_POLYGON_KEPT) {
            const gxs_corner *stored = &polygon->event.stored->corners[corner];
            gxs_buffer_printf(out, ": pixel (%d, %d), depth 0x%06" PRIx32, stored->x, stored->y,
                              (uint32_t)stored->depth);
        }
        gxs_buffer_printf(out, "\n");
    }
}

void gxs_report_vertex(const gxs_debugger *debugger, int number, gxs_buffer *out) {
    const gxs_debug_vertex *story = gxs_debugger_vertex(debugger, number);
    const gxs_vertex *vertex = &story->vertex;
    gxs_buffer_printf(out, "vertex %d, command %d\n", number, story->command);
    report_origin(debugger, &gxs_debugger_command(debugger, story->command)->origin, out);
    gxs_buffer_printf(out, "  model   %s\n", model_text(vertex).text);
    gxs_buffer_printf(out, "  view    %s\n", gxs_vector_text(story->view, 3, FX_BITS).text);
    gxs_buffer_printf(out, "  clip    %s", gxs_vector_text(vertex->clip, 4, FX_BITS).text);
    describe_planes(vertex->clip, out);
    if (story->projects) {
        gxs_buffer_printf(out, "\n  screen  (%d, %d)\n", story->x, story->y);
    } else {
        gxs_buffer_printf(out, "\n  screen  nowhere: it is not in front of the camera\n");
    }
    gxs_buffer_printf(out, "  color %s, texture coordinates %s\n", gxs_rgb15_text(vertex->color).text,
                      texcoord_text(vertex->texcoord[0], vertex->texcoord[1]).text);
    for (int i = 0; i < story->polygon_count; i++) {
        report_use(debugger, story->polygons[i], number, out);
    }
}

/* ---- Polygons */

static void report_stored(const gxs_polygon *stored, gxs_buffer *out) {
    gxs_buffer_printf(out, "  stored at index %d: %s, %s-buffered%s\n", stored->index,
                      stored->translucent ? "translucent" : "opaque", stored->w_buffered ? "W" : "Z",
                      stored->is_void ? "; never drawn, as a corner has w = 0 or lies below the screen" : "");
    for (int i = 0; i < stored->corner_count; i++) {
        const gxs_corner *corner = &stored->corners[i];
        gxs_buffer_printf(out, "    corner %d: pixel (%d, %d), depth 0x%06" PRIx32 ", texture coordinates %s\n", i,
                          corner->x, corner->y, (uint32_t)corner->depth, texcoord_text(corner->s, corner->t).text);
    }
}

void gxs_report_polygon(const gxs_debugger *debugger, int number, gxs_buffer *out) {
    const gxs_debug_polygon *story = gxs_debugger_polygon(debugger, number);
    const gxs_polygon_event *event = &story->event;
    gxs_buffer_printf(out, "polygon %d, command %d, %s\n", number, story->command, gxs_polygon_fate_text(event->fate));
    report_origin(debugger, &event->origin, out);
    gxs_buffer_printf(out, "  a %s with its %s to the camera\n", event->vertex_count == 3 ? "triangle" : "quad",
                      event->back_facing ? "back" : "front");
    gxs_report_word(out, NULL, GXS_CMD_POLYGON_ATTR, event->attributes);
    if (gxs_get(event->texture, GXS_TEX_FORMAT) != GXS_FORMAT_NONE) {
        gxs_report_word(out, NULL, GXS_CMD_TEXIMAGE_PARAM, event->texture);
        gxs_report_word(out, NULL, GXS_CMD_PLTT_BASE, event->palette_base);
    }
    for (int i = 0; i < event->vertex_count; i++) {
        const gxs_vertex *vertex = &event->vertices[i];
        gxs_buffer_printf(out, story->vertices[i] == GXS_NO_INDEX ? "  an earlier frame's vertex" : "  vertex %d",
                          story->vertices[i]);
        gxs_buffer_printf(out, ": model %s, clip %s", model_text(vertex).text,
                          gxs_vector_text(vertex->clip, 4, FX_BITS).text);
        describe_planes(vertex->clip, out);
        gxs_buffer_printf(out, "\n");
    }
    if (event->stored) {
        report_stored(event->stored, out);
    }
}

/* ---- The whole frame */

static void report_fates(const gxs_survey *survey, gxs_buffer *out) {
    uint32_t counts[GXS_POLYGON_FATE_COUNT] = {0};
    int firsts[GXS_POLYGON_FATE_COUNT] = {0};
    for (int i = survey->polygon_count - 1; i >= 0; i--) {
        counts[survey->polygons[i].event.fate]++;
        firsts[survey->polygons[i].event.fate] = i;
    }
    for (gxs_polygon_fate fate = GXS_POLYGON_KEPT; fate < GXS_POLYGON_FATE_COUNT; fate++) {
        if (counts[fate]) {
            gxs_buffer_printf(out, "  %" PRIu32 " %s, first polygon %d\n", counts[fate], gxs_polygon_fate_name(fate),
                              firsts[fate]);
        }
    }
}

void gxs_report_summary(const gxs_debugger *debugger, gxs_buffer *out) {
    const gxs_survey *survey = &debugger->survey;
    gxs_buffer_printf(out, "%d command%s, %d %s, %d polygon%s\n", survey->command_count,
                      gxs_plural((uint32_t)survey->command_count), survey->vertex_count,
                      survey->vertex_count == 1 ? "vertex" : "vertices", survey->polygon_count,
                      gxs_plural((uint32_t)survey->polygon_count));
    report_fates(survey, out);
    uint32_t faults = 0;
    int first = 0;
    for (int i = survey->command_count - 1; i >= 0; i--) {
        faults += survey->commands[i].has_fault;
        first = survey->commands[i].has_fault ? i : first;
    }
    if (faults) {
        gxs_buffer_printf(out, "  %" PRIu32 " fault%s, first at command %d: %s\n", faults, gxs_plural(faults),
                          first + 1, gxs_fault_text(survey->commands[first].fault.fault));
    }
    if (!survey->swapped) {
        gxs_buffer_printf(out, "  no SWAP_BUFFERS is carried out, so the screen does not show these polygons\n");
    }
}
