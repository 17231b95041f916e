#ifndef SYMFFT_PLAN_PLAN_H
#define SYMFFT_PLAN_PLAN_H

#include "common/pool.h"
#include "ledger/ledger.h"
#include "plan/array.h"
#include "plan/cache.h"
#include "plan/check.h"
#include "plan/part.h"
#include "plan/stage.h"
#include "profile/slabs.h"

/** Consecutive stages, which the array goes through a block of slabs at a time, while that is in cache. */
struct trip {
    int first, count;
    struct loop slabs; /* as in struct array */
};

/** The stage that runs first reads the input, and the others work in place in the output. Nothing
 *  changes after planning but the pool. */
struct symfft_plan {
    symfft_precision precision;
    symfft_eigenvalues eigenvalues;
    int threads;
    int rank;
    size_t elements;           /* the reals among the samples; 0 if a batch axis is empty */
    bool is_split;             /* some array has its imaginary parts apart */
    bool reverses;             /* backward, the stages run last to first, as in any complex plan */
    bool one_layout;           /* so that it can work in place */
    struct overlap overlap[2]; /* by direction, in its output */
    struct trip trips[2];
    int trip_count;
    struct slabs slabs; /* that the stages could go through together */
    /* The first stage's script, if one sequence is all that there is to do. */
    const struct script *lone_sequence;
    bool is_one_call; /* which needs no scratch */
    /* R2C with further stages goes backward by those only in place, and otherwise by this. */
    struct c2r *c2r;
    size_t scratch_bytes;
    struct pool *pool;
    struct account *account; /* NULL unless the ledger is kept */
    struct plan_key key;
    int stage_count;
    struct stage stages[];
};

static inline enum trips plan_trips(const symfft_plan *plan)
{
    return plan->trip_count > 1 || plan->trips->slabs.n > 1 ? TRIPS_JOINED : TRIPS_APART;
}

/** What is zero is left to the planner. */
struct chosen {
    const struct choice *choices; /* by stage, and well formed */
    enum trips trips;
};

/** A plan with no pool, no account and no knowledge of overlaps. Destroy it even after a failure. */
symfft_status symfft_plan_array(symfft_plan **plan, const struct array *array,
                                const symfft_options *options, struct chosen given);

/** symfft_plan_destroy(), past the cache. */
void symfft_plan_free(symfft_plan *plan);

/** For symfft-tune. */
symfft_status symfft_plan_chosen(symfft_plan **plan, symfft_precision precision, int rank,
                                 const symfft_axis axes[], const symfft_options *options,
                                 struct chosen given);

#endif
