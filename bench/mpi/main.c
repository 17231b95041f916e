/* mpiexec -n 2 symfft-bench-mpi [N [ROUNDS]]
 *
 * Times solves on an N^3 grid. Every round runs every contestant once, so that a drift in the
 * machine's speed hits all alike. Each is first checked against a known solution. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "solver.h"

enum { SERIAL, ONE_RANK, ALL_RANKS, TRANSPOSING, FFTW_TRANSFORMS, FFTW_THOMAS, CONTESTANTS };

static const struct {
    const char *name;
    solver_factory *create;
    bool alone; /* on rank 0, while the others sleep */
} ENTRIES[CONTESTANTS] = {
    [SERIAL] = {"symfft, serial", serial_solver, true},
    [ONE_RANK] = {"symfft-mpi", distributed_solver, true},
    [ALL_RANKS] = {"symfft-mpi", distributed_solver, false},
    [TRANSPOSING] = {"symfft-mpi, y stretched", transposing_solver, false},
    [FFTW_TRANSFORMS] = {"FFTW-MPI, 3-D r2r", fftw_transform_solver, false},
    [FFTW_THOMAS] = {"FFTW-MPI, r2r and Thomas", fftw_thomas_solver, false},
};

struct contestant {
    MPI_Comm comm; /* null on a rank that takes no part */
    struct solver solver;
    double *f;
    double seconds[MAX_ROUNDS], communicating[MAX_ROUNDS];
};

/* The known solution is noise, so that every mode is checked. */
static double known(struct cube cube, ptrdiff_t i, ptrdiff_t j, ptrdiff_t k)
{
    const ptrdiff_t n = (ptrdiff_t)cube.n, indices[] = {i, j, k};
    unsigned long long bits = 0;
    for (int a = 0; a < 3; a++) {
        ptrdiff_t index = indices[a];
        if (index < 0 || index == n)
            index = (index < 0) == cube.periodic ? n - 1 : 0;
        bits = (bits + (unsigned long long)index + 1) * 0x9e3779b97f4a7c15U;
        bits ^= bits >> 29;
    }
    return (double)(bits % 2048) / 1024 - 1;
}

static void fill(const struct solver *solver, struct cube cube)
{
    const ptrdiff_t n = (ptrdiff_t)cube.n, first = (ptrdiff_t)solver->first_plane;
    double *f = solver->u;
    for (ptrdiff_t k = first; k < first + (ptrdiff_t)solver->planes; k++)
        for (ptrdiff_t j = 0; j < n; j++)
            for (ptrdiff_t i = 0; i < n; i++)
                *f++ = known(cube, i - 1, j, k) + known(cube, i + 1, j, k) +
                       known(cube, i, j - 1, k) + known(cube, i, j + 1, k) +
                       known(cube, i, j, k - 1) + known(cube, i, j, k + 1) -
                       6 * known(cube, i, j, k);
}

/* The solution may differ from the known one by a constant. */
static void verify(const struct contestant *contestant, struct cube cube, const char *name)
{
    const struct solver *solver = &contestant->solver;
    const ptrdiff_t n = (ptrdiff_t)cube.n, first = (ptrdiff_t)solver->first_plane;
    double most[2] = {-INFINITY, -INFINITY};
    for (ptrdiff_t at = 0; at < n * n * (ptrdiff_t)solver->planes; at++) {
        const double error = solver->u[at] - known(cube, at % n, at / n % n, first + at / n / n);
        most[0] = fmax(most[0], isnan(error) ? INFINITY : error);
        most[1] = fmax(most[1], -error);
    }
    MPI_Allreduce(MPI_IN_PLACE, most, 2, MPI_DOUBLE, MPI_MAX, contestant->comm);
    if (!(most[0] + most[1] < 1e-9)) {
        (void)fprintf(stderr, "%s is off by %g\n", name, most[0] + most[1]);
        die("wrong result");
    }
}

