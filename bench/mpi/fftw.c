/* The two ways in which flow codes solve with FFTW-MPI. Both plan with FFTW_MEASURE, and transpose
 * out of place, which is FFTW's faster way, once in each direction. */
#include <fftw3-mpi.h>
#include <math.h>
#include <stdlib.h>

#include "peers/thomas.h"
#include "solver.h"

static const unsigned FLAGS = FFTW_MEASURE | FFTW_DESTROY_INPUT;
static const double PI = 3.14159265358979323846;

struct peer {
    struct cube cube;
    size_t first_row, rows; /* the values of y that this rank holds after the transpose */
    double period, *eigenvalues, *transposed, *scratch;
    fftw_r2r_kind kinds[2];
    fftw_plan across[2], plane[2]; /* forward and backward */
};

static void destroy(const struct solver *solver)
{
    struct peer *peer = solver->state;
    for (int i = 0; i < 2; i++) {
        fftw_destroy_plan(peer->across[i]);
        fftw_destroy_plan(peer->plane[i]);
    }
    free(peer->eigenvalues);
    free(peer->transposed);
    free(peer->scratch);
    free(peer);
}

static struct solver slab_of(struct cube cube, MPI_Comm comm)
{
    const ptrdiff_t n = (ptrdiff_t)cube.n;
    ptrdiff_t planes, first_plane, rows, first_row;
    fftw_mpi_init();
    const size_t bytes =
        sizeof(double) * (size_t)fftw_mpi_local_size_3d_transposed(n, n, n, comm, &planes,
                                                                   &first_plane, &rows, &first_row);
    struct peer *peer = allocate(sizeof *peer);
    *peer = (struct peer){.cube = cube,
                          .first_row = (size_t)first_row,
                          .rows = (size_t)rows,
                          .period = (double)n * (cube.periodic ? 1 : 2),
                          .eigenvalues = allocate(cube.n * sizeof(double)),
                          .transposed = allocate(bytes),
                          .kinds = {cube.periodic ? FFTW_R2HC : FFTW_REDFT10,
                                    cube.periodic ? FFTW_HC2R : FFTW_REDFT01}};
    for (size_t k = 0; k < cube.n; k++)
        peer->eigenvalues[k] = -4 * pow(sin(PI * (double)k / peer->period), 2);
    return (struct solver){allocate(bytes), (size_t)first_plane, (size_t)planes, peer, NULL,
                           destroy};
}

static void solve_by_transforms(const struct solver *solver)
{
    const struct peer *peer = solver->state;
    const size_t n = peer->cube.n;
    const double scale = pow(peer->period, -3), *restrict eigenvalues = peer->eigenvalues;
    fftw_execute(peer->across[0]);
    for (size_t row = 0; row < peer->rows * n; row++) {
        double *restrict x = peer->transposed + row * n;
        const double others = eigenvalues[peer->first_row + row / n] + eigenvalues[row % n];
        for (size_t i = others == 0; i < n; i++)
            x[i] *= scale / (others + eigenvalues[i]);
        if (others == 0)
            x[0] = 0;
    }
    fftw_execute(peer->across[1]);
}

struct solver fftw_transform_solver(struct cube cube, MPI_Comm comm)
{
    struct solver solver = slab_of(cube, comm);
    struct peer *peer = solver.state;
    const ptrdiff_t n = (ptrdiff_t)cube.n;
    double *const arrays[] = {solver.u, peer->transposed};
    for (int i = 0; i < 2; i++) {
        const fftw_r2r_kind kind = peer->kinds[i];
        const unsigned transposed = i == 0 ? FFTW_MPI_TRANSPOSED_OUT : FFTW_MPI_TRANSPOSED_IN;
        peer->across[i] = fftw_mpi_plan_r2r_3d(n, n, n, arrays[i], arrays[1 - i], comm, kind, kind,
                                               kind, FLAGS | transposed);
        if (!peer->across[i])
            die("FFTW cannot plan the transform");
    }
    solver.solve = solve_by_transforms;
    return solver;
}

static void transform_planes(const struct solver *solver, fftw_plan plan, size_t n)
{
    for (size_t k = 0; k < solver->planes; k++)
        fftw_execute_r2r(plan, solver->u + k * n * n, solver->u + k * n * n);
}

static void solve_by_sweeps(const struct solver *solver)
{
    const struct peer *peer = solver->state;
    const size_t n = peer->cube.n, count = peer->rows * n;
    const struct thomas_lines lines = {count, n, peer->scratch, pow(peer->period, -2)};
    transform_planes(solver, peer->plane[0], n);
    fftw_execute(peer->across[0]);
    (peer->cube.periodic ? thomas_cyclic : thomas_walls)(&lines, peer->transposed,
                                                         peer->scratch + count);
    fftw_execute(peer->across[1]);
    transform_planes(solver, peer->plane[1], n);
}

/* TRANSPOSED_OUT and TRANSPOSED_IN spare FFTW a local transpose, and leave z the slowest axis. */
struct solver fftw_thomas_solver(struct cube cube, MPI_Comm comm)
{
    struct solver solver = slab_of(cube, comm);
    struct peer *peer = solver.state;
    const size_t n = cube.n, count = peer->rows * n;
    const ptrdiff_t side = (ptrdiff_t)n, block = FFTW_MPI_DEFAULT_BLOCK;
    double *const arrays[] = {solver.u, peer->transposed};
    for (int i = 0; i < 2; i++) {
        const unsigned transposed = i == 0 ? FFTW_MPI_TRANSPOSED_OUT : FFTW_MPI_TRANSPOSED_IN;
        peer->across[i] = fftw_mpi_plan_many_transpose(side, side, side, block, block, arrays[i],
                                                       arrays[1 - i], comm, FLAGS | transposed);
        peer->plane[i] = fftw_plan_r2r_2d((int)n, (int)n, solver.u, solver.u, peer->kinds[i],
                                          peer->kinds[i], FLAGS | (n % 2 ? FFTW_UNALIGNED : 0));
        if (!peer->across[i] || !peer->plane[i])
            die("FFTW cannot plan the transpose");
    }
    peer->scratch = allocate((count + thomas_scratch_size(n)) * sizeof(double));
    for (size_t line = 0; line < count; line++)
        peer->scratch[line] =
            peer->eigenvalues[line % n] + peer->eigenvalues[peer->first_row + line / n];
    solver.solve = solve_by_sweeps;
    return solver;
}
