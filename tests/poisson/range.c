/* If the data and the answer fit the precision, nothing overflows or underflows on the way. */
#include <fenv.h>
#include <float.h>
#include <math.h>

#include "poisson/grid/units.h"
#include "poisson/solver/solver.h"
#include "support/norm.h"
#include "support/test.h"
#include "waves.h"

#define DIRICHLET pair_of(SYMFFT_DIRICHLET, SYMFFT_DIRICHLET)
#define WALLS pair_of(SYMFFT_NEUMANN_STAGGERED, SYMFFT_NEUMANN_STAGGERED)

/* One value, in either precision. */
union datum {
    float single;
    double twice;
};

static union datum datum_of(symfft_precision precision, double value)
{
    return precision == SYMFFT_F32 ? (union datum){.single = (float)value}
                                   : (union datum){.twice = value};
}

static double solve_in_place(const struct problem *problem, struct field *u)
{
    assert_int_equal(feclearexcept(FE_ALL_EXCEPT), 0);
    const double mean = problem_solve_once(problem, u, u);
    assert_int_equal(fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW), 0);
    return mean;
}

/* Solve for f = 0, where u is known to be g (offset + slope i) at index i of axis 0. */
static void assert_linear(const struct problem *problem, double g, double offset, double slope)
{
    struct field u = field_create(problem, NULL);
    for (size_t point = 0; point < problem_points(problem); point++)
        field_set(problem, &u, point, 0);
    (void)solve_in_place(problem, &u);
    const size_t n = problem->axes[0].n;
    for (size_t point = 0; point < problem_points(problem); point++)
        assert_near(field_get(problem, &u, point) / g, offset + slope * (double)(point % n),
                    200 * epsilon_of(problem->precision) * (offset + slope * (double)n));
    field_destroy(&u);
}

static void assert_takes_the_value_of_its_walls(struct problem problem, double g)
{
    const union datum datum = datum_of(problem.precision, g);
    problem.has_faces = true;
    for (int face = 0; face < 2 * problem.rank; face++)
        if (problem.axes[face / 2].low == SYMFFT_DIRICHLET)
            problem.faces[face].values = &datum;
    assert_linear(&problem, g, 1, 0);
}

static void a_box_takes_the_value_of_its_walls(void **state)
{
    (void)state;
    static const struct {
        int rank;
        size_t n;
        double spacing[AXES];
    } boxes[] = {
        {1, 1, {1e-20}},
        {3, 31, {3e21, 3e21, 3e21}},
        {3, 7, {1, 1, 1}},
        {3, 7, {1e-50, 1e-50, 1e-50}},
        {3, 7, {1e50, 1e50, 1e50}},
        {3, 7, {1e-50, 1, 1e50}},
        {3, 7, {1e14, 1, 1e-14}},
        {2, 15, {1, 1e14}},
    };
    static const double values[][3] = {
        [SYMFFT_F64] = {1, 1e308, DBL_MIN}, [SYMFFT_F32] = {1, 3e38, FLT_MIN}};
    for (size_t i = 0; i < 6 * COUNT(boxes); i++) {
        const size_t n = boxes[i / 6].n;
        struct problem problem =
            problem_of((symfft_precision)(i % 2), boxes[i / 6].rank, (size_t[]){n, n, n},
                       (int[]){DIRICHLET, DIRICHLET, DIRICHLET});
        for (int a = 0; a < problem.rank; a++)
            problem.axes[a].spacing = boxes[i / 6].spacing[a];
        assert_takes_the_value_of_its_walls(problem, values[i % 2][i / 2 % 3]);
    }
}

/* The two walls add terms to f that are up to 1e196 apart, and both count. */
static void steps_of_all_sizes_may_share_an_axis(void **state)
{
    (void)state;
    enum { N = 9 };
    for (int decades = 7; decades <= 49; decades += 7) {
        for (int precision = SYMFFT_F64; precision <= SYMFFT_F32; precision++) {
            struct problem problem =
                problem_of((symfft_precision)precision, 2, (size_t[]){8, N}, (int[]){0, DIRICHLET});
            problem.stretch = BY_COORDINATES;
            problem.stretched_axis = 1;
            for (int k = 0; k <= N; k++)
                problem.coordinates[k + 1] = pow(10, decades * (2.0 * k / N - 1));
            assert_takes_the_value_of_its_walls(problem, 1);
        }
    }
}

