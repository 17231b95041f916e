/* Small problems whose answers are known, and the interface around them. */
#include <string.h>

#include "problem.h"
#include "support/guard.h"
#include "support/norm.h"
#include "support/test.h"

#define DS SYMFFT_DIRICHLET_STAGGERED
#define NS SYMFFT_NEUMANN_STAGGERED

static const struct known {
    symfft_boundary low, high;
    size_t n;
    double f[4], u[4], mean;
} KNOWN[] = {
    {NS, NS, 4, {1, 0, 0, -1}, {-1.5, -0.5, 0.5, 1.5}, 0},
    {NS, NS, 4, {3, 2, 2, 1}, {-1.5, -0.5, 0.5, 1.5}, 2},
    {DS, NS, 2, {1, 1}, {-1, -2}, 0},
    {SYMFFT_CYCLIC, SYMFFT_CYCLIC, 2, {1, -1}, {-0.25, 0.25}, 0},
    {DS, DS, 1, {4}, {-1}, 0},
    {NS, NS, 1, {4}, {0}, 4},
    {SYMFFT_NEUMANN, SYMFFT_NEUMANN, 3, {4, 0, 0}, {-1.25, 0.25, 0.75}, 1},
};

/* The same answer on each of `copies` lines, across a cyclic axis. */
static void check_known(const struct known *known, symfft_precision precision, size_t copies)
{
    const struct problem problem = problem_of(precision, 2, (size_t[]){copies, known->n},
                                              (int[]){0, pair_of(known->low, known->high)});
    const double tolerance = 16 * epsilon_of(precision);
    struct field u = field_create(&problem, NULL);
    for (size_t point = 0; point < problem_points(&problem); point++)
        field_set(&problem, &u, point, known->f[point / copies]);
    assert_near(problem_solve_once(&problem, &u, &u), known->mean, tolerance);
    for (size_t point = 0; point < problem_points(&problem); point++)
        assert_near(field_get(&problem, &u, point), known->u[point / copies], tolerance);
    field_destroy(&u);
}

static void gives_the_known_answers(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(KNOWN); i++) {
        for (size_t copies = 1; copies <= 16; copies *= 4) {
            check_known(&KNOWN[i], SYMFFT_F64, copies);
            check_known(&KNOWN[i], SYMFFT_F32, copies);
        }
    }
}

static void shifts_a_stretched_grid(void **state)
{
    (void)state;
    struct random random = {5};
    const int walls = pair_of(NS, NS);
    for (int axis = 0; axis < AXES; axis++) {
        struct problem problem =
            problem_of(SYMFFT_F64, 3, (size_t[]){6, 5, 7}, (int[]){walls, walls, walls});
        problem_stretch(&problem, axis, BY_COORDINATES, &random);
        symfft_poisson *solver = NULL;
        assert_ok(problem_create(&problem, &solver));
        double f[6 * 5 * 7], u[COUNT(f)];
        for (size_t i = 0; i < COUNT(f); i++)
            f[i] = 1;
        for (int lambda = -2; lambda >= -4; lambda -= 2) {
            assert_ok(symfft_poisson_solve_f64(solver, lambda, f, u, NULL));
            for (size_t i = 0; i < COUNT(u); i++)
                assert_near(u[i], 1.0 / lambda, 1e-14);
        }
        symfft_poisson_destroy(solver);
    }
}

/* u = 3 + 2x at x = 0.5, 1.5, 2.5: the slope is 2 at both ends, whatever the outward normal. */
static void takes_derivatives_towards_rising_index(void **state)
{
    (void)state;
    const double data[][2] = {{2, 9}, {3, 2}};
    const symfft_grid_axis axes[] = {{3, 1, 1, NS, DS}, {3, 1, 1, DS, NS}};
    for (size_t i = 0; i < COUNT(axes); i++) {
        const symfft_face faces[] = {{&data[i][0], {0}}, {&data[i][1], {0}}};
        double u[3] = {0};
        symfft_poisson *solver = NULL;
        assert_ok(symfft_poisson_create(&solver, SYMFFT_F64, 1, &axes[i], NULL));
        assert_ok(symfft_poisson_solve_faces_f64(solver, 0, faces, u, u, NULL));
        for (int j = 0; j < 3; j++)
            assert_near(u[j], 4 + 2 * j, 1e-13);
        symfft_poisson_destroy(solver);
    }
}

