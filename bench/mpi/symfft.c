#include <stdlib.h>
#include <symfft_mpi.h>

#include "solver.h"

static const symfft_options ONE_THREAD = {.threads = 1};

static void require(symfft_status status)
{
    if (status != SYMFFT_OK)
        die(symfft_last_error());
}

/* A solver's slab, with its array and the axes that describe it. */
static struct solver slab_of(struct cube cube, MPI_Comm comm, symfft_grid_axis axes[3],
                             symfft_mpi_block *block)
{
    const size_t n = cube.n;
    const symfft_boundary end = cube.periodic ? SYMFFT_CYCLIC : SYMFFT_NEUMANN_STAGGERED;
    for (size_t a = 0, stride = 1; a < 3; a++, stride *= n)
        axes[a] = (symfft_grid_axis){n, (ptrdiff_t)stride, 1, end, end};
    require(symfft_mpi_decompose(comm, (const size_t[]){n, n, n}, (int[]){1, 1, 0}, block));
    return (struct solver){.u = allocate(n * n * block->count[2] * sizeof(double)),
                           .first_plane = block->start[2],
                           .planes = block->count[2]};
}

static void solve_serially(const struct solver *solver)
{
    require(symfft_poisson_solve_f64(solver->state, 0, solver->u, solver->u, NULL));
}

static void destroy_serial(const struct solver *solver) { symfft_poisson_destroy(solver->state); }

struct solver serial_solver(struct cube cube, MPI_Comm comm)
{
    symfft_grid_axis axes[3];
    symfft_mpi_block block;
    symfft_poisson *state;
    struct solver solver = slab_of(cube, comm, axes, &block);
    require(symfft_poisson_create(&state, SYMFFT_F64, 3, axes, &ONE_THREAD));
    solver.state = state;
    solver.solve = solve_serially;
    solver.destroy = destroy_serial;
    return solver;
}

static void solve_distributed(const struct solver *solver)
{
    require(symfft_mpi_poisson_solve_f64(solver->state, 0, NULL, solver->u, solver->u, NULL));
}

static void destroy_distributed(const struct solver *solver)
{
    symfft_mpi_poisson_destroy(solver->state);
}

static struct solver on_ranks(struct cube cube, MPI_Comm comm, bool stretch_y)
{
    symfft_grid_axis axes[3];
    symfft_mpi_block block;
    symfft_mpi_poisson *state;
    struct solver solver = slab_of(cube, comm, axes, &block);
    double *ones = allocate(cube.n * sizeof *ones);
    for (size_t j = 0; j < cube.n; j++)
        ones[j] = 1;
    const symfft_stretching stretching = {.axis = 1, .lower = ones, .upper = ones};
    require(symfft_mpi_poisson_create(&state, comm, SYMFFT_F64, axes, &block,
                                      stretch_y ? &stretching : NULL, &ONE_THREAD));
    free(ones);
    solver.state = state;
    solver.solve = solve_distributed;
    solver.destroy = destroy_distributed;
    return solver;
}

struct solver distributed_solver(struct cube cube, MPI_Comm comm)
{
    return on_ranks(cube, comm, false);
}

struct solver transposing_solver(struct cube cube, MPI_Comm comm)
{
    return on_ranks(cube, comm, true);
}
