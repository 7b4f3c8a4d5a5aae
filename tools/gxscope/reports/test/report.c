#include "report.h"

#include "cli/progress.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

void cli_count_result(cli_test_totals *totals, const gxs_case_result *result) {
    totals->cases++;
    totals->by_outcome[result->outcome]++;
    totals->shots += result->shot_count;
    for (size_t i = 0; i < result->shot_count; i++) {
        totals->missing_goldens += result->shots[i].outcome == GXS_SHOT_MISSING;
    }
}

bool cli_run_passed(const cli_test_totals *totals) {
    return !totals->by_outcome[GXS_CASE_FAILED] && !totals->by_outcome[GXS_CASE_ERROR] &&
           !(totals->strict && json_array_size(totals->unused));
}

void cli_describe_seconds(gxs_buffer *out, uint64_t nanoseconds) {
    uint64_t milliseconds = nanoseconds / 1000000;
    gxs_buffer_printf(out, "%" PRIu64 ".%03" PRIu64, milliseconds / 1000, milliseconds % 1000);
}

static bool fail_spool(const cli_report *report, gxs_error *error) {
    return GXS_FAIL(error, "%s: cannot use a temporary file: %s", report->path, strerror(errno));
}

bool cli_open_report(cli_report *report, const cli_report_format *format, const char *path, gxs_error *error) {
    *report = (cli_report){.format = format, .path = path};
    if (!path) {
        return true;
    }
    report->output = gxs_output_open(path, error);
    report->spool = report->output ? tmpfile() : NULL;
    return report->output && (report->spool || fail_spool(report, error));
}

/* Passes on the text that a format has made. */
static bool flush_text(cli_report *report, gxs_error *error) {
    size_t size = report->text.size;
    if (report->text.failed) {
        return GXS_FAIL_MEMORY(error);
    }
    if (size && !report->spool) {
        cli_progress_clear();
    }
    bool written = !size || fwrite(report->text.data, 1, size, report->spool ? report->spool : stdout) == size;
    report->size += size;
    gxs_buffer_clear(&report->text);
    return report->spool ? written || fail_spool(report, error) : cli_check_output(error);
}

bool cli_report_case(cli_report *report, const gxs_case_result *result, const cli_test_totals *totals,
                     gxs_error *error) {
    report->format->item(&report->text, result, &(cli_report_progress){totals, report->size});
    return flush_text(report, error);
}

static bool write_file(cli_report *report, const cli_test_totals *totals, gxs_error *error) {
    report->format->head(&report->text, totals);
    bool ok = (!report->text.failed || GXS_FAIL_MEMORY(error)) &&
              gxs_output_write(report->output, gxs_buffer_bytes(&report->text), error) &&
              (fseek(report->spool, 0, SEEK_SET) == 0 || fail_spool(report, error));
    uint8_t block[1 << 16];
    for (size_t size; ok && (size = fread(block, 1, sizeof block, report->spool));) {
        ok = gxs_output_write(report->output, (gxs_bytes){block, size}, error);
    }
    if (!ok || ferror(report->spool)) {
        return ok && fail_spool(report, error);
    }
    gxs_output *output = report->output;
    report->output = NULL;
    return gxs_output_commit(output, error);
}

bool cli_finish_report(cli_report *report, const cli_test_totals *totals, gxs_error *error) {
    report->format->tail(&report->text, totals);
    return flush_text(report, error) && (!report->path || write_file(report, totals, error));
}

void cli_close_report(cli_report *report) {
    if (report->spool) {
        fclose(report->spool);
    }
    gxs_output_discard(report->output);
    gxs_buffer_free(&report->text);
}
