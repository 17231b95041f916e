/* The proposed blocks, and how many exchanges each kind of layout takes. */
#include <string.h>

#include "world.h"

enum { N = 168 }; /* even on up to 8 ranks but 5, and thick enough to be solved in pieces */
static const size_t CUBE[] = {N, N, N};

static void proposals_are_balanced_and_cartesian(void **state)
{
    (void)state;
    const size_t n[] = {30, 29, 31};
    for (int whole = -1; whole < 3; whole++) {
        int parts[3] = {whole == 0, whole == 1, whole == 2}, place[3];
        symfft_mpi_block block;
        assert_ok(symfft_mpi_decompose(MPI_COMM_WORLD, n, parts, &block));
        assert_int_equal(parts[whole < 0 ? 0 : whole], 1);
        assert_int_equal(parts[0] * parts[1] * parts[2], world_size());
        MPI_Comm cartesian;
        MPI_Cart_create(MPI_COMM_WORLD, 3, parts, (int[]){0, 0, 0}, 0, &cartesian);
        MPI_Cart_coords(cartesian, world_rank(), 3, place);
        MPI_Comm_free(&cartesian);
        for (int a = 0; a < 3; a++) {
            assert_near(block.count[a], (double)n[a] / parts[a], 0.99);
            assert_near(block.start[a], (double)n[a] / parts[a] * place[a], 0.99);
        }
    }
}

static void proposals_avoid_short_axes(void **state)
{
    (void)state;
    assert_int_equal(even_block(CUBE, 0, 0, 0).count[2], N / world_size());
    assert_int_equal(even_block((const size_t[]){N, N, 1}, 0, 0, 0).count[1], N / world_size());
    assert_int_equal(even_block((const size_t[]){N, 1, 1}, 0, 0, 0).count[0], N / world_size());
}

static int transform_exchanges(symfft_mpi_block block, symfft_kind last, bool transposed)
{
    symfft_axis axes[] = {
        {SYMFFT_RFFT, N, 1, 0}, {SYMFFT_RFFT, N, N, 0}, {last, N, (ptrdiff_t)N * N, 0}};
    symfft_mpi_block spectral = block;
    if (transposed)
        assert_ok(symfft_mpi_transposed_block(MPI_COMM_WORLD, axes, &block, &spectral));
    symfft_mpi_plan *plan;
    char text[512];
    assert_ok(
        symfft_mpi_plan_create(&plan, MPI_COMM_WORLD, SYMFFT_F64, axes, &block, &spectral, NULL));
    const size_t length = symfft_mpi_plan_describe(plan, NULL, 0);
    assert_int_equal(symfft_mpi_plan_describe(plan, text, 5), length);
    assert_string_equal(text, "step");
    symfft_mpi_plan_describe(plan, text, sizeof text);
    assert_int_equal(strlen(text), length);
    symfft_mpi_plan_destroy(plan);
    return count_lines(text, "step=exchange");
}

/* One way; a solve takes twice as many. */
static int solver_exchanges(symfft_mpi_block block, int stretched_axis)
{
    double coordinates[N + 2];
    for (int k = 0; k < N + 2; k++)
        coordinates[k] = k * k;
    const symfft_stretching stretching = {.axis = stretched_axis, .coordinates = coordinates};
    symfft_grid_axis axes[3];
    for (ptrdiff_t a = 0, stride = 1; a < 3; a++, stride *= N)
        axes[a] = (symfft_grid_axis){N, stride, 1, SYMFFT_DIRICHLET, SYMFFT_NEUMANN_STAGGERED};
    symfft_mpi_poisson *solver;
    char text[512];
    assert_ok(symfft_mpi_poisson_create(&solver, MPI_COMM_WORLD, SYMFFT_F64, axes, &block,
                                        stretched_axis < 0 ? NULL : &stretching, NULL));
    symfft_mpi_poisson_describe(solver, text, sizeof text);
    symfft_mpi_poisson_destroy(solver);
    return count_lines(text, "step=exchange");
}

