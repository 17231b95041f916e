/* The contestants. Each solves Laplacian u = f in place, in double and on one thread per rank, on a
 * cube of n^3 cells of unit size that is periodic or has walls (staggered Neumann) all round. */
#ifndef BENCH_MPI_SOLVER_H
#define BENCH_MPI_SOLVER_H

#include <mpi.h>

#include "support.h"

struct cube {
    size_t n;
    bool periodic;
};

struct solver {
    double *u; /* this rank's slab, x fastest */
    size_t first_plane, planes;
    void *state;
    void (*solve)(const struct solver *solver);
    void (*destroy)(const struct solver *solver);
};

typedef struct solver solver_factory(struct cube cube, MPI_Comm comm);

solver_factory serial_solver;
solver_factory distributed_solver;
/** The same equations, with y given as stretched. Then z must be transformed, and so exchanged. */
solver_factory transposing_solver;
/** FFTW-MPI's 3-D r2r, left transposed, and a division by the eigenvalues. */
solver_factory fftw_transform_solver;
/** FFTW's r2r on each plane, FFTW-MPI's transpose, and a vectorised Thomas sweep. */
solver_factory fftw_thomas_solver;

/** The seconds that this rank has spent inside MPI's communication calls, waiting included. */
double communication_seconds(void);

#endif
