/* Raw display lists on a stage. A list has no material, so it gets a plain one that shows its shape. */
#include "stage/stage.h"

#include "gxscope/list.h"
#include "runtime/textures.h"
#include "stage/raw_texture.h"

#include <string.h>

enum { DIFFUSE_GREY = 0x56B5 /* 21 */, AMBIENT_GREY = 0x0C63 /* 3 */ };

typedef struct {
    gxs_culling culling;
    uint32_t borrowed_slots; /* a bit for each that the list restores and has not stored */
    uint32_t texture, palette_base;
    bool has_coordinates;
    bool cut_short;
    size_t cut_offset; /* in the list */
} list_state;

static int count(const gxs_asset *asset) {
    return asset->kind == GXS_ASSET_LIST;
}

static void survey(gxs_bytes list, list_state *state) {
    uint32_t stored = 0;
    size_t vertices = 0;
    gxs_list_walker walker = gxs_list_walk(list);
    gxs_list_command command = {0};
    while (gxs_list_next(&walker, &command)) {
        uint32_t slot = 1U << gxs_get(command.params[0], GXS_STACK_SLOT);
        stored |= command.opcode == GXS_CMD_MTX_STORE ? slot : 0;
        state->borrowed_slots |= command.opcode == GXS_CMD_MTX_RESTORE ? slot & ~stored : 0;
        state->has_coordinates |= command.opcode == GXS_CMD_TEXCOORD;
        vertices += gxs_is_vertex_command(command.opcode);
    }
    if (state->culling == GXS_CULL_AUTO) {
        state->culling = vertices > GXS_POLYGON_RAM_SIZE ? GXS_CULL_BACK : GXS_CULL_NONE;
    }
    state->cut_short = walker.cut_short;
    state->cut_offset = command.offset;
}

/* ---- Its texture: one that was asked for, else a picture among the files, else the first of an nsbtx */

static bool give(gxs_stage *stage, gxs_slot *slot, const char *name, const gxs_g3d_texture_set *set, gxs_error *error) {
    const char *own_name = set ? gxs_arena_copy(&stage->arena, name, strlen(name)) : NULL;
    return set && (own_name || GXS_FAIL_MEMORY(error)) && gxs_give_textures(stage, slot, own_name, set, error);
}

static bool take_texture(gxs_stage *stage, gxs_slot *slot, const gxs_stage_options *options, gxs_notes *notes,
                         gxs_error *error) {
    for (size_t i = 0; i < options->texture_count; i++) {
        const gxs_raw_texture *raw = &options->textures[i];
        if (gxs_owner_of(stage, raw->operand) == slot->operand) {
            return give(stage, slot, raw->name, gxs_set_from_raw(&stage->arena, raw, notes, error), error);
        }
    }
    const gxs_asset *asset = NULL;
    for (size_t i = 0; (asset = gxs_assets_get(stage->assets, i)); i++) {
        const gxs_source *source = asset->source;
        if (source->one_of_many || gxs_owner_of(stage, (int)source->operand) != slot->operand) {
            continue;
        }
        if (asset->kind == GXS_ASSET_IMAGE) {
            return give(stage, slot, source->name,
                        gxs_set_from_image(&stage->arena, source->name, &asset->image, GXS_FORMAT_NONE, notes, error),
                        error);
        }
        if (asset->kind == GXS_ASSET_G3D && asset->g3d->texture_set) {
            return give(stage, slot, source->name, asset->g3d->texture_set, error);
        }
    }
    return true;
}

static bool prepare(gxs_stage *stage, gxs_slot *slot, const gxs_stage_options *options, gxs_notes *notes,
                    gxs_error *error) {
    list_state *state = slot->state = gxs_arena_alloc(&stage->arena, 1, sizeof *state);
    if (!state) {
        return GXS_FAIL_MEMORY(error);
    }
    state->culling = options->list_culling;
    survey(slot->instance.asset->list, state);
    if (state->borrowed_slots) {
        gxs_notes_add(
            notes, GXS_NOTE_INFO,
            "%s: the list restores matrices that its caller must store, such as bones; all are the identity here",
            gxs_slot_file(slot));
    }
    bool ok = take_texture(stage, slot, options, notes, error);
    if (slot->instance.actor.set_count && !state->has_coordinates) {
        gxs_notes_add(notes, GXS_NOTE_WARNING, "%s: the list has no texture coordinates, so one texel of %s colours it",
                      gxs_slot_file(slot), slot->sets[0]->name);
    }
    return ok;
}

static void bind(gxs_slot *slot) {
    list_state *state = slot->state;
    const gxs_g3d_texture_set *set = slot->instance.actor.set_count ? slot->sets[0]->set : NULL;
    if (set && set->texture_count) {
        gxs_link link = gxs_link_texture(slot->sets, 1, &set->textures[0].name);
        uint32_t repeat = gxs_mask(GXS_TEX_REPEAT_S) | gxs_mask(GXS_TEX_REPEAT_T);
        state->texture = link.placement ? gxs_linked_parameters(&link) | repeat : 0;
    }
    if (set && set->palette_count) {
        gxs_link link = gxs_link_palette(slot->sets, 1, &set->palettes[0].name);
        state->palette_base = link.placement ? gxs_linked_palette_base(&link) : 0;
    }
}

/* ---- Drawing */

static void send_material(const list_state *state, uint32_t attributes, gxs_bus *bus) {
    attributes = gxs_with(attributes, GXS_ATTR_DRAW_BACK, state->culling != GXS_CULL_BACK);
    attributes = gxs_with(attributes, GXS_ATTR_DRAW_FRONT, state->culling != GXS_CULL_FRONT);
    gxs_bus_send(bus, GXS_CMD_DIF_AMB, gxs_put(GXS_DIFFUSE, DIFFUSE_GREY) | gxs_put(GXS_AMBIENT, AMBIENT_GREY));
    gxs_bus_send(bus, GXS_CMD_SPE_EMI, 0);
    gxs_bus_send(bus, GXS_CMD_COLOR, GXS_RGB15_WHITE);
    gxs_bus_send(bus, GXS_CMD_POLYGON_ATTR, attributes | gxs_mask(GXS_ATTR_FAR_CLIP));
    gxs_bus_send(bus, GXS_CMD_TEXIMAGE_PARAM, state->texture);
    gxs_bus_send(bus, GXS_CMD_PLTT_BASE, state->palette_base);
}

static bool send(const gxs_slot *slot, const gxs_draw_context *context, gxs_bus *bus, gxs_frame *frame,
                 gxs_error *error) {
    (void)frame;
    const list_state *state = slot->state;
    const gxs_asset *asset = slot->instance.asset;
    send_material(state, context->attributes, bus);
    for (uint32_t i = 0; i < GXS_STACK_SLOTS - 1; i++) {
        if (state->borrowed_slots >> i & 1) {
            gxs_bus_send(bus, GXS_CMD_MTX_STORE, i);
        }
    }
    gxs_origin origin = gxs_no_origin();
    origin.model = (int16_t)context->model_index;
    origin.offset = (uint32_t)(asset->list.data - asset->source->bytes.data);
    gxs_bus_set_origin(bus, &origin);
    gxs_bus_list_bytes(bus, asset->list);
    return !state->cut_short ||
           GXS_FAIL(error, "offset 0x%zx: the display list is cut short in the middle of a command",
                    origin.offset + state->cut_offset);
}

const gxs_drawable gxs_drawable_list = {
    .noun = "display list",
    .staging = GXS_IN_SCENE,
    .count = count,
    .prepare = prepare,
    .bind = bind,
    .send = send,
};
