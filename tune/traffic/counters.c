#include "traffic/counters.h"

#include <stdlib.h>
#include <string.h>

#include "machine/caches.h"
#include "system.h"

enum { RAW = 4 }; /* PERF_TYPE_RAW: an event's number, and above that its unit mask */

/* The names are those of the makers' manuals. A level without events is left to the replay. */
enum design { INTEL, INTEL_E_CORES, ZEN_1, ZEN_2, ZEN_3, ZEN_5, ARM_OWN, ARM_OTHER, NO_DESIGN };

/* clang-format off */
static const struct meter METERS[NO_DESIGN + 1][CACHE_LEVELS] = {
    /* L1D.REPLACEMENT; LONGEST_LAT_CACHE.REFERENCE; LONGEST_LAT_CACHE.MISS. On E-cores, the first
     * of those numbers counts dirty evictions instead. */
    [INTEL]         = {{RAW, 1, {0x0151}}, {RAW, 1, {0x4F2E}}, {RAW, 1, {0x412E}}},
    [INTEL_E_CORES] = {{0},                {RAW, 1, {0x4F2E}}, {RAW, 1, {0x412E}}},
    /* L2RequestG1 of the data cache; L2CacheReqStat.LsRdBlkC, L2PfMissL2HitL3 and L2PfMissL2L3; the last
     * of those, and the fills from memory on demand and, from Zen 2 on, by software prefetches.
     * On Zen 5, the upper bits of L2's masks would add the prefetches of L1. */
    [ZEN_1] = {{RAW, 1, {0xC860}}, {RAW, 3, {0x0864, 0xFF71, 0xFF72}}, {RAW, 2, {0xFF72, 0x4843}}},
    [ZEN_2] = {{RAW, 1, {0xC860}}, {RAW, 3, {0x0864, 0xFF71, 0xFF72}}, {RAW, 3, {0xFF72, 0x4843, 0x4859}}},
    [ZEN_3] = {{RAW, 1, {0xE860}}, {RAW, 3, {0x0864, 0xFF71, 0xFF72}}, {RAW, 3, {0xFF72, 0x4843, 0x4859}}},
    [ZEN_5] = {{RAW, 1, {0xE060}}, {RAW, 3, {0x0864, 0x1F71, 0x1F72}}, {RAW, 3, {0x1F72, 0x4843, 0x4859}}},
    /* L1D_CACHE_REFILL; L2D_CACHE_REFILL; LL_CACHE_MISS_RD. On Arm's own cores, the first leaves out
     * prefetches and stores of whole lines. */
    [ARM_OWN]   = {{0},              {RAW, 1, {0x17}}, {RAW, 1, {0x37}}},
    [ARM_OTHER] = {{RAW, 1, {0x03}}, {RAW, 1, {0x17}}, {RAW, 1, {0x37}}},
};
/* clang-format on */

static bool has_only_e_cores(long model)
{
    static const long MODELS[] = {0x37, 0x4C, 0x4D, 0x57, 0x5C, 0x5F, 0x7A, 0x85,
                                  0x86, 0x96, 0x9C, 0xAF, 0xB6, 0xBE, 0xDD};
    for (size_t i = 0; i < LENGTH(MODELS); i++)
        if (MODELS[i] == model)
            return true;
    return false;
}

/* That of an x86 ends with its family and model, as in "-f25-m1". */
static enum design design_of(const char *identity)
{
    enum { FIRST_ZEN_2_MODEL = 0x30 };
    const char *last = strrchr(identity, '-');
    const long model = last && last[1] == 'm' ? strtol(last + 2, NULL, 10) : 0;
    if (strstr(identity, "-intel-"))
        return has_only_e_cores(model) ? INTEL_E_CORES : INTEL;
    if (strstr(identity, "-f23-"))
        return model < FIRST_ZEN_2_MODEL ? ZEN_1 : ZEN_2;
    if (strstr(identity, "-amd-"))
        return strstr(identity, "-f25-") ? ZEN_3 : ZEN_5;
    if (strstr(identity, "arm64-"))
        return strstr(identity, "-i41-") ? ARM_OWN : ARM_OTHER;
    return NO_DESIGN;
}

struct meter meter_for(const char *identity, int level)
{
    return METERS[design_of(identity)][level];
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

/* ---- The check ------------------------------------------------------------------------------- */

struct sweep {
    enum stream stream;
    char *array;
    size_t bytes;
};

static void sweep(void *context)
{
    enum { AHEAD = 32 * CACHE_LINE };
    const struct sweep *s = context;
    if (s->stream == STREAM_UPDATED)
        update_lines(s->array, s->bytes);
    for (size_t i = 0; s->stream != STREAM_UPDATED && i < s->bytes; i += CACHE_LINE) {
        if (s->stream == STREAM_PREFETCHED && i + AHEAD < s->bytes)
            __builtin_prefetch(s->array + i + AHEAD);
        (void)((const volatile char *)s->array)[i];
    }
}

static double count_stream(const void *meter, enum stream stream, size_t bytes)
{
    struct sweep s = {stream, NULL, 0};
    if (meter_read(meter, sweep, &s) < 0 || !(s.array = malloc(bytes)))
        return -1;
    s.bytes = bytes;
    memset(s.array, 1, bytes);
    const double lines = meter_read(meter, sweep, &s);
    free(s.array);
    return lines;
}

bool counts_every_stream(stream_counter *count, const void *context, double bytes)
{
    const size_t streamed = 8 * (size_t)bytes;
    for (enum stream stream = 0; stream < STREAM_COUNT; stream++) {
        const double share = count(context, stream, streamed) * CACHE_LINE / (double)streamed;
        if (!(share > 0.7 && share < 1.4))
            return false;
    }
    return true;
}

bool meter_is_true(const struct meter *meter, double bytes)
{
    return counts_every_stream(count_stream, meter, bytes);
}
