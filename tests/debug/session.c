#include "debug/session.h"

#include <stdio.h>

static const char *name_shape(const void *user, const gxs_origin *origin, gxs_origin_part part) {
    static char name[16];
    (void)user;
    snprintf(name, sizeof name, "shape%d", origin->shape);
    return part == GXS_PART_SHAPE ? name : NULL;
}

static void release(void *debugger) {
    gxs_debugger_destroy(debugger);
}

gxs_debugger *debug_trace(const gxs_trace *trace) {
    return rig_keep(gxs_debugger_create(trace, NULL, &(gxs_namer){.name = name_shape}, NULL), release);
}

gxs_debugger *debug_text(const char *trace) {
    return debug_trace(rig_read(rig_bytes(trace)));
}

const char *run_lines(gxs_debugger *debugger, const char *lines) {
    gxs_buffer *out = rig_buffer();
    while (*lines) {
        char line[100];
        int length = (int)strcspn(lines, "\n");
        snprintf(line, sizeof line, "%.*s", length, lines);
        lines += length + (lines[length] != '\0');
        gxs_error error;
        if (gxs_debugger_execute(debugger, line, out, &error) == GXS_DEBUG_FAILED) {
            gxs_buffer_printf(out, "error: %s\n", error.text);
        }
    }
    return gxs_buffer_text(out);
}
