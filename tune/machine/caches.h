/* The sizes of the caches, from a scan over array sizes. */
#ifndef TUNE_MACHINE_CACHES_H
#define TUNE_MACHINE_CACHES_H

#include "kernels/kernel.h"

#include "dispatch/processor.h"

enum { SWEEP_FIRST_BYTES = 8 << 10, SWEEP_STEPS = 16, MOST_CACHE_BYTES = 128 << 20 };

/** Nanoseconds per byte of updating in place an array of SWEEP_FIRST_BYTES << step bytes. */
struct cache_scan {
    double ns_per_byte[SWEEP_STEPS];
};

void scan_caches(struct cache_scan *scan);

/** `reported` sizes are believed only where they are plausible and the scan agrees. */
void caches_from_scan(const struct cache_scan *scan, const double reported[CACHE_LEVELS],
                      double bytes[CACHE_LEVELS]);

/** Bring in each cache line of a stretch of memory and send it back, with the fewest instructions. */
void update_lines(volatile char *first, size_t bytes);

#endif
