/* Time, and where it falls among the samples of a track. */
#ifndef GXS_RUNTIME_TRACK_H
#define GXS_RUNTIME_TRACK_H

#include "gxscope/g3d.h"

/* A place between two samples: `position` of `span` * GXS_FX_ONE of the way from the first to the second. */
typedef struct {
    int first, second;
    int span;
    gxs_fx32 position; /* 0 for the first sample alone */
    bool fractional;   /* between two frames, where a game rounds in another way */
} gxs_track_place;

/* The time within an animation that loops. */
gxs_fx32 gxs_loop_time(const gxs_g3d_animation *animation, gxs_fx32 time);
int gxs_loop_frame(const gxs_g3d_animation *animation, gxs_fx32 time);

gxs_track_place gxs_track_at_frame(const gxs_g3d_track *track, int frame);

/* For joints, the only kind that moves between frames. `time` lies within the animation. */
gxs_track_place gxs_track_at_time(const gxs_g3d_animation *animation, const gxs_g3d_track *track, gxs_fx32 time);

/* The value at a place, given those of its two samples; and the same times `span`, which is not rounded again. */
int32_t gxs_track_mix(const gxs_track_place *place, int32_t first, int32_t second);
int64_t gxs_track_mix_undivided(const gxs_track_place *place, int32_t first, int32_t second);

static inline int32_t gxs_track_value(const gxs_track_place *place, const int32_t *samples) {
    return gxs_track_mix(place, samples[place->first], samples[place->second]);
}

#endif
