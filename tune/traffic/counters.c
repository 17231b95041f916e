#include "traffic/counters.h"

#include <stdlib.h>
#include <string.h>

#include "machine/caches.h"
#include "system.h"

enum { RAW = 4 }; /* PERF_TYPE_RAW: an event's number, and above that its unit mask */

/* The first row that matches serves. The names are those of the makers' manuals. */
static const struct {
    const char *part_of_identity;
    struct meter meters[CACHE_LEVELS];
} CPUS[] = {
    /* L1D.REPLACEMENT; LONGEST_LAT_CACHE.REFERENCE; LONGEST_LAT_CACHE.MISS */
    {"-intel-", {{RAW, 1, {0x0151}}, {RAW, 1, {0x4F2E}}, {RAW, 1, {0x412E}}}},
    /* Zen 1 and 2. L2RequestG1 of the data cache; L2CacheReqStat.LsRdBlkC, L2PfMissL2HitL3 and
     * L2PfMissL2L3; the last of those, and the demand fills from memory */
    {"-f23-", {{RAW, 1, {0xC860}}, {RAW, 3, {0x0864, 0xFF71, 0xFF72}}, {RAW, 2, {0xFF72, 0x4843}}}},
    /* The same from Zen 3 on */
    {"-amd-", {{RAW, 1, {0xE860}}, {RAW, 3, {0x0864, 0xFF71, 0xFF72}}, {RAW, 2, {0xFF72, 0x4843}}}},
    /* L1D_CACHE_REFILL; L2D_CACHE_REFILL; LL_CACHE_MISS_RD */
    {"arm64-", {{RAW, 1, {0x03}}, {RAW, 1, {0x17}}, {RAW, 1, {0x37}}}},
};

struct meter meter_for(const char *identity, int level)
{
    for (size_t i = 0; i < LENGTH(CPUS); i++)
        if (strstr(identity, CPUS[i].part_of_identity))
            return CPUS[i].meters[level];
    return (struct meter){0};
}

#ifdef __linux__

#include <linux/perf_event.h>
#include <sys/syscall.h>
#include <unistd.h>

_Static_assert((int)RAW == (int)PERF_TYPE_RAW, "it is part of the kernel's interface");

/* @return a counter, or -1 if this machine has no such thing. */
static int start(uint32_t type, uint64_t event)
{
    struct perf_event_attr attributes = {
        .type = type,
        .size = sizeof attributes,
        .config = event,
        .read_format = PERF_FORMAT_TOTAL_TIME_ENABLED | PERF_FORMAT_TOTAL_TIME_RUNNING,
        .exclude_kernel = 1,
        .exclude_hv = 1,
    };
    return (int)syscall(SYS_perf_event_open, &attributes, 0, -1, -1, PERF_FLAG_FD_CLOEXEC);
}

/* @return its count, or -1 if it never ran. */
static double finish(int counter)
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

static int start(uint32_t type, uint64_t event) { return (void)type, (void)event, -1; }
static double finish(int counter) { return (void)counter, -1; }

#endif

double meter_read(const struct meter *meter, void (*work)(void *), void *context)
{
    int counters[LENGTH(meter->events)];
    const int count = meter->count;
    bool counting = count > 0;
    for (int i = 0; i < count; i++)
        counting &= (counters[i] = start(meter->type, meter->events[i])) >= 0;
    if (counting)
        work(context);
    double sum = 0;
    for (int i = 0; i < count; i++) {
        const double part = finish(counters[i]);
        counting &= part >= 0;
        sum += part;
    }
    return counting ? sum : -1;
}

struct sweep {
    char *array;
    size_t bytes;
};

static void sweep(void *context)
{
    const struct sweep *s = context;
    if (s->array)
        update_lines(s->array, s->bytes);
}

bool meter_is_true(const struct meter *meter, double bytes)
{
    struct sweep s = {NULL, 8 * (size_t)bytes};
    if (meter_read(meter, sweep, &s) < 0 || !(s.array = malloc(s.bytes)))
        return false;
    memset(s.array, 1, s.bytes);
    const double share = meter_read(meter, sweep, &s) * CACHE_LINE / (double)s.bytes;
    free(s.array);
    return share > 0.7 && share < 1.4;
}
