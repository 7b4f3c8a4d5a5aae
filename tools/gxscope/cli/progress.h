/* One line on standard error that shows how far a long job has come. It appears only on a terminal, and only once
 * the job has taken long enough to be worth it. Call these from one thread at a time. */
#ifndef GXSCOPE_PROGRESS_H
#define GXSCOPE_PROGRESS_H

#include "gxscope/container.h"

/* The line goes away when `done` reaches `total`. */
void cli_progress(const char *label, uint64_t done, uint64_t total);

/* Call before printing anything else. The next cli_progress brings the line back. */
void cli_progress_clear(void);

/* For opening files: every format is recognised, and long scans show progress. */
extern const gxs_container_options cli_container_options;

#endif
