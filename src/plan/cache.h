/* Plans that a program has destroyed and is likely to ask for again, because it has done so before.
 * A plan is here or with its owner, never both. Where two threads meet here, one just goes without. */
#ifndef SYMFFT_PLAN_CACHE_H
#define SYMFFT_PLAN_CACHE_H

#include <stdbool.h>
#include <symfft.h>

/** All that a plan depends on, with no padding. It is zero in a plan that must not be kept. */
struct plan_key {
    int64_t precision, rank, isa, profile, rounding;
    int64_t axes[SYMFFT_MAX_RANK][4];
    int64_t options[10];
    int factors[SYMFFT_MAX_FACTORS];
    int64_t team; /* that a call from here would get */
};

/** The arguments have been checked. */
void symfft_cache_key(struct plan_key *key, symfft_precision precision, int rank,
                      const symfft_axis axes[], const symfft_options *options);

/** NULL if there is none. */
symfft_plan *symfft_cache_take(const struct plan_key *key);

#endif
