/* Sharing numbered jobs among threads. */
#include "platform/platform.h"

#include <stdatomic.h>

struct gxs_job_queue {
    gxs_job *job;
    void *user;
    size_t count;
    atomic_size_t next_index;
    atomic_int next_worker;
};

int gxs_core_count(void) {
    long count = gxs_usable_cores();
    if (count < 1) {
        return 1;
    }
    return count < GXS_MAX_THREADS ? (int)count : GXS_MAX_THREADS;
}

void gxs_job_queue_work(gxs_job_queue *queue) {
    int worker = queue->next_worker++;
    for (size_t index = queue->next_index++; index < queue->count; index = queue->next_index++) {
        queue->job(queue->user, index, worker);
    }
}

void gxs_parallel_for(size_t count, int threads, gxs_job *job, void *user) {
    gxs_job_queue queue = {.job = job, .user = user, .count = count};
    int useful = count < GXS_MAX_THREADS ? (int)count : GXS_MAX_THREADS;
    int workers = threads < useful ? threads : useful;
    gxs_job_queue_share(&queue, workers > 1 ? workers - 1 : 0);
}
