#ifndef SYMFFT_PLAN_PLAN_H
#define SYMFFT_PLAN_PLAN_H

#include "common/pool.h"
#include "ledger/ledger.h"
#include "plan/check.h"
#include "plan/part.h"
#include "plan/stage.h"
#include "profile/slabs.h"

/** Consecutive stages, which the array goes through a block of slabs at a time, while that is in cache. */
struct trip {
    int first, count;
    struct loop slabs; /* with the forward strides */
};

/** Both directions run the stages first to last. The first reads the input, and the others work in
 *  place in the output. Nothing changes after planning but the pool. */
struct symfft_plan {
    symfft_precision precision;
    symfft_eigenvalues eigenvalues;
    int threads;
    int rank;
    size_t elements;           /* 0 if a batch axis is empty */
    ptrdiff_t parts[2];        /* the reals of a sample, and of a value of the spectrum */
    bool one_layout;           /* so that it can work in place */
    struct overlap overlap[2]; /* by direction, in its output */
    struct trip trips[2];
    int trip_count;
    struct slabs slabs; /* that the stages could go through together */
    /* The first stage's script, if one sequence is all that there is to do. */
    const struct script *lone_sequence;
    size_t scratch_bytes;
    struct pool *pool;
    struct account *account; /* NULL unless the ledger is kept */
    int stage_count;
    struct stage stages[];
};

/** A loop with the forward strides, as a stage or a trip sees it. All but the first to run read what
 *  an earlier one wrote. */
static inline struct loop seen_from(struct loop loop, enum direction direction, bool runs_first)
{
    const ptrdiff_t in = loop.stride[direction], out = loop.stride[!direction];
    return (struct loop){loop.n, {runs_first ? in : out, out}, loop.depth};
}

static inline enum trips plan_trips(const symfft_plan *plan)
{
    return plan->trip_count > 1 || plan->trips->slabs.n > 1 ? TRIPS_JOINED : TRIPS_APART;
}

/** What is zero is left to the planner. */
struct chosen {
    const struct choice *choices; /* by stage, and well formed */
    enum trips trips;
};

/** For symfft-tune. */
symfft_status symfft_plan_chosen(symfft_plan **plan, symfft_precision precision, int rank,
                                 const symfft_axis axes[], const symfft_options *options,
                                 struct chosen given);

#endif
