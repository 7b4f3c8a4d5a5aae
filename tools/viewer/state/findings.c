#include "state/findings.h"

#include <stdatomic.h>
#include <stdlib.h>

/* Until `done` is set, all but the atomic fields and `thread` belong to the worker. */
typedef struct check_job {
    cli_words words;
    gxs_scene scene;
    gxs_hw_options engine;
    gxs_check *check;
    gxs_error problem;

    void *thread;
    atomic_int percent;
    atomic_bool cancelled, done;
} check_job;

/* ---- The worker */

static void note_progress(void *user, const char *name, uint64_t done, uint64_t total) {
    (void)name;
    ((check_job *)user)->percent = (int)(100 * done / total);
}

static bool is_cancelled(void *user) {
    return ((check_job *)user)->cancelled;
}

static int work(void *data) {
    check_job *job = data;
    gxs_error *error = &job->problem;
    viewer_staging own = {0};
    job->check = gxs_check_create(&(gxs_check_options){
        .engine = job->engine, .progress = note_progress, .is_cancelled = is_cancelled, .user = job});
    bool ok = (job->check || GXS_FAIL_MEMORY(error)) && staging_open(&own, &job->words, error) &&
              gxs_stage_set_scene(own.opened.stage, &job->scene, 0, error) &&
              gxs_check_stage(job->check, own.opened.stage, error);
    if (!ok) {
        gxs_check_destroy(job->check);
        job->check = NULL;
    }
    staging_close(&own);
    job->done = true;
    return 0;
}

/* ---- The window's side */

void findings_outdate(viewer_findings *findings) {
    findings->outdated = true;
    findings->percent = 0;
    if (findings->job) {
        findings->job->cancelled = true;
    }
}

void findings_start(viewer_findings *findings, const cli_words *words, const gxs_scene *scene,
                    const gxs_hw_options *engine) {
    check_job *job = findings->job = malloc(sizeof *job);
    if (!job) {
        return;
    }
    *job = (check_job){.scene = *scene, .engine = *engine};
    cli_add_words(&job->words, words);
    job->thread = findings->threads.start ? findings->threads.start(work, job) : NULL;
    if (!job->thread) {
        work(job);
    }
}

static void finish(viewer_findings *findings) {
    check_job *job = findings->job;
    if (job->thread) {
        findings->threads.join(job->thread);
    }
    if (job->cancelled) {
        gxs_check_destroy(job->check);
    } else {
        gxs_check_destroy(findings->check);
        findings->check = job->check;
        findings->problem = job->problem;
        findings->outdated = false;
    }
    cli_free_words(&job->words);
    free(job);
    findings->job = NULL;
}

bool findings_poll(viewer_findings *findings) {
    const check_job *job = findings->job;
    if (!job) {
        return false;
    }
    if (job->done) {
        finish(findings);
        return !findings->outdated;
    }
    int before = findings->percent;
    findings->percent = job->cancelled ? 0 : job->percent;
    return findings->percent != before;
}

void findings_close(viewer_findings *findings) {
    findings_outdate(findings);
    if (findings->job) {
        finish(findings);
    }
    gxs_check_destroy(findings->check);
    findings->check = NULL;
}
