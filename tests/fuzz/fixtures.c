/* What several targets need, made once because it takes longer than most inputs. */
#include "fuzz.h"

#include "gxscope/file.h"

#include <stdlib.h>

gxs_buffer fuzz_source_path(const char *relative) {
    const char *root = getenv("GXSCOPE_SOURCE");
    FUZZ_REQUIRE(root, "GXSCOPE_SOURCE is not set: run tools/fuzz or 'meson test'");
    gxs_buffer path = {0};
    gxs_path_join(&path, root, relative);
    return path;
}

const gxs_trace *fuzz_sample_trace(void) {
    static gxs_trace *trace;
    if (!trace) {
        gxs_error error = {{0}};
        gxs_buffer path = fuzz_source_path("roms/debugging/house.gxt");
        gxs_buffer file = {0};
        FUZZ_REQUIRE(gxs_file_read(gxs_buffer_text(&path), &file, &error), error.text);
        trace = gxs_trace_read("house.gxt", gxs_buffer_bytes(&file), &error);
        FUZZ_REQUIRE(trace, error.text);
        gxs_buffer_free(&file);
        gxs_buffer_free(&path);
    }
    return trace;
}

gxs_hw *fuzz_engine(void) {
    static gxs_hw *hw;
    hw = hw ? hw : gxs_hw_create(NULL);
    return hw;
}
