/* Allocations that fail on one rank, and how much is allocated. For four ranks, linked statically. */
#include <stdlib.h>

#include "support/allocation.h"
#include "world.h"

/* Communicators and datatypes that are alive, counted through MPI's profiling interface. */
static int handles;

int MPI_Comm_split(MPI_Comm comm, int color, int key, MPI_Comm *newcomm)
{
    handles++;
    return PMPI_Comm_split(comm, color, key, newcomm);
}

int MPI_Comm_split_type(MPI_Comm comm, int split_type, int key, MPI_Info info, MPI_Comm *newcomm)
{
    handles++;
    return PMPI_Comm_split_type(comm, split_type, key, info, newcomm);
}

int MPI_Dist_graph_create_adjacent(MPI_Comm comm_old, int indegree, const int sources[],
                                   const int sourceweights[], int outdegree,
                                   const int destinations[], const int destweights[], MPI_Info info,
                                   int reorder, MPI_Comm *comm_dist_graph)
{
    handles++;
    return PMPI_Dist_graph_create_adjacent(comm_old, indegree, sources, sourceweights, outdegree,
                                           destinations, destweights, info, reorder,
                                           comm_dist_graph);
}

int MPI_Type_create_hvector(int count, int blocklength, MPI_Aint stride, MPI_Datatype oldtype,
                            MPI_Datatype *newtype)
{
    handles++;
    return PMPI_Type_create_hvector(count, blocklength, stride, oldtype, newtype);
}

int MPI_Comm_free(MPI_Comm *comm)
{
    handles--;
    return PMPI_Comm_free(comm);
}

int MPI_Type_free(MPI_Datatype *type)
{
    handles--;
    return PMPI_Type_free(type);
}

/* Create, use and destroy. In solve(), axis 2 is stretched. */
typedef symfft_status life_cycle(const size_t n[3], struct field *field);

static const symfft_options OPTIONS = {.threads = 1, .ignore_profile = 1};

static symfft_status transform(const size_t n[3], struct field *field)
{
    symfft_axis axes[3];
    for (int a = 0; a < 3; a++)
        axes[a] = (symfft_axis){SYMFFT_DCT2, n[a], field->stride[a], 0};
    symfft_mpi_plan *plan;
    symfft_status status = symfft_mpi_plan_create(&plan, MPI_COMM_WORLD, SYMFFT_F64, axes,
                                                  &field->block, NULL, &OPTIONS);
    if (status == SYMFFT_OK)
        status = symfft_mpi_forward_f64(plan, field->first, field->first);
    symfft_mpi_plan_destroy(plan);
    return status;
}

static symfft_status solve(const size_t n[3], struct field *field)
{
    double coordinates[512];
    for (size_t k = 0; k < COUNT(coordinates); k++)
        coordinates[k] = (double)k;
    const symfft_stretching stretching = {.axis = 2, .coordinates = coordinates};
    symfft_grid_axis axes[3];
    for (int a = 0; a < 3; a++)
        axes[a] = (symfft_grid_axis){n[a], field->stride[a], 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC};
    symfft_mpi_poisson *solver;
    symfft_status status = symfft_mpi_poisson_create(&solver, MPI_COMM_WORLD, SYMFFT_F64, axes,
                                                     &field->block, &stretching, &OPTIONS);
    if (status == SYMFFT_OK)
        status = symfft_mpi_poisson_solve_f64(solver, 0, NULL, field->first, field->first, NULL);
    symfft_mpi_poisson_destroy(solver);
    return status;
}

