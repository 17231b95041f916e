/* The distributed solver: transform two axes, solve along the third, and go back. The pipeline's
 * last stage holds whole lines. If that stage only serves to join them, the partition method solves
 * them one stage earlier whenever it can. */
#ifndef SYMFFT_MPI_SOLVER_H
#define SYMFFT_MPI_SOLVER_H

#include "mpi/partition.h"

struct symfft_mpi_poisson {
    struct domain domain; /* first, for fortran.c */
    struct grid grid;
    bool has_grid;
    symfft_options options;
    int axis; /* of the lines */
    struct pipeline pipeline;
    struct lines *lines;         /* NULL if this rank holds none */
    struct partition *partition; /* NULL if the route has no shortcut */
    double *means;               /* of the slices */
    symfft_poisson *serial;      /* takes the place of all those on a single rank */
};

/** Collective: complete a solver that has its domain, grid and options. Release it even after a
 *  failure. All ranks return the same status. */
symfft_status symfft_mpi_solver_build(symfft_mpi_poisson *solver);

/** Free all but the domain and the grid. */
void symfft_mpi_solver_release(symfft_mpi_poisson *solver);

static inline bool is_partitioned(const symfft_mpi_poisson *solver, double lambda)
{
    return solver->partition && !(lambda > 0);
}

/* The stage after which a solve turns back. */
static inline int last_stage(const symfft_mpi_poisson *solver, double lambda)
{
    return solver->pipeline.stages - (is_partitioned(solver, lambda) ? 2 : 1);
}

#endif
