/* Terminals, clocks and threads. */
#include "platform/posix/posix.h"

#include "gxscope/system.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

enum { NANOSECONDS = 1000000000, THREAD_STACK_SIZE = 8 << 20 };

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

int gxs_core_count(void) {
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        count = CPU_COUNT(&allowed);
    }
#endif
    if (count < 1) {
        return 1;
    }
    return count < GXS_MAX_THREADS ? (int)count : GXS_MAX_THREADS;
}

typedef struct {
    gxs_job *job;
    void *user;
    size_t count;
    atomic_size_t next_index;
    atomic_int next_worker;
} job_queue;

static void *work(void *argument) {
    job_queue *queue = argument;
    int worker = queue->next_worker++;
    for (size_t index = queue->next_index++; index < queue->count; index = queue->next_index++) {
        queue->job(queue->user, index, worker);
    }
    return NULL;
}

void gxs_parallel_for(size_t count, int threads, gxs_job *job, void *user) {
    job_queue queue = {.job = job, .user = user, .count = count};
    pthread_t others[GXS_MAX_THREADS - 1];
    size_t started = 0;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, THREAD_STACK_SIZE);
        /* If a thread cannot start, the rest take its share. */
        while (started < GXS_COUNT(others) && (int)started + 1 < threads && started + 1 < count &&
               pthread_create(&others[started], &attributes, work, &queue) == 0) {
            started++;
        }
        pthread_attr_destroy(&attributes);
    }
    work(&queue);
    for (size_t i = 0; i < started; i++) {
        pthread_join(others[i], NULL);
    }
}
