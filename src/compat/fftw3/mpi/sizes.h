/* The answers of fftw_mpi_local_size and its kin: a rank's rows, and the values that its arrays must hold.
 * That room covers the matrix cut either way, since a plan may keep both in the output. */
#ifndef SYMFFT_COMPAT_FFTW3_MPI_SIZES_H
#define SYMFFT_COMPAT_FFTW3_MPI_SIZES_H

#include <mpi.h>

#include "fftw3/mpi/slabs.h"

struct sizes {
    ptrdiff_t room;
    struct span spans[2]; /* along the first two dimensions; or of a sequence's input and output */
};

struct sizes symfft_fftw_sizes(int rank, const ptrdiff_t n[], ptrdiff_t howmany, ptrdiff_t block0,
                               ptrdiff_t block1, MPI_Comm comm);

struct sizes symfft_fftw_sizes_1d(ptrdiff_t n, ptrdiff_t howmany, ptrdiff_t block, int sign,
                                  unsigned flags, MPI_Comm comm);

#endif
