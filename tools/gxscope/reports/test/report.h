/* The reports of gxscope test. Each is written a case at a time, so that none is ever whole in memory. */
#ifndef GXSCOPE_TEST_REPORT_H
#define GXSCOPE_TEST_REPORT_H

#include "cli/cli.h"

#include "gxscope/file.h"
#include "gxscope/suite.h"

#include <stdio.h>

typedef struct {
    const char *suite;
    bool verbose, strict;
    size_t cases, by_outcome[GXS_CASE_OUTCOME_COUNT];
    size_t shots, missing_goldens;
    json_t *unused, *pruned; /* paths that are safe to print */
    uint64_t nanoseconds;
} cli_test_totals;

void cli_count_result(cli_test_totals *totals, const gxs_case_result *result);
bool cli_run_passed(const cli_test_totals *totals);

/* Appends "1.234", whatever the locale. */
void cli_describe_seconds(gxs_buffer *out, uint64_t nanoseconds);

/* ---- Formats */

typedef struct {
    const cli_test_totals *totals; /* of the cases before this one */
    uint64_t size;                 /* of what the report has so far */
} cli_report_progress;

/* Each function appends its part. The head is made last, with the totals; a format that is printed has none. */
typedef struct {
    void (*head)(gxs_buffer *out, const cli_test_totals *totals);
    void (*item)(gxs_buffer *out, const gxs_case_result *result, const cli_report_progress *progress);
    void (*tail)(gxs_buffer *out, const cli_test_totals *totals);
} cli_report_format;

extern const cli_report_format cli_text_report, cli_json_report, cli_junit_report, cli_html_report;

/* ---- Writing */

typedef struct {
    const cli_report_format *format;
    const char *path; /* NULL for standard output */
    gxs_output *output;
    FILE *spool; /* the items, until the head is known */
    gxs_buffer text;
    uint64_t size;
} cli_report;

/* Close it even after a failure. A file that is closed without being finished is not written. */
bool cli_open_report(cli_report *report, const cli_report_format *format, const char *path, gxs_error *error);
bool cli_report_case(cli_report *report, const gxs_case_result *result, const cli_test_totals *totals,
                     gxs_error *error);
bool cli_finish_report(cli_report *report, const cli_test_totals *totals, gxs_error *error);
void cli_close_report(cli_report *report);

#endif
