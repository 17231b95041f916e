/* Plans for interfaces that have nowhere to keep one and never say when they are done with it.
 * Each thread has its own cache, so a look-up takes no lock; a thread's plans go when it ends. */
#ifndef SYMFFT_COMPAT_COMMON_PLAN_CACHE_H
#define SYMFFT_COMPAT_COMMON_PLAN_CACHE_H

#include <symfft.h>

/** A cache keeps the latest plans that fit both limits, but never fewer than PLAN_CACHE_LEAST. */
enum { PLAN_CACHE_SIZE = 64, PLAN_CACHE_BYTES = 32 << 20, PLAN_CACHE_LEAST = 4 };

/** An unnormalised transform times `scale` (backward: the inverse of that), in FFTPACK's order and
 *  on one thread, along j of the elements x[i + j * stride + k * outer_stride]. */
struct shape {
    symfft_precision precision;
    symfft_kind kind;
    size_t inner, n, outer; /* the extents of i, j and k */
    ptrdiff_t stride, outer_stride;
    double scale;
};

/** The plan for `shape`, or NULL with the reason in symfft_last_error(). A thread may borrow up to
 *  PLAN_CACHE_SIZE plans at once. */
const symfft_plan *symfft_borrow_plan(const struct shape *shape);

/** Give back all that this thread has borrowed. Only now is their size known, since a plan gets its
 *  scratch when it runs, so older plans may go. */
void symfft_return_plans(void);

#endif
