/* Small known answers, each for a fault that has troubled the users of other libraries. */
#include <stdlib.h>

#include "support/norm.h"
#include "support/test.h"
#include "transform/harness/check.h"

static struct setup single(symfft_kind kind, size_t n)
{
    return (struct setup){.rank = 1, .axes = {{kind, n, 1, 0}}};
}

/* The answers are given to eight digits. */
static void check_answer(struct setup setup, const double in[], const double expected[])
{
    while (next_target(&setup)) {
        double *out = run_setup(&setup, FORTH, in);
        assert_near(relative_error_f64(out, expected, element_count(&setup)), 0,
                    1e-8 + tolerance_of(&setup));
        free(out);
    }
}

static void one_point(void **state)
{
    (void)state;
    static const struct {
        symfft_kind kind;
        double answer;
    } CASES[] = {{SYMFFT_DST1, 10},        {SYMFFT_DCT2, 10},       {SYMFFT_DST2, 10},
                 {SYMFFT_DCT3, 5},         {SYMFFT_DST3, 5},        {SYMFFT_RFFT, 5},
                 {SYMFFT_DCT4, 7.0710678}, {SYMFFT_DST4, 7.0710678}};
    for (size_t i = 0; i < COUNT(CASES); i++)
        check_answer(single(CASES[i].kind, 1), (double[]){5}, &CASES[i].answer);
}

static void odd_period(void **state)
{
    (void)state;
    check_answer(single(SYMFFT_DCT5, 3), (double[]){1, 2, 3},
                 (double[]){11, -2.6180340, -0.3819660});
}

static void order_and_sign(void **state)
{
    (void)state;
    check_answer(single(SYMFFT_RFFT, 4), (double[]){1, 2, 3, 4}, (double[]){10, -2, -2, 2});

    const symfft_axis axis = {SYMFFT_RFFT, 4, 1, 0};
    const double fftpack[] = {10, -2, 2, -2};
    double x[] = {1, 2, 3, 4};
    symfft_plan *plan = NULL;
    assert_ok(symfft_plan_create(&plan, SYMFFT_F64, 1, &axis,
                                 &(symfft_options){.order = SYMFFT_ORDER_FFTPACK}));
    assert_ok(symfft_forward_f64(plan, x, x));
    assert_near(relative_error_f64(x, fftpack, 4), 0, 1e-15);
    symfft_plan_destroy(plan);
}

static void ones_at_a_prime_length(void **state)
{
    (void)state;
    enum { N = 10979 };
    double *ones = zero_values(N), *expected = zero_values(N);
    for (size_t j = 0; j < N; j++)
        ones[j] = 1;
    expected[0] = 21958;
    check_answer(single(SYMFFT_DCT2, N), ones, expected);
    free(ones);
    free(expected);
}

/* Sequence j of the result is column j of the matrix. */
static double *orthonormal_matrix(struct setup *setup)
{
    const size_t n = block_size(setup);
    double *identity = zero_values(n * n);
    for (size_t j = 0; j < n; j++)
        identity[j * n + j] = 1;
    setup->options.scaling = SYMFFT_SCALE_ORTHONORMAL;
    double *columns = run_setup(setup, FORTH, identity);
    free(identity);
    return columns;
}

static void assert_orthogonal(const double columns[], size_t n, double tolerance)
{
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            double product = 0;
            for (size_t k = 0; k < n; k++)
                product += columns[i * n + k] * columns[j * n + k];
            assert_near(product, i == j, tolerance);
        }
}

static void orthonormal_scaling_weights_the_right_ends(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind)
        for (size_t n = kind == SYMFFT_DCT1 ? 2 : 1; n <= 5; n++) {
            struct setup setup = batch_setup(kind, n, n, BATCH_CONTIGUOUS);
            while (next_target(&setup)) {
                double *columns = orthonormal_matrix(&setup);
                assert_orthogonal(columns, n, tolerance_of(&setup));
                free(columns);
            }
        }

    struct setup setup = batch_setup(SYMFFT_DST2, 4, 4, BATCH_CONTIGUOUS);
    double *columns = orthonormal_matrix(&setup);
    for (size_t j = 0; j < 4; j++)
        assert_near(columns[j * 4 + 3], j % 2 == 0 ? 0.5 : -0.5, 1e-15);
    free(columns);
}

static void fast_length_depends_on_the_kind(void **state)
{
    (void)state;
    assert_int_equal(symfft_next_fast_length(SYMFFT_DCT2, 128), 128);
    assert_int_equal(symfft_next_fast_length(SYMFFT_DCT1, 128), 129);
    assert_int_equal(symfft_next_fast_length(SYMFFT_DST1, 128), 134);
}

static void check_middle_axis(symfft_axis first, symfft_axis middle, symfft_axis last)
{
    struct setup setup = {.rank = 3, .axes = {first, middle, last}};
    check_targets(setup);
    setup.in_place = true;
    check_targets(setup);
}

static void the_middle_axis(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind) {
        check_middle_axis((symfft_axis){SYMFFT_BATCH, 32, 1, 0}, (symfft_axis){kind, 32, 32, 0},
                          (symfft_axis){SYMFFT_BATCH, 1, 1024, 0});
        check_middle_axis((symfft_axis){SYMFFT_BATCH, 32, 32, 0}, (symfft_axis){kind, 32, 1, 0},
                          (symfft_axis){SYMFFT_BATCH, 1, 1, 0});
        check_middle_axis((symfft_axis){SYMFFT_BATCH, 5, 1, 0}, (symfft_axis){kind, 6, 7, 0},
                          (symfft_axis){SYMFFT_BATCH, 7, 56, 0});
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_point),
        cmocka_unit_test(odd_period),
        cmocka_unit_test(order_and_sign),
        cmocka_unit_test(ones_at_a_prime_length),
        cmocka_unit_test(orthonormal_scaling_weights_the_right_ends),
        cmocka_unit_test(fast_length_depends_on_the_kind),
        cmocka_unit_test(the_middle_axis),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
