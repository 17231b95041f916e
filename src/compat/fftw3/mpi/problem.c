#include "fftw3/mpi/problem.h"

#include <stdint.h>

#include "bridge/bridge.h"

static bool is_valid(const struct mpi_request *request)
{
    const enum family family = request->arrays.family;
    const bool halves = family == FAMILY_R2C || family == FAMILY_C2R;
    if (request->rank < 1 + halves || request->rank > MAX_MPI_RANK || request->howmany < 0 ||
        request->blocks[0] < 0 || request->blocks[1] < 0)
        return false;
    if (halves && request->flags & (family == FAMILY_R2C ? TRANSPOSED_IN : TRANSPOSED_OUT))
        return false;
    ptrdiff_t room = PTRDIFF_MAX / 128 / greater(1, request->howmany);
    for (int i = 0; i < request->rank; i++)
        room = request->n[i] < 1 ? 0 : room / request->n[i];
    return room > 0;
}

/* A batch of sequences is a matrix with one of them in each column. A long complex one is cut into rows. */
static void lay_out_sequences(struct mpi_problem *problem, const struct mpi_request *request)
{
    const struct sequences spread =
        symfft_fftw_spread_sequences(request->n[0], request->howmany, request->blocks,
                                     problem->sign, request->flags, problem->ranks);
    problem->ends[0] = spread.ends[0];
    problem->ends[1] = spread.ends[1];
    if (spread.columns == 0)
        return;
    problem->is_sequence = true;
    problem->dimensions = 3;
    problem->transformed = 2;
    problem->n[0] /= spread.columns;
    problem->n[1] = spread.columns;
    problem->n[2] = request->howmany;
}

/* A transposition always goes from rows to columns. There the flags transpose each rank's block. */
static void lay_out_matrix(struct mpi_problem *problem, const struct mpi_request *request)
{
    for (int end = 0; end < 2; end++) {
        const int flagged = (request->flags & (end ? TRANSPOSED_OUT : TRANSPOSED_IN)) != 0;
        const int cut = problem->transformed ? flagged : end;
        problem->ends[end] = (struct slabs){
            symfft_fftw_block(extent(problem, cut), request->blocks[end], problem->ranks), cut,
            problem->transformed ? flagged : end ^ flagged};
    }
}

bool symfft_fftw_mpi_problem(struct mpi_problem *problem, const struct mpi_request *request,
                             int ranks)
{
    *problem = (struct mpi_problem){.family = request->arrays.family, .ranks = ranks};
    if (!is_valid(request))
        return false;
    problem->dimensions = request->rank + 1;
    problem->transformed = problem->family != FAMILY_R2R || request->kinds ? request->rank : 0;
    if (problem->family != FAMILY_R2R)
        problem->sign = problem->family == FAMILY_C2R || request->sign > 0 ? 1 : -1;
    for (int i = 0; i < request->rank; i++) {
        problem->n[i] = request->n[i];
        problem->kinds[i] = request->kinds ? request->kinds[i] : 0;
    }
    problem->n[request->rank] = request->howmany;
    if (request->rank == 1)
        lay_out_sequences(problem, request);
    else
        lay_out_matrix(problem, request);
    bool covered = true;
    for (int end = 0; end < 2; end++)
        covered &=
            divide_up(extent(problem, problem->ends[end].cut), problem->ends[end].block) <= ranks;
    return covered;
}
