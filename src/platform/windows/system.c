/* Clocks and threads. */
#include "platform/windows/win32.h"

#include "platform/platform.h"

#include <process.h>

enum { NANOSECONDS = 1000000000 };

uint64_t gxs_monotonic_time(void) {
    LARGE_INTEGER count;
    LARGE_INTEGER rate;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&rate);
    return (uint64_t)(count.QuadPart / rate.QuadPart * NANOSECONDS +
                      count.QuadPart % rate.QuadPart * NANOSECONDS / rate.QuadPart);
}

/* Windows counts a thread's time in steps of 16 ms, far longer than a frame takes to draw. */
uint64_t gxs_thread_time(void) {
    return gxs_monotonic_time();
}

long gxs_usable_cores(void) {
    DWORD_PTR allowed = 0;
    DWORD_PTR present = 0;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present);
    long count = 0;
    for (; allowed != 0; allowed &= allowed - 1) {
        count++;
    }
    return count;
}

static unsigned __stdcall work(void *queue) {
    gxs_job_queue_work(queue);
    return 0;
}

void gxs_job_queue_share(gxs_job_queue *queue, int others) {
    HANDLE threads[GXS_MAX_THREADS];
    int started = 0;
    for (; started < others; started++) {
        threads[started] =
            (HANDLE)_beginthreadex(NULL, GXS_THREAD_STACK_SIZE, work, queue, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
        if (!threads[started]) {
            break;
        }
    }
    gxs_job_queue_work(queue);
    for (int i = 0; i < started; i++) {
        WaitForSingleObject(threads[i], INFINITE);
        CloseHandle(threads[i]);
    }
}
