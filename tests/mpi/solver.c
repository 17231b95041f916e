/* The distributed solver against the serial one. */
#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/norm.h"
#include "support/reference.h"
#include "world.h"

enum levels { UNIFORM, COORDINATES, COEFFICIENTS, INDEFINITE, SPECTRAL, FOURTH_ORDER };
enum { MAX_LEVELS = 1024 };

struct trial {
    size_t n[3];
    symfft_kind kinds[3]; /* each stands for its pair of boundaries */
    symfft_precision precision;
    enum levels levels;
    int axis; /* the one that `levels` may stretch */
    int threads;
    int pieces;          /* if more than 1, what the description must say */
    bool open[2];        /* whether that end of `axis` is unbounded instead */
    bool independent[3]; /* whether that axis is, instead */
};

struct problem {
    symfft_grid_axis axes[3];
    symfft_stretching stretching;
    symfft_options options;
    double numbers[4][MAX_LEVELS + 2];
};

static void pose(struct random *random, const struct trial *trial, struct problem *problem)
{
    *problem = (struct problem){.options.threads = trial->threads};
    for (size_t a = 0, stride = 1; a < 3; stride *= trial->n[a++]) {
        const struct definition *ends = definition_of(trial->kinds[a]);
        problem->axes[a] = (symfft_grid_axis){trial->n[a], (ptrdiff_t)stride,
                                              1 + random_real(random) / 2, ends->low, ends->high};
        if (trial->independent[a])
            problem->axes[a].low = problem->axes[a].high = SYMFFT_INDEPENDENT;
    }
    if (trial->open[0])
        problem->axes[trial->axis].low = SYMFFT_UNBOUNDED;
    if (trial->open[1])
        problem->axes[trial->axis].high = SYMFFT_UNBOUNDED;
    double *position = problem->numbers[0], *lower = problem->numbers[1];
    double *diagonal = problem->numbers[2], *upper = problem->numbers[3];
    for (size_t k = 0; k < MAX_LEVELS + 2; k++) {
        position[k] = 1 + (double)k + 0.3 * random_real(random);
        lower[k] = 1 + 0.1 * random_real(random);
    }
    for (size_t k = 0, n = trial->n[trial->axis]; k < n; k++) {
        upper[k] = lower[(k + 2) % n]; /* on a cyclic axis, the two products must agree */
        diagonal[k] = 0.7 - lower[k] - upper[k];
    }
    symfft_stretching *stretching = &problem->stretching;
    if (trial->levels == SPECTRAL)
        problem->options.eigenvalues = SYMFFT_EIGENVALUES_SPECTRAL;
    else if (trial->levels == FOURTH_ORDER)
        problem->options.eigenvalues = SYMFFT_EIGENVALUES_FOURTH_ORDER;
    else if (trial->levels == COORDINATES)
        *stretching = (symfft_stretching){.coordinates = position};
    else if (trial->levels == COEFFICIENTS)
        *stretching = (symfft_stretching){.lower = lower, .upper = upper, .weights = position};
    else if (trial->levels == INDEFINITE)
        *stretching = (symfft_stretching){.lower = lower, .diagonal = diagonal, .upper = upper};
    stretching->axis = trial->axis;
}

/* Random data on every face that takes any. `whole` faces cover the grid, in double. `own` ones are
 * the same values from the start of this rank's block, in the solver's precision. */
struct boundary {
    symfft_face whole[6], own[6];
    double *values;
    float *singles;
};

static struct boundary boundary_create(struct random *random, const struct trial *trial,
                                       const symfft_mpi_block *block)
{
    const size_t *n = trial->n, count = n[0] * n[1] * n[2] + 6;
    const ptrdiff_t strides[3] = {1, (ptrdiff_t)n[0], (ptrdiff_t)(n[0] * n[1])};
    struct boundary boundary = {.values = whole_create(random, count),
                                .singles = calloc(count, sizeof(float))};
    assert_non_null(boundary.singles);
    for (size_t i = 0; i < count; i++)
        boundary.singles[i] = (float)boundary.values[i];
    for (int face = 0; face < 6; face++) {
        if (trial->kinds[face / 2] == SYMFFT_RFFT || trial->levels >= SPECTRAL ||
            trial->independent[face / 2] || (face / 2 == trial->axis && trial->open[face % 2]))
            continue;
        ptrdiff_t start = face;
        for (int a = 0; a < 3; a++)
            start +=
                a == face / 2 || block->count[a] == 0 ? 0 : (ptrdiff_t)block->start[a] * strides[a];
        boundary.whole[face] =
            (symfft_face){boundary.values + face, {strides[0], strides[1], strides[2]}};
        boundary.own[face] = boundary.whole[face];
        boundary.own[face].values = trial->precision == SYMFFT_F64
                                        ? (void *)(boundary.values + start)
                                        : (void *)(boundary.singles + start);
    }
    return boundary;
}

