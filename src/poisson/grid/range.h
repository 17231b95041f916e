/* Solving in the units that keep all numbers in range (units.h), on one process or on several. */
#ifndef SYMFFT_POISSON_GRID_RANGE_H
#define SYMFFT_POISSON_GRID_RANGE_H

#include "poisson/grid/call.h"

/** A solver that takes no care of the range. Each function gets `context` first. */
struct plain_solver {
    void *context;
    const struct grid *grid;
    const struct box *box;
    symfft_status (*solve)(void *, const struct solve_call *);
    /* The same on doubles, which are laid out by another box. */
    symfft_status (*solve_in_double)(void *, const struct box *, const struct solve_call *);
    /* Both are NULL if there is one process. They give the failure of any, and the largest number. */
    symfft_status (*agree)(void *, symfft_status);
    symfft_status (*share_largest)(void *, int *);
};

symfft_status symfft_solve_in_range(const struct plain_solver *solver,
                                    const struct solve_call *call);

#endif
