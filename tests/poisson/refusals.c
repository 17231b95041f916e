/* Bad input gets an error that names the cause, and changes nothing. */
#include <math.h>
#include <string.h>

#include "support/test.h"
#include "waves.h"

static void assert_mentions(const char *words)
{
    if (!strstr(symfft_last_error(), words))
        fail_msg("\"%s\" does not say \"%s\"", symfft_last_error(), words);
}

static void assert_no_solver(const struct problem *problem, symfft_status status, const char *words)
{
    symfft_poisson *solver = (symfft_poisson *)&solver;
    assert_status(problem_create(problem, &solver), status);
    assert_null(solver);
    assert_mentions(words);
}

static void assert_no_solution(const struct problem *problem, symfft_status status,
                               const char *words)
{
    struct random random = {8};
    struct field u = field_create(problem, &random), before = field_copy(&u);
    symfft_poisson *solver = NULL;
    double mean = 42;
    assert_ok(problem_create(problem, &solver));
    assert_status(problem_solve(problem, solver, &u, &u, &mean), status);
    assert_mentions(words);
    assert_true(field_same_bits(&u, &before) && mean == 42);
    symfft_poisson_destroy(solver);
    field_destroy(&u);
    field_destroy(&before);
}

static struct problem good_problem(void)
{
    return problem_of(SYMFFT_F64, 3, (size_t[]){4, 5, 6}, (int[]){0, 1, 16});
}

static void refuses_a_bad_axis(void **state)
{
    (void)state;
    const symfft_boundary d = SYMFFT_DIRICHLET, n = SYMFFT_NEUMANN;
    const struct {
        symfft_grid_axis axis;
        symfft_status status;
    } cases[] = {
        {{5, 4, 0, d, d}, SYMFFT_ERROR_SPACING},
        {{5, 4, -1, d, d}, SYMFFT_ERROR_SPACING},
        {{5, 4, NAN, d, d}, SYMFFT_ERROR_SPACING},
        {{5, 4, INFINITY, d, d}, SYMFFT_ERROR_SPACING},
        {{5, 4, 1e-200, d, d}, SYMFFT_ERROR_SPACING},
        {{5, 4, 1, SYMFFT_CYCLIC, d}, SYMFFT_ERROR_BOUNDARY},
        {{5, 4, 1, n, SYMFFT_CYCLIC}, SYMFFT_ERROR_BOUNDARY},
        {{5, 4, 1, d, (symfft_boundary)7}, SYMFFT_ERROR_BOUNDARY},
        {{5, 4, 1, SYMFFT_INDEPENDENT, d}, SYMFFT_ERROR_BOUNDARY},
        {{5, 4, 1, SYMFFT_UNBOUNDED, SYMFFT_CYCLIC}, SYMFFT_ERROR_BOUNDARY},
        {{0, 4, 1, d, d}, SYMFFT_ERROR_EMPTY},
        {{1, 4, 1, n, n}, SYMFFT_ERROR_DCT1_POINT},
        {{(size_t)1 << 40U, 4, 1, d, d}, SYMFFT_ERROR_TOO_LARGE},
        {{5, 3, 1, d, d}, SYMFFT_ERROR_OVERLAP},
        {{5, 0, 1, d, d}, SYMFFT_ERROR_OVERLAP},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct problem problem = good_problem();
        problem.axes[1] = cases[i].axis;
        assert_no_solver(&problem, cases[i].status, "axis 1");
    }
}

static void refuses_a_bad_description(void **state)
{
    (void)state;
    struct problem problem = good_problem();
    for (problem.rank = 0; problem.rank <= 4; problem.rank += 4)
        assert_no_solver(&problem, SYMFFT_ERROR_RANK, "rank");

    problem = good_problem();
    problem.precision = (symfft_precision)2;
    assert_no_solver(&problem, SYMFFT_ERROR_PRECISION, "precision");

    const symfft_options options[] = {{.scale = 2},
                                      {.scaling = SYMFFT_SCALE_NONE},
                                      {.order = SYMFFT_ORDER_PERMUTED},
                                      {.threads = -1},
                                      {.eigenvalues = (symfft_eigenvalues)3},
                                      {.isa = (symfft_isa)9},
                                      {.reserved = {0, 1}}};
    problem = good_problem();
    for (size_t i = 0; i < COUNT(options); i++) {
        problem.options = options[i];
        assert_no_solver(&problem, SYMFFT_ERROR_OPTION, "");
    }

    problem = problem_of(SYMFFT_F64, 3, (size_t[]){1U << 20U, 1U << 20U, 1}, (int[]){0, 0, 0});
    problem.axes[2].n = SYMFFT_MAX_LENGTH;
    assert_no_solver(&problem, SYMFFT_ERROR_TOO_LARGE, "");
}

