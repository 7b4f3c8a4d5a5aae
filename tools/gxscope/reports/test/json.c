/* Results as one JSON document, with a case to a line. It has no times, so that equal runs print equal bytes. */
#include "report.h"
#include "reports/differences.h"

#include "gxscope/fixed.h"

#define OPENING "{\"cases\": [\n"

static int append_text(const char *text, size_t size, void *out) {
    gxs_buffer_append(out, text, size);
    return 0;
}

/* Releases the value. */
static void append_json(gxs_buffer *out, json_t *value, size_t flags) {
    out->failed |= json_dump_callback(value, append_text, out, flags | JSON_REAL_PRECISION(CLI_JSON_DIGITS)) != 0;
    json_decref(value);
}

static json_t *describe_shot(const gxs_case_result *result, const gxs_shot *shot) {
    json_t *object = CLI_OBJECT({"view", json_string(shot->view)}, {"frame", json_real(gxs_fx_to_double(shot->time))},
                                {"golden", cli_json_text(shot->golden)},
                                {"outcome", json_string(gxs_shot_outcome_name(shot->outcome))},
                                {"problem", shot->problem ? json_string(shot->problem) : NULL});
    if (shot->difference.changed) {
        cli_json_add_difference(object, &shot->difference);
    }
    if (shot == result->worst && result->explanation) {
        cli_json_add_explanation(object, result->explanation);
    }
    return object;
}

static json_t *describe_overrun(const gxs_overrun *overrun) {
    return CLI_OBJECT({"budget", json_string(gxs_budget_info_of(overrun->budget)->name)},
                      {"used", json_integer((json_int_t)overrun->used)},
                      {"limit", json_integer((json_int_t)overrun->limit)}, {"view", json_string(overrun->shot->view)},
                      {"frame", json_real(gxs_fx_to_double(overrun->shot->time))});
}

static void item(gxs_buffer *out, const gxs_case_result *result, const cli_report_progress *progress) {
    json_t *object = CLI_OBJECT({"name", cli_json_text(result->subject->name)},
                                {"outcome", json_string(gxs_case_outcome_name(result->outcome))},
                                {"error", result->outcome == GXS_CASE_ERROR ? json_string(result->error.text) : NULL},
                                {"files", json_array()}, {"shots", json_array()}, {"over_budget", json_array()},
                                {"notes", json_array()});
    for (size_t i = 0; i < result->subject->file_count; i++) {
        cli_json_append(object, "files", cli_json_text(result->subject->files[i]));
    }
    for (size_t i = 0; i < result->shot_count; i++) {
        cli_json_append(object, "shots", describe_shot(result, &result->shots[i]));
    }
    for (int i = 0; i < result->overrun_count; i++) {
        cli_json_append(object, "over_budget", describe_overrun(&result->overruns[i]));
    }
    for (size_t i = 0; i < result->notes.count; i++) {
        cli_json_append(object, "notes", json_string(result->notes.items[i].text));
    }
    gxs_buffer_printf(out, progress->totals->cases ? ",\n" : OPENING);
    append_json(out, object, 0);
}

static void tail(gxs_buffer *out, const cli_test_totals *totals) {
    json_t *counts = CLI_OBJECT({"cases", json_integer((json_int_t)totals->cases)},
                                {"shots", json_integer((json_int_t)totals->shots)});
    for (gxs_case_outcome outcome = 0; outcome < GXS_CASE_OUTCOME_COUNT; outcome++) {
        json_object_set_new(counts, gxs_case_outcome_name(outcome),
                            json_integer((json_int_t)totals->by_outcome[outcome]));
    }
    gxs_buffer_printf(out, "%s],\n", totals->cases ? "\n" : OPENING);
    append_json(out,
                CLI_OBJECT({"unused", json_incref(totals->unused)}, {"removed", json_incref(totals->pruned)},
                           {"totals", counts}, {"ok", json_boolean(cli_run_passed(totals))}),
                JSON_EMBED);
    gxs_buffer_printf(out, "}\n");
}

const cli_report_format cli_json_report = {.item = item, .tail = tail};
