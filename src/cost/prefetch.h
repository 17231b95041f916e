/* When to fetch the caller's data ahead of the kernels, and how. */
#ifndef SYMFFT_COST_PREFETCH_H
#define SYMFFT_COST_PREFETCH_H

#include "cost/choice.h"
#include "dispatch/processor.h"

/** Over how many sets of L1 the rows of a contiguous batch spread, if they are so many rows apart. */
int symfft_sets_reached(const struct processor *cpu, const struct problem *problem, int64_t apart);

/** Whether the array comes from so far that a wide tile's prefetches are worth their instructions. */
bool symfft_is_far(const struct processor *cpu, const struct problem *problem);

static inline bool can_prefetch_near(const struct problem *problem, const struct choice *choice)
{
    return takes_tiles(choice->path) && problem->layout == LAYOUT_BATCH;
}

/** How a choice prefetches in place, or else between arrays that lie `apart`; never PREFETCH_AUTO. */
enum prefetch symfft_prefetching(const struct processor *cpu, const struct problem *problem,
                                 const struct choice *choice, bool apart);

#endif
