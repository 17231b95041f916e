/* Unbounded ends: known values of the lattice Green's function, and what follows from its definition. */
#include <fenv.h>
#include <math.h>

#include "stencil.h"
#include "support/norm.h"
#include "support/test.h"
#include "waves.h"

static const symfft_boundary OPEN = SYMFFT_UNBOUNDED;

static struct problem open_space(symfft_precision precision, int rank, const size_t n[])
{
    struct problem problem = problem_of(precision, rank, n, (int[]){0, 0, 0});
    for (int a = 0; a < rank; a++)
        problem_set_ends(&problem, a, OPEN, OPEN);
    return problem;
}

static size_t point_at(const struct problem *problem, const ptrdiff_t index[AXES])
{
    return (size_t)index[0] +
           problem->axes[0].n * ((size_t)index[1] + problem->axes[1].n * (size_t)index[2]);
}

static struct field zeros(const struct problem *problem)
{
    struct field field = field_create(problem, NULL);
    for (size_t point = 0; point < problem_points(problem); point++)
        field_set(problem, &field, point, 0);
    return field;
}

/* ---- Known values ---------------------------------------------------------------------------- */

static double response(const struct problem *problem, const ptrdiff_t source[AXES],
                       const ptrdiff_t offset[AXES])
{
    struct field u = zeros(problem);
    field_set(problem, &u, point_at(problem, source), 1);
    assert_true(problem_solve_once(problem, &u, &u) == 0);
    const ptrdiff_t there[] = {source[0] + offset[0], source[1] + offset[1], source[2] + offset[2]};
    const double value = field_get(problem, &u, point_at(problem, there));
    field_destroy(&u);
    return value;
}

static void a_unit_source_gives_the_lattice_greens_function(void **state)
{
    (void)state;
    /* Watson's integral, in the form that Glasser and Zucker gave it. */
    const double watson = sqrt(6) / (192 * pow(PI, 3)) * tgamma(1. / 24) * tgamma(5. / 24) *
                          tgamma(7. / 24) * tgamma(11. / 24);
    const struct {
        int rank;
        ptrdiff_t offset[AXES];
        double value, known_to;
    } cases[] = {
        {3, {0, 0, 0}, -watson, 0},
        {3, {0, 0, 0}, -0.252731009859, 1e-12},
        {3, {0, 0, 1}, 1. / 6 - watson, 0},
        {3, {1, 1, 0}, -0.055191433688, 1e-12},
        {2, {0, 0, 0}, 0, 0},
        {2, {1, 0, 0}, 0.25, 0},
        {2, {1, 1, 0}, 1 / PI, 0},
        {2, {0, 2, 0}, 1 - 2 / PI, 0},
        {2, {3, 3, 0}, (1 + 1. / 3 + 1. / 5) / PI, 0},
        {1, {0, 0, 0}, 0, 0},
        {1, {3, 0, 0}, 1.5, 0},
    };
    const size_t shapes[][AXES] = {{4, 4, 4}, {7, 13, 9}, {32, 21, 17}};
    for (size_t i = 0; i < COUNT(cases) * COUNT(shapes) * 2; i++) {
        const size_t *n = shapes[i / 2 % COUNT(shapes)], c = i / 2 / COUNT(shapes);
        const struct problem problem = open_space((symfft_precision)(i % 2), cases[c].rank, n);
        ptrdiff_t source[AXES] = {0};
        for (int a = 0; a < cases[c].rank; a++)
            source[a] = ((ptrdiff_t)n[a] - 4) / (a + 1);
        assert_near(response(&problem, source, cases[c].offset), cases[c].value,
                    cases[c].known_to + 30 * epsilon_of(problem.precision));
    }
}

