/* The last rank errs, and every rank must learn of it. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/reference.h"
#include "world.h"

enum { LEVELS = 96 };
static const size_t N[] = {4, 5, LEVELS};

static bool is_culprit(void) { return world_rank() == world_size() - 1; }

/* All ranks have the same text, and it holds `words`. */
static void assert_verdict(symfft_status status, symfft_status expected, const char *words)
{
    assert_status(status, expected);
    char first[512];
    (void)snprintf(first, sizeof first, "%s", symfft_last_error());
    MPI_Bcast(first, sizeof first, MPI_CHAR, 0, MPI_COMM_WORLD);
    assert_string_equal(symfft_last_error(), first);
    if (!strstr(first, words))
        fail_msg("\"%s\" does not say \"%s\"", first, words);
}

/* Sound arguments for a plan and for a solver, for the culprit to spoil. */
struct arguments {
    symfft_precision precision;
    symfft_axis axes[3];
    symfft_grid_axis grid[3];
    symfft_mpi_block block;
    double coordinates[LEVELS + 2];
    symfft_options options;
};

static struct arguments sound_arguments(void)
{
    struct arguments arguments = {.block = even_block(N, 1, 1, 0)};
    for (ptrdiff_t a = 0, stride = 1; a < 3; stride *= (ptrdiff_t)N[a++] + 2) {
        arguments.axes[a] = (symfft_axis){SYMFFT_DCT2, N[a], stride, 0};
        arguments.grid[a] = (symfft_grid_axis){N[a], stride, 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC};
    }
    for (int k = 0; k < LEVELS + 2; k++)
        arguments.coordinates[k] = k;
    return arguments;
}

static symfft_status create_plan(symfft_mpi_plan **plan, const struct arguments *a)
{
    return symfft_mpi_plan_create(plan, MPI_COMM_WORLD, a->precision, a->axes, &a->block, NULL,
                                  &a->options);
}

static symfft_status create_solver(symfft_mpi_poisson **solver, const struct arguments *a)
{
    const symfft_stretching stretching = {.axis = 2, .coordinates = a->coordinates};
    return symfft_mpi_poisson_create(solver, MPI_COMM_WORLD, a->precision, a->grid, &a->block,
                                     &stretching, &a->options);
}

enum { PLAN = 1, SOLVER = 2, BOTH = PLAN | SOLVER };

static void assert_refused(int what, struct arguments *spoilt, symfft_status status,
                           const char *words)
{
    const struct arguments sound = sound_arguments(), *mine = is_culprit() ? spoilt : &sound;
    symfft_mpi_plan *plan = (void *)spoilt;
    symfft_mpi_poisson *solver = (void *)spoilt;
    if (what & PLAN) {
        assert_verdict(create_plan(&plan, mine), status, words);
        assert_null(plan);
    }
    if (what & SOLVER) {
        assert_verdict(create_solver(&solver, mine), status, words);
        assert_null(solver);
    }
    *spoilt = sound;
}

static void bad_arguments_on_one_rank(void **state)
{
    (void)state;
    char rank[32];
    (void)snprintf(rank, sizeof rank, "rank %d: ", world_size() - 1);
    struct arguments a = sound_arguments();
    a.precision = (symfft_precision)7;
    assert_refused(BOTH, &a, SYMFFT_ERROR_PRECISION, rank);
    a.axes[1].stride = a.grid[1].stride = 2;
    assert_refused(BOTH, &a, SYMFFT_ERROR_OVERLAP, rank);
    a.options.threads = -1;
    assert_refused(BOTH, &a, SYMFFT_ERROR_OPTION, "threads");
    a.block.start[0] = SIZE_MAX;
    assert_refused(BOTH, &a, SYMFFT_ERROR_MISMATCH, "does not fit");
    a.block.count[2]--;
    assert_refused(BOTH, &a, SYMFFT_ERROR_MISMATCH, "cover only 1900 of the grid's 1920");
    a.axes[1].n = a.grid[1].n = (size_t)1 << 40;
    assert_refused(BOTH, &a, SYMFFT_ERROR_TOO_LARGE, "axis 1");
    for (int axis = 0; axis < 3; axis++)
        a.axes[axis].n = a.grid[axis].n = SYMFFT_MAX_LENGTH;
    assert_refused(BOTH, &a, SYMFFT_ERROR_TOO_LARGE, "too large");
    a.axes[2].kind = (symfft_kind)99;
    assert_refused(PLAN, &a, SYMFFT_ERROR_KIND, "axis 2");
    a.axes[1].kind = a.axes[2].kind = SYMFFT_R2C;
    assert_refused(PLAN, &a, SYMFFT_ERROR_KIND, "axis");
    a.axes[1].kind = SYMFFT_C2C;
    a.axes[2].kind = SYMFFT_RFFT;
    assert_refused(PLAN, &a, SYMFFT_ERROR_KIND, "rfft needs real values");
    a.options.split_complex = 1;
    assert_refused(PLAN, &a, SYMFFT_ERROR_OPTION, "split_complex");
    a.axes[0].n = a.grid[0].n = a.block.count[0] = 0;
    assert_refused(BOTH, &a, SYMFFT_ERROR_EMPTY, "axis 0");
    a.options.order = SYMFFT_ORDER_PERMUTED;
    assert_refused(BOTH, &a, SYMFFT_ERROR_OPTION, rank);
    a.options.factors[0] = 7;
    assert_refused(PLAN, &a, SYMFFT_ERROR_FACTORS, rank);
    a.grid[1].spacing = NAN;
    assert_refused(SOLVER, &a, SYMFFT_ERROR_SPACING, "axis 1");
    a.grid[0].high = SYMFFT_NEUMANN;
    assert_refused(SOLVER, &a, SYMFFT_ERROR_BOUNDARY, "axis 0");
    a.coordinates[9] = 0;
    assert_refused(SOLVER, &a, SYMFFT_ERROR_SPACING, rank);
}

