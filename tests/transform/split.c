/* The split path at every shape of its outer pass: each width, fused or not, with whole, overlapping,
 * run-on and shared vectors of frequencies, and with row and column zero on every path. */
#include <fenv.h>
#include <math.h>
#include <stdlib.h>

#include "support/test.h"
#include "transform/harness/check.h"

/* Idle lanes and spare slots must not compute on what the last sequence left in scratch. */
static void check_nothing_lingers(struct setup setup)
{
    const size_t n = element_count(&setup);
    double *in = random_values(n, n), *spoilt = zero_values(n);
    for (size_t i = 0; i < n; i++)
        spoilt[i] = INFINITY;
    while (next_target(&setup)) {
        symfft_plan *plan = plan_setup(&setup);
        for (enum way way = FORTH; way <= BACK; way++) {
            double *expected = run_plan(plan, &setup, way, in);
            free(run_plan(plan, &setup, n % 2 ? way : !way, spoilt));
            assert_int_equal(feclearexcept(FE_ALL_EXCEPT), 0);
            double *out = run_plan(plan, &setup, way, in);
            if (fetestexcept(FE_INVALID | FE_OVERFLOW))
                fail_msg("raised an exception\n%s", setup_text(&setup));
            assert_same_bits(&setup, out, expected, n);
            free(out);
            free(expected);
        }
        symfft_plan_destroy(plan);
    }
    free(spoilt);
    free(in);
}

/* The cases take turns at the scalings, at working in place, and at the two ends of a page. */
static void check_shape(symfft_kind kind, int p, int m, symfft_order order, ptrdiff_t stride)
{
    static unsigned count;
    const size_t n = length_for_period(kind, (size_t)p * (size_t)m);
    if (n == 0 || !is_sampled())
        return;
    count++;
    const struct setup setup = {
        .rank = 2,
        .axes = {{kind, n, stride, 0}, {SYMFFT_BATCH, count % 4 ? 3 : 1, 4 * (ptrdiff_t)n, 0}},
        .options = {.path = SYMFFT_PATH_SPLIT,
                    .factors = {p, m},
                    .order = order,
                    .scaling = count % 3 ? SYMFFT_SCALE_ORTHONORMAL : 0,
                    .tile = count % 5 ? 0 : 1},
        .in_place = count % 7 < 4,
        .guard = count % 11 < 6 ? GUARD_AFTER : GUARD_BEFORE};
    check_targets(setup);
    check_nothing_lingers(setup);
}

static const int ROWS[] = {2, 3, 4, 5, 7, 8, 9, 12, 15, 16, 17, 20, 24, 30, 32, 33, 45, 48};

static void every_width(void **state)
{
    (void)state;
    static const int RADICES[] = {2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 15, 16, 18, 20, 24, 30, 32};
    FOR_EACH_KIND (kind)
        for (size_t i = 0; i < COUNT(RADICES); i++)
            for (size_t j = 0; j < COUNT(ROWS); j++) {
                check_shape(kind, RADICES[i], ROWS[j], SYMFFT_ORDER_NATURAL, 1);
                if (kind == SYMFFT_RFFT)
                    check_shape(kind, RADICES[i], ROWS[j], SYMFFT_ORDER_FFTPACK, 1);
            }
}

static void other_strides(void **state)
{
    (void)state;
    static const int SHAPES[][2] = {{8, 32}, {16, 45}, {9, 35}, {5, 33}};
    FOR_EACH_KIND (kind)
        for (size_t i = 0; i < COUNT(SHAPES); i++)
            for (symfft_order order = 0; order <= SYMFFT_ORDER_FFTPACK; order++) {
                check_shape(kind, SHAPES[i][0], SHAPES[i][1], order, -1);
                check_shape(kind, SHAPES[i][0], SHAPES[i][1], order, 3);
            }
}

/* Both factors take general butterflies or Rader's algorithm, and the parts split in their turn. */
static void large_factors(void **state)
{
    (void)state;
    static const int SHAPES[][2] = {{74, 41}, {8, 1009}, {16, 512}, {202, 103}, {280, 288}};
    static const symfft_kind KINDS[] = {SYMFFT_RFFT, SYMFFT_DCT1, SYMFFT_DST1, SYMFFT_DST2};
    for (size_t i = 0; i < COUNT(KINDS); i++)
        for (size_t j = 0; j < COUNT(SHAPES); j++)
            check_shape(KINDS[i], SHAPES[j][0], SHAPES[j][1], SYMFFT_ORDER_FFTPACK, 1);
    check_shape(SYMFFT_DCT5, 37, 59, SYMFFT_ORDER_NATURAL, 1);
    check_shape(SYMFFT_DST8, 3, 729, SYMFFT_ORDER_NATURAL, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_width),
        cmocka_unit_test(other_strides),
        cmocka_unit_test(large_factors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
