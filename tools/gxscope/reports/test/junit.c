/* Results as JUnit XML, which CI services show. */
#include "report.h"

#include "gxscope/markup.h"

#include <string.h>

static void append_attribute(gxs_buffer *out, const char *name, const char *value) {
    gxs_buffer_printf(out, " %s=\"", name);
    gxs_markup_text(out, value);
    gxs_buffer_printf(out, "\"");
}

static void append_time(gxs_buffer *out, uint64_t nanoseconds) {
    gxs_buffer_printf(out, " time=\"");
    cli_describe_seconds(out, nanoseconds);
    gxs_buffer_printf(out, "\"");
}

/* With --strict they are a test of their own, so that a service shows why the run is red. */
static bool unused_goldens_fail(const cli_test_totals *totals) {
    return totals->strict && json_array_size(totals->unused);
}

static void open_element(gxs_buffer *out, const char *element, const cli_test_totals *totals) {
    gxs_buffer_printf(out, "<%s", element);
    append_attribute(out, "name", totals->suite);
    gxs_buffer_printf(
        out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\"", totals->cases + unused_goldens_fail(totals),
        totals->by_outcome[GXS_CASE_FAILED] + unused_goldens_fail(totals), totals->by_outcome[GXS_CASE_ERROR]);
    append_time(out, totals->nanoseconds);
    gxs_buffer_printf(out, ">\n");
}

static void head(gxs_buffer *out, const cli_test_totals *totals) {
    gxs_buffer_printf(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    open_element(out, "testsuites", totals);
    open_element(out, "testsuite", totals);
}

static void append_first_line(gxs_buffer *out, const char *text) {
    gxs_buffer line = {0};
    gxs_buffer_append(&line, text, strcspn(text, "\n"));
    append_attribute(out, "message", gxs_buffer_text(&line));
    gxs_buffer_free(&line);
}

static void item(gxs_buffer *out, const gxs_case_result *result, const cli_report_progress *progress) {
    static const char *const elements[GXS_CASE_OUTCOME_COUNT] = {
        [GXS_CASE_UPDATED] = "system-out", [GXS_CASE_FAILED] = "failure", [GXS_CASE_ERROR] = "error"};
    gxs_buffer_printf(out, "  <testcase");
    append_attribute(out, "classname", progress->totals->suite);
    append_attribute(out, "name", result->subject->name);
    append_time(out, result->nanoseconds);
    if (result->outcome == GXS_CASE_PASSED) {
        gxs_buffer_printf(out, "/>\n");
        return;
    }
    gxs_buffer details = {0};
    gxs_describe_result(&details, result, "");
    gxs_buffer_printf(out, "><%s", elements[result->outcome]);
    if (result->outcome != GXS_CASE_UPDATED) {
        append_first_line(out, gxs_buffer_text(&details));
    }
    gxs_buffer_printf(out, ">");
    gxs_markup_text(out, gxs_buffer_text(&details));
    gxs_buffer_printf(out, "</%s></testcase>\n", elements[result->outcome]);
    gxs_buffer_free(&details);
}

static void append_unused(gxs_buffer *out, const cli_test_totals *totals) {
    for (size_t i = 0; i < json_array_size(totals->unused); i++) {
        gxs_buffer_printf(out, "unused golden: ");
        gxs_markup_text(out, json_string_value(json_array_get(totals->unused, i)));
        gxs_buffer_printf(out, "\n");
    }
}

static void tail(gxs_buffer *out, const cli_test_totals *totals) {
    if (unused_goldens_fail(totals)) {
        gxs_buffer_printf(out, "  <testcase");
        append_attribute(out, "classname", totals->suite);
        gxs_buffer_printf(out, " name=\"unused goldens\"><failure message=\"no case uses these goldens\">");
        append_unused(out, totals);
        gxs_buffer_printf(out, "</failure></testcase>\n");
    } else if (json_array_size(totals->unused)) {
        gxs_buffer_printf(out, "  <system-out>");
        append_unused(out, totals);
        gxs_buffer_printf(out, "</system-out>\n");
    }
    gxs_buffer_printf(out, "</testsuite>\n</testsuites>\n");
}

const cli_report_format cli_junit_report = {head, item, tail};
