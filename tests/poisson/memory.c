/* How much the solver allocates, and what happens when it cannot. */
#include <stdlib.h>

#include "problem.h"
#include "support/allocation.h"
#include "support/test.h"

static void takes_under_a_tenth_of_a_large_grid(void **state)
{
    (void)state;
    enum { N = 256 };
    const struct {
        int pair, threads;
    } cases[] = {{16, 1}, {0, 2}};
    const size_t points = (size_t)N * N * N;
    float *grid = calloc(points, sizeof *grid);
    assert_non_null(grid);
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct problem problem =
            problem_of(SYMFFT_F32, 3, (size_t[]){N, N, N}, (int[]){0, 0, cases[i].pair});
        problem.options = (symfft_options){.threads = cases[i].threads, .ignore_profile = 1};
        struct field u = {SYMFFT_F32, grid, grid, points};
        allocation_reset();
        (void)problem_solve_once(&problem, &u, &u);
        assert_in_range(allocation_counts().peak_bytes, 1, points * sizeof *grid / 10);
    }
    free(grid);
}

static void a_convolution_takes_little_over_three_grids(void **state)
{
    (void)state;
    struct random random = {18};
    struct problem problem = problem_of(SYMFFT_F64, 3, (size_t[]){96, 96, 96}, (int[]){0, 0, 0});
    problem.options = (symfft_options){.threads = 1, .ignore_profile = 1};
    for (int a = 0; a < AXES; a++)
        problem_set_ends(&problem, a, SYMFFT_UNBOUNDED, SYMFFT_UNBOUNDED);
    struct field u = field_create(&problem, &random);
    allocation_reset();
    (void)problem_solve_once(&problem, &u, &u);
    assert_in_range(allocation_counts().peak_bytes, 1, u.elements * sizeof(double) * 7 / 2);
    field_destroy(&u);
}

/* Returns whether allocation number `index` was reached. */
static bool survives_failure(const struct problem *problem, const struct field *f,
                             const struct field *expected, size_t index)
{
    struct field u = field_copy(f);
    symfft_poisson *solver = NULL;
    allocation_fail_at(index);
    symfft_status status = problem_create(problem, &solver);
    if (status == SYMFFT_OK)
        status = problem_solve(problem, solver, &u, &u, NULL);
    symfft_poisson_destroy(solver);
    const struct allocation_counts counts = allocation_counts();
    allocation_reset();

    assert_true(status == SYMFFT_OK || (status == SYMFFT_ERROR_MEMORY && counts.failures > 0));
    assert_true(field_same_bits(&u, status == SYMFFT_OK ? expected : f));
    assert_int_equal(counts.blocks, 0);
    field_destroy(&u);
    return counts.failures > 0;
}

static void fails_cleanly_at_every_allocation(void **state)
{
    (void)state;
    struct random random = {14};
    static const struct {
        symfft_precision precision;
        enum stretch stretch;
        double spacing; /* 1e40 is solved in a copy, in double */
        symfft_boundary high;
    } cases[] = {{SYMFFT_F64, UNIFORM, 1, SYMFFT_NEUMANN},
                 {SYMFFT_F64, BY_COORDINATES, 1, SYMFFT_NEUMANN},
                 {SYMFFT_F32, UNIFORM, 1e40, SYMFFT_NEUMANN},
                 {SYMFFT_F64, UNIFORM, 1, SYMFFT_UNBOUNDED},
                 {SYMFFT_F32, UNIFORM, 1e40, SYMFFT_UNBOUNDED}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct problem problem =
            problem_of(cases[i].precision, 3, (size_t[]){8, 6, 9}, (int[]){0, 16, 6});
        problem.axes[1].spacing = cases[i].spacing;
        problem.axes[1].high = problem.axes[2].high = cases[i].high;
        problem_stretch(&problem, 0, cases[i].stretch, &random);
        struct field f = field_create(&problem, &random), expected = field_copy(&f);
        (void)problem_solve_once(&problem, &expected, &expected);
        size_t index = 0;
        while (survives_failure(&problem, &f, &expected, index))
            index++;
        assert_true(index > 0);
        field_destroy(&f);
        field_destroy(&expected);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(takes_under_a_tenth_of_a_large_grid),
        cmocka_unit_test(a_convolution_takes_little_over_three_grids),
        cmocka_unit_test(fails_cleanly_at_every_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