/* Along the diagonal of the plane it is (1 + 1/3 + ... + 1/(2r - 1)) / pi. */
static void the_far_field_is_exact_too(void **state)
{
    (void)state;
    enum { N = 300 };
    const struct problem problem = open_space(SYMFFT_F64, 2, (size_t[]){N, N});
    struct field u = zeros(&problem);
    field_set(&problem, &u, 0, 1);
    (void)problem_solve_once(&problem, &u, &u);
    double sum = 0;
    for (size_t r = 1; r < N; r++) {
        sum += 1 / (2 * (double)r - 1);
        assert_near(field_get(&problem, &u, r * (N + 1)), sum / PI, 2e-14);
    }
    field_destroy(&u);
}

/* ---- Any problem ----------------------------------------------------------------------------- */

/* At least one axis is open. Half the problems have no Dirichlet end. */
static struct problem random_problem(struct random *random, size_t longest)
{
    static const symfft_boundary WALLS[] = {SYMFFT_NEUMANN, SYMFFT_NEUMANN_STAGGERED,
                                            SYMFFT_DIRICHLET, SYMFFT_DIRICHLET_STAGGERED};
    const int rank = 1 + (int)random_below(random, 3) + (random_below(random, 2) == 0);
    const size_t walls = random_below(random, 2) ? 2 : 4;
    size_t n[AXES];
    for (int a = 0; a < AXES; a++)
        n[a] = 1 + random_below(random, longest);
    struct problem problem =
        open_space((symfft_precision)random_below(random, 2), rank > AXES ? AXES : rank, n);
    const int surely_open = (int)random_below(random, (size_t)problem.rank);
    for (int a = 0; a < problem.rank; a++) {
        const symfft_boundary wall = WALLS[random_below(random, walls)];
        const symfft_boundary ends[][2] = {{OPEN, OPEN},
                                           {OPEN, wall},
                                           {wall, OPEN},
                                           {SYMFFT_CYCLIC, SYMFFT_CYCLIC},
                                           {wall, SYMFFT_NEUMANN_STAGGERED},
                                           {SYMFFT_INDEPENDENT, SYMFFT_INDEPENDENT}};
        const size_t pick = random_below(random, a == surely_open ? 3 : COUNT(ends));
        problem_set_ends(&problem, a, ends[pick][0], ends[pick][1]);
        problem.axes[a].spacing = exp(0.3 * random_real(random));
    }
    return problem;
}

/* The same with `margin` more points beyond each unbounded end, which becomes `end`. */
static struct problem enlarged(const struct problem *problem, size_t margin, symfft_boundary end)
{
    struct problem large = *problem;
    large.precision = SYMFFT_F64;
    for (size_t a = 0, stride = 1; a < AXES; stride *= large.axes[a++].n) {
        symfft_grid_axis *axis = &large.axes[a];
        axis->n += margin * (size_t)((axis->low == OPEN) + (axis->high == OPEN));
        axis->stride = (ptrdiff_t)stride;
        axis->low = axis->low == OPEN ? end : axis->low;
        axis->high = axis->high == OPEN ? end : axis->high;
    }
    return large;
}

static size_t point_in(const struct problem *large, const struct problem *problem, size_t margin,
                       size_t point)
{
    ptrdiff_t index[AXES];
    problem_index(problem, point, index);
    for (int a = 0; a < AXES; a++)
        index[a] += problem->axes[a].low == OPEN ? (ptrdiff_t)margin : 0;
    return point_at(large, index);
}

static void assert_same_in_larger_box(const struct problem *problem, size_t margin,
                                      symfft_boundary end, struct random *random)
{
    const struct problem large = enlarged(problem, margin, end);
    struct field u = field_create(problem, random), v = zeros(&large);
    for (size_t point = 0; point < problem_points(problem); point++)
        field_set(&large, &v, point_in(&large, problem, margin, point),
                  field_get(problem, &u, point));
    assert_int_equal(feclearexcept(FE_ALL_EXCEPT), 0);
    (void)problem_solve_once(problem, &u, &u);
    assert_int_equal(fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW), 0);
    (void)problem_solve_once(&large, &v, &v);

    double size = 0; /* u may be 0 at a lone source, but not beside it */
    for (size_t point = 0; point < problem_points(&large); point++)
        size = fmax(size, fabs(field_get(&large, &v, point)));
    for (size_t point = 0; point < problem_points(problem); point++)
        assert_near(field_get(problem, &u, point),
                    field_get(&large, &v, point_in(&large, problem, margin, point)),
                    200 * epsilon_of(problem->precision) * size);
    field_destroy(&u);
    field_destroy(&v);
}