static void check_solve(struct random *random, const struct trial *trial, symfft_poisson *serial,
                        symfft_mpi_poisson *solver, double lambda, struct field *f)
{
    double *whole = whole_create(random, trial->n[0] * trial->n[1] * trial->n[2]);
    struct boundary boundary = boundary_create(random, trial, &f->block);
    const bool has_faces = random_below(random, 3), in_place = random_below(random, 2);
    const symfft_face *faces = has_faces ? boundary.own : NULL;
    struct field other = field_create_like(f), *u = in_place ? f : &other;
    size_t slices = 1;
    for (int a = 0; a < 3; a++)
        slices *= trial->independent[a] ? trial->n[a] : 1;
    double *means = whole_create(random, 2 * slices), *serial_means = means + slices;
    /* One rank in three does not ask for them. */
    double *mean = world_rank() % 3 == 1 ? NULL : means;
    field_load(f, trial->n, whole);
    assert_int_equal(feclearexcept(FE_ALL_EXCEPT), 0);
    if (trial->precision == SYMFFT_F64)
        assert_ok(symfft_mpi_poisson_solve_f64(solver, lambda, faces, f->first, u->first, mean));
    else
        assert_ok(symfft_mpi_poisson_solve_f32(solver, lambda, faces, f->first, u->first, mean));
    assert_int_equal(fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW),
                     0); /* codes trap them */
    if (!in_place)
        assert_near(field_error(f, trial->n, whole), 0, 0);

    assert_ok(symfft_poisson_solve_faces_f64(serial, lambda, has_faces ? boundary.whole : NULL,
                                             whole, whole, serial_means));
    /* An indefinite problem may lie near a singular one, and then magnifies rounding errors. */
    const bool definite = lambda <= 0 && trial->levels != INDEFINITE;
    const double epsilon = epsilon_of(trial->precision);
    assert_near(field_error(u, trial->n, whole), 0, (definite ? 100 : 10000) * epsilon);
    for (size_t slice = 0; mean && slice < slices; slice++)
        assert_near(means[slice], serial_means[slice], 20 * epsilon);
    free(means);
    field_destroy(&other);
    free(boundary.values);
    free(boundary.singles);
    free(whole);
}

static void check(struct random *random, const struct trial *trial, symfft_mpi_block block)
{
    struct problem problem;
    pose(random, trial, &problem);
    const bool stretched = trial->levels != UNIFORM && trial->levels < SPECTRAL;
    const symfft_stretching *stretching = stretched ? &problem.stretching : NULL;
    symfft_poisson *serial;
    assert_ok(symfft_poisson_create_stretched(&serial, SYMFFT_F64, 3, problem.axes, stretching,
                                              &problem.options));
    struct field f = field_create_random(random, trial->precision, block);
    for (int a = 0; a < 3; a++)
        problem.axes[a].stride = f.stride[a];
    symfft_mpi_poisson *solver;
    assert_ok(symfft_mpi_poisson_create(&solver, MPI_COMM_WORLD, trial->precision, problem.axes,
                                        &block, stretching, &problem.options));
    if (trial->pieces > 1) {
        char text[512], expected[32];
        symfft_mpi_poisson_describe(solver, text, sizeof text);
        (void)snprintf(expected, sizeof expected, "pieces=%d\n", trial->pieces);
        assert_int_equal(count_lines(text, expected), 1);
    }
    const double lambdas[] = {0, 0.4321, random_below(random, 2) ? -1.7 : -0.01};
    for (size_t i = 0; i < COUNT(lambdas); i++)
        if (lambdas[i] <= 0 || !(trial->open[0] || trial->open[1]))
            check_solve(random, trial, serial, solver, lambdas[i], &f);
    symfft_mpi_poisson_destroy(solver);
    symfft_poisson_destroy(serial);
    field_destroy(&f);
}

/* Half the trials have no Dirichlet end but perhaps on `axis`, so that many are singular. */
static struct trial random_trial(struct random *random, size_t longest)
{
    static const symfft_kind CLOSED[] = {SYMFFT_RFFT, SYMFFT_DCT1, SYMFFT_DCT2, SYMFFT_DCT5,
                                         SYMFFT_DCT6};
    struct trial trial = {.precision = (symfft_precision)random_below(random, 2)};
    const bool closed = random_below(random, 2);
    trial.axis = (int)random_below(random, 3);
    for (int a = 0; a < 3; a++) {
        trial.kinds[a] = closed ? CLOSED[random_below(random, COUNT(CLOSED))]
                                : SYMFFT_RFFT + random_below(random, SYMFFT_DST8);
        trial.n[a] = 1 + (trial.kinds[a] == SYMFFT_DCT1) + random_below(random, longest);
    }
    return trial;
}

