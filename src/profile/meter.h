/* Sends the frames of a stage and measures them, while passing the geometry engine's events on to an observer.
 * A trace's frames, taken in order, are each played once. */
#ifndef GXS_PROFILE_METER_H
#define GXS_PROFILE_METER_H

#include "gxscope/budget.h"

/* Where a count first went too far. */
typedef struct {
    bool happened;
    int polygon; /* its number among those sent */
    gxs_origin origin;
} gxs_overrun;

/* What is counted from one SWAP_BUFFERS to the next. */
typedef struct {
    gxs_usage usage;
    gxs_overrun over_limit[GXS_BUDGET_COUNT];
    gxs_overrun first_of_fate[GXS_POLYGON_FATE_COUNT];
} gxs_reading;

typedef struct {
    const gxs_stage *stage;
    const gxs_trace *trace; /* if that is what is on the stage */
    gxs_amounts limits;
    gxs_observer observer;
    gxs_bus bus;
    gxs_reading reading;   /* of the frame last sent */
    size_t next_statement; /* how much of the trace has been played */

    /* The rest is the meter's own. */
    int frame_count;
    gxs_fx32 time;
    int next_frame;
    gxs_reading running;
    bool in_setup, started, swapped;
    uint64_t start;
    bool in_strip, after_loss;
    uint32_t lost_vertices;
} gxs_meter;

/* `limits` and `observer` may be NULL. Commands after a trace's last frame count as one frame more. */
gxs_meter gxs_meter_open(const gxs_stage *stage, gxs_hw *hw, const gxs_amounts *limits, const gxs_observer *observer);

static inline gxs_fx32 gxs_time_of_frame(int frame) {
    return (gxs_fx32)((uint32_t)frame * GXS_FX_ONE);
}

/* Brings the engine to the start of a frame. */
void gxs_meter_seek(gxs_meter *meter, gxs_fx32 time);

/* Sends that frame, and draws it unless `frame` is NULL. A damaged model fails, but is measured. */
bool gxs_meter_send(gxs_meter *meter, gxs_frame *frame, gxs_error *error);

#endif
