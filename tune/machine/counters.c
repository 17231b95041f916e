#include "machine/counters.h"

#ifdef __linux__

#include <linux/perf_event.h>
#include <sys/syscall.h>
#include <unistd.h>

const struct event CACHE_EVENTS[3] = {
    {PERF_TYPE_HW_CACHE, PERF_COUNT_HW_CACHE_L1D | PERF_COUNT_HW_CACHE_OP_READ << 8 |
                             PERF_COUNT_HW_CACHE_RESULT_MISS << 16},
    {PERF_TYPE_HW_CACHE, PERF_COUNT_HW_CACHE_LL | PERF_COUNT_HW_CACHE_OP_READ << 8 |
                             PERF_COUNT_HW_CACHE_RESULT_ACCESS << 16},
    {PERF_TYPE_HW_CACHE, PERF_COUNT_HW_CACHE_LL | PERF_COUNT_HW_CACHE_OP_READ << 8 |
                             PERF_COUNT_HW_CACHE_RESULT_MISS << 16},
};

int counter_start(struct event event)
{
    struct perf_event_attr attributes = {
        .type = event.type,
        .size = sizeof attributes,
        .config = event.config,
        .read_format = PERF_FORMAT_TOTAL_TIME_ENABLED | PERF_FORMAT_TOTAL_TIME_RUNNING,
        .exclude_kernel = 1,
        .exclude_hv = 1,
    };
    return (int)syscall(SYS_perf_event_open, &attributes, 0, -1, -1, PERF_FLAG_FD_CLOEXEC);
}

double counter_finish(int counter)
{
    if (counter < 0)
        return -1;
    struct {
        uint64_t count, enabled, running;
    } reading = {0};
    const ssize_t size = read(counter, &reading, sizeof reading);
    (void)close(counter);
    if (size != sizeof reading || reading.running == 0)
        return -1;
    /* Events may take turns on the hardware. */
    return (double)reading.count * (double)reading.enabled / (double)reading.running;
}

#else

const struct event CACHE_EVENTS[3];

int counter_start(struct event event) { return (void)event, -1; }
double counter_finish(int counter) { return (void)counter, -1; }

#endif
