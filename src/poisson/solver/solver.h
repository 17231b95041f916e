/* A solver. It takes an independent axis a block of slices at a time, which stays in cache for its whole
 * solve. Without one, the grid is a single block. */
#ifndef SYMFFT_POISSON_SOLVER_SOLVER_H
#define SYMFFT_POISSON_SOLVER_SOLVER_H

#include "ledger/ledger.h"
#include "poisson/solver/method.h"

struct symfft_poisson {
    struct grid grid;
    struct box box;
    symfft_options options;
    symfft_isa isa;
    int slice_axis;
    struct loop slices;       /* along it */
    struct method methods[2]; /* for a full block, and for a last one that is cut short */
    struct pool *scratch;     /* a buffer for each thread */
    struct pool *work;        /* one for each convolution under way; NULL if there are none */
    struct account *account;  /* NULL unless the ledger is kept */
};

/** Complete a solver that has only its grid. Release it even after a failure. */
symfft_status symfft_solver_prepare(symfft_poisson *solver, struct box box,
                                    const symfft_options *options);

/** Free all but the grid. */
void symfft_solver_release(symfft_poisson *solver);

#endif