/* These spacings are too far apart for float, so the solve takes a copy in double. */
static symfft_status solve_in_float(const size_t n[3], struct field *field)
{
    symfft_grid_axis axes[3];
    for (int a = 0; a < 3; a++)
        axes[a] = (symfft_grid_axis){n[a], field->stride[a], a == 0 ? 1e40 : 1, SYMFFT_DIRICHLET,
                                     SYMFFT_DIRICHLET};
    symfft_mpi_poisson *solver;
    symfft_status status = symfft_mpi_poisson_create(&solver, MPI_COMM_WORLD, SYMFFT_F32, axes,
                                                     &field->block, NULL, &OPTIONS);
    if (status == SYMFFT_OK)
        status = symfft_mpi_poisson_solve_f32(solver, 0, NULL, field->first, field->first, NULL);
    symfft_mpi_poisson_destroy(solver);
    return status;
}

static void fail_each_allocation(life_cycle *cycle, symfft_precision precision)
{
    struct random random = {1};
    const size_t n[] = {4, 4, 24};
    double *whole = whole_create(&random, n[0] * n[1] * n[2]);
    struct field field = field_create(precision, even_block(n, 1, 2, 2));
    field_load(&field, n, whole);
    size_t index = 0;
    for (int failed = 1; failed; index++) {
        allocation_fail_at(world_rank() == 2 ? index : SIZE_MAX);
        const symfft_status status = cycle(n, &field);
        const struct allocation_counts counts = allocation_counts();
        allocation_reset();
        failed = counts.failures > 0;
        MPI_Bcast(&failed, 1, MPI_INT, 2, MPI_COMM_WORLD);
        assert_status(status, failed ? SYMFFT_ERROR_MEMORY : SYMFFT_OK);
        assert_int_equal(counts.blocks, 0);
        assert_int_equal(handles, 0);
        if (failed) {
            assert_int_equal(count_lines(symfft_last_error(), "rank 2: "), 1);
            assert_near(field_error(&field, n, whole), 0, 0);
        }
    }
    assert_true(index > 20);
    field_destroy(&field);
    free(whole);
}

static void a_failed_allocation_reaches_every_rank(void **state)
{
    (void)state;
    fail_each_allocation(transform, SYMFFT_F64);
    fail_each_allocation(solve, SYMFFT_F64);
    fail_each_allocation(solve_in_float, SYMFFT_F32);
}

static void assert_modest(const size_t n[3], symfft_mpi_block block)
{
    enum { TABLES_AND_SCRATCH = 768 * 1024 };
    const size_t bytes = block.count[0] * block.count[1] * block.count[2] * sizeof(double);
    struct field field = field_create(SYMFFT_F64, block);
    life_cycle *const cycles[] = {transform, solve};
    for (size_t i = 0; i < COUNT(cycles); i++) {
        allocation_reset();
        assert_ok(cycles[i](n, &field));
        assert_in_range(allocation_counts().peak_bytes, 0,
                        2 * bytes + bytes / 8 + TABLES_AND_SCRATCH);
    }
    field_destroy(&field);
}

static void extra_memory_is_about_twice_the_block(void **state)
{
    (void)state;
    const size_t cube[] = {128, 128, 96}, sheet[] = {2048, 2, 384};
    assert_modest(cube, even_block(cube, 1, 1, 4));
    assert_modest(cube, even_block(cube, 1, 2, 2));
    assert_modest(cube, even_block(cube, 2, 2, 1));
    assert_modest(sheet, even_block(sheet, 1, 1, 4));
    assert_modest(sheet, even_block(sheet, 1, 2, 2));
    const size_t cuts[] = {0, 0, 6, 30, 96}, *own = cuts + world_rank();
    assert_modest(cube, (symfft_mpi_block){{0, 0, own[0]}, {128, 128, own[1] - own[0]}});
}

int main(int argc, char **argv)
{
    world_begin(&argc, &argv, MPI_THREAD_FUNNELED);
    assert_int_equal(world_size(), 4);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_allocation_reaches_every_rank),
        cmocka_unit_test(extra_memory_is_about_twice_the_block),
    };
    const int failures = cmocka_run_group_tests_name("memory", tests, NULL, NULL);
    MPI_Finalize();
    return failures;
}