static void refuses_bad_values_on_a_stretched_axis(void **state)
{
    (void)state;
    struct problem problem;
    const struct {
        enum stretch stretch;
        double *entry;
        const char *words;
    } cases[] = {
        {BY_COORDINATES, &problem.coordinates[2], "axis 0: coordinates"},
        {BY_COORDINATES, &problem.coordinates[5], "axis 0: coordinates"},
        {BY_EDGES, &problem.edges[3], "axis 0: edges"},
        {BY_COEFFICIENTS, &problem.lower[0], "axis 0, level 0"},
        {BY_COEFFICIENTS, &problem.upper[1], "axis 0, level 1"},
        {BY_DIAGONAL, &problem.weights[3], "axis 0, level 3"},
    };
    const double values[] = {-9, NAN, INFINITY};
    struct random random = {9};
    for (size_t i = 0; i < COUNT(cases) * COUNT(values); i++) {
        problem = good_problem();
        problem_stretch(&problem, 0, cases[i / COUNT(values)].stretch, &random);
        *cases[i / COUNT(values)].entry = values[i % COUNT(values)];
        assert_no_solver(&problem, SYMFFT_ERROR_SPACING, cases[i / COUNT(values)].words);
    }
    problem_stretch(&problem, 0, BY_DIAGONAL, &random);
    problem.diagonal[2] = NAN;
    assert_no_solver(&problem, SYMFFT_ERROR_SPACING, "axis 0, level 2");
    problem_stretch(&problem, 0, BY_COEFFICIENTS, &random);
    problem.upper[2] *= 2;
    assert_no_solver(&problem, SYMFFT_ERROR_SPACING, "axis 0 is cyclic");
}

static void refuses_a_malformed_stretching(void **state)
{
    (void)state;
    const double x[] = {1, 2, 3, 4, 5, 6};
    const struct {
        symfft_stretching stretching;
        symfft_status status;
    } cases[] = {
        {{.axis = 3, .coordinates = x}, SYMFFT_ERROR_AXIS},
        {{.axis = -1, .coordinates = x}, SYMFFT_ERROR_AXIS},
        {{.edges = x}, SYMFFT_ERROR_NULL},
        {{.lower = x}, SYMFFT_ERROR_NULL},
        {{.coordinates = x, .weights = x}, SYMFFT_ERROR_SPACING},
        {{.coordinates = x, .reserved = {1}}, SYMFFT_ERROR_OPTION},
    };
    const struct problem problem = good_problem();
    symfft_poisson *solver = NULL;
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_status(symfft_poisson_create_stretched(&solver, SYMFFT_F64, 3, problem.axes,
                                                      &cases[i].stretching, NULL),
                      cases[i].status);
}

static void refuses_null_pointers_and_the_other_precision(void **state)
{
    (void)state;
    const symfft_grid_axis axis = {1, 1, 1, SYMFFT_DIRICHLET, SYMFFT_DIRICHLET};
    symfft_poisson *solver = NULL;
    double u = 1;
    float single = 1;
    assert_status(symfft_poisson_create(NULL, SYMFFT_F64, 1, &axis, NULL), SYMFFT_ERROR_NULL);
    assert_status(symfft_poisson_create(&solver, SYMFFT_F64, 1, NULL, NULL), SYMFFT_ERROR_NULL);
    assert_status(symfft_poisson_solve_f64(NULL, 0, &u, &u, NULL), SYMFFT_ERROR_NULL);
    assert_int_equal(symfft_poisson_describe(NULL, NULL, 0), 0);
    symfft_poisson_destroy(NULL);

    assert_ok(symfft_poisson_create(&solver, SYMFFT_F64, 1, &axis, NULL));
    assert_status(symfft_poisson_solve_f64(solver, 0, NULL, &u, NULL), SYMFFT_ERROR_NULL);
    assert_status(symfft_poisson_solve_f64(solver, 0, &u, NULL, NULL), SYMFFT_ERROR_NULL);
    assert_status(symfft_poisson_solve_f32(solver, 0, &single, &single, NULL),
                  SYMFFT_ERROR_PRECISION);
    assert_true(u == 1 && single == 1);
    symfft_poisson_destroy(solver);
}

static void refuses_data_on_faces_that_take_none(void **state)
{
    (void)state;
    const double value = 1;
    struct problem problem = good_problem();
    problem.has_faces = true;
    problem.faces[1].values = &value;
    assert_no_solution(&problem, SYMFFT_ERROR_BOUNDARY, "axis 0 is cyclic");

    problem.faces[1].values = NULL;
    problem.faces[4].values = &value;
    problem.options.eigenvalues = SYMFFT_EIGENVALUES_SPECTRAL;
    assert_no_solution(&problem, SYMFFT_ERROR_OPTION, "axis 2 has spectral");
}

