/* Words for origins, and for what an observer is told. */
#include "gxscope/decode.h"

#include "decode/layouts.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_NAME_TEXT = 256 };

typedef struct {
    const char *name, *text;
} wording;

static const wording fates[GXS_POLYGON_FATE_COUNT] = {
    [GXS_POLYGON_KEPT] = {"kept", "kept"},
    [GXS_POLYGON_CLIPPED] = {"clipped", "kept, but clipped to the view"},
    [GXS_POLYGON_CULLED] = {"culled", "culled: POLYGON_ATTR does not draw the side that faces the camera"},
    [GXS_POLYGON_OUT_OF_VIEW] = {"out-of-view", "dropped: it lies wholly outside the view"},
    [GXS_POLYGON_PAST_FAR_PLANE] = {"past-far-plane",
                                    "dropped: it reaches past the far plane, and far clipping is off"},
    [GXS_POLYGON_ONE_DOT] = {"one-dot", "dropped: it is a single dot beyond DISP_1DOT_DEPTH"},
    [GXS_POLYGON_POLYGON_RAM_FULL] = {"polygon-ram-full", "dropped: polygon RAM is full"},
    [GXS_POLYGON_VERTEX_RAM_FULL] = {"vertex-ram-full", "dropped: vertex RAM is full"},
};

static const wording outcomes[GXS_FRAGMENT_OUTCOME_COUNT] = {
    [GXS_FRAGMENT_WRITTEN] = {"written", "written"},
    [GXS_FRAGMENT_BLENDED] = {"blended", "blended"},
    [GXS_FRAGMENT_MASKED] = {"masked", "shadow mask failed the depth test, and so set the stencil"},
    [GXS_FRAGMENT_NOT_MASKED] = {"not-masked", "shadow mask passed the depth test, and so left the stencil"},
    [GXS_FRAGMENT_FAILED_STENCIL] = {"failed-stencil", "failed the stencil test"},
    [GXS_FRAGMENT_FAILED_DEPTH] = {"failed-depth", "failed the depth test"},
    [GXS_FRAGMENT_FAILED_ALPHA] = {"failed-alpha", "failed the alpha test"},
    [GXS_FRAGMENT_SAME_ID] = {"same-id", "refused: the pixel already has this polygon ID"},
};

static const wording faults[] = {
    [GXS_FAULT_STACK_OVERFLOW] = {"stack-overflow", "matrix stack overflow"},
    [GXS_FAULT_STACK_UNDERFLOW] = {"stack-underflow", "matrix stack underflow"},
    [GXS_FAULT_UNFINISHED_POLYGON] = {"unfinished-polygon", "a polygon is unfinished"},
};

static const char *const stages[] = {
    [GXS_PIXEL_CLEARED] = "cleared",          [GXS_PIXEL_EDGE_MARKED] = "edge-marked", [GXS_PIXEL_FOGGED] = "fogged",
    [GXS_PIXEL_ANTIALIASED] = "anti-aliased", [GXS_PIXEL_FINISHED] = "finished",
};

static const char *const statuses[] = {
    [GXS_HW_IDLE] = "idle",
    [GXS_HW_BUSY] = "busy",
    [GXS_HW_AWAITING_SWAP] = "awaiting-swap",
    [GXS_HW_HUNG] = "hung",
    [GXS_HW_POWERED_OFF] = "powered-off",
};

static const char *const parts[GXS_PART_COUNT] = {"model", "node", "material", "shape"};

static const wording unknown = {"unknown", "unknown"};

#define WORDING(table, index) ((size_t)(index) < GXS_COUNT(table) ? (table)[index] : unknown)
#define WORD(table, index) ((size_t)(index) < GXS_COUNT(table) ? (table)[index] : unknown.name)

const char *gxs_polygon_fate_name(gxs_polygon_fate fate) {
    return WORDING(fates, fate).name;
}

const char *gxs_polygon_fate_text(gxs_polygon_fate fate) {
    return WORDING(fates, fate).text;
}

