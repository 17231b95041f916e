/* What must not change a result: threads, earlier solves and, if asked, the layout. The grids are
 * large enough for threads, and some for one thread to join its sweeps to the trips of the transforms. */
#include <pthread.h>

#include "dispatch/processor.h"
#include "poisson/solver/solver.h"
#include "stencil.h"
#include "support/test.h"

/* So that every host joins the same grids. */
const struct processor *made_up_cpu(void) __asm__("__wrap_symfft_this_processor");
const struct processor *made_up_cpu(void)
{
    static const struct processor CPU = {"", 0, 0, {32 << 10, 4 << 20, 16 << 20}, 8, 64};
    return &CPU;
}

static const struct shape {
    symfft_precision precision;
    int rank;
    size_t n[AXES];
    int pairs[AXES];
    int stretched_axis;
    double lambda;
    bool joined;                /* even by the widest strips, whose pivots take the most room */
    symfft_boundary ends[AXES]; /* unless cyclic, at both ends in place of the pair */
} SHAPES[] = {
    {SYMFFT_F64, 3, {48, 30, 101}, {0, 16, 16}, -1, 0, .joined = true},
    {SYMFFT_F64,
     3,
     {96, 90, 90},
     {0, 16, 16},
     -1,
     0,
     .joined = true}, /* several blocks to a slab */
    {SYMFFT_F32, 3, {48, 30, 200}, {0, 0, 0}, -1, 0, .joined = true},
    {SYMFFT_F64, 2, {500, 577}, {11, 0}, -1, -1e-3, .joined = true},
    {SYMFFT_F32, 2, {500, 600}, {16, 6}, -1, 0, .joined = true},
    {SYMFFT_F64, 3, {40, 50, 36}, {0, 16, 0}, 1, 0, .joined = false},
    {SYMFFT_F64, 3, {50, 40, 36}, {16, 6, 0}, 0, 0.1, .joined = false},
    {SYMFFT_F32, 3, {50, 40, 36}, {1, 0, 4}, -1, 0.1, .joined = false},
    {SYMFFT_F64, 3, {48, 30, 101}, {0, 16, 0}, -1, 0, true, {[2] = SYMFFT_UNBOUNDED}},
    {SYMFFT_F64,
     3,
     {50, 41, 36},
     {0},
     -1,
     0,
     false,
     {SYMFFT_UNBOUNDED, SYMFFT_UNBOUNDED, SYMFFT_UNBOUNDED}},
    {SYMFFT_F32, 2, {500, 301}, {0}, -1, -1, false, {SYMFFT_UNBOUNDED, SYMFFT_UNBOUNDED}},
    {SYMFFT_F64,
     3,
     {50, 41, 36},
     {0},
     -1,
     0,
     false,
     {SYMFFT_UNBOUNDED, SYMFFT_INDEPENDENT, SYMFFT_UNBOUNDED}},
    {SYMFFT_F64, 3, {50, 40, 101}, {0, 16, 0}, -1, 0, false, {[2] = SYMFFT_INDEPENDENT}},
    {SYMFFT_F32, 3, {300, 300, 2}, {16, 16, 0}, -1, 0, false, {[2] = SYMFFT_INDEPENDENT}},
};

static struct problem problem_for(const struct shape *shape, struct random *random)
{
    struct problem problem = problem_of(shape->precision, shape->rank, shape->n, shape->pairs);
    problem.lambda = shape->lambda;
    for (int a = 0; a < AXES; a++)
        if (shape->ends[a] != SYMFFT_CYCLIC)
            problem_set_ends(&problem, a, shape->ends[a], shape->ends[a]);
    if (shape->stretched_axis >= 0)
        problem_stretch(&problem, shape->stretched_axis, BY_COORDINATES, random);
    problem_add_faces(&problem, random);
    return problem;
}

static bool can_join(const struct problem *problem)
{
    symfft_poisson *solver = NULL;
    assert_ok(problem_create(problem, &solver));
    const bool joined = solver->methods->trips == TRIPS_JOINED;
    symfft_poisson_destroy(solver);
    return joined;
}

static void threads_do_not_change_the_bits(void **state)
{
    (void)state;
    struct random random = {11};
    for (size_t i = 0; i < COUNT(SHAPES); i++) {
        struct problem problem = problem_for(&SHAPES[i], &random);
        problem.options.threads = 1;
        assert_true(!SHAPES[i].joined || can_join(&problem));
        assert_solves(&problem, &random);

        struct field f = field_create(&problem, &random), serial = field_copy(&f);
        const double mean = problem_solve_once(&problem, &serial, &serial);
        for (problem.options.threads = 2; problem.options.threads <= 3; problem.options.threads++) {
            struct field u = field_create(&problem, NULL);
            assert_true(problem_solve_once(&problem, &f, &u) == mean);
            assert_true(field_same_bits(&u, &serial));
            field_destroy(&u);
        }
        field_destroy(&f);
        field_destroy(&serial);
        problem_release(&problem);
    }
}

