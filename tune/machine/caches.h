/* The sizes of the caches and the bandwidths between them, from a scan over array sizes. */
#ifndef TUNE_MACHINE_CACHES_H
#define TUNE_MACHINE_CACHES_H

#include "kernels/kernel.h"

#include "dispatch/caches.h"

enum { SWEEP_FIRST_BYTES = 8 << 10, SWEEP_STEPS = 16 };

/** Nanoseconds per byte of updating in place an array of SWEEP_FIRST_BYTES << step bytes. */
struct cache_scan {
    double ns_per_byte[SWEEP_STEPS];
};

struct caches {
    double bytes[CACHE_LEVELS];
    double price[CACHE_LEVELS]; /* nanoseconds per byte moved to or from the level below */
};

void scan_caches(struct cache_scan *scan);

/** `reported` sizes are believed only where they are plausible and the scan agrees. */
void caches_from_scan(const struct cache_scan *scan, const double reported[CACHE_LEVELS],
                      struct caches *caches);

#endif
