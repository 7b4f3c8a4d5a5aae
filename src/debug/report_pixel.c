/* A pixel's history as text. */
#include "debug/shell.h"

#include "gxscope/image.h"

#include <inttypes.h>

enum { TEXEL_BITS = 4, FULL_FOG = 128, FULL_COVERAGE = 31 };

static void report_source(const gxs_debugger *debugger, const gxs_polygon *polygon, gxs_buffer *out) {
    int number = gxs_debugger_polygon_number(debugger, polygon);
    gxs_buffer_printf(out, number == GXS_NO_INDEX ? "  an earlier frame's polygon" : "  polygon %d", number);
    gxs_buffer_printf(out, " (ID %" PRIu32 ", %s) from ", gxs_get(polygon->attributes, GXS_ATTR_ID),
                      gxs_polygon_mode_name((gxs_polygon_mode)gxs_get(polygon->attributes, GXS_ATTR_MODE)));
    gxs_describe_origin(out, &polygon->origin, &debugger->namer);
    gxs_buffer_printf(out, "\n");
}

static bool is_mask(const gxs_fragment_event *fragment) {
    return fragment->outcome == GXS_FRAGMENT_MASKED || fragment->outcome == GXS_FRAGMENT_NOT_MASKED;
}

static void report_shading(const gxs_fragment_event *fragment, gxs_buffer *out) {
    gxs_buffer_printf(out, "    depth 0x%06" PRIx32, (uint32_t)fragment->depth);
    if (fragment->textured && !is_mask(fragment)) {
        gxs_buffer_printf(out, ", texel %s at %s", gxs_color_text(fragment->texel).text,
                          gxs_vector_text((const int32_t[]){fragment->s, fragment->t}, 2, TEXEL_BITS).text);
        gxs_buffer_printf(out, ", vertex color %s", gxs_color_text(fragment->vertex_color).text);
    }
    if (!is_mask(fragment)) {
        gxs_buffer_printf(out, ", color %s", gxs_color_text(fragment->color).text);
    }
    gxs_buffer_printf(out, "\n");
}

static void report_outcome(const gxs_fragment_event *fragment, gxs_buffer *out) {
    const char *outcome = gxs_fragment_outcome_text(fragment->outcome);
    if (fragment->under) {
        gxs_buffer_printf(out,
                          "    failed the depth test against 0x%06" PRIx32
                          "; in the layer that anti-aliasing keeps under it: %s\n",
                          (uint32_t)fragment->before.depth, outcome);
    } else if (fragment->outcome == GXS_FRAGMENT_FAILED_DEPTH) {
        gxs_buffer_printf(out, "    %s (%s) against 0x%06" PRIx32 "\n", outcome,
                          gxs_has(fragment->polygon->attributes, GXS_ATTR_DEPTH_EQUAL) ? "equal" : "less",
                          (uint32_t)fragment->before.depth);
    } else if (fragment->outcome == GXS_FRAGMENT_BLENDED) {
        gxs_buffer_printf(out, "    %s with %s, giving %s\n", outcome, gxs_color_text(fragment->before.color).text,
                          gxs_color_text(fragment->after.color).text);
    } else {
        gxs_buffer_printf(out, "    %s\n", outcome);
    }
}

static void report_stage(const gxs_pixel_event *event, gxs_buffer *out) {
    gxs_number_text color = gxs_color_text(event->after.color);
    gxs_rgba stored = gxs_rgba_from_color(event->after.color);
    switch (event->stage) {
    case GXS_PIXEL_CLEARED:
        gxs_buffer_printf(out, "  cleared to %s, depth 0x%06" PRIx32 ", ID %d\n", color.text,
                          (uint32_t)event->after.depth, event->after.opaque_id);
        break;
    case GXS_PIXEL_EDGE_MARKED:
        gxs_buffer_printf(out, "  edge marking for ID %d gives %s\n", event->after.opaque_id, color.text);
        break;
    case GXS_PIXEL_FOGGED:
        gxs_buffer_printf(out, "  fog of density %d/%d gives %s\n", event->fog_density, FULL_FOG, color.text);
        break;
    case GXS_PIXEL_ANTIALIASED:
        gxs_buffer_printf(out, "  anti-aliasing with coverage %d/%d over %s gives %s\n", event->before.coverage,
                          FULL_COVERAGE, gxs_color_text(event->under.color).text, color.text);
        break;
    case GXS_PIXEL_FINISHED:
        gxs_buffer_printf(out, "  final %s, in a PNG #%02x%02x%02x%02x\n", color.text, stored.r, stored.g, stored.b,
                          stored.a);
        break;
    }
}

bool gxs_report_pixel(gxs_debugger *debugger, int x, int y, gxs_buffer *out, gxs_error *error) {
    gxs_pixel_history history;
    if (!gxs_debugger_pixel_history(debugger, x, y, &history, error)) {
        return false;
    }
    gxs_buffer_printf(out, "pixel (%d, %d) of the finished frame\n", x, y);
    for (size_t i = 0; i < history.count; i++) {
        const gxs_history_entry *entry = &history.entries[i];
        if (entry->is_fragment) {
            report_source(debugger, entry->fragment.polygon, out);
            report_shading(&entry->fragment, out);
            report_outcome(&entry->fragment, out);
        } else {
            report_stage(&entry->stage, out);
        }
    }
    gxs_pixel_history_free(&history);
    return true;
}