static void solve_by_trips(struct problem *problem, enum trips trips, const struct field *f,
                           struct field *u)
{
    symfft_poisson *solver = NULL;
    assert_ok(problem_create(problem, &solver));
    if (solver->methods->slabs.count > 0)
        solver->methods->trips = trips;
    assert_ok(problem_solve(problem, solver, f, u, NULL));
    symfft_poisson_destroy(solver);
}

/* A profile may join the sweeps where no default does: with shallow slabs, and on many threads. */
static void neither_do_the_trips(void **state)
{
    (void)state;
    struct random random = {14};
    for (size_t i = 0; i < COUNT(SHAPES); i++) {
        if (!SHAPES[i].joined)
            continue;
        struct problem problem = problem_for(&SHAPES[i], &random);
        struct field f = field_create(&problem, &random), expected = field_create(&problem, NULL);
        solve_by_trips(&problem, TRIPS_APART, &f, &expected);
        for (problem.options.threads = 1; problem.options.threads <= 5;
             problem.options.threads += 2) {
            struct field u = field_create(&problem, NULL);
            solve_by_trips(&problem, TRIPS_JOINED, &f, &u);
            assert_true(field_same_bits(&u, &expected));
            field_destroy(&u);
        }
        field_destroy(&f);
        field_destroy(&expected);
        problem_release(&problem);
    }
}

static void in_reproducible_mode_the_layout_does_not(void **state)
{
    (void)state;
    struct random random = {12};
    for (size_t i = 0; i < COUNT(SHAPES); i++) {
        struct problem dense = problem_for(&SHAPES[i], &random);
        dense.options = (symfft_options){.reproducible = 1, .threads = 1};
        struct problem shuffled = dense;
        problem_shuffle_layout(&shuffled, &random);
        struct random same = random;
        struct field u = field_create(&dense, &random), v = field_create(&shuffled, &same);
        assert_true(problem_solve_once(&dense, &u, &u) == problem_solve_once(&shuffled, &v, &v));
        for (size_t point = 0; point < problem_points(&dense); point++)
            assert_true(field_get(&dense, &u, point) == field_get(&shuffled, &v, point));
        field_destroy(&u);
        field_destroy(&v);
        problem_release(&dense);
    }
}

struct caller {
    struct problem problem;
    const symfft_poisson *solver;
    struct field f, u, expected;
    bool always_right;
};

static void *solve_repeatedly(void *argument)
{
    struct caller *caller = argument;
    caller->always_right = true;
    for (int round = 0; round < 3; round++)
        if (problem_solve(&caller->problem, caller->solver, &caller->f, &caller->u, NULL) !=
                SYMFFT_OK ||
            !field_same_bits(&caller->u, &caller->expected))
            caller->always_right = false;
    return NULL;
}

/* Each caller has its own lambda, and expects what a fresh solver gave. */
static void share_a_solver(const struct shape *shape, double last_lambda)
{
    const double lambdas[] = {0, -3, -1e-6, last_lambda};
    struct random random = {13};
    struct problem problem = problem_for(shape, &random);
    problem.options.threads = 1;
    symfft_poisson *solver = NULL;
    assert_ok(problem_create(&problem, &solver));

    static struct caller callers[COUNT(lambdas)];
    pthread_t threads[COUNT(lambdas)];
    for (size_t i = 0; i < COUNT(lambdas); i++) {
        problem.lambda = lambdas[i];
        callers[i] = (struct caller){problem,
                                     solver,
                                     field_create(&problem, &random),
                                     field_create(&problem, NULL),
                                     field_create(&problem, NULL),
                                     false};
        (void)problem_solve_once(&problem, &callers[i].f, &callers[i].expected);
    }
    for (size_t i = 0; i < COUNT(lambdas); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, solve_repeatedly, &callers[i]), 0);
    for (size_t i = 0; i < COUNT(lambdas); i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        assert_true(callers[i].always_right);
        field_destroy(&callers[i].f);
        field_destroy(&callers[i].u);
        field_destroy(&callers[i].expected);
    }
    symfft_poisson_destroy(solver);
    problem_release(&problem);
}

static void callers_can_share_a_solver(void **state)
{
    (void)state;
    share_a_solver(&SHAPES[0], 0.1);
    share_a_solver(&SHAPES[8],
                   -0.1); /* a convolution, whose callers inherit one another's tables */
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_do_not_change_the_bits),
        cmocka_unit_test(neither_do_the_trips),
        cmocka_unit_test(in_reproducible_mode_the_layout_does_not),
        cmocka_unit_test(callers_can_share_a_solver),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
