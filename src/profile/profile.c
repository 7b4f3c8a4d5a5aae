/* Making a profile: every frame is measured, and then one is taken apart. */
#include "profile/profile.h"

#include "profile/meter.h"
#include "profile/signature.h"

#include <string.h>

enum { MAX_TEXT = 1024 };

typedef struct {
    gxs_profile profile; /* first, so that gxs_profile_destroy finds the arena */
    gxs_arena arena;
} owned_profile;

const char *gxs_profile_keep_text(gxs_arena *arena, const char *text) {
    char safe[MAX_TEXT];
    gxs_escape(safe, sizeof safe, text, strlen(text));
    return gxs_arena_copy(arena, safe, strlen(safe));
}

static bool measure_timeline(owned_profile *owned, const gxs_stage *stage, gxs_hw *hw, gxs_error *error) {
    gxs_profile *profile = &owned->profile;
    gxs_meter meter = gxs_meter_open(stage, hw, NULL, NULL);
    profile->frame_count = meter.frame_count;
    profile->timeline = gxs_arena_alloc(&owned->arena, (size_t)meter.frame_count, sizeof *profile->timeline);
    if (!profile->timeline) {
        return GXS_FAIL_MEMORY(error);
    }
    gxs_signature signature = {.known = false};
    bool ok = true;
    for (int frame = 0; ok && frame < meter.frame_count; frame++) {
        gxs_fx32 time = gxs_time_of_frame(frame);
        if (!gxs_signature_matches(&signature, stage, time)) {
            gxs_sign_frame(&signature, stage, time, 0);
            gxs_meter_seek(&meter, time);
            ok = gxs_meter_send(&meter, NULL, error);
        }
        profile->timeline[frame] = meter.reading.usage.used;
        for (int i = 0; i < GXS_BUDGET_COUNT; i++) {
            if (profile->timeline[frame].of[i] > profile->timeline[profile->peak_frames[i]].of[i]) {
                profile->peak_frames[i] = frame;
            }
        }
    }
    gxs_signature_free(&signature);
    return ok;
}

static void sum_up_pixels(gxs_profile *profile) {
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            uint32_t fragments = profile->pixels.pixels[y][x].fragments;
            profile->covered_pixels += fragments > 0;
            profile->most_fragments = fragments > profile->most_fragments ? fragments : profile->most_fragments;
        }
    }
}

/* False if memory ran out. */
static bool note_hang(owned_profile *owned, const gxs_stage *stage, const gxs_hw *hw) {
    gxs_geometry_state state;
    gxs_hw_inspect(hw, &state);
    if (state.status != GXS_HW_HUNG) {
        return true;
    }
    gxs_namer namer = gxs_stage_namer(stage);
    gxs_buffer text = {0};
    state.hang.vertex_origin.line = gxs_stage_locate(stage, &state.hang.vertex_origin).line;
    gxs_describe_fault(&text, &state.hang, &namer);
    owned->profile.hang = text.failed ? NULL : gxs_arena_copy(&owned->arena, text.data, text.size);
    gxs_buffer_free(&text);
    return owned->profile.hang != NULL;
}

/* `spare` is an engine for the replay, and `recording` an empty trace. */
static bool dissect_frame(owned_profile *owned, const gxs_stage *stage, gxs_hw *hw, gxs_hw *spare, gxs_trace *recording,
                          gxs_error *error) {
    gxs_profile *profile = &owned->profile;
    gxs_ledger *ledger = gxs_ledger_create(&owned->arena, profile, stage, hw);
    if (!ledger) {
        return GXS_FAIL_MEMORY(error);
    }
    gxs_observer observer = gxs_ledger_observer(ledger);
    gxs_meter meter = gxs_meter_open(stage, hw, NULL, &observer);
    gxs_meter_seek(&meter, profile->time);
    gxs_hw_copy(spare, hw);
    meter.bus = gxs_bus_open(hw, recording);
    if (!gxs_meter_send(&meter, NULL, error)) {
        return false;
    }
    profile->usage = meter.reading.usage;
    profile->fifo = gxs_replay_fifo(recording, spare);
    gxs_pixel_map_draw(&profile->pixels, hw, GXS_BANK_SWAPPED);
    sum_up_pixels(profile);
    return (!gxs_trace_failed(recording) && note_hang(owned, stage, hw) && gxs_ledger_close(ledger) &&
            gxs_map_regions(&owned->arena, profile, stage, hw)) ||
           GXS_FAIL_MEMORY(error);
}

static bool fill(owned_profile *owned, const gxs_stage *stage, const gxs_profile_options *options, gxs_error *error) {
    gxs_profile *profile = &owned->profile;
    gxs_hw *hw = gxs_hw_create(&options->engine);
    gxs_hw *spare = gxs_hw_create(&options->engine);
    gxs_trace *recording = gxs_trace_create();
    profile->limits = options->limits ? *options->limits : gxs_console_limits();
    profile->title = gxs_profile_keep_text(&owned->arena, gxs_stage_instance(stage, 0)->asset->source->name);
    bool ok = ((hw && spare && recording && profile->title) || GXS_FAIL_MEMORY(error)) &&
              measure_timeline(owned, stage, hw, error);
    profile->time = options->busiest ? gxs_time_of_frame(profile->peak_frames[GXS_BUDGET_CYCLES]) : options->time;
    ok = ok && dissect_frame(owned, stage, hw, spare, recording, error);
    gxs_trace_destroy(recording);
    gxs_hw_destroy(spare);
    gxs_hw_destroy(hw);
    return ok;
}

gxs_profile *gxs_profile_create(const gxs_stage *stage, const gxs_profile_options *options, gxs_error *error) {
    static const gxs_profile_options defaults;
    gxs_arena arena = {0};
    owned_profile *owned = gxs_arena_alloc(&arena, 1, sizeof *owned);
    if (!owned) {
        gxs_error_set(error, "out of memory");
        return NULL;
    }
    owned->arena = arena;
    if (!fill(owned, stage, options ? options : &defaults, error)) {
        gxs_profile_destroy(&owned->profile);
        return NULL;
    }
    return &owned->profile;
}

void gxs_profile_destroy(gxs_profile *profile) {
    if (profile) {
        gxs_arena arena = ((owned_profile *)profile)->arena; /* a copy, since the original is inside the arena */
        gxs_arena_free(&arena);
    }
}
