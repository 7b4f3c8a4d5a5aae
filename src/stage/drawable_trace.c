/* Traces and frame dumps on a stage. */
#include "stage/stage.h"

static int count(const gxs_asset *asset) {
    return asset->kind == GXS_ASSET_TRACE;
}

static int frame_count(const gxs_slot *slot) {
    return gxs_trace_frame_count(slot->instance.asset->trace);
}

static bool send(const gxs_slot *slot, const gxs_draw_context *context, gxs_bus *bus, gxs_frame *frame,
                 gxs_error *error) {
    int frames = frame_count(slot);
    int number = frames ? ((context->time >> 12) % frames + frames) % frames : 0;
    return gxs_trace_play_frame(slot->instance.asset->trace, number, bus, frame, error);
}

const gxs_drawable gxs_drawable_trace = {
    .noun = "trace",
    .staging = GXS_WHOLE_FRAME,
    .count = count,
    .frame_count = frame_count,
    .send = send,
};