static void refuses_what_open_ends_cannot_have(void **state)
{
    (void)state;
    const double value = 1;
    struct random random = {16};
    struct problem open = good_problem();
    for (int a = 1; a < AXES; a++) {
        open.axes[a].high = SYMFFT_UNBOUNDED;
        struct problem problem = open;
        problem.lambda = 1e-9;
        assert_no_solution(&problem, SYMFFT_ERROR_LAMBDA, "cannot be positive");
        problem.lambda = -1e-200;
        assert_no_solution(&problem, SYMFFT_ERROR_LAMBDA, "must be 0, or at least");
        problem.lambda = 0;
        problem.has_faces = true;
        problem.faces[3].values = &value;
        assert_no_solution(&problem, SYMFFT_ERROR_BOUNDARY, "axis 1 is unbounded");
        problem.options.eigenvalues = SYMFFT_EIGENVALUES_FOURTH_ORDER;
        assert_no_solver(&problem, SYMFFT_ERROR_OPTION, "axis 1 is unbounded");
        problem = open;
        problem_stretch(&problem, 0, BY_COORDINATES, &random);
        assert_no_solver(&problem, SYMFFT_ERROR_BOUNDARY, "axis 0 is stretched");
    }
}

static void refuses_what_independent_axes_cannot_have(void **state)
{
    (void)state;
    const double value = 1;
    struct random random = {17};
    struct problem problem = good_problem();
    problem_set_ends(&problem, 0, SYMFFT_INDEPENDENT, SYMFFT_INDEPENDENT);
    problem.has_faces = true;
    problem.faces[0].values = &value;
    assert_no_solution(&problem, SYMFFT_ERROR_BOUNDARY, "axis 0 is independent");
    problem.rank = 1;
    assert_no_solver(&problem, SYMFFT_ERROR_BOUNDARY, "every axis is independent");
    problem.rank = 2;
    problem_stretch(&problem, 0, BY_COORDINATES, &random);
    assert_no_solver(&problem, SYMFFT_ERROR_BOUNDARY, "no differences to stretch");
}

static void refuses_a_lambda_that_is_not_finite(void **state)
{
    (void)state;
    const double lambdas[] = {NAN, INFINITY, -INFINITY, -1e300};
    struct problem problem = good_problem();
    for (size_t i = 0; i < COUNT(lambdas); i++) {
        problem.lambda = lambdas[i];
        assert_no_solution(&problem, SYMFFT_ERROR_LAMBDA, "finite");
    }
}

static void assert_eigenvalue_is_refused(struct problem *problem, double eigenvalue)
{
    problem->lambda = problem->precision == SYMFFT_F32 ? (float)-eigenvalue : -eigenvalue;
    assert_no_solution(problem, SYMFFT_ERROR_LAMBDA, "cancels an eigenvalue");

    struct random random = {10};
    struct field u = field_create(problem, &random);
    problem->lambda = -eigenvalue * (problem->precision == SYMFFT_F32 ? 1 + 1e-6 : 1 + 1e-11);
    assert_true(problem_solve_once(problem, &u, &u) == 0);
    field_destroy(&u);
}

static void refuses_every_eigenvalue_but_not_its_neighbourhood(void **state)
{
    (void)state;
    enum { N = 8 };
    for (int variant = 0; variant < 4 * PAIRS; variant++) {
        const int pair = variant / 4;
        struct problem problem =
            problem_of((symfft_precision)(variant % 2), 2, (size_t[]){4, N}, (int[]){0, pair});
        problem.axes[0].spacing = 0.77;
        if (variant / 2 % 2) { /* the same operator, but the solver cannot know its eigenvalues */
            problem.stretch = BY_COEFFICIENTS;
            problem.stretched_axis = 1;
            for (size_t k = 0; k < N; k++)
                problem.lower[k] = problem.upper[k] = problem.weights[k] = 1;
        }
        for (int mode = 0; mode < 2 * N; mode++) {
            const double eigenvalue = wave_eigenvalue(&problem, (int[]){mode / N, mode % N, 0});
            if (eigenvalue != 0)
                assert_eigenvalue_is_refused(&problem, eigenvalue);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(refuses_a_bad_axis),
        cmocka_unit_test(refuses_a_bad_description),
        cmocka_unit_test(refuses_bad_values_on_a_stretched_axis),
        cmocka_unit_test(refuses_a_malformed_stretching),
        cmocka_unit_test(refuses_null_pointers_and_the_other_precision),
        cmocka_unit_test(refuses_data_on_faces_that_take_none),
        cmocka_unit_test(refuses_what_open_ends_cannot_have),
        cmocka_unit_test(refuses_what_independent_axes_cannot_have),
        cmocka_unit_test(refuses_a_lambda_that_is_not_finite),
        cmocka_unit_test(refuses_every_eigenvalue_but_not_its_neighbourhood),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
