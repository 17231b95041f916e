/* A solver. It takes an independent axis a *portion* at a time, which stays in cache for its whole solve.
 * Without one, the grid is a single portion. */
#ifndef SYMFFT_POISSON_SOLVER_SOLVER_H
#define SYMFFT_POISSON_SOLVER_SOLVER_H

#include "ledger/ledger.h"
#include "poisson/solver/method.h"

enum { FULL_PORTION, LAST_PORTION, PORTION_SHAPES };

struct symfft_poisson {
    struct grid grid;
    struct box box;
    symfft_options options;
    symfft_isa isa;
    int portion_axis;
    size_t portion_depth, portions;
    struct method methods[PORTION_SHAPES]; /* the second only if the last portion is cut short */
    struct pool *scratch;                  /* a buffer for each thread */
    struct pool *work;       /* one for each convolution under way; NULL if there are none */
    struct account *account; /* NULL unless the ledger is kept */
};

/** Make `twin` solve the same problem in double, on a dense array. It borrows the solver's grid.
 *  Release it even after a failure. */
symfft_status symfft_solver_init_twin(symfft_poisson *twin, const symfft_poisson *solver);

/** Free all but the grid. */
void symfft_solver_release(symfft_poisson *solver);

#endif