const char *gxs_fragment_outcome_name(gxs_fragment_outcome outcome) {
    return WORDING(outcomes, outcome).name;
}

const char *gxs_fragment_outcome_text(gxs_fragment_outcome outcome) {
    return WORDING(outcomes, outcome).text;
}

const char *gxs_fault_name(gxs_fault fault) {
    return WORDING(faults, fault).name;
}

const char *gxs_fault_text(gxs_fault fault) {
    return WORDING(faults, fault).text;
}

const char *gxs_pixel_stage_name(gxs_pixel_stage stage) {
    return WORD(stages, stage);
}

const char *gxs_hw_status_name(gxs_hw_status status) {
    return WORD(statuses, status);
}

const char *gxs_texture_format_name(gxs_texture_format format) {
    return WORD(gxs_texture_format_names, format);
}

const char *gxs_primitive_name(gxs_primitive primitive) {
    return WORD(gxs_primitive_names, primitive);
}

const char *gxs_matrix_mode_name(gxs_matrix_mode mode) {
    return WORD(gxs_matrix_mode_names, mode);
}

const char *gxs_polygon_mode_name(gxs_polygon_mode mode) {
    return WORD(gxs_polygon_mode_names, mode);
}

const char *gxs_origin_part_name(gxs_origin_part part) {
    return WORD(parts, part);
}

int gxs_origin_index(const gxs_origin *origin, gxs_origin_part part) {
    const int indices[GXS_PART_COUNT] = {origin->model, origin->node, origin->material, origin->shape};
    return part < GXS_PART_COUNT ? indices[part] : GXS_NO_INDEX;
}

static const char *separator(const gxs_buffer *out, size_t start) {
    return out->size > start ? ", " : "";
}

static void describe_part(gxs_buffer *out, size_t start, const gxs_origin *origin, gxs_origin_part part,
                          const gxs_namer *namer) {
    int index = gxs_origin_index(origin, part);
    bool goes_without_saying = part == GXS_PART_MODEL && index == 0;
    if (index == GXS_NO_INDEX || goes_without_saying) {
        return;
    }
    gxs_buffer_printf(out, "%s%s %d", separator(out, start), parts[part], index);
    const char *name = namer && namer->name ? namer->name(namer->user, origin, part) : NULL;
    if (name) {
        char safe[MAX_NAME_TEXT];
        gxs_escape(safe, sizeof safe, name, strlen(name));
        gxs_buffer_printf(out, " \"%s\"", safe);
    }
}

void gxs_describe_origin(gxs_buffer *out, const gxs_origin *origin, const gxs_namer *namer) {
    size_t start = out->size;
    if (origin->line) {
        gxs_buffer_printf(out, "line %" PRIu32, origin->line);
    }
    if (origin->offset != GXS_NO_OFFSET) {
        gxs_buffer_printf(out, "%soffset 0x%" PRIx32, separator(out, start), origin->offset);
    }
    for (gxs_origin_part part = GXS_PART_MODEL; part < GXS_PART_COUNT; part++) {
        describe_part(out, start, origin, part, namer);
    }
    if (origin->sbc_offset != GXS_NO_OFFSET) {
        gxs_buffer_printf(out, "%sSBC 0x%" PRIx32, separator(out, start), origin->sbc_offset);
    }
    if (out->size == start) {
        gxs_buffer_printf(out, "set-up");
    }
}

void gxs_describe_fault(gxs_buffer *out, const gxs_fault_event *fault, const gxs_namer *namer) {
    const char *command = gxs_command_name(fault->opcode);
    gxs_buffer_printf(out, "%s (", command ? command : "a command");
    gxs_describe_origin(out, &fault->origin, namer);
    gxs_buffer_printf(out, "): %s", gxs_fault_text(fault->fault));
    if (fault->fault == GXS_FAULT_UNFINISHED_POLYGON) {
        gxs_buffer_printf(out, " (its last vertex: ");
        gxs_describe_origin(out, &fault->vertex_origin, namer);
        gxs_buffer_printf(out, ")");
    }
}
