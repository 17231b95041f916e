/* What a program asks of FFTW's MPI planners, and the same as a problem on a matrix of cells. */
#ifndef SYMFFT_COMPAT_FFTW3_MPI_PROBLEM_H
#define SYMFFT_COMPAT_FFTW3_MPI_PROBLEM_H

#include "fftw3/mpi/slabs.h"
#include "fftw3/request.h"

struct mpi_request {
    struct arrays arrays;
    unsigned flags;
    int sign;         /* of FAMILY_DFT */
    const int *kinds; /* of FAMILY_R2R; NULL in a transposition */
    int rank;
    const ptrdiff_t *n;
    ptrdiff_t howmany, blocks[2]; /* of the input, and of the output */
};

enum { MAX_MPI_RANK = 32 };

/** It has no padding, so ranks can compare it byte by byte. */
struct mpi_problem {
    ptrdiff_t n[MAX_MPI_RANK + 2]; /* the last is the request's `howmany` */
    struct slabs ends[2];
    int kinds[MAX_MPI_RANK];
    int dimensions, transformed; /* of all, and of the first ones */
    enum family family;
    int sign;
    int is_sequence; /* the matrix is one sequence, so twiddles come between its two transforms */
    int ranks;
};

/** @return false if FFTW would refuse it, or it passes a limit. */
bool symfft_fftw_mpi_problem(struct mpi_problem *problem, const struct mpi_request *request,
                             int ranks);

/** The dimension that goes between real and complex, or -1. */
static inline int halved_dimension(const struct mpi_problem *problem)
{
    return problem->family == FAMILY_R2C || problem->family == FAMILY_C2R ? problem->transformed - 1
                                                                          : -1;
}

/** The values along a dimension. Those of the halved one are complex, since its reals are always padded. */
static inline ptrdiff_t extent(const struct mpi_problem *problem, int dimension)
{
    return dimension == halved_dimension(problem) ? problem->n[dimension] / 2 + 1
                                                  : problem->n[dimension];
}

#endif
