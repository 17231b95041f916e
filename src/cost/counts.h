/* Counting the terms of the cost model, without building the plan. A choice's count is that of its
 * frame plus one for each pass, and a pass's depends only on its radix and on the length that is
 * left, so the best order of factors can be found by dynamic programming. */
#ifndef SYMFFT_COST_COUNTS_H
#define SYMFFT_COST_COUNTS_H

#include "cost/model.h"

/** Counts for one tile. */
struct counts {
    const struct model *model;
    const struct problem *problem;
    const struct kernels *kernels;
    symfft_path path;
    int64_t length; /* what the factors multiply to */
    double vectors; /* across the tile */
    double terms[TERM_COUNT];
};

struct counts symfft_no_counts(const struct model *model, const struct problem *problem,
                               const struct choice *choice);

/** Add a pass of radix p over the nodes of `length`. For the compact and the pre/post path. */
void symfft_count_pass(struct counts *counts, int64_t length, int p);

/** Count a whole choice, and bring the counts to one element. */
void symfft_count_choice(struct counts *counts, const struct choice *choice);

static inline double price_of(const struct counts *counts)
{
    double nanoseconds = 0;
    for (int term = 0; term < TERM_COUNT; term++)
        nanoseconds += counts->terms[term] * counts->model->price[term];
    return nanoseconds;
}

#endif
