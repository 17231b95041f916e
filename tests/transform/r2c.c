/* SYMFFT_R2C on one axis. The harness holds it to RFFT's exact results, poisons the imaginary parts that it must
 * ignore, and requires zeros there on output. */
#include <stdlib.h>

#include "support/test.h"
#include "transform/harness/check.h"

enum arrangement {
    COLUMNS,
    ROWS,
    PADDED_ROWS,
    ROWS_TO_COLUMNS,
    COLUMNS_TO_ROWS,
    APART,
    ARRANGEMENTS
};

static struct setup r2c_setup(size_t n, size_t sequences, enum arrangement arrangement)
{
    const ptrdiff_t m = (ptrdiff_t)sequences, reals = (ptrdiff_t)n, half = reals / 2 + 1;
    const ptrdiff_t strides[ARRANGEMENTS][4] = {
        [COLUMNS] = {m + 1, m + 2, 1, 1},       [ROWS] = {1, 1, reals, half},
        [PADDED_ROWS] = {1, 1, 2 * half, half}, [ROWS_TO_COLUMNS] = {1, m, reals, 1},
        [COLUMNS_TO_ROWS] = {m, -1, 1, half},   [APART] = {-2, -3, 2 * reals, -3 * half}};
    const ptrdiff_t *s = strides[arrangement];
    return (struct setup){
        .rank = 2,
        .axes = {{SYMFFT_R2C, n, s[0], s[1]}, {SYMFFT_BATCH, sequences, s[2], s[3]}},
        .in_place = arrangement == PADDED_ROWS};
}

/* The lengths take turns at the scalings, and the arrangements at the two ends of a page. */
static void check_arrangements(size_t n, size_t sequences, symfft_options options)
{
    static unsigned count;
    if (!is_sampled())
        return;
    options.scaling = ++count % (SYMFFT_SCALE_NONE + 1);
    options.scale = count % 3 ? 0 : -0.3;
    for (enum arrangement arrangement = 0; arrangement < ARRANGEMENTS; arrangement++) {
        struct setup setup = r2c_setup(n, sequences, arrangement);
        setup.options = options;
        setup.guard = (count / 4 + arrangement) % 2 ? GUARD_AFTER : GUARD_BEFORE;
        setup.margin = count % 5;
        check_targets(setup);
    }
}

static void known_values(void **state)
{
    (void)state;
    const double x[] = {1, 2, 3, 4}, expected[] = {10, 0, -2, 2, -2, 0};
    double spectrum[COUNT(expected)], eigenvalues[] = {1, 1, 1, 1};
    symfft_plan *plan = plan_setup(&(struct setup){.rank = 1, .axes = {{SYMFFT_R2C, 4, 1, 0}}});
    assert_ok(symfft_forward_f64(plan, x, spectrum));
    for (size_t i = 0; i < COUNT(expected); i++)
        assert_near(spectrum[i], expected[i], 1e-15);
    assert_ok(symfft_plan_eigenvalues(plan, 0, eigenvalues));
    for (size_t k = 0; k < COUNT(eigenvalues); k++)
        assert_near(eigenvalues[k], k < 3 ? -2.0 * (double)k : 1, 1e-15);
    symfft_plan_destroy(plan);
    assert_described(&(struct setup){.rank = 1, .axes = {{SYMFFT_R2C, 4, 1, 0}}}, "kind=r2c n=4 ");
    assert_int_equal(symfft_period(SYMFFT_R2C, 7), 7);
    assert_int_equal(symfft_next_fast_length(SYMFFT_R2C, 13), 15);
}

static void every_short_length_in_a_batch_and_alone(void **state)
{
    (void)state;
    for (size_t n = 1; n <= 130; n++) {
        check_arrangements(n, 17 + n % 19, (symfft_options){0});
        check_arrangements(n, 1 + n % 2 * 2, (symfft_options){.order = n % 3});
    }
}

static void every_radix_in_the_pass_that_interleaves(void **state)
{
    (void)state;
    static const int RADICES[] = {2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 101};
    for (size_t i = 0; i < COUNT(RADICES); i++)
        for (int m = 2; m <= 7; m++)
            check_arrangements((size_t)RADICES[i] * (size_t)m, 35,
                               (symfft_options){.factors = {RADICES[i], m}, .tile = m % 2 * 16});
}

