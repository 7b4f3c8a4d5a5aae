/* Results in words. */
#include "gxscope/fixed.h"
#include "gxscope/suite.h"

#include <inttypes.h>

enum { MAX_LISTED_SHOTS = 4, MAX_LISTED_OWNERS = 4 };

const char *gxs_shot_outcome_name(gxs_shot_outcome outcome) {
    static const char *const names[] = {
        [GXS_SHOT_MATCHES] = "matches", [GXS_SHOT_WRITTEN] = "written",   [GXS_SHOT_DIFFERS] = "differs",
        [GXS_SHOT_MISSING] = "missing", [GXS_SHOT_UNUSABLE] = "unusable",
    };
    return (size_t)outcome < GXS_COUNT(names) ? names[outcome] : "unknown";
}

const char *gxs_case_outcome_name(gxs_case_outcome outcome) {
    static const char *const names[] = {
        [GXS_CASE_PASSED] = "passed",
        [GXS_CASE_UPDATED] = "updated",
        [GXS_CASE_FAILED] = "failed",
        [GXS_CASE_ERROR] = "error",
    };
    return (size_t)outcome < GXS_COUNT(names) ? names[outcome] : "unknown";
}

static void describe_shot_name(gxs_buffer *out, const gxs_shot *shot) {
    gxs_buffer_printf(out, "%s", shot->view);
    if (shot->time) {
        gxs_buffer_printf(out, ", frame %s", gxs_fx_format(shot->time).text);
    }
}

void gxs_describe_shot(gxs_buffer *out, const gxs_shot *shot) {
    describe_shot_name(out, shot);
    gxs_buffer_printf(out, ": ");
    if (shot->outcome == GXS_SHOT_MISSING) {
        gxs_buffer_printf(out, "the golden is missing");
    } else if (shot->outcome == GXS_SHOT_UNUSABLE) {
        gxs_buffer_printf(out, "%s", shot->problem ? shot->problem : "the golden is unusable");
    } else if (shot->outcome == GXS_SHOT_WRITTEN && !shot->difference.changed) {
        gxs_buffer_printf(out, "written");
    } else {
        gxs_describe_difference(out, &shot->difference);
    }
}

void gxs_describe_overrun(gxs_buffer *out, const gxs_overrun *overrun) {
    describe_shot_name(out, overrun->shot);
    gxs_buffer_printf(out, ": %" PRIu64 " %s, over the budget of %" PRIu64, overrun->used,
                      gxs_budget_info_of(overrun->budget)->unit, overrun->limit);
}

static void describe_shot_line(gxs_buffer *out, const gxs_shot *shot, const char *indent) {
    gxs_buffer_printf(out, "%s", indent);
    gxs_describe_shot(out, shot);
    gxs_buffer_printf(out, "\n");
}

/* The worst comes first, with its explanation under it. */
static void describe_shots(gxs_buffer *out, const gxs_case_result *result, const char *indent) {
    if (result->worst) {
        describe_shot_line(out, result->worst, indent);
    }
    if (result->explanation) {
        gxs_buffer deeper = {0};
        gxs_buffer_printf(&deeper, "%s  ", indent);
        gxs_describe_explanation(out, result->explanation, MAX_LISTED_OWNERS, gxs_buffer_text(&deeper));
        gxs_buffer_free(&deeper);
    }
    size_t others = 0;
    size_t written = 0;
    for (size_t i = 0; i < result->shot_count; i++) {
        const gxs_shot *shot = &result->shots[i];
        written += shot->outcome == GXS_SHOT_WRITTEN;
        if (shot->outcome >= GXS_SHOT_DIFFERS && shot != result->worst && ++others <= MAX_LISTED_SHOTS) {
            describe_shot_line(out, shot, indent);
        }
    }
    if (others > MAX_LISTED_SHOTS) {
        gxs_buffer_printf(out, "%sand %zu more of its %zu pictures\n", indent, others - MAX_LISTED_SHOTS,
                          result->shot_count);
    }
    if (written) {
        gxs_buffer_printf(out, "%swrote %zu golden%s\n", indent, written, gxs_plural(written));
    }
}

void gxs_describe_result(gxs_buffer *out, const gxs_case_result *result, const char *indent) {
    if (result->outcome == GXS_CASE_PASSED && !result->hangs) {
        return;
    }
    if (result->outcome == GXS_CASE_ERROR) {
        gxs_buffer_printf(out, "%s%s\n", indent, result->error.text);
    }
    if (result->shot_count) {
        describe_shots(out, result, indent);
    }
    for (int i = 0; i < result->overrun_count; i++) {
        gxs_buffer_printf(out, "%s", indent);
        gxs_describe_overrun(out, &result->overruns[i]);
        gxs_buffer_printf(out, "\n");
    }
    for (size_t i = 0; i < result->notes.count; i++) {
        const gxs_note *note = &result->notes.items[i];
        gxs_buffer_printf(out, "%s%s: %s\n", indent, note->level == GXS_NOTE_WARNING ? "warning" : "note", note->text);
    }
}
