/* The error itself, where a small residual proves little: long waves, extreme scales, float. */
#include <math.h>

#include "support/norm.h"
#include "support/test.h"
#include "waves.h"

#define WALLS pair_of(SYMFFT_NEUMANN_STAGGERED, SYMFFT_NEUMANN_STAGGERED)

static double wave_error(const struct problem *problem, const int mode[AXES])
{
    const double eigenvalue = wave_eigenvalue(problem, mode) + problem->lambda;
    const double amplitude = sqrt(fabs(eigenvalue)); /* keeps both f and u in range */
    struct field u = field_create(problem, NULL);
    for (size_t point = 0; point < problem_points(problem); point++)
        field_set(problem, &u, point, amplitude * wave_at(problem, mode, point));
    (void)problem_solve_once(problem, &u, &u);
    struct error_norm norm = {0};
    for (size_t point = 0; point < problem_points(problem); point++)
        error_norm_add(&norm, field_get(problem, &u, point),
                       amplitude * wave_at(problem, mode, point) / eigenvalue);
    field_destroy(&u);
    return error_norm_relative(&norm);
}

/* Give an axis by coordinates that are in fact uniform, so that its waves stay known. */
static void stretch_evenly(struct problem *problem, int a)
{
    const symfft_grid_axis *axis = &problem->axes[a];
    problem->stretch = BY_COORDINATES;
    problem->stretched_axis = a;
    for (size_t k = 0; k < axis->n; k++)
        problem->coordinates[k + 1] = ((double)k + margin_of(axis->low)) * axis->spacing;
    problem->coordinates[0] = 0;
    problem->coordinates[axis->n + 1] =
        problem->coordinates[axis->n] + margin_of(axis->high) * axis->spacing;
}

static void keeps_the_longest_wave_of_a_long_axis_in_float(void **state)
{
    (void)state;
    const struct problem line = problem_of(SYMFFT_F32, 1, (size_t[]){16384}, (int[]){WALLS});
    assert_near(wave_error(&line, (int[]){1, 0, 0}), 0, 1e-5);

    const struct problem strip =
        problem_of(SYMFFT_F32, 2, (size_t[]){8, 16384}, (int[]){WALLS, WALLS});
    assert_near(wave_error(&strip, (int[]){0, 1, 0}), 0, 1e-5);
}

/* Against the solver in double, for a noisy f whose bulk is on the line of the first wave. */
static double error_of_float(const struct problem *problem)
{
    struct problem exact = *problem;
    exact.precision = SYMFFT_F64;
    struct random random = {7};
    struct field u = field_create(problem, NULL), v = field_create(&exact, NULL);
    for (size_t point = 0; point < problem_points(problem); point++) {
        field_set(problem, &u, point,
                  wave_at(problem, (int[]){1, 0, 0}, point) * (2 + random_real(&random)));
        field_set(&exact, &v, point, field_get(problem, &u, point));
    }
    (void)problem_solve_once(problem, &u, &u);
    (void)problem_solve_once(&exact, &v, &v);
    const double error = relative_error_f32(u.origin, v.origin, u.elements);
    field_destroy(&u);
    field_destroy(&v);
    return error;
}

/* The shifts of these lines run from far below float's epsilon to about 1. */
static void keeps_nearly_singular_lines_in_float(void **state)
{
    (void)state;
    const int pairs[] = {0, WALLS, pair_of(SYMFFT_NEUMANN, SYMFFT_DIRICHLET)};
    const size_t lengths[] = {256, 1024};
    for (size_t i = 0; i < COUNT(pairs) * COUNT(lengths) * 2; i++) {
        for (int aspect = 1; aspect <= 100000; aspect *= 10) {
            struct problem problem = problem_of(SYMFFT_F32, 2, (size_t[]){8, lengths[i % 2]},
                                                (int[]){WALLS, pairs[i / 4]});
            problem.axes[0].spacing = aspect;
            if (i / 2 % 2)
                stretch_evenly(&problem, 1);
            assert_near(error_of_float(&problem), 0, 2e-5);
        }
    }
}

static void keeps_a_lambda_of_any_size(void **state)
{
    (void)state;
    const double lambdas[] = {-1e-60, -1e-25, -1e-9, -1e9, -1e35, -1e60};
    for (int variant = 0; variant < 8; variant++) {
        const symfft_precision precision = (symfft_precision)(variant % 2);
        struct problem problem =
            problem_of(precision, 2, (size_t[]){16, 32}, (int[]){0, variant / 2 % 2 * WALLS});
        if (variant >= 4)
            stretch_evenly(&problem, 1);
        for (size_t i = 0; i < COUNT(lambdas); i++) {
            problem.lambda = lambdas[i];
            assert_near(wave_error(&problem, (int[]){0, 0, 0}), 0, 32 * epsilon_of(precision));
        }
    }
}

static void keeps_a_spacing_of_any_size(void **state)
{
    (void)state;
    const double spacings[] = {0x1p-80, 0x1p-40, 0x1p40, 0x1p80};
    for (size_t i = 0; i < 2 * COUNT(spacings); i++) {
        struct problem problem = problem_of(SYMFFT_F32, 2, (size_t[]){16, 16}, (int[]){0, WALLS});
        problem.axes[0].spacing = problem.axes[1].spacing = spacings[i / 2];
        if (i % 2)
            stretch_evenly(&problem, 1);
        assert_near(wave_error(&problem, (int[]){1, 1, 0}), 0, 1e-5);
    }
}

/* On unit spacing, lambda = 2 zeroes the first pivot of a sweep without row exchanges. */
static void keeps_waves_under_a_positive_lambda(void **state)
{
    (void)state;
    for (int pair = 0; pair < PAIRS; pair++) {
        struct problem problem = problem_of(SYMFFT_F64, 2, (size_t[]){5, 14}, (int[]){0, pair});
        problem.lambda = 2 + 1e-7;
        for (int stretched = 0; stretched <= 1; stretched++) {
            if (stretched)
                stretch_evenly(&problem, 1);
            /* Some pairs have an eigenvalue at -2, which magnifies rounding by 1e7. */
            assert_near(wave_error(&problem, (int[]){0, 2, 0}), 0, 1e-7);
        }
    }
}

static void spectral_eigenvalues_make_waves_exact(void **state)
{
    (void)state;
    for (int pair = 0; pair < PAIRS; pair++) {
        struct problem problem = problem_of(SYMFFT_F64, 3, (size_t[]){12, 9, 16},
                                            (int[]){pair, (pair + 5) % PAIRS, (pair + 11) % PAIRS});
        problem.axes[1].spacing = 0.25;
        problem.options.eigenvalues = SYMFFT_EIGENVALUES_SPECTRAL;
        problem.lambda = pair % 3 - 1;
        assert_near(wave_error(&problem, (int[]){4, 2, 5}), 0, 1e-12);
        stretch_evenly(&problem, pair % AXES); /* that axis keeps its differences */
        assert_near(wave_error(&problem, (int[]){4, 2, 5}), 0, 1e-12);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keeps_the_longest_wave_of_a_long_axis_in_float),
        cmocka_unit_test(keeps_nearly_singular_lines_in_float),
        cmocka_unit_test(keeps_a_lambda_of_any_size),
        cmocka_unit_test(keeps_a_spacing_of_any_size),
        cmocka_unit_test(keeps_waves_under_a_positive_lambda),
        cmocka_unit_test(spectral_eigenvalues_make_waves_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
