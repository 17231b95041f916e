/* Run under mpiexec, on any number of ranks. An argument is a pattern for the tests' names. */
#include <stdlib.h>

#include "world.h"

static bool refused_outside_mpi(void)
{
    symfft_mpi_block block;
    return symfft_mpi_decompose(MPI_COMM_WORLD, (const size_t[]){1, 1, 1}, NULL, &block) ==
           SYMFFT_ERROR_MPI;
}

int main(int argc, char **argv)
{
    int failures = !refused_outside_mpi();
    world_begin(&argc, &argv, MPI_THREAD_FUNNELED);
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    failures += test_transforms();
    failures += test_solver();
    failures += test_routes();
    failures += test_errors();

    /* A plan that outlives MPI, as a C++ global would, refuses to run but can be destroyed. */
    const symfft_axis axes[] = {
        {SYMFFT_DCT2, 1, 1, 0}, {SYMFFT_DCT2, 1, 1, 0}, {SYMFFT_DCT2, 1, 1, 0}};
    const symfft_mpi_block block = {{0, 0, 0}, {1, 1, 1}};
    symfft_mpi_plan *plan;
    double x = 1;
    assert_ok(symfft_mpi_plan_create(&plan, MPI_COMM_SELF, SYMFFT_F64, axes, &block, NULL, NULL));
    MPI_Finalize();
    assert_status(symfft_mpi_forward_f64(plan, &x, &x), SYMFFT_ERROR_MPI);
    symfft_mpi_plan_destroy(plan);
    failures += !refused_outside_mpi();
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