static void null_arguments_on_one_rank(void **state)
{
    (void)state;
    const struct arguments a = sound_arguments();
    const bool bad = is_culprit();
    MPI_Comm world = MPI_COMM_WORLD;
    symfft_mpi_plan *plan;
    symfft_mpi_poisson *solver;
    symfft_mpi_block block;
    assert_verdict(create_plan(bad ? NULL : &plan, &a), SYMFFT_ERROR_NULL, "plan is null");
    assert_verdict(create_solver(bad ? NULL : &solver, &a), SYMFFT_ERROR_NULL, "solver is null");
    assert_verdict(
        symfft_mpi_plan_create(&plan, world, SYMFFT_F64, bad ? NULL : a.axes, &a.block, NULL, NULL),
        SYMFFT_ERROR_NULL, "axes is null");
    assert_verdict(symfft_mpi_poisson_create(&solver, world, SYMFFT_F64, a.grid,
                                             bad ? NULL : &a.block, NULL, NULL),
                   SYMFFT_ERROR_NULL, "block is null");
    assert_verdict(symfft_mpi_transposed_block(world, a.axes, &a.block, bad ? NULL : &block),
                   SYMFFT_ERROR_NULL, "spectral_block is null");
}

static void ranks_that_disagree(void **state)
{
    (void)state;
    if (world_size() == 1)
        skip();
    struct arguments a = sound_arguments();
    a.precision = SYMFFT_F32;
    assert_refused(BOTH, &a, SYMFFT_ERROR_MISMATCH, "precision");
    a.axes[1].n = a.grid[1].n = 6;
    assert_refused(BOTH, &a, SYMFFT_ERROR_MISMATCH, "axis 1: the ranks disagree on n");
    a.block.start[2]--;
    assert_refused(BOTH, &a, SYMFFT_ERROR_MISMATCH, "overlaps");
    a.axes[0].kind = SYMFFT_DST2;
    assert_refused(PLAN, &a, SYMFFT_ERROR_MISMATCH, "kind");
    a.options.scale = 2;
    assert_refused(PLAN, &a, SYMFFT_ERROR_MISMATCH, "options.scale");
    a.options.scaling = SYMFFT_SCALE_NONE;
    assert_refused(PLAN, &a, SYMFFT_ERROR_MISMATCH, "options.scaling");
    a.grid[1].spacing = 2;
    assert_refused(SOLVER, &a, SYMFFT_ERROR_MISMATCH, "spacing");
    a.grid[0].low = a.grid[0].high = SYMFFT_DIRICHLET;
    assert_refused(SOLVER, &a, SYMFFT_ERROR_MISMATCH, "boundary");
    a.coordinates[40] += 0.25;
    assert_refused(SOLVER, &a, SYMFFT_ERROR_MISMATCH, "stretching");

    symfft_mpi_plan *plan;
    symfft_mpi_poisson *solver;
    assert_verdict(is_culprit() ? create_plan(&plan, &a) : create_solver(&solver, &a),
                   SYMFFT_ERROR_MISMATCH, "which function");
}