static void any_problem_on_any_blocks_agrees_with_serial(void **state)
{
    (void)state;
    struct random random = {(uint64_t)world_size()};
    for (int index = 0; index < 2 * DEAL_COUNT * (FOURTH_ORDER + 1); index++) {
        struct trial trial = random_trial(&random, 11);
        trial.levels = index / DEAL_COUNT % (FOURTH_ORDER + 1);
        if (index % 3 == 0)
            trial.n[trial.axis] += 24 * (size_t)world_size();
        check(&random, &trial, deal_block(&random, index % DEAL_COUNT, trial.n));
    }
}

static void every_pair_of_ends_on_an_axis_solved_in_pieces(void **state)
{
    (void)state;
    struct random random = {100 + (uint64_t)world_size()};
    for (int index = 0; index < 2 * SYMFFT_DST8; index++) {
        struct trial trial = random_trial(&random, 5);
        const bool pencils = index % 2 && world_size() % 2 == 0 && world_size() > 2;
        int parts[3] = {1, 1, 1};
        parts[(trial.axis + 1) % 3] = pencils ? 2 : 1;
        parts[trial.axis] = trial.pieces = world_size() / (pencils ? 2 : 1);
        trial.levels = pencils ? COORDINATES : (enum levels)random_below(&random, COEFFICIENTS + 1);
        for (int a = 0; a < 3 && pencils; a++)
            trial.n[a] += trial.n[a] % 2;
        trial.kinds[trial.axis] = SYMFFT_RFFT + index / 2;
        /* In thick pieces, the elimination of most lines stops early. */
        const size_t thickness = random_below(&random, 2) ? 24 : 90;
        trial.n[trial.axis] = thickness * (size_t)trial.pieces + random_below(&random, 9);
        check(&random, &trial, even_block(trial.n, parts[0], parts[1], parts[2]));
    }
}

static void independent_axes_agree_with_serial(void **state)
{
    (void)state;
    struct random random = {200 + (uint64_t)world_size()};
    for (int index = 0; index < 8 * DEAL_COUNT; index++) {
        struct trial trial = random_trial(&random, 14);
        const size_t which = 1 + random_below(&random, 3);
        trial.independent[(trial.axis + 1) % 3] = which & 1U;
        trial.independent[(trial.axis + 2) % 3] = which & 2U;
        trial.levels = (enum levels)random_below(&random, COEFFICIENTS + 1);
        trial.open[1] =
            trial.levels == UNIFORM && trial.kinds[trial.axis] != SYMFFT_RFFT && index % 2;
        check(&random, &trial, deal_block(&random, index % DEAL_COUNT, trial.n));
    }
}

static void open_ends_agree_with_serial_whole_or_in_pieces(void **state)
{
    (void)state;
    struct random random = {300 + (uint64_t)world_size()};
    for (int index = 0; index < 36; index++) {
        struct trial trial = random_trial(&random, 7);
        if (trial.kinds[trial.axis] == SYMFFT_RFFT)
            trial.kinds[trial.axis] = SYMFFT_DCT2;
        trial.open[0] = index % 3 != 0;
        trial.open[1] = index % 3 != 1;
        int parts[3] = {1, 1, 1};
        if (index % 4) {
            parts[trial.axis] = trial.pieces = world_size();
            trial.n[trial.axis] = (index % 2 ? 24 : 70) * (size_t)trial.pieces + 1;
        }
        check(&random, &trial,
              index % 4 ? even_block(trial.n, parts[0], parts[1], parts[2])
                        : deal_block(&random, index / 4 % DEAL_COUNT, trial.n));
    }
}

