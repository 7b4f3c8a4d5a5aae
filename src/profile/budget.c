/* The console's limits, and a user's. */
#include "gxscope/budget.h"

#include <inttypes.h>
#include <string.h>

enum { KIBI = 1024, MAX_SOFT_FACTOR = 1000 };

static const gxs_budget_info budgets[GXS_BUDGET_COUNT] = {
    [GXS_BUDGET_POLYGONS] = {"polygons", "polygons", GXS_POLYGON_RAM_SIZE, false},
    [GXS_BUDGET_VERTICES] = {"vertices", "vertices", GXS_VERTEX_RAM_SIZE, false},
    [GXS_BUDGET_TEXTURE_MEMORY] = {"texture-memory", "bytes of texture memory", GXS_TEXTURE_MEMORY_SIZE, false},
    [GXS_BUDGET_PALETTE_MEMORY] = {"palette-memory", "bytes of palette memory", GXS_PALETTE_MEMORY_SIZE, false},
    [GXS_BUDGET_CYCLES] = {"cycles", "cycles", GXS_FRAME_CYCLES, true},
    [GXS_BUDGET_LINE_LOAD] = {"line-load", "pixel times on one line", GXS_SUSTAINED_LINE_UNITS, true},
};

const gxs_budget_info *gxs_budget_info_of(gxs_budget budget) {
    return &budgets[budget];
}

gxs_amounts gxs_console_limits(void) {
    gxs_amounts limits;
    for (int i = 0; i < GXS_BUDGET_COUNT; i++) {
        limits.of[i] = budgets[i].console_limit;
    }
    return limits;
}

static bool scan_limit(const gxs_budget_info *budget, const char *text, uint64_t *limit, gxs_error *error) {
    double value = 0;
    const char *suffix = gxs_scan_double(text, &value);
    if (suffix && strcmp(suffix, "%") == 0) {
        value = value * budget->console_limit / 100;
    } else if (suffix && (strcmp(suffix, "K") == 0 || strcmp(suffix, "k") == 0)) {
        value *= KIBI;
    } else if (!suffix || *suffix) {
        return GXS_FAIL(error, "'%s' is not an amount such as 1500, 96K or 50%%", text);
    }
    uint64_t most = (uint64_t)budget->console_limit * (budget->soft ? MAX_SOFT_FACTOR : 1);
    if (value < 0 || value > (double)most) {
        return GXS_FAIL(error, "'%s' is not from 0 to %" PRIu64 " %s", text, most, budget->unit);
    }
    *limit = (uint64_t)value;
    return true;
}

bool gxs_limits_set(gxs_amounts *limits, const char *name, const char *text, gxs_error *error) {
    for (int i = 0; i < GXS_BUDGET_COUNT; i++) {
        if (strcmp(name, budgets[i].name) == 0) {
            return scan_limit(&budgets[i], text, &limits->of[i], error);
        }
    }
    gxs_buffer names = {0};
    for (int i = 0; i < GXS_BUDGET_COUNT; i++) {
        gxs_buffer_printf(&names, "%s%s", i ? ", " : "", budgets[i].name);
    }
    gxs_error_set(error, "there is no budget '%s'; there is %s", name, gxs_buffer_text(&names));
    gxs_buffer_free(&names);
    return false;
}
