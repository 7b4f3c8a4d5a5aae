/* The time in an animation. Clock times are in nanoseconds. */
#ifndef VIEWER_PLAYBACK_H
#define VIEWER_PLAYBACK_H

#include "gxscope/gx.h"

#define MILLISECOND UINT64_C(1000000)

/* The console shows 59.83 frames a second. */
#define FRAME_PERIOD (1000 * MILLISECOND * GXS_FRAME_CYCLES / GXS_CLOCK_HZ)

typedef struct {
    gxs_fx32 time; /* in frames */
    int frame_count;
    bool playing;
    uint64_t due; /* when the next frame is, while it plays */
} viewer_playback;

/* A still model does not play. */
void playback_play(viewer_playback *playback, bool playing, uint64_t now);

/* Pauses at a frame, which wraps at both ends. */
void playback_seek(viewer_playback *playback, int frame);
int playback_frame(const viewer_playback *playback);

/* Moves on by the frames that have come due, so a slow machine skips frames and keeps the pace. True if any had. */
bool playback_advance(viewer_playback *playback, uint64_t now);

#endif
