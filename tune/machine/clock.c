#include "machine/clock.h"

#include <stdbool.h>
#include <time.h>

static double read_clock(clockid_t clock)
{
    struct timespec now = {0};
    (void)clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double clock_seconds(void) { return read_clock(CLOCK_MONOTONIC); }

/* Some systems count a thread's time in ticks of milliseconds, whatever resolution they claim. */
static bool is_fine(clockid_t clock)
{
    for (int attempt = 0; attempt < 8; attempt++) {
        const double before = read_clock(clock), step = read_clock(clock) - before;
        if (step > 0 && step < 2e-6)
            return true;
    }
    return false;
}

double clock_busy_seconds(void)
{
    static bool chosen;
    static clockid_t clock;
    if (!chosen)
        clock = is_fine(CLOCK_THREAD_CPUTIME_ID) ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC;
    chosen = true;
    return read_clock(clock);
}
