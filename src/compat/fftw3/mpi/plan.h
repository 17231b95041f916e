/* A plan of FFTW's MPI interface. The serial library executes, prints and destroys it as one of its own. */
#ifndef SYMFFT_COMPAT_FFTW3_MPI_PLAN_H
#define SYMFFT_COMPAT_FFTW3_MPI_PLAN_H

#include "fftw3/mpi/roots.h"
#include "fftw3/mpi/route.h"
#include "fftw3/plan.h"

struct mpi_plan;

/** All that differs between the two precisions. */
struct mpi_arithmetic {
    symfft_precision precision;
    size_t size;
    /* The serial interface, by its public names. So it is the one that has the program's count of threads. */
    const char *version;
    int (*threads)(void);
    struct functions fftw;
    symfft_status (*exchange)(symfft_mpi_plan *plan, const void *in, void *out);
    void (*twiddle)(const struct mpi_plan *plan, const struct part *part, void *data);
};

struct mpi_plan {
    struct plan plan;
    const struct mpi_arithmetic *arithmetic;
    struct mpi_problem problem;
    struct mpi_route route;
    struct roots roots; /* of a sequence */
    int rank;
    size_t buffer_bytes;
};

/** Collective. @return a plan on every rank, or NULL on every rank. */
void *symfft_fftw_mpi_plan(const struct mpi_arithmetic *arithmetic, struct mpi_request request,
                           MPI_Comm comm);

#endif
