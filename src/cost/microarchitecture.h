/* What differs between designs of CPU, beyond the geometry that they report. */
#ifndef SYMFFT_COST_MICROARCHITECTURE_H
#define SYMFFT_COST_MICROARCHITECTURE_H

#include "cost/choice.h"
#include "cost/terms.h"
#include "dispatch/processor.h"

struct microarchitecture {
    /* Its L3 keeps up with the kernels, so an array that fits there is as good as cached. */
    bool fast_l3;
    /* How much of each level the solver's sweeps take at once. Longer runs come faster from memory,
     * but the substitution must find them nearby. */
    int sweep_pages;
    /* How a wide tile prefetches: if its rows spread over L1, and if they all share one set. */
    enum prefetch prefetch, prefetch_in_one_set;
    /* A price is that of one vector, so they hold only for the instruction set that was timed. */
    symfft_isa isa;
    double price[TERM_COUNT];
};

/** Never NULL: there is an entry for unknown CPUs. */
const struct microarchitecture *symfft_microarchitecture(const struct processor *cpu);

/** The cost model's prices; those of an unknown CPU unless they were fitted for `isa`. */
const double *symfft_prices(const struct processor *cpu, symfft_isa isa);

static inline bool l3_is_fast(const struct processor *cpu)
{
    return symfft_microarchitecture(cpu)->fast_l3;
}

#endif
