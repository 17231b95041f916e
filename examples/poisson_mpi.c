/* Solve Laplacian u = f in a channel that is spread over MPI ranks as pencils, each with a halo.
 *
 *     mpicc poisson_mpi.c $(pkg-config --cflags --libs symfft-mpi) -lm && mpiexec -n 4 ./a.out
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <symfft_mpi.h>

static const double PI = 3.14159265358979323846;
static const size_t N[3] = {64, 48, 96};

/* An error is the same on every rank, so all can leave together. */
static void check(symfft_status status)
{
    if (status == SYMFFT_OK)
        return;
    (void)fprintf(stderr, "%s\n", symfft_last_error());
    MPI_Finalize();
    exit(EXIT_FAILURE);
}

/* The exact solution at the centre of a cell of the block. Its Laplacian is -9 pi^2 times itself. */
static double exact(const symfft_mpi_block *block, size_t i, size_t j, size_t k)
{
    const double x = ((double)(block->start[0] + i) + 0.5) / (double)N[0];
    const double y = ((double)(block->start[1] + j) + 0.5) / (double)N[1];
    const double z = ((double)(block->start[2] + k) + 0.5) / (double)N[2];
    return sin(2 * PI * x) * cos(2 * PI * y) * cos(PI * z);
}

int main(int argc, char **argv)
{
    int rank, threading;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &threading);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);

    int parts[3] = {1, 0, 0}; /* leave x whole */
    symfft_mpi_block block;
    check(symfft_mpi_decompose(MPI_COMM_WORLD, N, parts, &block));
    const size_t *count = block.count, row = count[0] + 2, plane = row * (count[1] + 2);
    double *haloed = calloc(plane * (count[2] + 2), sizeof *haloed);
    if (!haloed)
        return MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    double *u = haloed + 1 + row + plane;

    /* n is that of the whole grid, and the strides are those of this rank's array. */
    const symfft_boundary wall = SYMFFT_NEUMANN_STAGGERED;
    const symfft_grid_axis axes[3] = {
        {N[0], 1, 1 / (double)N[0], SYMFFT_CYCLIC, SYMFFT_CYCLIC},
        {N[1], (ptrdiff_t)row, 1 / (double)N[1], SYMFFT_CYCLIC, SYMFFT_CYCLIC},
        {N[2], (ptrdiff_t)plane, 1 / (double)N[2], wall, wall}};
    symfft_mpi_poisson *solver;
    check(symfft_mpi_poisson_create(&solver, MPI_COMM_WORLD, SYMFFT_F64, axes, &block, NULL, NULL));

    for (size_t k = 0; k < count[2]; k++)
        for (size_t j = 0; j < count[1]; j++)
            for (size_t i = 0; i < count[0]; i++)
                u[i + j * row + k * plane] = -9 * PI * PI * exact(&block, i, j, k);
    check(symfft_mpi_poisson_solve_f64(solver, 0, NULL, u, u, NULL));

    double squares = 0;
    for (size_t k = 0; k < count[2]; k++)
        for (size_t j = 0; j < count[1]; j++)
            for (size_t i = 0; i < count[0]; i++)
                squares += pow(u[i + j * row + k * plane] - exact(&block, i, j, k), 2);
    MPI_Allreduce(MPI_IN_PLACE, &squares, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    const double error = sqrt(squares / (double)(N[0] * N[1] * N[2]));
    if (rank == 0)
        printf("%d x %d x %d ranks: r.m.s. error %.2e\n", parts[0], parts[1], parts[2], error);

    symfft_mpi_poisson_destroy(solver);
    free(haloed);
    MPI_Finalize();
    return error < 5e-4 ? EXIT_SUCCESS : EXIT_FAILURE;
}
