/* From curves to tracks, and the animations of visibility and materials. */
#include "g3dbuild/builder.h"

#include "gxscope/fixed.h"

static int last_whole_step(int frame_count, int step) {
    return (frame_count - 1) / step * step;
}

int gxs_curve_length(int frame_count, int step) {
    int last = last_whole_step(frame_count, step);
    return last / step + frame_count - last;
}

int gxs_curve_frame(int frame_count, int step, int sample) {
    int last = last_whole_step(frame_count, step);
    return sample <= last / step ? sample * step : last + sample - last / step;
}

const double *gxs_curve_sample(const gxs_curve *curve, int sample, size_t width, const double *neutral) {
    if (curve->count == 0) {
        return neutral;
    }
    return &curve->values[width * ((size_t)sample < curve->count ? (size_t)sample : curve->count - 1)];
}

bool gxs_open_track(gxs_arena *arena, const gxs_curve *curve, int frame_count, bool partners, gxs_g3d_track *track,
                    gxs_error *error) {
    *track = (gxs_g3d_track){.constant = curve->count <= 1, .step = 1, .last_interpolated = frame_count, .count = 1};
    if (!track->constant) {
        if (curve->step != 1 && curve->step != 2 && curve->step != 4) {
            return GXS_FAIL(error, "a curve has a step of %d, which must be 1, 2 or 4", curve->step);
        }
        track->step = curve->step;
        track->count = gxs_curve_length(frame_count, curve->step);
        track->last_interpolated = curve->step > 1 ? last_whole_step(frame_count, curve->step) : frame_count;
    }
    track->values = gxs_arena_alloc(arena, (size_t)track->count * (partners ? 2 : 1), sizeof *track->values);
    track->partners = track->values && partners ? track->values + track->count : NULL;
    return track->values || GXS_FAIL_MEMORY(error);
}

static bool is_narrow(int32_t value) {
    return value >= INT16_MIN && value <= INT16_MAX;
}

bool gxs_round_track(gxs_arena *arena, const gxs_curve *curve, int frame_count, double neutral, bool inverses,
                     gxs_g3d_track *track, gxs_error *error) {
    if (!gxs_open_track(arena, curve, frame_count, inverses, track, error)) {
        return false;
    }
    track->narrow = true;
    for (int i = 0; i < track->count; i++) {
        double value = *gxs_curve_sample(curve, i, 1, &neutral);
        if (!gxs_round_fx32(value, &track->values[i], "a sample", error)) {
            return false;
        }
        if (inverses) {
            track->partners[i] = gxs_inverse_scale(value);
        }
        track->narrow = track->narrow && is_narrow(track->values[i]) && (!inverses || is_narrow(track->partners[i]));
    }
    return true;
}

/* What the builders of one target share. */
typedef struct {
    gxs_arena *arena;
    const gxs_animation_draft *animation;
    gxs_error *error;
} target_job;

static bool build_colors(const target_job *job, const gxs_target_draft *draft, gxs_g3d_target *target) {
    static const double NEUTRAL[GXS_G3D_MATERIAL_TRACKS] = {
        [GXS_G3D_DIFFUSE] = GXS_RGB15_WHITE, [GXS_G3D_ALPHA] = GXS_OPAQUE_ALPHA};
    for (int part = 0; part < GXS_G3D_MATERIAL_TRACKS; part++) {
        gxs_g3d_track *track = &target->tracks[part];
        if (!gxs_open_track(job->arena, &draft->curves[part], job->animation->frame_count, false, track, job->error)) {
            return false;
        }
        for (int i = 0; i < track->count; i++) {
            double value = *gxs_curve_sample(&draft->curves[part], i, 1, &NEUTRAL[part]);
            if (!(value >= 0 && value <= (part == GXS_G3D_ALPHA ? GXS_OPAQUE_ALPHA : GXS_RGB15_WHITE))) {
                return GXS_FAIL(job->error, "a colour or an alpha does not fit");
            }
            track->values[i] = (int32_t)value;
        }
    }
    return true;
}

static bool build_turns(const target_job *job, const gxs_curve *curve, gxs_g3d_track *track) {
    static const double NO_TURN = 0;
    if (!gxs_open_track(job->arena, curve, job->animation->frame_count, true, track, job->error)) {
        return false;
    }
    for (int i = 0; i < track->count; i++) {
        double sine = 0;
        double cosine = 0;
        gxs_sine_cosine(*gxs_curve_sample(curve, i, 1, &NO_TURN), &sine, &cosine);
        track->values[i] = gxs_fx_from_double(sine);
        track->partners[i] = gxs_fx_from_double(cosine);
    }
    return true;
}

static bool build_srt(const target_job *job, const gxs_target_draft *draft, gxs_g3d_target *target) {
    bool ok = true;
    for (int part = 0; ok && part < GXS_G3D_MATERIAL_TRACKS; part++) {
        const gxs_curve *curve = &draft->curves[part];
        ok = part == GXS_G3D_ROTATION
                 ? build_turns(job, curve, &target->tracks[part])
                 : gxs_round_track(job->arena, curve, job->animation->frame_count, part < GXS_G3D_ROTATION, false,
                                   &target->tracks[part], job->error);
    }
    return ok;
}

