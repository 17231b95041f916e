/* The steps of a distributed plan: serial transforms, and exchanges that cut the matrix another way.
 * They go back and forth between the output and one buffer. */
#ifndef SYMFFT_COMPAT_FFTW3_MPI_ROUTE_H
#define SYMFFT_COMPAT_FFTW3_MPI_ROUTE_H

#include <symfft_mpi.h>

#include "fftw3/mpi/problem.h"
#include "fftw3/route.h"

/** The data before or after a step. */
struct state {
    struct slabs slabs;
    enum array array;
};

struct mpi_step {
    struct state sides[2];
    bool is_exchange;
    uint64_t
        dimensions; /* that a serial step transforms, one bit for each. With none, it copies. */
    bool moves;     /* it cannot work in place */

    /* These are made later. */
    enum family family;
    void *serial;
    symfft_mpi_plan *exchange;
};

enum { MAX_MPI_STEPS = 6 };

struct mpi_route {
    int count;
    struct mpi_step steps[MAX_MPI_STEPS];
};

/** All ranks find the same exchanges, whether or not each works in place. */
struct mpi_route symfft_fftw_mpi_route(const struct mpi_problem *problem, bool in_place);

/** A rank's part of the data in some state. It counts complex values, except in FAMILY_R2R. */
struct part {
    struct span spans[2];
    ptrdiff_t strides[MAX_MPI_RANK + 2];
    ptrdiff_t cell, size;
};

struct part symfft_fftw_mpi_part(const struct mpi_problem *problem, struct state state, int rank,
                                 size_t value_bytes);

#endif