/* A level with no neighbours is divided by its weight instead of a coupling. */
static void a_lone_level_may_have_any_weight(void **state)
{
    (void)state;
    struct problem problem = problem_of(SYMFFT_F32, 2, (size_t[]){11, 1}, (int[]){DIRICHLET, 0});
    problem.axes[0].spacing = 1e-13;
    problem.stretch = BY_COEFFICIENTS;
    problem.stretched_axis = 1;
    problem.lower[0] = problem.upper[0] = 1;
    for (int decades = -40; decades <= 40; decades += 20) {
        problem.weights[0] = pow(10, decades);
        assert_takes_the_value_of_its_walls(problem, 1e30);
    }
}

/* With u = 0 one spacing below the first unknown and a slope g at the top, u = g h (1 + i). */
static void a_slope_gives_a_straight_line(void **state)
{
    (void)state;
    static const struct {
        symfft_precision precision;
        double spacing, g;
    } slopes[] = {{SYMFFT_F32, 1e-20, 1e20},  {SYMFFT_F32, 1e25, 1e-25},
                  {SYMFFT_F32, 1e-50, 3e38},  {SYMFFT_F32, 1e50, 1e-37},
                  {SYMFFT_F64, 1e-50, 1e308}, {SYMFFT_F64, 1e50, 1e-307}};
    for (size_t i = 0; i < COUNT(slopes); i++) {
        struct problem problem =
            problem_of(slopes[i].precision, 2, (size_t[]){8, 8},
                       (int[]){pair_of(SYMFFT_DIRICHLET, SYMFFT_NEUMANN_STAGGERED), 0});
        const union datum datum = datum_of(problem.precision, slopes[i].g);
        problem.axes[0].spacing = problem.axes[1].spacing = slopes[i].spacing;
        problem.has_faces = true;
        problem.faces[1].values = &datum;
        assert_linear(&problem, slopes[i].g * slopes[i].spacing, 1, 1);
    }
}

/* f is a wave, on top of a mean of the same size if the problem is singular. */
static void waves_fill_the_range(void **state)
{
    (void)state;
    static const struct {
        symfft_precision precision;
        double amplitude, spacing, lambda;
    } waves[] = {
        {SYMFFT_F32, 1.5e38, 0.1, 0}, {SYMFFT_F32, 1e-37, 10, 0},  {SYMFFT_F32, 1e38, 1e-37, 0},
        {SYMFFT_F32, 1e-37, 1e37, 0}, {SYMFFT_F32, 1, 1e-18, 0},   {SYMFFT_F32, 3e38, 1, -1},
        {SYMFFT_F32, 3e38, 1, -1e75}, {SYMFFT_F32, 3e38, 1, 20},   {SYMFFT_F32, 1e-37, 1e50, 1e-74},
        {SYMFFT_F64, 8e307, 0.1, 0},  {SYMFFT_F64, 1e-307, 10, 0}, {SYMFFT_F64, 1e-207, 1, -1e100},
    };
    static const int mode[AXES] = {2, 3, 0};
    for (size_t i = 0; i < COUNT(waves); i++) {
        struct problem problem =
            problem_of(waves[i].precision, 2, (size_t[]){40, 24}, (int[]){0, WALLS});
        problem.axes[0].spacing = problem.axes[1].spacing = waves[i].spacing;
        problem.lambda = waves[i].lambda;
        const double amplitude = waves[i].amplitude, level = problem.lambda == 0 ? 1 : 0;
        const double size = amplitude / (wave_eigenvalue(&problem, mode) + problem.lambda);
        const double tolerance = 64 * epsilon_of(problem.precision);
        struct field u = field_create(&problem, NULL);
        for (size_t point = 0; point < problem_points(&problem); point++)
            field_set(&problem, &u, point, amplitude * (level + wave_at(&problem, mode, point)));
        assert_near(solve_in_place(&problem, &u) / amplitude, level, tolerance);
        for (size_t point = 0; point < problem_points(&problem); point++)
            assert_near(field_get(&problem, &u, point) / size, wave_at(&problem, mode, point),
                        tolerance);
        field_destroy(&u);
    }
}

/* Multiply lengths by 2^length, and the weights of a stretching by coefficients to match. */
static void change_unit_of_length(struct problem *problem, int length)
{
    for (int a = 0; a < problem->rank; a++)
        problem->axes[a].spacing = ldexp(problem->axes[a].spacing, length);
    problem->lambda = ldexp(problem->lambda, -2 * length);
    for (size_t k = 0; k < MAX_STRETCHED; k++) {
        problem->coordinates[k] = ldexp(problem->coordinates[k], length);
        problem->edges[k] = ldexp(problem->edges[k], length);
        problem->lower[k] = ldexp(problem->lower[k], -2 * length);
        problem->diagonal[k] = ldexp(problem->diagonal[k], -2 * length);
        problem->upper[k] = ldexp(problem->upper[k], -2 * length);
    }
}

