/* The findings of `check`. Checking an animation takes seconds, so it runs on a thread of its own, and opens the files
 * for itself so that it shares nothing with the window. */
#ifndef VIEWER_FINDINGS_H
#define VIEWER_FINDINGS_H

#include "state/staging.h"

#include "gxscope/check.h"

/* Without them, or if `start` returns NULL, the work is done in place. */
typedef struct {
    void *(*start)(int (*work)(void *data), void *data);
    void (*join)(void *thread);
} viewer_threads;

/* All zeros has found nothing yet. */
typedef struct {
    viewer_threads threads;
    gxs_check *check;  /* the last that ran to its end, or NULL */
    gxs_error problem; /* why there is none, or empty */
    bool outdated;
    struct check_job *job; /* NULL while none runs */
    int percent;           /* of that job */
} viewer_findings;

/* Tells a job that is running to give up. */
void findings_outdate(viewer_findings *findings);

/* Starts a job on the files of a command line. None may be running. */
void findings_start(viewer_findings *findings, const cli_words *words, const gxs_scene *scene,
                    const gxs_hw_options *engine);

/* Takes over the job's progress, or its result. It never waits. True if there is something new to show. */
bool findings_poll(viewer_findings *findings);

/* Waits for the job to give up, which is at the end of a frame. */
void findings_close(viewer_findings *findings);

#endif