static bool build_keys(const target_job *job, const gxs_target_draft *draft, gxs_g3d_target *target) {
    const gxs_animation_draft *animation = job->animation;
    if (draft->key_count < 1 || draft->key_count > UINT16_MAX) {
        return GXS_FAIL(job->error, "it has %d keys, and may have from 1 to %d", draft->key_count, UINT16_MAX);
    }
    target->flags = GXS_G3D_PATTERN_NO_PALETTES;
    for (int i = 0; i < draft->key_count; i++) {
        const gxs_g3d_pattern_key *key = &draft->keys[i];
        bool has_palette = key->palette != GXS_G3D_KEEP_PALETTE;
        if (key->texture >= animation->texture_name_count ||
            (has_palette && key->palette >= animation->palette_name_count)) {
            return GXS_FAIL(job->error, "key %d: its texture or palette has no name", i);
        }
        target->flags = has_palette ? 0 : target->flags;
    }
    /* A game starts its search at key frame * hint, which has to exist. */
    int hint = GXS_FX_ONE * draft->key_count / animation->frame_count;
    target->keys_per_frame = (int16_t)(hint < INT16_MAX ? hint : INT16_MAX);
    target->key_count = draft->key_count;
    target->keys = gxs_arena_copy(job->arena, draft->keys, (size_t)draft->key_count * sizeof *draft->keys);
    return target->keys || GXS_FAIL_MEMORY(job->error);
}

static gxs_g3d_name *copy_names(gxs_arena *arena, const gxs_g3d_name *names, int count) {
    gxs_g3d_name *copy = gxs_arena_alloc(arena, (size_t)count, sizeof *copy);
    for (int i = 0; copy && i < count; i++) {
        copy[i] = names[i];
    }
    return copy;
}

static bool build_targets(const target_job *job, gxs_g3d_animation *animation) {
    static bool (*const BUILD[GXS_G3D_KIND_COUNT])(const target_job *, const gxs_target_draft *, gxs_g3d_target *) = {
        [GXS_G3D_COLOR] = build_colors, [GXS_G3D_PATTERN] = build_keys, [GXS_G3D_SRT] = build_srt};
    const gxs_animation_draft *draft = job->animation;
    animation->texmtx_mode = (uint8_t)draft->texmtx_mode;
    animation->target_count = draft->target_count;
    animation->texture_name_count = draft->texture_name_count;
    animation->palette_name_count = draft->palette_name_count;
    animation->targets = gxs_arena_alloc(job->arena, (size_t)draft->target_count, sizeof *animation->targets);
    animation->texture_names = copy_names(job->arena, draft->texture_names, draft->texture_name_count);
    animation->palette_names = copy_names(job->arena, draft->palette_names, draft->palette_name_count);
    if (!animation->targets || !animation->texture_names || !animation->palette_names) {
        return GXS_FAIL_MEMORY(job->error);
    }
    for (int i = 0; i < draft->target_count; i++) {
        animation->targets[i].name = draft->targets[i].name;
        if (!BUILD[animation->kind](job, &draft->targets[i], &animation->targets[i])) {
            gxs_error_prefix(job->error, "material \"%s\"", draft->targets[i].name.text);
            return false;
        }
    }
    return true;
}

static bool build_visibility(gxs_arena *arena, const gxs_animation_draft *draft, gxs_g3d_animation *animation,
                             gxs_error *error) {
    size_t count = (size_t)draft->frame_count * (size_t)draft->node_count;
    uint8_t *bits = gxs_arena_alloc(arena, count / 8 + 1, 1);
    for (size_t i = 0; bits && i < count; i++) {
        bits[i / 8] |= (uint8_t)(draft->visible[i] << i % 8);
    }
    animation->node_count = draft->node_count;
    animation->visibility = (gxs_bytes){bits, count / 8 + 1};
    return bits || GXS_FAIL_MEMORY(error);
}

static bool build_animation(gxs_arena *arena, const gxs_animation_draft *draft, gxs_g3d_animation *animation,
                            gxs_error *error) {
    bool of_nodes = animation->kind == GXS_G3D_JOINT || animation->kind == GXS_G3D_VISIBILITY;
    int count = of_nodes ? draft->node_count : draft->target_count;
    if (animation->kind < GXS_G3D_JOINT) {
        return GXS_FAIL(error, "an %s holds no animations", gxs_g3d_format_of(animation->kind)->extension);
    }
    if (draft->frame_count < 1 || draft->frame_count > GXS_MAX_DRAFT_FRAMES || count < 0 ||
        count > GXS_G3D_MAX_ENTRIES || count * draft->frame_count > GXS_MAX_DRAFT_POSES) {
        return GXS_FAIL(error, "it has %d frames of %d %s; the limits are 1 to %d, %d, and %d for their product",
                        draft->frame_count, count, of_nodes ? "nodes" : "materials", GXS_MAX_DRAFT_FRAMES,
                        GXS_G3D_MAX_ENTRIES, GXS_MAX_DRAFT_POSES);
    }
    if (!of_nodes) {
        return build_targets(&(target_job){arena, draft, error}, animation);
    }
    return (animation->kind == GXS_G3D_JOINT ? gxs_build_joints : build_visibility)(arena, draft, animation, error);
}

bool gxs_g3d_add_animation(gxs_g3d_builder *builder, const gxs_animation_draft *draft, gxs_error *error) {
    gxs_g3d_animation animation = {
        .name = draft->name, .kind = builder->kind, .frame_count = draft->frame_count, .flags = draft->flags};
    if (!build_animation(&builder->arena, draft, &animation, error)) {
        gxs_error_prefix(error, "animation \"%s\"", draft->name.text);
        return false;
    }
    return gxs_builder_keep_animation(builder, &animation, error);
}
