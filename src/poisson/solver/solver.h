/* A solver: transforms along all axes but one, and lines along that one. */
#ifndef SYMFFT_POISSON_SOLVER_SOLVER_H
#define SYMFFT_POISSON_SOLVER_SOLVER_H

#include "common/pool.h"
#include "ledger/ledger.h"
#include "poisson/grid/tiling.h"
#include "poisson/lines/lines.h"

struct symfft_poisson {
    struct grid grid;
    struct box box;
    symfft_options options;
    symfft_isa isa;
    int line_axis;
    struct lines *lines;
    /* One if it can do both axes of a plane in cache; none if there is nothing to transform. */
    int tiling_count;
    struct tiling tilings[GRID_AXES - 1];
    struct pool *scratch;    /* a buffer for each thread */
    struct pool *panel;      /* for a panel of all lines; NULL if the sweeps are never fused */
    struct account *account; /* NULL unless the ledger is kept */
};

/** Make `twin` solve the same problem in double, on a dense array. It borrows the solver's grid.
 *  Release it even after a failure. */
symfft_status symfft_solver_init_twin(symfft_poisson *twin, const symfft_poisson *solver);

/** Free all but the grid. */
void symfft_solver_release(symfft_poisson *solver);

#endif
