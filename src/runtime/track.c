#include "runtime/track.h"

#include "gxscope/fixed.h"

gxs_fx32 gxs_loop_time(const gxs_g3d_animation *animation, gxs_fx32 time) {
    gxs_fx32 length = animation->frame_count * GXS_FX_ONE;
    return length ? (time % length + length) % length : 0;
}

int gxs_loop_frame(const gxs_g3d_animation *animation, gxs_fx32 time) {
    return gxs_loop_time(animation, time) / GXS_FX_ONE;
}

/* A track that is shorter than it says holds its last sample. */
static int clamp_sample(const gxs_g3d_track *track, int sample) {
    return sample < track->count ? sample : track->count - 1;
}

static bool is_stepped(const gxs_g3d_track *track, int frame) {
    return track->step > 1 && frame < track->last_interpolated;
}

gxs_track_place gxs_track_at_frame(const gxs_g3d_track *track, int frame) {
    gxs_track_place place = {.first = frame, .span = 1};
    if (is_stepped(track, frame)) {
        place.first = frame / track->step;
        place.span = track->step;
        place.position = frame % track->step * GXS_FX_ONE;
    } else if (track->step > 1) {
        place.first = track->last_interpolated / track->step + frame - track->last_interpolated;
    }
    if (place.span == 4 && place.position == 2 * GXS_FX_ONE) { /* halfway is a + b, and not 2a + 2b */
        place.span = 2;
        place.position = GXS_FX_ONE;
    }
    place.first = clamp_sample(track, place.first);
    place.second = clamp_sample(track, place.first + 1);
    return place;
}

gxs_track_place gxs_track_at_time(const gxs_g3d_animation *animation, const gxs_g3d_track *track, gxs_fx32 time) {
    if (track->constant) {
        return (gxs_track_place){.span = 1};
    }
    int frame = time / GXS_FX_ONE;
    gxs_track_place place = gxs_track_at_frame(track, frame);
    if (!(animation->flags & GXS_G3D_INTERPOLATE) || time % GXS_FX_ONE == 0) {
        return place;
    }
    if (is_stepped(track, frame)) {
        place.span = track->step;
    } else if (frame == animation->frame_count - 1) {
        if (!(animation->flags & GXS_G3D_INTERPOLATE_END_TO_START)) {
            return place;
        }
        place.second = 0;
    }
    place.position = time % (place.span * GXS_FX_ONE);
    place.fractional = true;
    return place;
}

int64_t gxs_track_mix_undivided(const gxs_track_place *place, int32_t first, int32_t second) {
    int64_t change = place->position * ((int64_t)second - first);
    if (place->fractional) {
        change = gxs_fx_wrap(change); /* it shows when samples are more than 128 / span units apart */
    }
    return (int64_t)first * place->span + (change >> 12);
}

int32_t gxs_track_mix(const gxs_track_place *place, int32_t first, int32_t second) {
    return gxs_fx_wrap(gxs_track_mix_undivided(place, first, second) >> (place->span / 2)); /* span is 1, 2 or 4 */
}