/* A rank that spun in MPI_Barrier could slow the one being timed. */
static void sleep_until_all_arrive(void)
{
    MPI_Request request;
    MPI_Ibarrier(MPI_COMM_WORLD, &request);
    for (int done = 0; !done; MPI_Test(&request, &done, MPI_STATUS_IGNORE))
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

/* The time is the slowest rank's, and the time in communication is the ranks' mean. */
static void time_solve(struct contestant *contestant, struct cube cube, int round)
{
    int ranks;
    MPI_Comm_size(contestant->comm, &ranks);
    memcpy(contestant->solver.u, contestant->f,
           cube.n * cube.n * contestant->solver.planes * sizeof(double));
    MPI_Barrier(contestant->comm);
    const double start = MPI_Wtime(), before = communication_seconds();
    contestant->solver.solve(&contestant->solver);
    const double seconds = MPI_Wtime() - start, share = (communication_seconds() - before) / ranks;
    MPI_Reduce(&seconds, &contestant->seconds[round], 1, MPI_DOUBLE, MPI_MAX, 0, contestant->comm);
    MPI_Reduce(&share, &contestant->communicating[round], 1, MPI_DOUBLE, MPI_SUM, 0,
               contestant->comm);
}

static void report(struct contestant contestants[], struct cube cube, int ranks, int rounds)
{
    double ms[CONTESTANTS];
    printf("%zu^3, %s, double: milliseconds, median of %d\n\n", cube.n,
           cube.periodic ? "periodic" : "walls", rounds);
    printf("| Solver                   | Ranks |    Time | Computing | Communicating | Fastest | "
           "Slowest |\n"
           "|--------------------------|------:|--------:|----------:|--------------:|--------:|---"
           "-----:|\n");
    for (int i = 0; i < CONTESTANTS; i++) {
        double *seconds = contestants[i].seconds;
        const double communicating = median_ms(contestants[i].communicating, rounds);
        ms[i] = median_ms(seconds, rounds);
        printf("| %-24s | %5d | %7.1f | %9.1f | %13.1f | %7.1f | %7.1f |\n", ENTRIES[i].name,
               ENTRIES[i].alone ? 1 : ranks, ms[i], ms[i] - communicating, communicating,
               1e3 * seconds[0], 1e3 * seconds[rounds - 1]);
    }
    printf("\nOne rank takes %.2f times as long as the serial solver. %d ranks are %.2f times as "
           "fast as\n"
           "one, and %.2f times as fast as the faster FFTW-MPI solver.\n\n",
           ms[ONE_RANK] / ms[SERIAL], ranks, ms[ONE_RANK] / ms[ALL_RANKS],
           fmin(ms[FFTW_TRANSFORMS], ms[FFTW_THOMAS]) / ms[ALL_RANKS]);
}

static void enter(struct contestant *contestant, int index, struct cube cube, int rank)
{
    contestant->comm = ENTRIES[index].alone ? MPI_COMM_SELF : MPI_COMM_WORLD;
    if (ENTRIES[index].alone && rank != 0) {
        contestant->comm = MPI_COMM_NULL;
        return;
    }
    struct solver *solver = &contestant->solver;
    *solver = ENTRIES[index].create(cube, contestant->comm);
    const size_t bytes = cube.n * cube.n * solver->planes * sizeof(double);
    fill(solver, cube);
    contestant->f = memcpy(allocate(bytes), solver->u, bytes);
    solver->solve(solver);
    verify(contestant, cube, ENTRIES[index].name);
}

static void hold_contest(struct cube cube, int rounds)
{
    static struct contestant contestants[CONTESTANTS];
    int rank, ranks;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    for (int i = 0; i < CONTESTANTS; i++) {
        enter(&contestants[i], i, cube, rank);
        sleep_until_all_arrive();
    }
    for (int turn = 0; turn < rounds * CONTESTANTS; turn++) {
        struct contestant *contestant = &contestants[turn % CONTESTANTS];
        if (contestant->comm != MPI_COMM_NULL)
            time_solve(contestant, cube, turn / CONTESTANTS);
        sleep_until_all_arrive();
    }
    if (rank == 0)
        report(contestants, cube, ranks, rounds);
    for (int i = 0; i < CONTESTANTS; i++) {
        if (contestants[i].comm == MPI_COMM_NULL)
            continue;
        contestants[i].solver.destroy(&contestants[i].solver);
        free(contestants[i].solver.u);
        free(contestants[i].f);
    }
}

int main(int argc, char **argv)
{
    const struct arguments given = begin(&argc, &argv);
    hold_contest((struct cube){(size_t)given.n, true}, given.rounds);
    hold_contest((struct cube){(size_t)given.n, false}, given.rounds);
    MPI_Finalize();
    return EXIT_SUCCESS;
}