static const double LAMBDAS[] = {0, 0, -1e-9, -0.3, -1e5};

static void the_stencil_holds_inside(void **state)
{
    (void)state;
    struct random random = {20};
    for (size_t i = 0; i < 300; i++) {
        struct problem problem = random_problem(&random, i % 10 ? 9 : 40);
        problem.lambda = LAMBDAS[random_below(&random, COUNT(LAMBDAS))];
        problem.in_place = random_below(&random, 2);
        problem_shuffle_layout(&problem, &random);
        problem_add_faces(&problem, &random);
        assert_solves(&problem, &random);
        problem_release(&problem);
    }
}

/* One axis has a wall and the others are open, and any axis may have the odd spacing. */
static void the_stencil_holds_on_long_thin_cells(void **state)
{
    (void)state;
    static const double RATIOS[] = {1e-10, 1e-4, 1e2, 1e4, 1e10};
    struct random random = {24};
    for (size_t i = 0; i < 4 * COUNT(RATIOS) * 5; i++) {
        const size_t shape = i / 4 / COUNT(RATIOS); /* two in 2-D and three in 3-D */
        const int rank = shape < 2 ? 2 : 3;
        struct problem problem =
            open_space((symfft_precision)random_below(&random, 2), rank, (size_t[]){16, 16, 5});
        problem_set_ends(&problem, 0, (symfft_boundary)(SYMFFT_DIRICHLET + i % 4), OPEN);
        problem.axes[shape % (size_t)rank].spacing = RATIOS[i / 4 % COUNT(RATIOS)];
        for (int a = 0; a < rank; a++)
            problem.axes[a].spacing =
                a == (int)(shape % (size_t)rank) ? problem.axes[a].spacing : 1;
        assert_solves(&problem, &random);
    }
}

static void empty_space_around_the_source_changes_nothing(void **state)
{
    (void)state;
    struct random random = {21};
    for (size_t i = 0; i < 300; i++) {
        struct problem problem = random_problem(&random, 9);
        problem.lambda = LAMBDAS[random_below(&random, COUNT(LAMBDAS))];
        problem_shuffle_layout(&problem, &random);
        assert_same_in_larger_box(&problem, 1 + random_below(&random, 6), OPEN, &random);
    }
}

static void a_screened_source_does_not_feel_distant_walls(void **state)
{
    (void)state;
    struct random random = {22};
    for (size_t i = 0; i < 60; i++) {
        struct problem problem = random_problem(&random, 6);
        problem.lambda = -7;
        assert_same_in_larger_box(&problem, 12, SYMFFT_DIRICHLET, &random);
    }
}

/* That also fixes the free constant beside a Neumann wall. */
static void a_wall_acts_as_a_mirror_image(void **state)
{
    (void)state;
    enum { N = 9, SOURCE = 2, THERE = 5 };
    for (int i = 0; i < 4 * AXES; i++) {
        const symfft_boundary wall = (symfft_boundary)(SYMFFT_DIRICHLET + i % 4);
        const struct problem space = open_space(SYMFFT_F64, 1 + i / 4, (size_t[]){N + N, 2, 3});
        const ptrdiff_t origin[AXES] = {0};
        const ptrdiff_t image = SOURCE + THERE + (ptrdiff_t)(2 * margin_of(wall));
        const double expected =
            response(&space, origin, (ptrdiff_t[]){THERE - SOURCE, 0, 0}) +
            (is_dirichlet(wall) ? -1 : 1) * response(&space, origin, (ptrdiff_t[]){image, 0, 0});
        struct problem half = open_space(SYMFFT_F64, space.rank, (size_t[]){N, 2, 3});
        problem_set_ends(&half, 0, wall, OPEN);
        assert_near(
            response(&half, (ptrdiff_t[]){SOURCE, 0, 0}, (ptrdiff_t[]){THERE - SOURCE, 0, 0}),
            expected, 1e-14);
        problem_set_ends(&half, 0, OPEN, wall);
        assert_near(response(&half, (ptrdiff_t[]){N - 1 - SOURCE, 0, 0},
                             (ptrdiff_t[]){SOURCE - THERE, 0, 0}),
                    expected, 1e-14);
    }
}

