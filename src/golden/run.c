/* Running cases on all cores, a batch at a time, so that results keep their order and memory stays flat. */
#include "golden/trial.h"
#include "gxscope/system.h"

#include <stdlib.h>

enum { CASES_PER_THREAD = 16 }; /* in a batch: enough that little time is lost waiting for its last case */

typedef struct {
    const gxs_case *cases; /* from the first of the batch on */
    const gxs_run_options *options;
    gxs_trial *trials;
    gxs_workbench benches[GXS_MAX_THREADS];
} runner;

static void run_one(void *user, size_t index, int worker) {
    runner *r = user;
    gxs_trial_run(&r->trials[index], &r->cases[index], r->options, &r->benches[worker]);
}

static bool run_batch(runner *r, size_t count, int threads, gxs_error *error) {
    gxs_parallel_for(count, threads, run_one, r);
    bool ok = true;
    for (size_t i = 0; i < count; i++) {
        ok = ok && (!r->options->report || r->options->report(r->options->user, &r->trials[i].result, error));
        gxs_trial_free(&r->trials[i]);
    }
    return ok;
}

bool gxs_run_cases(const gxs_case *cases, size_t count, const gxs_run_options *options, gxs_error *error) {
    int threads = options->threads > 0 ? options->threads : gxs_core_count();
    threads = threads < GXS_MAX_THREADS ? threads : GXS_MAX_THREADS;
    size_t batch_size = (size_t)threads * CASES_PER_THREAD;
    runner r = {.options = options, .trials = calloc(batch_size, sizeof *r.trials)};
    bool ok = r.trials != NULL;
    for (gxs_workbench *bench = r.benches; ok && bench < r.benches + threads; bench++) {
        *bench = (gxs_workbench){.hw = gxs_hw_create(NULL), .frame = malloc(sizeof *bench->frame)};
        ok = bench->hw && bench->frame;
    }
    ok = ok || GXS_FAIL_MEMORY(error);
    for (size_t done = 0; ok && done < count; done += batch_size) {
        r.cases = cases + done;
        ok = run_batch(&r, count - done < batch_size ? count - done : batch_size, threads, error);
    }
    for (gxs_workbench *bench = r.benches; bench < r.benches + threads; bench++) {
        gxs_hw_destroy(bench->hw);
        free(bench->frame);
        gxs_buffer_free(&bench->golden_file);
        gxs_buffer_free(&bench->scratch);
    }
    free(r.trials);
    return ok;
}
