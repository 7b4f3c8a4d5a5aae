/* G3D models on a stage. */
#include "stage/stage.h"

#include "gxscope/sbc.h"
#include "runtime/material.h"
#include "runtime/pose.h"

static int count(const gxs_asset *asset) {
    return asset->kind == GXS_ASSET_G3D ? asset->g3d->model_count : 0;
}

static const char *name(const gxs_asset *asset, int index) {
    return asset->g3d->models[index].name.text;
}

static void warn_of_loose_textures(const gxs_stage *stage, const gxs_slot *slot, const gxs_stage_options *options,
                                   gxs_notes *notes) {
    const char *message = "%s: this is not used, since a model takes its textures by name from an nsbtx";
    for (size_t i = 0; i < options->texture_count; i++) {
        if (gxs_owner_of(stage, options->textures[i].operand) == slot->operand) {
            gxs_notes_add(notes, GXS_NOTE_WARNING, message, options->textures[i].name);
        }
    }
    const gxs_asset *asset = NULL;
    for (size_t i = 0; (asset = gxs_assets_get(stage->assets, i)); i++) {
        if (asset->kind == GXS_ASSET_IMAGE && !asset->source->one_of_many &&
            gxs_owner_of(stage, (int)asset->source->operand) == slot->operand) {
            gxs_notes_add(notes, GXS_NOTE_WARNING, message, asset->source->name);
        }
    }
}

static bool prepare(gxs_stage *stage, gxs_slot *slot, const gxs_stage_options *options, gxs_notes *notes,
                    gxs_error *error) {
    warn_of_loose_textures(stage, slot, options, notes);
    const gxs_g3d_file *file = slot->instance.asset->g3d;
    gxs_actor *actor = &slot->instance.actor;
    actor->model = &file->models[slot->index];
    slot->state = gxs_arena_alloc(&stage->arena, (size_t)actor->model->material_count, sizeof *actor->bindings);
    actor->bindings = slot->state;
    if (!slot->state) {
        return GXS_FAIL_MEMORY(error);
    }
    return (!file->texture_set || gxs_give_textures(stage, slot, gxs_slot_file(slot), file->texture_set, error)) &&
           gxs_give_named_textures(stage, slot, error);
}

static void bind(gxs_slot *slot) {
    const gxs_actor *actor = &slot->instance.actor;
    gxs_bind_textures(actor->model, actor->sets, actor->set_count, slot->state);
}

static int longest_clip(const gxs_slot *slot, unsigned kinds) {
    int longest = 1;
    for (int i = 0; i < slot->instance.actor.clip_count; i++) {
        const gxs_g3d_animation *animation = slot->clips[i].animation;
        if ((kinds >> animation->kind & 1) && animation->frame_count > longest) {
            longest = animation->frame_count;
        }
    }
    return longest;
}

static int frame_count(const gxs_slot *slot) {
    return longest_clip(slot, ~0U);
}

/* Colour counts, because alpha 0 hides. */
static int moving_frames(const gxs_slot *slot) {
    return longest_clip(slot, 1U << GXS_G3D_JOINT | 1U << GXS_G3D_VISIBILITY | 1U << GXS_G3D_COLOR);
}

static bool send(const gxs_slot *slot, const gxs_draw_context *context, gxs_bus *bus, gxs_frame *frame,
                 gxs_error *error) {
    (void)frame;
    return gxs_draw_model(&slot->instance.actor, context, bus, error);
}

static const char *part_name(const gxs_slot *slot, gxs_origin_part part, int index) {
    const gxs_g3d_model *model = slot->instance.actor.model;
    if (part == GXS_PART_NODE) {
        return index < model->node_count ? model->nodes[index].name.text : NULL;
    }
    if (part == GXS_PART_MATERIAL) {
        return index < model->material_count ? model->materials[index].name.text : NULL;
    }
    return index < model->shape_count ? model->shapes[index].name.text : NULL;
}

static const char *why_empty(const gxs_slot *slot, const gxs_draw_context *context) {
    const gxs_actor *actor = &slot->instance.actor;
    int shapes = 0;
    int under_hidden_nodes = 0;
    int transparent = 0;
    bool visible = true;
    bool has_alpha = true;
    gxs_sbc_instruction in;
    for (uint32_t at = actor->model->sbc_offset;
         gxs_sbc_decode(actor->model, at, &in, NULL) && in.opcode != GXS_SBC_RET; at += in.size) {
        if (in.opcode == GXS_SBC_NODE) {
            visible = gxs_node_visible(actor, in.node, context->time, in.flags & GXS_SBC_VISIBLE);
        } else if (in.opcode == GXS_SBC_MAT) {
            has_alpha = gxs_has(gxs_evaluate_material(actor, in.material, context).attributes, GXS_ATTR_ALPHA);
        } else if (in.opcode == GXS_SBC_SHP) {
            shapes++;
            under_hidden_nodes += !visible;
            transparent += visible && !has_alpha;
        }
    }
    if (shapes == 0) {
        return "the model draws no shape: it is a skeleton of nodes alone";
    }
    if (under_hidden_nodes == shapes) {
        return "every shape is under a hidden node";
    }
    return under_hidden_nodes + transparent == shapes ? "every visible material has alpha 0, which hides it" : NULL;
}

const gxs_drawable gxs_drawable_model = {
    .noun = "model",
    .staging = GXS_IN_SCENE,
    .count = count,
    .name = name,
    .prepare = prepare,
    .bind = bind,
    .frame_count = frame_count,
    .moving_frames = moving_frames,
    .send = send,
    .part_name = part_name,
    .why_empty = why_empty,
};