/* Lengths scale u by their square, however far that is from the range of the precision. */
static void any_units_will_do(void **state)
{
    (void)state;
    static const double SPACINGS[] = {1e-48, 1e-25, 1e25, 1e48};
    struct random random = {23};
    for (size_t i = 0; i < 40; i++) {
        struct problem plain = random_problem(&random, 7), scaled = plain;
        const double h = SPACINGS[i % COUNT(SPACINGS)],
                     f = plain.precision == SYMFFT_F32 ? 1 / h : 1;
        if (f > 1e30 || f < 1e-30)
            continue;
        for (int a = 0; a < plain.rank; a++)
            scaled.axes[a].spacing *= h;
        struct field u = field_create(&plain, &random), v = field_copy(&u);
        for (size_t point = 0; point < problem_points(&plain); point++)
            field_set(&scaled, &v, point, f * field_get(&plain, &u, point));
        (void)problem_solve_once(&plain, &u, &u);
        (void)problem_solve_once(&scaled, &v, &v);
        for (size_t point = 0; point < problem_points(&plain); point++)
            assert_near(field_get(&scaled, &v, point) / (f * h * h), field_get(&plain, &u, point),
                        3000 * epsilon_of(plain.precision));
        field_destroy(&u);
        field_destroy(&v);
    }
}

/* ---- Convergence ----------------------------------------------------------------------------- */

static double radius_of(const struct problem *problem, size_t point)
{
    ptrdiff_t index[AXES];
    problem_index(problem, point, index);
    double square = 0;
    for (int a = 0; a < AXES; a++)
        square += pow(((double)index[a] + 0.5) * problem->axes[a].spacing - 6, 2);
    return sqrt(square);
}

static double gaussian_error(size_t n)
{
    struct problem problem = open_space(SYMFFT_F64, 3, (size_t[]){n, n + n / 2, n});
    for (int a = 0; a < AXES; a++)
        problem.axes[a].spacing = 12 / (double)problem.axes[a].n;
    struct field u = field_create(&problem, NULL);
    for (size_t point = 0; point < problem_points(&problem); point++)
        field_set(&problem, &u, point,
                  exp(-pow(radius_of(&problem, point), 2) / 2) / pow(2 * PI, 1.5));
    (void)problem_solve_once(&problem, &u, &u);
    struct error_norm norm = {0};
    for (size_t point = 0; point < problem_points(&problem); point++) {
        const double r = radius_of(&problem, point);
        error_norm_add(&norm, field_get(&problem, &u, point), -erf(r / sqrt(2)) / (4 * PI * r));
    }
    field_destroy(&u);
    return error_norm_relative(&norm);
}

static void the_potential_of_a_gaussian_converges_at_second_order(void **state)
{
    (void)state;
    const double coarse = gaussian_error(20), fine = gaussian_error(40);
    assert_near(log2(coarse / fine), 2, 0.1);
    assert_near(fine, 0, 1e-3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_unit_source_gives_the_lattice_greens_function),
        cmocka_unit_test(the_far_field_is_exact_too),
        cmocka_unit_test(the_stencil_holds_inside),
        cmocka_unit_test(the_stencil_holds_on_long_thin_cells),
        cmocka_unit_test(empty_space_around_the_source_changes_nothing),
        cmocka_unit_test(a_screened_source_does_not_feel_distant_walls),
        cmocka_unit_test(a_wall_acts_as_a_mirror_image),
        cmocka_unit_test(any_units_will_do),
        cmocka_unit_test(the_potential_of_a_gaussian_converges_at_second_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
