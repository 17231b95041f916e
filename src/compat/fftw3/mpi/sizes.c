#include "fftw3/mpi/sizes.h"

#include "bridge/bridge.h"
#include "common/stop.h"

struct sizes symfft_fftw_sizes_1d(ptrdiff_t n, ptrdiff_t howmany, ptrdiff_t block, int sign,
                                  unsigned flags, MPI_Comm comm)
{
    struct sizes sizes = {.room = howmany};
    if (n < 1)
        return sizes;
    int me, ranks;
    MPI_Comm_rank(comm, &me);
    MPI_Comm_size(comm, &ranks);
    const struct sequences spread =
        symfft_fftw_spread_sequences(n, howmany, (ptrdiff_t[]){block, block}, sign, flags, ranks);
    const ptrdiff_t columns = greater(1, spread.columns), sides[2] = {n / columns, columns};
    for (int i = 0; i < 2; i++) {
        const struct slabs *end = &spread.ends[i];
        sizes.spans[i] = symfft_fftw_span(n, end->block * sides[1 - end->cut], me);
        const ptrdiff_t matrix =
            spread.columns ? symfft_fftw_block(sides[i], 0, ranks) * sides[1 - i] : 0;
        sizes.room = greater(sizes.room, greater(sizes.spans[i].count, matrix) * howmany);
    }
    return sizes;
}

struct sizes symfft_fftw_sizes(int rank, const ptrdiff_t n[], ptrdiff_t howmany, ptrdiff_t block0,
                               ptrdiff_t block1, MPI_Comm comm)
{
    if (rank < 1)
        return (struct sizes){howmany, {{0, 1}, {0, 1}}};
    int me, ranks;
    MPI_Comm_rank(comm, &me);
    MPI_Comm_size(comm, &ranks);
    if (rank == 1 && n[0] > 0 &&
        symfft_fftw_spread_sequences(n[0], howmany, (ptrdiff_t[]){0, 0}, -1, 0, ranks).columns)
        symfft_compat_stop("the rows of so few sequences depend on the transform: call "
                           "fftw_mpi_local_size_many_1d");
    if (rank == 1)
        return symfft_fftw_sizes_1d(n[0], howmany, block0, 0, 0, comm);

    const struct span rows = symfft_fftw_span(n[0], symfft_fftw_block(n[0], block0, ranks), me);
    const struct span even = symfft_fftw_span(n[1], symfft_fftw_block(n[1], 0, ranks), me);
    struct span columns = symfft_fftw_span(n[1], symfft_fftw_block(n[1], block1, ranks), me);
    ptrdiff_t cell = 1;
    for (int i = 2; i < rank; i++)
        cell *= n[i];
    const ptrdiff_t cells = greater(rows.count * n[1], greater(columns.count, even.count) * n[0]);
    if (block1 >= n[1]) /* FFTW takes that to mean that the output is not transposed */
        columns = (struct span){0, rows.count > 0 ? n[1] : 0};
    return (struct sizes){greater(1, cells * cell) * howmany, {rows, columns}};
}
