#include "state/playback.h"

void playback_play(viewer_playback *playback, bool playing, uint64_t now) {
    playback->playing = playing && playback->frame_count > 1;
    playback->due = now + FRAME_PERIOD;
}

int playback_frame(const viewer_playback *playback) {
    return playback->time / GXS_FX_ONE;
}

static void go_to(viewer_playback *playback, int64_t frame) {
    int count = playback->frame_count < INT32_MAX / GXS_FX_ONE ? playback->frame_count : INT32_MAX / GXS_FX_ONE;
    playback->time = (gxs_fx32)((frame % count + count) % count * GXS_FX_ONE);
}

void playback_seek(viewer_playback *playback, int frame) {
    playback->playing = false;
    go_to(playback, frame);
}

bool playback_advance(viewer_playback *playback, uint64_t now) {
    if (!playback->playing || now < playback->due) {
        return false;
    }
    uint64_t frames = 1 + (now - playback->due) / FRAME_PERIOD;
    playback->due += frames * FRAME_PERIOD;
    go_to(playback, playback_frame(playback) + (int64_t)frames);
    return true;
}
