#include "trace/rig.h"

#include <stdlib.h>

enum { MAX_KEPT = 1024 };

static struct {
    void *object;
    void (*release)(void *);
} kept[MAX_KEPT];
static int kept_count;

static void release_all(void) {
    while (kept_count > 0) {
        kept_count--;
        kept[kept_count].release(kept[kept_count].object);
    }
}

void *rig_keep(void *object, void (*release)(void *)) {
    ck_assert_ptr_nonnull(object);
    ck_assert_int_lt(kept_count, MAX_KEPT);
    if (kept_count == 0) {
        atexit(release_all);
    }
    kept[kept_count].object = object;
    kept[kept_count++].release = release;
    return object;
}

static void release_trace(void *trace) {
    gxs_trace_destroy(trace);
}

static void release_buffer(void *buffer) {
    gxs_buffer_free(buffer);
    free(buffer);
}

static void release_engine(void *hw) {
    gxs_hw_destroy(hw);
}

gxs_trace *rig_keep_trace(gxs_trace *trace) {
    return rig_keep(trace, release_trace);
}

gxs_buffer *rig_buffer(void) {
    return rig_keep(calloc(1, sizeof(gxs_buffer)), release_buffer);
}

gxs_hw *rig_engine(gxs_accuracy accuracy) {
    return rig_keep(gxs_hw_create(&(gxs_hw_options){.accuracy = accuracy}), release_engine);
}

gxs_bytes rig_bytes(const char *text) {
    return (gxs_bytes){(const uint8_t *)text, strlen(text)};
}

gxs_trace *rig_read(gxs_bytes file) {
    gxs_error error;
    gxs_trace *trace = gxs_trace_read("test", file, &error);
    ck_assert_msg(trace, "%s", error.text);
    return rig_keep_trace(trace);
}

static void print_line(void *user, const gxs_printed *printed) {
    gxs_buffer_printf(user, "%s\n", printed->line);
}

const char *rig_printed(const gxs_trace *trace) {
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), NULL);
    gxs_player player = {.user = rig_buffer(), .print = print_line};
    ck_assert(gxs_trace_play(trace, &bus, &player, NULL));
    return gxs_buffer_text(player.user);
}

const gxs_frame *rig_last_frame(const gxs_trace *trace) {
    gxs_bus bus = gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), NULL);
    gxs_frame *frame = rig_keep(malloc(sizeof *frame), free);
    ck_assert(gxs_trace_play_frame(trace, GXS_LAST_FRAME, &bus, frame, NULL));
    return frame;
}