static void failed_runs_leave_the_data_and_the_object_sound(void **state)
{
    (void)state;
    struct random random = {1};
    const struct arguments a = sound_arguments();
    const bool bad = is_culprit();
    struct field field = field_create(SYMFFT_F64, a.block);
    double *whole = whole_create(&random, N[0] * N[1] * N[2]), *u = field.first, mean = 7;
    const symfft_face faces[6] = {{.values = &mean}};
    symfft_mpi_plan *plan;
    symfft_mpi_poisson *solver;
    field_load(&field, N, whole);
    assert_ok(create_plan(&plan, &a));
    assert_ok(create_solver(&solver, &a));

    assert_verdict(symfft_mpi_forward_f64(plan, u, bad ? NULL : u), SYMFFT_ERROR_NULL,
                   "out is null");
    assert_verdict(bad ? symfft_mpi_backward_f32(plan, field.first, field.first)
                       : symfft_mpi_backward_f64(plan, u, u),
                   SYMFFT_ERROR_PRECISION, "float");
    assert_verdict(symfft_mpi_poisson_solve_f64(solver, 0, NULL, bad ? NULL : u, u, &mean),
                   SYMFFT_ERROR_NULL, "f is null");
    assert_verdict(symfft_mpi_poisson_solve_f64(solver, bad ? NAN : 0, NULL, u, u, &mean),
                   SYMFFT_ERROR_LAMBDA, "lambda");
    assert_verdict(symfft_mpi_poisson_solve_f64(solver, 0, bad ? faces : NULL, u, u, &mean),
                   SYMFFT_ERROR_BOUNDARY, "axis 0");
    /* An eigenvalue of axis 1, whose lines only some ranks hold. */
    const double resonant = 4 * pow(sin((double)PI_LONG / 5), 2);
    assert_verdict(symfft_mpi_poisson_solve_f64(solver, resonant, NULL, u, u, &mean),
                   SYMFFT_ERROR_LAMBDA, "lambda");
    if (world_size() > 1) {
        assert_verdict(symfft_mpi_poisson_solve_f64(solver, bad ? 0.4321 : -1, NULL, u, u, &mean),
                       SYMFFT_ERROR_MISMATCH, "lambda");
        assert_verdict((bad ? symfft_mpi_forward_f64 : symfft_mpi_backward_f64)(plan, u, u),
                       SYMFFT_ERROR_MISMATCH, "which function");
    }
    assert_near(field_error(&field, N, whole), 0, 0);
    assert_near(mean, 7, 0);

    assert_ok(symfft_mpi_forward_f64(plan, u, u));
    assert_ok(symfft_mpi_backward_f64(plan, u, u));
    assert_near(field_error(&field, N, whole), 0, 1e-14);
    assert_ok(
        symfft_mpi_poisson_solve_f64(solver, bad ? -0.0 : 0.0, NULL, u, u, bad ? NULL : &mean));
    symfft_mpi_plan_destroy(plan);
    symfft_mpi_poisson_destroy(solver);
    field_destroy(&field);
    free(whole);
}

static void in_place_needs_one_layout(void **state)
{
    (void)state;
    struct arguments a = sound_arguments();
    struct field field = field_create(SYMFFT_F64, a.block);
    symfft_mpi_plan *plan;
    a.axes[1].spectral_stride = is_culprit() ? 4 : 0;
    assert_ok(create_plan(&plan, &a));
    assert_verdict(symfft_mpi_forward_f64(plan, field.first, field.first), SYMFFT_ERROR_IN_PLACE,
                   "strides");
    symfft_mpi_plan_destroy(plan);
    field_destroy(&field);
}

static void local_errors(void **state)
{
    (void)state;
    const struct arguments a = sound_arguments();
    symfft_mpi_block block;
    symfft_mpi_plan *plan;
    assert_status(symfft_mpi_decompose(MPI_COMM_WORLD, N, (int[]){5, 0, 0}, &block),
                  SYMFFT_ERROR_OPTION);
    assert_status(symfft_mpi_decompose(MPI_COMM_WORLD, N, (int[]){-1, -1, 0}, &block),
                  SYMFFT_ERROR_OPTION);
    assert_status(symfft_mpi_decompose(MPI_COMM_WORLD, NULL, NULL, &block), SYMFFT_ERROR_NULL);
    assert_status(
        symfft_mpi_plan_create(&plan, MPI_COMM_NULL, SYMFFT_F64, a.axes, &a.block, NULL, NULL),
        SYMFFT_ERROR_MPI);
    assert_status(symfft_mpi_forward_f64(NULL, NULL, NULL), SYMFFT_ERROR_NULL);
    assert_status(symfft_mpi_poisson_solve_f32(NULL, 0, NULL, NULL, NULL, NULL), SYMFFT_ERROR_NULL);
    symfft_mpi_plan_destroy(NULL);
    symfft_mpi_poisson_destroy(NULL);
}

int test_errors(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_arguments_on_one_rank),
        cmocka_unit_test(null_arguments_on_one_rank),
        cmocka_unit_test(ranks_that_disagree),
        cmocka_unit_test(failed_runs_leave_the_data_and_the_object_sound),
        cmocka_unit_test(in_place_needs_one_layout),
        cmocka_unit_test(local_errors),
    };
    return cmocka_run_group_tests_name("errors", tests, NULL, NULL);
}
