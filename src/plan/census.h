/* Counting the terms of the cost model, without building the plan. A choice's count is that of its
 * frame plus one for each pass, and a pass's depends only on its radix and on the length that is
 * left, so the best order of factors can be found by dynamic programming. */
#ifndef SYMFFT_PLAN_CENSUS_H
#define SYMFFT_PLAN_CENSUS_H

#include "plan/model.h"

/** Counts for one tile. */
struct census {
    const struct model *model;
    const struct problem *problem;
    const struct kernels *kernels;
    symfft_path path;
    int64_t length; /* what the factors multiply to */
    double vectors; /* across the tile */
    double terms[TERM_COUNT];
};

struct census symfft_census(const struct model *model, const struct problem *problem,
                            const struct choice *choice);

/** Add a pass of radix p over the nodes of `length`. For the compact and the pre/post path. */
void symfft_count_pass(struct census *census, int64_t length, int p);

/** Count a whole choice, and bring the counts to one element. */
void symfft_count_choice(struct census *census, const struct choice *choice);

static inline double price_of(const struct census *census)
{
    double nanoseconds = 0;
    for (int term = 0; term < TERM_COUNT; term++)
        nanoseconds += census->terms[term] * census->model->price[term];
    return nanoseconds;
}

#endif
