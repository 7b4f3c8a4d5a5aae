/* What ISO C lacks, apart from files: terminals, clocks, threads and interrupts. */
#ifndef GXSCOPE_SYSTEM_H
#define GXSCOPE_SYSTEM_H

#include "gxscope/base.h"

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

bool gxs_is_terminal(FILE *stream);

/* Nanoseconds from an arbitrary start: of a clock that never goes back, and of this thread's processor time.
 * Windows counts the second too coarsely, so there both are the first. */
uint64_t gxs_monotonic_time(void);
uint64_t gxs_thread_time(void);

enum { GXS_MAX_THREADS = 64 };

/* How many cores this process may use, from 1 to GXS_MAX_THREADS. */
int gxs_core_count(void);

/* Calls `job` once for each index below `count`, on up to `threads` threads, the caller's among them, and returns
 * when all are done. `worker` is below `threads`, and no two calls that run at once have the same. */
typedef void gxs_job(void *user, size_t index, int worker);
void gxs_parallel_for(size_t count, int threads, gxs_job *job, void *user);

/* For programs; the library never calls it. From here on, a closed pipe or a limit on file size is a failed write
 * and not a signal. An interrupt removes unfinished outputs, writes `message` (which must last) on standard error,
 * and ends the process as it would have. On Windows, it also makes the standard streams take UTF-8 as it is. */
void gxs_guard_outputs(const char *message);

#ifdef __cplusplus
}
#endif
#endif
