/* Counting the terms of the cost model, without building the plan. A choice's count is that of its
 * frame plus one for each pass, and a pass's depends only on its radix and on the length that is
 * left, so the best order of factors can be found by dynamic programming. */
#ifndef SYMFFT_COST_COUNTS_H
#define SYMFFT_COST_COUNTS_H

#include "cost/model.h"

enum { TEMPORARIES = 4 }; /* the registers that a butterfly needs beside those of its rows */

/** Counts for one tile. */
struct counts {
    const struct model *model;
    const struct problem *problem;
    const struct kernels *kernels;
    symfft_isa isa;
    symfft_path path;
    int64_t length; /* what the factors multiply to */
    double vectors; /* across the tile */
    double terms[TERM_COUNT];
};

struct counts symfft_no_counts(const struct model *model, const struct problem *problem,
                               const struct choice *choice);

/** Add a pass of radix p over the nodes of `length`. For the compact and the pre/post path. */
void symfft_count_pass(struct counts *counts, int64_t length, int p);

/** Whether that pass would store more of the caller's rows to one set of L1 than the set can hold,
 *  in either direction. Each line then leaves before it is full, or before the next one has come. */
bool symfft_overfills_a_set(const struct counts *counts, int64_t length, int p);

/** Add `count` periodic FFTs inside another algorithm; `family` is analysis or synthesis. */
void symfft_count_periodic(struct counts *counts, double count, int64_t length, enum family family);

/** The same for complex FFTs. `reads` and `writes` say whether their outer passes use the array. */
void symfft_count_complex(struct counts *counts, double count, int64_t length, bool reads,
                          bool writes);

/** Add `rows` that are written, and read again after `between` rows have been. */
void symfft_count_traffic(struct counts *counts, double rows, double between);

/** Add a tile's jumps to the rows of `problem`, a contiguous batch: one for each load or store. */
void symfft_count_jumps(struct counts *counts, const struct problem *problem, double jumps);

/** Add one read and one write of so many of the array's elements. */
void symfft_count_array(struct counts *counts, double elements);

/** Add one sequence on a path that takes no tiles. @return its elements. */
double symfft_count_sequence(struct counts *counts, const struct choice *choice);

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
