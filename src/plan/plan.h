#ifndef SYMFFT_PLAN_PLAN_H
#define SYMFFT_PLAN_PLAN_H

#include "plan/check.h"
#include "plan/stage.h"

struct pool;

/** Forward runs the stages first to last, and backward last to first. Whichever runs first reads
 *  the input; the others work in place in the output. Nothing changes after planning but the pool. */
struct symfft_plan {
    symfft_precision precision;
    symfft_eigenvalues eigenvalues;
    int threads;
    int rank;
    size_t elements;           /* 0 if a batch axis is empty */
    bool one_layout;           /* so that it can work in place */
    struct overlap overlap[2]; /* by direction, in its output */
    /* An outermost batch axis, with the forward strides. Each of its slabs goes through all the
     * stages while it is in cache. */
    struct loop slabs;
    size_t scratch_bytes;
    struct pool *pool;
    int stage_count;
    struct stage stages[];
};

/** Check the arguments, and plan all but the pool. */
symfft_status symfft_plan_build(symfft_plan **plan, symfft_precision precision, int rank,
                                const symfft_axis axes[], const symfft_options *options);
void symfft_plan_free(symfft_plan *plan);

#endif
