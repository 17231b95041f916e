/* Independent axes: each slice is a problem of its own. */
#include <math.h>
#include <stdlib.h>

#include "stencil.h"
#include "support/norm.h"
#include "support/test.h"

#define WALLS pair_of(SYMFFT_NEUMANN_STAGGERED, SYMFFT_NEUMANN_STAGGERED)

static void set_independent(struct problem *problem, unsigned axes)
{
    for (int a = 0; a < problem->rank; a++)
        if (axes >> (unsigned)a & 1U)
            problem_set_ends(problem, a, SYMFFT_INDEPENDENT, SYMFFT_INDEPENDENT);
}

static void each_slice_loses_its_own_mean(void **state)
{
    (void)state;
    const symfft_grid_axis axes[] = {{2, 1, NAN, SYMFFT_INDEPENDENT, SYMFFT_INDEPENDENT},
                                     {4, 2, 1, SYMFFT_NEUMANN_STAGGERED, SYMFFT_NEUMANN_STAGGERED}};
    double u[4][2] = {{1, 4}, {0, 2}, {0, 2}, {-1, 0}}, means[2] = {0};
    symfft_poisson *solver = NULL;
    assert_ok(symfft_poisson_create(&solver, SYMFFT_F64, 2, axes, NULL));
    assert_ok(symfft_poisson_solve_f64(solver, 0, u[0], u[0], means));
    symfft_poisson_destroy(solver);
    for (int i = 0; i < 2; i++) {
        assert_near(means[i], 2 * i, 1e-15);
        for (int k = 0; k < 4; k++)
            assert_near(u[k][i], (i + 1) * (k - 1.5), 1e-14);
    }
}

/* Half the problems are singular. The larger ones go in several blocks, or fill the lanes. */
static void every_slice_meets_its_equations(void **state)
{
    (void)state;
    static const double LAMBDAS[] = {0, 0, -0.7, 0.123};
    struct random random = {30};
    for (size_t i = 0; i < 400; i++) {
        const int rank = 2 + (int)random_below(&random, 2);
        const size_t longest = i % 8 ? 12 : rank == 2 ? 400 : 60;
        size_t n[AXES];
        int pairs[AXES];
        for (int a = 0; a < AXES; a++) {
            n[a] = 1 + random_below(&random, longest);
            pairs[a] = i / 8 % 2 ? (int)random_below(&random, PAIRS)
                                 : WALLS * (int)random_below(&random, 2);
        }
        struct problem problem =
            problem_of((symfft_precision)random_below(&random, 2), rank, n, pairs);
        const int coupled = (int)random_below(&random, (size_t)rank);
        set_independent(&problem,
                        (1 + (unsigned)random_below(&random, 7)) & ~(1U << (unsigned)coupled));
        problem_stretch(&problem, coupled, (enum stretch)random_below(&random, BY_DIAGONAL),
                        &random);
        problem.lambda = LAMBDAS[random_below(&random, COUNT(LAMBDAS))];
        problem.in_place = random_below(&random, 2);
        if (random_below(&random, 2))
            problem_shuffle_layout(&problem, &random);
        problem_add_faces(&problem, &random);
        assert_solves(&problem, &random);
        problem_release(&problem);
    }
}

static void a_nan_stays_in_its_slice(void **state)
{
    (void)state;
    static const symfft_boundary ENDS[] = {SYMFFT_CYCLIC, SYMFFT_NEUMANN, SYMFFT_UNBOUNDED};
    struct random random = {31};
    for (size_t i = 0; i < AXES * COUNT(ENDS); i++) {
        struct problem problem =
            problem_of(SYMFFT_F32, 3, (size_t[]){40, 36, 34}, (int[]){0, 0, 0});
        for (int a = 0; a < AXES; a++)
            problem_set_ends(&problem, a, ENDS[i / AXES], ENDS[i / AXES]);
        set_independent(&problem, 1U << i % AXES);
        struct field u = field_create(&problem, &random), v = field_copy(&u);
        const size_t spoilt = random_below(&random, problem_points(&problem));
        field_set(&problem, &v, spoilt, NAN);
        (void)problem_solve_once(&problem, &u, &u);
        (void)problem_solve_once(&problem, &v, &v);
        for (size_t point = 0; point < problem_points(&problem); point++)
            assert_true(problem_slice(&problem, point) == problem_slice(&problem, spoilt) ||
                        field_get(&problem, &u, point) == field_get(&problem, &v, point));
        field_destroy(&u);
        field_destroy(&v);
    }
}

static void the_means_return_to_the_callers_units(void **state)
{
    (void)state;
    struct problem problem = problem_of(SYMFFT_F32, 2, (size_t[]){8, 5}, (int[]){0, 0});
    set_independent(&problem, 2);
    struct field u = field_create(&problem, NULL);
    for (size_t point = 0; point < problem_points(&problem); point++)
        field_set(&problem, &u, point, 5e37 * (double)(1 + problem_slice(&problem, point)));
    double *means = problem_solve_slices(&problem, &u, &u);
    for (size_t slice = 0; slice < 5; slice++)
        assert_near(means[slice] / 5e37, 1 + slice, 20 * epsilon_of(SYMFFT_F32));
    free(means);
    field_destroy(&u);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_slice_loses_its_own_mean),
        cmocka_unit_test(every_slice_meets_its_equations),
        cmocka_unit_test(a_nan_stays_in_its_slice),
        cmocka_unit_test(the_means_return_to_the_callers_units),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