static void slabs_take_few_exchanges(void **state)
{
    (void)state;
    const symfft_mpi_block block = even_block(CUBE, 1, 1, 0);
    const int one = world_size() > 1;
    assert_int_equal(transform_exchanges(block, SYMFFT_BATCH, false), 0);
    assert_int_equal(transform_exchanges(block, SYMFFT_DCT2, true), one);
    assert_int_equal(transform_exchanges(block, SYMFFT_DCT2, false), 2 * one);
    assert_int_equal(solver_exchanges(block, -1), 0);
    assert_int_equal(solver_exchanges(block, 2), 0);
    assert_int_equal(solver_exchanges(block, 0), one);
    assert_int_equal(solver_exchanges(even_block(CUBE, 1, 0, 1), -1), 0);
}

static void pencils_take_few_exchanges(void **state)
{
    (void)state;
    if (world_size() < 4 || world_size() % 2)
        skip();
    const symfft_mpi_block block = even_block(CUBE, 1, 2, 0);
    assert_int_equal(transform_exchanges(block, SYMFFT_BATCH, true), 1);
    assert_int_equal(transform_exchanges(block, SYMFFT_DCT2, true), 2);
    assert_int_equal(transform_exchanges(block, SYMFFT_DCT2, false), 3);
    assert_int_equal(solver_exchanges(block, -1), 1);
    assert_int_equal(solver_exchanges(block, 2), 1);
    assert_int_equal(solver_exchanges(block, 0), 2);
}

/* Half the ranks solve on their own, amid messages of the caller's that wait on the same
 * communicator. On one DS-DS cell with three such axes, -12 u = f. */
static void any_communicator_serves_and_is_left_alone(void **state)
{
    (void)state;
    MPI_Comm half;
    MPI_Request request;
    int rank, received = 0, done = 1;
    MPI_Comm_split(MPI_COMM_WORLD, world_rank() % 2, 0, &half);
    MPI_Comm_rank(half, &rank);
    MPI_Irecv(&received, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, half, &request);
    const symfft_grid_axis cell = {1, 1, 1, SYMFFT_DIRICHLET_STAGGERED, SYMFFT_DIRICHLET_STAGGERED};
    const symfft_mpi_block block = {{0, 0, 0}, {rank == 0, 1, 1}};
    symfft_mpi_poisson *solver;
    const symfft_status status = symfft_mpi_poisson_create(
        &solver, half, SYMFFT_F64, (symfft_grid_axis[]){cell, cell, cell}, &block, NULL, NULL);
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    MPI_Send(&rank, 1, MPI_INT, rank, 0, half);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    MPI_Comm_free(&half);
    assert_ok(status);
    assert_false(done);

    double u = 12 * (1 + world_rank());
    assert_ok(symfft_mpi_poisson_solve_f64(solver, 0, NULL, &u, &u, NULL));
    assert_near(u, (rank == 0 ? -1 : 12) * (1 + world_rank()), 1e-14);
    symfft_mpi_poisson_destroy(solver);
}

static int count_copy(MPI_Comm comm, int key, void *calls, void *in, void *out, int *copied)
{
    (void)comm, (void)key, (void)in, (void)out;
    ++*(int *)calls;
    *copied = 0;
    return MPI_SUCCESS;
}

/* A duplicate of the communicator would run the callbacks of the caller's attributes. */
static void attributes_and_error_handlers_are_left_alone(void **state)
{
    (void)state;
    int key, calls = 0;
    MPI_Comm_create_keyval(count_copy, MPI_COMM_NULL_DELETE_FN, &key, &calls);
    MPI_Comm_set_attr(MPI_COMM_WORLD, key, NULL);
    (void)transform_exchanges(even_block(CUBE, 1, 1, 0), SYMFFT_DCT2, true);
    (void)solver_exchanges(even_block(CUBE, 1, 1, 0), -1);
    MPI_Comm_delete_attr(MPI_COMM_WORLD, key);
    MPI_Comm_free_keyval(&key);
    assert_int_equal(calls, 0);

    MPI_Errhandler handler;
    MPI_Comm_get_errhandler(MPI_COMM_WORLD, &handler);
    assert_true(handler == MPI_ERRORS_ARE_FATAL);
    MPI_Errhandler_free(&handler);
}

int test_routes(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(proposals_are_balanced_and_cartesian),
        cmocka_unit_test(proposals_avoid_short_axes),
        cmocka_unit_test(slabs_take_few_exchanges),
        cmocka_unit_test(pencils_take_few_exchanges),
        cmocka_unit_test(any_communicator_serves_and_is_left_alone),
        cmocka_unit_test(attributes_and_error_handlers_are_left_alone),
    };
    return cmocka_run_group_tests_name("routes", tests, NULL, NULL);
}