/* The same problem in other units has the same answer. Its f is noise or a lone source, of size
 * 2^source, and its u is scaled by 2^(source + 2 length). */
static void assert_independent_of_units(struct problem problem, int source, int length,
                                        struct random *random)
{
    const size_t points = problem_points(&problem), spike = random_below(random, points);
    const bool lone = random_below(random, 2);
    struct field expected = field_create(&problem, random), u = field_copy(&expected);
    for (size_t point = 0; point < points; point++) {
        const double f = lone ? point == spike : round(8 * field_get(&problem, &u, point)) / 8;
        field_set(&problem, &expected, point, f);
        field_set(&problem, &u, point, ldexp(f, source));
    }
    const double mean = problem_solve_once(&problem, &expected, &expected);
    change_unit_of_length(&problem, length);
    const double epsilon = epsilon_of(problem.precision);
    assert_near(ldexp(solve_in_place(&problem, &u), -source), mean, 8 * epsilon);
    struct error_norm norm = {0};
    for (size_t point = 0; point < points; point++)
        error_norm_add(&norm, ldexp(field_get(&problem, &u, point), -source - 2 * length),
                       field_get(&problem, &expected, point));
    assert_near(error_norm_relative(&norm), 0, 200 * epsilon);
    field_destroy(&u);
    field_destroy(&expected);
}

static void random_problems_do_not_depend_on_their_units(void **state)
{
    (void)state;
    /* The exponents of f, and of the unit of length. They leave u room for its own size. */
    static const int units[][6][2] = {
        [SYMFFT_F64] =
            {{1023, -8}, {1023, -160}, {-1022, 4}, {-1022, 160}, {690, 160}, {-700, -158}},
        [SYMFFT_F32] = {{127, -8}, {127, -122}, {-126, 4}, {-126, 119}, {0, 56}, {0, -59}}};
    struct random random = {15};
    for (int i = 0; i < 240; i++) {
        const int rank = 2 + (int)random_below(&random, 2);
        size_t n[AXES];
        int pairs[AXES];
        for (int a = 0; a < AXES; a++) {
            n[a] = 4 + random_below(&random, 12);
            pairs[a] = random_below(&random, 2) ? 0 : (int)random_below(&random, PAIRS);
        }
        struct problem problem = problem_of((symfft_precision)(i % 2), rank, n, pairs);
        problem.lambda = random_below(&random, 2) ? 0 : -0.3;
        problem_shuffle_layout(&problem, &random);
        problem_stretch(&problem, (int)random_below(&random, (size_t)rank),
                        (enum stretch)random_below(&random, BY_COEFFICIENTS + 1), &random);
        const int *unit = units[i % 2][i / 2 % 6];
        assert_independent_of_units(problem, unit[0], unit[1], &random);
    }
}

/* Otherwise its solves would take a pass over f. */
static void a_sample_of_f_settles_an_ordinary_problem(void **state)
{
    (void)state;
    static const struct {
        double spacing, f;
    } cases[] = {{1, 1}, {1e-6, 1e9}, {1e-3, 1e-6}, {1e3, 1e-9}, {1e3, 1}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct problem problem =
            problem_of(SYMFFT_F32, 3, (size_t[]){128, 128, 128}, (int[]){0, 0, WALLS});
        for (int a = 0; a < AXES; a++)
            problem.axes[a].spacing = cases[i].spacing / (1 + 4 * a);
        symfft_poisson *solver = NULL;
        assert_ok(problem_create(&problem, &solver));
        assert_true(symfft_units_suffice(&solver->grid, 0, exponent_of(cases[i].f)));
        symfft_poisson_destroy(solver);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_box_takes_the_value_of_its_walls),
        cmocka_unit_test(steps_of_all_sizes_may_share_an_axis),
        cmocka_unit_test(a_lone_level_may_have_any_weight),
        cmocka_unit_test(a_slope_gives_a_straight_line),
        cmocka_unit_test(waves_fill_the_range),
        cmocka_unit_test(random_problems_do_not_depend_on_their_units),
        cmocka_unit_test(a_sample_of_f_settles_an_ordinary_problem),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