static void every_path_for_one_sequence_at_a_time(void **state)
{
    (void)state;
    static const int WIDTHS[] = {2, 3, 4, 5, 6, 7, 8, 9, 12, 15, 16, 20};
    static const int HEIGHTS[] = {4, 8, 9, 16, 33, 40};
    for (size_t i = 0; i < COUNT(WIDTHS); i++)
        for (size_t j = 0; j < COUNT(HEIGHTS); j++)
            check_arrangements(
                (size_t)WIDTHS[i] * (size_t)HEIGHTS[j], 3,
                (symfft_options){.path = SYMFFT_PATH_SPLIT, .factors = {WIDTHS[i], HEIGHTS[j]}});
    for (size_t n = 1; n <= 128; n += 1 + n / 16) {
        check_arrangements(n, 2, (symfft_options){.path = SYMFFT_PATH_MATRIX});
        check_arrangements(n, 2, (symfft_options){.path = SYMFFT_PATH_CHIRP});
    }
}

static void long_sequences_and_threads(void **state)
{
    (void)state;
    check_arrangements(1024, 200, (symfft_options){.threads = 2});
    check_arrangements(1 << 16, 1, (symfft_options){0});
    check_arrangements(10007, 1, (symfft_options){0});
}

static void interleaved_components(void **state)
{
    (void)state;
    static const ptrdiff_t COMPONENTS[] = {2, 3, 4, 8, 9, 16};
    for (const ptrdiff_t *c = COMPONENTS; c < COMPONENTS + COUNT(COMPONENTS); c++)
        for (ptrdiff_t n = 9; n <= 12; n++)
            check_targets((struct setup){.rank = 3,
                                         .axes = {{SYMFFT_BATCH, (size_t)*c, 1, 1},
                                                  {SYMFFT_R2C, (size_t)n, *c, n % 3 ? *c : -*c},
                                                  {SYMFFT_BATCH, 37, n * *c, (n / 2 + 1) * *c}}});
}

static void reproducible_in_any_arrangement(void **state)
{
    (void)state;
    static const symfft_path PATHS[] = {SYMFFT_PATH_AUTO, SYMFFT_PATH_SPLIT, SYMFFT_PATH_MATRIX};
    enum { N = 128, SEQUENCES = 19, VALUES = N * SEQUENCES };
    double *in = random_values(VALUES, 1);
    for (size_t i = 0; i < 2 * COUNT(PATHS); i++) {
        struct setup first = r2c_setup(N, SEQUENCES, COLUMNS);
        first.options = (symfft_options){.reproducible = 1, .path = PATHS[i / 2]};
        while (next_target(&first)) {
            double *expected = run_setup(&first, i % 2, in);
            for (enum arrangement arrangement = ROWS; arrangement < ARRANGEMENTS; arrangement++) {
                struct setup setup = r2c_setup(N, SEQUENCES, arrangement);
                setup.precision = first.precision;
                setup.options = first.options;
                double *out = run_setup(&setup, i % 2, in);
                assert_same_bits(&setup, out, expected, VALUES);
                free(out);
            }
            free(expected);
        }
    }
    free(in);
}

static void refusals(void **state)
{
    (void)state;
    symfft_plan *plan = NULL;

    double x[80] = {1}, y[80] = {0};
    for (enum arrangement arrangement = COLUMNS; arrangement <= ROWS; arrangement++) {
        const struct setup setup = r2c_setup(8, 4, arrangement);
        plan = plan_setup(&setup);
        assert_status(symfft_forward_f64(plan, x, x), SYMFFT_ERROR_IN_PLACE);
        assert_status(symfft_backward_f64(plan, x, x), SYMFFT_ERROR_IN_PLACE);
        symfft_plan_destroy(plan);
    }
    /* Five complex values do not fit in four. */
    plan = plan_setup(
        &(struct setup){.rank = 2, .axes = {{SYMFFT_R2C, 8, 1, 0}, {SYMFFT_BATCH, 4, 8, 4}}});
    assert_status(symfft_forward_f64(plan, x, y), SYMFFT_ERROR_OVERLAP);
    symfft_plan_destroy(plan);
    assert_true(x[0] == 1 && x[2] == 0 && y[0] == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_values),
        cmocka_unit_test(every_short_length_in_a_batch_and_alone),
        cmocka_unit_test(every_radix_in_the_pass_that_interleaves),
        cmocka_unit_test(every_path_for_one_sequence_at_a_time),
        cmocka_unit_test(long_sequences_and_threads),
        cmocka_unit_test(interleaved_components),
        cmocka_unit_test(reproducible_in_any_arrangement),
        cmocka_unit_test(refusals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
