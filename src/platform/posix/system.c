/* Terminals, clocks and threads. */
#include "platform/posix/posix.h"

#include "platform/platform.h"

#include <pthread.h>
#include <sched.h>
#include <time.h>
#include <unistd.h>

enum { NANOSECONDS = 1000000000 };

bool gxs_is_terminal(FILE *stream) {
    return isatty(fileno(stream)) == 1;
}

static uint64_t read_clock(clockid_t clock) {
    struct timespec time = {0};
    clock_gettime(clock, &time);
    return (uint64_t)time.tv_sec * NANOSECONDS + (uint64_t)time.tv_nsec;
}

uint64_t gxs_monotonic_time(void) {
    return read_clock(CLOCK_MONOTONIC);
}

uint64_t gxs_thread_time(void) {
    return read_clock(CLOCK_THREAD_CPUTIME_ID);
}

long gxs_usable_cores(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

static void *work(void *queue) {
    gxs_job_queue_work(queue);
    return NULL;
}

void gxs_job_queue_share(gxs_job_queue *queue, int others) {
    pthread_t threads[GXS_MAX_THREADS];
    int started = 0;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, GXS_THREAD_STACK_SIZE);
        while (started < others && pthread_create(&threads[started], &attributes, work, queue) == 0) {
            started++;
        }
        pthread_attr_destroy(&attributes);
    }
    gxs_job_queue_work(queue);
    for (int i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
}
