#include "runtime/material.h"

#include "runtime/textures.h"
#include "runtime/track.h"

/* ---- Colour */

static uint32_t sample_color(const gxs_g3d_track *track, int frame) {
    static const gxs_field channels[] = {GXS_RED, GXS_GREEN, GXS_BLUE};
    gxs_track_place place = gxs_track_at_frame(track, frame);
    uint32_t color = 0;
    for (size_t i = 0; i < GXS_COUNT(channels); i++) {
        int32_t first = (int32_t)gxs_get((uint32_t)track->values[place.first], channels[i]);
        int32_t second = (int32_t)gxs_get((uint32_t)track->values[place.second], channels[i]);
        color |= gxs_put(channels[i], (uint32_t)gxs_track_mix(&place, first, second));
    }
    return color;
}

static int32_t sample_value(const gxs_g3d_track *track, const int32_t *samples, int frame) {
    gxs_track_place place = gxs_track_at_frame(track, frame);
    return gxs_track_value(&place, samples);
}

static void animate_color(gxs_material_state *state, const gxs_g3d_track *tracks, int frame) {
    uint32_t *first = &state->diffuse_ambient;
    uint32_t *second = &state->specular_emission;
    *first = gxs_with(*first, GXS_DIFFUSE, sample_color(&tracks[GXS_G3D_DIFFUSE], frame));
    *first = gxs_with(*first, GXS_HIGH_HALF, sample_color(&tracks[GXS_G3D_AMBIENT], frame));
    *second = gxs_with(*second, GXS_SPECULAR, sample_color(&tracks[GXS_G3D_SPECULAR], frame));
    *second = gxs_with(*second, GXS_HIGH_HALF, sample_color(&tracks[GXS_G3D_EMISSION], frame));
    const gxs_g3d_track *alpha = &tracks[GXS_G3D_ALPHA];
    state->attributes =
        gxs_with(state->attributes, GXS_ATTR_ALPHA, (uint32_t)sample_value(alpha, alpha->values, frame));
}

/* ---- Textures */

static void animate_srt(gxs_material_state *state, const gxs_g3d_track *tracks, int frame) {
    for (int i = 0; i < 2; i++) {
        const gxs_g3d_track *scale = &tracks[GXS_G3D_SCALE_S + i];
        const gxs_g3d_track *translation = &tracks[GXS_G3D_TRANSLATION_S + i];
        state->srt.scale[i] = sample_value(scale, scale->values, frame);
        state->srt.translation[i] = sample_value(translation, translation->values, frame);
    }
    const gxs_g3d_track *rotation = &tracks[GXS_G3D_ROTATION];
    state->srt.sine = sample_value(rotation, rotation->values, frame);
    state->srt.cosine = sample_value(rotation, rotation->partners, frame);
    state->texture = gxs_with(state->texture, GXS_TEX_TEXGEN, GXS_TEXGEN_TEXCOORD);
    state->has_texture_matrix = true;
}

/* The last key that is not in the future, or else the first. Keys are in order of time. */
static const gxs_g3d_pattern_key *find_key(const gxs_g3d_target *target, int frame) {
    int low = 0;
    for (int high = target->key_count; high - low > 1;) {
        int middle = (low + high) / 2;
        *(target->keys[middle].frame <= frame ? &low : &high) = middle;
    }
    return &target->keys[low];
}

/* A name that no set has would crash a game; here the material keeps its own. */
static void animate_pattern(gxs_material_state *state, const gxs_actor *actor, const gxs_g3d_animation *animation,
                            const gxs_g3d_pattern_key *key) {
    const uint32_t kept = gxs_mask(GXS_TEX_REPEAT_S) | gxs_mask(GXS_TEX_REPEAT_T) | gxs_mask(GXS_TEX_MIRROR_S) |
                          gxs_mask(GXS_TEX_MIRROR_T) | gxs_mask(GXS_TEX_TEXGEN);
    if (key->texture < animation->texture_name_count) {
        gxs_link link = gxs_link_texture(actor->sets, actor->set_count, &animation->texture_names[key->texture]);
        state->texture = link.placement ? (state->texture & kept) | gxs_linked_parameters(&link) : state->texture;
    }
    if (key->palette < animation->palette_name_count) { /* never true of GXS_G3D_KEEP_PALETTE */
        gxs_link link = gxs_link_palette(actor->sets, actor->set_count, &animation->palette_names[key->palette]);
        state->palette_base = link.placement ? gxs_linked_palette_base(&link) : state->palette_base;
    }
}

/* ---- The whole material */

static uint32_t merge(uint32_t scene, uint32_t material, uint32_t mask) {
    return (scene & ~mask) | (material & mask);
}

/* DIF_AMB and SPE_EMI have the same layout, and each has three flags in the same order. */
static uint32_t color_mask(uint32_t flags, uint32_t first_flag) {
    return (flags & first_flag ? gxs_mask(GXS_DIFFUSE) : 0) | (flags & first_flag << 1 ? gxs_mask(GXS_AMBIENT) : 0) |
           (flags & first_flag << 2 ? gxs_mask(GXS_DIFFUSE_SETS_COLOR) : 0);
}

static void animate(gxs_material_state *state, const gxs_actor *actor, const gxs_g3d_animation *animation,
                    const gxs_g3d_target *target, int frame) {
    if (animation->kind == GXS_G3D_COLOR) {
        animate_color(state, target->tracks, frame);
    } else if (animation->kind == GXS_G3D_SRT) {
        animate_srt(state, target->tracks, frame);
    } else if (target->key_count > 0) {
        animate_pattern(state, actor, animation, find_key(target, frame));
    }
}

gxs_material_state gxs_evaluate_material(const gxs_actor *actor, int index, const gxs_draw_context *context) {
    const gxs_g3d_material *material = &actor->model->materials[index];
    const gxs_binding *binding = &actor->bindings[index];
    gxs_material_state state = {
        .diffuse_ambient = merge(context->diffuse_ambient, material->diffuse_ambient,
                                 color_mask(material->flags, GXS_G3D_MATERIAL_DIFFUSE)),
        .specular_emission = merge(context->specular_emission, material->specular_emission,
                                   color_mask(material->flags, GXS_G3D_MATERIAL_SPECULAR)),
        .attributes = merge(context->attributes, material->attributes, material->attributes_mask),
        .texture = binding->parameters,
        .palette_base = binding->palette_base,
        .has_texture_matrix = material->flags & GXS_G3D_MATERIAL_TEXTURE_MATRIX,
        .srt = material->srt,
        .width = material->width,
        .height = material->height,
        .magnification = {binding->magnification[0], binding->magnification[1]},
    };
    for (int i = 0; i < actor->clip_count; i++) {
        const gxs_g3d_animation *animation = actor->clips[i].animation;
        int target = GXS_G3D_FIND(animation->targets, animation->target_count, &material->name);
        if (target >= 0) {
            animate(&state, actor, animation, &animation->targets[target], gxs_loop_frame(animation, context->time));
        }
    }
    return state;
}

int gxs_animation_reach(const gxs_g3d_animation *animation, const gxs_g3d_model *model) {
    int count = animation->node_count < model->node_count ? animation->node_count : model->node_count;
    for (int i = 0; i < model->material_count; i++) {
        count += GXS_G3D_FIND(animation->targets, animation->target_count, &model->materials[i].name) >= 0;
    }
    return count;
}
