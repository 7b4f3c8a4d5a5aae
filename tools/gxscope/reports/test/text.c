/* Results for a terminal or a CI log. */
#include "report.h"

static void item(gxs_buffer *out, const gxs_case_result *result, const cli_report_progress *progress) {
    static const char *const verdicts[] = {
        [GXS_CASE_PASSED] = "ok",
        [GXS_CASE_UPDATED] = "UPDATED",
        [GXS_CASE_FAILED] = "FAIL",
        [GXS_CASE_ERROR] = "ERROR",
    };
    if (result->outcome != GXS_CASE_PASSED || result->hangs || progress->totals->verbose) {
        gxs_error name;
        gxs_error_set(&name, "%s", result->subject->name);
        gxs_buffer_printf(out, "%s %s\n", verdicts[result->outcome], name.text);
        gxs_describe_result(out, result, "  ");
    }
}

static void list_paths(gxs_buffer *out, const char *label, const json_t *paths) {
    for (size_t i = 0; i < json_array_size(paths); i++) {
        gxs_buffer_printf(out, "%s %s\n", label, json_string_value(json_array_get(paths, i)));
    }
}

static void add_count(gxs_buffer *out, size_t count, const char *one, const char *many) {
    if (count) {
        gxs_buffer_printf(out, ", %zu %s", count, count == 1 ? one : many);
    }
}

static void tail(gxs_buffer *out, const cli_test_totals *totals) {
    list_paths(out, "UNUSED", totals->unused);
    list_paths(out, "REMOVED", totals->pruned);
    if (totals->missing_goldens) {
        gxs_buffer_printf(out, "--update writes the goldens that are missing.\n");
    }
    gxs_buffer_printf(out, "%zu case%s: %zu passed", totals->cases, gxs_plural(totals->cases),
                      totals->by_outcome[GXS_CASE_PASSED]);
    add_count(out, totals->by_outcome[GXS_CASE_UPDATED], "updated", "updated");
    add_count(out, totals->by_outcome[GXS_CASE_FAILED], "failed", "failed");
    add_count(out, totals->by_outcome[GXS_CASE_ERROR], "with an error", "with errors");
    add_count(out, json_array_size(totals->unused), "unused golden", "unused goldens");
    gxs_buffer_printf(out, "\n");
}

const cli_report_format cli_text_report = {.item = item, .tail = tail};
