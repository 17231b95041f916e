/* mpiexec -n 2 symfft-bench-fftw-mpi [N [ROUNDS]]
 *
 * Times FFTW's MPI interface on an N^3 array in double and in place, in FFTW and in symfft-fftw3-mpi. Every round
 * runs both once. The two have the same names, so each is loaded privately. */
#include <dlfcn.h>
#include <fftw3-mpi.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support.h"

enum { FFTW, SYMFFT, LIBRARIES };
enum family { C2C, R2C, C2R, R2R, FAMILIES };

struct library {
    __typeof__(fftw_mpi_local_size_3d_transposed) *local_size_3d_transposed;
    __typeof__(fftw_mpi_plan_dft_3d) *plan_dft_3d;
    __typeof__(fftw_mpi_plan_dft_r2c_3d) *plan_dft_r2c_3d;
    __typeof__(fftw_mpi_plan_dft_c2r_3d) *plan_dft_c2r_3d;
    __typeof__(fftw_mpi_plan_r2r_3d) *plan_r2r_3d;
    __typeof__(fftw_execute) *execute;
    __typeof__(fftw_destroy_plan) *destroy_plan;
};

struct contestant {
    fftw_plan plan;
    double *array, seconds[MAX_ROUNDS];
    ptrdiff_t reals;
};

static void look_up(void *function, void *handle, const char *name)
{
    const void *address = handle ? dlsym(handle, name) : NULL;
    if (!address)
        die(dlerror());
    memcpy(function, &address, sizeof address);
}

static struct library load(const char *path)
{
    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    struct library library;
    look_up(&library.local_size_3d_transposed, handle, "fftw_mpi_local_size_3d_transposed");
    look_up(&library.plan_dft_3d, handle, "fftw_mpi_plan_dft_3d");
    look_up(&library.plan_dft_r2c_3d, handle, "fftw_mpi_plan_dft_r2c_3d");
    look_up(&library.plan_dft_c2r_3d, handle, "fftw_mpi_plan_dft_c2r_3d");
    look_up(&library.plan_r2r_3d, handle, "fftw_mpi_plan_r2r_3d");
    look_up(&library.execute, handle, "fftw_execute");
    look_up(&library.destroy_plan, handle, "fftw_destroy_plan");
    return library;
}

static void enter(struct contestant *contestant, const struct library *library, enum family family,
                  ptrdiff_t n, bool transposed)
{
    const ptrdiff_t row = family == R2C || family == C2R ? n / 2 + 1 : n,
                    parts = family == R2R ? 1 : 2;
    ptrdiff_t planes, start;
    MPI_Comm world = MPI_COMM_WORLD;
    const ptrdiff_t room =
        library->local_size_3d_transposed(n, n, row, world, &planes, &start, &planes, &start);
    void *x = contestant->array = allocate((size_t)(parts * room) * sizeof(double));
    const unsigned flags = FFTW_MEASURE | (!transposed     ? 0
                                           : family == C2R ? FFTW_MPI_TRANSPOSED_IN
                                                           : FFTW_MPI_TRANSPOSED_OUT);
    const fftw_r2r_kind kind = FFTW_REDFT10;
    contestant->reals = parts * planes * n * row;
    contestant->plan =
        family == C2C   ? library->plan_dft_3d(n, n, n, x, x, world, FFTW_FORWARD, flags)
        : family == R2C ? library->plan_dft_r2c_3d(n, n, n, x, x, world, flags)
        : family == C2R ? library->plan_dft_c2r_3d(n, n, n, x, x, world, flags)
                        : library->plan_r2r_3d(n, n, n, x, x, world, kind, kind, kind, flags);
    if (!contestant->plan)
        die("no plan");
}

/* The time is the slowest rank's. */
static double time_once(const struct contestant *contestant, const struct library *library)
{
    for (ptrdiff_t i = 0; i < contestant->reals; i++)
        contestant->array[i] =
            (double)((unsigned long long)i * 0x9e3779b97f4a7c15U >> 53) / 1024 - 1;
    MPI_Barrier(MPI_COMM_WORLD);
    double seconds = -MPI_Wtime();
    library->execute(contestant->plan);
    seconds += MPI_Wtime();
    MPI_Allreduce(MPI_IN_PLACE, &seconds, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    return seconds;
}

/* The padding of real rows is no part of the result. */
static void verify(const struct contestant contestants[], enum family family, ptrdiff_t n)
{
    for (ptrdiff_t i = 0; i < contestants->reals; i++)
        if ((family != C2R || i % (n / 2 * 2 + 2) < n) &&
            !(fabs(contestants[FFTW].array[i] - contestants[SYMFFT].array[i]) <
              1e-13 * (double)(n * n * n)))
            die("the results differ");
}

static void hold_contest(const struct library libraries[], enum family family, bool transposed,
                         struct arguments given)
{
    static const char *const NAMES[] = {"c2c", "r2c", "c2r", "r2r"};
    static struct contestant contestants[LIBRARIES];
    for (int i = 0; i < LIBRARIES; i++)
        enter(&contestants[i], &libraries[i], family, given.n, transposed);
    for (int round = 0; round < given.rounds; round++)
        for (int i = 0; i < LIBRARIES; i++)
            contestants[i].seconds[round] = time_once(&contestants[i], &libraries[i]);
    verify(contestants, family, given.n);
    double ms[LIBRARIES];
    for (int i = 0; i < LIBRARIES; i++) {
        ms[i] = median_ms(contestants[i].seconds, given.rounds);
        libraries[i].destroy_plan(contestants[i].plan);
        free(contestants[i].array);
    }
    if (given.rank == 0)
        printf("| %s | %-10s | %8.1f | %6.1f | %8.2f |\n", NAMES[family],
               transposed ? "transposed" : "natural", ms[FFTW], ms[SYMFFT], ms[FFTW] / ms[SYMFFT]);
}

int main(int argc, char **argv)
{
    const struct arguments given = begin(&argc, &argv);
    const struct library libraries[] = {
        [FFTW] = load(BENCH_FFTW_MPI), [SYMFFT] = load(BENCH_SYMFFT_FFTW3_MPI)};
    if (given.rank == 0)
        printf("%td^3, double, in place: milliseconds, median of %d\n\n"
               "|     | Spectrum   | FFTW-MPI | symfft | Speed-up |\n"
               "|-----|------------|---------:|-------:|---------:|\n",
               given.n, given.rounds);
    for (int family = 0; family < FAMILIES; family++)
        for (int transposed = 0; transposed < 2; transposed++)
            hold_contest(libraries, (enum family)family, transposed, given);
    MPI_Finalize();
    return EXIT_SUCCESS;
}