static void two_open_axes_are_refused(void **state)
{
    (void)state;
    const size_t n[] = {8, 8, 8};
    const symfft_mpi_block block = even_block(n, 0, 0, 0);
    const symfft_grid_axis axes[] = {{8, 1, 1, SYMFFT_UNBOUNDED, SYMFFT_UNBOUNDED},
                                     {8, 8, 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
                                     {8, 64, 1, SYMFFT_DIRICHLET, SYMFFT_UNBOUNDED}};
    symfft_mpi_poisson *solver;
    assert_status(
        symfft_mpi_poisson_create(&solver, MPI_COMM_WORLD, SYMFFT_F64, axes, &block, NULL, NULL),
        SYMFFT_ERROR_BOUNDARY);
    assert_non_null(strstr(symfft_last_error(), "2 axes are unbounded"));
}

static void pieces_may_be_two_levels_thin(void **state)
{
    (void)state;
    struct random random = {5};
    const size_t rank = (size_t)world_rank(), ranks = (size_t)world_size();
    const struct trial trial = {.n = {300, 2, 12 * ranks},
                                .kinds = {SYMFFT_DCT2, SYMFFT_RFFT, SYMFFT_RFFT},
                                .pieces = world_size()};
    const size_t levels = rank + 1 < ranks ? 2 : trial.n[2] - 2 * rank;
    check(&random, &trial, (symfft_mpi_block){{0, 0, 2 * rank}, {300, 2, levels}});
}

static void many_thick_pieces_agree_with_serial(void **state)
{
    (void)state;
    struct random random = {7};
    for (int index = 0; index < 4; index++) {
        const struct trial trial = {
            .n = {35, 9, 70 * (size_t)world_size()},
            .kinds = {SYMFFT_DCT2, SYMFFT_RFFT, index % 2 ? SYMFFT_RFFT : SYMFFT_DCT2},
            .precision = (symfft_precision)(index / 2),
            .levels = COORDINATES,
            .axis = 2,
            .pieces = world_size()};
        check(&random, &trial, even_block(trial.n, 1, 1, 0));
    }
}

static void eight_cubed_solves(void **state)
{
    (void)state;
    struct random random = {8};
    const struct trial trial = {.n = {8, 8, 8}, .kinds = {SYMFFT_RFFT, SYMFFT_DCT2, SYMFFT_DCT2}};
    check(&random, &trial, even_block(trial.n, 0, 0, 0));
    check(&random, &trial, even_block(trial.n, 1, 1, 0));
    check(&random, &trial, even_block(trial.n, 0, 1, 1));
}

/* A cosine is an eigenvector. In float, a careless diagonal would round its eigenvalue away. */
static void a_long_axis_keeps_its_digits_in_float(void **state)
{
    (void)state;
    enum { N = 16384 };
    static double whole[N];
    const size_t n[] = {1, 1, N};
    struct field f = field_create(SYMFFT_F32, even_block(n, 1, 1, 0));
    const symfft_grid_axis axes[] = {
        {1, f.stride[0], 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
        {1, f.stride[1], 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
        {N, f.stride[2], 1, SYMFFT_NEUMANN_STAGGERED, SYMFFT_NEUMANN_STAGGERED}};
    symfft_mpi_poisson *solver;
    assert_ok(
        symfft_mpi_poisson_create(&solver, MPI_COMM_WORLD, SYMFFT_F32, axes, &f.block, NULL, NULL));
    for (int shifted = 0; shifted < 2; shifted++) {
        const double lambda = shifted ? -1e-8 : 0, angle = (double)PI_LONG / N;
        for (int j = 0; j < N; j++)
            whole[j] = cos(angle * (j + 0.5));
        field_load(&f, n, whole);
        assert_ok(symfft_mpi_poisson_solve_f32(solver, lambda, NULL, f.first, f.first, NULL));
        for (int j = 0; j < N; j++)
            whole[j] /= lambda - 4 * pow(sin(angle / 2), 2);
        assert_near(field_error(&f, n, whole), 0, 1e-5);
    }
    symfft_mpi_poisson_destroy(solver);
    field_destroy(&f);
}

/* Between Dirichlet walls that hold g, and with f = lambda g, u is g. Axis 0 is cyclic. */
static void assert_uniform(symfft_precision precision, symfft_mpi_block block, const size_t n[3],
                           const double spacing[3], double lambda, double g)
{
    const size_t points = n[0] * n[1] * n[2];
    struct field u = field_create(precision, block);
    symfft_grid_axis axes[3];
    for (int a = 0; a < 3; a++) {
        const symfft_boundary end = a == 0 ? SYMFFT_CYCLIC : SYMFFT_DIRICHLET;
        axes[a] = (symfft_grid_axis){n[a], u.stride[a], spacing[a], end, end};
    }
    const float single = precision == SYMFFT_F32 ? (float)g : 0;
    symfft_face faces[6] = {0};
    for (int face = 2; face < 6; face++)
        faces[face].values = precision == SYMFFT_F32 ? (const void *)&single : &g;
    double *whole = calloc(points, sizeof *whole);
    assert_non_null(whole);
    for (size_t i = 0; i < points; i++)
        whole[i] = lambda * g;
    field_load(&u, n, whole);

    symfft_mpi_poisson *solver;
    assert_ok(
        symfft_mpi_poisson_create(&solver, MPI_COMM_WORLD, precision, axes, &block, NULL, NULL));
    assert_int_equal(feclearexcept(FE_ALL_EXCEPT), 0);
    if (precision == SYMFFT_F64)
        assert_ok(symfft_mpi_poisson_solve_f64(solver, lambda, faces, u.first, u.first, NULL));
    else
        assert_ok(symfft_mpi_poisson_solve_f32(solver, lambda, faces, u.first, u.first, NULL));
    assert_int_equal(fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW), 0);
    symfft_mpi_poisson_destroy(solver);

    for (size_t i = 0; i < points; i++)
        whole[i] = 1;
    field_divide(&u, g);
    assert_near(field_error(&u, n, whole), 0, 200 * epsilon_of(precision));
    field_destroy(&u);
    free(whole);
}

static void any_units_keep_in_range(void **state)
{
    (void)state;
    static const struct {
        symfft_precision precision;
        double spacing[3], lambda, g;
    } cases[] = {
        {SYMFFT_F32, {1e-20, 1e-20, 1e-20}, 0, 1}, {SYMFFT_F32, {3e21, 3e21, 3e21}, 0, 1},
        {SYMFFT_F32, {1, 1, 1}, -1, 3e38},         {SYMFFT_F32, {1, 1, 1}, -1, 2e-38},
        {SYMFFT_F32, {1e50, 1, 1e-50}, 0, 3e38},   {SYMFFT_F32, {1e50, 1e50, 1e50}, 0, 2e-38},
        {SYMFFT_F64, {1, 1, 1e-50}, -1, 1e308},    {SYMFFT_F64, {1e50, 1e50, 1e50}, 0, 3e-308},
    };
    struct random random = {9};
    const size_t n[] = {6, 7, 24 * (size_t)world_size()};
    for (size_t i = 0; i < 2 * COUNT(cases); i++)
        assert_uniform(cases[i / 2].precision,
                       i % 2 ? even_block(n, 1, 1, 0) : deal_block(&random, i / 2 % DEAL_COUNT, n),
                       n, cases[i / 2].spacing, cases[i / 2].lambda, cases[i / 2].g);
}

static void threads_inside_ranks_change_no_bit(void **state)
{
    (void)state;
    struct random random = {6};
    const size_t n[] = {64, 64, 48 * (size_t)world_size()};
    double *whole = whole_create(&random, n[0] * n[1] * n[2]);
    struct field u[2];
    for (int i = 0; i < 2; i++) {
        u[i] = field_create(SYMFFT_F64, even_block(n, 1, 1, 0));
        symfft_grid_axis axes[3];
        for (int a = 0; a < 3; a++)
            axes[a] = (symfft_grid_axis){n[a], u[i].stride[a], 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC};
        symfft_mpi_poisson *solver;
        assert_ok(symfft_mpi_poisson_create(&solver, MPI_COMM_WORLD, SYMFFT_F64, axes, &u[i].block,
                                            NULL, &(symfft_options){.threads = 1 + i}));
        field_load(&u[i], n, whole);
        assert_ok(symfft_mpi_poisson_solve_f64(solver, 0, NULL, u[i].first, u[i].first, NULL));
        assert_ok(symfft_mpi_poisson_solve_f64(solver, 0.4321, NULL, u[i].first, u[i].first, NULL));
        symfft_mpi_poisson_destroy(solver);
    }
    assert_int_equal(memcmp(u[0].memory, u[1].memory, u[0].size * sizeof(double)), 0);
    field_destroy(&u[0]);
    field_destroy(&u[1]);
    free(whole);
}

int test_solver(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_problem_on_any_blocks_agrees_with_serial),
        cmocka_unit_test(every_pair_of_ends_on_an_axis_solved_in_pieces),
        cmocka_unit_test(independent_axes_agree_with_serial),
        cmocka_unit_test(open_ends_agree_with_serial_whole_or_in_pieces),
        cmocka_unit_test(two_open_axes_are_refused),
        cmocka_unit_test(pieces_may_be_two_levels_thin),
        cmocka_unit_test(many_thick_pieces_agree_with_serial),
        cmocka_unit_test(eight_cubed_solves),
        cmocka_unit_test(a_long_axis_keeps_its_digits_in_float),
        cmocka_unit_test(any_units_keep_in_range),
        cmocka_unit_test(threads_inside_ranks_change_no_bit),
    };
    return cmocka_run_group_tests_name("solver", tests, NULL, NULL);
}
