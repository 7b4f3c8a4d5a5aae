#include "gxscope/system.h"
#include "support/test.h"

enum { JOB_COUNT = 1000 };

typedef struct {
    int runs, worker;
} job_record;

static void record_job(void *user, size_t index, int worker) {
    job_record *records = user;
    records[index] = (job_record){records[index].runs + 1, worker};
}

TEST_EACH(each_job_runs_once_on_any_number_of_threads, 4) {
    static job_record records[JOB_COUNT];
    memset(records, 0, sizeof records);
    gxs_parallel_for(JOB_COUNT, _i + 1, record_job, records);
    for (size_t i = 0; i < JOB_COUNT; i++) {
        ck_assert(records[i].runs == 1 && records[i].worker <= _i);
    }
}

TEST(the_clocks_move_forward) {
    uint64_t start = gxs_monotonic_time();
    uint64_t used = gxs_thread_time();
    while (gxs_thread_time() == used) {
    }
    ck_assert_uint_gt(gxs_monotonic_time(), start);
    ck_assert_int_ge(gxs_core_count(), 1);
}
