/* Convergence to a manufactured solution on the unit square and cube. */
#include <math.h>

#include "support/norm.h"
#include "support/test.h"
#include "waves.h"

static const double LAMBDA = -1.5;

/* u is the product over the axes of these factors, or of their derivatives. */
static double factor(const symfft_grid_axis *axis, double x, int derivative)
{
    const double k = axis->low == SYMFFT_CYCLIC ? 2 * PI : 2.3;
    return pow(k, derivative) * sin(k * x + 0.4 + derivative * PI / 2);
}

static double position(const struct problem *problem, int a, ptrdiff_t k)
{
    const symfft_grid_axis *axis = &problem->axes[a];
    const double s = ((double)k + margin_of(axis->low)) * axis->spacing;
    return a == problem->stretched_axis ? s + 0.08 * sin(2 * PI * s) : s;
}

/* At a point, but with `instead` for the factor of axis `except`. */
static double product(const struct problem *problem, const ptrdiff_t index[], int except,
                      double instead)
{
    double value = instead;
    for (int a = 0; a < problem->rank; a++)
        value *= a == except ? 1 : factor(&problem->axes[a], position(problem, a, index[a]), 0);
    return value;
}

static void set_geometry(struct problem *problem, int stretched_axis)
{
    for (int a = 0; a < problem->rank; a++) {
        symfft_grid_axis *axis = &problem->axes[a];
        axis->spacing = 1 / ((double)(axis->n - 1) + margin_of(axis->low) + margin_of(axis->high));
    }
    if (stretched_axis < 0)
        return;
    const size_t n = problem->axes[stretched_axis].n;
    problem->stretch = BY_COORDINATES;
    problem->stretched_axis = stretched_axis;
    for (size_t k = 0; k < n; k++)
        problem->coordinates[k + 1] = position(problem, stretched_axis, (ptrdiff_t)k);
    problem->coordinates[n + 1] = 1;
}

/* The data of each face goes into a field of its own, at the points that face it. */
static struct field make_face(struct problem *problem, int face)
{
    const int a = face / 2, side = face % 2;
    const symfft_grid_axis *axis = &problem->axes[a];
    const double across = factor(axis, side, is_dirichlet(side ? axis->high : axis->low) ? 0 : 1);
    struct field field = field_create(problem, NULL);
    for (size_t point = 0; point < problem_points(problem); point++) {
        ptrdiff_t index[AXES];
        problem_index(problem, point, index);
        if (index[a] == 0)
            field_set(problem, &field, point, product(problem, index, a, across));
    }
    problem->faces[face] =
        (symfft_face){axis->low == SYMFFT_CYCLIC ? NULL : field.origin,
                      {problem->axes[0].stride, problem->axes[1].stride, problem->axes[2].stride}};
    return field;
}

static double largest_error(int rank, size_t n, const int pairs[], int stretched_axis)
{
    struct problem problem = problem_of(SYMFFT_F64, rank, (size_t[]){n, n, n}, pairs);
    problem.lambda = LAMBDA;
    problem.has_faces = true;
    set_geometry(&problem, stretched_axis);
    struct field faces[2 * AXES], u = field_create(&problem, NULL);
    for (int face = 0; face < 2 * rank; face++)
        faces[face] = make_face(&problem, face);

    ptrdiff_t index[AXES];
    for (size_t point = 0; point < problem_points(&problem); point++) {
        problem_index(&problem, point, index);
        double f = product(&problem, index, -1, LAMBDA);
        for (int a = 0; a < rank; a++)
            f += product(&problem, index, a,
                         factor(&problem.axes[a], position(&problem, a, index[a]), 2));
        field_set(&problem, &u, point, f);
    }
    (void)problem_solve_once(&problem, &u, &u);

    double error = 0;
    for (size_t point = 0; point < problem_points(&problem); point++) {
        problem_index(&problem, point, index);
        const double here = fabs(field_get(&problem, &u, point) - product(&problem, index, -1, 1));
        error = here <= error ? error : here;
    }
    for (int face = 0; face < 2 * rank; face++)
        field_destroy(&faces[face]);
    field_destroy(&u);
    return error;
}

