#include "machine/caches.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "machine/clock.h"
#include "system.h"

/* What one core can use of each level, on any machine worth tuning. */
static const double LEAST_BYTES[CACHE_LEVELS] = {16 << 10, 128 << 10, 1 << 20};
static const double MOST_BYTES[CACHE_LEVELS] = {128 << 10, 16 << 20, MOST_CACHE_BYTES};

static size_t step_bytes(int step) { return (size_t)SWEEP_FIRST_BYTES << step; }

void update_lines(volatile char *first, size_t bytes)
{
    const size_t line = CACHE_LINE;
    size_t i = 0;
    for (; i + 4 * line <= bytes; i += 4 * line) {
        first[i] = first[i];
        first[i + line] = first[i + line];
        first[i + 2 * line] = first[i + 2 * line];
        first[i + 3 * line] = first[i + 3 * line];
    }
    for (; i < bytes; i += line)
        first[i] = first[i];
}

static double time_updates(char *array, size_t bytes)
{
    const size_t trips = 1 + (4 << 20) / bytes;
    const double start = clock_busy_seconds();
    for (size_t trip = 0; trip < trips; trip++)
        update_lines(array, bytes);
    return 1e9 * (clock_busy_seconds() - start) / (double)(trips * bytes);
}

void scan_caches(struct cache_scan *scan)
{
    int steps = SWEEP_STEPS;
    char *array = NULL;
    while (steps > 0 && !(array = aligned_alloc(CACHE_LINE, step_bytes(steps - 1))))
        steps--;
    if (!array) {
        require_memory(false);
        return;
    }
    memset(array, 1, step_bytes(steps - 1));
    double *times = scan->ns_per_byte;
    for (int step = SWEEP_STEPS - 1; step >= 0; step--) {
        const size_t bytes = step_bytes(step < steps ? step : steps - 1);
        /* A larger array is never truly faster, so its time bounds this one's noise. */
        times[step] = step + 1 < SWEEP_STEPS ? times[step + 1] : INFINITY;
        for (int round = 0; round < (bytes > 32 << 20 ? 2 : 5); round++)
            times[step] = fmin(times[step], time_updates(array, bytes));
    }
    free(array);
}

/* The time for the smallest array of at least `bytes`. */
static double time_at(const struct cache_scan *scan, double bytes)
{
    int step = 0;
    while (step + 1 < SWEEP_STEPS && (double)step_bytes(step) < bytes)
        step++;
    return scan->ns_per_byte[step];
}

/* `inside` is a size that only this level holds. */
static double capacity(const struct cache_scan *scan, int level, double inside, double reported)
{
    const double plateau = time_at(scan, inside);
    double fits = fmax(inside, LEAST_BYTES[level]);
    while (2 * fits <= MOST_BYTES[level] && time_at(scan, 2 * fits) <= 1.5 * plateau)
        fits *= 2;
    /* Streaming may hide a level's end, so a smaller report stands; a much larger one cannot. */
    const bool credible = reported >= fmax(inside, LEAST_BYTES[level]) &&
                          reported <= fmin(4 * fits, MOST_BYTES[level]);
    return credible ? reported : fits;
}

void caches_from_scan(const struct cache_scan *scan, const double reported[CACHE_LEVELS],
                      double bytes[CACHE_LEVELS])
{
    for (int level = 0; level < CACHE_LEVELS; level++)
        bytes[level] = capacity(scan, level, level ? 2 * bytes[level - 1] : SWEEP_FIRST_BYTES,
                                reported[level]);
}