/* u = xy + x is harmonic, and its values on the edge of the array are the boundary data. */
static void takes_boundary_data_from_the_halo(void **state)
{
    (void)state;
    enum { N = 7 };
    double u[N][N] = {{0}};
    for (int j = 0; j < N; j++)
        for (int i = 0; i < N; i++)
            u[j][i] = i % (N - 1) == 0 || j % (N - 1) == 0 ? i * j + i : 0;
    const symfft_grid_axis axes[] = {{N - 2, 1, 1, SYMFFT_DIRICHLET, SYMFFT_DIRICHLET},
                                     {N - 2, N, 1, SYMFFT_DIRICHLET, SYMFFT_DIRICHLET}};
    const symfft_face faces[] = {
        {&u[1][0], {1, N}}, {&u[1][N - 1], {1, N}}, {&u[0][1], {1, N}}, {&u[N - 1][1], {1, N}}};
    symfft_poisson *solver = NULL;
    assert_ok(symfft_poisson_create(&solver, SYMFFT_F64, 2, axes, NULL));
    assert_ok(symfft_poisson_solve_faces_f64(solver, 0, faces, &u[1][1], &u[1][1], NULL));
    for (int j = 0; j < N; j++)
        for (int i = 0; i < N; i++)
            assert_near(u[j][i], i * j + i, 1e-13);
    symfft_poisson_destroy(solver);
}

/* A model in float hands over rows that sum to zero only roughly, with its walls folded in by
 * zeroed couplings or by a changed diagonal. Either way the problem is singular. */
static void sees_through_the_rounding_of_a_diagonal(void **state)
{
    (void)state;
    enum { N = 12 };
    struct random random = {6};
    for (int zeroed = 0; zeroed <= 1; zeroed++) {
        const int pair = pair_of(SYMFFT_DIRICHLET, SYMFFT_DIRICHLET);
        struct problem problem = problem_of(SYMFFT_F32, 2, (size_t[]){8, N}, (int[]){0, pair});
        problem_stretch(&problem, 1, BY_DIAGONAL, &random);
        for (size_t k = 0; k < N; k++)
            problem.diagonal[k] = -((k > 0 ? (float)problem.lower[k] : 0) +
                                    (k + 1 < N ? (float)problem.upper[k] : 0));
        if (zeroed)
            problem.lower[0] = problem.upper[N - 1] = 0;
        struct field u = field_create(&problem, NULL);
        for (size_t point = 0; point < problem_points(&problem); point++)
            field_set(&problem, &u, point, 3);
        assert_near(problem_solve_once(&problem, &u, &u), 3, 1e-6);
        for (size_t point = 0; point < problem_points(&problem); point++)
            assert_near(field_get(&problem, &u, point), 0, 1e-4);
        field_destroy(&u);
    }
}

static void stays_inside_the_array(void **state)
{
    (void)state;
    for (size_t n = 4; n < 40; n += 3) {
        for (int side = GUARD_AFTER; side <= GUARD_BEFORE; side++) {
            const struct problem problem =
                problem_of(SYMFFT_F32, 2, (size_t[]){n, 6}, (int[]){0, 0});
            struct guarded memory = guarded_create(n * 6 * sizeof(float), (enum guard_side)side);
            struct field u = {SYMFFT_F32, memory.data, memory.data, n * 6};
            field_set(&problem, &u, 0, 6 * (double)n);
            assert_near(problem_solve_once(&problem, &u, &u), 1, 1e-6);
            guarded_destroy(&memory);
        }
    }
}

static void describes_itself(void **state)
{
    (void)state;
    struct problem problem =
        problem_of(SYMFFT_F64, 2, (size_t[]){32, 20}, (int[]){0, pair_of(NS, SYMFFT_DIRICHLET)});
    problem.options.isa = SYMFFT_ISA_SCALAR;
    const char *expected =
        "axis=0 n=32 ends=cyclic,cyclic grid=uniform method=transform isa=scalar\n"
        "axis=1 n=20 ends=neumann_staggered,dirichlet grid=uniform method=tridiagonal isa=scalar\n";
    symfft_poisson *solver = NULL;
    assert_ok(problem_create(&problem, &solver));
    char text[256];
    assert_int_equal(symfft_poisson_describe(solver, NULL, 0), strlen(expected));
    assert_int_equal(symfft_poisson_describe(solver, text, sizeof text), strlen(expected));
    assert_string_equal(text, expected);
    assert_int_equal(symfft_poisson_describe(solver, text, 7), strlen(expected));
    assert_string_equal(text, "axis=0");
    symfft_poisson_destroy(solver);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gives_the_known_answers),
        cmocka_unit_test(shifts_a_stretched_grid),
        cmocka_unit_test(takes_derivatives_towards_rising_index),
        cmocka_unit_test(takes_boundary_data_from_the_halo),
        cmocka_unit_test(sees_through_the_rounding_of_a_diagonal),
        cmocka_unit_test(stays_inside_the_array),
        cmocka_unit_test(describes_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
