/* Turning an origin's numbers into a file, a line and names. */
#include "stage/stage.h"

#include "gxscope/sbc.h"

/* The origins of a trace name no instance, but then there is only the one. */
static const gxs_slot *slot_of(const gxs_stage *stage, const gxs_origin *origin) {
    return gxs_slot_at(stage, stage->slots[0].kind->staging == GXS_WHOLE_FRAME ? 0 : origin->model);
}

static const char *name_part(const void *user, const gxs_origin *origin, gxs_origin_part part) {
    const gxs_slot *slot = slot_of(user, origin);
    int index = gxs_origin_index(origin, part);
    if (!slot || index < 0) {
        return NULL;
    }
    if (part == GXS_PART_MODEL) {
        return slot->instance.name;
    }
    return slot->kind->part_name ? slot->kind->part_name(slot, part, index) : NULL;
}

static uint32_t describe_sbc(const void *user, const gxs_origin *origin, gxs_buffer *out) {
    const gxs_slot *slot = slot_of(user, origin);
    const gxs_g3d_model *model = slot ? slot->instance.actor.model : NULL;
    gxs_sbc_instruction instruction;
    if (!model || !gxs_sbc_decode(model, origin->sbc_offset, &instruction, NULL)) {
        return 0;
    }
    gxs_sbc_describe(model, &instruction, out);
    return instruction.size;
}

gxs_namer gxs_stage_namer(const gxs_stage *stage) {
    return (gxs_namer){.user = stage, .name = name_part, .describe_sbc = describe_sbc};
}

gxs_place gxs_stage_locate(const gxs_stage *stage, const gxs_origin *origin) {
    gxs_place place = {.line = origin->line};
    const gxs_slot *slot = slot_of(stage, origin);
    if (!slot) {
        return place;
    }
    place.instance = &slot->instance;
    place.file = gxs_slot_file(slot);
    if (!place.line && origin->offset != GXS_NO_OFFSET) {
        place.line = gxs_asset_line(slot->instance.asset, origin->offset);
    }
    for (int part = 0; part < GXS_PART_COUNT; part++) {
        place.names[part] = name_part(stage, origin, (gxs_origin_part)part);
    }
    return place;
}

void gxs_stage_describe_origin(const gxs_stage *stage, const gxs_origin *origin, gxs_buffer *out) {
    gxs_place place = gxs_stage_locate(stage, origin);
    gxs_origin located = *origin;
    located.line = place.line;
    if (place.file) {
        gxs_error safe;
        gxs_error_set(&safe, "%s", place.file);
        gxs_buffer_printf(out, "%s: ", safe.text);
    }
    gxs_namer namer = gxs_stage_namer(stage);
    gxs_describe_origin(out, &located, &namer);
}