static void assert_second_order(int rank, size_t n, const int pairs[], int stretched_axis)
{
    const double coarse = largest_error(rank, n, pairs, stretched_axis);
    const double fine = largest_error(rank, 2 * n, pairs, stretched_axis);
    assert_near(log2(coarse / fine), 2, 0.2);
    assert_near(fine * (double)(4 * n * n), 0, 10);
}

static void converges_between_any_ends(void **state)
{
    (void)state;
    for (int pair = 0; pair < PAIRS; pair++)
        for (int stretched_axis = -1; stretched_axis < 2; stretched_axis++)
            assert_second_order(2, 32, (int[]){pair, (3 * pair + 7) % PAIRS, 0}, stretched_axis);
}

static void converges_in_three_dimensions(void **state)
{
    (void)state;
    const int pairs[] = {pair_of(SYMFFT_NEUMANN, SYMFFT_DIRICHLET_STAGGERED), 0,
                         pair_of(SYMFFT_NEUMANN_STAGGERED, SYMFFT_DIRICHLET)};
    for (int stretched_axis = -1; stretched_axis < AXES; stretched_axis++)
        assert_second_order(3, 20, pairs, stretched_axis);
}

/* A wave is an eigenvector of the true Laplacian, and meets the boundaries with zero data. */
static double fourth_order_error(symfft_precision precision, size_t n, int pair)
{
    static const int MODE[AXES] = {2, 1, 0};
    struct problem problem =
        problem_of(precision, 2, (size_t[]){n, n}, (int[]){pair, PAIRS - 1 - pair});
    set_geometry(&problem, -1);
    problem.options.eigenvalues = SYMFFT_EIGENVALUES_SPECTRAL;
    const double eigenvalue = wave_eigenvalue(&problem, MODE);
    problem.options.eigenvalues = SYMFFT_EIGENVALUES_FOURTH_ORDER;
    struct field u = field_create(&problem, NULL);
    for (size_t point = 0; point < problem_points(&problem); point++)
        field_set(&problem, &u, point, eigenvalue * wave_at(&problem, MODE, point));
    (void)problem_solve_once(&problem, &u, &u);
    struct error_norm norm = {0};
    for (size_t point = 0; point < problem_points(&problem); point++)
        error_norm_add(&norm, field_get(&problem, &u, point), wave_at(&problem, MODE, point));
    field_destroy(&u);
    return error_norm_relative(&norm);
}

static void the_wider_stencil_converges_at_fourth_order(void **state)
{
    (void)state;
    for (int pair = 0; pair < PAIRS; pair++) {
        assert_near(log2(fourth_order_error(SYMFFT_F64, 64, pair) /
                         fourth_order_error(SYMFFT_F64, 128, pair)),
                    4, 0.1);
        assert_near(fourth_order_error(SYMFFT_F32, 64, pair), 0, 3e-5);
    }
}

static void the_wider_stencil_holds_at_every_point(void **state)
{
    (void)state;
    enum { N = 11 };
    static const double STENCIL[] = {-1, 16, -30, 16, -1};
    struct problem problem = problem_of(SYMFFT_F64, 2, (size_t[]){N, N}, (int[]){0, 0});
    problem.options.eigenvalues = SYMFFT_EIGENVALUES_FOURTH_ORDER;
    struct random random = {15};
    struct field f = field_create(&problem, &random), u = field_copy(&f);
    const double mean = problem_solve_once(&problem, &f, &u);
    for (size_t point = 0; point < problem_points(&problem); point++) {
        const size_t i = point % N, j = point / N;
        double sum = 0;
        for (size_t k = 0; k < COUNT(STENCIL); k++)
            sum += STENCIL[k] * (field_get(&problem, &u, j * N + (i + k + N - 2) % N) +
                                 field_get(&problem, &u, (j + k + N - 2) % N * N + i));
        assert_near(sum / 12, field_get(&problem, &f, point) - mean, 1e-14);
    }
    field_destroy(&f);
    field_destroy(&u);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(converges_between_any_ends),
        cmocka_unit_test(converges_in_three_dimensions),
        cmocka_unit_test(the_wider_stencil_converges_at_fourth_order),
        cmocka_unit_test(the_wider_stencil_holds_at_every_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
