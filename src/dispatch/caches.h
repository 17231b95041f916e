/* The sizes of the caches, in bytes: L1 data, L2 and L3. */
#ifndef SYMFFT_DISPATCH_CACHES_H
#define SYMFFT_DISPATCH_CACHES_H

#include <stdbool.h>

enum { CACHE_LEVELS = 3 };

/** For choices whose bits must be the same on every CPU, and for levels that a CPU does not report. */
extern const double symfft_typical_caches[CACHE_LEVELS];

/** Those of the running CPU, as far as one core can count on them. */
const double *symfft_cpu_caches(void);

/** A CPU with a small L2 has an L3 behind it that keeps up with the kernels. */
static inline bool has_fast_l3(const double caches[CACHE_LEVELS]) { return caches[1] < 1 << 20; }

#endif
